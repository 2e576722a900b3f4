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
from concio.assessment.history.runs import MOST_ENERGY_ERROR, Run, design_value
from concio.assessment.isolation.checks import device_checks
from concio.assessment.isolation.demand import Demand, worst
from concio.assessment.isolation.run import allowances
from concio.assessment.isolation.transmitted import Analysed, Isolator
from concio.assessment.loadings import shifted_masses
from concio.assessment.records.matching import Match, distinct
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
    frame, vertical = study.frame, any(group.z for group in groups)
    match = Match(
        building_target(study, state, natural=not all(one.artificial for g in groups for one in g.horizontal)), groups
    )
    cases, variants = list(product(_eccentric_masses(frame), frame.base.factors if frame.base else (1.0,))), []
    for done, (masses, factor) in enumerate(cases):
        study.progress("check", done, len(cases))
        model = Shakeable(study, vertical, masses, factor)
        variants.append(tuple(Run(model, *pair) for pair in zip(groups, model.shake(groups), strict=True)))
    limits = capacities(study, list(model.axes)).get(state)
    demands = np.max([design_value([one.peak("along") for one in runs]) for runs in variants], axis=0)
    clause, title = match.target.rules.history_clause, say("Displacement of the control storey")
    checks = [
        Verification(
            *("displacement", title, clause, Side("d", demand), Side("d_u", limit), "mm"),
            {"d": Quantity(demand, "mm"), "d_u": Quantity(limit, "mm")},
            detail=say("along {axis}", axis=axis),
        )
        for axis, demand, limit in (
            () if limits is None else zip(model.axes, (1000 * demands).tolist(), (1000 * limits).tolist(), strict=True)
        )
    ]
    if any(one.outcome != "stands" for runs in variants for one in runs):  # their peaks are only those up to then
        checks = [one for one in checks if not one.passed]
    obstacles = list(_obstacles(frame, match, [one for runs in variants for one in runs]))
    if limits is None:
        obstacles.append(say("A pushover did not converge, so the building's capacity is not known."))
    checks += _devices(study, variants) if frame.base else []
    return SetCheck(
        match, tuple(variants), tuple(checks), tuple(obstacles), tuple(_not_checked(frame, state, vertical))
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


def _devices(study: Study, variants: Sequence[Sequence[Run]]) -> list[Verification]:
    isolator, names = Isolator(study), ("isolation", "base", "travel", "pressing", "lifting", "corners")
    demand = worst(Demand(*(design_value([one.peak(name) for one in runs]) for name in names)) for runs in variants)
    damage = Analysed(
        isolator, "linear_static", "SLD" if "SLD" in study.action.spectra else study.subject.leading_state
    )
    return device_checks(isolator.base, isolator.rules, demand, *allowances(damage))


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
    if any(not one.converged or one.shaken.energy_error > MOST_ENERGY_ERROR for one in runs if not one.collapse):
        yield say("Some runs did not converge, or lost their balance of energy.")


def _not_checked(frame: Frame, state: str, vertical: bool) -> Iterator[Message]:
    yield say(
        "Limit states other than {state}, local mechanisms, and all else that 'concio assess' checks.", state=state
    )
    if not vertical:
        yield say("The vertical component of the earthquake.")
    if (
        frame.base
        and (rules := frame.subject.edition.isolation)
        and (rules.device_state, rules.device_factor) != (state, 1)
    ):
        yield say("The devices under the stronger earthquake of {clause}.", clause=rules.clauses["devices"])
