"""The kinds of NumPy array in use."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]

INT64_ROOM = 2**61


def exact_array(values: Sequence[Any], largest: int) -> Array:
    """Integers in 64 bits if the sum of two of size `largest` fits, and otherwise as Python's own."""
    return np.array(values, np.int64 if largest < INT64_ROOM else object)
