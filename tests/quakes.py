"""Ground motions for tests, and a building that is one oscillator."""

import numpy as np
from sketches import E, G, box_walls, building, floor, pier, rectangle, storey

import concio

STEP = 0.005
LENGTH, HEIGHT, THICKNESS = 1.0, 3.0, 0.4
STIFFNESS = 1 / (HEIGHT**3 / (3 * E * THICKNESS * LENGTH**3 / 12) + 1.2 * HEIGHT / (G * THICKNESS * LENGTH))
STRONG = {"fm": 900, "tau0": 90}


def noise(seed, peak, seconds=6.0):
    """Between 0.5 and 8 Hz, in m/s²."""
    times = np.arange(0, seconds, STEP)
    random, waves = np.random.default_rng(seed), np.linspace(0.5, 8, 60)
    values = (
        np.sin(2 * np.pi * (waves * times[:, None] + random.random(60))).sum(axis=1)
        * np.sin(np.pi * times / seconds) ** 2
    )
    return peak * values / abs(values).max()


def shaken(described, x=None, y=None, z=None, **options):
    return concio.history(described, x, y, z, units="m/s2", dt=STEP, **options)


def cantilever(axial=100.0, material=STRONG, **more):
    return pier(LENGTH, HEIGHT, axial, material, **more)


def box(storeys=1, material=None, g1=8.0, diaphragm="rigid", **more):
    one = storey(box_walls(6, 4), floor(rectangle(6, 4), diaphragm, g1=g1))
    return building(*[one] * storeys, material={"weight": 18} | (material or {}), **more)
