"""The safety index of NTC §8.3 and Circolare C8.3: the ag S that is withstood over the ag S that is asked."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from concio.codes.action import SiteHazard
from concio.codes.hazard import RETURN_PERIODS
from concio.codes.spectra import Spectrum

_Margin = Callable[[Spectrum], float]
_LEAST_SCALE = 1e-3


@dataclass(frozen=True)
class SafetyIndex:
    value: float
    fixed_shape: float
    return_period: float | None = None
    outside_table: str | None = None  # "below" 30 or "above" 2,475 years

    @property
    def passed(self) -> bool:
        return self.fixed_shape >= 1

    def to_dict(self) -> dict[str, Any]:
        return {
            "zeta_e": self.value,
            "return_period": self.return_period,
            "outside_table": self.outside_table,
            "zeta_e_fixed_shape": self.fixed_shape,
        }


class Filtered(ABC):
    """A spectrum that reaches the structure through devices, and so is not proportional to the ground's."""

    ground: Spectrum

    @abstractmethod
    def of(self, ground: Spectrum, scale: float) -> Spectrum: ...


def safety_index(bearable_scale: _Margin, demand: Spectrum, hazard: SiteHazard | None) -> SafetyIndex:
    """`bearable_scale` gives the factor on a spectrum that the structure just withstands."""
    margin = bearable_scale
    if isinstance(demand, Filtered):
        margin, bearable_scale = _on_the_ground(bearable_scale, demand)
        demand = demand.ground
    fixed_shape = bearable_scale(demand)
    if hazard is None or demand.return_period is None:
        return SafetyIndex(fixed_shape, fixed_shape)
    passes = fixed_shape >= 1
    period, outside = _capacity_period(lambda t: margin(hazard.spectrum(t)), demand.return_period, fixed_shape)
    withstood = hazard.spectrum(period)
    # Past either end of the table its last spectrum is scaled, as DM 65/2017 does below 30 years.
    value = withstood.pga * (bearable_scale(withstood) if outside else 1.0) / demand.pga
    # On soft soil ag S can fall as the return period grows; the index must still agree with the check.
    if passes:
        value = max(value, 1.0)
    elif value >= 1:
        value = fixed_shape
    return SafetyIndex(value, fixed_shape, period, outside)


def _on_the_ground(bearable_scale: _Margin, filtered: Filtered) -> tuple[_Margin, _Margin]:
    """A margin that is 1 where the check is just met, and the factor on the ground's spectrum that makes it so."""

    def factor(ground: Spectrum) -> float:
        def margin_at(scale: float) -> float:
            return bearable_scale(filtered.of(ground, scale))

        scale, margin = 1.0, margin_at(1.0)
        while margin > 0 and _LEAST_SCALE < scale < 1 / _LEAST_SCALE:
            onward = scale * (2.0 if margin >= 1 else 0.5)
            if ((found := margin_at(onward)) >= 1) != (margin >= 1):
                return _crossing(margin_at, scale, margin, onward, found) if margin != 1 else scale
            scale, margin = onward, found
        return scale if margin >= 1 else 0.0

    return lambda ground: bearable_scale(filtered.of(ground, 1.0)), factor


def _capacity_period(scale_at: Callable[[float], float], start: float, scale: float) -> tuple[float, str | None]:
    """Walk the table away from the design period, so that the nearest crossing is the one found."""
    passes = scale >= 1
    onward = [t for t in RETURN_PERIODS if t > start] if passes else [t for t in RETURN_PERIODS[::-1] if t < start]
    for period in onward:
        next_scale = scale_at(period)
        if (next_scale >= 1) != passes:
            return _crossing(scale_at, start, scale, period, next_scale), None
        start, scale = period, next_scale
    return start, "above" if passes else "below"


def _crossing(scale_at: Callable[[float], float], t0: float, scale0: float, t1: float, scale1: float) -> float:
    """False position in log-log, where the hazard is nearly straight. Importing scipy.optimize would cost more."""
    x0, y0, x1, y1 = (math.log(value) for value in (t0, scale0, t1, scale1))
    for _ in range(60):
        x = x1 - y1 * (x1 - x0) / (y1 - y0)
        y = math.log(scale_at(math.exp(x)))
        if abs(y) < 1e-9:
            break
        x0, y0 = (x1, y1) if y * y1 < 0 else (x0, y0 / 2)
        x1, y1 = x, y
    return math.exp(x)
