"""One storey as springs under a rigid floor, pushed by the pushovers' solver."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from concio.assessment.aggregates.points import thrust_points
from concio.assessment.aggregates.springs import Spring
from concio.assessment.cases import Case, unit_vector
from concio.assessment.study import Study
from concio.codes.units import GRAVITY
from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.solver.gravity import settle
from concio.solver.law import elastic_laws
from concio.solver.statics import Limits, Push, Response, push
from concio.solver.system import assemble

_FARTHEST = 0.05  # of the storey's height
_REFINEMENT = 4.0  # a storey has three freedoms at most, so fine steps cost little


@dataclass(frozen=True)
class Swayed:
    """Without a response, the storey does not stand; unless its balance at rest was simply not found."""

    response: Response | None
    stiffness: float = 0.0  # elastic
    settled: bool = True

    @property
    def converged(self) -> bool:
        return self.settled and not (self.response and self.response.stop == "not_converged")


def lateral_forces(frame: Frame, pattern: str) -> Array:
    """On each mass, for a base shear of 1."""
    forces = frame.masses.mass * (frame.masses.height if pattern == "triangular" else 1.0)
    return np.asarray(forces / forces.sum())


def storey_shears(frame: Frame, pattern: str) -> Array:
    forces = lateral_forces(frame, pattern)
    return np.array([forces[frame.masses.level >= index].sum() for index in range(len(frame.subject.storeys))])


class StoreyModel:
    """Its freedoms are x, y and the twist, taken as the movement at a radius so that its balance is a force's."""

    def __init__(self, study: Study, storey: int, pattern: str, springs: Sequence[Spring], leaning: bool) -> None:
        frame, above = study.frame, study.frame.masses.level >= storey
        self.subject, self.height, self.springs = frame.subject, frame.subject.storeys[storey].height, springs
        self.weight = float(frame.masses.mass[above].sum()) * GRAVITY
        self.centre = np.average(frame.masses.position[above], axis=0, weights=lateral_forces(frame, pattern)[above])
        places = np.array([spring.member.plane.point(spring.member.box.x) for spring in springs])
        self.radius = max(float(np.linalg.norm(places - self.centre, axis=1).mean()), 1.0)
        self.rows = self._along(places, np.array([spring.member.plane.direction for spring in springs]))
        self.thrust = np.zeros(3)
        for points, way in thrust_points(frame):
            if points.level >= storey:
                self.thrust += points.weight @ self._along(points.position, np.array([way]))
        self.lost = np.zeros((3, 3))
        for member, axial in zip(frame.members, study.settlement.rest.states["axial"].tolist(), strict=True):
            if leaning and member.upright and member.storey == storey:
                both = self._along(np.array([member.plane.point(member.box.x)] * 2), np.eye(2))
                self.lost += axial / (member.length if member.kind == "column" else self.height) * both.T @ both

    def _along(self, places: Array, ways: Array) -> Array:
        """From the floor's movement to that of each place along its way."""
        (dx, dy), (cos, sin) = (places - self.centre).T, np.broadcast_to(ways, places.shape).T
        return np.column_stack([cos, sin, (sin * dx - cos * dy) / self.radius])

    def sway(self, cases: Sequence[Case], twists: bool) -> Iterator[Swayed]:
        """A floor that does not twist can only translate along the push."""
        if twists:
            yield from self._pushed(np.eye(3), cases)
        for case in () if twists else cases:
            yield from self._pushed(np.append(case.unit, 0.0)[:, None], [case])

    def _pushed(self, freedoms: Array, cases: Sequence[Case]) -> list[Swayed]:
        laws, rows, lost = self._laws(), self.rows @ freedoms, freedoms.T @ self.lost @ freedoms
        stiffness = rows.T @ (laws["sway_stiffness"][:, None] * rows) - lost
        if np.linalg.eigvalsh(stiffness)[0] <= 1e-12 * laws["sway_stiffness"].sum():
            return [Swayed(None)] * len(cases)
        deformation = np.zeros((3 * len(rows), len(stiffness)))
        deformation[1::3] = rows
        system = assemble(laws, sparse.csr_array(stiffness), sparse.csr_array(deformation), sparse.csr_array(-lost))
        settlement = settle(system, self.thrust @ freedoms, self.weight)
        if not settlement.stands:
            return [Swayed(None, settled=settlement.gives_way)] * len(cases)
        places = np.array([self.centre + case.eccentricity * unit_vector(case.across) for case in cases])
        patterns = self._along(places, np.array([case.unit for case in cases])) @ freedoms
        pushes = [
            Push(pattern, np.append(case.unit, 0.0) @ freedoms, _FARTHEST * self.height)
            for pattern, case in zip(patterns, cases, strict=True)
        ]
        no_walls, no_gauges = sparse.csr_array((0, len(laws))), sparse.csr_array((0, len(stiffness)))
        refinement = max(self.subject.building.analysis.refinement, _REFINEMENT)
        limits = Limits(self.subject.edition.curve.remaining, no_walls, no_gauges, refinement)
        responses = push(system, settlement.rest, pushes, self.weight, limits)
        return [
            Swayed(response, 1 / float(one.control @ system.elastic_response(one.pattern)))
            for one, response in zip(pushes, responses, strict=True)
        ]

    def _laws(self) -> np.ndarray:
        """A spring is a member of unit length that only sways, so its drift is its displacement."""
        laws = elastic_laws(len(self.springs))
        for name in ("axial_stiffness", "bending_stiffness", "length", "bearing"):
            laws[name] = 1.0
        laws["sway_stiffness"] = [spring.stiffness for spring in self.springs]
        laws["shear"] = [spring.strength for spring in self.springs]
        laws["shear_drift"] = laws["flexure_drift"] = [min(spring.ultimate, self.height) for spring in self.springs]
        return laws
