"""What every part of an assessment starts from."""

from collections.abc import Callable
from dataclasses import dataclass

from concio.assessment.modal import Vibration
from concio.building.model import Subject
from concio.codes.action import Action
from concio.mesh.frame import Frame
from concio.solver.gravity import Settlement
from concio.solver.system import System

Progress = Callable[[str, int, int], None]


@dataclass(frozen=True)
class Study:
    frame: Frame
    action: Action
    system: System
    vibration: Vibration
    settlement: Settlement  # under the gravity loads of the seismic combination
    jobs: int
    progress: Progress

    @property
    def subject(self) -> Subject:
        return self.frame.subject
