"""concio.check"""

from concio.api.result import Result
from concio.assessment.scope import chosen_method
from concio.building.model import FORMAT_VERSION, Building
from concio.building.subject import Subject
from concio.mechanisms.own import own_mechanisms
from concio.mesh.build import build_frame
from concio.mesh.frame import Frame
from concio.messages import say
from concio.report.sections.summaries import frame_summary


def checked_frame(building: Building) -> Frame:
    frame = build_frame(Subject.of(building))
    chosen_method(frame.subject)  # one that the edition lacks is bad input
    list(() if frame.subject.given else own_mechanisms(frame))  # a chain that cannot move is bad input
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
    of_site = (
        frame.subject.action.warnings
        if frame.subject.has_site
        else (say("The file has no site: 'concio assess' needs one."),)
    )
    return Result(data, frame_summary(frame), (*of_site, *frame.warnings, *frame.snaps))
