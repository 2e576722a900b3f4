"""Simple estimates set against the analysis, for the judgement that NTC 2018 §10.2.1 asks of the engineer.

The code gives no bounds: those here are concio's own, and have no say in the verdict.
"""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from concio.assessment.cases import Case, pushover_cases
from concio.assessment.linear.capacity import capacities
from concio.assessment.linear.contacts import extent_in_height
from concio.assessment.pushovers import Pushover
from concio.assessment.study import Study
from concio.assessment.takeoff import weight_by_hand
from concio.codes.floor_spectra import estimated_period
from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.solver.capacities import FLEXURE, SHEAR, SLIDING
from concio.solver.law import NONE

_USUAL = {"weight": (0.97, 1.03), "period": (0.5, 2.0), "base_shear": (0.3, 1.3)}


class Estimate(NamedTuple):
    kind: str
    axis: str | None
    computed: float
    estimated: float

    @property
    def ratio(self) -> float:
        return self.computed / self.estimated

    @property
    def usual_ratios(self) -> tuple[float, float]:
        return _USUAL[self.kind]

    @property
    def is_usual(self) -> bool:
        return self.usual_ratios[0] <= self.ratio <= self.usual_ratios[1]

    def to_dict(self) -> dict[str, Any]:
        return self._asdict() | {"usual": self.is_usual}


def estimates(study: Study, reaction: float, pushovers: Sequence[Pushover]) -> Iterator[Estimate]:
    """A comparison that lacks either figure is left out."""
    frame = study.frame
    if study.settlement.carried == 1 and (weight := weight_by_hand(frame)) > 0:
        yield Estimate("weight", None, reaction, weight)
    axes = {case.axis: case for case in pushover_cases(frame) if case.axis in "XY"}
    for axis, case in axes.items():
        if period := study.vibration.period_along(case.unit):
            yield Estimate("period", axis, period, estimated_period(extent_in_height(frame)[1]))
    if not pushovers:
        return
    strengths = _lateral_strengths(study)
    for axis, case in axes.items():
        peaks = [one.curve.peak for one in pushovers if one.case.axis == axis and one.converged]
        if peaks and strengths.max() < NONE and (total := float(strengths @ _cosines(frame, case))) > 0:
            yield Estimate("base_shear", axis, max(peaks), total)


def _cosines(frame: Frame, case: Case) -> Array:
    return np.asarray(abs(np.array([member.plane.direction for member in frame.members]) @ case.unit))


def _lateral_strengths(study: Study) -> Array:
    """Of each pier and column on the ground, fixed at both ends under its gravity force; zero for other members."""
    laws = study.system.kernel.laws
    forces, levers = np.zeros((1, len(laws), 4)), np.column_stack([laws["length"] / 2] * 2)
    forces[0, :, 0] = np.maximum(study.settlement.rest.states["axial"], 1e-9)
    found = capacities(laws, forces, levers)[0]
    strengths = np.minimum(2 * found[:, FLEXURE] / laws["length"], found[:, [SHEAR, SLIDING]].min(axis=1))
    return np.where([one.upright and one.founded for one in study.frame.members], np.maximum(strengths, 0.0), 0.0)
