"""Simple estimates set against the analysis, for the judgement that NTC 2018 §10.2.1 asks of the engineer.

The code gives no bounds: those here are concio's own, and have no say in the verdict.
"""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from concio.assessment.cases import Case, pushover_cases
from concio.assessment.linear.contacts import extent_in_height
from concio.assessment.modal import Vibration
from concio.assessment.pushovers import Pushover
from concio.assessment.takeoff import weight_by_hand
from concio.codes.floor_spectra import estimated_period
from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.solver.law import NONE
from concio.solver.strength import diagonal_shear, rocking_moment, sliding_shear, stepped_shear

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


def estimates(
    frame: Frame, reaction: float | None, vibration: Vibration, pushovers: Sequence[Pushover], strengths: Array
) -> Iterator[Estimate]:
    """`strengths` are those of `lateral_strengths`. A comparison that lacks either figure is left out."""
    if reaction is not None and (weight := weight_by_hand(frame)) > 0:
        yield Estimate("weight", None, reaction, weight)
    axes = {case.axis: case for case in pushover_cases(frame) if case.axis in "XY"}
    for axis, case in axes.items():
        if period := vibration.period_along(case.unit):
            yield Estimate("period", axis, period, estimated_period(extent_in_height(frame)[1]))
    for axis, case in axes.items():
        peaks = [one.curve.peak for one in pushovers if one.case.axis == axis and one.converged]
        if peaks and 0 < (total := float(strengths @ _cosines(frame, case))) < NONE:
            yield Estimate("base_shear", axis, max(peaks), total)


def _cosines(frame: Frame, case: Case) -> Array:
    return np.asarray(abs(np.array([member.plane.direction for member in frame.members]) @ case.unit))


def lateral_strengths(frame: Frame, laws: np.ndarray, axial: Array) -> Array:
    """Of each pier and column on the ground, fixed at both ends under its gravity force; zero for other members."""
    rows = zip(frame.members, laws, axial.tolist(), strict=True)
    return np.array(
        [_strength(law, max(force, 1e-9)) if one.upright and one.founded else 0.0 for one, law, force in rows]
    )


def _strength(law: Any, axial: float) -> float:
    size, sides = (law["depth"], law["thickness"], law["length"]), int(law["sides"])
    moment = (law["side_moments"][:sides] + law["side_slopes"][:sides] * axial).min(initial=law["moment"])
    shears = [law["shear"], law["unloaded_shear"] + law["shear_slope"] * axial]
    if law["squash"] < NONE:
        moment = rocking_moment(law["depth"], axial, law["squash"])
    if law["diagonal_tension"] < NONE:
        shears.append(diagonal_shear(*size, axial, law["diagonal_tension"]))
    if law["unit_tension"] < NONE:
        shears.append(
            stepped_shear(*size, axial, law["stepped_cohesion"], law["stepped_friction"], law["unit_tension"])
        )
    if law["cohesion"] < NONE:
        shears.append(sliding_shear(*size[:2], axial, law["cohesion"], law["friction"], 0.0, law["length"] / 2))
    return max(float(min(2 * moment / law["length"], *shears)), 0.0)
