"""One building under every edition of the code."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from concio.assessment.results import Results
from concio.assessment.run import assess_frame
from concio.assessment.study import Progress
from concio.building.model import Building
from concio.building.subject import Subject
from concio.codes.edition import Edition
from concio.codes.editions import EDITIONS
from concio.mesh.build import build_frame
from concio.messages import InputError, Problem


class UnderEdition(NamedTuple):
    edition: Edition
    results: Results | None
    problems: tuple[Problem, ...] = ()  # why there are none

    def to_dict(self) -> dict[str, Any]:
        if (results := self.results) is None:
            return {"code": self.edition.key, "assessed": False, "problems": [one.describe() for one in self.problems]}
        state = self.edition.action.leading
        return results.brief() | {
            "assessed": True,
            "state": state,
            "demand": results.action.spectra[state].pga,
            "by_part": results.indices_by_part(state),
            "warnings": list(map(str, results.warnings)),
            "not_checked": list(map(str, results.not_checked)),
            "unverified": list(map(str, results.unverified)),
        }


def under_each(building: Building, jobs: int, progress: Progress) -> Iterator[UnderEdition]:
    """An edition that lacks the file's method takes its own default."""
    for edition in EDITIONS.values():
        try:
            subject = Subject.of(building, edition.key)
            if building.analysis.method not in (methods := subject.rules.scope.methods):
                subject = subject.with_options(method=methods[0])
            yield UnderEdition(edition, assess_frame(build_frame(subject), None, jobs, progress))
        except InputError as error:
            yield UnderEdition(edition, None, error.problems)
