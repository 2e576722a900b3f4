"""Which spandrels couple the piers in a linear analysis, and the frame without the others."""

from dataclasses import replace

import numpy as np

from concio.assessment.laws import build_system, is_borne
from concio.assessment.linear.capacity import Mask
from concio.assessment.modal import Vibration
from concio.assessment.study import Study
from concio.building.subject import Subject
from concio.mesh.build import build_frame
from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.mesh.members import Member, Panel
from concio.mesh.support import factorised

_LEFT = 1e-7  # of a released member's stiffness, so that it still shows if anything hangs on it


def masonry_spandrels(frame: Frame) -> Mask:
    listed = zip(frame.members, frame.checked_singly, strict=True)
    return np.array([member.kind == "spandrel" and not singly for member, singly in listed])


def uncoupling(frame: Frame) -> Mask:
    subject, listed = frame.subject, zip(frame.members, masonry_spandrels(frame), strict=True)
    if subject.building.analysis.linear.spandrels == "none":
        return np.array([spandrel or member.kind == "ring_beam" for member, spandrel in listed])
    return np.array([spandrel and not _effective(member, subject) for member, spandrel in listed])


def _effective(spandrel: Member, subject: Subject) -> bool:
    """NTC §7.8.1.5.2 asks for a ring beam or a lintel; in an existing wall the lintel needs a tie (OPCM 11.5.4.4)."""
    assert isinstance(spandrel, Panel)
    wall = spandrel.wall
    return is_borne(subject, wall) and bool(wall.ring_beam or wall.reinforcement or wall.tie or not subject.existing)


def _released(frame: Frame, members: Mask) -> Frame:
    stiffness = frame.member_stiffness.copy()
    stiffness[members, 1:] *= _LEFT
    return replace(frame, member_stiffness=stiffness)


def linear_model(study: Study) -> Study:
    if (study.frame.base and study.frame.base.by_storeys) or not (members := uncoupling(study.frame)).any():
        return study
    frame = _released(study.frame, members)
    system = build_system(frame)[0]
    return replace(study, frame=frame, system=system, vibration=Vibration.of(frame, system))


def at_rest(frame: Frame) -> tuple[Frame, Array]:
    """The frame that carries gravity, and its movement. The piers shortened as the wall rose, bending no spandrel
    and dragging no cross wall."""
    apart = build_frame(frame.subject.with_options(flange_effect=False))
    built = _released(apart, masonry_spandrels(apart) | uncoupling(apart))
    return built, np.asarray(factorised(built.stiffness).solve(built.gravity))
