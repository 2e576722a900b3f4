"""The pushover cases of a frame: directions, load patterns and accidental eccentricities."""

import cmath
import math
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from concio.building.parts import PATTERNS
from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.messages import say

PATTERN_NAMES = {"uniform": say("uniform"), "triangular": say("triangular"), "modal": say("modal")}
_TURNS = {"+X": 0, "-X": 180, "+Y": 90, "-Y": 270}
_NEARLY_SQUARE = 5.0  # degrees


@dataclass(frozen=True)
class Case:
    direction: str
    angle: float  # degrees from the file's x axis
    pattern: str
    eccentricity: float = 0.0
    across: float = 0.0  # the angle along which the eccentricity counts: +Y for a push along X, +X for one along Y

    @property
    def axis(self) -> str:
        return self.direction.lstrip("+-")

    @property
    def unit(self) -> Array:
        return unit_vector(self.angle)


def unit_vector(angle: float) -> Array:
    return np.array([round(math.cos(math.radians(angle)), 15), round(math.sin(math.radians(angle)), 15)])


def pushover_cases(frame: Frame) -> list[Case]:
    """In the order of Galasco and Frumento, Tab. 5.15; then the user's own directions."""
    options = frame.subject.building.analysis
    patterns = [pattern for pattern in PATTERNS if pattern in options.patterns]
    if frame.planar:
        angle = max(frame.runs, key=lambda run: run.x1 - run.x0).plane.angle
        senses = ("+X", "-X") if angle < 45 else ("+Y", "-Y")
        return [Case(senses[k], (angle + 180 * k) % 360, pattern) for k, pattern in product((0, 1), patterns)]
    axes = push_axes(frame)
    cases = _with_eccentricities(
        frame,
        [
            Case(name, (axes + turn) % 360, pattern, 0.0, axes + 90 - turn % 180)
            for (name, turn), pattern in product(_TURNS.items(), patterns)
        ],
    )
    for angle in dict.fromkeys(angle % 360 for angle in options.angles):
        cases += _with_eccentricities(frame, [Case(f"{angle:g}°", angle, one, 0.0, angle + 90) for one in patterns])
    return cases


def _with_eccentricities(frame: Frame, centred: list[Case]) -> list[Case]:
    ends = np.array([end for carrier in frame.loads for end in carrier.ends])
    share = frame.subject.rules.eccentricity
    return centred + [
        replace(case, eccentricity=sign * round(share * float(np.ptp(ends @ unit_vector(case.across))), 9))
        for case in centred
        for sign in (1, -1)
    ]


def push_axes(frame: Frame) -> float:
    """The angle of X. A plan drawn askew must still be pushed along its walls, where it is weakest."""
    if (chosen := frame.subject.building.analysis.axes) is not None:
        return chosen
    piers = [member for member in frame.members if member.kind == "pier"]
    # Four times the angle is the same for a wall and for those square to it.
    mean = sum(pier.area * complex(*pier.plane.direction) ** 4 for pier in piers) / sum(p.area for p in piers)
    angle = math.degrees(cmath.phase(mean)) / 4
    return round(angle, 2) if abs(angle) > _NEARLY_SQUARE and abs(mean) > 0.1 else 0.0
