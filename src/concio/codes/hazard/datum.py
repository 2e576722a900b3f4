"""From WGS84 to the grid's datum, ED50."""

import math

_WGS84_AXIS, _WGS84_FLATTENING = 6378137.0, 1 / 298.257223563
_HAYFORD_AXIS, _HAYFORD_FLATTENING = 6378388.0, 1 / 297.0
_SHIFT = (87.0, 98.0, 121.0)  # m; the inverse of EPSG transformation 1133, good to about 10 m


def ed50_from_wgs84(lat: float, lon: float) -> tuple[float, float]:
    """Abridged Molodensky formulas, in degrees. In Italy the shift is about 130 m."""
    phi, lam = math.radians(lat), math.radians(lon)
    dx, dy, dz = _SHIFT
    axis, flattening = _WGS84_AXIS, _WGS84_FLATTENING
    eccentricity2 = flattening * (2 - flattening)
    root = math.sqrt(1 - eccentricity2 * math.sin(phi) ** 2)
    meridian, prime_vertical = axis * (1 - eccentricity2) / root**3, axis / root
    shape = axis * (_HAYFORD_FLATTENING - flattening) + flattening * (_HAYFORD_AXIS - axis)
    north = -(dx * math.cos(lam) + dy * math.sin(lam)) * math.sin(phi) + dz * math.cos(phi) + shape * math.sin(2 * phi)
    east = dy * math.cos(lam) - dx * math.sin(lam)
    return lat + math.degrees(north / meridian), lon + math.degrees(east / (prime_vertical * math.cos(phi)))


def wgs84_from_ed50(lat: float, lon: float) -> tuple[float, float]:
    """The shift hardly changes over its own length."""
    north, east = ed50_from_wgs84(lat, lon)
    return 2 * lat - north, 2 * lon - east
