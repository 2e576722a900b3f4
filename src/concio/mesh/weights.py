"""The loads of the seismic combination, as forces on the freedoms and as masses."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from concio.codes.units import GRAVITY
from concio.mesh.bands import Band
from concio.mesh.connecting import Skeleton
from concio.mesh.layout import Array, Carrier, Post
from concio.mesh.level import Level
from concio.mesh.loads import LineLoad, RunLoads
from concio.mesh.lumping import moments, nodal_forces, weight_points
from concio.mesh.motion import Form, PlanMotion, as_matrix, component

Loads = Mapping[Carrier, RunLoads]


@dataclass(frozen=True, eq=False)
class Masses:
    """Point masses at the floor levels, with the matrices that give their movement from the degrees of freedom."""

    mass: Array
    position: Array
    height: Array  # the true one, above the mean level of the lowest storey's foundations
    level: NDArray[np.intp]
    x: sparse.csr_array
    y: sparse.csr_array


class Weight(NamedTuple):
    """It rises with its node, and with the node's rotation times a lever."""

    size: float
    upward: Form
    lever: float
    rotation: Form


def _carried(band: Band, loads: Loads) -> list[LineLoad]:
    tops = [load for carrier in ((band.span,) if band.span else band.below) for load in loads[carrier].top]
    return tops + [load for run in band.above for load in loads[run].foot]


def _rows(lines: list[LineLoad]) -> Array:
    return np.concatenate([line.carried for line in lines])


def _points(level: Level, band: Band, lines: list[LineLoad]) -> Iterator[tuple[float, float, PlanMotion]]:
    for node, weight, x in weight_points(band, _rows(lines), [x for x, _ in level.braces[band]]):
        yield weight, x, level.mass_motion(band, node, x)


def point_masses(skeleton: Skeleton, loads: Loads, columns: Mapping[Post, float], datum: float) -> Masses | None:
    """It may add freedoms, for a mass that nothing holds."""
    rows, motions = [], []
    for level in skeleton.levels:
        for band in level.bands:
            by_height: dict[float, list[LineLoad]] = defaultdict(list)
            for line in _carried(band, loads):
                by_height[line.height].append(line.as_mass)
            for height, lines in by_height.items():
                for weight, x, motion in _points(level, band, lines):
                    rows.append((weight, *band.plane.point(x), band.nodes[0].z + height, level.index))
                    motions.append(motion)
    for post, weight in columns.items():
        ends = [(skeleton.tops[post], post.z1, post.storey), (skeleton.feet[post], post.z0, post.storey - 1)]
        for joint, z, index in ends[: 1 if post.column.foundation else 2] if weight else ():
            rows.append((weight / 2, *post.point, z, index))
            motions.append(joint.plan)
    if not rows:
        return None
    table, dofs = np.array(rows), len(skeleton.freedoms.levels)
    along_x, along_y = (as_matrix([motion[axis] for motion in motions], dofs) for axis in (0, 1))
    heights = np.maximum(table[:, 3] - datum, 0.0)
    return Masses(table[:, 0] / GRAVITY, table[:, 1:3], heights, table[:, 4].astype(np.intp), along_x, along_y)


def gravity_forces(skeleton: Skeleton, loads: Loads, columns: Mapping[Post, float]) -> tuple[Array, list[Weight]]:
    """On the freedoms, and the weights among them. Thrusts take the path of the masses that they act on."""
    freedoms, forces, weights = skeleton.freedoms, list[tuple[float, Form]](), list[Weight]()
    for level in skeleton.levels:
        for band in level.bands:
            for node, force, x in nodal_forces(band, _rows(_carried(band, loads))):
                weights.append(Weight(force, freedoms.nodes[node].upward, x - node.x, freedoms.nodes[node].rotation))
            for carrier in (band.span,) if band.span else band.below:
                for line, way in loads[carrier].thrusts:
                    forces += [(force, component(motion, way)) for force, _, motion in _points(level, band, [line])]
    for run, node in skeleton.footings:
        totals, centres, _ = moments(_rows(loads[run].foot), np.array([node.x0, node.x1]))
        weights.append(Weight(float(totals[0]), freedoms.upward(node, float(centres[0])), 0.0, {}))
    for post, weight in columns.items():
        weights += [Weight(weight / 2, joints[post].upward, 0.0, {}) for joints in (skeleton.tops, skeleton.feet)]
    forces += [pair for one in weights for pair in ((-one.size, one.upward), (-one.size * one.lever, one.rotation))]
    sizes, forms = zip(*forces, strict=True)
    return np.asarray(as_matrix(forms, len(freedoms.levels)).T @ np.array(sizes)), weights
