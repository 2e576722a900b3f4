"""concio.history"""

import io
import os
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from pathlib import Path
from typing import Annotated

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from concio.api.arguments import checked, checked_jobs
from concio.api.assessing import log_compilation
from concio.api.recordings import File, RecordSet, groups_of
from concio.api.writing import Output, Reported
from concio.assessment.history.run import Histories, Wanted, shake_frame
from concio.assessment.records.targets import chosen_state
from concio.building.fields import Part
from concio.building.history import HistoryOptions
from concio.building.model import Building
from concio.building.subject import Subject
from concio.formats.records.reading import Hints, array_record, read_record
from concio.formats.records.record import Group, Record
from concio.formats.records.sets import MAX_RECORDS, MOST_SCALE
from concio.mesh.build import build_frame
from concio.messages import Problems, refuse, say
from concio.report.sections.history import history_summary
from concio.report.sections.verdict import limit_blocks

Given = File | NDArray[np.float64]

_LINES_ON_SCREEN = 5


class _Request(Part):
    scale: Annotated[float, Field(ge=-MOST_SCALE, le=MOST_SCALE)]


class History(Reported):
    """The outcome of `history`. If the series were kept, `write` adds a history-N.csv for each run."""

    def __init__(self, found: Histories) -> None:
        summary = [*history_summary(found, _LINES_ON_SCREEN), *limit_blocks(found.not_checked, found.unverified)]
        super().__init__(found.to_dict(), summary, found.warnings)
        self._found = found

    @property
    def converged(self) -> bool:
        """Whether every run reached its end or a collapse."""
        return self._found.converged

    @property
    def collapsed(self) -> bool:
        return self._found.collapsed

    @property
    def complete(self) -> bool:
        """Whether they converged, and the code's check, if one was asked for, came to a verdict."""
        return self._found.complete

    def series(self, run: int = 0) -> dict[str, NDArray[np.float64]]:
        """One run's histories by name, in s, m, kN and kJ. Empty unless `history` was told to keep them."""
        return {name: values.copy() for name, values in self._found.runs[run].series.items()}

    def _output(self, appendix: bool) -> Output:
        from concio.report.dynamic_reports import history_report, history_tables

        report = partial(history_report, self._found, self._warnings)
        return Output(
            self.to_json(), self._found.study.frame, report, partial(history_tables, self._found), self._files
        )

    def _files(self, folder: Path) -> Iterator[tuple[str, str]]:
        for number, run in enumerate(self._found.runs, start=1):
            if series := run.series:
                text = io.StringIO()
                np.savetxt(
                    text, np.column_stack(list(series.values())), "%.7g", ",", header=",".join(series), comments=""
                )
                yield f"history-{number}.csv", text.getvalue()


def history(
    building: Building,
    x: Given | Sequence[Given] | None = None,
    y: Given | Sequence[Given] | None = None,
    z: Given | Sequence[Given] | None = None,
    *,
    listed: File | RecordSet | None = None,
    scale: float = 1.0,
    units: str | None = None,
    dt: float | None = None,
    damping: float | None = None,
    state: str | None = None,
    ida: bool = False,
    series: bool = False,
    jobs: int | None = None,
    progress: Callable[[str, int, int], None] | None = None,
) -> History:
    """Shake a building with records along the file's axes. Raises `InputError`.

    Each of `x`, `y` and `z` is a file, or an array with `units` and `dt`, or a list of those with one for each run.
    In their place, `listed` is a set.csv or the outcome of `records`. With it, or with a `state`, the code's check is
    made. `damping` in per cent replaces the file's. `ida` scales each run up to collapse, for fragility curves.
    `series` keeps the histories. `progress` is as in `assess`, with the stages `history`, `check` and `ida`.
    """
    subject, hints, factor = Subject.of(building), Hints(units, dt), checked(_Request, scale=scale).scale
    if damping is not None:
        subject = subject.with_options(history=checked(HistoryOptions, damping=damping))
    if (listed is None) == (x is None and y is None) or (listed is not None and z is not None):
        raise refuse(
            say("The records must be given in exactly one way."),
            say("Give --x, --y or both, with --z or not; or give --set."),
        )
    groups = _paired((x, y, z), hints) if listed is None else groups_of(listed, hints)
    checking = state or (listed is not None and not ida and subject.has_site)
    wanted = Wanted(chosen_state(subject.action, subject.edition, state) if checking else None, ida, series)
    scaled = [group._replace(scale=factor * group.scale) for group in groups]
    return History(shake_frame(build_frame(subject), scaled, wanted, checked_jobs(jobs), progress or log_compilation))


def _paired(axes: Sequence[Given | Sequence[Given] | None], hints: Hints) -> list[Group]:
    lists = [
        [] if one is None else [one] if isinstance(one, str | os.PathLike | np.ndarray) else list(one) for one in axes
    ]
    count, problems, read = max(map(len, lists[:2])), Problems(), cache(read_record)
    if not 0 < count <= MAX_RECORDS or any(len(one) not in (0, count) for one in lists):
        what = say("Each axis needs the same number of records, from 1 to {most}.", most=MAX_RECORDS)
        raise refuse(what, say("Repeat --x, --y and --z once for each run."))
    found: list[list[Record | None]] = [[None] * 3 for _ in range(count)]
    for axis, given in enumerate(lists):
        for run, one in enumerate(given):
            with problems.gathering():
                if isinstance(one, str | os.PathLike):
                    found[run][axis] = read(str(one), hints)
                else:
                    found[run][axis] = array_record(one, f"{'xyz'[axis]}[{run}]", hints)
    problems.raise_any()
    return [Group(x, y, z) for x, y, z in found]
