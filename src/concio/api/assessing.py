"""concio.assess"""

import logging
import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Annotated

from concio.api.arguments import checked, checked_jobs
from concio.api.result import Result
from concio.assessment.results import Results
from concio.assessment.run import assess_frame
from concio.assessment.scope import PARTS
from concio.assessment.study import Progress
from concio.building.fields import OneOf, Part
from concio.building.model import Building, Subject
from concio.formats.files import write_atomically
from concio.mesh.build import build_frame
from concio.messages import COMPILING, LANGUAGES, Text, choose, say
from concio.report.assessment_report import assessment_report
from concio.report.document import Block
from concio.report.sections.verdict import verdict_blocks
from concio.report.writers.html import as_html

_LINES_ON_SCREEN = 5


class _Request(Part):
    only: Annotated[str, OneOf(PARTS)] | None = None


class Assessment(Result):
    """The outcome of `assess`."""

    def __init__(self, results: Results) -> None:
        warnings = (*results.warnings, *results.frame.snaps)
        super().__init__(results.to_dict(), verdict_blocks(results, _LINES_ON_SCREEN), warnings)
        self._results = results

    @property
    def verdict(self) -> str:
        """The seismic one: `pass`, `fail` or `inconclusive`."""
        return self._results.verdict

    @property
    def static_verdict(self) -> str | None:
        """The same for the static check of the walls; None if it was not run."""
        return self._results.static_verdict

    @property
    def complete(self) -> bool:
        """Whether every analysis converged and is allowed. If not, the true index may be lower than `zeta_e`."""
        return self._results.complete

    @property
    def zeta_e(self) -> dict[str, float | None]:
        """The least safety index at each limit state."""
        return dict(self._results.zeta_e)

    def write(self, folder: str | os.PathLike[str], *, lang: str = "en") -> list[Path]:
        """Write results.json and report.html, and return their paths."""
        title = self._results.frame.subject.building.name or say("Seismic assessment")
        return write_results(self, title, assessment_report(self._results), folder, lang)

    def __repr__(self) -> str:
        return f"<Assessment verdict={self.verdict!r} zeta_e={self.zeta_e!r}>"


def assess(
    building: Building,
    *,
    only: str | None = None,
    jobs: int | None = None,
    progress: Callable[[str, int, int], None] | None = None,
    code: str | None = None,
    zone: int | None = None,
) -> Assessment:
    """Assess a building on `jobs` threads, by default one a core. Raises `InputError`.

    `only` names one part to run alone, such as `pushover`, `mechanisms` or `static`.
    `code` and `zone` replace the file's.
    `progress` is called with a stage (`compiling`, `pushover`), how much of it is done, and how much there is.
    """
    return Assessment(assessed(Subject.of(building, code, zone), checked(_Request, only=only).only, jobs, progress))


def assessed(subject: Subject, only: str | None, jobs: int | None, progress: Progress | None) -> Results:
    threads = checked_jobs(jobs)
    return assess_frame(build_frame(subject), only, threads, progress or log_compilation)


def write_results(
    result: Result, title: Text, report: Iterable[Block], folder: str | os.PathLike[str], lang: str
) -> list[Path]:
    page, paths = (
        as_html(title, report, choose(lang, LANGUAGES, "lang")),
        [Path(folder, "results.json"), Path(folder, "report.html")],
    )
    write_atomically(paths[0], result.to_json() + "\n")
    write_atomically(paths[1], page)
    return paths


def log_compilation(stage: str, done: int, total: int) -> None:
    if stage == "compiling":
        logging.getLogger("concio").warning("%s", COMPILING)
