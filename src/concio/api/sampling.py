"""concio.uncertainty"""

from collections.abc import Callable
from typing import Annotated

from pydantic import Field

from concio.api.arguments import checked, checked_jobs
from concio.api.assessing import assessed, log_compilation
from concio.api.writing import Output, Reported
from concio.assessment.scope import require_walls
from concio.assessment.uncertainty.run import USUAL_SAMPLES, Spread, spread_of
from concio.building.fields import Part
from concio.building.model import Building
from concio.building.subject import Subject
from concio.report.document import chapter
from concio.report.sections.advice import advice
from concio.report.sections.uncertainty import (
    TITLE,
    uncertainty_blocks,
    uncertainty_summary,
    uncertainty_tables,
)


class SamplingRequest(Part):
    samples: Annotated[int, Field(ge=4, le=100_000)] = USUAL_SAMPLES
    seed: Annotated[int, Field(ge=0, le=2**32)] = 1
    target: Annotated[float, Field(gt=0, le=10)] | None = None


class Uncertainty(Reported):
    """The outcome of `uncertainty`. `write` gives the calculation report, with a chapter on it."""

    def __init__(self, spread: Spread) -> None:
        data = spread.to_dict() | {"advice": list(map(str, advice(spread)))}
        super().__init__(data, list(uncertainty_summary(spread)), (*spread.warnings, *spread.results.warnings))
        self._spread = spread

    @property
    def complete(self) -> bool:
        """Whether the code's assessment is, and every sample converged."""
        return self._spread.results.complete and not self._spread.unsettled

    def _output(self, appendix: bool) -> Output:
        from concio.report.assessment_report import assessment_report
        from concio.report.sections.full_tables import workbook_tables

        spread, results = self._spread, self._spread.results
        return Output(
            self.to_json(),
            results.frame,
            lambda: assessment_report(results, appendix, chapter(TITLE, uncertainty_blocks(spread))),
            lambda: (*workbook_tables(results), *uncertainty_tables(spread)),
        )


def uncertainty(
    building: Building,
    *,
    samples: int = USUAL_SAMPLES,
    seed: int = 1,
    target: float | None = None,
    jobs: int | None = None,
    progress: Callable[[str, int, int], None] | None = None,
) -> Uncertainty:
    """Sample what is not known of a building, in `jobs` processes. Raises `InputError`.

    The building's `uncertainty` changes the distributions; `target` replaces its index to be reached.
    `progress` is as in `assess`, with the stage `samples`.
    """
    subject, asked = Subject.of(building), checked(SamplingRequest, samples=samples, seed=seed, target=target)
    require_walls(subject, "uncertainty")
    results = assessed(subject, None, jobs, progress)
    return Uncertainty(
        spread_of(results, asked.samples, asked.seed, asked.target, checked_jobs(jobs), progress or log_compilation)
    )
