"""The report of an intervention: the calculation of the building after it, set against the building before."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from concio.assessment.local import Local
from concio.assessment.pushover_set import worst
from concio.assessment.results import Results
from concio.assessment.retrofit.comparison import Comparison
from concio.messages import Message, joined, say
from concio.report.assessment_report import calculation_chapters, last_chapters, report_of, summary_blocks
from concio.report.document import Block, Document, Heading, Paragraph, Table, chapter
from concio.report.sections.caveats import with_caveats_of_report
from concio.report.sections.comparison import AFTER, BEFORE, comparison_headline, side_by_side, with_rules_of_works
from concio.report.sections.cover import comparison_cover
from concio.report.sections.full_tables import Titled, workbook_tables
from concio.report.sections.intervention import intervention_blocks
from concio.report.sections.mechanisms import mechanism_blocks
from concio.report.sections.pushovers import curve_checks, pushovers_table


def comparison_report(comparison: Comparison, warnings: Sequence[Message], appendix: bool) -> Document:
    before, after = comparison.before, with_caveats_of_report(_after(comparison, warnings))
    note = say("The chapters up to the one on the intervention describe the building after the work.")
    body = [
        *chapter(say("Summary of the results after the work"), [Paragraph(note), *summary_blocks(after)]),
        *calculation_chapters(after),
        *chapter(say("The intervention"), intervention_blocks(comparison)),
        *chapter(say("The building before the work"), _before(before)),
        *last_chapters(after, {say("the data before"): before, say("the data after"): after}, appendix),
    ]
    cover = list(comparison_cover(comparison, after))
    return report_of(after.frame.subject, say("Calculation report: seismic retrofit"), cover, body)


def _after(comparison: Comparison, warnings: Sequence[Message]) -> Results:
    return replace(with_rules_of_works(comparison.after), warnings=tuple(warnings))


def _before(results: Results) -> Iterator[Block]:
    yield from summary_blocks(results)
    state, local = results.governing_state, results.parts.get("mechanisms")
    if governing := worst(results.pushovers, state):
        yield Heading(say("The pushovers, and the governing one"))
        yield pushovers_table(results, state)
        yield from curve_checks(results, governing)
    if isinstance(local, Local) and (finding := local.findings.get(state)):
        yield Heading(say("The governing local mechanism"))
        yield from mechanism_blocks(local.mechanisms[finding.position or 0], state)


def comparison_tables(comparison: Comparison, warnings: Sequence[Message]) -> Iterator[Titled]:
    yield say("Summary"), Table((), [[one] for one in (comparison_headline(comparison).text, *comparison.warnings[1:])])
    yield from ((say("Before and after"), block) for block in side_by_side(comparison) if isinstance(block, Table))
    for name, results in ((BEFORE, comparison.before), (AFTER, _after(comparison, warnings))):
        yield from ((joined([name, title], " - "), table) for title, table in workbook_tables(results))
