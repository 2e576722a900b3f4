"""The ultimate shear of each storey by POR, against that of the storey forces."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from concio.assessment.aggregates.por import at_first_failure, pier_springs
from concio.assessment.aggregates.storey_model import StoreyModel
from concio.assessment.aggregates.unit import action_factor
from concio.assessment.cases import Case, pushover_cases
from concio.assessment.coefficients.basis import PRODUCT, basis, coefficient_values, least_ratio, low_coefficients
from concio.assessment.coefficients.lateral_forces import LateralForces
from concio.assessment.outcome import Outcome
from concio.assessment.study import Study
from concio.codes.verification import Quantity, Side, Verification
from concio.messages import Message, say


@dataclass(frozen=True, kw_only=True)
class StoreyShear(Outcome):
    checks: tuple[Verification, ...] = ()  # the worst of each storey along each axis

    def to_dict(self) -> dict[str, Any]:
        return {"storey_shear": {"checks": [check.to_dict() for check in self.checks]}}


def storey_shear(study: Study, forces: LateralForces) -> StoreyShear:
    frame = study.frame
    springs = list(pier_springs(study))
    storeys = [[one for one in springs if one.member.storey == index] for index in range(len(forces.storeys))]
    if not frame.rigid:
        words = say(
            "POR needs one rigid floor that holds every wall at each level, so the storeys' strength was not "
            "computed. Where the floors are that stiff, write 'diaphragm: rigid'."
        )
        return StoreyShear(obstacles=(words,))
    if len(springs) < frame.count("pier") or not all(storeys):
        words = say(
            "POR needs masonry walls in every storey, and a tau0 for every wall, so the storeys' strength was not "
            "computed."
        )
        return StoreyShear(obstacles=(words,))
    loaded = replace(study, frame=replace(frame, masses=forces.masses))
    cases, checks, converged = _cases(study, forces.torque_arm), list[Verification](), True
    for index in (index for index, one in enumerate(forces.storeys) if one.shear > 0):
        swayed = StoreyModel(loaded, index, "triangular", storeys[index], leaning=False).sway(cases, not frame.planar)
        found = [(case, at_first_failure(one)[0]) for case, one in zip(cases, swayed, strict=True) if one.converged]
        converged &= len(found) == len(cases)
        for axis in dict.fromkeys(case.axis for case, _ in found):
            along = (one for one in found if one[0].axis == axis)
            checks.append(_check(study, forces, index, *min(along, key=lambda one: round(one[1], 6))))
    return StoreyShear(
        findings=least_ratio(study, checks, say("the storey's shear")),
        obstacles=tuple(low_coefficients(study)),
        converged=converged,
        warnings=tuple(_warnings(study, converged)),
        not_checked=tuple(_not_checked(study)),
        unverified=study.subject.rules.caveats_on("storey_shear"),
        checks=tuple(checks),
    )


def _cases(study: Study, arm: float) -> list[Case]:
    """The least torque is added, each way, to that of the true eccentricity."""
    centred = {case.direction: case for case in pushover_cases(study.frame) if not case.eccentricity}.values()
    return [replace(case, eccentricity=shift) for case in centred for shift in ((arm, -arm) if arm else (0.0,))]


def _check(study: Study, forces: LateralForces, index: int, case: Case, strength: float) -> Verification:
    (rules, spectrum), factor = basis(study), action_factor(study.subject)
    above = sum(one.gamma * one.weight for one in forces.storeys[index:])
    values = coefficient_values(spectrum) | {"gamma_W": Quantity(above, "kN"), "Tu": Quantity(strength, "kN")}
    formula = f"{PRODUCT}*gamma_W"
    if factor > 1:
        formula, values["f"] = f"f*{formula}", Quantity(factor)
    way = ("way", case.direction), ("e", case.eccentricity)
    return Verification(
        key="storey_shear",
        title=say("Shear of the storey (POR)"),
        clause=rules.clauses["storey_shear"],
        demand=Side(formula, factor * spectrum.pga * above),
        capacity=Side("Tu", strength),
        unit="kN",
        values=values,
        storey=forces.storeys[index].storey,
        detail=Message("{way}, e = {e:.2f} m" if case.eccentricity else "{way}", way),
    )


def _warnings(study: Study, converged: bool) -> Iterator[Message]:
    if not converged:
        yield say("POR (superseded) did not converge in some storeys.")
    if not study.subject.existing:
        yield say("The decree accepts a new building on its rules alone: for that, choose the method 'simple'.")


def _not_checked(study: Study) -> Iterator[Message]:
    yield say("Flexure and sliding of piers, and spandrels: POR has only diagonal cracking, and can overrate walls.")
    if study.frame.posts or study.frame.spans:
        yield say("Columns and beams under the earthquake: the walls take all of it.")
    if study.subject.building.aggregate and action_factor(study.subject) == 1:
        yield say("The action that the neighbours pass on: 'action_factor' is not given.")
