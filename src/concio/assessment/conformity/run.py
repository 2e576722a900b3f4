"""Regularity informs, the limits for new masonry bind, and a simple building needs no analysis."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from concio.assessment.conformity import masonry, regularity
from concio.assessment.conformity.ledger import Ledger, worst_of_each
from concio.assessment.conformity.plans import storey_plans
from concio.assessment.conformity.simple import simple_criteria
from concio.assessment.outcome import Outcome
from concio.assessment.statics.run import assumed_strength, wall_names
from concio.assessment.study import Study
from concio.codes.verification import Verification
from concio.mesh.members import Panel
from concio.messages import Message, joined, say

_RUBBLE = ("rubble", "rough_cut_stone", "split_stone", "irregular_soft_stone")


@dataclass(frozen=True, kw_only=True)
class Conformity(Outcome):
    regular_in_plan: bool
    regular_in_height: bool
    plan: tuple[Verification, ...]  # none in a planar model
    height: tuple[Verification, ...]
    piers: tuple[Verification, ...]  # of a new building: whether each wall's piers count as resisting
    simple: tuple[Verification, ...]  # the worst of each criterion, beyond regularity
    unjudged: tuple[Message, ...]  # what keeps the building from being simple, though no criterion fails
    simple_clause: str
    simple_unverified: tuple[Message, ...]

    @property
    def not_simple(self) -> tuple[Verification, ...]:
        return tuple(check for check in worst_of_each((*self.plan, *self.height, *self.simple)) if not check.passed)

    @property
    def is_simple(self) -> bool:
        return not (self.not_simple or self.unjudged)

    def to_dict(self) -> dict[str, Any]:
        lists = {"plan": self.plan, "height": self.height, "new_masonry": self.requirements, "piers": self.piers}
        return {
            "conformity": {
                "regular_in_plan": self.regular_in_plan,
                "regular_in_height": self.regular_in_height,
                **{name: [check.to_dict() for check in checks] for name, checks in lists.items()},
                "simple": {
                    "passed": self.is_simple,
                    "checks": [check.to_dict() for check in self.simple],
                    "unjudged": [str(message) for message in self.unjudged],
                },
            }
        }


def conformity(study: Study) -> Conformity:
    study = _with_known_units(study)
    frame, subject, plans = study.frame, study.subject, storey_plans(study)
    rules, new = subject.rules.conformity, not subject.existing
    acceleration = study.action.spectra[rules.state].pga
    in_plan = () if frame.planar else regularity.in_plan(plans, rules).checks()
    in_height = regularity.in_height(plans, rules).checks()

    limits, piers, simple = Ledger(rules.limits), Ledger(rules.limits), Ledger(rules.limits)
    shapes = {pier: shape for plan in plans for pier, shape in masonry.pier_shapes(plan.walling).items()}
    systems = {masonry.system_of(pier.wall) for pier in shapes}
    short = masonry.short_piers(piers, subject, shapes, acceleration)
    masonry.statements(limits, subject.building.details, systems)
    masonry.layout(limits, plans)
    masonry.reinforcement(limits, subject, shapes)
    if new:
        masonry.materials(limits, subject, systems, acceleration)
        masonry.secondary_share(limits, plans, short)
    if not frame.planar:
        simple_criteria(simple, plans, shapes, short, acceleration)

    checks, is_regular = limits.checks(), bool(in_plan) and all(check.passed for check in in_plan)
    own_figures = say("The figures for a symmetric plan and a rigid floor, of which the code gives none.")
    unstated = say("Rules for new masonry that need these keys of 'details': {keys}.", keys=tuple(limits.unstated))
    is_pushed = subject.building.analysis.method == "pushover"
    caveats = subject.rules.caveats_on("conformity")
    return Conformity(
        requirements=checks if new else (),
        obstacles=tuple(_counted_wrongly(study, short)) if new else (),
        not_checked=(unstated,) if new and limits.unstated else (),
        unverified=(
            *((own_figures,) if is_regular and not is_pushed else ()),
            *(caveats if new or not is_pushed else ()),
        ),
        regular_in_plan=is_regular,
        regular_in_height=all(check.passed for check in in_height),
        plan=in_plan,
        height=in_height,
        piers=piers.checks() if new else (),
        simple=worst_of_each((*simple.checks(), *checks)),
        unjudged=tuple(_unjudged(study, tuple(limits.unstated | simple.unstated))),
        simple_clause=rules.simple_clause,
        simple_unverified=(assumed_strength(subject), *caveats) if new else caveats,
    )


def _with_known_units(study: Study) -> Study:
    """A row of the table may tell what `details` does not."""
    building = study.subject.building
    if building.details.units or not any(
        study.subject.materials[name].type in _RUBBLE for name in study.frame.masonries
    ):
        return study
    building = building.model_copy(update={"details": building.details.model_copy(update={"units": "rubble_stone"})})
    return replace(study, frame=replace(study.frame, subject=replace(study.subject, building=building)))


def _counted_wrongly(study: Study, short: set[Panel]) -> Iterator[Message]:
    """The simple route leaves these piers out, but the frame does not."""
    runs = {pier.run for pier in short}
    if runs and study.subject.building.analysis.method != "simple":
        yield say(
            "Piers of {walls} are too thin, slender or short to resist the earthquake in a new building ({clause}), "
            "but the frame counts them. Enlarge them, or leave them out of the model.",
            walls=wall_names(study.frame, [run for run in study.frame.runs if run in runs]),
            clause=study.subject.rules.conformity.limits["pier_thickness"].clause,
        )


def _unjudged(study: Study, unstated: Sequence[str]) -> Iterator[Message]:
    if study.frame.planar:
        yield say("A planar model has no plan to judge.")
    if study.subject.building.aggregate or any(wall.neighbours for one in study.subject.storeys for wall in one.walls):
        yield say("The rules are for a building that stands alone, and this one has neighbours.")
    if not study.settlement.stands:
        yield say("The frame was not balanced under its own weight.")
    if "zone" in study.subject.rules.conformity.limits and study.subject.building.site.zone is None:
        yield say("The site's 'zone' is not given.")
    if unstated:
        yield say("'details' does not state {keys}.", keys=unstated)


def simple_route(found: Conformity) -> Outcome:
    """A building that is not simple is not thereby unsafe: it needs an analysis."""
    failed = [joined([check.words, "."], "") for check in found.not_simple]
    reasons = (say("Not a simple building. {reason}", reason=reason) for reason in (*failed, *found.unjudged))
    return Outcome(obstacles=tuple(reasons), unverified=found.simple_unverified)
