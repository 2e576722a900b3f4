"""The frame's modes, with the mass that each moves."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.solver.modes import lowest_modes
from concio.solver.system import System

_LEAST_LISTED, _MOST = 12, 60
_ENOUGH_MASS = 0.85  # NTC §7.3.3.1
_SAME_PERIOD = 1e-3
_SOME_MASS = 0.02


@dataclass(frozen=True)
class Mode:
    period: float
    mass_x: float
    mass_y: float


@dataclass(frozen=True)
class Vibration:
    periods: Array
    shapes: Array  # one column a mode, of unit generalised mass
    participation: Array  # a row for x and one for y; its square is a share of the whole mass

    @classmethod
    def of(cls, frame: Frame, system: System, most: int = _MOST) -> "Vibration":
        masses = frame.masses
        moving = sparse.csr_array(sparse.vstack([masses.x, masses.y]))
        modes = lowest_modes(
            system, sparse.csr_array(moving.T @ (sparse.diags_array(np.tile(masses.mass, 2)) @ moving)), most
        )
        pulls = np.array([axis.T @ masses.mass for axis in (masses.x, masses.y)])
        return cls(modes.periods, modes.shapes, pulls @ modes.shapes / np.sqrt(masses.mass.sum()))

    def listed(self, planar: bool) -> tuple[Mode, ...]:
        """The first twelve, and more until they move enough of the mass."""
        shares = self.participation**2
        gathered = shares.cumsum(axis=1)
        short = (gathered.sum(axis=0) if planar else gathered.min(axis=0)) < _ENOUGH_MASS
        rows = np.column_stack([self.periods, *shares])[: max(int(short.sum()) + 1, _LEAST_LISTED)]
        return tuple(Mode(*row) for row in rows.tolist())

    @cached_property
    def _twins(self) -> np.ndarray:
        return abs(self.periods[:, None] / self.periods - 1) < _SAME_PERIOD

    def period_along(self, unit: Array) -> float | None:
        """Of the mode that moves most mass along a direction, unless none does, as across a planar model."""
        shares = self._twins @ (unit @ self.participation) ** 2
        return float(self.periods[np.argmax(shares.round(9))]) if shares.max() > _SOME_MASS else None

    def main(self, unit: Array, control: Array) -> tuple[Array, float]:
        """The shape and share of the mode that moves most mass along a direction. Modes of one period are one.

        A mode whose control displacement runs against its forces is a higher one, and does not count.
        """
        pulls, twins = unit @ self.participation, self._twins
        shares = twins @ pulls**2
        best = int(np.argmax(shares * (twins @ (pulls * (control @ self.shapes)) > 0)))
        return self.shapes @ (twins[best] * pulls), float(shares[best])
