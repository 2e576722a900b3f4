"""Placeholder."""

from collections.abc import Sequence
from dataclasses import dataclass

from concio.assessment.outcome import Outcome
from concio.assessment.pushovers import Pushover
from concio.assessment.study import Study


@dataclass(frozen=True, kw_only=True)
class Forces(Outcome):
    pass


def forces(study: Study, pushovers: Sequence[Pushover], regular_in_plan: bool, regular_in_height: bool) -> Forces:
    return Forces()
