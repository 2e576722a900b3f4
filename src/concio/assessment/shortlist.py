"""Which of the local mechanisms that were found are worth their safety indices."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from concio.assessment.kinematic_checks import Trial
from concio.assessment.study import Study
from concio.codes.hazard import RETURN_PERIODS

_DOUBT = 1.05  # a spectrum's ordinates need not all grow with the return period


def shortlist(study: Study, trials: Sequence[Trial]) -> Iterator[Trial]:
    """Of the bays and sides of one kind, wall and run of storeys, only those that are the worst at some state."""
    groups: dict[object, list[Trial]] = {}
    for position, trial in enumerate(trials):
        one = trial.mechanism
        groups.setdefault(position if one.name else (one.kind, one.wall, one.other_wall, one.storeys), []).append(trial)
    wanted = set(trials)
    if trials and study.subject.indices_only and _can_narrow(study):
        binding = (state for state in study.action.spectra if state not in study.subject.rules.kinematics.advisory)
        wanted = {one for state in binding for one in _rivals(study, trials, state)}
    for group in (group for group in groups.values() if not wanted.isdisjoint(group)):
        yield from dict.fromkeys(
            min(group, key=lambda one: round(one.scale(state), 7)) for state in study.action.spectra
        )


def _can_narrow(study: Study) -> bool:
    """Where ag S falls with the return period, a mechanism that fails later can have the lower index."""
    hazard = study.action.hazard
    rising = not hazard or all(hazard.spectrum(a).pga < hazard.spectrum(b).pga for a, b in pairwise(RETURN_PERIODS))
    return rising and not study.frame.base and not study.subject.building.mechanisms.excluded


def _rivals(study: Study, trials: Sequence[Trial], state: str) -> list[Trial]:
    """The weakest under the state's spectrum, and all that are about as weak under the earthquake that it just
    bears."""
    if unstable := [one for one in trials if not one.stable]:
        return unstable
    spectrum, hazard = study.action.spectra[state], study.action.hazard
    least, weakest = math.inf, trials[0]
    for trial in sorted(trials, key=lambda one: one.least_scale(state, spectrum)):
        if trial.least_scale(state, spectrum) < least and (scale := trial.scale(state)) < least:
            least, weakest = scale, trial
    if hazard and (period := weakest.check(state).safety.return_period):
        spectrum = hazard.spectrum(period)
    limit = _DOUBT * weakest.scale(state, spectrum)
    return [one for one in trials if one.least_scale(state, spectrum) <= limit and one.scale(state, spectrum) <= limit]
