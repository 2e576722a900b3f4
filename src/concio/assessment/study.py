"""What every part of an assessment starts from."""

from collections.abc import Callable
from dataclasses import dataclass

from concio.assessment.laws import build_system
from concio.assessment.modal import Vibration
from concio.building.subject import Subject
from concio.codes.action import Action
from concio.mesh.frame import Frame
from concio.messages import Message
from concio.solver.gravity import Settlement, settle
from concio.solver.system import System

Progress = Callable[[str, int, int], None]


@dataclass(frozen=True)
class Study:
    frame: Frame
    system: System
    vibration: Vibration
    settlement: Settlement  # under the gravity loads of the seismic combination
    jobs: int
    progress: Progress
    unverified: tuple[Message, ...] = ()  # among the members' rules
    transmitted: Action | None = None  # what reaches the building through its isolators

    @property
    def subject(self) -> Subject:
        return self.frame.subject

    @property
    def action(self) -> Action:
        return self.transmitted or self.subject.action


def studied(frame: Frame, jobs: int = 1, progress: Progress = lambda *_: None) -> Study:
    system, unverified = build_system(frame)
    settlement = settle(system, frame.gravity, frame.weight)
    return Study(frame, system, Vibration.of(frame, system), settlement, jobs, progress, unverified)
