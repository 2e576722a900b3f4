"""Walls from the strokes of their layers: double lines, wide polylines or axes."""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

import shapely

from concio.formats.cad.dxf.drawing import Stroke
from concio.formats.cad.lines import Line, neighbours, xy
from concio.formats.cad.names import layer_kind
from concio.formats.cad.pairing import THICKEST, Face, faces_of, paired
from concio.formats.cad.sketch import Options, Wall

AXIS_THICKNESS, _PARTITION_THICKNESS = 0.30, 0.10  # m
_WIDEST_PEN = 0.075  # m: a polyline that is wider is a wall
_NARROWEST_ROOM = 0.7  # m
_END, _CLEAR = 0.02, 0.15  # m


@dataclass(frozen=True)
class Traced:
    walls: list[Wall]
    glazing: list[Line]  # lines from jamb to jamb
    unpaired: list[Face]  # long lines that bound no wall
    axis_layers: list[str]
    faces: list[Face]


def traced(strokes: Sequence[Stroke], options: Options, are_named: bool) -> Traced:
    solid = {stroke.layer for stroke in strokes if not stroke.is_dashed}
    # Among solid lines a dashed one is an axis, or something overhead that would close an opening.
    strokes = [stroke for stroke in strokes if not (stroke.is_dashed and stroke.layer in solid)]
    wide = [stroke for stroke in strokes if _WIDEST_PEN < stroke.width <= 2 * THICKEST]
    walls = [
        Wall(face.start, face.end, stroke.width, label=stroke.layer)
        for stroke in wide
        for face in faces_of([(stroke.points.tolist(), stroke.layer)])
    ]
    thin = set(strokes).difference(wide)
    drawn = faces_of((stroke.points.tolist(), stroke.layer) for stroke in strokes if stroke in thin)
    glazing = _glazing(drawn)
    skipped = {*glazing, *_treads(drawn)}
    faces = [face for face in drawn if face not in skipped]
    double, used = paired(faces)
    single = _single_layers(faces, double, used)
    double = [wall for wall in double if wall.label not in single]
    axis_layers = _axis_layers(single, walls + double, options, are_named)
    for face in (face for face in drawn if face.layer in axis_layers):
        is_thin = layer_kind(face.layer) == "partitions"
        thickness = _PARTITION_THICKNESS if is_thin else options.thickness or AXIS_THICKNESS
        walls.append(Wall(face.start, face.end, thickness, label=face.layer, is_guessed=not options.thickness))
    walls += double
    if options.partition is None:
        walls = [replace(wall, is_partition=layer_kind(wall.label) == "partitions") for wall in walls]
    unpaired = [
        face
        for face in faces
        if face.layer not in axis_layers
        and face.length > THICKEST
        and (face.layer in single or used.get(face, 0) < face.length / 3)
    ]
    return Traced(walls, [face for face in glazing if face.layer not in axis_layers], unpaired, axis_layers, faces)


def stray_jambs(faces: Sequence[Face], walls: Sequence[Wall]) -> list[Face]:
    """Lines across a wall, clear of its ends, its openings and other walls: perhaps a window with no symbol."""
    tree, strays = shapely.STRtree([wall.body for wall in walls]), []
    for face in (face for face in faces if face.length <= THICKEST):
        near = tree.query(shapely.Point(xy(face.middle)), "dwithin", _CLEAR)
        if len(near) == 1:
            wall = walls[near[0]]
            point = wall.local(face.middle)
            edges = [(-_CLEAR, 0.0), (wall.length, wall.length + _CLEAR), *map(wall.shadow, wall.holes)]
            is_across = wall.sine(face) > 0.95 and abs(face.length - wall.thickness) + abs(point.imag) < 0.06
            if is_across and not any(low - _CLEAR < point.real < high + _CLEAR for low, high in edges):
                strays.append(face)
    return strays


def _single_layers(faces: Sequence[Face], walls: Sequence[Wall], used: dict[Face, float]) -> list[str]:
    """The layers whose lines mostly have no partner, with the longest first. Two axes may pair across a corridor."""
    lengths: dict[str, float] = dict.fromkeys((face.layer for face in faces), 0.0)
    bounding, close = dict(lengths), dict(lengths)
    for face in (face for face in faces if face.length > THICKEST or face in used):
        lengths[face.layer] += face.length
        bounding[face.layer] += used.get(face, 0.0)
    for wall in walls:
        close[wall.label] += 2 * wall.length if wall.thickness < _NARROWEST_ROOM else 0.0
    single = [name for name, length in lengths.items() if bounding[name] < 0.6 * length and close[name] < 0.2 * length]
    return sorted(single, key=lambda name: -lengths[name])


def _axis_layers(single: list[str], walls: Sequence[Wall], options: Options, are_named: bool) -> list[str]:
    """Beside double lines, a single one is a bearing wall only if the user gives its thickness."""
    partitions = [name for name in single if layer_kind(name) == "partitions"]
    others = [name for name in single if name not in partitions]
    bearing = sum(wall.length for wall in walls if layer_kind(wall.label) != "partitions")
    if bearing > 4 * THICKEST and not (options.thickness and are_named):
        return partitions
    return partitions + (others if are_named else others[:1])


def _glazing(faces: Sequence[Face]) -> list[Face]:
    """A wall's face ends at a corner; a window's line ends partway across a jamb."""

    def meets_jamb(face: Face, end: complex, near: list[int]) -> bool:
        jambs = (faces[k] for k in near if faces[k].length <= THICKEST and face.sine(faces[k]) > 0.9)
        return any(abs(jamb.local(end).imag) < _END < jamb.local(end).real < jamb.length - _END for jamb in jambs)

    return [
        face
        for face, near in zip(faces, neighbours([face.axis for face in faces], _END), strict=True)
        if 0.4 <= face.length <= 4 and meets_jamb(face, face.start, near) and meets_jamb(face, face.end, near)
    ]


def _treads(faces: Sequence[Face]) -> set[Face]:
    """Five or more equal lines, a step apart."""
    flights: dict[tuple[int, int, int], list[tuple[float, Face]]] = {}
    for face in (face for face in faces if 0.6 < face.length < 3):
        angle = round(cmath.phase(face.direction**2) / 2 % cmath.pi * 100) % 314
        middle = face.middle / cmath.rect(1, angle / 100)
        flights.setdefault((angle, round(face.length * 20), round(middle.real * 2)), []).append((middle.imag, face))
    treads: set[Face] = set()
    for flight in flights.values():
        steps = pairwise(sorted(flight, key=lambda item: item[0]))
        for is_step, run in groupby(steps, lambda step: 0.2 < step[1][0] - step[0][0] < 0.42):
            if is_step and len(found := list(run)) >= 4:
                treads.update(face for step in found for _, face in step)
    return treads
