"""concio.assess"""

import logging
from collections.abc import Callable
from typing import Annotated

from concio.api.arguments import checked, checked_jobs
from concio.api.writing import Output, Reported
from concio.assessment.results import Results
from concio.assessment.run import assess_frame
from concio.assessment.scope import PARTS
from concio.assessment.study import Progress
from concio.building.fields import OneOf, Part
from concio.building.model import Building
from concio.building.subject import Subject
from concio.mesh.build import build_frame
from concio.messages import COMPILING
from concio.report.sections.verdict import verdict_blocks

_LINES_ON_SCREEN = 5


class _Request(Part):
    only: Annotated[str, OneOf(PARTS)] | None = None


class Assessment(Reported):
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

    def _output(self, appendix: bool) -> Output:
        from concio.report.assessment_report import assessment_report
        from concio.report.sections.full_tables import workbook_tables

        results = self._results
        return Output(
            self.to_json(),
            results.frame,
            lambda: assessment_report(results, appendix),
            lambda: workbook_tables(results),
        )

    def _repr_html_(self) -> str:
        from concio.api.notebook import assessment_html

        return assessment_html(self._results, self._summary)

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


def log_compilation(stage: str, done: int, total: int) -> None:
    if stage == "compiling":
        logging.getLogger("concio").warning("%s", COMPILING)
