"""The freedoms of given nodes: only those that something resists, and that are not fixed."""

import math
from collections import defaultdict
from functools import cached_property

import numpy as np

from concio.building.given import Given, GivenBeam, GivenNode, GivenPanel
from concio.mesh.layout import Array, Plane, Point
from concio.mesh.motion import Form, NodeMotion, PlanMotion, combine, component

_RESISTED = 1e-3  # walls within two degrees of each other hold a node in one direction only
_SAME_LEVEL = 3.0  # the weight of a difference in height, against one in plan


class Joints:
    def __init__(self, given: Given) -> None:
        self.planes = {one.id: Plane(one.origin, _direction(one.angle)) for one in given.walls}
        self.nodes = {one.id: one for one in given.nodes}
        self.points = {one.id: one.at or self.planes[one.wall or ""].point(one.x) for one in given.nodes}
        self.owners: list[str] = []  # the node of each freedom
        self._ways: dict[str, list[Point]] = defaultdict(list)
        members: list[GivenPanel | GivenBeam] = [*given.panels, *given.beams]
        for member in members:
            for name in member.nodes:
                self._ways[name].append(self.planes[member.wall].direction)
        self._floored = {name for floor in given.floors for name in floor.nodes}
        self._own: dict[str, PlanMotion] = {}
        self._unheld: dict[str, list[Point]] = {}  # the directions in which neither a member nor the ground holds it
        self.upward: dict[str, Form] = {}
        self._turning: dict[str, PlanMotion] = {}  # the slopes along x and along y
        for node in given.nodes:
            self._add(node)

    def _add(self, node: GivenNode) -> None:
        ways, fixed = self._ways[node.id], node.fixed
        self.upward[node.id] = self._new(node) if ways and "z" not in fixed else {}
        if node.wall:
            plane = self.planes[node.wall]
            self._own[node.id] = self._spread(node, [plane.direction] if ways and "u" not in fixed else [])
            self._turning[node.id] = self._spread(node, [plane.direction] if ways and "r" not in fixed else [])
            self._unheld[node.id] = [] if "u" in fixed else [plane.normal] + ([] if ways else [plane.direction])
            return
        axes: list[Point] = [(1.0, 0.0), (0.0, 1.0)]
        free = [axis for axis, name in zip(axes, "xy", strict=True) if name not in fixed]
        held, self._unheld[node.id] = _resisted(free, axes if node.id in self._floored else ways)
        self._own[node.id] = self._spread(node, held)
        free = [axis for axis, name in zip(axes, ("ry", "rx"), strict=True) if name not in fixed]
        self._turning[node.id] = self._spread(node, _resisted(free, ways)[0])

    def _new(self, node: GivenNode) -> Form:
        self.owners.append(node.id)
        return {len(self.owners) - 1: 1.0}

    def _spread(self, node: GivenNode, ways: list[Point]) -> PlanMotion:
        forms = [self._new(node) for _ in ways]
        x, y = (combine(*((way[axis], form) for way, form in zip(ways, forms, strict=True))) for axis in (0, 1))
        return x, y

    def in_wall(self, name: str, plane: Plane) -> NodeMotion:
        along, turning = (component(one[name], plane.direction) for one in (self._own, self._turning))
        return NodeMotion(along, self.upward[name], turning)

    def rise(self, name: str, offset: Point) -> Form:
        return combine((1.0, self.upward[name]), (1.0, component(self._turning[name], offset)))

    def is_carried(self, name: str) -> bool:
        return bool(self._ways[name]) or "z" in self.nodes[name].fixed

    def in_plan(self, name: str) -> PlanMotion:
        """Where nothing holds it, it follows the nodes that it leans on, or else the nearest one that is held."""
        own, shares = self._own[name], self.nodes[name].leans_on
        if not self._unheld[name]:
            return own
        shares = shares if any(shares.values()) else self._nearest(name)
        terms = [
            (way, share / sum(shares.values()), component(self._own[other], way))
            for way in self._unheld[name]
            for other, share in shares.items()
        ]
        x, y = (
            combine((1.0, own[axis]), *((way[axis] * share, form) for way, share, form in terms)) for axis in (0, 1)
        )
        return x, y

    @cached_property
    def _held(self) -> tuple[list[str], Array]:
        names = [name for name, ways in self._unheld.items() if not ways and not self.nodes[name].wall]
        return names, np.array([self._place(name) for name in names])

    def _place(self, name: str) -> tuple[float, float, float]:
        return *self.points[name], _SAME_LEVEL * self.nodes[name].z

    def _nearest(self, name: str) -> dict[str, float]:
        names, places = self._held
        return {names[int(np.argmin(((places - self._place(name)) ** 2).sum(axis=1)))]: 1.0} if names else {}


def _direction(angle: float) -> Point:
    return round(math.cos(math.radians(angle)), 15), round(math.sin(math.radians(angle)), 15)


def _resisted(free: list[Point], ways: list[Point]) -> tuple[list[Point], list[Point]]:
    """The directions within the free axes that the ways resist, and those that they do not."""
    if not (free and ways):
        return [], free
    cosines = np.array(list(dict.fromkeys(ways))) @ np.transpose(free)
    values, vectors = np.linalg.eigh(cosines.T @ cosines)
    if values[0] > _RESISTED:
        return free, []
    found = [(x, y) for x, y in (vectors.T @ free).tolist()]
    cut = int((values <= _RESISTED).sum())
    return found[cut:], found[:cut]
