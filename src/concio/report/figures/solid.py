"""The building seen from above and aside, with its roof off. Faces are painted from the farthest to the nearest."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

import numpy as np
import shapely

from concio.assessment.cases import push_axes
from concio.mesh.frame import Frame
from concio.mesh.layout import Plane, Stretch
from concio.report.figures.drawing import ACCENT, INK, RED, Drawing, Label, Point, Shape, View, arrow
from concio.report.figures.elevations import arched, wall_outline
from concio.report.figures.plans import beside, filled_stretches, strip

_PITCH, _ASIDE = math.radians(27), 32.0  # over the horizon; degrees from the normal of the wall that is faced
_TOP, _FLOOR, _HOLE, _EDGE, _MARKED = "#f8f6f0", "#d9e2ec", "#55626f", "#616e7c", "#ee7f72"
_MARGIN, _HAIR, _FAR = 10, 1e-4, 1000
Solid = tuple[float, float, float]


class Patch(NamedTuple):
    """A part of a wall to be picked out, as (x, z) on its plane."""

    plane: Plane
    outline: Sequence[Point]


class _Prism(NamedTuple):
    plane: Plane
    footprint: list[Point]
    z0: float
    z1: float
    stretch: Stretch | None = None


class _Face(NamedTuple):
    start: complex
    end: complex
    prism: _Prism
    front: bool  # along its plane, and not at an end


_Painted = tuple[list[Solid], str | None, str | None]  # with its stroke and fill


def solid_view(
    frame: Frame,
    size: Point,
    patches: Sequence[Patch] = (),
    facing: Point | None = None,
    colours: tuple[str | None, str] = (RED, _MARKED),
) -> Drawing:
    """`facing` points from the building to the viewer. `colours` are those of a patch's outline and its fill.

    The outline shows through whatever hides the patch.
    """
    angle = math.degrees(math.atan2(facing[1], facing[0])) if facing else push_axes(frame) - 90
    eye, painted = cmath.rect(1, math.radians(angle + _ASIDE)), list[_Painted]()
    kept = _behind(frame, patches, eye) if colours[0] else None
    for storey in range(len(frame.subject.storeys)):
        painted += _storey(frame, storey, eye, patches, colours[1], kept)

    def flat(x: float, y: float, z: float) -> Point:
        seen = complex(x, y) / eye
        return seen.imag, z * math.cos(_PITCH) - seen.real * math.sin(_PITCH)

    outlines = [[flat(*corner) for corner in corners] for corners, _, _ in painted]
    (west, south), (east, north) = (ends(np.concatenate(outlines), axis=0).tolist() for ends in (np.min, np.max))
    scale = min((size[0] - 2 * _MARGIN - 70) / (east - west), (size[1] - 2 * _MARGIN) / (north - south))
    view = View(west - 70 / scale, north, scale, _MARGIN)
    shapes = [
        Shape([view.at(*corner) for corner in outline], stroke, fill, 0.5)
        for outline, (_, stroke, fill) in zip(outlines, painted, strict=True)
    ]
    for patch in patches if colours[0] else ():
        points = [view.at(*flat(*_on_face(frame, patch.plane, x, eye), z)) for x, z in patch.outline]
        shapes.append(Shape([*points, points[0]], colours[0], width=1.5))
    right, bottom = (edge + _MARGIN for edge in view.at(east, south))
    origin, labels = complex(38, bottom - 26), []
    for name, (across, up) in (("x", flat(1, 0, 0)), ("y", flat(0, 1, 0))):
        way = complex(across, -up)
        shapes += arrow(origin, origin + 24 * way, ACCENT)
        at = origin + 24 * way + 7 * way / abs(way)
        labels.append(Label((at.real, at.imag), name, colour=ACCENT))
    return Drawing(right, bottom, shapes, labels)


def _behind(frame: Frame, patches: Sequence[Patch], eye: complex) -> shapely.Polygon | None:
    """What is left in plan once all that stands in front of the patches' wall is cut away, if anything does."""
    if len({patch.plane for patch in patches}) != 1:
        return None
    plane = patches[0].plane
    side = math.copysign(1, (complex(*plane.normal) / eye).real)
    if max(side * plane.across(end) for run in frame.runs for end in run.ends) < 1:
        return None
    face = side * (max((run.thickness for run in frame.runs if run.plane is plane), default=1.0) / 2 + _HAIR)
    middle, corners = (
        patches[0].outline[0][0],
        ((-_FAR, face), (_FAR, face), (_FAR, -side * _FAR), (-_FAR, -side * _FAR)),
    )
    return shapely.Polygon([beside(plane, middle + x, offset) for x, offset in corners])


def _clipped(prisms: Iterable[_Prism], kept: shapely.Polygon | None) -> Iterator[_Prism]:
    for prism in prisms:
        if kept is None or kept.contains(whole := shapely.Polygon(prism.footprint)):
            yield prism
        elif not (left := whole.intersection(kept)).is_empty:
            xs = [prism.plane.along((x, y)) for x, y in shapely.get_coordinates(left).tolist()]
            yield prism._replace(footprint=strip(prism.plane, min(xs), max(xs), math.dist(*prism.footprint[1:3])))


def _on_face(frame: Frame, plane: Plane, x: float, eye: complex) -> Point:
    thickness = min((run.thickness for run in frame.runs if run.plane is plane), default=0.0)
    return beside(plane, x, math.copysign(thickness / 2, (complex(*plane.normal) / eye).real))


def _prisms(frame: Frame, storey: int) -> Iterator[_Prism]:
    runs, top = [run for run in frame.runs if run.storey == storey], frame.subject.storeys[storey].top
    for run in runs:
        for one, x0, x1 in filled_stretches(run, runs):
            yield _Prism(run.plane, strip(run.plane, x0, x1, one.wall.thickness), one.z0, one.z1, one)
    columns = {one.name: one for one in frame.members if one.kind == "column" and one.storey == storey}
    for post in (post for post in frame.posts if post.storey == storey):
        bar = columns[post.column.id]
        yield _Prism(bar.plane, strip(bar.plane, bar.box.x0, bar.box.x1, bar.thickness), post.z0, post.z1)
    for span in (span for span in frame.spans if span.storey == storey):
        low = top - span.beam.section.plates.depth
        yield _Prism(span.plane, strip(span.plane, span.x0, span.x1, span.thickness), low, top)


def _storey(
    frame: Frame, storey: int, eye: complex, patches: Sequence[Patch], marked: str, kept: shapely.Polygon | None
) -> Iterator[_Painted]:
    prisms, top = list(_clipped(_prisms(frame, storey), kept)), frame.subject.storeys[storey].top
    faces = _far_to_near(list(_faces(prisms, top, eye)), eye)
    for face in faces:
        yield from _face(face, face.prism.z0, face.prism.z1, eye, patches, marked)
        if face.prism.z1 < top - _HAIR:
            yield [(x, y, face.prism.z1) for x, y in face.prism.footprint], _EDGE, _TOP
    above = frame.subject.storeys[storey + 1 :]
    floors = [deck.polygon.intersection(kept) if kept else deck.polygon for deck in frame.decks[storey] if above]
    for floor in (one for one in shapely.get_parts(floors) if one.area > _HAIR) if floors else ():
        yield [(x, y, top) for x, y in floor.exterior.coords], _EDGE, _FLOOR
        yield from (([(x, y, top) for x, y in hole.coords], _EDGE, _HOLE) for hole in floor.interiors)
    tall = [prism.footprint for prism in prisms if prism.z1 >= top - _HAIR]
    yield from (([(x, y, top) for x, y in footprint], _TOP, _TOP) for footprint in tall)
    merged = shapely.union_all(shapely.buffer([shapely.Polygon(one) for one in tall], _HAIR, join_style="mitre"))
    yield from (
        ([(x, y, top) for x, y in ring.coords], _EDGE, None) for ring in shapely.get_rings(shapely.get_parts(merged))
    )
    for face in (face for face in faces if face.front and face.prism.stretch):
        yield from _face(face, face.prism.z1, face.prism.z1 + 100, eye, patches, marked)


def _faces(prisms: list[_Prism], top: float, eye: complex) -> Iterator[_Face]:
    """Those that look towards the viewer, less what lies inside other walls, so that no two cross in plan."""
    solid = [shapely.Polygon(one.footprint) for one in prisms if one.stretch and one.z1 >= top - _HAIR]
    inside = shapely.union_all(shapely.buffer(solid, _HAIR, join_style="mitre")).buffer(-2 * _HAIR, join_style="mitre")
    for prism in prisms:
        for side in range(4):
            start, end = prism.footprint[side], prism.footprint[(side + 1) % 4]
            if ((complex(*end) - complex(*start)) / eye).imag > _HAIR:
                for piece in shapely.get_parts(shapely.LineString([start, end]).difference(inside)):
                    if piece.length > 10 * _HAIR:
                        yield _Face(complex(*piece.coords[0]), complex(*piece.coords[-1]), prism, side % 2 == 0)


def _far_to_near(faces: list[_Face], eye: complex) -> list[_Face]:
    ends = np.array([sorted((one.start / eye, one.end / eye), key=lambda end: end.imag) for one in faces]).reshape(
        -1, 2
    )
    (left, right), (near_left, near_right) = ends.imag.T, ends.real.T
    low, high = np.maximum.outer(left, left), np.minimum.outer(right, right)
    slope = (near_right - near_left) / np.maximum(right - left, _HAIR**2)
    nearness = near_left[:, None] + slope[:, None] * ((low + high) / 2 - left[:, None])
    hides = (high - low > 10 * _HAIR) & (nearness > nearness.T + 10 * _HAIR)
    try:
        order = list(TopologicalSorter({k: np.flatnonzero(row).tolist() for k, row in enumerate(hides)}).static_order())
    except CycleError:  # beams can cross
        order = np.argsort(near_left + near_right).tolist()
    return [faces[position] for position in order]


def _face(
    face: _Face, low: float, high: float, eye: complex, patches: Sequence[Patch], marked: str
) -> Iterator[_Painted]:
    start, end, prism, front = face
    grey = round(222 + 22 * ((end - start) / eye).real / abs(end - start))
    fill = f"#{grey + 6:02x}{grey + 2:02x}{grey - 8:02x}"
    if not (front and prism.stretch):
        corners = ((start, low), (end, low), (end, high), (start, high))
        yield [(at.real, at.imag, z) for at, z in corners], _EDGE, fill
        return
    plane, stretch = prism.plane, prism.stretch
    xs, offset = sorted(plane.along((at.real, at.imag)) for at in (start, end)), plane.across((start.real, start.imag))
    body = [(xs[0], prism.z0), (xs[1], prism.z0), (xs[1], prism.z1), (xs[0], prism.z1)]
    layers: list[tuple[Sequence[Point], str | None, str]] = [
        (wall_outline(stretch) if low > prism.z0 else body, _EDGE, fill)
    ]
    layers += [(patch.outline, None, marked) for patch in patches if patch.plane is plane]
    layers += [(arched(hole), INK, _HOLE) for hole in stretch.openings]
    for outline, stroke, colour in layers:
        for piece in shapely.get_parts(shapely.clip_by_rect(shapely.Polygon(outline), xs[0], low, xs[1], high)):
            if piece.area > _HAIR:
                yield [(*beside(plane, x, offset), z) for x, z in piece.exterior.coords[:-1]], stroke, colour
