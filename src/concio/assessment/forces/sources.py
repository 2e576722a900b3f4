"""The earthquake that joints, floors and foundations take at the leading state: the pushovers', or a linear one."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from scipy import sparse

from concio.assessment.isolation.shaking import shaking_of
from concio.assessment.linear.behaviour import behaviour_factor
from concio.assessment.linear.shaking import Effects, mass_movement
from concio.assessment.pushovers import Pushover
from concio.assessment.study import Study
from concio.mesh.layout import Array


class Pushed:
    """The elastic frame under each pushover's forces, at the largest base shear that it reaches up to its demand."""

    method, q = "pushover", None

    def __init__(self, study: Study, pushovers: Sequence[Pushover]) -> None:
        self._frame, self._pushovers = study.frame, pushovers
        self._demands = [one.checks[study.subject.leading_state].demand or 0.0 for one in pushovers]
        self._shapes = study.system.elastic_response(np.column_stack([one.load.pattern for one in pushovers]))
        self._shears = np.array([_shear_up_to(*pair) for pair in zip(pushovers, self._demands, strict=True)])

    def envelope(self, gauge: sparse.csr_array) -> Array:
        return np.asarray(abs(gauge @ self._shapes * self._shears).max(axis=1))

    def displacement(self, unit: Array) -> float:
        """The largest of any mass along a direction. The elastic shape is scaled to the demand."""
        reach, by_axis = (
            abs(mass_movement(self._frame, unit) @ self._shapes).max(axis=0),
            defaultdict[str, float](float),
        )
        for one, demand, farthest, shape in zip(self._pushovers, self._demands, reach, self._shapes.T, strict=True):
            by_axis[one.case.axis] = max(by_axis[one.case.axis], demand * farthest / abs(one.load.control @ shape))
        # A joint askew to the axes gets a part from each.
        return float(max(math.hypot(by_axis["X"], by_axis["Y"]), *by_axis.values()))


def _shear_up_to(pushover: Pushover, demand: float) -> float:
    moved, shears = pushover.curve.displacement, pushover.curve.base_shear
    if not (beyond := np.flatnonzero(moved > demand)).size:
        return pushover.curve.peak
    around = slice(max(beyond[0] - 1, 0), beyond[0] + 1)
    return float(shears[: beyond[0]].max(initial=np.interp(demand, moved[around], shears[around])))


class Shaken:
    """The response spectrum, which the code always allows, unless the file chooses lateral forces."""

    def __init__(self, study: Study, regular_in_plan: bool, regular_in_height: bool) -> None:
        modal = study.subject.building.analysis.method != "linear_static"
        self.method = "superstructure" if study.transmitted else "response_spectrum" if modal else "linear_static"
        self.q = 1.0 if study.transmitted else behaviour_factor(study.frame, regular_in_plan, regular_in_height).q
        self._frame, self._spectrum = study.frame, study.action.spectra[study.subject.leading_state]
        self._shaking = shaking_of(study, modal, regular_in_height)

    def envelope(self, gauge: sparse.csr_array) -> Array:
        return Effects(self._shaking, gauge).envelope(self._spectrum, self.q)

    def displacement(self, unit: Array) -> float:
        """NTC eq. 7.3.8, with the larger ductility of the two axes."""
        ductility = self._shaking.rules.ductility(self.q, min(one.period for one in self._shaking.axes), self._spectrum)
        own = ductility * float(self.envelope(mass_movement(self._frame, unit)).max())
        return own + self._shaking.base_movement(self._spectrum)


Earthquake = Pushed | Shaken


def earthquake(
    study: Study, pushovers: Sequence[Pushover], regular_in_plan: bool, regular_in_height: bool
) -> Earthquake:
    """One pushover without a demand could hide the worst direction, so then none is used."""
    if pushovers and all(
        one.checks and one.checks[study.subject.leading_state].demand is not None for one in pushovers
    ):
        return Pushed(study, pushovers)
    return Shaken(study, regular_in_plan, regular_in_height)
