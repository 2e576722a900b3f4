"""Incremental dynamic analysis: each group of records is scaled up until the building collapses."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from concio.assessment.fragility import Fragility, fitted
from concio.assessment.history.model import Shakeable
from concio.assessment.history.runs import Run
from concio.assessment.records.matching import group_dict
from concio.assessment.records.measures import accelerations
from concio.codes.units import GRAVITY
from concio.formats.records.record import Group
from concio.mesh.layout import Array
from concio.solver.lanes import LANES

LADDER = 0.02 * 1.25 ** np.arange(24)  # the peak ground accelerations that are tried, up to 3.4 g
COLLAPSE = "collapse"


class Stage(NamedTuple):
    pga: float
    outcome: str
    displacements: Array  # along the building's axes
    drift: float


def peak_of(group: Group) -> float:
    """The larger horizontal one, unscaled, in g."""
    return max(float(abs(one.values).max()) for one in group.horizontal) / GRAVITY


@dataclass(frozen=True)
class Ladder:
    group: Group
    stages: tuple[Stage, ...]  # those that it stands, and then the first that it does not, if one was found
    spectral: float  # Sa at the main period over the PGA

    @property
    def standing(self) -> list[Stage]:
        return [one for one in self.stages if one.outcome == "stands"]

    @property
    def survived(self) -> float:
        return max((one.pga for one in self.standing), default=0.0)

    def reaching(self, limits: Array | None) -> float | None:
        """The PGA at which a displacement first reaches its limit, or the building collapses."""
        points = [(0.0, 0.0), *((one.pga, _usage(one, limits)) for one in self.standing)]
        for (low, before), (high, after) in pairwise(points):
            if after >= 1:
                return low + (high - low) * (1 - before) / (after - before)
        return (self.survived + self.stages[-1].pga) / 2 if self.stages[-1].outcome == "collapsed" else None


def _usage(stage: Stage, limits: Array | None) -> float:
    return 0.0 if limits is None else float((stage.displacements / np.maximum(limits, 1e-9)).max())


@dataclass(frozen=True)
class Incremental:
    ladders: tuple[Ladder, ...]
    limits: Mapping[str, Array | None]  # by limit state; collapse has none
    period: float
    pushed: bool  # the pushovers that give those limits converged

    @property
    def converged(self) -> bool:
        return self.pushed and all(one.stages[-1].outcome != "not_converged" for one in self.ladders)

    def fragility(self, state: str, spectral: bool = False) -> Fragility | None:
        """A run that did not converge shows only that the building stood the one before."""
        found = [(one, one.reaching(self.limits[state]), one.spectral if spectral else 1.0) for one in self.ladders]
        survived = [factor * one.survived for one, at, factor in found if at is None and one.survived]
        return fitted([factor * at for _, at, factor in found if at], survived)

    @cached_property
    def fragilities(self) -> dict[str, Fragility | None]:
        return {state: self.fragility(state) for state in self.limits}

    def to_dict(self) -> dict[str, Any]:
        def curve(state: str, spectral: bool) -> dict[str, Any] | None:
            return ((one := self.fragility(state, spectral)) and one._asdict()) or None

        return {
            "period": self.period,
            "fragility": {state: {"pga": curve(state, False), "sa": curve(state, True)} for state in self.limits},
            "curves": [
                {
                    "records": group_dict(one.group),
                    "pga": [stage.pga for stage in one.stages],
                    "sa": [one.spectral * stage.pga for stage in one.stages],
                    "displacement": [float(stage.displacements.max()) for stage in one.stages],
                    "drift": [stage.drift for stage in one.stages],
                    "outcome": [stage.outcome for stage in one.stages],
                    "reaches": {state: one.reaching(limits) for state, limits in self.limits.items()},
                }
                for one in self.ladders
            ],
        }


def incremental(
    model: Shakeable, groups: Sequence[Group], limits: Mapping[str, Array] | None, period: float
) -> Incremental:
    """All groups climb together, a few rungs at a time. Then the last rung of each is cut in four."""
    stages: list[list[Stage]] = [[] for _ in groups]

    def ended(index: int) -> bool:
        return any(one.outcome != "stands" for one in stages[index])

    def climb(wanted: list[tuple[int, float]]) -> None:
        scaled = [
            groups[index]._replace(scale=float(np.sign(groups[index].scale)) * pga / peak_of(groups[index]))
            for index, pga in wanted
        ]
        shaken = model.shake(
            scaled, (), lambda _: model.study.progress("ida", sum(map(ended, range(len(groups)))), len(groups))
        )
        for (index, pga), run in zip(
            wanted, (Run(model, *pair) for pair in zip(scaled, shaken, strict=True)), strict=True
        ):
            stages[index].append(
                Stage(
                    pga,
                    run.outcome,
                    run.peak("along"),
                    float(run.peak("drifts").max()),
                )
            )
        for found in stages:
            found.sort(key=lambda one: one.pga)
            del found[next((place + 1 for place, one in enumerate(found) if one.outcome != "stands"), len(found)) :]

    for rungs in LADDER.reshape(-1, LANES).tolist():
        if wanted := [(index, pga) for index in range(len(groups)) if not ended(index) for pga in rungs]:
            climb(wanted)
    brackets = {index: [0.0, *(one.pga for one in found)][-2:] for index, found in enumerate(stages) if ended(index)}
    if brackets:
        climb(
            [
                (index, pga)
                for index, (low, high) in brackets.items()
                for pga in np.linspace(low, high, 5)[1:-1].tolist()
            ]
        )
    shapes = [
        max(float(accelerations(one, np.array([period]))[0]) for one in g.horizontal) / peak_of(g) for g in groups
    ]
    ladders = tuple(
        Ladder(group, tuple(found), shape) for group, found, shape in zip(groups, stages, shapes, strict=True)
    )
    return Incremental(ladders, {**(limits or {}), COLLAPSE: None}, period, limits != {})
