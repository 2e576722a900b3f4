"""The masses of a building as an earthquake moves them, with the three freedoms of its base if it is isolated."""

from dataclasses import dataclass
from functools import cached_property, reduce
from operator import add

import numpy as np
from scipy import sparse

from concio.codes.units import GRAVITY
from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.mesh.motion import as_matrix, combine

Matrix = sparse.csr_array


def widened(matrix: Matrix, rows: int, columns: int) -> Matrix:
    """With zeros below it and to its right."""
    entries = sparse.coo_array(matrix)
    return Matrix((entries.data, (entries.row, entries.col)), shape=(rows, columns))


@dataclass(frozen=True)
class Bodies:
    frame: Frame
    above: Array  # the frame's masses, which an accidental eccentricity may have shifted
    vertical: bool = False

    @property
    def dofs(self) -> int:
        return self.frame.dofs + (3 if self.frame.base else 0)

    @cached_property
    def mass(self) -> Array:
        return np.concatenate([self.above, self.frame.base.mass if self.frame.base else []])

    @cached_property
    def relative(self) -> list[Matrix]:
        """The masses' movement along x and along y, from the base."""
        return [widened(one, len(self.mass), self.dofs) for one in (self.frame.masses.x, self.frame.masses.y)]

    @cached_property
    def whole(self) -> list[Matrix]:
        """The same from the ground."""
        if (base := self.frame.base) is None:
            return self.relative
        carried = base.rigid(np.vstack([self.frame.masses.position, base.position]))
        return [
            Matrix(sparse.hstack([own[:, :-3], Matrix(more)])) for own, more in zip(self.relative, carried, strict=True)
        ]

    @cached_property
    def rising(self) -> tuple[Array, Matrix]:
        """The masses that move up and down, and how. None do without a vertical record."""
        weights = [one for one in self.frame.standing if one.size > 0] if self.vertical else []
        forms = [combine((1.0, one.upward), (one.lever, one.rotation)) for one in weights]
        return np.array([one.size / GRAVITY for one in weights]), as_matrix(forms, self.dofs)

    def inertia(self, movements: list[Matrix]) -> Matrix:
        pairs = [(self.mass, one) for one in movements] + ([self.rising] if self.vertical else [])
        return Matrix(reduce(add, (one.T @ (sparse.diags_array(mass) @ one) for mass, one in pairs)))

    @property
    def pulls(self) -> Array:
        return np.array([*(self.mass @ one for one in self.whole), self.rising[0] @ self.rising[1]])

    def summed(self, weights: Array, movements: list[Matrix]) -> Matrix:
        """Weighted sums over the masses: for each row of weights, one along x and then one along y."""
        return Matrix(np.array([row @ one for row in weights for one in movements]))

    @property
    def tilting(self) -> Array:
        """Each mass times its height over the devices."""
        assert self.frame.base
        depth = self.frame.base.described.depth
        own = np.full(len(self.frame.base.mass), depth / 2)
        return np.asarray(self.mass * np.concatenate([self.frame.masses.height + depth, own]))
