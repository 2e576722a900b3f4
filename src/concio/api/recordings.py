"""concio.record and concio.records"""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from concio.api.arguments import checked, checked_edition, checked_site
from concio.api.assessing import log_compilation
from concio.api.writing import Output, Reported
from concio.assessment.records.artificial import artificial_set
from concio.assessment.records.matching import Match, Target, distinct, group_dict, record_rules
from concio.assessment.records.measures import PERIODS, Described
from concio.assessment.records.selection import best_set, candidates
from concio.assessment.records.targets import building_target, chosen_state
from concio.assessment.study import studied
from concio.building.fields import Part
from concio.building.model import Building
from concio.building.site import site_action
from concio.building.subject import Subject
from concio.codes.accelerograms import LEAST_GROUPS, Periods
from concio.codes.action import Action
from concio.codes.editions import DEFAULT_EDITION
from concio.formats.records.reading import Hints, artificial_text, read_record
from concio.formats.records.record import Group
from concio.formats.records.sets import MOST_SCALE, SET_FILE, read_many, read_set, set_text
from concio.mesh.build import build_frame
from concio.messages import InputError, Message, joined, refuse, say
from concio.report.sections.records import match_blocks, match_verdict, record_summary
from concio.report.sections.verdict import limit_blocks
from concio.solver.compiler import announcing_compilation

File = str | os.PathLike[str]
Place = Building | Mapping[str, Any]

_Count = Annotated[int, Field(ge=1, le=100)]


class _Spectra(Part):
    damping: Annotated[float, Field(ge=0, le=90)]
    periods: Annotated[tuple[Annotated[float, Field(ge=0, le=100)], ...], Field(max_length=2000)] = ()
    ductility: Annotated[tuple[Annotated[float, Field(ge=1, le=30)], ...], Field(max_length=5)] = ()


class _Choice(Part):
    select: _Count | None = None
    generate: _Count | None = None
    seed: Annotated[int, Field(ge=0, le=2**32)]
    max_scale: Annotated[float, Field(ge=1, le=MOST_SCALE)]


class Accelerogram(Reported):
    """The outcome of `record`."""

    def __init__(self, described: Described, warnings: Sequence[Message]) -> None:
        super().__init__(described.to_dict(), record_summary(described), warnings)
        self._described = described

    def _output(self, appendix: bool) -> Output:
        from concio.report.dynamic_reports import record_report, record_tables

        return Output(
            self.to_json(),
            None,
            partial(record_report, self._described, self._warnings),
            partial(record_tables, self._described),
        )


def _action(site: Place, code: str | None) -> Action:
    if isinstance(site, Building):
        return Subject.of(site, code).action
    edition = checked_edition(code or DEFAULT_EDITION)
    return site_action(checked_site(edition, **site), edition, bare=True)


def record(
    path: File,
    *,
    damping: float = 5.0,
    periods: Sequence[float] = (),
    ductility: Sequence[float] = (),
    units: str | None = None,
    dt: float | None = None,
    sheet: str | None = None,
    site: Place | None = None,
    code: str | None = None,
) -> Accelerogram:
    """The intensity measures and the spectra of an accelerogram, at `damping` per cent. Raises `InputError`.

    `units`, such as "g" or "cm/s2", and `dt` in s are for a file that does not state them. Each `ductility` adds a
    constant-ductility spectrum. `site` is a building, or a mapping like a building file's `site`, to compare with.
    """
    request = checked(_Spectra, damping=damping, periods=periods, ductility=ductility)
    read, action = read_record(path, Hints(units, dt), sheet), None if site is None else _action(site, code)
    warnings = list(read.warnings)
    if 0 < request.damping < 0.5:
        warnings.append(say("Damping is in per cent: {value} was taken as {value}%.", value=request.damping))
    described = Described(read, np.array(request.periods or PERIODS), request.damping, request.ductility, action)
    return Accelerogram(described, warnings)


class RecordSet(Reported):
    """The outcome of `records`. `write` adds set.csv, which `history` reads, and any records that were generated."""

    def __init__(self, match: Match, hints: Hints, seed: int | None, warnings: Sequence[Message]) -> None:
        unverified = match.target.rules.unverified
        data = match.to_dict() | {
            "records": list(map(group_dict, match.groups)),
            "unverified": list(map(str, unverified)),
        }
        super().__init__(data, [match_verdict(match), *match_blocks(match), *limit_blocks((), unverified)], warnings)
        self._match, self._hints, self._seed = match, hints, seed

    @property
    def compatible(self) -> bool:
        """Whether their mean spectrum meets the code's rule."""
        return self._match.compatible

    def _output(self, appendix: bool) -> Output:
        from concio.report.dynamic_reports import set_report, set_tables

        report = partial(set_report, self._match, self._warnings)
        return Output(self.to_json(), None, report, partial(set_tables, self._match), self._files)

    def _files(self, folder: Path) -> Iterator[tuple[str, str]]:
        groups, title = self._match.groups, f"{self._match.target.state}, seed {self._seed}"
        if self._seed is not None:
            yield from ((one.name, artificial_text(one, title)) for group in groups for one in group.horizontal)
        yield SET_FILE, set_text(groups, folder, self._hints) if self._seed is None else set_text(groups, None, Hints())


def groups_of(listed: "File | RecordSet", hints: Hints) -> Sequence[Group]:
    return listed._match.groups if isinstance(listed, RecordSet) else read_set(listed, hints)


def records(
    paths: File | Iterable[File] = (),
    *,
    site: Place,
    listed: File | None = None,
    state: str | None = None,
    select: int | None = None,
    generate: int | None = None,
    seed: int = 1,
    max_scale: float = 5.0,
    units: str | None = None,
    dt: float | None = None,
    code: str | None = None,
    progress: Callable[[str, int, int], None] | None = None,
) -> RecordSet:
    """Check a set of accelerograms against the spectrum of a limit state, by default SLV. Raises `InputError`.

    The set is the files and folders of `paths`; or the best `select` of them, scaled by at most `max_scale`; or the
    set.csv `listed`; or `generate` artificial pairs. A building as the `site` also sets the range of periods.
    """
    choice, hints = checked(_Choice, select=select, generate=generate, seed=seed, max_scale=max_scale), Hints(units, dt)
    files = [paths] if isinstance(paths, str | os.PathLike) else list(paths)
    if sum(map(bool, (files, listed, generate))) != 1 or (select and not files):
        raise refuse(
            say("The records must be given in exactly one way."),
            say("Name files or folders, with --select or not; or give --set; or --generate."),
        )
    read, warnings = read_many(files, hints)
    groups = read_set(listed, hints) if listed else [Group(one) for one in read if not one.vertical]
    with announcing_compilation(lambda: (progress or log_compilation)("compiling", 0, 1)):
        target = _target(
            site, code, state, natural=any(not one.artificial for group in groups for one in group.horizontal)
        )
        if choice.generate:
            groups = artificial_set(target, choice.generate, choice.seed)
        elif choice.select:
            groups = best_set(
                _noted(partial(candidates, read, choice.select), warnings), target, choice.select, choice.max_scale
            )
        elif not groups:
            raise refuse(
                say("No horizontal record was found. {reasons}", reasons=tuple(warnings[:1])),
                say("Check the name and the folder."),
            )
        warnings += [warning for group in groups for one in group.horizontal for warning in one.warnings]
        if distinct(groups) < max(len(groups), LEAST_GROUPS):
            warnings.append(
                say("The code's check needs at least {least} groups of records, all different.", least=LEAST_GROUPS)
            )
        if choice.select and not groups[0].y:
            warnings.append(
                say(
                    "There are too few pairs of components, so single records were picked. The check of a whole "
                    "building needs pairs."
                )
            )
        return RecordSet(Match(target, groups), hints, choice.seed if choice.generate else None, warnings)


def _noted(find: Callable[[], list[Group]], skipped: Sequence[Message]) -> list[Group]:
    """Too few records may be the fault of the files that were left out."""
    try:
        return find()
    except InputError as error:
        raise InputError(replace(one, remedy=joined([one.remedy, *skipped[:3]])) for one in error.problems) from None


def _target(site: Place, code: str | None, state: str | None, natural: bool) -> Target:
    if isinstance(site, Building):
        subject = Subject.of(site, code)
        chosen = chosen_state(subject.action, subject.edition, state)
        return building_target(studied(build_frame(subject)), chosen, natural)
    edition, action = checked_edition(code or DEFAULT_EDITION), _action(site, code)
    chosen = chosen_state(action, edition, state)
    return Target(action.spectra[chosen], chosen, record_rules(edition), Periods(), natural)
