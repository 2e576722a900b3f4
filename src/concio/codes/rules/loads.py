"""What an edition says of the variable loads that are there in an earthquake."""

from collections.abc import Callable
from dataclasses import dataclass

from concio.codes.loads import COMBINATIONS, SEISMIC, Combination
from concio.messages import Message


@dataclass(frozen=True)
class LoadRules:
    seismic: Combination = SEISMIC
    # The share of a variable load of that combination that has mass, by category and whether it is on the top level.
    mass_share: Callable[[str, bool], float] = lambda category, on_top: 1.0
    convention: Message | None = None

    @property
    def combinations(self) -> tuple[Combination, ...]:
        return tuple(self.seismic if one is SEISMIC else one for one in COMBINATIONS)
