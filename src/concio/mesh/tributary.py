"""Which walls carry a floor, and how much of it each metre of them carries."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from concio.mesh.layout import EXACT, Array, Run
from concio.mesh.snapping import Deck

_FINEST_GRID, _MOST_CELLS = 0.2, 10_000


class Tributary(NamedTuple):
    """For each run, rows of (x0, x1, floor width at x0, at x1); and the longest reach with no wall beyond it."""

    widths: dict[Run, Array]
    overhang: float


def tributary(deck: Deck, runs: list[Run], tolerance: float) -> Tributary:
    axes = shapely.linestrings([run.ends for run in runs])
    near = shapely.distance(axes, deck.polygon) <= [run.thickness / 2 + tolerance + EXACT for run in runs]
    carriers = [run for run, is_near in zip(runs, near, strict=True) if is_near]
    if not carriers:
        return Tributary({}, math.inf)
    shares = _Shares(carriers)
    if isinstance(deck.floor.span, str):
        (x0, y0), (x1, y1) = shapely.get_coordinates(shapely.oriented_envelope(deck.polygon))[:2]
        shares.to_nearest_walls(deck.polygon, _axes(math.atan2(y1 - y0, x1 - x0)))
        shares.overhang = 0.0
    else:
        shares.along_joists(deck.polygon, _axes(math.radians(deck.floor.span)), tolerance)
    # Moving the outline onto the axes must not change the floor's weight.
    scale = shapely.Polygon(deck.floor.outline).area / deck.polygon.area
    return Tributary({run: np.array(rows) * (1, 1, scale, scale) for run, rows in shares.rows.items()}, shares.overhang)


def _axes(angle: float) -> Array:
    """Columns: across the span, along the span."""
    return np.array([[math.sin(angle), math.cos(angle)], [-math.cos(angle), math.sin(angle)]])


class _Shares:
    def __init__(self, runs: list[Run]) -> None:
        self.runs = runs
        self.origin = np.array(runs[0].plane.origin)
        self.ends = np.array([run.ends for run in runs]) - self.origin
        self.rows: dict[Run, list[tuple[float, float, float, float]]] = defaultdict(list)
        self.overhang = 0.0

    def along_joists(self, polygon: shapely.Polygon, axes: Array, tolerance: float) -> None:
        """Simply supported joists. Within a strip that holds no corner or crossing, each share varies linearly."""
        corners = (shapely.get_coordinates(polygon) - self.origin) @ axes
        edges, walls = np.stack([corners[:-1], corners[1:]], axis=1), self.ends @ axes
        reach = np.array([run.thickness / 2 + tolerance for run in self.runs])
        noded = shapely.node(shapely.multilinestrings(np.concatenate([edges, walls])))
        for u0, u1 in pairwise(np.unique(shapely.get_coordinates(noded)[:, 0]).tolist()):
            if u1 - u0 < EXACT:
                continue
            (_, outline), (crossing, supports) = _within_strip(edges, u0, u1), _within_strip(walls, u0, u1)
            for near, far in zip(outline[::2], outline[1::2], strict=False):
                middle = supports.mean(axis=1)
                under = (middle >= near.mean() - reach[crossing]) & (middle <= far.mean() + reach[crossing])
                if under.any():
                    self._share_strip(crossing[under], supports[under], near, far, (u0, u1), walls)
                elif (far - near).mean() > EXACT:
                    strip = np.array([(u0, near[0]), (u1, near[1]), (u1, far[1]), (u0, far[0])]) @ axes.T + self.origin
                    self.to_nearest_walls(shapely.convex_hull(shapely.multipoints(strip)), axes)

    def _share_strip(
        self, which: np.ndarray, supports: Array, near: Array, far: Array, strip: tuple[float, float], walls: Array
    ) -> None:
        self.overhang = max(self.overhang, float((supports[0] - near).mean()), float((far - supports[-1]).mean()))
        bounds = np.vstack([near, np.clip((supports[:-1] + supports[1:]) / 2, near, far), far])
        for index, (first, last) in zip(which.tolist(), np.diff(bounds, axis=0).tolist(), strict=True):
            run = self.runs[index]
            start, end = walls[index, :, 0].tolist()
            slope = (end - start) / (run.x1 - run.x0)
            (xa, xb), slant = (run.x0 + (u - start) / slope for u in strip), abs(slope)
            self.rows[run].append(
                (xa, xb, first * slant, last * slant) if xa < xb else (xb, xa, last * slant, first * slant)
            )

    def to_nearest_walls(self, polygon: shapely.Geometry, axes: Array) -> None:
        """Each cell of a grid goes to the wall nearest to it, which gives a slab's 45 degree yield lines."""
        local = shapely.transform(polygon, lambda points: (points - self.origin) @ axes)
        west, south, east, north = shapely.bounds(local).tolist()
        pitch = max(_FINEST_GRID, math.sqrt((east - west) * (north - south) / _MOST_CELLS))
        us, vs = (np.linspace(a, b, math.ceil((b - a) / pitch - EXACT) + 1) for a, b in ((west, east), (south, north)))
        cells = shapely.box(us[:-1, None], vs[None, :-1], us[1:, None], vs[None, 1:]).ravel()
        cut = ~shapely.contains(local, cells)
        cells[cut] = shapely.intersection(cells[cut], local)
        cells = cells[shapely.area(cells) > 0]
        centres = shapely.get_coordinates(shapely.centroid(cells)) @ axes.T
        spans = self.ends[:, 1] - self.ends[:, 0]
        offsets = centres[:, None] - self.ends[:, 0]
        shares = np.clip((offsets * spans).sum(axis=2) / (spans**2).sum(axis=1), 0, 1)
        distances = np.linalg.norm(offsets - shares[..., None] * spans, axis=2)
        nearest = distances <= distances.min(axis=1, keepdims=True) + EXACT
        self.overhang = max(self.overhang, float(distances.min(axis=1).max(initial=0.0)))
        areas = shapely.area(cells) / nearest.sum(axis=1)
        for run, row in self._point_loads(nearest, shares, areas, pitch):
            self.rows[run].append(row)

    def _point_loads(
        self, nearest: np.ndarray, shares: Array, areas: Array, pitch: float
    ) -> Iterator[tuple[Run, tuple[float, float, float, float]]]:
        for cell, index in np.argwhere(nearest).tolist():
            run = self.runs[index]
            x = run.x0 + float(shares[cell, index]) * (run.x1 - run.x0)
            x0, x1 = max(x - pitch / 2, run.x0), min(x + pitch / 2, run.x1)
            width = float(areas[cell]) / (x1 - x0)
            yield run, (x0, x1, width, width)


def _within_strip(segments: Array, u0: float, u1: float) -> tuple[np.ndarray, Array]:
    """The segments that cross a strip, in order along it, with their v at its two sides."""
    middle = (u0 + u1) / 2
    which = np.flatnonzero((segments[:, 0, 0] < middle) != (segments[:, 1, 0] < middle))
    start, span = segments[which, 0], segments[which, 1] - segments[which, 0]
    v = start[:, 1:] + (np.array([u0, u1]) - start[:, :1]) * span[:, 1:] / span[:, :1]
    order = np.argsort(v.sum(axis=1))
    return which[order], v[order]
