"""What an edition says of a wall under the loads that are not seismic."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from concio.codes.loads import Combination

_Array = NDArray[np.float64]


class ReductionTable(NamedTuple):
    """Phi by slenderness and by m = 6 e / t, both in even steps from 0. The slender rows stop short."""

    slenderness_step: float
    eccentricity_step: float
    rows: tuple[tuple[float, ...], ...]

    @property
    def most_slender(self) -> float:
        return self.slenderness_step * (len(self.rows) - 1)

    def widest(self, slenderness: _Array) -> _Array:
        """The greatest m between printed values."""
        row = np.minimum(np.ceil(slenderness / self.slenderness_step - 1e-9), len(self.rows) - 1).astype(int)
        return np.asarray(self.eccentricity_step * (np.array([len(values) for values in self.rows])[row] - 1))

    def factor(self, slenderness: _Array, m: _Array) -> _Array:
        """Interpolated; 0 outside the table."""
        table = np.array([[*values, *[0.0] * (len(self.rows[0]) - len(values))] for values in self.rows])
        down, across = slenderness / self.slenderness_step, m / self.eccentricity_step
        row, column = (
            np.minimum(at, size - 2).astype(int) for at, size in zip((down, across), table.shape, strict=True)
        )
        upper, lower = (
            table[k, column] + (across - column) * (table[k, column + 1] - table[k, column]) for k in (row, row + 1)
        )
        inside = (slenderness <= self.most_slender + 1e-9) & (m <= self.widest(slenderness) + 1e-9)
        return np.where(inside, upper + (down - row) * (lower - upper), 0.0)


@dataclass(frozen=True)
class StaticRules:
    clause: str
    slenderness_clause: str
    wind_clause: str
    existing_clause: str  # which frees an existing building from the method's limits
    combination: Combination
    favourable: tuple[float, float]  # on G1 and G2
    wind_psi0: float
    partial_factors: Mapping[tuple[str, str], tuple[float, float]] = field(hash=False)  # by class of execution
    characteristic_share: float  # fk over fm, in a new building
    reduction: ReductionTable
    restraint: Callable[[float], float]  # rho, from the height over the spacing of the cross walls
    stiffener_thickness: float
    stiffener_length: float  # over the height
    tolerance: float  # the height over the accidental eccentricity
    most_eccentricity: float  # over the thickness
