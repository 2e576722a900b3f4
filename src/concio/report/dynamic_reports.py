"""The reports on records, and on a time-history analysis."""

from collections.abc import Iterator, Sequence

from concio._version import __version__
from concio.assessment.history.run import Histories
from concio.assessment.records.matching import Match
from concio.assessment.records.measures import Described
from concio.messages import Message, Text, say
from concio.report.assessment_report import report_of
from concio.report.document import Block, Document, Heading, Paragraph, Table, arranged, bullets, chapter, number
from concio.report.sections import history, incremental, records
from concio.report.sections.closing import ending_blocks
from concio.report.sections.computer import program_blocks
from concio.report.sections.cover import facts
from concio.report.sections.full_tables import Titled
from concio.report.sections.isolation import devices_blocks
from concio.report.sections.model import masses_table, modes_table
from concio.report.sections.tables import model_words
from concio.report.sections.verifications import all_checks_table

_RUNS_IN_FULL = 3


def _plain(
    kind: Text, title: Text, cover: Sequence[Block], body: Sequence[Block], warnings: Sequence[Message]
) -> Document:
    footer = say("concio {version}", version=__version__)
    return Document(kind, title, "", footer, [*cover, *bullets(say("Warnings"), warnings)], list(arranged(body)))


def record_report(one: Described, warnings: Sequence[Message]) -> Document:
    body = chapter(say("The record and its spectra"), records.record_figures(one))
    return _plain(say("Accelerogram"), one.record.name, records.record_summary(one), body, warnings)


def record_tables(one: Described) -> Iterator[Titled]:
    yield say("Spectra"), records.spectrum_table(one, range(len(one.periods)))


def set_report(match: Match, warnings: Sequence[Message]) -> Document:
    body = chapter(say("The records"), _set_blocks(match))
    body += chapter(
        say("Warnings and limits"),
        bullets(say("Used here, but not verified against a source"), match.target.rules.unverified),
    )
    return _plain(
        say("Accelerograms"), say("Compatibility with the spectrum"), [records.match_verdict(match)], body, warnings
    )


def _set_blocks(match: Match) -> list[Block]:
    return [records.match_figure(match), *records.match_blocks(match)]


def set_tables(match: Match) -> Iterator[Titled]:
    periods = match.target.periods
    rows = zip(periods.tolist(), match.target.at(periods).tolist(), match.mean.tolist(), strict=True)
    yield say("Records"), records.set_table(match)
    yield (
        say("Spectra"),
        Table(["T (s)", "Se (g)", say("Mean ratio")], [[number(one, 4) for one in row] for row in rows], ()),
    )


def history_report(found: Histories, warnings: Sequence[Message]) -> Document:
    study, frame = found.study, found.study.frame
    model: list[Block] = [
        Paragraph(model_words(frame)),
        masses_table(frame),
        modes_table(study.vibration.listed(frame.planar)[:12]),
    ]
    model += [
        *bullets(say("In force in this calculation"), history.method_words(found)),
        *(devices_blocks(frame) if frame.base else ()),
    ]
    shaking = [
        *([history.groups_table(found)] if found.runs else []),
        *([records.match_verdict(found.check.match), *_set_blocks(found.check.match)] if found.check else []),
    ]
    worst = sorted(enumerate(found.runs, start=1), key=lambda one: (not one[1].collapse, -one[1].peak("drifts").max()))
    runs: list[Block] = [Paragraph(say("The {count} runs with the largest drift.", count=_RUNS_IN_FULL))] * (
        len(worst) > _RUNS_IN_FULL
    )
    for place, run in sorted(worst[:_RUNS_IN_FULL], key=lambda one: one[0]):
        runs += [
            Heading(say("Run {number}", number=place)),
            *(history.run_summary(run, 12) if len(worst) > 1 else ()),
            *history.run_figures(run),
        ]
    body = [
        *chapter(say("Summary of the results"), history.history_summary(found, 12)),
        *chapter(say("The model"), model),
        *chapter(say("The records"), shaking),
        *chapter(say("The response"), runs),
        *chapter(say("Fragility"), incremental.ida_figures(found.ida) if found.ida else ()),
        *chapter(
            say("Calculation by computer (NTC 2018 §10.2)"),
            program_blocks(say("Nonlinear time history"), {say("the data"): frame.subject}),
        ),
        *ending_blocks(frame.subject, warnings, found.not_checked, found.unverified),
    ]
    cover = [
        *facts(frame.subject),
        history.history_headline(found),
        *([history.runs_table(found)] if 0 < len(found.runs) <= 14 else []),
    ]
    return report_of(frame.subject, say("Calculation report: time history"), cover, body)


def history_tables(found: Histories) -> Iterator[Titled]:
    yield say("Summary"), Table((), [[history.history_headline(found).text]])
    yield say("Runs"), history.runs_table(found)
    yield say("Records"), history.groups_table(found)
    rows = [
        [
            number(place, 0),
            one["storey"],
            one["wall"],
            number(one["peak_drift"], 4, 100),
            number(one["residual_drift"], 4, 100),
        ]
        for place, run in enumerate(found.runs, start=1)
        for one in run.walls
    ]
    yield (
        say("Drifts"),
        Table([say("No."), say("Storey"), say("Wall"), say("Peak drift (%)"), say("Residual (%)")], rows, (1, 2)),
    )
    if found.check:
        yield say("Checks"), all_checks_table([*found.check.checks, *found.check.match.checks])
    yield from (
        (say("Fragility"), one)
        for one in (incremental.fragility_table(found.ida) if found.ida else ())
        if isinstance(one, Table)
    )
