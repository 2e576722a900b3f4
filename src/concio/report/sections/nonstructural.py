"""Non-structural elements and plant in the report."""

from collections.abc import Iterator

from concio.assessment.nonstructural.run import Nonstructural
from concio.messages import Text, say
from concio.report.document import Block, Heading, Paragraph, Table, number
from concio.report.sections.verifications import checks_table, worked

_ROWS = 20


def nonstructural_blocks(found: Nonstructural) -> Iterator[Block]:
    if not found.demands:
        return
    yield Heading(say("Non-structural elements and plant"))
    yield Paragraph(
        say(
            "Fa = Sa Wa / qa at {state} ({clause}). Sa is the floor spectrum at the height z, for the building's "
            "period T1 in the worse direction and 5% damping. An element whose period Ta is not given takes the worst.",
            state=found.state,
            clause=found.clause,
        )
    )
    headings: list[Text] = [
        say("Storey"),
        say("Name"),
        "Wa (kN)",
        "z (m)",
        "T1 (s)",
        "Ta (s)",
        "Sa (g)",
        "qa",
        "Fa (kN)",
    ]
    rows: list[list[Text]] = [[*one[:2], *map(number, one[2:], (2, 2, 3, 3, 3, 1, 2))] for one in found.demands]
    yield Table(headings, rows, (0, 1))
    yield from checks_table((*found.requirements, *found.plant_limits), _ROWS)
    if found.requirements:
        yield worked(max(found.requirements, key=lambda check: check.usage))
