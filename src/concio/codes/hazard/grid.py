"""Allegato B, Tabella 1: the 10,751 nodes, and the interpolation between them."""

from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from concio.codes.hazard.curve import HazardCurve, Rock
from concio.messages import Message, say

_EARTH_RADIUS = 6371.0  # km
_COASTAL_REACH = 6.0  # km, about one side of a cell
_BELT = 0.25  # degrees of latitude: five rows of nodes on either side


@cache
def _table() -> NDArray[np.float64]:
    """Columns: row, col, lon, lat, then ag (g/10), F0 and Tc* at each return period."""
    return np.loadtxt(Path(__file__).with_name("ntc_grid.csv"), delimiter=",", skiprows=1, encoding="ascii")


def grid_nodes() -> NDArray[np.float64]:
    """Longitudes and latitudes."""
    return _table()[:, 2:4]


def grid_hazard(lat: float, lon: float) -> HazardCurve | None:
    """Hazard at a point in ED50 degrees, or None where the grid does not reach."""
    around = np.flatnonzero(abs(_table()[:, 3] - lat) < _BELT)
    distances = np.full(len(_table()), np.inf)
    distances[around] = _great_circle(lat, lon, around)
    nearest = around[np.argsort(distances[around])[:16]]
    if not nearest.size or distances[nearest[0]] > _COASTAL_REACH:
        return None
    warnings: tuple[Message, ...] = ()
    corners = _containing_cell(lat, lon, nearest)
    if corners is None:
        corners = list(nearest[:4])
        warnings = (
            say(
                "The site lies on the edge of the national grid, in no complete cell: the four nearest nodes were "
                "used. Check the coordinates."
            ),
        )
    weights = 1 / np.maximum(distances[corners], 1e-9)  # Allegato A eq. 3
    mean = (weights @ _table()[corners, 4:] / weights.sum()).reshape(-1, 3)
    values = tuple(Rock(ag / 10, f0, tc_star) for ag, f0, tc_star in mean.tolist())
    return HazardCurve(values, say("Allegato B, Tabella 1 (national grid)"), warnings)


def _great_circle(lat: float, lon: float, nodes: NDArray[np.intp]) -> NDArray[np.float64]:
    lons, lats = np.radians(_table()[nodes, 2:4].T)
    phi, lam = np.radians([lat, lon])
    haversine = np.sin((lats - phi) / 2) ** 2 + np.cos(phi) * np.cos(lats) * np.sin((lons - lam) / 2) ** 2
    return np.asarray(2 * _EARTH_RADIUS * np.arcsin(np.sqrt(np.minimum(haversine, 1))))


def _containing_cell(lat: float, lon: float, candidates: NDArray[np.intp]) -> list[int] | None:
    # The grid is slightly rotated, so the cell is found by testing its sides, not by rounding.
    table = _table()
    node_at = {(int(table[node, 0]), int(table[node, 1])): int(node) for node in candidates}
    for row, col in node_at:
        clockwise = [(row, col), (row, col + 1), (row + 1, col + 1), (row + 1, col)]
        if all(key in node_at for key in clockwise):
            corners = [node_at[key] for key in clockwise]
            x, y = (table[corners, 2:4] - (lon, lat)).T
            if np.all(x * np.roll(y, -1) - y * np.roll(x, -1) <= 1e-12):
                return corners
    return None
