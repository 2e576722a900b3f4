"""What the criteria measure of each storey, along the walls' own two directions."""

import cmath
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from concio.assessment.conformity.ledger import Place
from concio.assessment.statics.walling import Walling, filled, wallings
from concio.assessment.study import Study
from concio.codes.loads import Combination
from concio.codes.units import MPA
from concio.mesh.layout import Array, Run
from concio.mesh.loads import weight_a_metre
from concio.mesh.members import Bar, Member
from concio.messages import say
from concio.solver.law import NONE
from concio.solver.strength import diagonal_shear, rocking_moment, sliding_shear, stepped_shear


class Plan:
    """Its shapes are turned, so that X and Y are their coordinates."""

    def __init__(self, study: Study, walling: Walling, turn: Array, origin: Array) -> None:
        self.frame, self.walling, self.turn, self.origin = study.frame, walling, turn, origin
        frame, self.index, self.place = study.frame, walling.index, Place(walling.name)
        self.axes = (0,) if frame.planar else (0, 1)
        self.posts = [post for post in frame.posts if post.storey == self.index]
        pinned = {post.column.id for post in self.posts if not post.fixed}
        numbers = [k for k, member in enumerate(frame.members) if member.upright and member.storey == self.index]
        self.members: list[Member] = [frame.members[k] for k in numbers]
        self.axial, self._laws = study.settlement.rest.states["axial"][numbers], study.system.kernel.laws[numbers]
        self._resists = np.array([not (isinstance(one, Bar) and one.name in pinned) for one in self.members])
        self.directions = np.array([member.plane.direction for member in self.members]) @ turn
        # In MN/m, with both ends fixed.
        self.stiffness = self._resists * frame.member_stiffness[numbers, 1] / self._laws["length"] ** 2 / MPA

    def along(self, axis: int) -> Place:
        return self.place._replace(detail=say("along {axis}", axis="XY"[axis]))

    def turned(self, points: Any) -> Array:
        return np.asarray((points - self.origin) @ self.turn)

    def resolved(self, values: Any) -> Array:
        """The sum along X and along Y of something that each member has in its own plane."""
        return np.asarray(values @ self.directions**2)

    @cached_property
    def covered(self) -> BaseGeometry:
        """To the walls' outer faces, without eaves, balconies and courtyards."""
        beams = [shapely.LineString(span.ends) for span in self.frame.spans if span.storey == self.index]
        skeleton = shapely.union_all([self.walling.body, *shapely.buffer(beams, 0.05, cap_style="square")])
        floors = self.walling.roofed.intersection(skeleton.convex_hull)
        return shapely.transform(skeleton.union(floors).buffer(0), self.turned)

    @cached_property
    def outline(self) -> BaseGeometry:
        return filled(self.covered)

    @cached_property
    def size(self) -> Array:
        return np.asarray(np.diff(shapely.bounds(self.covered).reshape(2, 2), axis=0)[0])

    @cached_property
    def _loads(self) -> dict[str, Array]:
        """G1, G2 and Q by category."""
        totals = {"A": np.zeros(3)}
        totals["A"][0] = sum(weight_a_metre(p.column, self.frame.materials) * (p.z1 - p.z0) for p in self.posts)
        for carrier, loads in self.frame.loads.items():
            for line in (*loads.top, *loads.foot) if carrier.storey == self.index else ():
                totals[line.category] = totals.get(line.category, 0.0) + line.extent * np.array(line[1:4])
        return totals

    def weight(self, combination: Combination | None = None) -> float:
        """Of its walls, whole, and of the floors that cover it; by default in the seismic combination."""
        combination = combination or self.frame.subject.rules.loads.seismic
        return float(sum(combination.combine(g1, g2, q, name) for name, (g1, g2, q) in self._loads.items()))

    @property
    def strength(self) -> Array:
        """Along X and Y, with every pier fixed at both ends under its gravity force."""
        return self.resolved(self._resists * list(map(_shear_strength, self._laws, self.axial.tolist())))

    def unmatched(self, run: Run, others: Iterable[Run]) -> list[tuple[float, float]]:
        """The stretches of a wall along which none of the others lies, bar what a corner accounts for."""
        gaps, start = [], run.x0
        for x0, x1 in sorted((other.x0, other.x1) for other in others if other.plane is run.plane):
            gaps.append((start, min(x0, run.x1)))
            start = max(start, x1)
        slack = run.thickness / 2 + self.walling.tolerance
        return [(x0, x1) for x0, x1 in (*gaps, (start, run.x1)) if x1 - x0 > slack]

    def unsupported(self, below: "Plan") -> float:
        """The length of wall with none under it."""
        raised = [run for run in self.walling.runs if not run.founded]
        return sum(x1 - x0 for run in raised for x0, x1 in self.unmatched(run, below.walling.runs))


def _shear_strength(law: Any, axial: float) -> float:
    depth, thickness, height, axial = law["depth"], law["thickness"], law["length"], max(axial, 1e-9)
    sides = int(law["sides"])
    moments = [law["moment"], *(law["side_moments"][:sides] + law["side_slopes"][:sides] * axial)]
    shears = [law["shear"], law["unloaded_shear"] + law["shear_slope"] * axial]
    if law["squash"] < NONE:
        moments.append(rocking_moment(depth, axial, law["squash"]))
    if law["diagonal_tension"] < NONE:
        shears.append(diagonal_shear(depth, thickness, height, axial, law["diagonal_tension"]))
    if law["unit_tension"] < NONE:
        joints = law["stepped_cohesion"], law["stepped_friction"], law["unit_tension"]
        shears.append(stepped_shear(depth, thickness, height, axial, *joints))
    if law["cohesion"] < NONE:
        shears.append(sliding_shear(depth, thickness, axial, law["cohesion"], law["friction"], 0.0, height / 2))
    return float(max(min(2 * min(moments) / height, *shears), 0.0))


def storey_plans(study: Study) -> Sequence[Plan]:
    piers = [member for member in study.frame.members if member.kind == "pier"]
    # Four times the angle is the same for a wall and for those square to it.
    times = 2 if study.frame.planar else 4
    way = cmath.exp(
        1j * cmath.phase(sum(pier.area * complex(*pier.plane.direction) ** times for pier in piers)) / times
    )
    turn, origin = np.array([[way.real, -way.imag], [way.imag, way.real]]), np.array(piers[0].plane.origin)
    return [Plan(study, walling, turn, origin) for walling in wallings(study.frame)]
