"""Storey by storey, NTC §8.7.1: each storey is checked as the building in which it alone yields."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from concio.assessment.aggregates.springs import Spring, Uprights
from concio.assessment.aggregates.storey_model import StoreyModel, Swayed, storey_shears
from concio.assessment.aggregates.unit import (
    action_factor,
    case_words,
    least_findings,
    twisting_storeys,
    unit_obstacles,
)
from concio.assessment.cases import Case, pushover_cases
from concio.assessment.checks import NO_CAPACITY, Check, displacement_check, oscillator_dict
from concio.assessment.loadings import Loading, loadings
from concio.assessment.outcome import Outcome
from concio.assessment.proofs import proofs
from concio.assessment.study import Study
from concio.codes.bilinear import Curve, Oscillator, equivalent_oscillator
from concio.codes.edition import Milestones
from concio.codes.verification import Verification
from concio.messages import Message, say
from concio.solver.plan import NO_STRENGTH
from concio.solver.statics import Response


@dataclass(frozen=True)
class StoreyPush:
    storey: str
    case: Case
    torsion: bool
    springs: Sequence[Spring]
    share: float  # the storey's shear over the base shear
    load: Loading  # of the whole building
    curve: Curve  # the storey's shear against its drift at the centre of the forces
    stop: str
    rest: float = 0.0  # what the other storeys add to the top's displacement, for a unit base shear
    oscillator: Oscillator | None = None
    checks: Mapping[str, Check] | None = None  # none if it did not converge

    @property
    def words(self) -> Message:
        return say("storey {storey} ({case})", storey=self.storey, case=case_words(self.case))

    def to_dict(self) -> dict[str, Any]:
        return {
            "storey": self.storey,
            **{name: getattr(self.case, name) for name in ("direction", "angle", "pattern", "eccentricity")},
            "torsion": self.torsion,
            "curve": {"displacement": self.curve.displacement.tolist(), "shear": self.curve.base_shear.tolist()},
            "stop": self.stop,
            "shear_share": self.share,
            "other_flexibility": self.rest,
            "gamma": self.load.gamma,
            "m_star": self.load.m_star,
            **oscillator_dict(self.oscillator),
            "checks": {state: check.to_dict() for state, check in (self.checks or {}).items()},
        }


@dataclass(frozen=True, kw_only=True)
class Storeys(Outcome):
    leading_state: str
    clause: str
    action_factor: float
    pushes: tuple[StoreyPush, ...] = ()
    verifications: tuple[Verification, ...] = ()  # of each storey's worst push at each state

    def to_dict(self) -> dict[str, Any]:
        springs = {(one.storey, one.case.pattern): one.springs for one in self.pushes}
        return {
            "storeys": {
                "action_factor": self.action_factor,
                "analyses": [one.to_dict() for one in self.pushes],
                "piers": [
                    {"storey": storey, "pattern": pattern, **spring.to_dict()}
                    for (storey, pattern), listed in springs.items()
                    for spring in listed
                ],
                "verifications": [one.to_dict() for one in self.verifications],
            }
        }


def worst_push(pushes: Sequence[StoreyPush], state: str) -> StoreyPush | None:
    found = least_findings([(one.checks or {}, one.words, k) for k, one in enumerate(pushes)]).get(state)
    return None if found is None or found.position is None else pushes[found.position]


def storey_by_storey(study: Study) -> Storeys:
    subject, twisting = study.subject, twisting_storeys(study.subject)
    clause, factor = subject.rules.aggregates.storeys_clause, action_factor(subject)
    obstacles = (*_obstacles(study, clause), *unit_obstacles(subject, clause))
    if not study.frame.rigid:
        return Storeys(leading_state=subject.leading_state, clause=clause, action_factor=factor, obstacles=obstacles)
    pushes = tuple(sorted(_pushes(study, twisting), key=lambda one: one.springs[0].member.storey))
    failing = tuple(dict.fromkeys(one.storey for one in pushes if one.checks is None))
    warning = say(
        "In storeys {names} some analyses did not converge and have no check: the true index may be lower.",
        names=failing,
    )
    return Storeys(
        leading_state=subject.leading_state,
        clause=clause,
        action_factor=factor,
        pushes=pushes,
        verifications=tuple(_verifications(study, pushes, clause)),
        findings=least_findings([(one.checks or {}, one.words, k) for k, one in enumerate(pushes)]),
        obstacles=obstacles,
        converged=not failing,
        unverified=subject.rules.caveats_on("storeys"),
        warnings=(warning,) if failing else (),
        not_checked=(say("Beams under the earthquake: the storey model has none."),) if study.frame.spans else (),
    )


def _obstacles(study: Study, clause: str) -> Iterator[Message]:
    frame = study.frame
    if study.subject.building.aggregate is None:
        yield say(
            "The storey-by-storey method is for a unit in an aggregate ({clause}). Say where it stands with "
            "'aggregate', or use the pushovers.",
            clause=clause,
        )
    if not frame.rigid:
        yield say(
            "The storey-by-storey method needs one rigid floor that holds every wall at each level ({clause}). Use "
            "the method 'walls', or the pushovers.",
            clause=clause,
        )
    elif names := tuple(dict.fromkeys(run.name for band in frame.bands if band.seated for run in band.above)):
        yield say("Walls {names} stand on beams, which the storey model cannot show. Use the pushovers.", names=names)


def _pushes(study: Study, twisting: Sequence[bool]) -> Iterator[StoreyPush]:
    chosen = ["uniform" if name == "uniform" else "triangular" for name in study.subject.building.analysis.patterns]
    frame = replace(study.frame, subject=study.subject.with_options(patterns=tuple(chosen), control_storey=None))
    cases, uprights, factor = pushover_cases(frame), Uprights(study), action_factor(study.subject)
    # A factor on the spectrum and the same factor on gamma give the same q* and the same demand.
    whole = [replace(one, gamma=factor * one.gamma) for one in loadings(frame, study.system, study.vibration, cases)]
    loads = dict(zip(cases, whole, strict=True))
    for pattern in dict.fromkeys(case.pattern for case in cases):
        shears = storey_shears(frame, pattern)
        springs = uprights.springs(shears)
        for index in np.flatnonzero(shears > 0).tolist():
            own, twists = [one for one in springs if one.member.storey == index], twisting[index] and not frame.planar
            model = StoreyModel(study, index, pattern, own, study.subject.p_delta)
            pushed = [case for case in cases if case.pattern == pattern and (twists or not case.eccentricity)]
            for case, swayed in zip(pushed, model.sway(pushed, twists), strict=True):
                name, still = frame.subject.storeys[index].name, Curve(np.zeros(1), np.zeros(1))
                bare = StoreyPush(name, case, twists, own, float(shears[index]), loads[case], still, "not_converged")
                yield _judged(study, bare, swayed)


def _judged(study: Study, one: StoreyPush, swayed: Swayed) -> StoreyPush:
    subject, rules, response = study.subject, study.subject.edition.curve, swayed.response
    if response:
        one = replace(one, curve=Curve(response.displacement, response.base_shear))
    if not swayed.converged:
        return one
    one = replace(one, stop=response.stop if response else "strength_drop")
    if response is None or one.curve.peak <= NO_STRENGTH * study.frame.weight:
        return replace(one, checks=dict.fromkeys(study.action.spectra, NO_CAPACITY))
    usable = one.curve.up_to_drop(rules.remaining)
    storey = equivalent_oscillator(usable, 1.0, 1.0, rules.secant)
    whole = float(one.load.control @ study.system.elastic_response(one.load.pattern))
    rest = max(whole - one.share / swayed.stiffness, 0.0)

    def at_top(drift: Any) -> Any:
        return drift + rest * np.minimum(storey.k_star * drift, storey.fy_star) / one.share

    stiffness, strength = 1 / (one.share / storey.k_star + rest), storey.fy_star / one.share
    gamma, ultimate = one.load.gamma, float(at_top(storey.ultimate))
    oscillator = Oscillator(gamma, one.load.m_star, stiffness, strength / gamma, ultimate)
    height = next(level.height for level in subject.storeys if level.name == one.storey)
    wall, *members = (float(at_top(drift)) for drift in _reached(one, response))
    reached = Milestones(wall, lambda drift: float(at_top(drift * height)), *members)
    curve = Curve(at_top(usable.displacement), usable.base_shear / one.share)
    capacities = subject.rules.damage_capacities(curve, oscillator, reached, subject.existing)
    capacities |= {state: share * ultimate for state, share in rules.ultimate_shares.items()}
    of_members, hazard = subject.rules.member_capacities(reached), study.action.hazard
    checks = {
        state: displacement_check(
            oscillator, min(capacities[state], of_members[state]), rules.q_limit(state), spectrum, hazard
        )
        for state, spectrum in study.action.spectra.items()
    }
    return replace(one, rest=rest, oscillator=oscillator, checks=checks)


def _reached(one: StoreyPush, response: Response) -> tuple[float, float, float, float]:
    """The drifts at which a whole wall has yielded, and a member checked singly yields, is exhausted and breaks."""
    walls: dict[object, float] = {}
    yielded = exhausted = broke = math.inf
    for spring, yields, fails in zip(one.springs, response.yielded_at, response.failed_at, strict=True):
        if run := getattr(spring.member, "run", None):
            walls[run] = max(walls.get(run, 0.0), yields)
        if spring.singly and spring.brittle:
            broke = min(broke, fails)
        elif spring.singly:
            sooner = min(spring.first_yield * spring.stiffness / spring.strength, 1.0) if spring.strength else 1.0
            yielded, exhausted = min(yielded, sooner * yields), min(exhausted, fails)
    return min(walls.values(), default=math.inf), yielded, exhausted, broke


def _verifications(study: Study, pushes: Sequence[StoreyPush], clause: str) -> Iterator[Verification]:
    for name in dict.fromkeys(one.storey for one in pushes):
        for state in sorted(study.action.spectra, key=lambda state: state != study.subject.leading_state):
            if (one := worst_push([one for one in pushes if one.storey == name], state)) and one.checks:
                spectrum, factor = study.action.spectra[state], action_factor(study.subject)
                for proof in proofs(one.oscillator, one.checks[state], state, spectrum, factor, clause):
                    yield replace(proof, storey=name, detail=case_words(one.case))
