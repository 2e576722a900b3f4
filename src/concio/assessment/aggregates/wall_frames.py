"""One wall of the building's frame as a planar frame of its own."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from scipy import sparse

from concio.codes.units import GRAVITY
from concio.mesh.bands import Band, Node
from concio.mesh.frame import Frame
from concio.mesh.layout import EXACT, Array, Run
from concio.mesh.members import Jamb, Panel
from concio.mesh.motion import Freedoms, NodeMotion, as_matrix, combine
from concio.mesh.stiffness import deformations
from concio.mesh.weights import Masses


def separate_walls(frame: Frame) -> list[tuple[Run, ...]]:
    """The walls of one plane that touch, along a storey or over the storeys, are one. One on a beam stands apart."""
    groups = {run: frozenset([run]) for run in frame.runs}
    for band in frame.bands:
        joined = frozenset[Run]().union(*(groups[run] for run in (*band.below, *band.above)))
        groups |= dict.fromkeys(joined, joined)
    return [tuple(run for run in frame.runs if run in group) for group in dict.fromkeys(groups.values())]


def bands_of(frame: Frame, runs: Sequence[Run]) -> list[Band]:
    return [band for band in frame.bands if any(run in runs for run in (*band.below, *band.above))]


def wall_frame(frame: Frame, runs: Sequence[Run], settled: Array, shares: Mapping[Node, Array], facing: float) -> Frame:
    """`settled` is the elastic movement of all nodes under gravity, and `facing` the wall's cosine with the push.

    The loads that hold the wall alone in that shape are those that it carries, the reactions of beams included.
    """
    bands, count = bands_of(frame, runs), frame.node_motion.shape[0] // 3
    kept = [
        index for index, member in enumerate(frame.members) if isinstance(member, Panel | Jamb) and member.run in runs
    ]
    members, stiffness = [frame.members[index] for index in kept], frame.member_stiffness[kept]
    freedoms = _freedoms(frame, bands, {m.start for m in members if m.kind in ("spandrel", "ring_beam")})
    for node in dict.fromkeys(member.start for member in members if member.start and member.founded):
        motion = freedoms.nodes[node] = NodeMotion({}, freedoms.new(0), freedoms.new(0))
        rows = frame.node_motion[[3 * node.index + 1, 3 * node.index + 2]]
        soil = np.sqrt((rows @ frame.linear_stiffness @ rows.T).diagonal()).tolist()
        freedoms.springs += [combine((root, form)) for root, form in zip(soil, motion[1:], strict=True)]
    dofs, by_index = len(freedoms.levels), {node.index: motion for node, motion in freedoms.nodes.items()}
    node_motion = as_matrix([form for index in range(count) for form in by_index.get(index, ({}, {}, {}))], dofs)
    strains, springs = deformations(members, count), as_matrix(freedoms.springs, dofs)
    linear, upright = sparse.csr_array(springs.T @ springs), np.tile([0.0, 1.0, 1.0], count)
    gravity = node_motion.T @ (upright * (strains.T @ (stiffness.ravel() * (strains @ settled))))
    gravity += linear @ (node_motion.T @ (upright * settled))

    zones = [(node, band.level) for band in bands for node in band.nodes]
    weight, moment, thrust = np.array([shares[node] for node, _ in zones]).T
    along, plane, heavy = node_motion[[3 * node.index for node, _ in zones]], runs[0].plane, weight > EXACT
    feet = [stretch for run in runs if run.founded for stretch in run.stretches]
    datum = np.average([foot.z0 for foot in feet], weights=[foot.x1 - foot.x0 for foot in feet])
    masses = Masses(
        weight[heavy] / GRAVITY,
        np.array([plane.point(node.x) for node, _ in zones])[heavy],
        np.maximum(moment[heavy] / weight[heavy] - datum, EXACT),
        np.array([level for _, level in zones])[heavy],
        *(sparse.csr_array(share * along[np.flatnonzero(heavy)]) for share in plane.direction),
    )
    return replace(
        frame,
        runs=tuple(runs),
        posts=(),
        spans=(),
        bands=tuple(bands),
        members=tuple(members),
        loads={run: frame.loads[run] for run in runs},
        planar=True,
        rigid=False,
        node_motion=node_motion,
        deformation=strains @ node_motion,
        member_stiffness=stiffness,
        linear_stiffness=linear,
        gravity=gravity + along.T @ thrust / facing,
        masses=masses,
        weight=max(float(weight.sum()), float(abs(gravity).sum())),
    )


def _freedoms(frame: Frame, bands: Sequence[Band], spanned: set[Node | None]) -> Freedoms:
    """Zones move together along the wall where a rigid floor holds them, or where no spandrel lies between them."""
    freedoms = Freedoms()
    for band in bands:
        rows = frame.node_motion[[3 * node.index for node in band.nodes]]
        unheld = abs(rows[1:] - rows[:-1]).sum(axis=1) > 0
        starts = [True, *(left in spanned and free for left, free in zip(band.nodes, unheld, strict=False))]
        along: dict[int, float] = {}
        for node, apart in zip(band.nodes, starts, strict=True):
            along = freedoms.new(band.level) if apart else along
            freedoms.nodes[node] = NodeMotion(along, freedoms.new(band.level), freedoms.new(band.level))
    return freedoms
