"""The local mechanisms as one part of an assessment."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from concio.assessment.kinematic_checks import Places, StateCheck, Trial
from concio.assessment.local_notes import assumptions, gaps, mechanism_words, own_rules
from concio.assessment.outcome import Finding, Outcome
from concio.assessment.shortlist import shortlist
from concio.assessment.study import Study
from concio.building.mechanisms import Exclusion, Mechanisms
from concio.codes.restraints import TieStrength
from concio.mechanisms.capacity import Capacity
from concio.mechanisms.finding import find_mechanisms
from concio.mechanisms.mechanism import Mechanism
from concio.mechanisms.survey import Survey
from concio.mesh.layout import Stretch
from concio.messages import Message, say

_MOST_NAMED = 3


@dataclass(frozen=True)
class Checked:
    mechanism: Mechanism
    storeys: tuple[str, ...]
    stretches: tuple[Stretch, ...]  # all those of its plane
    capacity: Capacity
    checks: Mapping[str, StateCheck]
    restraining_force: float | None  # if it fails

    @property
    def stable(self) -> bool:
        return self.capacity.alpha0 > 0

    @property
    def words(self) -> Message:
        return mechanism_words(self.mechanism, self.storeys)

    def to_dict(self) -> dict[str, Any]:
        mechanism, capacity, (start, end) = self.mechanism, self.capacity, self.mechanism.ends
        forces = [force for block in mechanism.chain.blocks for force in block.forces if force.kind != "load"]
        return {
            "kind": mechanism.kind,
            "name": mechanism.name,
            "wall": mechanism.wall,
            "other_wall": mechanism.other_wall,
            "storeys": list(self.storeys),
            "from": list(start),
            "to": list(end),
            "towards": list(mechanism.towards),
            "hinge_height": mechanism.hinge_height,
            "wedge_angle": mechanism.wedge_angle,
            "weight": capacity.weight,
            "forces": [{"kind": one.kind, "wall": one.source, "force": abs(one.vector)} for one in forces],
            "stable": self.stable,
            "work": capacity.work._asdict(),
            "alpha0": capacity.alpha0,
            "e_star": capacity.e_star,
            "d0_star": capacity.collapse,
            "checks": {state: check.to_dict() for state, check in self.checks.items()},
            "restraining_force": self.restraining_force,
            "restraint_height": mechanism.grip_height,
        }


class Anchorage(NamedTuple):
    storey: str
    tied_wall: str
    bears_on: str
    strength: TieStrength

    def to_dict(self) -> dict[str, Any]:
        strengths = {name: value if math.isfinite(value) else None for name, value in self.strength._asdict().items()}
        return {"storey": self.storey, "wall": self.tied_wall, "bears_on": self.bears_on, **strengths}


@dataclass(frozen=True, kw_only=True)
class Local(Outcome):
    leading_state: str
    mechanisms: tuple[Checked, ...]
    excluded: tuple[tuple[Checked, str], ...]  # each with its reason
    ties: tuple[Anchorage, ...]
    assumptions: tuple[Message, ...]

    def to_dict(self) -> dict[str, Any]:
        return {
            "mechanisms": [one.to_dict() for one in self.mechanisms],
            "kinematics": {
                "assumptions": [str(assumption) for assumption in self.assumptions],
                "ties": [tie.to_dict() for tie in self.ties],
                "excluded": [one.to_dict() | {"reason": reason} for one, reason in self.excluded],
            },
        }


def local_mechanisms(study: Study) -> Local:
    survey, places, exclusions = Survey(study.frame), Places(study), study.subject.building.mechanisms.excluded
    found = find_mechanisms(survey)
    judged = [
        _checked(study, trial) for trial in shortlist(study, [Trial(study, one, places.of(one)) for one in found])
    ]
    reasons = [next((rule.reason for rule in exclusions if _excludes(rule, one)), None) for one in judged]
    counted = [one for one, reason in zip(judged, reasons, strict=True) if reason is None]
    excluded = [(one, reason) for one, reason in zip(judged, reasons, strict=True) if reason is not None]
    storeys, rules = study.subject.storeys, study.subject.rules
    binding = [state for state in study.action.spectra if state not in rules.kinematics.advisory]
    return Local(
        leading_state=study.subject.leading_state,
        mechanisms=tuple(counted),
        excluded=tuple(excluded),
        ties=tuple(Anchorage(storeys[at].name, a, b, one) for (at, a, b), one in sorted(survey.anchors.items())),
        assumptions=tuple(assumptions(survey, found)),
        findings={state: _least(counted, state) for state in binding if counted},
        warnings=(*_unstable(counted), *_idle(exclusions, judged), *_unchanged(study)),
        not_checked=(*gaps(survey, found), *_exclusion_gap(len(excluded))),
        unverified=(*own_rules(found), *rules.caveats_on("mechanisms")),
    )


def _checked(study: Study, trial: Trial) -> Checked:
    subject, checks = study.subject, {state: trial.check(state) for state in study.action.spectra}
    binding = (state for state in subject.required_states if state not in subject.rules.kinematics.advisory)
    failed = [state for state in binding if not checks[state].safety.passed]
    storeys = tuple(subject.storeys[index].name for index in trial.mechanism.storeys)
    stretches = tuple(one for run in study.frame.runs if run.plane is trial.mechanism.plane for one in run.stretches)
    return Checked(
        trial.mechanism, storeys, stretches, trial.capacity, checks, trial.restraining_force(failed) if failed else None
    )


def _excludes(rule: Exclusion, one: Checked) -> bool:
    named = rule.kind == one.mechanism.kind and rule.wall in (one.mechanism.wall, one.mechanism.other_wall)
    return named and (not rule.storeys or set(rule.storeys) == set(one.storeys))


def _least(counted: Sequence[Checked], state: str) -> Finding:
    def rank(position: int) -> tuple[bool, float, float]:
        safety = counted[position].checks[state].safety
        return safety.passed, safety.value, counted[position].capacity.alpha0

    position = min(range(len(counted)), key=rank)
    return Finding(counted[position].checks[state].safety, counted[position].words, position)


def _unstable(counted: Sequence[Checked]) -> Iterator[Message]:
    unstable = sorted((one for one in counted if not one.stable), key=lambda one: one.capacity.alpha0)
    for one in unstable[:_MOST_NAMED]:
        yield say(
            "Unstable at rest, with no earthquake: {mechanism}. Thrusts, or crushing at a hinge, already overcome it. "
            "If the wall stands, check its loads and strength, and state what holds it: ties, anchorage or toothing.",
            mechanism=one.words,
        )
    if len(unstable) > _MOST_NAMED:
        yield say("{count} more mechanisms are unstable at rest.", count=len(unstable) - _MOST_NAMED)


def _idle(exclusions: Sequence[Exclusion], judged: Sequence[Checked]) -> Iterator[Message]:
    for number, rule in enumerate(exclusions, start=1):
        if not any(_excludes(rule, one) for one in judged):
            yield say("Exclusion {number} (wall {wall}) matches no mechanism.", number=number, wall=rule.wall)


def _unchanged(study: Study) -> Iterator[Message]:
    if study.subject.works.done and study.subject.building.mechanisms != Mechanisms():
        yield say("The interventions do not alter your own chains and exclusions: check that these still hold.")


def _exclusion_gap(count: int) -> Iterator[Message]:
    if count:
        yield say("Local mechanisms that the file excludes: {count}. The report gives the reasons.", count=count)
