"""The frame with its strengths held at their gravity values, which other programs can reproduce with plain hinges."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from concio.assessment.loadings import Loading
from concio.codes.bilinear import Curve
from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.solver.gravity import settle
from concio.solver.law import NONE
from concio.solver.probe import reached_when_pushed
from concio.solver.statics import Limits, Push, push
from concio.solver.system import System

_REFINEMENT = 3.0  # the last step passes the end of the range, so the curve must be close to its chords


@dataclass(frozen=True)
class Strengths:
    """By member, and infinite where it cannot be reached."""

    moment: Array
    shear: Array


def gravity_strengths(frame: Frame, system: System) -> Strengths:
    """Sliding, which also depends on the moment, is taken with equal moments at the two ends."""
    laws = system.kernel.laws
    moment, swayed = reached_when_pushed(laws, settle(system, frame.gravity, frame.weight).rest.states["axial"])
    return Strengths(moment, np.where(swayed < 2 * moment, swayed / laws["length"], math.inf))


def held_system(system: System, strengths: Strengths) -> System:
    """Elastic along the members' axes, and with no drift limits."""
    laws = system.kernel.laws.copy()
    laws["moment"], laws["shear"] = strengths.moment, strengths.shear
    for name in ("squash", "shear_drift", "flexure_drift", "unloaded_drift", "tension", "compression"):
        laws[name] = NONE
    laws["sides"] = laws["prestrain"] = laws["unreinforced"] = 0.0
    return system.with_laws(laws)


def held_curves(frame: Frame, held: System, ranges: Sequence[tuple[Loading, float]]) -> list[Curve]:
    """From gravity to a control displacement, or short of it if no balance is found."""
    settlement = settle(held, frame.gravity, frame.weight)
    if not settlement.stands:
        return [Curve(np.zeros(1), np.zeros(1))] * len(ranges)
    no_walls, no_gauges = (sparse.csr_array((0, columns)) for columns in (len(frame.members), frame.dofs))
    pushes = [Push(load.pattern, load.control, displacement) for load, displacement in ranges]
    responses = push(held, settlement.rest, pushes, frame.weight, Limits(-math.inf, no_walls, no_gauges, _REFINEMENT))
    curves = []
    for (_, displacement), response in zip(ranges, responses, strict=True):
        travelled = np.minimum(response.displacement, displacement)
        curves.append(Curve(travelled, np.interp(travelled, response.displacement, response.base_shear)))
    return curves
