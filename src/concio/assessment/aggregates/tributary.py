"""Shares the masses and thrusts among the walls that lie along a push, as floors with no stiffness would."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from concio.assessment.aggregates.points import Points, thrust_points, weight_points
from concio.mesh.bands import Band, Node
from concio.mesh.frame import Frame
from concio.mesh.layout import EXACT, Array, Run

_ALONG = math.sqrt(0.5) - 1e-3  # the cosine from which a wall lies along the push; one at 45° does both ways


@dataclass
class Shares:
    """By rigid zone: weight, weight times height, and thrust along the push."""

    zones: dict[Node, Array] = field(default_factory=lambda: defaultdict(lambda: np.zeros(3)))
    unheld: set[int] = field(default_factory=set)  # the storeys that have mass but no wall along the push


def lies_along(run: Run, unit: Array) -> bool:
    return bool(abs(unit @ run.plane.direction) >= _ALONG)


def tributary_shares(frame: Frame, unit: Array) -> Shares:
    levels = defaultdict[int, list[tuple[Points, Array]]](list)
    for points in weight_points(frame, unit):
        levels[points.level].append((points, np.outer(points.weight, (1.0, points.z, 0.0))))
    for points, way in thrust_points(frame):
        levels[points.level].append((points, np.outer(points.weight, (0.0, 0.0, float(unit @ way)))))
    shares, across, bands = Shares(), (-unit[1], unit[0]), {run: band for band in frame.bands for run in band.below}
    for level, listed in levels.items():
        runs = [run for run in frame.runs if run.storey == level and lies_along(run, unit)]
        places, values = np.vstack([one.position for one, _ in listed]), np.vstack([rows for _, rows in listed])
        if not runs:
            shares.unheld |= {level} if values[:, 0].sum() > EXACT else set()
            continue
        # A cross wall spans along itself, even if it is skew; all else spans square to the push.
        spans = [one.on if one.on and abs(unit @ one.on) < _ALONG else across for one, _ in listed]
        ways = np.repeat(np.array(spans), [len(rows) for _, rows in listed], axis=0)
        taken, xs = _lever_rule(runs, places, ways, frame.subject.building.analysis.snap_tolerance)
        for run, part, at in zip(runs, taken, xs, strict=True):
            _add(shares, bands[run], at[part > 0], (part[:, None] * values)[part > 0])
    return shares


def _lever_rule(runs: Sequence[Run], places: Array, ways: Array, tolerance: float) -> tuple[Array, Array]:
    """A row a wall: its share of each point, and where along it. The nearest wall on each side takes a point."""
    origins = np.array([run.plane.origin for run in runs])[:, None]
    cos, sin = np.array([run.plane.direction for run in runs]).T[:, :, None]
    starts, ends = np.array([(run.x0, run.x1) for run in runs]).T[:, :, None]
    dx, dy = np.moveaxis(places - origins, 2, 0)
    facing = cos * ways[:, 1] - sin * ways[:, 0]
    reach = (sin * dx - cos * dy) / np.where(abs(facing) > EXACT, facing, EXACT)
    xs = cos * (dx + reach * ways[:, 0]) + sin * (dy + reach * ways[:, 1])
    outside = np.maximum(starts - xs, xs - ends)
    met = outside <= tolerance
    weights = np.zeros(reach.shape)
    for side in (reach, -reach):
        distance = np.where(met & (side > -EXACT), np.maximum(side, EXACT**2), math.inf)
        nearest = distance <= distance.min(axis=0) + EXACT
        weights += nearest / nearest.sum(axis=0) / distance
    if (lost := ~met.any(axis=0)).any():
        axes = shapely.linestrings([run.ends for run in runs])
        distance = shapely.distance(np.reshape(axes, (-1, 1)), shapely.points(places[lost]))
        weights[:, lost] = distance <= distance.min(axis=0) + EXACT
    return weights / weights.sum(axis=0), xs


def _add(shares: Shares, band: Band, xs: Array, values: Array) -> None:
    edges = [x for node in band.nodes for x in (node.x0, node.x1)]
    for node, own in zip(band.nodes, np.repeat(np.eye(len(band.nodes)), 2, axis=1), strict=True):
        shares.zones[node] += np.interp(xs, edges, own) @ values
