"""What every witness of a lower bound can do."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar

from klsubgraph._base.demand import Demand
from klsubgraph._base.records import encoded_fields
from klsubgraph.verification.witnesses.scan import Scan, Source


class WitnessError(ValueError):
    """A witness does not prove a bound. The message names the violated constraint."""


class Witness(ABC):
    """The evidence for a lower bound. Each kind is a frozen dataclass, which is saved field by field."""

    kind: ClassVar[str]

    @abstractmethod
    def value(self, scan: Scan, demand: Demand) -> int:
        """The lower bound that it proves at these costs. Raises WitnessError if it proves none."""

    def to_json(self) -> dict[str, Any]:
        """The witness as dicts, lists, strings and ints."""
        return {"kind": self.kind, **encoded_fields(self)}


@dataclass(frozen=True)
class Bound:
    """No feasible subgraph costs less than `value`, and `witness` shows it."""

    value: int
    witness: Witness


def checked_value(costs: Source | Scan, demand: Demand, witness: Witness) -> int:
    """The witness's value, once the demand is known to be solvable."""
    scan = costs if isinstance(costs, Scan) else Scan(costs)
    demand.require_solvable(scan.n)
    return witness.value(scan, demand)
