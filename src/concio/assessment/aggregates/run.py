"""Placeholder."""

from dataclasses import dataclass

from concio.assessment.outcome import Outcome
from concio.assessment.study import Study


@dataclass(frozen=True, kw_only=True)
class Storeys(Outcome):
    pass


@dataclass(frozen=True, kw_only=True)
class Walls(Outcome):
    pass


@dataclass(frozen=True, kw_only=True)
class Por(Outcome):
    pass


def storey_by_storey(study: Study) -> Storeys:
    return Storeys()


def wall_by_wall(study: Study) -> Walls:
    return Walls()


def por(study: Study) -> Por:
    return Por()
