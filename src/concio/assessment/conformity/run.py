"""Placeholder."""

from dataclasses import dataclass

from concio.assessment.outcome import Outcome
from concio.assessment.study import Study


@dataclass(frozen=True, kw_only=True)
class Conformity(Outcome):
    regular_in_plan: bool = False
    regular_in_height: bool = False


def conformity(study: Study) -> Conformity:
    return Conformity()


def simple_route(found: Conformity) -> Outcome:
    return Outcome()
