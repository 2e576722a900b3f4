"""The earthquake as it reaches an isolated building."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from concio.assessment.history.bodies import Matrix
from concio.assessment.isolation.analyses import FLOOR_PERIODS, Reduced, Response
from concio.assessment.isolation.demand import Demand, Plan, worst
from concio.assessment.isolation.equivalent import Equivalent, Swing
from concio.assessment.records.artificial import artificial_set
from concio.assessment.records.matching import Target, record_rules
from concio.assessment.study import Study
from concio.codes.accelerograms import GROUPS_FOR_MEAN, Periods
from concio.codes.floor_spectra import Shaking, amplification
from concio.codes.rules.isolation import IsolationRules
from concio.codes.safety_index import Filtered
from concio.codes.spectra import Spectrum, pseudo_displacement
from concio.mesh.layout import Array

SEED = 1


class Isolator:
    """A building's devices, at each of their bounds."""

    def __init__(self, study: Study) -> None:
        base, rules = study.frame.base, study.subject.edition.isolation
        assert base and rules
        self.study, self.base = study, base
        self.rules: IsolationRules = rules
        self.systems = [Equivalent(study.frame, factor) for factor in base.factors]
        self.plan = Plan(study.frame, self.systems[0].units)
        periods = [study.vibration.period_along(unit) or float(study.vibration.periods[0]) for unit in self.plan.units]
        self.fixed_periods = min(periods), max(periods)

    def swings(self, ground: Spectrum, scale: float) -> list[tuple[Swing, Swing]]:
        spectrum = self.rules.spectrum(ground)
        return [system.swings(spectrum, scale) for system in self.systems]

    def target(self, state: str, ground: Spectrum, natural: bool) -> Target:
        periods = Periods(self.fixed_periods[0], max(one.period for pair in self.swings(ground, 1.0) for one in pair))
        return Target(self.rules.spectrum(ground), state, record_rules(self.study.subject.edition), periods, natural)

    @cached_property
    def reduced(self) -> Reduced:
        return Reduced(self.study, self.plan)


class Analysed:
    """One limit state's own earthquake, times a factor, by the method that was chosen."""

    def __init__(self, isolator: Isolator, method: str, state: str, factor: float = 1.0) -> None:
        self.isolator, self.method, self.state, self.factor = isolator, method, state, factor
        self.ground = isolator.study.subject.action.spectra[state]
        self.swings = isolator.swings(self.ground, factor)
        pairs = list(zip(isolator.systems, self.swings, strict=True))
        estimates = [isolator.plan.static(*pair) for pair in pairs]
        if method == "response_spectrum":
            spectrum = isolator.rules.spectrum(self.ground)
            self.responses = [isolator.reduced.by_modes(*pair, spectrum, factor) for pair in pairs]
        elif method == "history":
            groups = artificial_set(isolator.target(state, self.ground, False), GROUPS_FOR_MEAN, SEED)
            self.responses = [isolator.reduced.by_history(*pair, groups, factor) for pair in pairs]
        else:
            self.responses = [Response(one) for one in estimates]
        self.estimate, self.demand = worst(estimates), worst(one.demand for one in self.responses)

    def envelope(self, gauge: Matrix) -> Array:
        return np.asarray(np.max([one.envelope(gauge) for one in self.responses if one.envelope], axis=0))

    @cached_property
    def floor(self) -> Array | None:
        found = [one.floor for one in self.responses if one.floor is not None]
        return np.max(found, axis=0) if found else None

    @property
    def transmitted(self) -> "Transmitted":
        return Transmitted(self, self.ground, 1.0)


@dataclass(frozen=True)
class Transmitted(Filtered):
    """The spectrum on the base, under any earthquake: what was analysed, times the change in the static estimate.

    Its `pga` stays the ground's, of which safety indices are ratios.
    """

    analysed: Analysed
    ground: Spectrum
    scale: float

    def of(self, ground: Spectrum, scale: float) -> "Transmitted":
        return Transmitted(self.analysed, ground, scale)

    @property
    def pga(self) -> float:
        return self.scale * self.ground.pga

    @property
    def tc(self) -> float:
        return self.ground.tc

    @property
    def return_period(self) -> float | None:
        return self.ground.return_period

    @cached_property
    def _swings(self) -> list[tuple[Swing, Swing]]:
        return self.analysed.isolator.swings(self.ground, self.scale * self.analysed.factor)

    @cached_property
    def growth(self) -> Array:
        """Of the acceleration along each axis, from what was analysed."""
        found = np.max([[one.acceleration for one in pair] for pair in self._swings], axis=0)
        return np.asarray(found / self.analysed.estimate.acceleration)

    @cached_property
    def demand(self) -> Demand:
        one, plan = self.analysed, self.analysed.isolator.plan
        now = worst(plan.static(*pair) for pair in zip(one.isolator.systems, self._swings, strict=True))
        return Demand(*(a * b / np.maximum(c, 1e-30) for a, b, c in zip(one.demand, now, one.estimate, strict=True)))

    @cached_property
    def _base(self) -> tuple[float, Shaking, float]:
        stiffest = max((one for pair in self._swings for one in pair), key=lambda one: one.acceleration)
        mode = Shaking(stiffest.period, 1.0, min(max(stiffest.damping, 1.0), 30.0))
        return float((self.growth * self.analysed.demand.acceleration).max()), mode, float(self.growth.max())

    def elastic(self, period: float, damping: float = 5.0) -> float:
        """Circolare eq. C7.2.6 on the isolated mode, and no less than a time history showed."""
        (peak, mode, growth), floor = self._base, self.analysed.floor
        shown = 0.0 if floor is None else growth * float(np.interp(period, FLOOR_PERIODS, floor))
        return max(peak * amplification(mode, period, damping), shown)

    def displacement(self, period: float, damping: float = 5.0) -> float:
        return pseudo_displacement(self.elastic(period, damping), period)
