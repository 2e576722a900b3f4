"""Where the corners of the tiles go as the frame deforms."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
from scipy import sparse

from concio.assessment.swayed import Plan, as_rigid, interpolation, swayed_runs
from concio.mesh.bands import Node
from concio.mesh.frame import Frame
from concio.mesh.layout import Array, Plane, Run
from concio.mesh.members import Member, Panel
from concio.report.scene.tiles import Tile

_Hold = tuple[float, Node | None, float]  # a share of the movement of a node's point at some x


def displacements(frame: Frame, tiles: Sequence[Tile], movements: Array) -> Array:
    """By state, corner and axis, from a row of freedoms for each state."""
    levels, (along, upward) = _Levels(frame, movements.T), _in_plane(frame, tiles, movements.T)
    plan = np.zeros(along.shape, complex)
    groups: dict[tuple[Plane | None, int, bool], list[int]] = defaultdict(list)
    for position, tile in enumerate(tiles):
        groups[tile.plane, tile.storey, tile.run is not None and tile.run.founded].append(position)
    for (plane, storey, founded), positions in groups.items():
        rows = (4 * np.array(positions)[:, None] + np.arange(4)).ravel()
        corners = np.array([tiles[position].corners for position in positions]).reshape(-1, 2)
        if plane is None:
            plan[rows] = levels.of_floor(storey, corners @ (1, 1j))
            continue
        level = frame.subject.storeys[storey]
        rise = np.clip((corners[:, 1:] - level.base) / level.height, 0, 1)
        across = rise * levels.across(storey, plane, corners[:, 0])
        if storey and not founded:
            across += (1 - rise) * levels.across(storey - 1, plane, corners[:, 0])
        plan[rows] = complex(*plane.direction) * (along[rows] + 1j * across)
    return np.stack([plan.real.T, plan.imag.T, upward.T], axis=-1)


class _Levels:
    def __init__(self, frame: Frame, movements: Array) -> None:
        storeys = range(len(frame.subject.storeys))
        self._rigid = [as_rigid(frame, movements, storey) for storey in storeys]
        self._runs = [swayed_runs(frame, movements, storey) for storey in storeys]

    def across(self, storey: int, plane: Plane, xs: Array) -> Array:
        way = complex(*plane.direction)
        tops = sorted((top for run, top in self._runs[storey].items() if run.plane is plane), key=lambda top: top[0])
        if not tops:
            return (self._rigid[storey](complex(*plane.origin) + way * xs) / way).imag
        known = [x for places, _ in tops for x in places]
        shifts: Plan = np.concatenate([shifts for _, shifts in tops])
        return interpolation(xs.tolist(), known) @ (shifts / way).imag

    def of_floor(self, storey: int, points: Plan) -> Plan:
        """A flexible floor departs from the rigid fit as the nearest wall does."""
        rigid, runs = self._rigid[storey], self._runs[storey]
        if not runs:
            return rigid(points)
        known = np.array([complex(*run.plane.point(x)) for run, (xs, _) in runs.items() for x in xs])
        departures = np.concatenate([shifts for _, shifts in runs.values()]) - rigid(known)
        return np.asarray(rigid(points) + departures[abs(points[:, None] - known).argmin(axis=1)])


def _in_plane(frame: Frame, tiles: Sequence[Tile], movements: Array) -> tuple[Array, Array]:
    """Along each tile's plane, and upward."""
    piers: dict[Run, list[Member]] = defaultdict(list)
    for member in sorted(frame.members, key=lambda member: member.box.x0):
        if isinstance(member, Panel) and member.kind == "pier":
            piers[member.run].append(member)
    terms = []
    for position, tile in enumerate(tiles):
        for row, (x, z) in enumerate(tile.corners if tile.plane else (), start=4 * position):
            holds = _on_piers(piers[tile.run], tile, x, z) if tile.run else _on_ends(frame.members[tile.member], x, z)
            for share, node, at in holds:
                if node and share:
                    first = 3 * node.index
                    terms += [(share, 2 * row, first), (-share * (z - node.z), 2 * row, first + 2)]
                    terms += [(share, 2 * row + 1, first + 1), (share * (at - node.x), 2 * row + 1, first + 2)]
    values, rows, columns = zip(*terms, strict=True)
    operator = sparse.csr_array((values, (rows, columns)), shape=(8 * len(tiles), frame.node_motion.shape[0]))
    moved = operator @ (frame.node_motion @ movements)
    return moved[::2], moved[1::2]


def _share(value: float, low: float, high: float) -> float:
    return min(max((value - low) / (high - low), 0.0), 1.0) if high > low else 1.0


def _on_ends(member: Member, x: float, z: float) -> Iterator[_Hold]:
    share = _share(z, *member.box[2:]) if member.upright else _share(x, *member.box[:2])
    yield from ((1 - share, member.start, x), (share, member.end, x))


def _on_piers(piers: Sequence[Member], tile: Tile, x: float, z: float) -> Iterator[_Hold]:
    """Over and under an opening, the masonry spans between the piers at its sides."""
    if not piers:
        return
    after, rise = bisect_right(piers, x, key=lambda pier: pier.box.x0), _share(z, *tile.rises)
    left, right = piers[max(after - 1, 0)], piers[min(after, len(piers) - 1)]
    lever = _share(x, left.box.x1, right.box.x0)
    for pier, share in ((left, 1 - lever), (right, lever)):
        at = x if left is right else min(max(x, pier.box.x0), pier.box.x1)
        yield from ((share * (1 - rise), pier.start, at), (share * rise, pier.end, at))
