"""A study of uncertainty from start to end."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from functools import cached_property, partial
from queue import SimpleQueue
from typing import Any

import numpy as np

from concio.assessment.processes import Helper, ProcessDied
from concio.assessment.results import Results
from concio.assessment.study import Progress
from concio.assessment.uncertainty.estimates import LEAST_INDEX, normal_scores
from concio.assessment.uncertainty.inputs import Input, uncertain_inputs
from concio.assessment.uncertainty.ranking import Influence, ranked
from concio.assessment.uncertainty.states import StateSpread
from concio.assessment.uncertainty.variant import Sample, Values, assess_samples
from concio.building.parts import GLOBAL_PARTS
from concio.mesh.layout import Array
from concio.messages import Message, Problem, say

USUAL_SAMPLES = 256
_FAR = 3.0
_BATCH = 4  # samples that a process is given at a time
_WORTH_A_PROCESS = 16  # samples


@dataclass(frozen=True)
class Spread:
    results: Results  # by the code
    inputs: Sequence[Input]
    correlations: Array
    seed: int
    target: float
    scores: Array  # a row a sample, a column an input that varies
    replicates: np.ndarray
    values: Sequence[Values]
    samples: Sequence[Sample]

    @property
    def leading(self) -> str:
        return self.results.frame.subject.leading_state

    def _settled(self, state: str) -> tuple[np.ndarray, Array]:
        kept = np.array([one.settled and one.indices[state] is not None for one in self.samples])
        return kept, np.array([one.indices[state] or 0.0 for one in self.samples])[kept]

    @cached_property
    def states(self) -> dict[str, StateSpread]:
        subject, found = self.results.frame.subject, {}
        for state, spectrum in subject.action.spectra.items():
            kept, indices = self._settled(state)
            if len(indices) > 1:
                terms = self.target, subject.building.uncertainty.record_scatter, subject.action.hazard
                found[state] = StateSpread(indices, self.replicates[kept], self.unsettled, spectrum.pga, *terms)
        return found

    @property
    def unsettled(self) -> int:
        return sum(not one.settled for one in self.samples)

    @cached_property
    def ranking(self) -> tuple[list[Influence], float]:
        kept, indices = self._settled(self.leading)
        varying = [one for one in self.inputs if one.varies]
        return (
            ranked(varying, self.scores[kept], np.log(np.maximum(indices, LEAST_INDEX)))
            if len(indices) > 1
            else ([], 0.0)
        )

    @cached_property
    def by_choice(self) -> dict[str, dict[bool | str, float]]:
        """The median index with each choice of the conventions that were sampled."""
        kept, indices = self._settled(self.leading)
        choices = (one.name for one in self.inputs if one.distribution == "choice" and one.varies)
        drawn = {name: np.array([values[name] for values in self.values])[kept] for name in choices}
        return {
            name: {choice.item(): float(np.median(indices[made == choice])) for choice in np.unique(made)}
            for name, made in drawn.items()
        }

    @cached_property
    def weakest(self) -> list[tuple[str, tuple[str, str] | None, float]]:
        """The part and the place that govern, each with its share of the samples."""
        counts = Counter((one.part, one.place) for one in self.samples if one.part)
        return [(part, place, count / len(self.samples)) for (part, place), count in counts.most_common()]

    @property
    def warnings(self) -> Iterator[Message]:
        if self.unsettled:
            yield say(
                "{count} samples came to no result. They count as short of the target, and are in no other figure: "
                "those may be far too favourable.",
                count=self.unsettled,
            )
        for one in (one for one in self.inputs if one.usual and not 1 / _FAR < one.at(0.0) / one.usual < _FAR):
            yield say(
                "The median of {name} is far from the usual {usual:.3g}. Check its unit: strengths and moduli are in "
                "MPa, and the rest are factors.",
                name=one.name,
                usual=one.usual,
            )
        if self.results.obstacles or self.results.unmet:
            yield say(
                "The code's verdict also rests on conditions and requirements that have no index. They were not "
                "sampled."
            )
        if states := tuple(state for state, one in self.states.items() if (one.extrapolated or 0) > 0.5):
            yield say(
                "At {states} most capacities lie outside the hazard table, so the rate is only an extrapolation.",
                states=states,
            )
        if not any(one.is_clear for one in self.ranking[0]):
            yield say("No input stands out of the sampling's noise: take more samples before trusting their order.")
        elif self.ranking[1] < 0.5:
            yield say("Most of the spread comes from inputs that act together, or from jumps, so the ranking is rough.")

    def to_dict(self) -> dict[str, Any]:
        influences, explained = self.ranking
        pairs = np.argwhere(np.triu(self.correlations, 1)).tolist()
        return {
            "samples": len(self.samples),
            "seed": self.seed,
            "target": self.target,
            "state": self.leading,
            "unsettled": self.unsettled,
            "by_code": self.results.brief(),
            "states": {state: one.to_dict() for state, one in self.states.items()},
            "ranking": [
                {"input": one.input.name, "share": one.share, "gain": one.gain, "clear": one.is_clear}
                for one in influences
            ],
            "explained": explained,
            "governing": [
                {"analysis": part, "storey": place and place[0], "wall": place and place[1], "share": share}
                for part, place, share in self.weakest
            ],
            "inputs": [one.to_dict() for one in self.inputs],
            "correlations": [
                {
                    "first": self.inputs[i].name,
                    "second": self.inputs[j].name,
                    "correlation": float(self.correlations[i, j]),
                }
                for i, j in pairs
            ],
            "sampled": {
                "inputs": {one.name: [values[one.name] for values in self.values] for one in self.inputs},
                "zeta_e": {
                    state: [one.indices[state] if one.settled else None for one in self.samples]
                    for state in self.results.zeta_e
                },
            },
        }


def spread_of(results: Results, count: int, seed: int, target: float | None, jobs: int, progress: Progress) -> Spread:
    """`results` are the code's own, of a whole assessment. Raises `InputError`."""
    subject = results.frame.subject
    parts = (
        tuple(name for name, part in results.seismic.items() if part.findings or name in GLOBAL_PARTS)
        or subject.rules.scope.methods[:1]
    )
    if "simple" in parts or subject.rules.coefficients:
        what, remedy = (
            say("Sampling needs an index that is a share of the ground's acceleration."),
            say("Choose another method, or a later edition."),
        )
        raise subject.source.error([Problem(what, remedy, ("analysis", "method") if "simple" in parts else ("code",))])
    parts = tuple(dict.fromkeys((*parts, "mechanisms")))
    inputs, correlations = uncertain_inputs(results.frame)
    varying = [one.varies for one in inputs]
    scores, replicates = normal_scores(correlations[varying][:, varying], count, seed)
    every = np.zeros((count, len(inputs)))
    every[:, varying] = scores
    values: list[Values] = [
        {one.name: one.at(score) for one, score in zip(inputs, row, strict=True)} for row in every.tolist()
    ]
    work, samples = partial(assess_samples, subject.building.to_dict(), parts), list[Sample]()
    progress("samples", 0, count)
    batches = [values[start : start + _BATCH] for start in range(0, count, _BATCH)]
    with ExitStack() as stack:
        processes = min(jobs, math.ceil(count / _WORTH_A_PROCESS))
        for found in _in_processes(stack, work, batches, processes) if processes > 1 else map(work, batches):
            samples += found or [Sample(dict.fromkeys(results.zeta_e), False)] * len(batches[len(samples) // _BATCH])
            progress("samples", len(samples), count)
    return Spread(
        results,
        inputs,
        correlations,
        seed,
        target or subject.building.uncertainty.target,
        scores,
        replicates,
        values,
        samples,
    )


def _in_processes(
    stack: ExitStack, work: Callable[[list[Values]], list[Sample]], batches: list[list[Values]], count: int
) -> Iterator[list[Sample]]:
    """The local mechanisms run in Python, where threads would take turns. A process that dies gives no samples."""
    idle, helpers = SimpleQueue[Helper | None](), list[Helper]()

    def call(batch: list[Values]) -> list[Sample]:
        if (helper := idle.get()) is None or not helper.is_alive:
            helpers.append(helper := Helper())
        try:
            return helper.call(work, batch)
        except ProcessDied:
            return []
        finally:
            idle.put(helper)

    for _ in range(count):
        idle.put(None)
    pool = ThreadPoolExecutor(count)
    stack.callback(lambda: [one.close() for one in helpers])
    stack.callback(pool.shutdown, wait=False, cancel_futures=True)
    return pool.map(call, batches)
