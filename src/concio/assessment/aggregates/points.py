"""The weights and thrusts of the seismic combination as points in plan, fine enough to be shared among walls."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from concio.mesh.decks import Deck
from concio.mesh.frame import Frame
from concio.mesh.layout import Array, Carrier, Point, Run
from concio.mesh.loads import LineLoad, weight_a_metre
from concio.mesh.lumping import moments

_ALONG_WALLS, _ON_FLOORS = 0.25, 1.0  # m between points


class Points(NamedTuple):
    weight: Array
    position: Array
    level: int  # the storey under them
    z: float
    on: Point | None  # the direction of the wall or beam that they lie on


def _cuts(start: float, end: float, step: float) -> Array:
    return np.linspace(start, end, max(math.ceil((end - start) / step - 1e-6), 1) + 1)


def _on_line(frame: Frame, carrier: Carrier, line: LineLoad, level: int) -> Points:
    weight, xs, _ = moments(line.carried, _cuts(carrier.x0, carrier.x1, _ALONG_WALLS))
    position = carrier.plane.origin + xs[:, None] * carrier.plane.direction
    return Points(weight, position, level, frame.subject.storeys[level].top + line.height, carrier.plane.direction)


def thrust_points(frame: Frame) -> Iterator[tuple[Points, Point]]:
    """Each with the direction in which it pushes."""
    for carrier, loads in frame.loads.items():
        yield from ((_on_line(frame, carrier, line, carrier.storey), way) for line, way in loads.thrusts)


def weight_points(frame: Frame, unit: Array) -> Iterator[Points]:
    """All that has mass. A floor is taken off the walls that carry it, and spread over its own area."""
    storeys, carried = frame.subject.storeys, defaultdict[Deck | None, float](float)
    for carrier, loads in frame.loads.items():
        yield from (_on_line(frame, carrier, line.as_mass, carrier.storey) for line in loads.top if not line.deck)
        for line in loads.top:
            carried[line.deck] += line.extent * line.seismic.combine(
                line.g1, line.g2, line.mass_share * line.q, line.category
            )
        if isinstance(carrier, Run) and not carrier.founded:
            yield from (_on_line(frame, carrier, line, carrier.storey - 1) for line in loads.foot)
    for post in frame.posts:
        half = np.array([weight_a_metre(post.column, frame.materials) * (post.z1 - post.z0) / 2])
        yield Points(half, np.array([post.point]), post.storey, post.z1, None)
        if not post.column.foundation:
            yield Points(half, np.array([post.point]), post.storey - 1, post.z0, None)
    for level, decks in enumerate(frame.decks):
        carriers = [carrier for carrier in frame.loads if carrier.storey == level]
        for deck in decks:
            areas, centres = _cells(deck, carriers, unit)
            weight = carried[deck] * areas / areas.sum()
            yield Points(weight, centres, level, storeys[level].top + deck.mass_height, None)


def _cells(deck: Deck, carriers: Sequence[Carrier], unit: Array) -> tuple[Array, Array]:
    """Their areas and centres. They lie along and across the push, and are cut where a wall ends."""
    turn = np.array([unit, (-unit[1], unit[0])])
    shape = shapely.transform(deck.polygon, lambda corners: corners @ turn.T)
    ends, bounds = np.array([end for one in carriers for end in one.ends]) @ turn.T, np.reshape(shape.bounds, (2, 2))
    xs, ys = (
        np.unique(np.append(_cuts(low, high, _ON_FLOORS), ends[:, axis].clip(low, high)).round(6))
        for axis, (low, high) in enumerate(bounds.T.tolist())
    )
    cells = shapely.intersection(shapely.box(xs[:-1, None], ys[:-1], xs[1:, None], ys[1:]).ravel(), shape)
    cells = cells[shapely.area(cells) > 0]
    return shapely.area(cells), shapely.get_coordinates(shapely.centroid(cells)) @ turn
