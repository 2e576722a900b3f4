"""Placeholder."""

from dataclasses import dataclass

from concio.assessment.outcome import Outcome
from concio.assessment.study import Study


@dataclass(frozen=True, kw_only=True)
class Statics(Outcome):
    pass


def statics(study: Study) -> Statics:
    return Statics()
