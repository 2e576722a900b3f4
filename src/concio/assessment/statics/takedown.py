"""The vertical loads on each pier, by tributary length from the roof down, for each kind of load apart."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from concio.assessment.statics.walling import Walling
from concio.assessment.study import Study
from concio.mesh.decks import Deck
from concio.mesh.layout import EXACT, Array, Plane, Run
from concio.mesh.loads import LineLoad
from concio.mesh.lumping import nodal_forces
from concio.mesh.members import Panel

# Where a load comes from: the walls above and the line loads, the floors on each side, and the wall's own two halves.
ABOVE, LEFT, RIGHT, UPPER, LOWER = range(5)


class Burden(NamedTuple):
    """The last axis is the kind of load: G1, G2, then each category."""

    force: Array  # by place
    along: Array  # by place: the moment about the pier's axis, in its plane
    across: Array  # by place: the moment about the pier's middle plane, positive to the left
    reach: float  # the length of wall that leans on the pier


def categories_in(study: Study) -> list[str]:
    return sorted({line.category for loads in study.frame.loads.values() for line in loads.top if line.q})


def _kinds(line: LineLoad, categories: Sequence[str]) -> list[float]:
    return [line.g1, line.g2, *(line.q * (line.category == name) for name in categories)]


def take_down(storeys: Sequence[Walling], categories: Sequence[str]) -> dict[Panel, Burden]:
    """It follows each plane alone: what beams and cross walls bring is left to `frame_forces`."""
    burdens: dict[Panel, Burden] = {}
    standing: dict[Plane, list[Panel]] = {}
    for storey in reversed(storeys):
        over, standing = standing, defaultdict(list)
        lines = np.array([one.ends for one in storey.frame.loads if one.storey == storey.index])
        for run, piers in storey.piers.items():
            above = {pier: burdens[pier] for pier in over.get(run.plane, ())}
            burdens |= zip(piers, _run_burdens(storey, run, above, lines, categories), strict=True)
            standing[run.plane] += [] if run.founded else piers
    return burdens


def _run_burdens(
    storey: Walling, run: Run, above: dict[Panel, Burden], carriers: Array, categories: Sequence[str]
) -> list[Burden]:
    piers, loads = storey.piers[run], storey.frame.loads[run]
    edges = [run.x0, *((left.box.x1 + right.box.x0) / 2 for left, right in pairwise(piers)), run.x1]
    cuts = np.array([[*edge, *pier.box[:2]] for pier, edge in zip(piers, pairwise(edges), strict=True)])
    force, along, across = np.zeros((3, len(piers), LOWER + 1, 2 + len(categories)))
    middles = cuts[:, 2:].mean(axis=1)

    lines = [*loads.foot, *loads.top]
    starts = np.cumsum([0, *(len(line.shape) for line in lines[:-1])])
    parts = np.add.reduceat(_resultants(np.concatenate([line.shape for line in lines]), cuts), starts, axis=2)
    thickness = np.array([pier.thickness for pier in piers])
    for position, line in enumerate(lines):
        size, moment, whole_moment = parts[:, :, position]
        shares: dict[int, Array | float] = {ABOVE: 1.0}
        bearing = thickness
        if line.deck:
            centres, floor = middles + whole_moment / np.maximum(size, EXACT), line.deck.floor
            left = _left_share(line.deck, run, centres, carriers, storey.tolerance)
            shares = {LEFT: left, RIGHT: 1 - left}
            bearing = thickness if floor.bearing is None or floor.vault else np.minimum(thickness, floor.bearing)
        elif line.masonry and line.height == 0:
            shares = {LOWER if position < len(loads.foot) else UPPER: 1.0}
        elif line.side:
            shares = {LEFT if line.side > 0 else RIGHT: 1.0}
        kinds = np.array(_kinds(line, categories))
        for place, share in shares.items():
            force[:, place] += (size * share)[:, None] * kinds
            along[:, place] += (moment * share)[:, None] * kinds
            if place in (LEFT, RIGHT):
                # A floor presses on its bearing as a triangle, hardest at the wall's face.
                lever = (thickness / 2 - bearing / 3) * (1 if place == LEFT else -1)
                across[:, place] += (size * share * lever)[:, None] * kinds

    if above:
        # Each upper pier bears linearly over its length: an even part, and a part that is only a moment.
        even = np.array([(*pier.box[:2], 1 / pier.depth, 1 / pier.depth) for pier in above])
        tilted = np.column_stack([even[:, :2], -6 * even[:, 2] ** 2, 6 * even[:, 2] ** 2])
        sizes = np.array(
            [one.force.sum(axis=0) for one in above.values()] + [one.along.sum(axis=0) for one in above.values()]
        )
        size, moment, _ = _resultants(np.concatenate([even, tilted]), cuts)
        offsets = np.array([_offset(pier, np.clip(middles, *pier.box[:2])) for pier in above]).T
        offsets -= np.array([_offset(pier, middle) for pier, middle in zip(piers, middles, strict=True)])[:, None]
        force[:, ABOVE] += size @ sizes
        along[:, ABOVE] += moment @ sizes
        across[:, ABOVE] += (size * np.tile(offsets, 2)) @ sizes
    return [Burden(*row) for row in zip(force, along, across, np.diff(edges).tolist(), strict=True)]


def _resultants(rows: Array, cuts: Array) -> Array:
    """By pier and row: the force over its reach, the moment of what lies on the pier itself, and that of all.

    What a lintel brings in from the side acts on the pier's axis, as in the frame.
    """
    x0, x1, q0, q1 = rows.T
    start, end = (np.clip(cuts.T[side::2, :, None], x0, x1) for side in (0, 1))
    slope, width, centre = (q1 - q0) / np.maximum(x1 - x0, EXACT**2), end - start, (start + end) / 2
    force = (q0 + slope * (centre - x0)) * width
    moment = force * (centre - cuts[:, 2:].mean(axis=1, keepdims=True)) + slope * width**3 / 12
    return np.array([force[0], moment[1], moment[0]])


def _offset(pier: Panel, x: Array) -> Array:
    """Of the wall's axis as typed, to the left of its plane."""
    plane, wall = pier.plane, pier.wall
    start, end = plane.across(wall.start), plane.across(wall.end)
    return start + (end - start) * (x - plane.along(wall.start)) / (plane.along(wall.end) - plane.along(wall.start))


def _left_share(deck: Deck, run: Run, xs: Array, carriers: Array, tolerance: float) -> Array:
    """Of a floor's reaction at some places: half of the span on each side, or the whole of an overhang."""
    plane, clear = run.plane, run.thickness / 2 + tolerance
    way = normal = np.array(plane.normal)
    if not isinstance(deck.floor.span, str):
        joists = np.array([math.cos(math.radians(deck.floor.span)), math.sin(math.radians(deck.floor.span))])
        way = joists / (joists @ normal) if abs(joists @ normal) > 0.2 else normal
    points = plane.origin + xs[:, None] * plane.direction
    segments = np.concatenate([carriers, deck.edges])
    # In these coordinates the joists run along v, which is the distance from the wall.
    u, v = np.moveaxis((segments - plane.origin) @ np.linalg.inv(np.array([plane.direction, way])), 2, 0)
    run_of = u[:, 1] - u[:, 0]
    at = (xs[:, None] - u[:, 0]) / np.where(abs(run_of) > EXACT, run_of, np.nan)
    hits = np.where(abs(at - 0.5) <= 0.5 + EXACT, v[:, 0] + at * (v[:, 1] - v[:, 0]), 0.0)
    widths = []
    for side in (1, -1):
        ahead = np.where(side * hits > clear, side * hits, np.inf)
        support, edge = ahead[:, : len(carriers)].min(axis=1), ahead[:, len(carriers) :].min(axis=1)
        there = shapely.intersects_xy(deck.polygon, *(points + side * clear * way).T) & np.isfinite(edge)
        widths.append(np.where(there, np.where(support <= edge + clear, support / 2, edge), 0.0))
    total = widths[0] + widths[1]
    centre = deck.polygon.centroid
    return np.where(total > 0, widths[0] / np.maximum(total, EXACT), float(plane.across((centre.x, centre.y)) > 0))


def frame_forces(study: Study, categories: Sequence[str]) -> Array:
    """The elastic frame's axial force in each member, by kind of load."""
    frame = study.frame
    nodal = np.zeros((frame.node_motion.shape[0], 1 + len(categories)))
    for band in frame.bands:
        lines = [line for one in ((band.span,) if band.span else band.below) for line in frame.loads[one].top]
        for kind, sizes in enumerate(list(zip(*(_kinds(line, categories) for line in lines), strict=True))[1:]):
            rows = [line.shape * (1, 1, size, size) for line, size in zip(lines, sizes, strict=True) if size]
            for node, force, x in nodal_forces(band, np.concatenate(rows)) if rows else ():
                nodal[3 * node.index + 1, kind] -= force
                nodal[3 * node.index + 2, kind] -= force * (x - node.x)
    others = frame.node_motion.T @ nodal
    # G1 is what they leave of the seismic combination, so it has the columns' weight and the thrusts too.
    seismic = frame.subject.rules.loads.seismic
    own = frame.gravity - others @ [1.0, *(seismic.combine(0, 0, 1, name) for name in categories)]
    movement = study.system.elastic_response(np.column_stack([own, others]))
    return np.asarray(frame.member_stiffness[:, :1] * (frame.deformation @ movement)[::3])
