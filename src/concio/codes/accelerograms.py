"""What the editions ask of accelerograms, and of a time history that rests on them."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

from concio.messages import Message, say

STATIONARY, SHORTEST = 10.0, 25.0  # s, of an artificial record: NTC §3.2.3.6; OPCM 3431 §3.2.7
LEAST_GROUPS, GROUPS_FOR_MEAN = 3, 7  # NTC §7.3.5; OPCM 3431 §4.5.5


class Window(NamedTuple):
    """The periods over which the mean 5% spectrum must lie between two shares of the code's."""

    shortest: float
    longest: float
    least: float
    most: float = math.inf


class Periods(NamedTuple):
    """The building's."""

    fixed: float | None = None
    isolated: float | None = None


@dataclass(frozen=True)
class RecordRules:
    windows: Callable[[Periods, bool, bool], tuple[Window, ...]]  # whether the state is ultimate, and records natural
    clause: str
    history_clause: str
    unverified: tuple[Message, ...] = ()


def _longest(periods: Periods, ultimate: bool) -> float:
    if periods.isolated:
        return max(1.2 * periods.isolated, 2.0)
    if periods.fixed is None:
        return 2.0
    return max(2.0, 2 * periods.fixed) if ultimate else max(1.5 * periods.fixed, 0.15)


def _ntc_2018(periods: Periods, ultimate: bool, natural: bool) -> tuple[Window, ...]:
    return (Window(0.15, _longest(periods, ultimate), 0.9, 1.3 if natural else math.inf),)


def _opcm(periods: Periods, ultimate: bool, natural: bool) -> tuple[Window, ...]:
    if periods.isolated and periods.fixed:  # §10.6.2
        return Window(0.8 * periods.fixed, 1.2 * periods.isolated, 0.9), Window(0.15, 4.0, 0.8)
    return (Window(0.15, _longest(periods, True), 0.9),)


NTC_2018 = RecordRules(
    _ntc_2018,
    "NTC §3.2.3.6",
    "NTC §7.3.4.1, §7.3.5, §7.8.1.5.5",
    (say("The rules of NTC 2018 on accelerograms and time history, read in a transcription and not in the gazette."),),
)
NTC_2008 = replace(
    NTC_2018,
    windows=lambda periods, ultimate, natural: _ntc_2018(periods, ultimate, False),
    clause="NTC 2008 §3.2.3.6",
    history_clause="NTC 2008 §7.3.4.2, §7.3.5",
    unverified=(say("The rules of NTC 2008 on accelerograms and time history, taken as those of NTC 2018."),),
)
OPCM_3431 = RecordRules(_opcm, "OPCM 3431 §3.2.7", "OPCM 3431 §4.5.5, §8.1.5.5")
