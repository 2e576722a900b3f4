"""Quick assessments of plans: one part at a time, at the states that matter, and never twice."""

import math
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from typing import NamedTuple

from concio.assessment.local import Local
from concio.assessment.results import Results
from concio.assessment.retrofit.goals import Indices
from concio.assessment.retrofit.measures import Catalogue, Measure, Plan
from concio.assessment.run import assess_frame
from concio.assessment.scope import chosen_method
from concio.mesh.build import build_frame
from concio.mesh.layout import Point
from concio.mesh.members import Panel
from concio.messages import InputError

LOCAL = "mechanisms"
_HIGHEST = 100.0


class Weakness(NamedTuple):
    """A mechanism or a pushover."""

    indices: Indices
    walls: tuple[tuple[int, str], ...] = ()  # by level and id, the first to fail first
    direction: Point | None = None  # of a push


class Trial(NamedTuple):
    least: Indices
    weaknesses: tuple[Weakness, ...]
    whole: bool  # it converged, and the method is allowed


class Trials:
    """Effort is counted in members analysed, not in seconds, so that every machine finds the same plans."""

    def __init__(self, catalogue: Catalogue, before: Results, states: Sequence[str], jobs: int) -> None:
        self._catalogue, self._states, self._jobs = catalogue, tuple(states), jobs
        rated = [name for name, part in before.seismic.items() if part.findings or not part.converged]
        self.parts = sorted(
            dict.fromkeys([*rated, chosen_method(before.frame.subject)]), key=lambda name: name != LOCAL
        )
        self._known: dict[tuple[str, Plan], Trial] = {}
        self.spent = 0.0
        self.on_effort: Callable[[], None] = lambda: None

    @property
    def count(self) -> int:
        return len(self._known)

    def _felt(self, part: str, measure: Measure) -> bool:
        if part == LOCAL:
            return measure.technique != "lintels"
        return part != "pushover" or measure.technique not in ("floor_anchorage", "corner_tying")

    def _key(self, part: str, plan: Plan) -> tuple[str, Plan]:
        return part, frozenset(measure for measure in plan if self._felt(part, measure))

    def known(self, part: str, plan: Plan) -> Trial | None:
        return self._known.get(self._key(part, plan))

    def one(self, part: str, plan: Plan) -> Trial:
        return self.many(part, [plan])[0]

    def many(self, part: str, plans: Sequence[Plan]) -> list[Trial]:
        keys = [self._key(part, plan) for plan in plans]
        if new := [key for key in dict.fromkeys(keys) if key not in self._known]:
            # Only the solver lets other threads run, so mechanisms gain nothing from them.
            together = 1 if part == LOCAL else min(self._jobs, len(new))
            with ThreadPoolExecutor(together) as pool:
                tried = pool.map(lambda key: self._tried(part, key[1], self._jobs // together), new)
                for key, (trial, effort) in zip(new, tried, strict=True):
                    self._known[key], self.spent = trial, self.spent + effort
                    self.on_effort()
        return [self._known[key] for key in keys]

    def _tried(self, part: str, plan: Plan, jobs: int) -> tuple[Trial, float]:
        nothing = dict.fromkeys(self._states, 0.0)
        try:
            frame = build_frame(replace(self._catalogue.built(plan), only_states=self._states))
            results = assess_frame(frame, part, jobs, lambda *_: None)
        except InputError:  # such as a ring beam that does not fit
            return Trial(nothing, (Weakness(nothing),), False), 0.0
        found = tuple(_weaknesses(results, part, nothing))
        least = {state: min((one.indices[state] for one in found), default=_HIGHEST) for state in self._states}
        weight = 1.0 if frame.rigid and part != LOCAL else 2.0
        effort = weight * (len(frame.members) + 20) * (0.85 + 0.15 * len(self._states))
        return Trial(least, found, results.converged and not results.obstacles), effort


def _weaknesses(results: Results, part: str, nothing: Indices) -> Iterator[Weakness]:
    frame, outcome = results.frame, results.parts.get(part)
    leading = frame.subject.leading_state
    levels = {storey.name: level for level, storey in enumerate(frame.subject.storeys)}
    if results.own_weight.failures or outcome is None:
        yield Weakness(nothing, tuple((levels[one.storey], one.wall) for one in results.own_weight.failures))
    elif isinstance(outcome, Local):
        for one in outcome.mechanisms:
            names = filter(None, (one.mechanism.wall, one.mechanism.other_wall))
            walls = tuple((level, name) for name in names for level in reversed(one.mechanism.storeys))
            yield Weakness({state: check.safety.value for state, check in one.checks.items()}, walls)
    elif results.pushovers:
        piers = [(k, (m.storey, m.name)) for k, m in enumerate(frame.members) if isinstance(m, Panel) and m.upright]
        for push in results.pushovers:
            failed, yielded = push.damage.failed_at, push.damage.yielded_at
            damaged = sorted(
                (failed[k], yielded[k], wall) for k, wall in piers if math.isfinite(min(failed[k], yielded[k]))
            )
            indices = {state: check.index.value for state, check in push.checks.items()} or dict(nothing)
            if push.cliff:  # a search would otherwise seek out the lucky side of a jump
                indices[leading] = min(indices[leading], push.cliff.lower)
            yield Weakness(indices, tuple(dict.fromkeys(wall for *_, wall in damaged)), tuple(push.case.unit))
    else:
        yield Weakness({state: results.zeta_e[state] or 0.0 for state in nothing})
