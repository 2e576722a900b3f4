"""The devices as the solver takes them, and how far each moves."""

import math

import numpy as np

from concio.assessment.isolation.equivalent import Equivalent
from concio.mesh.base import Base
from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.solver.dynamics.devices import DEVICE


def device_rows(frame: Frame, factor: float) -> np.ndarray:
    """The rubber's damping becomes a dashpot that has it at the period of the free swing."""
    system = Equivalent(frame, factor)
    rows, laws = np.zeros(len(system.base.places), DEVICE), system.laws
    rows["x"], rows["y"] = (system.base.places - system.base.centre).T
    for name in set(laws) & set(DEVICE.names or ()):
        rows[name] = laws[name]
    rows["viscosity"] += laws["damping"] * laws["stiffness"] * system.free_period / math.pi
    return rows


def on_devices(base: Base, devices: np.ndarray, moved: Array, tilting: Array, rising: Array) -> Array:
    """From rows of the base's three movements, of the moments of the inertia and of its vertical force.

    Columns: each device's travel, the load that each gains, the load that each loses, and the travel of the outline.
    """
    x, y = (moved @ one.T for one in base.rigid(base.places))
    along = abs(x * devices["along_x"] + y * devices["along_y"])
    travel = np.where((devices["along_x"] != 0) | (devices["along_y"] != 0), along, np.hypot(x, y))
    gained = (base.weight * moved[:, :2] - tilting) @ base.tilting.T + rising * base.loads / base.weight
    corners = np.hypot(*(moved @ one.T for one in base.rigid(base.corners))).max(axis=1, keepdims=True, initial=0.0)
    return np.hstack([travel, np.maximum(gained, 0.0), np.maximum(-gained, 0.0), corners])
