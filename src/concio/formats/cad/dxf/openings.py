"""Doors and windows, from the gaps in walls and from the symbols drawn in or over them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from concio.formats.cad.dxf.drawing import Stroke
from concio.formats.cad.dxf.units import swing_radius
from concio.formats.cad.lines import Line, polygons
from concio.formats.cad.sketch import Hole, Wall

SILL, HEAD = 0.9, 2.4  # m
WIDEST_GAP, _WIDEST_SYMBOL, _NARROWEST = 3.0, 6.0, 0.35  # m
_THINNER = 0.6  # of a wall's thickness: such a piece in a gap is the parapet under a window
_BESIDE, _FLUSH = 0.12, 0.02  # m
_BEND = 0.3  # the sine of the sharpest bend that a wall runs on through


class Symbols:
    def __init__(self, strokes: Mapping[str, Sequence[Stroke]], glazing: Sequence[Line]) -> None:
        swings = [stroke for stroke in strokes["openings"] if swing_radius(stroke) > 0.55]
        self.doors = shapely.STRtree([_shape(stroke) for stroke in (*strokes["doors"], *swings)])
        self.windows = shapely.STRtree([*map(_shape, strokes["windows"]), *(line.axis for line in glazing)])
        self.either = shapely.STRtree([_shape(stroke) for stroke in strokes["openings"]])

    def sill(self, gap: Line, thickness: float) -> float | None:
        """Of the opening whose symbol is in a gap; None if there is none."""
        close, wide = gap.band(thickness + _BESIDE, -0.03), gap.band(thickness + 2 * _BESIDE, 0.05)
        middle = gap.band(thickness + _BESIDE, -0.3 * gap.length)
        if _spans(self.windows, gap, close) and self.windows.query(middle, "intersects").size:
            return SILL
        if _spans(self.doors, gap, wide):
            return 0.0
        if _spans(self.either, gap, close) and self.either.query(middle, "intersects").size:
            return 0.0 if self.doors.query(close.buffer(_BESIDE), "intersects").size else SILL
        return None

    def shapes(self) -> list[BaseGeometry]:
        """Strokes that touch are one symbol."""
        strokes = np.concatenate([tree.geometries for tree in (self.doors, self.windows, self.either)])
        tree = shapely.STRtree(strokes)
        blots = polygons(shapely.union_all(shapely.buffer(strokes, 0.03, quad_segs=1)))
        return [shapely.MultiLineString(list(strokes[tree.query(blot, "intersects")])) for blot in blots]


def _spans(strokes: shapely.STRtree, gap: Line, area: BaseGeometry) -> bool:
    """The symbol of another wall's opening may cross a gap, but does not run from one end to the other."""
    near = strokes.geometries[strokes.query(area, "intersects")]
    low, high, _, _ = gap.bounds(shapely.intersection(near, area)) if near.size else (0, 0, 0, 0)
    return high - low > 0.75 * gap.length


def _shape(stroke: Stroke) -> shapely.LineString:
    return shapely.LineString(np.column_stack([stroke.points.real, stroke.points.imag]))


class _Ahead(NamedTuple):
    near: float
    far: float
    wall: Wall
    is_in_line: bool


def bridged(walls: Sequence[Wall], symbols: Symbols, head: float) -> list[Wall]:
    """Each wall runs on over the gaps at its ends, which become its openings. The walls then overlap."""
    tree, infill = shapely.STRtree([wall.body for wall in walls]), set[Wall]()
    longer = []
    for wall in walls:
        grown = wall
        for _ in range(2):
            path = grown.between(grown.length, grown.length + _WIDEST_SYMBOL + 1)
            others = [walls[k] for k in tree.query(path.band(wall.thickness + _BESIDE, 2 * _FLUSH), "intersects")]
            grown = _run_on(grown, _ahead(path, [one for one in others if one is not wall]), symbols, head, infill)
            grown = grown.reversed()
        longer.append(grown)
    return [grown for wall, grown in zip(walls, longer, strict=True) if wall not in infill]


def _ahead(path: Wall, others: Sequence[Wall]) -> list[_Ahead]:
    found = []
    for other in others:
        if path.sine(other) > _BEND:
            met = other.body.intersection(path.band(path.thickness + _BESIDE, 2 * _FLUSH))
            if not met.is_empty and (span := path.bounds(met))[1] > -_FLUSH:
                found.append(_Ahead(span[0], span[1], other, False))
        else:
            near, far = path.shadow(other)
            aside = abs(path.local(min(other.start, other.end, key=lambda end: path.local(end).real)).imag)
            if far > _FLUSH and aside < max(path.thickness, other.thickness) / 2:
                found.append(_Ahead(near, far, other, True))
    return sorted(found, key=lambda one: one.near)


def _run_on(wall: Wall, ahead: list[_Ahead], symbols: Symbols, head: float, infill: set[Wall]) -> Wall:
    thin = [one for one in ahead if one.is_in_line and one.wall.thickness < _THINNER * wall.thickness]
    ahead = [one for one in ahead if one not in thin]
    resumes = next((one.near for one in ahead if one.is_in_line), np.inf)
    solid, reach, holes = 0.0, 0.0, list(wall.holes)
    for one in ahead:
        if (width := one.near - solid) >= _NARROWEST:
            gap = wall.between(wall.length + solid, wall.length + one.near)
            within = [piece for piece in thin if solid - _BESIDE < piece.near and piece.far < one.near + _BESIDE]
            sill = symbols.sill(gap, wall.thickness) if width <= _WIDEST_SYMBOL else None
            # Between two corners and with no symbol, it is a corridor.
            is_corridor = _is_corner(ahead, solid) and _is_corner(ahead, one.near)
            if sill is None and resumes - solid <= WIDEST_GAP and not is_corridor:
                sill = SILL if sum(piece.far - piece.near for piece in within) > width / 2 else 0.0
            if sill is None:
                break
            holes.append(Hole(gap.start, gap.end, min(sill, head / 2), head))
            infill.update(piece.wall for piece in within)
        elif width > _BESIDE and not one.is_in_line:
            break
        if one.is_in_line:
            reach = max(reach, one.near)
            break
        reach, solid = (one.near + one.far) / 2 if width >= _NARROWEST else reach, max(solid, one.far)
    return replace(wall.between(0, wall.length + reach), holes=tuple(holes))


def _is_corner(ahead: Sequence[_Ahead], along: float) -> bool:
    """The square where two walls meet may have been given to either."""
    return any(not one.is_in_line and one.near - _FLUSH < along < one.far + _FLUSH for one in ahead)


def pierced(walls: Sequence[Wall], symbols: Symbols, head: float) -> tuple[list[Wall], list[complex]]:
    """With an opening for each symbol over an unbroken wall; and where the symbols are that lie on no wall."""
    gaps = shapely.STRtree([hole.band(wall.thickness + 2 * _BESIDE, -0.02) for wall in walls for hole in wall.holes])
    bands = [wall.band(wall.thickness + 2 * _BESIDE) for wall in walls]
    tree, found, strays = shapely.STRtree(bands), list(walls), []
    for shape in symbols.shapes():
        fits = []
        for k in tree.query(shape, "intersects"):
            part = shape.intersection(bands[k])
            low, high, _, _ = walls[k].bounds(part)
            if _NARROWEST < high - low <= _WIDEST_SYMBOL:
                fits.append((round(part.distance(walls[k].body), 2), _farther_end(part, walls[k]), low, high, int(k)))
        if gaps.query(shape, "intersects").size:
            continue
        if fits:
            _, _, low, high, k = min(fits)
            gap = walls[k].between(low, high)
            sill = min(symbols.sill(gap, walls[k].thickness) or 0.0, head / 2)
            found[k] = replace(found[k], holes=(*found[k].holes, Hole(gap.start, gap.end, sill, head)))
        elif shape.length > 2 * _NARROWEST:
            strays.append(complex(*shape.centroid.coords[0]))
    return found, strays


def _farther_end(part: BaseGeometry, wall: Wall) -> float:
    """How far the symbol's farther end is from the wall: an open leaf may lie along the cross wall."""
    low, high, _, _ = wall.bounds(part)
    ends = (wall.between(x - 0.01, x + 0.01).body for x in (low, high))
    return float(max(part.distance(end) for end in ends))
