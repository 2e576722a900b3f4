"""Masonry above a storey's top becomes the gable or the parapet of the wall under it."""

from collections.abc import Sequence
from dataclasses import replace

import shapely
import shapely.affinity
from shapely.geometry.base import BaseGeometry

from concio.formats.cad.lines import PARALLEL
from concio.formats.cad.sketch import Crown, Level, Wall

_LOWEST, _HIGHEST = 0.1, 15.0  # m
_FULL = 0.75  # of its rectangle: more is a parapet, less a gable


def stands_on(upper: Wall, lower: Wall) -> bool:
    aside = abs(lower.local(upper.middle).imag)
    beside = lower.sine(upper) > PARALLEL or aside > (upper.thickness + lower.thickness) / 2
    return not beside and lower.overlap(upper) > 0.15


def carried_along(elevation: BaseGeometry, source: Wall, target: Wall) -> BaseGeometry:
    """An elevation along one wall, measured along another in line with it."""
    scale, shift = (source.direction / target.direction).real, target.local(source.start).real
    return shapely.affinity.affine_transform(elevation, [scale, 0, 0, 1, shift, 0])


def crown(level: Level, above: Sequence[Wall]) -> list[Wall]:
    """Returns the tops that no wall could take."""
    used: set[Wall] = set()
    for index, wall in enumerate(level.walls):
        tops = [top for top in level.tops if stands_on(top, wall)]
        if tops and not any(stands_on(upper, wall) for upper in above) and (found := _crown(wall, tops)):
            level.walls[index] = replace(wall, crown=found)
            used.update(tops)
    left, level.tops = [top for top in level.tops if top not in used], []
    return left


def _crown(wall: Wall, tops: Sequence[Wall]) -> Crown | None:
    shapes = [carried_along(top.profile, top, wall) for top in tops if top.profile]
    outline = shapely.union_all(shapes).intersection(shapely.box(0, 0, wall.length, _HIGHEST)).convex_hull
    if outline.is_empty or (height := outline.bounds[3]) < _LOWEST:
        return None
    thickness = max(tops, key=lambda top: top.face).thickness
    if outline.area > _FULL * height * (outline.bounds[2] - outline.bounds[0]):
        return Crown(height, None, thickness)
    highest = [x for x, z in shapely.get_coordinates(outline).tolist() if z > height - 0.01]
    return Crown(height, (min(highest) + max(highest)) / 2, thickness)
