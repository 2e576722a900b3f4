"""Each pier and column as an elastic-perfectly plastic spring, under its axial force at rest.

A pier is fixed at its top only as far as something can hold it there. So its strength in flexure is also bounded by
the rocking of all that stands on it, against its own moment and the coupling of the spandrels at and above its top.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from concio.assessment.study import Study
from concio.mesh.bands import Node
from concio.mesh.layout import Array
from concio.mesh.members import Bar, Member
from concio.solver.law import NONE
from concio.solver.probe import reached_when_pushed
from concio.solver.strength import sliding_shear


@dataclass(frozen=True)
class Spring:
    member: Member
    axial: float
    shear_span: float  # from its foot to where the moment is zero
    stiffness: float
    strength: float
    ultimate: float
    mode: str  # flexure or shear: the one that sets the strength
    singly: bool = False  # of concrete, steel or timber: one is enough to reach a limit state
    brittle: bool = False
    first_yield: float = math.inf  # the least displacement at which it can yield

    def to_dict(self) -> dict[str, Any]:
        figures = ("axial", "shear_span", "stiffness", "strength", "ultimate")
        x, y = self.member.plane.point(self.member.box.x)
        place = {"part": self.member.name, "at": [float(x), float(y)], "angle": self.member.plane.angle}
        values = {name: float(getattr(self, name)) for name in figures}
        return place | {name: v if math.isfinite(v) else None for name, v in values.items()} | {"mode": self.mode}


class Uprights:
    def __init__(self, study: Study) -> None:
        self.frame, self.laws, self.states = study.frame, study.system.kernel.laws, study.settlement.rest.states
        members = self.frame.members
        self.axial = np.where([member.upright for member in members], self.states["axial"], 0.0)
        self.moment, self.shear = _strengths(self.laws, self.axial)
        self.piers = [index for index, member in enumerate(members) if member.kind == "pier"]
        self.under, self.over = defaultdict[Node, list[int]](list), defaultdict[Node | None, list[int]](list)
        for index in self.piers:
            self.under[members[index].end].append(index)
            self.over[members[index].start].append(index)
        self.coupling = self._coupling()

    def _coupling(self) -> dict[Node, float]:
        """The moment with which each rigid zone can be held from turning."""
        members, held, axes = self.frame.members, dict.fromkeys(self.under, 0.0), {}
        for node, piers in self.under.items():
            xs, loads = np.array([members[index].box.x for index in piers]), self.axial[piers]
            axes[node] = float(np.average(xs, weights=loads if loads.sum() > 0 else None))
            # A zone on several piers turns only by lifting off all but the last.
            held[node] += float(loads.sum() * min(axes[node] - xs.min(), xs.max() - axes[node]))
        for index, member in enumerate(members):
            for end in (member.start, member.end) if member.kind in ("spandrel", "ring_beam") else ():
                if end in axes:
                    held[end] += self._lasting_shear(index) * abs(member.box.x - axes[end])
        for node in held:
            meeting = [(members[index], self.moment[index]) for index in (*self.under[node], *self.over[node])]
            hinges = sum(2 * moment / pier.length * abs(node.z - pier.box.z) for pier, moment in meeting)
            held[node] = max(min(held[node], hinges), 0.0)
        return held

    def _lasting_shear(self, index: int) -> float:
        """A spandrel that fails early, in shear or by breaking its units, counts for its residual strength."""
        law, bending = self.laws[index], 2 * self.moment[index] / self.frame.members[index].length
        snaps = self.frame.members[index].kind == "spandrel" and law["flexure_drift"] <= law["shear_drift"] < NONE
        lasting = law["residual_shear"] if snaps or self.shear[index] < bending else bending
        return float(min(lasting, self.states["shear_left"][index]))

    def springs(self, shears: Array) -> list[Spring]:
        """`shears` are those of the storeys under the load pattern, in any scale."""
        members, found = self.frame.members, self._rocking(shears)
        tops = np.array([storey.height for storey in self.frame.subject.storeys]) * shears
        posts = {(post.storey, post.column.id): post for post in self.frame.posts}
        carrying = {post.under for post in self.frame.posts}
        for index, member in enumerate(members):
            if member.kind == "column" and shears[member.storey] > 0:
                post = posts[member.storey, member.name]
                above = tops[member.storey + 1 :].sum() / shears[member.storey] if post in carrying else 0.0
                if post.fixed:
                    found[index] = self.moment[index] / (member.length + above)
            elif member.kind == "jamb":
                found[index] = math.inf
        return [self._spring(index, rocking) for index, rocking in sorted(found.items())]

    def fixed(self, index: int) -> Spring:
        """With both ends held from turning."""
        return self._spring(index, math.inf)

    def _rocking(self, shears: Array) -> dict[int, float]:
        """The shear at which each pier rocks with all that it carries. Piers share a storey's shear by area."""
        members = self.frame.members
        ways = np.array([members[index].plane.direction for index in self.piers])
        areas, storeys = np.array([(members[index].area, members[index].storey) for index in self.piers]).T
        shear, turning, held, rocking = dict[int, float](), dict[int, float](), dict[int, float](), {}
        for index in sorted(self.piers, key=lambda index: -members[index].storey):
            pier, node = members[index], members[index].end
            alongside = (areas * (ways @ pier.plane.direction) ** 2)[storeys == pier.storey].sum()
            share, carried = pier.area / sum(members[other].area for other in self.under[node]), self.over[node]
            shear[index] = shears[pier.storey] * pier.area / alongside
            passed = sum(turning[other] + shear[other] * (members[other].box.z0 - node.z) for other in carried)
            turning[index] = shear[index] * (node.z - pier.box.z0) + share * passed
            held[index] = share * (self.coupling[node] + sum(held[other] for other in carried))
            if shear[index] > 0:
                rocking[index] = (self.moment[index] + held[index]) * shear[index] / turning[index]
        return rocking

    def _spring(self, index: int, rocking: float) -> Spring:
        member, law, axial, moment = self.frame.members[index], self.laws[index], self.axial[index], self.moment[index]
        height, fixed = member.length, 2 * moment / member.length
        bending = min(fixed, rocking)
        span = moment / bending if bending > 0 else height / 2
        shear = min(self.shear[index], _sliding(law, axial, span))
        sway = height**2 / law["sway_stiffness"]
        # Something uncounted, such as a cross wall, may hold it better: it then fails sooner, as if fixed.
        fixed_shear = min(self.shear[index], _sliding(law, axial, height / 2))
        drift = min(law["flexure_drift"], law["unloaded_drift"] - law["unloaded_drift_slope"] * axial)
        sheared = fixed_shear < fixed or shear < bending
        ultimate = height * max(min(drift, law["shear_drift"]) if sheared else drift, 1e-5)
        brittle = bool(law["brittle_shear"] if fixed_shear < fixed else law["brittle_flexure"])
        first_yield = sway * min(fixed, fixed_shear)
        return Spring(
            member,
            axial / member.axial_share if isinstance(member, Bar) else axial,
            span,
            1 / (sway + height * (2 * span - height) / law["bending_stiffness"]),
            min(bending, shear),
            max(min(ultimate, first_yield), 1e-6) if brittle else ultimate,
            "shear" if shear < bending else "flexure",
            self.frame.checked_singly[index],
            brittle,
            first_yield,
        )


def _strengths(laws: np.ndarray, axial: Array) -> tuple[Array, Array]:
    """Moment and shear, without sliding. The shear is infinite where two hinges come first."""
    laws = laws.copy()
    laws["cohesion"], laws["brittle_shear"] = NONE, 0.0
    moment, swayed = reached_when_pushed(laws, axial)
    return moment, np.where(swayed < 2 * moment * (1 - 1e-6), swayed / laws["length"], math.inf)


def _sliding(law: Any, axial: float, span: float) -> float:
    if axial <= 0 or law["cohesion"] == NONE:
        return math.inf
    criteria: Sequence[tuple[float, float]] = (law["cohesion"], law["friction"]), (law["sliding_cap"], 0.0)
    size = law["depth"], law["thickness"], axial
    return min(float(sliding_shear(*size, *criterion, 0.0, span)) for criterion in criteria if criterion[0] < NONE)
