"""The linear and nonlinear checks of one local mechanism."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from concio.assessment.local_notes import KIND_NAMES
from concio.assessment.study import Study
from concio.codes.rules.kinematics import Criterion, Place, Rocker
from concio.codes.safety_index import SafetyIndex, safety_index
from concio.codes.spectra import Spectrum
from concio.codes.verification import Verification
from concio.mechanisms.capacity import Capacity
from concio.mechanisms.chain import poses
from concio.mechanisms.mechanism import Mechanism
from concio.mesh.layout import Point


class MethodCheck(NamedTuple):
    safety: SafetyIndex
    verification: Verification

    def to_dict(self) -> dict[str, Any]:
        return self.safety.to_dict() | self.verification.to_dict() | {"passed": self.safety.passed}


@dataclass(frozen=True)
class StateCheck:
    methods: Mapping[str, MethodCheck]
    counting: str

    @property
    def safety(self) -> SafetyIndex:
        return self.methods[self.counting].safety

    def to_dict(self) -> dict[str, Any]:
        methods = {name: one.to_dict() if (one := self.methods.get(name)) else None for name in ("linear", "nonlinear")}
        return {**self.safety.to_dict(), "passed": self.safety.passed, "method": self.counting, **methods}


class Places:
    """The building's height and periods, as the floor spectra need them."""

    def __init__(self, study: Study) -> None:
        self._study, self._periods = study, dict[Point, float | None]()
        lowest = [stretch for run in study.frame.runs if run.storey == 0 for stretch in run.stretches]
        self._datum = min(stretch.z0 for stretch in lowest)

    def of(self, mechanism: Mechanism) -> Place:
        study, way, storeys = self._study, mechanism.towards, self._study.subject.storeys
        if way not in self._periods:
            self._periods[way] = None if study.frame.planar else study.vibration.period_along(np.array(way))
        height = 0.0 if mechanism.shaken_at is None else mechanism.shaken_at - self._datum
        return Place(
            height, storeys[-1].top - self._datum, len(storeys), self._periods[way], _centroid(mechanism) - self._datum
        )


def _centroid(mechanism: Mechanism) -> float:
    """The height of its weights. A chain on sloping hinges does not keep it, so its top stands in."""
    if mechanism.chain.gravity < 1:
        return max(corner.imag for outline in mechanism.elevation for corner in outline)
    moving = [weight for block in mechanism.chain.blocks for weight in block.weights]
    return sum(weight.size * weight.at.imag for weight in moving) / sum(weight.size for weight in moving)


class Trial:
    """A mechanism under the site's own spectra, which is enough to rank it. The safety indices cost more."""

    def __init__(self, study: Study, mechanism: Mechanism, place: Place) -> None:
        self.study, self.mechanism, self.capacity = study, mechanism, Capacity(mechanism.chain)
        self.stable, self._place = self.capacity.alpha0 > 0, place
        self._rocker = Rocker(
            self.capacity.alpha0, self.capacity.e_star, mechanism.confidence_factor, mechanism.own_period, ()
        )
        self._linear = {
            state: study.subject.rules.kinematics.linear(state, spectrum, self._rocker, place)
            for state, spectrum in study.action.spectra.items()
        }
        self._made: dict[str, dict[str, Criterion]] = {}

    @cached_property
    def _with_curves(self) -> Rocker:
        return self._rocker._replace(branches=self.capacity.branches())

    def _criteria(self, state: str) -> dict[str, Criterion]:
        if state not in self._made:
            rules, spectrum = self.study.subject.rules.kinematics, self.study.action.spectra[state]
            criteria = self._made[state] = {"linear": self._linear[state]}
            if self.stable and (ways := rules.nonlinear(state, spectrum, self._with_curves, self._place)):
                criteria["nonlinear"] = max(ways, key=lambda way: round(way.bearable_scale(spectrum), 9))
        return self._made[state]

    def _accepted(self, state: str) -> list[str]:
        chosen, made = self.study.subject.building.analysis.kinematic_check, self._criteria(state)
        return [chosen] if chosen in made else list(made)

    def scale(self, state: str, spectrum: Spectrum | None = None) -> float:
        """The factor that it withstands on a spectrum, by default the state's own."""
        spectrum = spectrum or self.study.action.spectra[state]
        return max(self._criteria(state)[name].bearable_scale(spectrum) for name in self._accepted(state))

    def least_scale(self, state: str, spectrum: Spectrum) -> float:
        """A bound on `scale` that needs no capacity curve."""
        counts = self.study.subject.building.analysis.kinematic_check != "nonlinear"
        return self._linear[state].bearable_scale(spectrum) if counts else -math.inf

    def check(self, state: str) -> StateCheck:
        action, storey = self.study.action, self.study.subject.storeys[self.mechanism.storeys[0]].name
        spectrum, methods, kind = action.spectra[state], {}, KIND_NAMES[self.mechanism.kind]
        for name, criterion in self._criteria(state).items():
            index = (
                safety_index(criterion.bearable_scale, spectrum, action.hazard)
                if self.stable
                else SafetyIndex(0.0, 0.0)
            )
            methods[name] = MethodCheck(
                index, criterion.verification(name, spectrum, storey, self.mechanism.wall, kind)
            )
        counting = max(
            self._accepted(state), key=lambda name: (methods[name].safety.passed, methods[name].safety.value)
        )
        return StateCheck(methods, counting)

    def restraining_force(self, states: list[str]) -> float | None:
        """At the mechanism's grip, for it to pass the linear check at those states."""
        rules, spectra, unit = (
            self.study.subject.rules.kinematics,
            self.study.action.spectra,
            self._rocker._replace(alpha0=1.0),
        )
        needed = max(1 / rules.linear(s, spectra[s], unit, self._place).bearable_scale(spectra[s]) for s in states)
        speed = poses(self.mechanism.chain)[0].velocity(self.mechanism.grip).real
        return (needed - self.capacity.alpha0) * self.capacity.work.seismic / speed if speed > 0 else None
