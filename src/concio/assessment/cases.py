"""The pushover cases of a frame: directions, load patterns and accidental eccentricities."""

import cmath
import math
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from scipy import sparse

from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.messages import refuse, say
from concio.solver.system import System

PATTERNS = ("uniform", "triangular")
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
    def unit(self) -> Array:
        return _unit(self.angle)


def _unit(angle: float) -> Array:
    return np.round([math.cos(math.radians(angle)), math.sin(math.radians(angle))], 15)


@dataclass(frozen=True)
class Loading:
    pattern: Array  # its forces add up to 1
    control: Array
    gamma: float
    m_star: float


def pushover_cases(frame: Frame) -> list[Case]:
    """In the order of Galasco and Frumento, Tab. 5.15."""
    if frame.planar:
        angle = max(frame.runs, key=lambda run: run.x1 - run.x0).plane.angle
        senses = ("+X", "-X") if angle < 45 else ("+Y", "-Y")
        return [Case(senses[k], (angle + 180 * k) % 360, pattern) for k, pattern in product((0, 1), PATTERNS)]
    axes, ends = push_axes(frame), np.array([end for run in frame.runs for end in run.ends])
    centred = [
        Case(name, (axes + turn) % 360, pattern, 0.0, axes + 90 - turn % 180)
        for (name, turn), pattern in product(_TURNS.items(), PATTERNS)
    ]
    share = frame.subject.rules.eccentricity
    return centred + [
        replace(case, eccentricity=sign * round(share * float(np.ptp(ends @ _unit(case.across))), 9))
        for case in centred
        for sign in (1, -1)
    ]


def push_axes(frame: Frame) -> float:
    """The angle of X. A plan drawn askew must still be pushed along its walls, where it is weakest."""
    if (chosen := frame.subject.building.analysis.axes) is not None:
        return chosen
    piers = [member for member in frame.members if member.kind == "pier"]
    # Four times the angle is the same for a wall and for those square to it.
    mean = sum(pier.area * complex(*pier.run.plane.direction) ** 4 for pier in piers) / sum(p.area for p in piers)
    angle = math.degrees(cmath.phase(mean)) / 4
    return round(angle, 2) if abs(angle) > _NEARLY_SQUARE and abs(mean) > 0.1 else 0.0


def control_level(frame: Frame) -> int:
    names = [storey.name for storey in frame.subject.storeys]
    chosen = frame.subject.building.analysis.control_storey
    if chosen is None:
        return int(frame.masses.level.max())
    if names.index(chosen) not in frame.masses.level:
        problem = refuse(say("That storey has no mass."), say("Choose another."), ("analysis", "control_storey"))
        raise frame.subject.source.error(problem.problems)
    return names.index(chosen)


def loading(frame: Frame, system: System, case: Case) -> Loading:
    masses, unit = frame.masses, case.unit
    along = sparse.csr_array(unit[0] * masses.x + unit[1] * masses.y)
    mass = shifted_masses(frame, case)
    on_top = masses.mass * (masses.level == control_level(frame))
    control = along.T @ on_top / on_top.sum()
    triangular = mass * masses.height
    # The shape under the triangular pattern stands for the first mode (Galasco and Frumento eq. 5.3): with flexible
    # floors each wall has a first mode of its own.
    movement = system.elastic_response(along.T @ triangular)
    shape = along @ movement / (control @ movement)
    forces = triangular if case.pattern == "triangular" else mass
    m_star = float(mass @ shape)
    return Loading(along.T @ forces / forces.sum(), control, m_star / float(mass @ shape**2), m_star)


def shifted_masses(frame: Frame, case: Case) -> Array:
    """Each level's masses, weighted so that their centre moves by the eccentricity (Galasco and Frumento eq. 5.29)."""
    masses = frame.masses
    shifted = masses.mass.copy()
    across = masses.position @ _unit(case.across)
    for level in np.unique(masses.level) if case.eccentricity else ():
        mass, position = masses.mass[masses.level == level], across[masses.level == level]
        offset = position - mass @ position / mass.sum()
        if (inertia := mass @ offset**2) > 1e-6 * mass.sum():
            slope = case.eccentricity * mass.sum() / inertia
            # A turret can be too narrow to hold the building's eccentricity: no mass may turn negative.
            slope /= max(float((-slope * offset).max()), 1.0)
            shifted[masses.level == level] = mass * (1 + slope * offset)
    return shifted
