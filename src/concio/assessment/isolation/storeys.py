"""An isolated building, storey by storey: the elastic shear against the strength that its pushovers show.

A masonry frame cracks here and there long before it is weak, so its members' linear checks say little of it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from scipy import sparse

from concio.assessment.isolation.shaking import shaking_of
from concio.assessment.linear.behaviour import behaviour_factor
from concio.assessment.linear.run import Family, drift_families, findings_of
from concio.assessment.linear.shaking import Effects, member_forces
from concio.assessment.outcome import Outcome
from concio.assessment.pushovers import Pushover, run_pushovers
from concio.assessment.study import Study
from concio.codes.safety_index import safety_index
from concio.codes.spectra import Spectrum
from concio.codes.verification import Quantity, Side, Verification
from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.messages import say

_OWN_RULE = say(
    "The check of an isolated building's storeys against their strength in the pushovers, with no behaviour factor. It "
    "is concio's own: the code's check, member by member, is 'superstructure: members'."
)


@dataclass(frozen=True, kw_only=True)
class Superstructure(Outcome):
    families: tuple[Family, ...]

    def to_dict(self) -> dict[str, Any]:
        checks = [{"state": one.state} | check.to_dict() for one in self.families for check in one.checks]
        return {"superstructure": {"checks": checks}}


def _shears(frame: Frame, unit: Array) -> sparse.csr_array:
    """The gauge of each storey's shear along a direction."""
    members = frame.members
    cosines = [float(unit @ one.plane.direction) * one.upright for one in members]
    places = [one.storey for one in members], 4 * np.arange(len(members)) + 1
    return sparse.csr_array(
        sparse.csr_array((cosines, places), (len(frame.subject.storeys), 4 * len(members))) @ member_forces(frame)
    )


def _strengths(study: Study, gauge: sparse.csr_array, pushovers: list[Pushover]) -> Array:
    """Each pattern shows a shear that a storey carries, so the higher counts; and of senses and eccentricities, the
    lower."""
    shown: dict[tuple[str, float], Array] = {}
    for one in pushovers:
        strength = one.oscillator.gamma * one.oscillator.fy_star if one.oscillator else 0.0
        carried, key = (
            strength * abs(gauge @ study.system.elastic_response(one.load.pattern)),
            (one.case.direction, one.case.eccentricity),
        )
        shown[key] = np.maximum(shown.get(key, carried), carried)
    return np.asarray(np.min(list(shown.values()), axis=0))


def superstructure(study: Study) -> Superstructure:
    frame, subject = study.frame, study.subject
    pushovers = run_pushovers(
        frame,
        study.system,
        study.settlement.rest,
        study.vibration,
        subject.action,
        study.jobs,
        partial(study.progress, "pushover"),
    )
    if not all(one.converged for one in pushovers):
        return Superstructure(
            families=(),
            converged=False,
            warnings=(say("A pushover did not converge, so the building's capacity is not known."),),
        )
    families = tuple(_families(study, pushovers))
    return Superstructure(
        families=families, findings=findings_of(families), unverified=(_OWN_RULE, *subject.rules.caveats_on("pushover"))
    )


def _families(study: Study, pushovers: tuple[Pushover, ...]) -> Iterator[Family]:
    frame, subject, shaking = study.frame, study.subject, shaking_of(study, True, False)
    gauges = {axis.case.axis: _shears(frame, axis.case.unit) for axis in shaking.axes}
    effects, clause = (
        Effects(shaking, sparse.csr_array(sparse.vstack(list(gauges.values())))),
        shaking.rules.clauses["superstructure"],
    )
    strengths = np.concatenate(
        [
            _strengths(study, gauge, [one for one in pushovers if one.case.axis == axis])
            for axis, gauge in gauges.items()
        ]
    )
    places = [(axis, storey.name) for axis in gauges for storey in subject.storeys]

    def bearable_scale(spectrum: Spectrum) -> float:
        shears = effects.envelope(spectrum, None)
        return float((strengths[shears > 1e-6] / shears[shears > 1e-6]).min())

    spectrum, title = study.action.spectra[subject.leading_state], say("Storey shear")
    checks = [
        Verification(
            "storey_shear",
            title,
            clause,
            Side("V", shear),
            Side("V_R", strength),
            "kN",
            {"V": Quantity(shear, "kN"), "V_R": Quantity(strength, "kN")},
            storey,
            detail=say("along {axis}", axis=axis),
        )
        for (axis, storey), shear, strength in zip(
            places, effects.envelope(spectrum, None).tolist(), strengths.tolist(), strict=True
        )
        if shear > 1e-6
    ]
    yield Family(
        subject.leading_state,
        "storeys",
        checks,
        max(checks, key=lambda one: one.usage),
        safety_index(bearable_scale, spectrum, study.action.hazard),
    )
    yield from drift_families(study, shaking, behaviour_factor(frame, False, False).typology.system)
