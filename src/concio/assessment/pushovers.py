"""Runs the pushovers of a frame, and checks each."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from concio.assessment.cases import PATTERN_NAMES, Case, pushover_cases
from concio.assessment.checks import NO_CAPACITY, Check, displacement_check, oscillator_dict
from concio.assessment.damage import Damage, Failure, reached
from concio.assessment.loadings import Loading, loadings
from concio.assessment.modal import Vibration
from concio.assessment.walls import WatchedWalls, watched_walls
from concio.codes.action import Action
from concio.codes.bilinear import Curve, Oscillator, equivalent_oscillator
from concio.codes.edition import Milestones
from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.messages import Message, say
from concio.solver.gravity import Rest
from concio.solver.plan import NO_STRENGTH
from concio.solver.statics import Limits, Push, Response, push
from concio.solver.system import System

HAIR = 0.005  # of the peak, on either side of the drop that ends a curve
_CLIFF = 0.02  # the change of the index within a hair that the user is told of
_FARTHEST = 0.05  # of the height: several times any member's drift limit


class Cliff(NamedTuple):
    """The index at the leading state if the curve ended a hair before or after the code's loss of strength."""

    before: float
    after: float | None  # None if the push found no balance beyond

    @property
    def lower(self) -> float:
        return min(self.before, self.before if self.after is None else self.after)


@dataclass(frozen=True)
class Pushover:
    number: int
    case: Case
    load: Loading
    curve: Curve
    stop: str
    max_residual: float
    oscillator: Oscillator | None
    checks: Mapping[str, Check]  # none if it did not converge
    cliff: Cliff | None
    damage: Damage
    failures: tuple[Failure, ...]
    failed_wall: tuple[str, str] | None  # storey and wall, of a storey mechanism
    limited_by: Failure | None  # the concrete, steel or timber member that sets the leading state's capacity
    movement: Array  # of the freedoms, at the last step

    @property
    def converged(self) -> bool:
        return self.stop != "not_converged"

    @property
    def words(self) -> Message:
        return say(
            "pushover {number} ({direction}, {pattern} pattern, eccentricity {eccentricity:.2f} m)",
            number=self.number,
            direction=self.case.direction,
            pattern=PATTERN_NAMES[self.case.pattern],
            eccentricity=self.case.eccentricity,
        )

    def to_dict(self) -> dict[str, Any]:
        return {
            "direction": self.case.direction,
            "angle": self.case.angle,
            "pattern": self.case.pattern,
            "eccentricity": self.case.eccentricity,
            "curve": {"displacement": self.curve.displacement.tolist(), "base_shear": self.curve.base_shear.tolist()},
            "stop": self.stop,
            "failed_wall": self.failed_wall and dict(zip(("storey", "wall"), self.failed_wall, strict=True)),
            "max_residual": self.max_residual,
            "gamma": self.load.gamma,
            "m_star": self.load.m_star,
            **oscillator_dict(self.oscillator),
            "checks": {state: check.to_dict() for state, check in self.checks.items()},
            "cliff": self.cliff and self.cliff._asdict(),
            "limited_by": self.limited_by and self.limited_by.to_dict(),
            "failures": [failure.to_dict() for failure in self.failures],
        }


def run_pushovers(
    frame: Frame,
    system: System,
    rest: Rest,
    vibration: Vibration,
    action: Action,
    jobs: int,
    progress: Callable[[int, int], None],
    action_factor: float = 1.0,
) -> tuple[Pushover, ...]:
    judge, cases = _Judge(frame, action), pushover_cases(frame)
    # A factor on the spectrum and the same factor on gamma give the same q* and the same demand.
    loads = [replace(load, gamma=action_factor * load.gamma) for load in loadings(frame, system, vibration, cases)]
    pushes, limits = [push_of(frame, load) for load in loads], limits_of(frame, judge.walls)
    progress(0, len(cases))
    responses = push(system, rest, pushes, frame.weight, limits, jobs, lambda done: progress(done, len(cases)))
    ran = zip(cases, loads, responses, strict=True)
    return tuple(judge.pushover(number, *run) for number, run in enumerate(ran, start=1))


def push_of(frame: Frame, load: Loading) -> Push:
    return Push(load.pattern, load.control, _FARTHEST * frame.subject.storeys[-1].top)


def limits_of(frame: Frame, walls: WatchedWalls) -> Limits:
    return Limits(
        remaining=frame.subject.edition.curve.remaining - HAIR,
        walls=walls.piers if walls.can_fail_alone else walls.piers[:0],
        storey_drifts=walls.drifts,
        refinement=frame.subject.building.analysis.refinement,
    )


class _Judge:
    def __init__(self, frame: Frame, action: Action) -> None:
        self.frame, self.walls = frame, watched_walls(frame)
        self.rules, self.least_peak = frame.subject.edition.curve, NO_STRENGTH * frame.weight
        # Isolators may be checked at a state at which the edition has no capacity for masonry.
        kept = {
            state: one for state, one in action.spectra.items() if state != "SLC" or state in self.rules.ultimate_shares
        }
        self.action = replace(action, spectra=kept)
        self.frame_members, self.leading = np.array(frame.checked_singly), frame.subject.leading_state

    def pushover(self, number: int, case: Case, load: Loading, whole: Response) -> Pushover:
        frame, response = self.frame, whole.until(self.rules.remaining)
        curve = Curve(response.displacement, response.base_shear)
        oscillator, capacities = self._capacities(response, load, self.rules.remaining)
        checks = {state: self._check(oscillator, capacities, state) for state in capacities}
        damage = Damage.of(frame, response.states, response.yielded_at, response.failed_at)
        wall = self.walls.significant[response.failed_wall] if response.failed_wall is not None else None
        limited_by = None
        if oscillator and checks[self.leading].capacity < self._global_capacities(oscillator)[self.leading]:
            failures = reached(frame, damage, np.where(self.frame_members, damage.failed_at, math.inf))
            limited_by = min(failures, key=lambda failure: failure.displacement)
        return Pushover(
            number=number,
            case=case,
            load=load,
            curve=curve,
            stop=response.stop,
            max_residual=response.residual / max(curve.peak, self.least_peak),
            oscillator=oscillator,
            checks=checks,
            cliff=self._cliff(whole, load) if oscillator else None,
            damage=damage,
            failures=reached(frame, damage, damage.failed_at),
            failed_wall=(frame.storey_name(wall), wall.name) if wall else None,
            limited_by=limited_by,
            movement=whole.movement,
        )

    def _capacities(
        self, response: Response, load: Loading, remaining: float
    ) -> tuple[Oscillator | None, dict[str, float]]:
        """None without convergence, and zeros without strength."""
        if response.stop == "not_converged":
            return None, {}
        curve, subject = Curve(response.displacement, response.base_shear), self.frame.subject
        if curve.peak <= self.least_peak or curve.first_reaching(self.rules.secant * curve.peak) <= 0:
            return None, dict.fromkeys(self.action.spectra, 0.0)
        usable, milestones = curve.up_to_drop(remaining), self._milestones(response)
        oscillator = equivalent_oscillator(usable, load.gamma, load.m_star, self.rules.secant)
        capacities = subject.rules.damage_capacities(usable, oscillator, milestones, subject.existing)
        capacities |= self._global_capacities(oscillator)
        of_members = subject.rules.member_capacities(milestones)
        return oscillator, {state: min(capacities[state], of_members[state]) for state in self.action.spectra}

    def _check(self, oscillator: Oscillator | None, capacities: dict[str, float], state: str) -> Check:
        if oscillator is None:
            return NO_CAPACITY
        spectrum, q_limit = self.action.spectra[state], self.rules.q_limit(state)
        return displacement_check(oscillator, capacities[state], q_limit, spectrum, self.action.hazard)

    def _global_capacities(self, oscillator: Oscillator) -> dict[str, float]:
        return {state: share * oscillator.ultimate for state, share in self.rules.ultimate_shares.items()}

    def _milestones(self, response: Response) -> Milestones:
        piers, members, brittle = self.walls.piers, self.frame_members, response.states["brittle"] > 0
        return Milestones(
            wall_yielded=float(np.maximum.reduceat(response.yielded_at[piers.indices], piers.indptr[:-1]).min()),
            storey_drift_reaching=partial(_displacement_at_drift, response),
            member_yielded=float(response.yielded_at[members].min(initial=math.inf)),
            member_exhausted=float(response.failed_at[members & ~brittle].min(initial=math.inf)),
            member_broke=float(response.failed_at[members & brittle].min(initial=math.inf)),
        )

    def _cliff(self, whole: Response, load: Loading) -> Cliff | None:
        shares, ends = (self.rules.remaining + HAIR, self.rules.remaining - HAIR), whole.remaining
        if not (abs(ends - self.rules.remaining) <= HAIR).any():
            return None
        # Recomputing the spectrum takes time, and most curves pass through the hair without a jump.
        sides = [self._capacities(whole.until(share), load, share) for share in shares]
        spectrum, q_limit = self.action.spectra[self.leading], self.rules.q_limit(self.leading)
        scales = [one.bearable_scale(spectrum, capacities[self.leading], q_limit) for one, capacities in sides if one]
        if len(scales) == 2 and abs(scales[1] - scales[0]) <= _CLIFF / 2 * min(scales):
            return None
        before, after = (self._check(one, at, self.leading).index.value if at else None for one, at in sides)
        if before is None or (after is not None and abs(after - before) <= _CLIFF * min(before, after)):
            return None
        return Cliff(before, after)


def _displacement_at_drift(response: Response, drift: float) -> float:
    drifts = Curve(response.displacement, response.storey_drift)
    return drifts.first_reaching(drift) if drifts.peak >= drift else math.inf
