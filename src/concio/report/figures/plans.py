"""The plan of a storey, as it was meshed, with its dimensions."""

import cmath
import math
from collections.abc import Collection, Iterator
from itertools import chain, pairwise, repeat

import numpy as np
import shapely

from concio.assessment.cases import push_axes
from concio.mesh.decks import Deck
from concio.mesh.frame import Frame
from concio.mesh.layout import TOUCHING, Plane, Run, Stretch
from concio.messages import FieldPath, Text, joined
from concio.report.document import number
from concio.report.figures.dimensions import dimension_chain, thinned
from concio.report.figures.drawing import (
    ACCENT,
    FULL_WIDTH,
    INK,
    ORANGE,
    PAPER,
    Drawing,
    Label,
    Layer,
    Point,
    Shape,
    View,
)
from concio.report.figures.labelling import Labeller, shortened

_MARGIN, _WALL, _TOUCHED_FLOOR = 76, "#52606d", "#fbd9b3"
_TIE, _RING_BEAM = "#38bdf8", "#86d19a"
_CHAINS = 44, 62  # from the outermost axis


def plan_corners(frame: Frame) -> list[Point]:
    corners = [end for carrier in frame.loads for end in carrier.ends] + [post.point for post in frame.posts]
    return corners + [corner for decks in frame.decks for deck in decks for corner in deck.floor.outline]


def plan(frame: Frame, storey: int, touched: Collection[str | int] = (), scale: float | None = None) -> Drawing:
    """`touched` are the walls, by id, and the floors, by number, to be picked out."""
    turn, corners = cmath.rect(1, math.radians(push_axes(frame))), np.array(plan_corners(frame)) @ (1, 1j)
    square = corners / turn
    around = turn * np.array([complex(u, v) for u in _ends(square.real) for v in _ends(square.imag)])
    (west, east), (south, north) = _ends(around.real), _ends(around.imag)
    fitting = min((FULL_WIDTH - 2 * _MARGIN) / max(east - west, 1.0), 330 / max(north - south, 1.0), 45.0)
    view = View(west, north, scale or fitting, _MARGIN)
    width, height = (size + _MARGIN for size in view.at(east, south))
    labeller, runs = Labeller(width, height), [run for run in frame.runs if run.storey == storey]
    shapes = [*_floors(frame, storey, view, touched), *_walls(runs, view, touched), *_frames(frame, storey, view)]
    solid = shapely.union_all([shapely.Polygon(one.points) for one in shapes if one.layer is Layer.WALLS])
    shapely.prepare(solid)
    axes = shapely.MultiLineString([carrier.ends for carrier in frame.loads if carrier.storey == storey])
    numbers = _floor_numbers(frame, storey)
    for deck in (deck for deck in frame.decks[storey] if deck.path in numbers):
        shapes += _span_arrows(view, deck, spot := view.at(*_in_largest_room(deck, axes)))
        beside_arrow = ((spot[0] + right, spot[1] + down) for right, down in ((10, -10), (-10, 10), (10, 10)))
        labeller.place((Label(at, str(numbers[deck.path]), size=10, colour=ACCENT) for at in beside_arrow), solid)
    shapes += _dimensions(frame, storey, view, turn, complex(square.real.min(), square.imag.min()), labeller)
    shapes.append(Shape([(8, height - 26), (8, height - 8), (26, height - 8)], ACCENT))
    labeller.place([Label((32, height - 8), "x", colour=ACCENT)])
    labeller.place([Label((8, height - 34), "y", colour=ACCENT)])
    for choices in _names(frame, storey, view, ((west + east) / 2, (south + north) / 2)):
        labeller.place(choices, solid)
    return Drawing(width, height, shapes, labeller.labels, view)


def _ends(values: np.ndarray) -> tuple[float, float]:
    return float(values.min()), float(values.max())


def _floor_numbers(frame: Frame, storey: int) -> dict[FieldPath, int]:
    return {path: count for count, path in enumerate(frame.subject.storeys[storey].paths["floors"], start=1)}


def _floors(frame: Frame, storey: int, view: View, touched: Collection[str | int]) -> Iterator[Shape]:
    numbers = _floor_numbers(frame, storey)
    for deck in sorted(frame.decks[storey], key=lambda deck: -len(deck.polygon.interiors)):
        fill = "#dfe9f5" if deck.is_rigid else "#f7efdd" if deck.membrane else "#ececec"
        if touched:
            fill = _TOUCHED_FLOOR if numbers.get(deck.path) in touched else PAPER
        for ring, colour in zip(shapely.get_rings(deck.polygon), chain([fill], repeat(PAPER)), strict=False):
            points = [view.at(x, y) for x, y in shapely.get_coordinates(ring).tolist()]
            yield Shape(points, "#b8c7d9", colour, layer=Layer.FLOORS)


def _walls(runs: list[Run], view: View, touched: Collection[str | int]) -> Iterator[Shape]:
    drawn = [(run.plane, *one) for run in runs for one in filled_stretches(run, runs)]
    for plane, stretch, x0, x1 in sorted(drawn, key=lambda one: one[1].wall.id in touched):
        colour = ORANGE if stretch.wall.id in touched else _WALL
        points = [view.at(*corner) for corner in strip(plane, x0, x1, stretch.wall.thickness)]
        yield Shape(points, INK if colour == ORANGE else _WALL, colour, 0.5, layer=Layer.WALLS)
    for plane, stretch, _, _ in drawn:
        for box, _ in stretch.openings:
            points = [view.at(*corner) for corner in strip(plane, box.x0, box.x1, stretch.wall.thickness)]
            yield Shape(points, INK, PAPER, 0.5, layer=Layer.OPENINGS)
    for plane, stretch, x0, x1 in drawn:
        for present, dashed in ((stretch.wall.ring_beam, False), (stretch.wall.tie, True)):
            if present:
                ends = [view.at(*plane.point(x)) for x in (x0, x1)]
                yield Shape(ends, _TIE if dashed else _RING_BEAM, width=1.3, dashed=dashed, layer=Layer.MEMBERS)


def filled_stretches(run: Run, runs: list[Run]) -> Iterator[tuple[Stretch, float, float]]:
    """The axes end where they cross; a drawing fills the corner."""
    crossings = _crossings(run, runs)
    for stretch in run.stretches:
        x0, x1 = (
            end + sign * max((t / 2 for x, t in crossings if abs(x - end) < TOUCHING), default=0.0) * (end == last)
            for end, last, sign in ((stretch.x0, run.x0, -1), (stretch.x1, run.x1, 1))
        )
        yield stretch, x0, x1


def _frames(frame: Frame, storey: int, view: View) -> Iterator[Shape]:
    for span in (span for span in frame.spans if span.storey == storey):
        points = [view.at(*corner) for corner in strip(span.plane, span.x0, span.x1, span.thickness)]
        yield Shape([*points, points[0]], INK, width=0.8, dashed=True, layer=Layer.MEMBERS)
    for column in (m for m in frame.members if m.kind == "column" and m.storey == storey):
        points = [view.at(*corner) for corner in strip(column.plane, column.box.x0, column.box.x1, column.thickness)]
        yield Shape(points, INK, INK, 0.5, layer=Layer.MEMBERS)


def _dimensions(
    frame: Frame, storey: int, view: View, turn: complex, corner: complex, labeller: Labeller
) -> list[Shape]:
    """Between the ends of the axes, along the building's own two directions."""
    ends = [end for carrier in frame.loads if carrier.storey == storey for end in carrier.ends]
    ends += [post.point for post in frame.posts if post.storey == storey]
    shapes: list[Shape] = []
    for way, outward in ((1 + 0j, -1j), (1j, -1 + 0j)):
        stops = [((complex(*end) / turn - corner) / way).real for end in ends]
        if not stops or max(stops) - min(stops) < 0.5:
            continue
        detailed = thinned(stops, view.scale)
        for offset, kept in zip(_CHAINS, dict.fromkeys([tuple(detailed), (min(stops), max(stops))]), strict=False):
            points = (turn * (corner + stop * way + outward * offset / view.scale) for stop in kept)
            shapes += dimension_chain([view.at(one.real, one.imag) for one in points], view.scale, labeller)
    return shapes


def _names(frame: Frame, storey: int, view: View, centre: Point) -> Iterator[Iterator[Label]]:
    runs = [run for run in frame.runs if run.storey == storey]
    for run in runs:
        crossings = [x for x, _ in _crossings(run, runs)]
        for stretch in run.stretches:
            stops = sorted([stretch.x0, stretch.x1, *(x for x in crossings if stretch.x0 < x < stretch.x1)])
            bays = sorted(pairwise(stops), key=lambda bay: round(bay[0] - bay[1], 3))[:4]
            name, thickness = shortened(stretch.wall.id, 220, 10), stretch.wall.thickness
            texts = joined([name, " (", number(thickness, 2), ")"], ""), name, shortened(name, 40, 10)
            yield _beside_line(view, run.plane, [sum(bay) / 2 for bay in bays], thickness, texts, centre)
    for span in (span for span in frame.spans if span.storey == storey):
        spots = [span.x0 + share * (span.x1 - span.x0) for share in (0.25, 0.75, 0.5)]
        yield _beside_line(view, span.plane, spots, span.thickness, (shortened(span.name, 120, 10),), centre)
    for post in (post for post in frame.posts if post.storey == storey):
        (x, y), gap = view.at(*post.point), post.radius * view.scale + 3
        name = shortened(post.column.id, 120, 10)
        yield (Label((x + gap, y + side * (gap + 4)), name, "start", size=10) for side in (1, -1))


def _beside_line(
    view: View, plane: Plane, spots: list[float], thickness: float, texts: tuple[Text, ...], centre: Point
) -> Iterator[Label]:
    outward = math.copysign(thickness / 2 + 8 / view.scale, -plane.across(centre))
    angle = 180 - plane.angle if plane.angle > 110 else -plane.angle
    for text in texts:
        for side in (outward, -outward):
            yield from (Label(view.at(*beside(plane, x, side)), text, angle=angle, size=10) for x in spots)


def _crossings(run: Run, runs: list[Run]) -> list[tuple[float, float]]:
    """Where other walls meet this one, and how thick they are."""
    across = ((run.plane.crossing(other.plane), other) for other in runs if abs(run.plane.sine(other.plane)) > 0.5)
    return [
        (x, other.thickness)
        for x, other in across
        if other.x0 - TOUCHING <= other.plane.along(run.plane.point(x)) <= other.x1 + TOUCHING
    ]


def beside(plane: Plane, x: float, offset: float) -> Point:
    px, py = plane.point(x)
    return px - offset * plane.direction[1], py + offset * plane.direction[0]


def strip(plane: Plane, x0: float, x1: float, thickness: float) -> list[Point]:
    """Anticlockwise."""
    return [beside(plane, x, side * thickness / 2) for x, side in ((x0, -1), (x1, -1), (x1, 1), (x0, 1))]


def _in_largest_room(deck: Deck, walls: shapely.MultiLineString) -> Point:
    rooms = deck.polygon.difference(walls.buffer(0.05))
    room = max(shapely.get_parts(rooms), key=lambda part: round(part.area, 3), default=deck.polygon)
    spot = room.representative_point()
    return spot.x, spot.y


def _span_arrows(view: View, deck: Deck, at: Point) -> list[Shape]:
    arrows = []
    for angle in (0.0, 90.0) if isinstance(deck.floor.span, str) else (deck.floor.span,):
        turn = cmath.rect(min(view.scale / 30, 1.0), -math.radians(angle))
        points = [complex(*at) + turn * corner for corner in (-12 + 5j, -20, 20, 12 - 5j)]
        arrows.append(Shape([(point.real, point.imag) for point in points], ACCENT, width=1.3, layer=Layer.FLOORS))
    return arrows
