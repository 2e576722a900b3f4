"""A structure as the kernels see it: its freedoms reordered, and its elastic stiffness factorised once."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import splu

from concio.solver.sparse import BLOCK, Array, Blocks, Factors, blocks_of, factors_of, padded


class Kernel(NamedTuple):
    laws: np.ndarray
    deformation: Blocks  # three rows a member
    linear: Blocks
    factors: Factors


@dataclass(frozen=True)
class System:
    kernel: Kernel
    order: NDArray[np.intp]
    _factors: Any

    def with_laws(self, laws: np.ndarray) -> "System":
        """The same structure with other strengths; the stiffnesses must not differ."""
        return replace(self, kernel=self.kernel._replace(laws=laws))

    def inward(self, vector: Array) -> Array:
        ordered = np.zeros(padded(len(vector)))
        ordered[: len(vector)] = vector[self.order]
        return ordered

    def outward(self, vector: Array) -> Array:
        restored = np.empty(len(self.order))
        restored[self.order] = vector[: len(self.order)]
        return restored

    def elastic_response(self, loads: Array) -> Array:
        """To a load, or to each column."""
        return np.asarray(self._factors.solve(loads))


def assemble(
    laws: np.ndarray, stiffness: sparse.csr_array, deformation: sparse.csr_array, linear: sparse.csr_array
) -> System:
    """`deformation` gives each member's shortening, sway and bending; `linear` is the stiffness outside the members."""
    lu = _factorised(stiffness, "MMD_AT_PLUS_A")
    factors, own_order = factors_of(sparse.csc_array(lu.L), lu.U.diagonal())
    order = np.argsort(lu.perm_c)[own_order]
    deformation, linear = deformation[:, order], linear[order][:, order]
    return System(Kernel(laws, blocks_of(deformation, 3), blocks_of(linear, BLOCK), factors), order, lu)


def factors_in_order(matrix: sparse.csr_array) -> Factors:
    """Of a matrix whose rows are already in a good order."""
    lu = _factorised(matrix, "NATURAL")
    assert (lu.perm_c == np.arange(matrix.shape[0])).all()
    return factors_of(sparse.csc_array(lu.L), lu.U.diagonal(), reorder=False)[0]


def _factorised(matrix: sparse.csr_array, ordering: Any) -> Any:
    return splu(sparse.csc_array(matrix), permc_spec=ordering, diag_pivot_thresh=0.0, options={"SymmetricMode": True})
