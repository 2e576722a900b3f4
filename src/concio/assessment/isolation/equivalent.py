"""The devices as one linear spring and dashpot along each axis, under the building as a rigid mass."""

import math
from bisect import bisect_left
from typing import NamedTuple

import numpy as np

from concio.assessment.cases import push_axes, unit_vector
from concio.codes.spectra import Spectrum, pseudo_displacement
from concio.codes.units import GRAVITY
from concio.mesh.devices import Law
from concio.mesh.frame import Frame
from concio.mesh.layout import Array

_AMPLITUDES = np.geomspace(1e-7, 20.0, 1921)  # m, 1% apart
_COARSE = 40


class Swing(NamedTuple):
    """Along one axis, at one amplitude."""

    displacement: float
    period: float
    damping: float  # per cent
    acceleration: float  # g


class Equivalent:
    def __init__(self, frame: Frame, factor: float) -> None:
        assert frame.base
        self.base, self.factor, self.mass = frame.base, factor, frame.base.weight / GRAVITY
        self.units = np.array([unit_vector(push_axes(frame) + turn) for turn in (0, 90)])
        self.laws = dict(zip(Law._fields, np.array(frame.base.laws(factor)).T, strict=True))
        axes = np.column_stack([self.laws["along_x"], self.laws["along_y"]])
        self.on_a_line = np.asarray(axes.any(axis=1))
        self.cosines = np.where(self.on_a_line, abs(self.units @ axes.T), 1.0)
        self._tables = [self._table(axis) for axis in (0, 1)]

    def stiffnesses(self, axis: int, amplitude: Array | float) -> Array:
        """Each device's secant."""
        laws, cosine = self.laws, self.cosines[axis]
        plastic = np.minimum(laws["initial_stiffness"], laws["strength"] / np.maximum(cosine * amplitude, 1e-12))
        return np.asarray(cosine**2 * (laws["stiffness"] + plastic))

    def force(self, axis: int, amplitude: float) -> float:
        return amplitude * float(self.stiffnesses(axis, amplitude).sum())

    def viscous_forces(self, axis: int, speed: Array | float) -> Array:
        return np.asarray(
            self.cosines[axis] * self.laws["viscosity"] * (self.cosines[axis] * speed) ** self.laws["exponent"]
        )

    @property
    def free_period(self) -> float:
        """With only what stays elastic, along the softer axis."""
        return max(self.period(float((self.cosines[axis] ** 2 * self.laws["stiffness"]).sum())) for axis in (0, 1))

    def period(self, stiffness: float) -> float:
        return 2 * math.pi * math.sqrt(self.mass / max(stiffness, 1e-3 * self.mass))

    def _table(self, axis: int) -> tuple[list[float], list[float]]:
        """The period and the damping at each amplitude, from the energy of one cycle."""
        laws, amplitude = self.laws, _AMPLITUDES[:, None]
        stiffness = np.maximum(self.stiffnesses(axis, amplitude).sum(axis=1), 1e-3 * self.mass)
        omega, own = np.sqrt(stiffness / self.mass), self.cosines[axis] * amplitude
        slip = np.maximum(own - laws["strength"] / np.maximum(laws["initial_stiffness"], 1e-12), 0.0)
        ellipse = [2 ** (2 + a) * math.gamma(1 + a / 2) ** 2 / math.gamma(2 + a) for a in laws["exponent"].tolist()]
        energy = 4 * laws["strength"] * slip + 2 * np.pi * laws["damping"] * laws["stiffness"] * own**2
        energy += ellipse * self.viscous_forces(axis, omega[:, None] * amplitude) * amplitude
        return (2 * np.pi / omega).tolist(), (
            100 * energy.sum(axis=1) / (2 * np.pi * stiffness * _AMPLITUDES**2)
        ).tolist()

    def swings(self, spectrum: Spectrum, scale: float) -> tuple[Swing, Swing]:
        return self._swing(0, spectrum, scale), self._swing(1, spectrum, scale)

    def zero_force(self, axis: int, amplitude: float) -> float:
        """Where the base comes to rest when it is unloaded from an amplitude."""
        elastic, plastic, strength = (
            float((self.cosines[axis] ** power * self.laws[name]).sum())
            for name, power in (("stiffness", 2), ("initial_stiffness", 2), ("strength", 1))
        )
        unloaded = amplitude - self.force(axis, amplitude) / max(elastic + plastic, 1e-9)
        return max(min(unloaded, strength / max(elastic, 1e-9)), 0.0)

    def _swing(self, axis: int, spectrum: Spectrum, scale: float) -> Swing:
        """The largest amplitude that the spectrum gives back: friction may have a smaller one too, at which it
        sticks."""
        periods, dampings = self._tables[axis]

        def excess(place: int) -> float:
            asked = pseudo_displacement(scale * spectrum.elastic(periods[place], dampings[place]), periods[place])
            return math.log(asked / _AMPLITUDES[place])

        coarse = next((place for place in range(len(periods) - 1 - _COARSE, 0, -_COARSE) if excess(place) > 0), 0)
        high = bisect_left(
            range(len(periods)), True, coarse + 1, coarse + _COARSE, key=lambda place: excess(place) <= 0
        )
        share = min(max(excess(high - 1) / (excess(high - 1) - excess(high) or 1.0), 0.0), 1.0)
        period, damping = (one[high - 1] + share * (one[high] - one[high - 1]) for one in (periods, dampings))
        acceleration = scale * spectrum.elastic(period, damping)
        return Swing(pseudo_displacement(acceleration, period), period, damping, acceleration)
