"""The check of one capacity curve at one limit state."""

import math
from dataclasses import dataclass
from typing import Any

from concio.codes.action import SiteHazard
from concio.codes.bilinear import Oscillator
from concio.codes.safety_index import SafetyIndex, safety_index
from concio.codes.spectra import Spectrum


@dataclass(frozen=True)
class Check:
    capacity: float
    demand: float | None  # None where there is no strength to build an oscillator from
    q_star: float | None
    q_limit: float
    index: SafetyIndex

    @property
    def passed(self) -> bool:
        return self.index.passed

    def to_dict(self) -> dict[str, Any]:
        return {
            "capacity": self.capacity,
            "demand": self.demand,
            "q_star": self.q_star,
            "q_star_limit": self.q_limit if math.isfinite(self.q_limit) else None,
            "passed": self.passed,
            **self.index.to_dict(),
        }


NO_CAPACITY = Check(0.0, None, None, math.inf, SafetyIndex(0.0, 0.0))


def displacement_check(
    oscillator: Oscillator, capacity: float, q_limit: float, spectrum: Spectrum, hazard: SiteHazard | None
) -> Check:
    if capacity <= 0:
        return NO_CAPACITY
    index = safety_index(lambda trial: oscillator.bearable_scale(trial, capacity, q_limit), spectrum, hazard)
    return Check(capacity, oscillator.demand(spectrum), oscillator.q_star(spectrum), q_limit, index)


def oscillator_dict(oscillator: Oscillator | None) -> dict[str, float | None]:
    return {name: getattr(oscillator, name, None) for name in ("k_star", "t_star", "fy_star")}
