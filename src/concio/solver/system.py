"""A structure as the kernels see it: its freedoms reordered, and its elastic stiffness factorised once."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from concio.solver.sparse import Array, Matrix, Pattern, Rows, analyse, factorise, on_pattern, rows_of, solve


class Kernel(NamedTuple):
    laws: np.ndarray
    deformation: Rows  # three rows a member
    resistance: Rows  # its transpose
    linear: Rows
    pattern: Pattern
    elastic: Matrix
    factors: Matrix


@dataclass(frozen=True)
class System:
    kernel: Kernel
    order: NDArray[np.intp]

    def with_laws(self, laws: np.ndarray) -> "System":
        """The same structure with other strengths; the stiffnesses must not differ."""
        return replace(self, kernel=self.kernel._replace(laws=laws))

    def inward(self, vector: Array) -> Array:
        return np.ascontiguousarray(vector[self.order], dtype=float)

    def outward(self, vector: Array) -> Array:
        restored = np.empty_like(vector)
        restored[self.order] = vector
        return restored

    def elastic_response(self, load: Array) -> Array:
        movement = np.empty(len(load))
        solve(self.kernel.pattern, self.kernel.factors, self.inward(load), movement)
        return self.outward(movement)


def assemble(laws: np.ndarray, deformation: sparse.csr_array, linear: sparse.csr_array) -> System:
    """`deformation` gives each member's shortening, sway and bending; `linear` is all that stays elastic."""
    by_member = sparse.kron(sparse.eye_array(len(laws)), np.ones((1, 3)), format="csr") @ abs(deformation)
    order, pattern = analyse(sparse.csr_array(by_member.T @ by_member + abs(linear)))
    deformation, linear = deformation[:, order], linear[order][:, order]
    stiffness = np.column_stack([laws[name] for name in ("axial_stiffness", "sway_stiffness", "bending_stiffness")])
    total = sparse.csr_array(deformation.T @ (sparse.diags_array(stiffness.ravel()) @ deformation) + linear)
    elastic = on_pattern(total, pattern)
    factors = Matrix(*(part.copy() for part in elastic))
    factorise(pattern, factors)
    factors = factors._replace(upper=factors.lower)  # symmetric, and one array is kinder to the cache
    resistance = rows_of(sparse.csr_array(deformation.T))
    return System(Kernel(laws, rows_of(deformation), resistance, rows_of(linear), pattern, elastic, factors), order)
