"""Reinforced concrete sections without axial force, NTC 2018 §4.1.2.3 (m, kN, kPa)."""

import math

from concio.codes.units import MPA

COVER = 0.04  # to the bars' axis
RING_BEAM_DRIFT = 0.020  # that of the spandrel which it ties, C8.7.1.3.1.1


def bar_area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


def elastic_modulus(fcm: float) -> float:
    """NTC eq. 11.2.5."""
    return 22000 * MPA * math.pow(fcm / MPA / 10, 0.3)


def beam_moment(width: float, height: float, tension: float, fc: float) -> float:
    """Moment with one layer of bars yielding under `tension`, on a rectangular stress block."""
    depth = height - COVER
    force = min(tension, 0.5 * width * depth * fc)
    return force * (depth - force / (2 * width * fc))


def shear_without_stirrups(width: float, height: float, tension_steel: float, fc: float) -> float:
    """NTC eq. 4.1.23, with the partial factor 1.5 that a brittle failure keeps."""
    depth = height - COVER
    size = min(1 + math.sqrt(0.2 / depth), 2.0)
    ratio = min(tension_steel / (width * depth), 0.02)
    stress = max(0.18 * size * math.cbrt(100 * ratio * fc / MPA) / 1.5, 0.035 * math.sqrt(size**3 * fc / MPA))
    return stress * MPA * width * depth
