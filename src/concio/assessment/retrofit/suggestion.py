"""The search from start to end, and the few plans that are proposed."""

import math
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from concio.assessment.results import Results
from concio.assessment.retrofit.goals import Goal
from concio.assessment.retrofit.measures import Catalogue, Plan, cost_of, ordered
from concio.assessment.retrofit.search import NOTHING, Search
from concio.assessment.retrofit.trials import Trials
from concio.assessment.run import assess_frame
from concio.assessment.study import Progress
from concio.building.model import validated
from concio.building.subject import Subject
from concio.building.works.search_options import ILLUSTRATIVE
from concio.mesh.build import build_frame

_EFFORT = 32_000.0  # members analysed: about half a minute on two cores
_LEAST_TRIALS = 250  # however large the building
_MOST_PROPOSALS = 4
_SLACK = 0.02  # of the score, given up for a lower cost where the goal is out of reach


class Proposal(NamedTuple):
    plan: Plan
    interventions: list[dict[str, Any]]
    results: Results  # of a full assessment
    reaches: bool

    @property
    def cost(self) -> float:
        return cost_of(self.plan)

    @property
    def bill(self) -> dict[str, tuple[float, float]]:
        """Quantity and cost, by technique."""
        groups = {one.technique: [m for m in self.plan if m.technique == one.technique] for one in ordered(self.plan)}
        return {name: (sum(sorted(one.quantity for one in group)), cost_of(group)) for name, group in groups.items()}

    def to_dict(self) -> dict[str, Any]:
        bill = [
            {"technique": name, "quantity": quantity, "unit": ILLUSTRATIVE[name].unit, "cost": cost}
            for name, (quantity, cost) in self.bill.items()
        ]
        own = {"cost": self.cost, "reaches_target": self.reaches, "interventions": self.interventions, "bill": bill}
        return self.results.brief() | own


@dataclass(frozen=True)
class Suggestion:
    goal: Goal
    catalogue: Catalogue
    before: Results
    proposals: tuple[Proposal, ...]  # the one that is advised first, then the others by cost
    trials: int
    exhaustive: bool  # every cheaper plan was tried

    @property
    def reached(self) -> bool:
        return any(proposal.reaches for proposal in self.proposals)

    @property
    def illustrative(self) -> tuple[str, ...]:
        return tuple(name for name in self.catalogue.prices if name not in self.goal.subject.building.suggest.costs)

    def to_dict(self) -> dict[str, Any]:
        return {
            "target": self.goal.target,
            "reached": self.reached,
            "exhaustive": self.exhaustive,
            "trials": self.trials,
            "before": self.before.brief(),
            "proposals": [proposal.to_dict() for proposal in self.proposals],
            "unit_costs": {
                name: {"cost": price, "unit": ILLUSTRATIVE[name].unit, "illustrative": name in self.illustrative}
                for name, price in self.catalogue.prices.items()
            },
        }


def suggestion(goal: Goal, jobs: int, progress: Progress) -> Suggestion:
    def quietly(stage: str, done: int, total: int) -> None:
        if stage == "compiling":
            progress(stage, done, total)

    catalogue, before = Catalogue(goal.subject), assess_frame(build_frame(goal.subject), None, jobs, quietly)
    if _reaches(goal, before):
        return Suggestion(goal, catalogue, before, (Proposal(NOTHING, [], before, True),), 0, True)
    trials = Trials(catalogue, before, tuple(goal.enough), jobs)
    effort = max(_EFFORT, _LEAST_TRIALS * len(before.frame.members))
    trials.on_effort = lambda: progress("search", min(int(100 * trials.spent / effort), 100), 100)
    progress("search", 0, 100)
    search = Search(catalogue, trials, goal)
    exhaustive = run_search(search, effort)
    proposals = [_confirmed(goal, catalogue, plan, jobs) for plan in _front(search, effort)]
    proposals[1:] = sorted(proposals[1:], key=lambda one: one.cost)
    return Suggestion(goal, catalogue, before, tuple(proposals), trials.count, exhaustive)


def run_search(search: Search, effort: float) -> bool:
    """Each step has a share of the effort, so that none starves the next. Whether the answer is the true least."""
    search.hurry_from, search.limit = 0.25 * effort, 0.55 * effort
    search.indices(NOTHING)
    if search.build_up(NOTHING) is None:
        search.try_everything()
    hurried = search.trials.spent >= search.hurry_from
    search.hurry_from, search.limit = math.inf, 0.7 * effort
    if hurried and search.cheapest:  # long steps leave much to spare, and may have taken the wrong technique
        search.pare_down(search.cheapest, roughly=True)
        search.substitute(roughly=True)
    search.limit = 0.9 * effort
    if search.cheapest:
        search.pare_down(search.cheapest)
    if search.exhaust():
        return True
    search.substitute()
    return search.exhaust()


def _front(search: Search, effort: float) -> list[Plan]:
    """The cheapest that reaches the goal, or else the safest; then one that gives more, and some that cost less."""
    goal, seen, found = search.goal, search.seen, list[Plan]()

    def score(plan: Plan) -> float:
        return goal.score(seen[plan])

    def pared(plan: Plan, least_score: float, share: float) -> Plan:
        search.goal, search.limit = replace(goal, least_score=least_score), search.trials.spent + share * effort
        return search.pare_down(plan)

    best = search.cheapest
    if best is None and seen:
        safest = max(seen, key=score)
        best = pared(safest, score(safest) - _SLACK, 0.15)
    elif best:
        search.goal, search.limit = goal.raised(seen[best]), search.trials.spent + 0.07 * effort
        found += filter(None, [search.cheapest or search.build_up(best)])
    if not best:
        return []
    floor = score(NOTHING) if NOTHING in seen else 0.0
    for share in (2 / 3, 1 / 3):
        least = floor + share * (score(best) - floor)
        found.append(pared(min((plan for plan in seen if score(plan) >= least), key=cost_of), least, 0.04))
    search.goal = goal
    front = [search.cheapest or best]  # the other plans may have shown a cheaper way
    unbeaten = [
        plan for plan in seen if not any(cost_of(one) <= cost_of(plan) and score(one) > score(plan) for one in seen)
    ]
    for plan in (*found, *sorted(unbeaten, key=lambda one: abs(cost_of(one) - cost_of(front[0])))):
        rivals = [one for one in (NOTHING, *front) if one in seen]
        if all(
            (score(plan) - score(one)) * math.copysign(1, cost_of(plan) - cost_of(one)) > _SLACK / 2 for one in rivals
        ):
            front.append(plan)
    return front[:_MOST_PROPOSALS]


def _reaches(goal: Goal, results: Results) -> bool:
    found = results.zeta_e | {goal.subject.leading_state: results.cautious_index}
    indices = {state: index for state, index in found.items() if index is not None}
    return results.settled and set(goal.enough) <= set(indices) and goal.met(indices)


def _confirmed(goal: Goal, catalogue: Catalogue, plan: Plan, jobs: int) -> Proposal:
    """As the file that will be written: validated, and assessed in every part."""
    subject, written = goal.subject, catalogue.written(plan)
    data = subject.building.to_dict()
    data["interventions"] = [*data.get("interventions", ()), *written]
    results = assess_frame(build_frame(Subject.of(validated(data, subject.source))), None, jobs, lambda *_: None)
    return Proposal(plan, written, results, _reaches(goal, results))
