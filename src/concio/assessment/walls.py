"""The walls that the storey criteria of Circolare C8.7.1.3.1 watch, and the drift of each."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from concio.mesh.frame import Frame
from concio.mesh.layout import Run

SIGNIFICANT_SHARE = 0.05  # of the storey's pier area in the wall's own direction


@dataclass(frozen=True)
class WatchedWalls:
    significant: tuple[Run, ...]
    piers: sparse.csr_array  # a row for each significant wall, with a 1 at each of its piers
    drifts: sparse.csr_array  # a row for each wall: from the freedoms to its storey drift
    can_fail_alone: bool  # rigid floors make a wall's failure show in the base shear

    @cached_property
    def pier_lists(self) -> list[np.ndarray]:
        return np.split(self.piers.indices, self.piers.indptr[1:-1])


def watched_walls(frame: Frame) -> WatchedWalls:
    rows = {run: row for row, run in enumerate(frame.runs)}
    shape = len(rows), len(frame.members)
    piers = [(rows[m.run], index, m) for index, m in enumerate(frame.members) if m.kind == "pier"]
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
        (sign * member.area / areas[row] / (member.run.z1 - member.run.z0), row, 3 * node.index)
        for row, _, member in piers
        for sign, node in ((-1, member.start), (1, member.end))
        if node is not None
    ]
    values, walls, freedoms = zip(*entries, strict=True)
    drifts = sparse.csr_array((values, (walls, freedoms)), (len(rows), frame.node_motion.shape[0])) @ frame.node_motion
    return WatchedWalls(tuple(frame.runs[row] for row in significant), membership[significant], drifts, not frame.rigid)
