"""Shear that passes from pier to pier, NTC §7.8.1.5.2. The resultant keeps its size and its line; axial forces stay."""

from collections import defaultdict
from collections.abc import Hashable
from itertools import combinations

import numpy as np

from concio.assessment.linear.behaviour import masonry_piers
from concio.assessment.linear.capacity import Mask, capacities, failing
from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.solver.capacities import FLEXURE, SHEAR, SLIDING

_ROUNDING = 1e-9


class Group:
    """Piers that may share their shear. Its methods take the forces of these piers alone."""

    def __init__(self, frame: Frame, members: list[int], laws: np.ndarray, lateral: Array) -> None:
        """`lateral` has the members' forces under the lateral forces of each axis."""
        self.members, self._laws = np.array(members), laws[members]
        self._shares = frame.subject.rules.linear.redistribution
        planes = [frame.members[index].plane for index in members]
        lines = list(dict.fromkeys(planes))
        self._on_line = np.array([[plane is line for line in lines] for plane in planes], dtype=float)
        self._directions = np.array([plane.direction for plane in planes])

        # A unit shear along each line, as force and torque, in as many terms as are independent.
        centre = lines[0].origin
        actions = np.array([(*line.direction, line.across(centre)) for line in lines])
        basis, sizes, _ = np.linalg.svd(actions, full_matrices=False)
        self._actions = basis[:, sizes > _ROUNDING * sizes[0]]
        self._faces = self._actions @ _normals(self._actions).T

        # Added shear bends a pier about the point of contraflexure that the lateral forces give it, kept within it.
        shear, start, length = lateral[:, members, 1], lateral[:, members, 2], self._laws["length"]
        lever = np.clip((start * shear).sum(axis=0) / np.maximum((shear**2).sum(axis=0), 1e-30), 0.0, length)
        lever = np.where(lever < 1e-6 * length, 0.0, np.where(lever > (1 - 1e-6) * length, length, lever))
        self._levers = np.column_stack([lever, length - lever])

    def _room(self, forces: Array) -> tuple[Array, Array]:
        """The least and the most change of shear that each pier bears and the code allows."""
        shear, (own, whole) = forces[..., 1], self._shares
        allowed = np.maximum(own * abs(shear), whole * abs(shear @ self._directions @ self._directions.T))
        unsheared = forces.copy()
        unsheared[..., 2:] -= shear[..., None] * self._levers
        strengths = capacities(self._laws, unsheared, self._levers)
        most = strengths[..., [SHEAR, SLIDING]].min(axis=-1)
        bent, levers = strengths[..., [FLEXURE]], np.maximum(self._levers, 1e-12)
        low = np.maximum(-most - shear, ((-bent - forces[..., 2:]) / levers).max(axis=-1))
        high = np.minimum(most - shear, ((bent - forces[..., 2:]) / levers).min(axis=-1))
        # The bound on sliding is cautious, and must not move a pier that passes as it is.
        fails = failing(self._laws, forces)
        empty = low > high
        low = np.where(fails, low, np.where(empty, 0.0, np.minimum(low, 0.0)))
        high = np.where(fails, high, np.where(empty, 0.0, np.maximum(high, 0.0)))
        crushed = (forces[..., 0] > self._laws["compression"]) | (-forces[..., 0] > self._laws["tension"])
        return np.maximum(low, -allowed), np.where(crushed, -2 * allowed - 1, np.minimum(high, allowed))

    def bears(self, forces: Array) -> Mask:
        """By combination. The resultants within reach form a zonotope, and zero must lie inside each of its faces."""
        low, high = self._room(forces)
        middle, half = (high + low) / 2 @ self._on_line, (high - low) / 2 @ self._on_line
        balanced = (abs(middle @ self._faces) <= half @ abs(self._faces) + _ROUNDING).all(axis=1)
        return np.asarray((low <= high).all(axis=1) & balanced)

    def redistributed(self, forces: Array) -> Array:
        """With the least shear moved. A combination that nothing saves is left as it is."""
        from scipy.optimize import linprog  # slow to import, and seldom needed

        (low, high), moved = self._room(forces), forces.copy()
        balance = (self._on_line @ self._actions).T
        for case in np.flatnonzero(self.bears(forces) & failing(self._laws, forces).any(axis=1)):
            bounds = np.maximum(np.hstack([(low[case], high[case]), (-high[case], -low[case])]), 0.0).T
            zeros = np.zeros(len(balance))
            found = linprog(np.ones(len(bounds)), A_eq=np.hstack([balance, -balance]), b_eq=zeros, bounds=bounds)
            if found.x is not None:
                change = np.clip(np.subtract(*np.split(found.x, 2)), low[case], high[case])
                moved[case, :, 1] += change
                moved[case, :, 2:] += change[:, None] * self._levers
        return moved


def _normals(actions: Array) -> Array:
    if actions.shape[1] == 1:
        return np.ones((1, 1))
    if actions.shape[1] == 2:
        return np.column_stack([actions[:, 1], -actions[:, 0]])
    first, second = np.array(list(combinations(range(len(actions)), 2))).T
    normals = np.cross(actions[first], actions[second])
    sizes = np.linalg.norm(normals, axis=1)
    return np.asarray(normals[sizes > _ROUNDING] / sizes[sizes > _ROUNDING, None])


def sharing_groups(frame: Frame, laws: np.ndarray, lateral: Array) -> list[Group]:
    """A storey if the floors are rigid, and otherwise a wall."""
    groups = defaultdict[Hashable, list[int]](list)
    for index, pier in masonry_piers(frame).items():
        groups[pier.storey if frame.rigid else pier.run].append(index)
    return [Group(frame, members, laws, lateral) for members in groups.values() if len(members) > 1]
