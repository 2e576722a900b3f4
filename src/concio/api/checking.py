"""concio.check"""

from concio.api.result import Result
from concio.assessment.scope import chosen_method
from concio.building.model import FORMAT_VERSION, Building, Subject
from concio.mechanisms.own import own_mechanisms
from concio.mesh.build import build_frame
from concio.mesh.frame import Frame
from concio.report.sections.summaries import frame_summary


def checked_frame(building: Building) -> Frame:
    frame = build_frame(Subject.of(building))
    chosen_method(frame.subject)  # one that the edition lacks is bad input
    list(own_mechanisms(frame))  # a chain that cannot move is bad input
    return frame


def check(building: Building) -> Result:
    """Validate a building and build its frame, without analysis. Raises `InputError`."""
    frame = checked_frame(building)
    data = {
        "concio": FORMAT_VERSION,
        "code": frame.subject.edition.key,
        "model": frame.summary(),
        "vertical_load": frame.vertical_loads(),
    }
    action = frame.subject.action
    return Result(data, frame_summary(frame), (*action.warnings, *frame.warnings, *frame.snaps))
