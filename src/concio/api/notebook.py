"""How a building and its results show themselves in a notebook."""

from collections.abc import Iterable, Sequence

from concio.assessment.pushover_set import worst
from concio.assessment.results import Results
from concio.building.model import Building
from concio.building.subject import Subject
from concio.mesh.build import build_frame
from concio.messages import InputError, say, system_language
from concio.report.document import Block, Figure, Heading, bullets
from concio.report.figures.curves import capacity_chart
from concio.report.sections.caveats import cautions
from concio.report.sections.cover import picture_blocks
from concio.report.sections.inputs import loads_blocks, materials_table
from concio.report.sections.model import geometry_blocks
from concio.report.writers.html import as_fragment


def _html_of(blocks: Iterable[Block]) -> str:
    return as_fragment(blocks, system_language())


def building_html(building: Building) -> str:
    title = Heading(building.name or say("Masonry building"))
    try:
        frame = build_frame(Subject.of(building))
    except InputError as error:
        problems = [problem.describe(system_language()) for problem in error.problems]
        return _html_of([title, *bullets(say("Its frame cannot be built"), problems)])
    tables = [] if frame.subject.given else [materials_table(frame), *loads_blocks(frame)]
    return _html_of([title, *geometry_blocks(frame), *tables, *bullets(say("Warnings"), frame.warnings)])


def assessment_html(results: Results, summary: Sequence[Block]) -> str:
    (verdict, *details), state = summary, results.governing_state
    curves = []
    if governing := worst(results.pushovers, state):
        along = [one for one in results.pushovers if one.case.axis == governing.case.axis]
        caption = say("Capacity curves along {axis}.", axis=governing.case.axis)
        curves.append(Figure(capacity_chart(along, governing, state), caption))
    return _html_of(
        [
            verdict,
            *bullets(say("Caution"), list(cautions(results))),
            *picture_blocks(results),
            *curves,
            *details,
            *bullets(say("Warnings"), results.warnings),
        ]
    )
