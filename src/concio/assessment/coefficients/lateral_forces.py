"""The weights, and the storey forces, torques and vertical action that follow from them."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np
import shapely
from shapely import affinity

from concio.assessment.coefficients.basis import basis
from concio.assessment.conformity.plans import storey_plans
from concio.assessment.outcome import Outcome
from concio.assessment.study import Study
from concio.codes.rules.coefficients import CoefficientRules
from concio.codes.units import GRAVITY
from concio.mesh.decks import Deck, extent
from concio.mesh.frame import Frame
from concio.mesh.layout import EXACT, Run
from concio.mesh.loads import weight_a_metre
from concio.mesh.lumping import moments
from concio.mesh.weights import Masses
from concio.messages import Message, say

MEMBER_KINDS = {
    "long_span": say("long spans"),
    "thrusting": say("vaults and roofs that thrust"),
    "cantilever": say("balconies"),
}
_JOISTS = 20  # that are measured in a floor


@dataclass(frozen=True)
class StoreyForce:
    storey: str
    height: float  # of its top, above the foundations
    weight: float
    gamma: float
    force: float
    shear: float
    torque: float  # the least that is to be taken


@dataclass(frozen=True)
class VerticalForce:
    storey: str
    part: str  # its place in the file
    name: Message
    kind: str
    coefficient: float
    pressure: float  # up and down, kN/m2


@dataclass(frozen=True, kw_only=True)
class LateralForces(Outcome):
    coefficients: dict[str, float]
    storeys: tuple[StoreyForce, ...]
    masses: Masses  # only their weights and places hold
    sides: tuple[float, float]  # D and B
    torque_arm: float  # m
    vertical_coefficient: float
    vertical_members: tuple[VerticalForce, ...]
    clauses: tuple[str, str, str]

    @property
    def vertical_force(self) -> float:
        return self.vertical_coefficient * sum(one.weight for one in self.storeys)

    def to_dict(self) -> dict[str, Any]:
        members = [{key: value for key, value in vars(one).items() if key != "name"} for one in self.vertical_members]
        return {
            "lateral_forces": {
                "coefficients": self.coefficients,
                "storeys": [asdict(one) for one in self.storeys],
                "sides": list(self.sides),
                "torque_arm": self.torque_arm,
                "vertical": {"coefficient": self.vertical_coefficient, "force": self.vertical_force, "floors": members},
            }
        }


def lateral_forces(study: Study) -> LateralForces:
    frame, (rules, spectrum) = study.frame, basis(study)
    feet = [stretch for run in frame.runs if run.storey == 0 for stretch in run.stretches]
    base = np.average([one.z0 for one in feet], weights=[one.wall.thickness * (one.x1 - one.x0) for one in feet])
    heights = np.maximum([storey.top - base for storey in frame.subject.storeys], 0.0)
    table = np.array(list(_weights(frame, rules)))
    level = table[:, 3].astype(np.intp)
    weights = np.bincount(level, table[:, 0], len(heights))
    gammas = heights * weights.sum() / (weights @ heights)
    forces = spectrum.pga * gammas * weights
    shears = forces[::-1].cumsum()[::-1]

    sizes = [sorted(plan.size.tolist(), reverse=True) for plan in storey_plans(study)]
    longer, shorter = max(sizes, key=lambda size: (rules.torque_arm(size[0] / size[1]) * size[0], size[0]))
    arm = 0.0 if frame.planar else rules.torque_arm(longer / shorter) * longer
    rows = np.column_stack([heights, weights, gammas, forces, shears, arm * shears]).tolist()
    members = tuple(_vertical(frame, rules, spectrum.importance))
    kinds = tuple(dict.fromkeys(MEMBER_KINDS[one.kind] for one in members))
    return LateralForces(
        not_checked=(say("The strength of {kinds} under the vertical action.", kinds=kinds),) if kinds else (),
        unverified=study.subject.rules.caveats_on("lateral_forces"),
        coefficients=spectrum.coefficients,
        storeys=tuple(StoreyForce(one.name, *row) for one, row in zip(frame.subject.storeys, rows, strict=True)),
        masses=replace(
            frame.masses, mass=table[:, 0] / GRAVITY, position=table[:, 1:3], height=heights[level], level=level
        ),
        sides=(longer, shorter),
        torque_arm=arm,
        vertical_coefficient=rules.vertical_factor * spectrum.intensity * spectrum.importance,
        vertical_members=members,
        clauses=(rules.clauses["forces"], rules.clauses["torque"], rules.clauses["vertical"]),
    )


def _weights(frame: Frame, rules: CoefficientRules) -> Iterator[tuple[float, float, float, int]]:
    """G + s Q of each load, with its x, y and level. The lower half of what stands on the ground is left out."""
    for carrier, loads in frame.loads.items():
        raised = loads.foot if isinstance(carrier, Run) and not carrier.founded else []
        for level, lines in ((carrier.storey, loads.top), (carrier.storey - 1, raised)):
            rows = []
            for line in lines:
                share = rules.imposed_share(line.category, bool(line.deck and "balconies" in line.deck.path))
                rows.append(line.shape * np.repeat([1.0, line.g1 + line.g2 + share * line.q], 2))
            if rows:
                weight, centre, _ = moments(np.concatenate(rows), np.array([carrier.x0, carrier.x1]))
                yield float(weight[0]), *carrier.plane.point(float(centre[0])), level
    for post in frame.posts:
        half = weight_a_metre(post.column, frame.materials) * (post.z1 - post.z0) / 2
        yield half, *post.point, post.storey
        if not post.column.foundation:
            yield half, *post.point, post.storey - 1


def _vertical(frame: Frame, rules: CoefficientRules, importance: float) -> Iterator[VerticalForce]:
    for index, storey in enumerate(frame.subject.storeys):
        for path, deck in {deck.path: deck for deck in frame.decks[index]}.items():
            floor, is_balcony = deck.floor, "balconies" in path
            arch = floor.roof or floor.vault
            kind = "cantilever" if is_balcony else "thrusting" if arch and arch.thrust else "long_span"
            if kind != "long_span" or _spans_over(frame, index, deck, rules.long_span):
                load = floor.g1 + floor.g2 + rules.imposed_share(floor.category, is_balcony) * floor.imposed
                share = rules.vertical_shares[kind] * importance
                yield VerticalForce(storey.name, f"{path[2]}[{path[3]}]", deck.name, kind, share, share * load)


def _spans_over(frame: Frame, storey: int, deck: Deck, length: float) -> bool:
    """Whether some joist runs that far from one wall or beam to the next. A two-way floor spans its shorter way."""
    if extent(deck.floor) <= length:
        return False
    axes = shapely.linestrings([carrier.ends for carrier in frame.loads if carrier.storey == storey])
    bays = deck.polygon.difference(shapely.union_all(shapely.buffer(axes, EXACT)))
    if isinstance(deck.floor.span, str):
        return not bays.buffer(-length / 2).is_empty
    turned = affinity.rotate(bays, -deck.floor.span)
    x0, y0, x1, y1 = turned.bounds
    joists = shapely.linestrings([[(x0, y), (x1, y)] for y in np.linspace(y0, y1, _JOISTS + 2)[1:-1]])
    return bool((shapely.length(shapely.get_parts(shapely.intersection(joists, turned))) > length).any())
