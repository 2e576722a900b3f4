"""The code's check of a building under a set of records."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from concio.assessment.cases import pushover_cases
from concio.assessment.given import given_obstacles
from concio.assessment.history.capacities import capacities
from concio.assessment.history.model import Shakeable
from concio.assessment.history.runs import Run, design_value
from concio.assessment.isolation.checks import device_checks, friction_checks
from concio.assessment.isolation.conditions import vertical_condition
from concio.assessment.isolation.demand import Demand, worst
from concio.assessment.isolation.run import allowances, not_checked, vertical_obstacles
from concio.assessment.isolation.transmitted import Analysed, Isolator
from concio.assessment.loadings import shifted_masses
from concio.assessment.records.matching import Match, Target, distinct
from concio.assessment.records.targets import building_target
from concio.assessment.study import Study
from concio.codes.accelerograms import GROUPS_FOR_MEAN, LEAST_GROUPS
from concio.codes.verification import Quantity, Side, Verification
from concio.formats.records.record import Group
from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.messages import Message, say

_WEAKEST_DIRECTION = 0.8  # of the code's spectrum, on average over the periods


@dataclass(frozen=True)
class SetCheck:
    match: Match
    variants: tuple[tuple[Run, ...], ...]  # for each place of the masses and each bound of the devices
    checks: tuple[Verification, ...]
    obstacles: tuple[Message, ...]
    not_checked: tuple[Message, ...]

    @property
    def state(self) -> str:
        return self.match.target.state

    @property
    def averaged(self) -> bool:
        return len(self.match.groups) >= GROUPS_FOR_MEAN

    @property
    def collapses(self) -> list[Run]:
        return list({one.group: one for runs in self.variants for one in runs if one.collapse}.values())

    @property
    def verdict(self) -> str:
        """A collapse has no peak to average, so one is enough to fail. Records that are too strong prove nothing."""
        too_strong = any(not one.passed and one.key == "highest_mean" for one in self.match.checks)
        if self.collapses or not all(one.passed for one in self.checks):
            return "inconclusive" if too_strong else "fail"
        return "inconclusive" if self.obstacles else "pass"

    def to_dict(self) -> dict[str, Any]:
        return {
            "state": self.state,
            "verdict": self.verdict,
            "demand": "mean" if self.averaged else "worst",
            "runs": sum(map(len, self.variants)),
            "collapses": [{"records": one.group.name, "collapse": str(one.collapse)} for one in self.collapses],
            "checks": [one.to_dict() for one in self.checks],
            "compatibility": self.match.to_dict(),
            "obstacles": list(map(str, self.obstacles)),
        }


def set_check(study: Study, groups: Sequence[Group], state: str) -> SetCheck:
    frame, natural = study.frame, not all(one.artificial for group in groups for one in group.horizontal)
    match, variants = Match(building_target(study, state, natural), groups), _variants(study, groups)
    checks, obstacles = _displacements(study, variants, match.target)
    gaps = list(_not_checked(groups, state))
    if frame.base:
        isolator = Isolator(study)
        factor = _device_factor(isolator, state)
        scaled = [one._replace(scale=one.scale * factor) for one in groups] if factor else []
        stronger = _variants(study, scaled) if factor and factor > 1 else []
        checks += _devices(isolator, stronger or variants)
        variants, gaps = variants + stronger, [*gaps, *not_checked(isolator)]
        obstacles += vertical_obstacles(vertical_condition(isolator, state))
        if factor is None:
            obstacles.append(
                say(
                    "The devices must be checked at {state}, whose action the file does not give.",
                    state=isolator.rules.device_state,
                )
            )
    runs = [one for runs in variants for one in runs]
    if any(one.outcome != "stands" for one in runs):  # their peaks are only those up to then
        checks = [one for one in checks if not one.passed]
    return SetCheck(match, tuple(variants), tuple(checks), (*_obstacles(frame, match, runs), *obstacles), tuple(gaps))


def _variants(study: Study, groups: Sequence[Group]) -> list[tuple[Run, ...]]:
    frame, found = study.frame, []
    cases = list(product(_eccentric_masses(frame), frame.base.factors if frame.base else (1.0,)))
    for done, (masses, factor) in enumerate(cases):
        study.progress("check", done, len(cases))
        model = Shakeable(study, any(group.z for group in groups), masses, factor)
        found.append(tuple(Run(model, *pair) for pair in zip(groups, model.shake(groups), strict=True)))
    return found


def _displacements(
    study: Study, variants: Sequence[Sequence[Run]], target: Target
) -> tuple[list[Verification], list[Message]]:
    """The checks, or why there are none."""
    axes, title = list(variants[0][0].model.axes), say("Displacement of the control storey")
    if not (limits := capacities(study, axes)):
        return [], [say("A pushover did not converge, so the building's capacity is not known.")]
    if target.state not in limits:
        return [], [say("The edition gives masonry no capacity at {state}.", state=target.state)]
    demands = np.max([design_value([one.peak("along") for one in runs]) for runs in variants], axis=0)
    checks = [
        Verification(
            *("displacement", title, target.rules.history_clause, Side("d", demand), Side("d_u", limit), "mm"),
            {"d": Quantity(demand, "mm"), "d_u": Quantity(limit, "mm")},
            detail=say("along {axis}", axis=axis),
        )
        for axis, demand, limit in zip(
            axes, (1000 * demands).tolist(), (1000 * limits[target.state]).tolist(), strict=True
        )
    ]
    return checks, []


def _device_factor(isolator: Isolator, state: str) -> float | None:
    """From the leading state's records to the devices' own earthquake, at the isolated periods."""
    rules, spectra = isolator.rules, isolator.study.action.spectra
    if state != isolator.study.subject.leading_state:
        return 1.0
    if rules.device_state not in spectra:
        return None
    periods = [one.period for pair in isolator.swings(spectra[rules.device_state], 1.0) for one in pair]
    return rules.device_factor * max(
        spectra[rules.device_state].elastic(one) / spectra[state].elastic(one) for one in periods
    )


def _eccentric_masses(frame: Frame) -> list[Array]:
    """Moved by the accidental eccentricity along both axes at once, towards each corner."""
    cases = {one.axis: one for one in pushover_cases(frame) if one.axis in "XY" and one.eccentricity > 0}.values()
    mass, found = frame.masses.mass, []
    for signs in product((1, -1), repeat=len(cases)):
        shifts = (
            shifted_masses(frame, one.across, sign * one.eccentricity) - mass
            for one, sign in zip(cases, signs, strict=True)
        )
        found.append(np.maximum(mass + sum(shifts), 0.0))
    return found


def _devices(isolator: Isolator, variants: Sequence[Sequence[Run]]) -> list[Verification]:
    study, names = isolator.study, ("isolation", "base", "travel", "pressing", "lifting", "corners")
    demand = worst(Demand(*(design_value([one.peak(name) for one in runs]) for name in names)) for runs in variants)
    damage = Analysed(
        isolator, "linear_static", "SLD" if "SLD" in study.action.spectra else study.subject.leading_state
    )
    base, rules = isolator.base, isolator.rules
    return [*device_checks(base, rules, demand, *allowances(damage)), *friction_checks(base, rules)]


def _obstacles(frame: Frame, match: Match, runs: Sequence[Run]) -> Iterator[Message]:
    groups, clause = match.groups, match.target.rules.history_clause
    yield from given_obstacles(frame)
    if len(groups) < LEAST_GROUPS:
        yield say("At least {least} groups of records are needed ({clause}).", least=LEAST_GROUPS, clause=clause)
    if distinct(groups) < len(groups):
        yield say("Some groups repeat the same records.")
    if not frame.planar and any(not (one.x and one.y) or one.x.digest == one.y.digest for one in groups):
        yield say("Each group needs two different horizontal records ({clause}).", clause=clause)
    elif not frame.planar and np.mean(match.ratios, axis=0).mean(axis=1).min() < _WEAKEST_DIRECTION:
        yield say("The records along one axis are much weaker than the spectrum: exchange x and y in some groups.")
    if frame.planar and (min(map(abs, frame.runs[0].plane.direction)) > 0.05 or any(one.x and one.y for one in groups)):
        yield say("A planar model must lie along x or y, and take one record along itself.")
    if not match.compatible:
        yield say(
            "The records do not match the spectrum. {checks}.",
            checks=tuple(one.words for one in match.checks if not one.passed),
        )
    if any(one.outcome == "not_converged" for one in runs):
        yield say("Some runs did not converge, or lost their balance of energy.")


def _not_checked(groups: Sequence[Group], state: str) -> Iterator[Message]:
    yield say(
        "Limit states other than {state}, local mechanisms, and all else that 'concio assess' checks.", state=state
    )
    if all(group.z for group in groups):
        yield say("That the vertical records match the vertical spectrum.")
    else:
        yield say("The vertical component of the earthquake.")
