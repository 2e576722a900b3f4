"""Placeholder."""

from dataclasses import dataclass

from concio.assessment.outcome import Outcome
from concio.assessment.study import Study


@dataclass(frozen=True, kw_only=True)
class Nonstructural(Outcome):
    pass


def nonstructural(study: Study) -> Nonstructural:
    return Nonstructural()
