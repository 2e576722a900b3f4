"""Runs the pushovers of a frame on threads, and checks each."""

import math
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from typing import Any

from concio.assessment.cases import Case, Loading, loading, pushover_cases
from concio.assessment.checks import NO_CAPACITY, Check, displacement_check, oscillator_dict
from concio.assessment.damage import Damage, Failure, reached
from concio.assessment.walls import WatchedWalls, watched_walls
from concio.codes.action import Action
from concio.codes.bilinear import Curve, Oscillator, equivalent_oscillator
from concio.codes.edition import Milestones
from concio.mesh.frame import Frame
from concio.mesh.layout import Run
from concio.solver.statics import NO_STRENGTH, Limits, Response, Rest, push
from concio.solver.system import System

_FARTHEST = 0.05  # of the height: several times any member's drift limit


@dataclass(frozen=True)
class Pushover:
    number: int
    case: Case
    curve: Curve
    stop: str
    max_residual: float
    gamma: float
    m_star: float
    oscillator: Oscillator | None
    checks: Mapping[str, Check]  # none if it did not converge
    damage: Damage
    failures: tuple[Failure, ...]
    failed_wall: Run | None

    @property
    def converged(self) -> bool:
        return self.stop != "not_converged"

    def to_dict(self) -> dict[str, Any]:
        return {
            "direction": self.case.direction,
            "angle": self.case.angle,
            "pattern": self.case.pattern,
            "eccentricity": self.case.eccentricity,
            "curve": {"displacement": self.curve.displacement.tolist(), "base_shear": self.curve.base_shear.tolist()},
            "stop": self.stop,
            "max_residual": self.max_residual,
            "gamma": self.gamma,
            "m_star": self.m_star,
            **oscillator_dict(self.oscillator),
            "checks": {state: check.to_dict() for state, check in self.checks.items()},
            "failures": [failure.to_dict() for failure in self.failures],
        }


def run_pushovers(
    frame: Frame, system: System, rest: Rest, action: Action, jobs: int, progress: Callable[[int, int], None]
) -> tuple[Pushover, ...]:
    subject, walls, cases = frame.subject, watched_walls(frame), pushover_cases(frame)
    limits = Limits(
        remaining=subject.edition.curve.remaining,
        displacement=_FARTHEST * subject.storeys[-1].top,
        walls=walls.piers if walls.can_fail_alone else walls.piers[:0],
        storey_drifts=walls.drifts,
        refinement=subject.building.analysis.refinement,
    )
    loadings = [loading(frame, system, case) for case in cases]
    pushovers: list[Pushover] = []
    progress(0, len(cases))
    pool = ThreadPoolExecutor(jobs)
    try:
        responses = pool.map(
            lambda load: push(system, rest, load.pattern, load.control, frame.weight, limits), loadings
        )
        for case, load, response in zip(cases, loadings, responses, strict=True):
            pushovers.append(_checked(frame, action, walls, len(pushovers) + 1, case, load, response))
            progress(len(pushovers), len(cases))
    finally:
        pool.shutdown(cancel_futures=True)  # Ctrl-C should not wait for the cases still queued
    return tuple(pushovers)


def _checked(
    frame: Frame, action: Action, walls: WatchedWalls, number: int, case: Case, load: Loading, response: Response
) -> Pushover:
    rules, curve = frame.subject.edition.curve, Curve(response.displacement, response.base_shear)
    least_peak = NO_STRENGTH * frame.weight
    oscillator, checks = None, {}
    if response.stop == "not_converged":
        pass
    elif curve.peak <= least_peak or curve.first_reaching(rules.secant * curve.peak) <= 0:
        checks = dict.fromkeys(action.spectra, NO_CAPACITY)
    else:
        usable = curve.up_to_drop(rules.remaining)
        oscillator = equivalent_oscillator(usable, load.gamma, load.m_star, rules.secant)
        yielded = min(response.yielded_at[piers].max() for piers in walls.pier_lists)
        milestones = Milestones(float(yielded), partial(_displacement_at_drift, response))
        capacities = frame.subject.rules.damage_capacities(usable, oscillator, milestones, frame.subject.existing)
        capacities |= {state: share * oscillator.ultimate for state, share in rules.ultimate_shares.items()}
        checks = {
            state: displacement_check(oscillator, capacities[state], rules.q_limit(state), spectrum, action.hazard)
            for state, spectrum in action.spectra.items()
        }
    damage = Damage.of(frame, response.states, response.yielded_at, response.failed_at)
    return Pushover(
        number=number,
        case=case,
        curve=curve,
        stop=response.stop,
        max_residual=response.residual / max(curve.peak, least_peak),
        gamma=load.gamma,
        m_star=load.m_star,
        oscillator=oscillator,
        checks=checks,
        damage=damage,
        failures=reached(frame, damage, damage.failed_at),
        failed_wall=None if response.failed_wall is None else walls.significant[response.failed_wall],
    )


def _displacement_at_drift(response: Response, drift: float) -> float:
    drifts = Curve(response.displacement, response.storey_drift)
    return drifts.first_reaching(drift) if drifts.peak >= drift else math.inf
