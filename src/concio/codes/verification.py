"""One check of the code with all that a reviewer needs to redo it, so that a report recomputes nothing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from concio.messages import Message, joined, say, with_unit

_ROUNDING = 1e-9


class Quantity(NamedTuple):
    value: float
    unit: str = ""


class Side(NamedTuple):
    """The formula is arithmetic on the check's symbols: + - * / ^, sqrt, ln, abs, min, max and pi."""

    formula: str
    value: float


class Step(NamedTuple):
    symbol: str
    side: Side
    unit: str = ""


class Working(NamedTuple):
    """How the inputs of a check, or an index, follow from other figures. A step may use the steps before it."""

    title: Message
    clause: str
    values: Mapping[str, Quantity]
    steps: Sequence[Step]


@dataclass(frozen=True)
class Verification:
    """It passes if the demand does not exceed the capacity. For a least value, the limit is the demand."""

    key: str
    title: Message
    clause: str
    demand: Side
    capacity: Side
    unit: str = ""
    values: Mapping[str, Quantity] = field(default_factory=dict, hash=False)
    storey: str | None = None
    part: str | None = None  # the id of a wall or of another element
    detail: Message | None = None  # which pier, section, direction or combination

    @property
    def passed(self) -> bool:
        return bool(self.demand.value <= self.capacity.value + _ROUNDING * abs(self.capacity.value))

    @property
    def usage(self) -> float:
        """Demand over capacity, for ranking."""
        if self.capacity.value > 0:
            return self.demand.value / self.capacity.value
        return 0.0 if self.passed else float("inf")

    @property
    def place(self) -> Message:
        named = (self.storey and say("storey {name}", name=self.storey), self.part, self.detail)
        return joined([name for name in named if name], ", ")

    @property
    def heading(self) -> Message:
        return joined([self.title, self.place], "; ") if self.storey or self.part or self.detail else self.title

    @property
    def words(self) -> Message:
        """One line, for a summary."""
        return say(
            "{heading} ({clause}): demand {demand}, capacity {capacity}",
            heading=self.heading,
            clause=self.clause,
            demand=with_unit(self.demand.value, self.unit),
            capacity=with_unit(self.capacity.value, self.unit),
        )

    def to_dict(self) -> dict[str, Any]:
        return {
            "check": self.key,
            "storey": self.storey,
            "part": self.part,
            "detail": self.detail and str(self.detail),
            "clause": self.clause,
            "formula": f"{self.demand.formula} <= {self.capacity.formula}",
            "values": {symbol: float(quantity.value) for symbol, quantity in self.values.items()},
            "demand": float(self.demand.value),
            "capacity": float(self.capacity.value),
            "unit": self.unit,
            "passed": self.passed,
        }
