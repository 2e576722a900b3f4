"""Isolators and dampers between the ground and a rigid base, whose freedoms are x, y and the twist."""

import math
from typing import Any

import numpy as np

from concio.solver.compiler import inlined

_CREEP = 0.002  # m/s: below this speed a viscous law turns linear, so that its slope stays finite

DEVICE = np.dtype(
    [
        (name, np.float64)
        for name in (
            *("x", "y"),  # from the point about which the base twists
            *("along_x", "along_y"),  # the axis of one that acts along a line; zeros if it acts in all directions
            "stiffness",  # of a spring that stays elastic
            *("strength", "initial_stiffness"),  # of a plastic part beside it, with a circular limit
            *("viscosity", "exponent"),  # of a dashpot beside both
        )
    ]
)


@inlined
def at_device(device: Any, base: tuple[float, float, float]) -> tuple[float, float]:
    x, y = base[0] - device["y"] * base[2], base[1] + device["x"] * base[2]
    if device["along_x"] == 0 and device["along_y"] == 0:
        return x, y
    along = x * device["along_x"] + y * device["along_y"]
    return along * device["along_x"], along * device["along_y"]


@inlined
def plastic_force(device: Any, moved: tuple[float, float], slip: tuple[float, float]) -> tuple[float, float]:
    x, y = device["initial_stiffness"] * (moved[0] - slip[0]), device["initial_stiffness"] * (moved[1] - slip[1])
    size = math.sqrt(x * x + y * y)
    share = device["strength"] / size if size > device["strength"] else 1.0
    return share * x, share * y


@inlined
def device_force(
    device: Any, moved: tuple[float, float], speed: tuple[float, float], slip: tuple[float, float]
) -> tuple[float, float]:
    x, y = plastic_force(device, moved, slip)
    drag = device["viscosity"]
    if drag > 0 and device["exponent"] != 1:
        drag *= (speed[0] ** 2 + speed[1] ** 2 + _CREEP**2) ** ((device["exponent"] - 1) / 2)
    return x + device["stiffness"] * moved[0] + drag * speed[0], y + device["stiffness"] * moved[1] + drag * speed[1]
