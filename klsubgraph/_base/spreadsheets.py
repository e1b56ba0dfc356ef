"""Keeping a spreadsheet from running the text of a CSV cell as a formula."""

import re

_BEFORE_A_FORMULA = r"""(?=[\s"']*[=+\-@])"""


def as_text(cell: str) -> str:
    """The cell with an apostrophe before any formula, even one that a split at semicolons would lay bare."""
    return re.sub(f"(^|;){_BEFORE_A_FORMULA}", r"\1'", cell)


def without_apostrophes(cell: str) -> str:
    """What `as_text` made this cell from."""
    return re.sub(f"(^|;)'{_BEFORE_A_FORMULA}", r"\1", cell)
