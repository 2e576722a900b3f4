"""The search for the cheapest plan: build one up from what fails, pare it down, then try to do without its parts.

The index does not always rise with more work, so nothing is assumed: every plan that is kept was assessed.
"""

import heapq
import math
from collections.abc import Iterator
from itertools import islice

from concio.assessment.retrofit import remedies
from concio.assessment.retrofit.goals import Goal, Indices
from concio.assessment.retrofit.measures import Catalogue, Measure, Plan, cost_of, ordered
from concio.assessment.retrofit.trials import LOCAL, Trial, Trials

NOTHING: Plan = frozenset()
_LEAST_RELIEF = 0.02  # of a shortfall: less is not worth a step
_STRIDE = 0.25  # the same, once effort runs short
_FEW_PLANS = 1024


class Search:
    """`limit` is the effort at which the step in hand stops."""

    def __init__(self, catalogue: Catalogue, trials: Trials, goal: Goal) -> None:
        self.catalogue, self.trials, self.goal, self.limit = catalogue, trials, goal, 0.0
        self.seen: dict[Plan, Indices] = {}  # those that were assessed whole
        self._banned = set[Plan]()  # already tried without
        self.hurry_from = math.inf  # the effort from which a climb takes only long steps

    @property
    def _may_go_on(self) -> bool:
        return self.trials.spent < self.limit

    def indices(self, plan: Plan) -> Indices | None:
        found = [self.trials.one(part, plan) for part in self.trials.parts]
        if all(trial.whole for trial in found):
            self.seen[plan] = {state: min(trial.least[state] for trial in found) for state in found[0].least}
        return self.seen.get(plan)

    def reaches(self, plan: Plan) -> bool:
        """The parts that are known come first, then the quickest: one that falls short saves the others."""
        parts = sorted(self.trials.parts, key=lambda part: (self.trials.known(part, plan) is None, part == LOCAL))
        if not all(self.goal.met(self.trials.one(part, plan).least) for part in parts):
            return False
        return (indices := self.indices(plan)) is not None and self.goal.met(indices)

    @property
    def cheapest(self) -> Plan | None:
        return min((plan for plan, indices in self.seen.items() if self.goal.met(indices)), key=cost_of, default=None)

    def try_everything(self) -> None:
        """A bound to start from. Weight and stiffness can harm, so the heavy techniques are also left out."""
        every = ordered(self.catalogue.measures)
        for heavy in (
            (),
            ("ring_beams",),
            ("reinforced_plaster",),
            ("ring_beams", "reinforced_plaster", "floor_topping"),
        ):
            chosen = sorted((one for one in every if one.technique not in heavy), key=lambda one: one.cost)
            if self.reaches(plan := self.catalogue.added(NOTHING, chosen)):
                return
            self.indices(plan)

    def _shortfall(self, trial: Trial) -> float:
        each = [self.goal.shortfall(one.indices) for one in trial.weaknesses]
        return sum(each) + max(each, default=0.0) * math.sqrt(len(each))

    def build_up(self, plan: Plan, without: Plan = NOTHING, dearest: float = math.inf) -> Plan | None:
        """Mechanisms first. Each step takes the remedy that relieves most for its cost."""
        hopeless = set[str]()
        while not self.reaches(plan):
            short = [part for part in self.trials.parts if part not in hopeless]
            short = [part for part in short if self._shortfall(self.trials.one(part, plan)) > 0]
            short.sort(key=lambda part: self.goal.met(self.trials.one(part, plan).least))
            if not (short and self._may_go_on):
                return None
            if (better := self._step(short[0], plan, without, dearest)) is not None:
                plan = better
                if not without:  # the steps of the first climb are the cheaper proposals
                    self.indices(plan)
            elif without:
                return None
            else:
                hopeless.add(short[0])
        return plan

    def _step(self, part: str, plan: Plan, without: Plan, dearest: float) -> Plan | None:
        now = self.trials.one(part, plan)
        worst, shortfall = max(now.weaknesses, key=lambda one: self.goal.shortfall(one.indices)), self._shortfall(now)
        aimed = remedies.for_mechanism if part == LOCAL else remedies.for_global_failure
        hurried = self.trials.spent >= self.hurry_from
        for source in (remedies.everywhere,) if hurried else (aimed, remedies.sweeping):
            allowed = ([one for one in remedy if one not in without] for remedy in source(self.catalogue, worst, plan))
            plans = dict.fromkeys(self.catalogue.added(plan, remedy) for remedy in allowed)
            extras = {one: max(cost_of(one) - cost_of(plan), cost_of(one - plan) / 4) for one in plans}
            options = sorted(
                (one for one in plans if cost_of(plan) < cost_of(one) < dearest),
                key=extras.__getitem__,
            )
            worth: dict[Plan, float] = {}
            for pair in (options[start : start + 2] for start in range(0, len(options), 2)):
                if not self._may_go_on or shortfall / extras[pair[0]] < max(worth.values(), default=0.0):
                    break  # even a complete cure would be worth less
                for option, trial in zip(pair, self.trials.many(part, pair), strict=True):
                    if (relief := shortfall - self._shortfall(trial)) > _LEAST_RELIEF * shortfall:
                        short_step = min(relief / (_STRIDE * shortfall), 1.0) if hurried else 1.0
                        worth[option] = short_step * relief / extras[option]
            if worth:
                return max(worth, key=worth.__getitem__)
        return None

    def pare_down(self, plan: Plan, roughly: bool = False) -> Plan:
        """Whole techniques go first, then storeys, then single measures: the dearest first."""
        for size in (1, 2) if roughly else (1, 2, 3):
            for group in _groups(plan, size):
                if self._may_go_on and group <= plan and self.reaches(plan - group):
                    plan -= group
        return plan

    def substitute(self, roughly: bool = False) -> None:
        """Forbid a part of the cheapest plan, and make up for it with something cheaper."""
        while self._may_go_on and (best := self.cheapest):
            banned = [*map(self._whole_technique, _groups(best, 1)), *(() if roughly else _groups(best, 3))]
            if (without := next((group for group in banned if group not in self._banned), None)) is None:
                return
            self._banned.add(without)
            # It may pass the best cost on the way, since paring takes some back.
            if (other := self.build_up(best - without, without, 1.25 * cost_of(best))) is not None:
                self.pare_down(other, roughly)

    def _whole_technique(self, group: Plan) -> Plan:
        technique = next(iter(group)).technique
        return frozenset(one for one in self.catalogue.measures if one.technique == technique)

    def exhaust(self) -> bool:
        """If the cheaper plans are few, try them all. Whether that was done: the cheapest is then the true least."""
        dearest = math.inf if self.cheapest is None else cost_of(self.cheapest)
        plans = list(islice(_by_cost(self.catalogue.measures, dearest), _FEW_PLANS + 1))
        for plan in filter(self.catalogue.possible, plans) if len(plans) <= _FEW_PLANS else ():
            if not self._may_go_on:
                return False
            if self.reaches(plan):
                break
        return len(plans) <= _FEW_PLANS


def _groups(plan: Plan, size: int) -> list[Plan]:
    """Measures that share their first so many fields, the dearest group first."""
    groups: dict[object, list[Measure]] = {}
    for measure in ordered(plan):
        groups.setdefault(measure[:size], []).append(measure)
    return sorted(map(frozenset, groups.values()), key=lambda group: -cost_of(group))


def _by_cost(measures: list[Measure], dearest: float) -> Iterator[Plan]:
    """Every set under a cost, the cheapest first."""
    rising, queue = sorted(measures, key=lambda one: one.cost), [(0.0, tuple[int, ...]())]
    while queue and (entry := heapq.heappop(queue))[0] < dearest - 1e-6:
        chosen = entry[1]
        yield frozenset(rising[index] for index in chosen)
        if (following := chosen[-1] + 1 if chosen else 0) < len(rising):
            for successor in {(*chosen, following), (*chosen[:-1], following)}:
                heapq.heappush(queue, (cost_of(rising[index] for index in successor), successor))
