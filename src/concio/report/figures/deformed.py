"""The plan of the control storey at the end of a pushover."""

import cmath
import math

import numpy as np

from concio.assessment.loadings import control_level
from concio.assessment.pushovers import Pushover
from concio.assessment.swayed import swayed_walls
from concio.mesh.frame import Frame
from concio.messages import say
from concio.report.figures.drawing import ACCENT, FAINT, INK, Drawing, Label, Shape, View, arrow

_MARGIN, _LONGEST_SHIFT, _KEY = 40, 34, 210


def deformed_plan(frame: Frame, pushover: Pushover) -> Drawing | None:
    if not (walls := swayed_walls(frame, pushover.movement, control_level(frame))):
        return None
    points, shifts = (np.concatenate(part) for part in zip(*walls, strict=True))
    (west, south), (east, north) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    view = View(west, north, min(460 / max(east - west, 1.0), 220 / max(north - south, 1.0), 40.0), _MARGIN)
    largest = float(np.linalg.norm(shifts, axis=1).max())
    factor = _round_below(_LONGEST_SHIFT / view.scale / max(largest, 1e-6))
    shapes = [Shape([view.at(x, y) for x, y in line.tolist()], FAINT, width=1.0, dashed=True) for line, _ in walls]
    shapes += [
        Shape([view.at(x, y) for x, y in (line + factor * moved).tolist()], INK, width=2.2) for line, moved in walls
    ]
    right, bottom = (size + _MARGIN for size in view.at(east, south))
    way, middle = cmath.rect(18, -math.radians(pushover.case.angle)), complex(right + 30, 36)
    shapes += arrow(middle - way, middle + way, ACCENT)
    labels = [
        Label((right + 58, 36), say("Push {direction}", direction=pushover.case.direction), "start", colour=ACCENT),
        Label((right + 10, 72), say("Displacements × {factor}", factor=factor), "start"),
        Label((right + 10, 90), say("The largest: {size:.1f} mm", size=1000 * largest), "start"),
    ]
    return Drawing(right + _KEY, max(bottom, 104), shapes, labels)


def _round_below(value: float) -> float:
    power = 10.0 ** math.floor(math.log10(value))
    return max(step * power for step in (1, 1.5, 2, 3, 5) if step * power <= value * (1 + 1e-9))
