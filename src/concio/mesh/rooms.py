"""The spaces that the axes of walls and beams enclose."""

from collections.abc import Sequence

import shapely

from concio.mesh.layout import Point

_REACH = 0.3  # m: an end may stop at the face of a thick wall


def rooms(axes: Sequence[tuple[Point, Point]]) -> list[shapely.Polygon]:
    lines = []
    for start, end in ((complex(*start), complex(*end)) for start, end in axes if start != end):
        beyond = _REACH * (end - start) / abs(end - start)
        lines.append(shapely.LineString([(at.real, at.imag) for at in (start - beyond, end + beyond)]))
    spaces = shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all(lines, grid_size=1e-3))))
    return [space for space in spaces if not space.buffer(-_REACH / 2).is_empty]
