"""The motion at a height in a building, Circolare 2019 C7.2.3. Accelerations in g, damping in per cent."""

import math
from typing import NamedTuple

from concio.codes.spectra import Spectrum, damping_factor

_RISE, FALL = 0.8, 1.1  # a and b of eq. C7.2.6


class Shaking(NamedTuple):
    """The building's first mode, as it is felt at one height."""

    period: float
    shape: float  # gamma times psi
    damping: float = 5.0


def first_mode_shape(height: float, building_height: float, storeys: int) -> float:
    """Gamma psi(z), eq. C7.2.10."""
    return 3 * storeys / (2 * storeys + 1) * min(max(height / building_height, 0.0), 1.0)


def estimated_period(building_height: float) -> float:
    """Of a masonry building, eq. C7.3.2."""
    return float(0.05 * building_height**0.75)


def floor_acceleration(ground: Spectrum, mode: Shaking) -> float:
    """The peak, eq. C7.2.7."""
    return ground.elastic(mode.period, mode.damping) * mode.shape * math.sqrt(1 + 0.0004 * mode.damping**2)


def amplification(mode: Shaking, period: float, damping: float) -> float:
    """The floor spectrum over the peak acceleration, eq. C7.2.6, in which the building's damping is a fraction."""
    peak, ratio = 1.1 * damping_factor(damping) / math.sqrt(mode.damping / 100), period / mode.period
    detuning = (1 - ratio / _RISE) ** 1.6 if ratio < _RISE else max(ratio / FALL - 1, 0.0) ** 1.2
    return float(peak / (1 + (peak - 1) * detuning))


def floor_spectrum(ground: Spectrum, mode: Shaking, period: float, damping: float = 5.0) -> float:
    """Eq. C7.2.5, held above the ground's spectrum at every period and not only past the building's."""
    at_height = floor_acceleration(ground, mode) * amplification(mode, period, damping)
    return max(at_height, ground.elastic(period, damping))
