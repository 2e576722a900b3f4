"""The plans and the elevations, for CAD."""

from concio.mesh.frame import Frame
from concio.messages import Text, say
from concio.report.figures.drawing import Drawing
from concio.report.figures.elevations import drawn_planes, elevation
from concio.report.figures.plans import plan
from concio.report.sections.model import wall_title

_SCALE = 45.0  # lettering then suits a print at 1:100


def cad_rows(frame: Frame) -> list[list[tuple[Text, Drawing]]]:
    storeys = enumerate(frame.subject.storeys)
    return [
        [(say("Storey {name}", name=storey.name), plan(frame, level, scale=_SCALE)) for level, storey in storeys],
        [(wall_title(frame, plane), elevation(frame, plane, None, _SCALE, False)) for plane in drawn_planes(frame)],
    ]
