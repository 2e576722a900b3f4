"""The calculation report, chapter by chapter."""

from collections.abc import Iterator, Mapping, Sequence

from concio._version import __version__
from concio.assessment.results import Results
from concio.assessment.workings import index_workings
from concio.building.parts import GLOBAL_PARTS
from concio.building.subject import Subject
from concio.messages import Text, joined, say
from concio.report.document import Block, Document, Heading, Paragraph, arranged, bullets, chapter
from concio.report.figures.labelling import shortened
from concio.report.sections.basis import basis_blocks
from concio.report.sections.caveats import cautions, with_caveats_of_report
from concio.report.sections.closing import ending_blocks
from concio.report.sections.computer import computer_blocks
from concio.report.sections.cover import assessment_cover
from concio.report.sections.full_tables import appendix_tables
from concio.report.sections.model import model_blocks
from concio.report.sections.parts import part_blocks
from concio.report.sections.pushovers import gravity_blocks, pushover_blocks
from concio.report.sections.risk import risk_section, sheet_section
from concio.report.sections.verdict import finding_blocks
from concio.report.sections.verifications import worked_steps
from concio.report.sections.works import works_blocks

_GLOBAL = (*GLOBAL_PARTS, "lateral_forces", "por", "isolation")
_LOCAL = ("mechanisms", "out_of_plane")
_INDICES = say(
    "The index at fixed shape is the factor on the site's spectrum at which a check is just met. The spectrum's shape "
    "changes with the return period, so the index ζE looks for the return period TR whose own spectrum just meets the "
    "check, and divides its ag S by that of the demand. The two differ a little, and always agree on whether a check "
    "passes. With no hazard curve they are the same."
)


def assessment_report(results: Results, appendix: bool, more: Sequence[Block] = ()) -> Document:
    """`more` are chapters that follow the code's results."""
    subject, results = results.frame.subject, with_caveats_of_report(results)
    body = [*chapter(say("Summary of the results"), summary_blocks(results)), *calculation_chapters(results)]
    if subject.works.done:
        note = say("'concio compare' sets this building beside the one without them, and says what they gain.")
        body += chapter(say("Interventions"), [*works_blocks(subject.with_works(()), results.frame), Paragraph(note)])
    body += chapter(say("Risk class"), [*risk_section(results), *sheet_section(results)])
    body += more
    body += last_chapters(results, {say("the data"): results}, appendix)
    return report_of(subject, say("Calculation report: seismic assessment"), list(assessment_cover(results)), body)


def report_of(subject: Subject, kind: Text, cover: list[Block], body: list[Block]) -> Document:
    name = subject.building.name
    stamp = say("concio {version}, data {digest}", version=__version__, digest=subject.digest[:12])
    footer = joined([*([shortened(" ".join(name.split()), 330)] if name else []), stamp], " – ")
    return Document(
        kind, name or say("Masonry building"), subject.building.report.engineer, footer, cover, list(arranged(body))
    )


def summary_blocks(results: Results) -> list[Block]:
    verdict, *findings = finding_blocks(results)
    blocks = [verdict, *bullets(say("Caution"), list(cautions(results))), *findings]
    if workings := [worked_steps(one) for one in index_workings(results)]:
        blocks += [Heading(say("How the index is found")), Paragraph(_INDICES), *workings]
    return blocks


def calculation_chapters(results: Results) -> Iterator[Block]:
    def parts(names: list[str]) -> list[Block]:
        return [block for name in names for block in part_blocks(results.parts[name])]

    whole, local = ([name for name in results.parts if name in group] for group in (_GLOBAL, _LOCAL))
    others = sorted((name for name in results.parts if name not in whole + local), key=lambda name: name != "static")
    yield from chapter(say("Codes, site, materials and loads"), basis_blocks(results))
    yield from chapter(say("The model"), model_blocks(results))
    yield from chapter(say("Global analysis"), [*gravity_blocks(results), *pushover_blocks(results), *parts(whole)])
    yield from chapter(say("Local mechanisms"), parts(local))
    yield from chapter(say("Static and other checks"), parts(others))


def last_chapters(results: Results, inputs: Mapping[Text, Results], appendix: bool) -> Iterator[Block]:
    yield from chapter(say("Calculation by computer (NTC 2018 §10.2)"), computer_blocks(results, inputs))
    yield from ending_blocks(results.frame.subject, results.warnings, results.not_checked, results.unverified)
    tables = (block for title, table in appendix_tables(results) for block in (Heading(title), table))
    yield from chapter(say("Appendix: full tables"), tables, new_page=True) if appendix else []
