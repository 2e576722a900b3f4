"""Joints, floors and foundations as one part of an assessment."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from concio.assessment.forces.diaphragms import Diaphragm, diaphragms
from concio.assessment.forces.foundations import Footing, footings
from concio.assessment.forces.joints import joint_checks, moves_towards
from concio.assessment.forces.sources import earthquake
from concio.assessment.linear.coupling import linear_model
from concio.assessment.linear.shaking import member_forces
from concio.assessment.outcome import Outcome
from concio.assessment.pushovers import Pushover
from concio.assessment.study import Study
from concio.codes.rules.linear import LinearRules
from concio.codes.verification import Verification
from concio.mesh.frame import Frame
from concio.messages import Message, say


@dataclass(frozen=True, kw_only=True)
class Forces(Outcome):
    rules: LinearRules
    state: str
    method: str
    q: float | None
    joints: tuple[Verification, ...]
    diaphragms: tuple[Diaphragm, ...]
    foundations: tuple[Footing, ...]

    @property
    def totals(self) -> Mapping[str, float]:
        """The vertical load by combination."""
        return {name: sum(one.loads[name].n for one in self.foundations) for name in self.foundations[0].loads}

    def to_dict(self) -> dict[str, Any]:
        data = {
            "method": self.method,
            "q": self.q,
            "joints": [check.to_dict() for check in self.joints],
            "diaphragms": [floor.to_dict() for floor in self.diaphragms],
            "foundations": [footing.to_dict() for footing in self.foundations],
        }
        return {"forces": data}


def forces(study: Study, pushovers: Sequence[Pushover], regular_in_plan: bool, regular_in_height: bool) -> Forces:
    if study.transmitted or study.subject.building.analysis.method in ("linear_static", "response_spectrum"):
        study = linear_model(study)
    frame, pga = study.frame, study.action.spectra[study.subject.leading_state].pga
    quake, gauge = earthquake(study, pushovers, regular_in_plan, regular_in_height), member_forces(frame)
    joints = tuple(check for joint in study.subject.building.joints for check in joint_checks(frame, joint, quake, pga))
    floors = tuple(diaphragms(frame, gauge, quake))
    return Forces(
        rules=study.subject.rules.linear,
        state=study.subject.leading_state,
        method=quake.method,
        q=quake.q,
        joints=joints,
        diaphragms=floors,
        foundations=tuple(footings(study, gauge, quake)),
        requirements=(*joints, *(floor.check for floor in floors if floor.check)),
        not_checked=tuple(_not_checked(frame, floors)),
        unverified=study.subject.rules.caveats_on("forces"),
    )


def _not_checked(frame: Frame, floors: Sequence[Diaphragm]) -> Iterator[Message]:
    building = frame.subject.building
    if "joints" not in building.model_fields_set:
        yield say("Pounding against neighbours: the file has no 'joints'.")
    if across := tuple(joint.id for joint in building.joints if not moves_towards(frame, joint)):
        yield say("Pounding at joints {names}: a planar model does not move across its plane.", names=across)
    checked = {(floor.storey, floor.floor) for floor in floors if floor.check}
    left = [
        floor
        for storey in frame.subject.storeys
        for number, floor in enumerate(storey.floors, start=1)
        if (storey.name, number) not in checked
    ]
    if any(floor.shear_strength is None and floor.diaphragm != "none" for floor in left):
        yield say("The strength as diaphragms of floors that have no 'shear_strength'.")
    if any(floor.shear_strength is not None for floor in left):
        yield say("The 'shear_strength' of floors that have no diaphragm, or lie along no wall.")
    if checked:
        yield say("The chords and collectors of floors, and the shear beside their holes.")
    yield say("The foundations and the soil's bearing capacity: only their loads are given.")
