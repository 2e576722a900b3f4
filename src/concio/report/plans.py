"""The plan of a storey, as it was meshed."""

import math
from itertools import pairwise

import numpy as np
import shapely

from concio.mesh.frame import Frame
from concio.mesh.layout import TOUCHING, Plane, Run
from concio.mesh.snapping import Deck
from concio.messages import Message
from concio.report.drawing import ACCENT, INK, PAPER, Drawing, Label, Point, Shape, View

_MARGIN, _WALL = 44, "#52606d"


def plan(frame: Frame, storey: int) -> Drawing:
    corners = [end for run in frame.runs for end in run.ends]
    corners += [corner for decks in frame.decks for deck in decks for corner in deck.floor.outline]
    (west, south), (east, north) = np.min(corners, axis=0).tolist(), np.max(corners, axis=0).tolist()
    view = View(west, north, min(660 / max(east - west, 1.0), 420 / max(north - south, 1.0), 45.0), _MARGIN)
    shapes: list[Shape] = []
    labels: list[Label] = []
    for deck in frame.decks[storey]:
        outline = [view.at(x, y) for x, y in shapely.get_coordinates(deck.polygon).tolist()]
        shapes.append(Shape(outline, "#b8c7d9", "#dfe9f5" if deck.floor.diaphragm == "rigid" else "#f7efdd"))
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
                Shape(_strip(view, run.plane, o.x0, o.x1, thickness), INK, PAPER, 0.5) for o in stretch.openings
            ]
            stops = sorted([stretch.x0, stretch.x1, *(x for x, _ in crossings if stretch.x0 < x < stretch.x1)])
            clear = max(pairwise(stops), key=lambda span: round(span[1] - span[0], 3))
            side = math.copysign(
                thickness / 2 + 8 / view.scale, -run.plane.across(((west + east) / 2, (south + north) / 2))
            )
            at = view.at(*_beside(run.plane, sum(clear) / 2, side))
            labels.append(Label(at, stretch.wall.id, angle=-_upright(run.plane.angle)))
    shapes += openings
    axes = shapely.MultiLineString([run.ends for run in runs])
    shapes += [shape for deck in frame.decks[storey] for shape in _span_arrows(view, deck, axes)]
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
