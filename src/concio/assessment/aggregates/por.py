"""POR on the storey model, as a comparison: piers fixed at both ends that fail only by diagonal cracking."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from concio.assessment.aggregates.springs import Spring
from concio.assessment.aggregates.storey_model import StoreyModel, Swayed, storey_shears
from concio.assessment.cases import pushover_cases
from concio.assessment.outcome import Outcome
from concio.assessment.study import Study
from concio.codes import por as rules
from concio.codes.units import GRAVITY
from concio.mesh.members import Panel
from concio.messages import say
from concio.solver.strength import diagonal_shear


@dataclass(frozen=True)
class PorStorey:
    """The figures are None if it did not converge."""

    storey: str
    direction: str
    strength: float | None = None  # the storey's shear when the first pier is exhausted
    ultimate: float | None = None  # the drift then
    coefficient: float | None = None  # the base shear then, over the weight


@dataclass(frozen=True, kw_only=True)
class Por(Outcome):
    storeys: tuple[PorStorey, ...] = ()

    @property
    def weakest(self) -> PorStorey | None:
        if any(one.coefficient is None for one in self.storeys):
            return None
        return min(self.storeys, key=lambda one: round(one.coefficient or 0.0, 9), default=None)

    def to_dict(self) -> dict[str, Any]:
        return {
            "por": {
                "superseded": True,
                "clause": rules.CLAUSE,
                "coefficient": self.weakest and self.weakest.coefficient,
                "required": {str(degree): share for degree, share in rules.REQUIRED.items()},
                "analyses": [dict(vars(one)) for one in self.storeys],
            }
        }


def por(study: Study) -> Por:
    frame = study.frame
    if not frame.rigid:
        return Por(warnings=(say("POR (superseded) was not run: it needs rigid floors."),))
    springs, shears = list(pier_springs(study)), storey_shears(frame, "triangular")
    cases = list({case.direction: case for case in pushover_cases(frame) if not case.eccentricity}.values())
    weight, found = float(frame.masses.mass.sum()) * GRAVITY, []
    for index in np.flatnonzero(shears > 0).tolist():
        own, name = [spring for spring in springs if spring.member.storey == index], frame.subject.storeys[index].name
        if not own:
            words = say("POR (superseded) was not run: storey {name} has no masonry pier with a tau0.", name=name)
            return Por(warnings=(words,))
        swayed = StoreyModel(study, index, "triangular", own, leaning=False).sway(cases, not frame.planar)
        for case, one in zip(cases, swayed, strict=True):
            figures = _figures(one, float(shears[index]) * weight) if one.converged else ()
            found.append(PorStorey(name, case.direction, *figures))
    warnings = []
    if len(springs) < sum(member.upright for member in frame.members):
        warnings.append(say("POR (superseded) leaves out columns, concrete walls, and masonry without tau0."))
    if any(one.coefficient is None for one in found):
        warnings.append(say("POR (superseded) did not converge in some storeys."))
    unverified = say("All formulas and figures of POR (superseded; {clause}).", clause=rules.CLAUSE)
    return Por(storeys=tuple(found), warnings=tuple(warnings), unverified=(unverified,))


def pier_springs(study: Study) -> Iterator[Spring]:
    masonries = study.frame.masonries
    for pier, axial in zip(study.frame.members, study.settlement.rest.states["axial"].tolist(), strict=True):
        masonry = masonries.get(pier.wall.material) if isinstance(pier, Panel) and pier.upright else None
        if masonry and "tau0" in masonry.values:
            tau, size = masonry.design("tau0"), (pier.depth, pier.thickness)
            strength = diagonal_shear(*size, rules.TENSION * pier.depth, max(axial, 0.0), rules.TENSION * tau)
            stiffness = rules.stiffness(*size, pier.length, tau)
            ultimate = rules.DUCTILITY * strength / stiffness
            yield Spring(pier, axial, pier.length / 2, stiffness, strength, ultimate, "shear")


def _figures(swayed: Swayed, weight: float) -> tuple[float, float, float]:
    """`weight` is the storey's shear under a base shear equal to the building's weight."""
    strength, end = at_first_failure(swayed)
    return strength, end, strength / weight


def at_first_failure(swayed: Swayed) -> tuple[float, float]:
    """The greatest shear until the first pier is exhausted, and the drift then."""
    if (response := swayed.response) is None:
        return 0.0, 0.0
    end = min(float(response.failed_at.min()), float(response.displacement[-1]))
    return float(response.base_shear[response.displacement <= end].max()), end
