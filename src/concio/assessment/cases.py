"""The pushover cases of a frame: directions, load patterns and accidental eccentricities."""

import math
from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy import sparse

from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.messages import refuse, say
from concio.solver.system import System

PATTERNS = ("uniform", "triangular")
_AXES = {0: "+X", 90: "+Y", 180: "-X", 270: "-Y"}


@dataclass(frozen=True)
class Case:
    angle: float  # degrees from x
    pattern: str
    eccentricity: float  # towards +y for a push along x, towards +x for a push along y

    @property
    def direction(self) -> str:
        axis = round(self.angle / 90) * 90
        return _AXES[axis % 360] if abs(self.angle - axis) < 0.5 else f"{self.angle:.1f}°"

    @property
    def unit(self) -> Array:
        return np.round([math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))], 15)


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
        return [Case((angle + turn) % 360, pattern, 0.0) for turn, pattern in product((0, 180), PATTERNS)]
    width, depth = np.ptp([end for run in frame.runs for end in run.ends], axis=0) * frame.subject.rules.eccentricity
    offsets = {0.0: depth, 180.0: depth, 90.0: width, 270.0: width}
    centred = [Case(angle, pattern, 0.0) for angle, pattern in product(offsets, PATTERNS)]
    return centred + [
        Case(c.angle, c.pattern, sign * round(float(offsets[c.angle]), 9)) for c in centred for sign in (1, -1)
    ]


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
    across = masses.position @ abs(case.unit[::-1])
    for level in np.unique(masses.level) if case.eccentricity else ():
        mass, position = masses.mass[masses.level == level], across[masses.level == level]
        offset = position - mass @ position / mass.sum()
        if (inertia := mass @ offset**2) > 1e-6 * mass.sum():
            slope = case.eccentricity * mass.sum() / inertia
            # A turret can be too narrow to hold the building's eccentricity: no mass may turn negative.
            slope /= max(float((-slope * offset).max()), 1.0)
            shifted[masses.level == level] = mass * (1 + slope * offset)
    return shifted
