"""Response spectra of NTC §3.2.3. Accelerations in g, damping in per cent."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from concio.codes.hazard import Rock
from concio.codes.units import GRAVITY


class _Soil(NamedTuple):
    """Ss = intercept - slope F0 ag within [least, most]; Cc = factor Tc*^exponent; TE in s."""

    intercept: float
    slope: float
    least: float
    most: float
    factor: float
    exponent: float
    te: float


# Tab. 3.2.IV and Tab. 3.2.VII
SOILS = {
    "A": _Soil(1.00, 0.00, 1.0, 1.0, 1.00, 0.00, 4.5),
    "B": _Soil(1.40, 0.40, 1.0, 1.2, 1.10, -0.20, 5.0),
    "C": _Soil(1.70, 0.60, 1.0, 1.5, 1.05, -0.33, 6.0),
    "D": _Soil(2.40, 1.50, 0.9, 1.8, 1.25, -0.50, 6.0),
    "E": _Soil(2.00, 1.10, 1.0, 1.6, 1.15, -0.40, 6.0),
}
TOPOGRAPHIES = {"T1": 1.0, "T2": 1.2, "T3": 1.2, "T4": 1.4}  # Tab. 3.2.V, at the crest
VERTICAL_Q = 1.5  # NTC §7.3.1; OPCM 3274 §3.2.5
_TF = 10.0
VERTICAL_CORNERS = (0.05, 0.15, 1.0)  # Tab. 3.2.VI


def damping_factor(damping: float) -> float:
    """Eta, NTC eq. 3.2.4."""
    return max(math.sqrt(10 / (5 + damping)), 0.55)


def topographic_factor(topography: str, slope_position: float) -> float:
    """ST, falling linearly from its value at the crest (position 1) to 1 at the foot (0), NTC §3.2.3.2.1."""
    return 1 + (TOPOGRAPHIES[topography] - 1) * slope_position


def pseudo_displacement(acceleration: float, period: float) -> float:
    """NTC eq. 3.2.10 (g, s -> m)."""
    return acceleration * GRAVITY * (period / (2 * math.pi)) ** 2


class Spectrum(Protocol):
    """What every check may ask of a horizontal action."""

    @property
    def pga(self) -> float: ...

    @property
    def tc(self) -> float:
        """The end of the plateau."""

    @property
    def return_period(self) -> float | None: ...

    def elastic(self, period: float, damping: float = 5.0) -> float: ...

    def displacement(self, period: float, damping: float = 5.0) -> float: ...


@dataclass(frozen=True)
class CodeSpectrum:
    """Four branches. A spectrum that does not come from the hazard has no Tc* and no Cc."""

    ag: float
    f0: float
    tc_star: float | None
    ss: float
    st: float
    cc: float | None
    tb: float
    tc: float
    td: float
    te: float
    return_period: float | None

    @property
    def s(self) -> float:
        """NTC eq. 3.2.3."""
        return self.ss * self.st

    @property
    def pga(self) -> float:
        return self.ag * self.s

    def elastic(self, period: float, damping: float = 5.0) -> float:
        """Horizontal Se, NTC eq. 3.2.2."""
        return self._horizontal(period, damping_factor(damping))

    def design(self, period: float, q: float) -> float:
        """Horizontal Sd, NTC §3.2.3.5."""
        return max(self._horizontal(period, 1 / q), 0.2 * self.ag)

    def vertical(self, period: float, damping: float = 5.0) -> float:
        """Sve, NTC 2018 eq. 3.2.8."""
        return self._vertical(period, damping_factor(damping))

    def vertical_design(self, period: float, q: float) -> float:
        """Vertical Sd, NTC §3.2.3.5."""
        return max(self._vertical(period, 1 / q), 0.2 * self.ag)

    def displacement(self, period: float, damping: float = 5.0) -> float:
        """SDe in m, NTC eq. 3.2.10 to 3.2.12."""
        if period <= self.te:
            return pseudo_displacement(self.elastic(period, damping), period)
        ground = 0.025 * self.pga * GRAVITY * self.tc * self.td
        amplified = self.f0 * damping_factor(damping)
        return ground * (amplified + (1 - amplified) * min((period - self.te) / (_TF - self.te), 1.0))

    def _horizontal(self, period: float, eta: float) -> float:
        return self.pga * self.f0 * shape(period, eta, self.f0, self.tb, self.tc, self.td)

    def _vertical(self, period: float, eta: float) -> float:
        fv = 1.35 * self.f0 * math.sqrt(self.ag)  # eq. 3.2.9
        # The 2018 text keeps F0, not Fv, in the rising branch.
        return self.ag * self.st * fv * shape(period, eta, self.f0, *VERTICAL_CORNERS)


def shape(period: float, eta: float, f0: float, tb: float, tc: float, td: float) -> float:
    """The ordinate over the plateau at 5% damping, which is `f0` times the start."""
    if period < tb:
        return eta * period / tb + (1 - period / tb) / f0
    if period < tc:
        return eta
    return eta * tc / period * min(1.0, td / period)


def code_spectrum(rock: Rock, soil: str, st: float = 1.0, return_period: float | None = None) -> CodeSpectrum:
    """The spectrum on a soil category, NTC Tab. 3.2.IV, with the corners of eq. 3.2.5 to 3.2.7."""
    row = SOILS[soil]
    ss = min(max(row.intercept - row.slope * rock.f0 * rock.ag, row.least), row.most)
    cc = row.factor * rock.tc_star**row.exponent
    tc = cc * rock.tc_star
    return CodeSpectrum(*rock, ss, st, cc, tc / 3, tc, 4 * rock.ag + 1.6, row.te, return_period)


@dataclass(frozen=True)
class TabulatedSpectrum:
    """A 5% spectrum at the surface from a site response study (NTC §3.2.2), starting at T = 0."""

    periods: tuple[float, ...]
    accelerations: tuple[float, ...]
    stated_tc: float | None = None
    return_period: float | None = None

    @property
    def pga(self) -> float:
        return self.accelerations[0]

    @cached_property
    def tc(self) -> float:
        """Where the highest acceleration meets the highest pseudo-velocity: exact for a spectrum of the code."""
        if self.stated_tc is not None:
            return self.stated_tc
        return max(t * se for t, se in zip(self.periods, self.accelerations, strict=True)) / max(self.accelerations)

    def elastic(self, period: float, damping: float = 5.0) -> float:
        """Damping acts as on a spectrum of the code: fully from a third of TC."""
        eta = 1 + (damping_factor(damping) - 1) * min(3 * period / self.tc, 1.0)
        # Past the table the pseudo-velocity is held, which falls more slowly than a real spectrum.
        last = self.periods[-1]
        return eta * float(np.interp(period, self.periods, self.accelerations)) * last / max(period, last)

    def displacement(self, period: float, damping: float = 5.0) -> float:
        return pseudo_displacement(self.elastic(period, damping), period)
