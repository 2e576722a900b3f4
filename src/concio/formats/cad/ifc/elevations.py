"""A panel's elevation, cut at a storey's foot and top."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import shapely
import shapely.affinity
from shapely.geometry.base import BaseGeometry

from concio.formats.cad.ifc.walls import Panel
from concio.formats.cad.joining import with_holes
from concio.formats.cad.lines import polygons
from concio.formats.cad.sketch import Hole, Wall

SLAB = 0.65  # m: a wall may stop this far from a level, at a slab or a beam
LOWEST_STOREY = 1.9  # m
_EDGE = 0.01  # m


def slice_of(panel: Panel, foot: float, top: float) -> Wall | None:
    """The part between two heights, with its openings. Its `profile` and its holes are measured from the foot."""
    wall = panel.wall
    part = shapely.MultiPolygon(polygons(panel.elevation.intersection(shapely.box(0, foot, wall.length, top)), 1e-4))
    if part.is_empty or part.bounds[3] - part.bounds[1] < _EDGE:
        return None
    low, _, high, _ = part.bounds
    outline = part.convex_hull
    voids = [*polygons(outline.difference(part), 0.005), *(cut.intersection(outline) for cut in panel.cuts)]
    boxes = [box for void in voids if void.area for box in _boxes(void) if not _is_recess(box, outline)]
    holes = [Hole(wall.at(x0), wall.at(x1), z0 - foot, z1 - foot) for x0, z0, x1, z1 in boxes]
    sliced = with_holes(wall.between(low, high), holes)
    face = part.difference(shapely.union_all(panel.cuts)).area
    profile = shapely.affinity.translate(part, -low, -foot)
    return replace(sliced, height=(face + sum(hole.area for hole in sliced.holes)) / sliced.length, profile=profile)


def _boxes(void: BaseGeometry) -> Iterator[tuple[float, float, float, float]]:
    """One between each two upright edges, so that a door beside a window is two openings."""
    x0, _, x1, _ = void.bounds
    corners = shapely.get_coordinates(void.simplify(_EDGE / 2)).tolist()
    upright = sorted(a[0] for a, b in pairwise(corners) if abs(a[0] - b[0]) < _EDGE / 5 and abs(a[1] - b[1]) > 0.1)
    stops = [x0]
    for x in upright:
        stops += [x] if stops[-1] + 0.1 < x < x1 - 0.1 else []
    for low, high in pairwise([*stops, x1]):
        strip = void.intersection(shapely.box(low + _EDGE / 5, void.bounds[1], high - _EDGE / 5, void.bounds[3]))
        if strip.area > 0.005:
            yield low, strip.bounds[1], high, strip.bounds[3]


def _is_recess(box: tuple[float, float, float, float], outline: BaseGeometry) -> bool:
    """A shallow notch in the top or the foot, where a slab or a beam bears."""
    return box[3] - box[1] < SLAB and (box[1] < outline.bounds[1] + _EDGE or box[3] > outline.bounds[3] - _EDGE)


def eave(outline: BaseGeometry, inset: float = 0.15) -> float:
    """The height of the lower end of an elevation's top."""
    hull = outline.convex_hull
    x0, z0, x1, z1 = hull.bounds
    inset = min(inset, (x1 - x0) / 4)
    lowest = min(hull.intersection(shapely.LineString([(x, z0), (x, z1)])).bounds[3] for x in (x0 + inset, x1 - inset))
    return float(lowest)
