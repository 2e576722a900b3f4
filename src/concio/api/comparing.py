"""concio.compare"""

from collections.abc import Callable
from functools import partial

from concio.api.assessing import assessed
from concio.api.writing import Output, Reported
from concio.assessment.retrofit import comparison
from concio.assessment.scope import require_walls
from concio.building.model import Building
from concio.building.subject import Subject
from concio.messages import InputError, Problem, say
from concio.report.sections.comparison import comparison_blocks


class Comparison(Reported):
    """The outcome of `compare`."""

    def __init__(self, compared: comparison.Comparison) -> None:
        before, after = compared.before, compared.after
        earlier = [say("Before: {text}", text=one) for one in before.warnings if one not in after.warnings]
        if bool(before.frame.base) != bool(after.frame.base):
            earlier.append(
                say(
                    "The code asks an isolated building to stay nearly elastic, so the two indices come from "
                    "different methods."
                )
            )
        super().__init__(
            compared.to_dict(), comparison_blocks(compared), (*compared.warnings, *earlier, *after.warnings)
        )
        self._compared = compared

    @property
    def complete(self) -> bool:
        """Whether both assessments are."""
        return self._compared.before.complete and self._compared.after.complete

    def _output(self, appendix: bool) -> Output:
        from concio.report.comparison_report import comparison_report, comparison_tables

        compared = self._compared
        report = partial(comparison_report, compared, self._warnings, appendix)
        return Output(
            self.to_json(), compared.after.frame, report, partial(comparison_tables, compared, self._warnings)
        )


def compare(
    before: Building,
    after: Building | None = None,
    *,
    jobs: int | None = None,
    progress: Callable[[str, int, int], None] | None = None,
) -> Comparison:
    """What a piece of work gains, and what kind of work it is. Raises `InputError`.

    With one building, it is compared without and with its interventions. The other arguments are those of `assess`.
    """
    old, new = Subject.of(before), Subject.of(before if after is None else after)
    for subject in (old, new):
        require_walls(subject, "compare")
    if after is None and not before.interventions:
        what = say("The file has no interventions to compare it with.")
        raise InputError([Problem(what, say("Add them, or name a second file."), file=old.source.file)])
    subjects = old if after is not None else old.with_works(()), new
    return Comparison(comparison.Comparison(*(assessed(subject, None, jobs, progress) for subject in subjects)))
