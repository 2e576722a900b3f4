"""concio.suggest"""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from concio.api.arguments import checked, checked_jobs
from concio.api.assessing import log_compilation
from concio.api.result import Result
from concio.assessment.retrofit import suggestion
from concio.assessment.retrofit.goals import Goal
from concio.assessment.risk import risk_of
from concio.assessment.scope import require_fixed_base
from concio.building.fields import Part
from concio.building.model import FORMAT_VERSION, Building
from concio.building.subject import Subject
from concio.codes.risk import CLASSES
from concio.formats.files import write_atomically
from concio.formats.proposal_file import proposal_path, proposal_text, refuse_other_file, survey_reference
from concio.messages import LANGUAGES, Problem, choose, refuse, render, say
from concio.report.sections.suggestion import suggestion_blocks
from concio.report.words import index_words


class _Index(Part):
    target: Annotated[float, Field(gt=0, le=3)]


class Suggestion(Result):
    """The outcome of `suggest`."""

    def __init__(self, found: suggestion.Suggestion, survey: str | None) -> None:
        warnings = dict.fromkeys((found.proposals[0].results if found.proposals else found.before).warnings)
        super().__init__(found.to_dict(), suggestion_blocks(found), list(warnings))
        self._found, self._survey = found, survey

    @property
    def reached(self) -> bool:
        return self._found.reached

    @property
    def complete(self) -> bool:
        """Whether the assessment of every proposal is, or without proposals that of the building."""
        return (
            all(one.results.complete for one in self._found.proposals)
            if self._found.proposals
            else self._found.before.complete
        )

    @property
    def buildings(self) -> list[Building]:
        """With each proposal in place, in their order."""
        return [Building.from_dict(one.results.frame.subject.building.to_dict()) for one in self._found.proposals]

    def write(self, folder: str | os.PathLike[str], *, lang: str = "en") -> list[Path]:
        """Write each proposal as a building file, and return their paths. Only earlier proposals are replaced."""
        lang, proposals = choose(lang, LANGUAGES, "lang"), self._found.proposals
        paths = [proposal_path(Path(folder), self._survey, count) for count in range(1, len(proposals) + 1)]
        for path in paths:
            refuse_other_file(path)
        for path, proposal in zip(paths, proposals, strict=True):
            data: dict[str, Any] = proposal.results.frame.subject.building.to_dict()
            if self._survey:
                survey = survey_reference(self._survey, Path(folder))
                data = {"concio": FORMAT_VERSION, "survey": survey, "interventions": proposal.interventions}
            note = say(
                "Safety index {index}; cost {cost:.0f} EUR.", index=index_words(proposal.results), cost=proposal.cost
            )
            caveat = [say("Some unit costs are only illustrative.")] if self._found.illustrative else []
            write_atomically(path, proposal_text(data, [render(one, lang) for one in (note, *caveat)]))
        return paths


def suggest(
    building: Building,
    target: float | str,
    *,
    jobs: int | None = None,
    progress: Callable[[str, int, int], None] | None = None,
) -> Suggestion:
    """Search for the cheapest interventions that reach a safety index, such as 0.6, or a risk class, such as "B".

    The building's `suggest` gives costs, techniques and the walls to leave alone. `progress` is as in `assess`, with
    the stage `search`. Raises `InputError`.
    """
    subject = Subject.of(building)
    found = suggestion.suggestion(goal_of(subject, target), checked_jobs(jobs), progress or log_compilation)
    # A copy that was varied in code is no longer what its file says.
    return Suggestion(found, subject.source.file if subject.building is building else None)


def goal_of(subject: Subject, target: float | str) -> Goal:
    goal = Goal(subject, _target(target, subject))
    require_fixed_base(subject, "suggest")
    if subject.building.analysis.method == "simple":
        what = say("A simple building has no safety index to raise.")
        raise subject.source.error([Problem(what, say("Remove it."), ("analysis", "method"))])
    return goal


def _target(typed: float | str, subject: Subject) -> float | str:
    name = str(typed).strip().upper()
    if name in CLASSES:
        risk = risk_of(subject, dict.fromkeys(subject.action.spectra, 1.0))
        if not (risk and risk.risk_class):
            what = say("A risk class needs an NTC edition, and the action at SLD and SLV.")
            raise refuse(what, say("Give the target as a safety index, such as 0.6."), ("target",))
        return name
    try:
        return checked(_Index, target=float(name.replace(",", "."))).target
    except ValueError:
        remedy = say("Give a safety index of up to 3, such as 0.6, or a risk class from A+ to G.")
        raise refuse(say("'{value}' is not a known value.", value=str(typed)), remedy, ("target",)) from None
