"""Placeholder."""

from dataclasses import dataclass

from concio.assessment.outcome import Outcome
from concio.assessment.study import Study


@dataclass(frozen=True, kw_only=True)
class Linear(Outcome):
    pass


def linear(study: Study, method: str, regular_in_plan: bool, regular_in_height: bool) -> Linear:
    return Linear()
