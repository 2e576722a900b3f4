"""Refuses a frame in which something has nothing to stand on, or nothing to hold it sideways."""

from collections.abc import Iterator, Sequence

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from concio.mesh.bands import Band, Junction, Node
from concio.mesh.layout import TOUCHING
from concio.messages import Problem, say

Bearing = tuple[Node, float]  # a rigid zone, and a position along its plane


def bearings(junctions: Sequence[Junction], tolerance: float) -> Iterator[tuple[Bearing, Bearing]]:
    """The junctions that fall within a rigid zone of both walls, and not over an opening."""
    for junction in junctions:
        xs = [band.plane.along(junction.point) for band in (junction.one, junction.other)]
        one, other = junction.one.node_at(xs[0], tolerance), junction.other.node_at(xs[1], tolerance)
        if one and other:
            yield (one, xs[0]), (other, xs[1])


def hanging_problems(bands: Sequence[Band], joined: Sequence[tuple[Bearing, Bearing]]) -> Iterator[Problem]:
    """A wall with none under it must span between cross walls that are themselves supported."""
    hanging = [node for band in bands for node in band.nodes if not node.below]
    while hanging:
        held = []
        for node in hanging:
            xs = [
                x
                for pair in joined
                for (one, x), (other, _) in (pair, pair[::-1])
                if one is node and other not in hanging
            ]
            if xs and min(xs) + TOUCHING < node.x < max(xs) - TOUCHING:
                held.append(node)
        if not held:
            break
        hanging = [node for node in hanging if node not in held]
    for node in hanging:
        yield Problem(
            say("The wall stands on nothing: no wall is under it, and it does not span between two."),
            say("Move it over the wall below, or extend it to the cross walls that carry it."),
            node.above[0].run.stretches[0].path,
        )


def loose_freedom(stiffness: sparse.csr_array) -> int | None:
    """The freedom that moves most in a movement that nothing resists, if there is one."""
    diagonal = stiffness.diagonal()
    scale = sparse.diags_array(1 / np.sqrt(np.where(diagonal > 0, diagonal, 1.0)))
    scaled = sparse.csc_array(scale @ stiffness @ scale + 1e-14 * sparse.eye_array(len(diagonal)))
    factors = splu(scaled, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True})
    shape = factors.solve(np.random.default_rng(0).standard_normal(len(diagonal)))
    shape = factors.solve(shape / np.linalg.norm(shape))
    return int(np.argmax(abs(shape))) if np.linalg.norm(shape) > 1e13 else None
