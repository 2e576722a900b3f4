"""An open building file, with the analyses that follow its latest revision."""

import threading
from concurrent.futures import CancelledError
from typing import Any

from concio.api.arguments import checked_jobs
from concio.api.sampling import SamplingRequest
from concio.api.suggesting import goal_of
from concio.assessment.replay import Replay, replayed
from concio.assessment.results import Results
from concio.assessment.retrofit.comparison import Comparison
from concio.assessment.retrofit.suggestion import Suggestion, suggestion
from concio.assessment.run import assess_frame
from concio.assessment.uncertainty.run import Spread, spread_of
from concio.mesh.build import build_frame
from concio.mesh.frame import Frame
from concio.workbench.document import Document
from concio.workbench.jobs import Job
from concio.workbench.reading import Reading


def assessed(frame: Frame, job: Job[Any]) -> Results:
    job.pause()
    return assess_frame(frame, None, checked_jobs(None), job.progress, job.pause)


class Revision:
    """Whatever is worked out from one reading. An edit cancels all of it."""

    def __init__(self, reading: Reading, turn: threading.Lock, unworked: dict[str, Results]) -> None:
        self.reading, self._turn, self._unworked = reading, turn, unworked
        self._comparison: Job[Comparison] | None = None
        self._replay: tuple[int, Replay] | None = None
        self._replaying = threading.Lock()
        self.search: Job[Suggestion] | None = None
        self.spread: Job[Spread] | None = None
        self.assessment: Job[Results] = Job(self._assess, turn)

    def _assess(self, job: Job[Results]) -> Results:
        results = assessed(self.reading.frame(), job)
        if not results.frame.subject.building.interventions:
            self._remember(results)
        return results

    def _remember(self, results: Results) -> Results:
        self._unworked.clear()
        self._unworked[results.frame.subject.with_works(()).digest] = results
        return results

    def comparison(self, fresh: bool = False) -> Job[Comparison]:
        """A report needs it `fresh`: remembered results carry the name and the digest of an earlier text."""

        def compare(job: Job[Comparison]) -> Comparison:
            after = self.assessment.result()
            bare = after.frame.subject.with_works(())
            with self._turn:
                known = None if fresh else self._unworked.get(bare.digest)
                return Comparison(known or self._remember(assessed(build_frame(bare), job)), after)

        if fresh or self._comparison is None:
            self._comparison = Job(compare)
        return self._comparison

    def start_search(self, target: str) -> None:
        goal = goal_of(self.reading.frame().subject, target)
        self.stop_search()
        self.search = Job(lambda job: suggestion(goal, checked_jobs(None), job.progress))

    def stop_search(self) -> None:
        if self.search:
            self.search.cancel()

    def start_sampling(self, asked: SamplingRequest) -> None:
        self.stop_sampling()
        terms = asked.samples, asked.seed, asked.target, checked_jobs(None)
        self.spread = Job(lambda job: spread_of(self.assessment.result(), *terms, job.progress))

    def stop_sampling(self) -> None:
        if self.spread:
            self.spread.cancel()

    def replay(self, position: int) -> Replay:
        results = self.assessment.result()
        with self._replaying:
            if self._replay is None or self._replay[0] != position:
                self._replay = position, replayed(results.frame, results.pushovers[position])
            return self._replay[1]

    def cancel(self) -> None:
        self.assessment.cancel()
        self.stop_search()
        self.stop_sampling()
        if self._comparison:
            self._comparison.cancel()


class Session:
    def __init__(self, document: Document) -> None:
        self.document, self.lock = document, threading.RLock()
        self._turn, self._unworked = threading.Lock(), dict[str, Results]()
        self._latest = Revision(Reading(document), self._turn, self._unworked)

    def latest(self) -> Revision:
        with self.lock:
            if not self._latest.reading.is_of(self.document):
                self._latest.cancel()
                self._latest = Revision(Reading(self.document), self._turn, self._unworked)
            return self._latest

    def at(self, revision: str) -> Revision:
        """Raises `CancelledError` if that is no longer the latest, so a page never gets another's results."""
        if (latest := self.latest()).reading.revision != revision:
            raise CancelledError
        return latest

    def close(self) -> None:
        self._latest.cancel()
