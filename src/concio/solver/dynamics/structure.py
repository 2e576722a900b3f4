"""A structure that can be shaken, as it is described and as the kernels see it at each length of step."""

import threading
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from scipy import sparse

from concio.solver.dynamics.devices import DEVICE
from concio.solver.law import member_stiffness
from concio.solver.sparse import BLOCK, Array, Blocks, Factors, blocks_of, padded
from concio.solver.system import assemble, factors_in_order

SUBSTEPS = 4


@dataclass(frozen=True)
class Gauges:
    """What is read after each step."""

    movement: sparse.csr_array  # on the movement from the position under gravity
    drifts: int  # so many of its first rows are drifts, which can mean collapse
    # On the accelerations, and on those of the ground. The first two rows are the base shears along x and y.
    inertia: sparse.csr_array
    ground: Array
    drag: sparse.csr_array  # two rows on the velocities: the part of those shears that mass damping takes


@dataclass(frozen=True)
class Structure:
    """Movements are relative to the ground. If there are devices, the last three freedoms are the base's."""

    laws: np.ndarray
    deformation: sparse.csr_array
    linear: sparse.csr_array
    mass: sparse.csr_array
    pulls: Array  # three rows: the forces of a unit acceleration of all masses along x, y and z
    gravity: Array
    weight: float
    damping: sparse.csr_array  # the part that follows the mass
    stiffness_damping: float  # s, on the members' own forces, so that it fades where they yield
    lag: float  # s, of plastic flow behind the deformation
    gauges: Gauges
    groups: sparse.csr_array  # a row collapses when its entries at the failed members add up to 1
    devices: np.ndarray = field(default_factory=lambda: np.zeros(0, DEVICE))


class Body(NamedTuple):
    """What does not depend on the step, in the order of the factors."""

    laws: np.ndarray
    deformation: Blocks
    linear: Blocks
    mass: Blocks
    damping: Blocks
    loads: Array  # three rows of pulls, and gravity
    devices: np.ndarray
    base: np.ndarray  # its three freedoms
    movement_gauges: Blocks
    inertia_gauges: Blocks
    drag_gauges: Blocks
    ground_gauges: Array
    drifts: int
    groups: Blocks
    weight: float


class Stride(NamedTuple):
    step: float
    viscous: float  # stiffness damping over the step
    lagging: float  # the lag over the step
    resisting: Blocks  # inertia, damping and linear stiffness together
    factors: Factors  # of that and the elastic members


class Prepared:
    """Each finer stride is factorised when a step first needs it."""

    def __init__(self, structure: Structure, step: float) -> None:
        self.structure, self.step, gauges = structure, step, structure.gauges
        self._strides, self._lock = dict[int, Stride](), threading.Lock()
        order = self.order = assemble(
            structure.laws, self._matrices(step)[1], structure.deformation, structure.linear
        ).order
        loads = np.zeros((4, padded(len(order))))
        loads[:, : len(order)] = np.vstack([structure.pulls, structure.gravity])[:, order]
        self.body = Body(
            structure.laws,
            blocks_of(structure.deformation[:, order], 3),
            blocks_of(self._ordered(structure.linear), BLOCK),
            blocks_of(self._ordered(structure.mass), BLOCK),
            blocks_of(self._ordered(structure.damping), BLOCK),
            loads,
            structure.devices,
            np.argsort(order)[-3:].copy(),
            blocks_of(gauges.movement[:, order], BLOCK),
            blocks_of(gauges.inertia[:, order], BLOCK),
            blocks_of(gauges.drag[:, order], BLOCK),
            np.ascontiguousarray(gauges.ground, dtype=float),
            gauges.drifts,
            blocks_of(structure.groups, 1),
            float(structure.weight),
        )

    def stride(self, depth: int) -> Stride:
        with self._lock:
            if depth not in self._strides:
                step, structure = self.step / SUBSTEPS**depth, self.structure
                resisting, whole = map(self._ordered, self._matrices(step))
                ratios = structure.stiffness_damping / step, structure.lag / step
                self._strides[depth] = Stride(step, *ratios, blocks_of(resisting, BLOCK), factors_in_order(whole))
            return self._strides[depth]

    def _ordered(self, matrix: sparse.csr_array) -> sparse.csr_array:
        return matrix[self.order][:, self.order]

    def _matrices(self, step: float) -> tuple[sparse.csr_array, sparse.csr_array]:
        one, stiffer = self.structure, 1 + self.structure.stiffness_damping / step
        resisting = 4 / step**2 * one.mass + 2 / step * one.damping + stiffer * one.linear
        members = one.deformation.T @ (sparse.diags_array(member_stiffness(one.laws).ravel()) @ one.deformation)
        return sparse.csr_array(resisting), sparse.csr_array(resisting + stiffer * members)
