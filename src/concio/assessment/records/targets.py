"""The spectrum that a building's records must match, over the periods that matter to it."""

from concio.assessment.cases import pushover_cases
from concio.assessment.isolation.transmitted import Isolator
from concio.assessment.records.matching import Target, record_rules
from concio.assessment.study import Study
from concio.codes.accelerograms import Periods
from concio.codes.action import Action
from concio.codes.edition import Edition
from concio.messages import choose


def chosen_state(action: Action, edition: Edition, typed: str | None) -> str:
    record_rules(edition)
    return choose(typed or edition.action.leading, action.spectra, "state")


def building_target(study: Study, state: str, natural: bool) -> Target:
    ground, vibration = study.action.spectra[state], study.vibration
    if study.frame.base:
        return Isolator(study).target(state, ground, natural)
    period = max(
        vibration.period_along(case.unit) or float(vibration.periods[0]) for case in pushover_cases(study.frame)
    )
    return Target(ground, state, record_rules(study.subject.edition), Periods(period), natural)
