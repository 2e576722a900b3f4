"""The walls that the storey criteria of Circolare C8.7.1.3.1 watch, and the drift of each."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from concio.mesh.frame import Frame
from concio.mesh.layout import Run
from concio.mesh.members import Panel

SIGNIFICANT_SHARE = 0.05  # of the storey's pier area in the wall's own direction


@dataclass(frozen=True)
class WatchedWalls:
    significant: tuple[Run, ...]
    piers: sparse.csr_array  # a row for each significant wall, with a 1 at each of its piers
    drifts: sparse.csr_array  # a row for each wall and column: from the freedoms to its storey drift
    names: tuple[tuple[int, str], ...]  # the storey and the id of each of those rows
    can_fail_alone: bool  # rigid floors make a wall's failure show in the base shear


def watched_walls(frame: Frame) -> WatchedWalls:
    rows = {run: row for row, run in enumerate(frame.runs)}
    shape = len(rows), len(frame.members)
    piers = [(rows[m.run], index, m) for index, m in enumerate(frame.members) if isinstance(m, Panel) and m.upright]
    places = [row for row, _, _ in piers], [index for _, index, _ in piers]
    membership = sparse.csr_array((np.ones(len(piers)), places), shape)
    areas = membership @ np.array([member.area for member in frame.members])

    directions = np.array([run.plane.direction for run in frame.runs])
    storeys = np.array([run.storey for run in frame.runs])
    significant = []
    for row, run in enumerate(frame.runs):
        alongside = (areas * (directions @ run.plane.direction) ** 2)[storeys == run.storey]
        # The second test keeps a long row of equal walls from being insignificant one by one.
        if areas[row] >= min(SIGNIFICANT_SHARE * alongside.sum(), alongside.max() / 2):
            significant.append(row)

    entries = [
        (sign * member.area / areas[row] / member.storey_height, row, 3 * node.index)
        for row, _, member in piers
        for sign, node in ((-1, member.start), (1, member.end))
        if node is not None
    ]
    columns = [member for member in frame.members if member.kind == "column"]
    entries += [
        (sign / column.length, row, 3 * node.index)
        for row, column in enumerate(columns, start=len(rows))
        for sign, node in ((-1, column.start), (1, column.end))
        if node is not None
    ]
    values, gauges, freedoms = zip(*entries, strict=True)
    size = len(rows) + len(columns), frame.node_motion.shape[0]
    drifts = sparse.csr_array((values, (gauges, freedoms)), size) @ frame.node_motion
    watched = tuple(frame.runs[row] for row in significant)
    names = (*((run.storey, run.name) for run in frame.runs), *((one.storey, one.name) for one in columns))
    return WatchedWalls(watched, membership[significant], drifts, names, not frame.rigid)
