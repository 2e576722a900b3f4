"""The pressure of the wind, NTC 2018 §3.3.1 to §3.3.7 (m, s, kPa)."""

import math

# Tab. 3.3.I: vb,0 in m/s, a0 in m, ks
ZONES = {
    1: (25.0, 1000.0, 0.40),
    2: (25.0, 750.0, 0.45),
    3: (27.0, 500.0, 0.37),
    4: (28.0, 500.0, 0.36),
    5: (28.0, 750.0, 0.40),
    6: (28.0, 500.0, 0.36),
    7: (28.0, 1000.0, 0.54),
    8: (30.0, 1500.0, 0.50),
    9: (31.0, 500.0, 0.32),
}
# Tab. 3.3.II: kr, z0 and zmin in m
EXPOSURES = {
    "I": (0.17, 0.01, 2.0),
    "II": (0.19, 0.05, 4.0),
    "III": (0.20, 0.10, 5.0),
    "IV": (0.22, 0.30, 8.0),
    "V": (0.23, 0.70, 12.0),
}
HIGHEST_SITE = 1500.0  # m: above it the code gives only a least speed
USUAL_PERIOD = 50.0  # years
_AIR = 1.25e-3  # t/m3


def reference_speed(zone: int, altitude: float, return_period: float) -> float:
    """vr, eq. 3.3.1 to 3.3.3."""
    at_sea, reference, slope = ZONES[zone]
    base = at_sea * (1 + slope * max(min(altitude, HIGHEST_SITE) / reference - 1, 0.0))
    if return_period == USUAL_PERIOD:
        return base
    return base * 0.75 * math.sqrt(1 - 0.2 * math.log(-math.log(1 - 1 / return_period)))


def kinetic_pressure(speed: float) -> float:
    """qr, eq. 3.3.6."""
    return _AIR * speed**2 / 2


def exposure_factor(category: str, height: float, topography: float) -> float:
    """ce, eq. 3.3.7."""
    kr, roughness, lowest = EXPOSURES[category]
    profile = topography * math.log(max(height, lowest) / roughness)
    return kr**2 * profile * (7 + profile)
