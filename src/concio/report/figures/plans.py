"""The plan of a storey, as it was meshed."""

import math
from itertools import chain, pairwise, repeat

import numpy as np
import shapely

from concio.mesh.decks import Deck
from concio.mesh.frame import Frame
from concio.mesh.layout import TOUCHING, Plane, Run
from concio.messages import Message
from concio.report.figures.drawing import ACCENT, INK, PAPER, Drawing, Label, Point, Shape, View

_MARGIN, _WALL = 44, "#52606d"


def plan(frame: Frame, storey: int) -> Drawing:
    corners = [end for carrier in frame.loads for end in carrier.ends] + [post.point for post in frame.posts]
    corners += [corner for decks in frame.decks for deck in decks for corner in deck.floor.outline]
    (west, south), (east, north) = np.min(corners, axis=0).tolist(), np.max(corners, axis=0).tolist()
    view = View(west, north, min(660 / max(east - west, 1.0), 420 / max(north - south, 1.0), 45.0), _MARGIN)
    shapes: list[Shape] = []
    labels: list[Label] = []
    for deck in sorted(frame.decks[storey], key=lambda deck: -len(deck.polygon.interiors)):
        fill = "#dfe9f5" if deck.is_rigid else "#f7efdd" if deck.membrane else "#ececec"
        for ring, colour in zip(shapely.get_rings(deck.polygon), chain([fill], repeat(PAPER)), strict=False):
            shapes.append(Shape([view.at(x, y) for x, y in shapely.get_coordinates(ring).tolist()], "#b8c7d9", colour))
    runs = [run for run in frame.runs if run.storey == storey]
    openings: list[Shape] = []
    for run in runs:
        crossings = _crossings(run, runs)
        for stretch in run.stretches:
            thickness = stretch.wall.thickness
            # The axes end where they cross; the drawing fills the corner.
            x0, x1 = (
                end + sign * max((t / 2 for x, t in crossings if abs(x - end) < TOUCHING), default=0.0)
                for end, sign in ((stretch.x0, -1), (stretch.x1, 1))
            )
            shapes.append(Shape(_strip(view, run.plane, x0, x1, thickness), _WALL, _WALL, 0.5))
            openings += [
                Shape(_strip(view, run.plane, o.box.x0, o.box.x1, thickness), INK, PAPER, 0.5) for o in stretch.openings
            ]
            stops = sorted([stretch.x0, stretch.x1, *(x for x, _ in crossings if stretch.x0 < x < stretch.x1)])
            clear = max(pairwise(stops), key=lambda span: round(span[1] - span[0], 3))
            side = math.copysign(
                thickness / 2 + 8 / view.scale, -run.plane.across(((west + east) / 2, (south + north) / 2))
            )
            at = view.at(*_beside(run.plane, sum(clear) / 2, side))
            labels.append(Label(at, stretch.wall.id, angle=-_upright(run.plane.angle)))
    shapes += openings
    _draw_frames(frame, storey, view, shapes, labels)
    axes = shapely.MultiLineString([carrier.ends for carrier in frame.loads if carrier.storey == storey])
    floors = (deck for deck in frame.decks[storey] if deck.path[-2] == "floors")
    shapes += [shape for deck in floors for shape in _span_arrows(view, deck, axes)]
    right, bottom = view.at(east, south)
    metres = 5 if view.scale < 25 else 1
    bar = bottom + _MARGIN - 10
    shapes.append(Shape([(_MARGIN, bar), (_MARGIN + metres * view.scale, bar)], width=2.5))
    labels.append(
        Label((_MARGIN + metres * view.scale + 6, bar), Message("{metres} m", (("metres", metres),)), "start")
    )
    shapes.append(Shape([(8, bar - 20), (8, bar), (28, bar)], ACCENT))
    labels += [Label((34, bar), "x", colour=ACCENT), Label((8, bar - 28), "y", colour=ACCENT)]
    return Drawing(max(right + _MARGIN, 160), bottom + _MARGIN, shapes, labels)


def _draw_frames(frame: Frame, storey: int, view: View, shapes: list[Shape], labels: list[Label]) -> None:
    for span in (span for span in frame.spans if span.storey == storey):
        strip = _strip(view, span.plane, span.x0, span.x1, span.thickness)
        shapes.append(Shape([*strip, strip[0]], INK, width=0.8, dashed=True))
        at = _beside(span.plane, (3 * span.x0 + span.x1) / 4, span.thickness / 2 + 8 / view.scale)
        labels.append(Label(view.at(*at), span.name, angle=-_upright(span.plane.angle)))
    for column in (m for m in frame.members if m.kind == "column" and m.storey == storey):
        shapes.append(Shape(_strip(view, column.plane, column.box.x0, column.box.x1, column.thickness), INK, INK, 0.5))
    for post in (post for post in frame.posts if post.storey == storey):
        x, y = view.at(post.point[0] + post.radius, post.point[1] - post.radius)
        labels.append(Label((x + 2, y + 7), post.column.id, "start"))


def _crossings(run: Run, runs: list[Run]) -> list[tuple[float, float]]:
    """Where other walls meet this one, and how thick they are."""
    across = ((run.plane.crossing(other.plane), other) for other in runs if abs(run.plane.sine(other.plane)) > 0.5)
    return [
        (x, other.thickness)
        for x, other in across
        if other.x0 - TOUCHING <= other.plane.along(run.plane.point(x)) <= other.x1 + TOUCHING
    ]


def _upright(angle: float) -> float:
    return angle - 180 if angle > 110 else angle


def _beside(plane: Plane, x: float, offset: float) -> Point:
    px, py = plane.point(x)
    return px - offset * plane.direction[1], py + offset * plane.direction[0]


def _strip(view: View, plane: Plane, x0: float, x1: float, thickness: float) -> list[Point]:
    return [view.at(*_beside(plane, x, side * thickness / 2)) for x, side in ((x0, -1), (x1, -1), (x1, 1), (x0, 1))]


def _span_arrows(view: View, deck: Deck, walls: shapely.MultiLineString) -> list[Shape]:
    rooms = deck.polygon.difference(walls.buffer(0.05))
    room = max(shapely.get_parts(rooms), key=lambda part: round(part.area, 3), default=deck.polygon)
    spot = room.representative_point()
    x, y = view.at(spot.x, spot.y)
    arrows = []
    for angle in (0.0, 90.0) if isinstance(deck.floor.span, str) else (deck.floor.span,):
        turn = complex(math.cos(math.radians(angle)), -math.sin(math.radians(angle)))
        points = [complex(x, y) + turn * corner for corner in (-12 + 5j, -20, 20, 12 - 5j)]
        arrows.append(Shape([(point.real, point.imag) for point in points], ACCENT, width=1.3))
    return arrows
