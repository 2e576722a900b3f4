"""The limits on height, street and joints, and the rules for masonry, as a checklist."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from concio.assessment.coefficients import measures
from concio.assessment.coefficients.basis import basis
from concio.assessment.coefficients.criteria import CRITERIA
from concio.assessment.conformity import masonry
from concio.assessment.conformity.ledger import Ledger, Place, worst_of_each
from concio.assessment.conformity.plans import Plan, storey_plans
from concio.assessment.linear.contacts import extent_in_height
from concio.assessment.outcome import Outcome
from concio.assessment.statics.sections import characteristic_strength
from concio.assessment.study import Study
from concio.codes.loads import COMBINATIONS
from concio.codes.rules.coefficients import Level, PrescriptionRules
from concio.codes.units import MPA
from concio.codes.verification import Quantity, Verification
from concio.mesh.layout import EXACT
from concio.messages import Message, joined, say

_SEEN_ONLY_IF_BROKEN = (
    "released_walls",
    "other_floors",
    "lime_mortar",
)  # the file's silence does not show that they are met
_SERVICE = next(one for one in COMBINATIONS if one.name == "characteristic")


@dataclass(frozen=True, kw_only=True)
class Prescriptions(Outcome):
    """Its requirements are the worst of each rule that binds."""

    binding: tuple[Verification, ...]
    advisory: tuple[Verification, ...]
    unseen: tuple[tuple[str, Message], ...]  # by clause
    unjudged: tuple[Message, ...]  # what keeps the rules from standing in for a calculation

    def to_dict(self) -> dict[str, Any]:
        return {
            "prescriptions": {
                "checks": [check.to_dict() for check in self.binding],
                "advisory": [check.to_dict() for check in self.advisory],
                "not_checked": [{"clause": clause, "rule": str(words)} for clause, words in self.unseen],
            }
        }


def prescriptions(study: Study) -> Prescriptions:
    study = _without_waiver(study)
    frame, subject, (rules, spectrum), plans = study.frame, study.subject, basis(study), storey_plans(study)
    own = rules.prescriptions
    checklist = own.existing if subject.existing else own.new
    ledger = Ledger(checklist.limits, CRITERIA)
    systems = {masonry.system_of(pier.wall) for plan in plans for pier in plan.walling.masonry_piers}
    _siting(ledger, study, own, Level(spectrum.seismicity, 0, len(plans)), systems == {"reinforced"})
    if not subject.existing:
        masonry.statements(ledger, subject.building.details, set())
        ledger.unstated.pop("units", None)  # a row of the table may tell
        masonry.layout(ledger, plans)
    for plan in plans:
        level = Level(spectrum.seismicity, plan.index, len(plans))
        measures.floors(ledger, plan)
        measures.walls(ledger, plan, own, level)
        if "wall_area" in ledger.limits and not frame.planar and plan.walling.masonry_piers:
            measures.resisting_area(ledger, plan, own, level)
            _stress(ledger, plans[plan.index :], own.stress_factor)

    checks = tuple(check for check in ledger.checks() if not (check.passed and check.key in _SEEN_ONLY_IF_BROKEN))
    unstated = tuple(ledger.unstated)
    binding = tuple(check for check in checks if check.key not in checklist.advisory)
    unseen = (*checklist.unseen, *_not_given(study, ledger))
    gaps = [say("Rules that the file cannot show: {rules}.", rules=tuple(words for _, words in unseen))]
    if unstated:
        gaps.append(say("Rules for new masonry that need these keys of 'details': {keys}.", keys=unstated))
        unseen += (("", gaps[-1]),)
    own_rules = say(
        "New reinforced masonry has rules of its own ({clause}), which are not implemented.",
        clause=own.reinforced_clause,
    )
    return Prescriptions(
        requirements=worst_of_each(binding),
        obstacles=(own_rules,) if "reinforced" in systems and not subject.existing else (),
        not_checked=tuple(gaps),
        unverified=study.subject.rules.caveats_on("prescriptions"),
        binding=binding,
        advisory=tuple(check for check in checks if check.key in checklist.advisory),
        unseen=unseen,
        unjudged=tuple(_unjudged(study, unstated)),
    )


def _without_waiver(study: Study) -> Study:
    """Only the later editions let other measures stand in for the masonry at a corner."""
    building = study.subject.building
    if not building.details.tied_corners:
        return study
    details = building.details.model_copy(update={"tied_corners": False})
    subject = replace(study.subject, building=building.model_copy(update={"details": details}))
    return replace(study, frame=replace(study.frame, subject=subject))


def _siting(ledger: Ledger, study: Study, rules: PrescriptionRules, level: Level, reinforced: bool) -> None:
    building, height, (base, whole) = (
        study.subject.building,
        study.subject.storeys[-1].top,
        extent_in_height(study.frame),
    )
    most = rules.most_height(level.seismicity, reinforced)
    ledger.add("height", height, limit=most)
    if base < -EXACT:
        ledger.add("height_from_foundations", whole, limit=most + rules.basement)
    if (width := building.site.street_width) is not None:
        for key, limit in rules.street(level, height, width):
            ledger.add(key, width if key == "street_width" else height, limit=limit)
    for joint in building.joints:
        ledger.add("joint_width", joint.gap, Place(None, joint.id), min(joint.height, whole))


def _stress(ledger: Ledger, plans: Sequence[Plan], factor: float) -> None:
    """Of the first of these storeys, under them all."""
    plan, piers = plans[0], plans[0].walling.masonry_piers
    load, area = sum(one.weight(_SERVICE) for one in plans), sum(pier.area for pier in piers)
    kinds = {plan.frame.masonries[pier.wall.material] for pier in piers}
    fk = min(characteristic_strength(plan.frame.subject, kind) for kind in kinds) / MPA
    workings = {"N": Quantity(load, "kN"), "A": Quantity(area, "m²"), "fk": Quantity(fk, "MPa")}
    ledger.add("seismic_stress", load / area / MPA, plan.place, fk / factor, workings=workings)


def _not_given(study: Study, ledger: Ledger) -> Iterator[tuple[str, Message]]:
    building = study.subject.building
    if building.site.street_width is None and not study.subject.existing:
        yield ledger.limits["street_height"].clause, say("the street (no 'street_width')")
    if not building.joints:
        yield ledger.limits["joint_width"].clause, say("joints (none is listed)")
    if study.frame.planar and "cross_walls" in ledger.limits:
        yield ledger.limits["cross_walls"].clause, say("the plan (the model is planar)")


def _unjudged(study: Study, unstated: Sequence[str]) -> Iterator[Message]:
    if study.subject.existing:
        yield say("These rules are for new buildings.")
    if study.frame.planar:
        yield say("A planar model has no plan to judge.")
    if any(study.frame.checked_singly):
        yield say("These rules are for buildings wholly of masonry.")
    if unstated:
        yield say("'details' does not state {keys}.", keys=unstated)


def rules_alone(found: Prescriptions) -> Outcome:
    """A building that meets every rule needs no calculation. One that misses an advisory rule is not thereby unsafe."""
    missed = [joined([check.words, "."], "") for check in worst_of_each(found.advisory) if not check.passed]
    reasons = (*found.unjudged, *missed)
    return Outcome(obstacles=tuple(say("Not a simple building. {reason}", reason=reason) for reason in reasons))
