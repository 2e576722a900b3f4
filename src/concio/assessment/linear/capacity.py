"""Demand and capacity of many members at once. Forces are by combination, member, and (N, V, M at start, M at end)."""

import numpy as np
from numpy.typing import NDArray

from concio.mesh.layout import Array
from concio.solver.capacities import WAYS, fill_capacities

Mask = NDArray[np.bool_]

_NOISE = 1e-7  # kN or kNm: what rounding leaves of a force that is zero


def demands(forces: Array) -> Array:
    """By combination, member and way."""
    axial, shear, moment = forces[..., 0], abs(forces[..., 1]), np.maximum(abs(forces[..., 2]), abs(forces[..., 3]))
    found = np.stack([moment, shear, shear, axial, -axial], axis=-1)
    return np.where(found > _NOISE, found, 0.0)


def capacities(laws: np.ndarray, forces: Array, levers: Array | None = None) -> Array:
    """Infinite for a way that does not apply. With `levers`, each end's moment grows by its lever times the shear."""
    found = np.empty((*forces.shape[:2], len(WAYS)))
    fill_capacities(laws, np.ascontiguousarray(forces), np.zeros((len(laws), 2)) if levers is None else levers, found)
    return found


def failing(laws: np.ndarray, forces: Array) -> Mask:
    """By combination and member."""
    return np.asarray((demands(forces) > capacities(laws, forces)).any(axis=-1))


def usages(laws: np.ndarray, forces: Array) -> Array:
    """For ranking: among checks that have no capacity, the largest demand comes first."""
    return np.asarray(demands(forces) / np.maximum(capacities(laws, forces), _NOISE))
