"""The report's section on joints, floors and foundations."""

from collections.abc import Iterator, Sequence

from concio.assessment.forces.diaphragms import Diaphragm
from concio.assessment.forces.foundations import Footing
from concio.assessment.forces.run import Forces
from concio.messages import Message, Text, say
from concio.report.document import Block, Heading, Paragraph, Table, number
from concio.report.sections.linear import METHOD_NAMES
from concio.report.sections.summaries import COMBINATION_NAMES
from concio.report.sections.verifications import checks_table, result_word, worked

_MOST_FLOORS = 12


def forces_blocks(found: Forces) -> Iterator[Block]:
    yield Heading(say("Joints, floors and foundations"))
    if found.q is None:
        yield Paragraph(
            say(
                "The earthquake is that of the pushovers at their {state} demand, shared out by the elastic frame.",
                state=found.state,
            )
        )
    else:
        method = METHOD_NAMES[found.method]
        yield Paragraph(say("{method} at {state}, with q = {q:.2f}.", method=method, state=found.state, q=found.q))
    if found.joints:
        yield from checks_table(found.joints)
        yield worked(max(found.joints, key=lambda check: check.usage))
    if found.diaphragms:
        yield from _floors(found)
    yield Paragraph(
        say(
            "Loads on the foundations, as N / V / M in kN and kNm, about the middle of each wall and in its plane. The "
            "earthquake, times {factor} ({clause}), adds to the seismic combination with either sign. The foundations' "
            "own weight is left out, and their bearing capacity is not checked.",
            factor=found.rules.foundation_factor,
            clause=found.rules.clauses["foundation"],
        )
    )
    totals = found.totals
    rows = [row for footing in found.foundations for row in _footing_rows(footing)]
    rows.append([say("Sum of N"), *(number(total, 0) for total in totals.values()), ""])
    headings = [say("Wall or column"), *(COMBINATION_NAMES[name] for name in totals), say("± earthquake")]
    yield Table(headings, rows)


def _floors(found: Forces) -> Iterator[Block]:
    yield Paragraph(
        say(
            "F is the largest force that each floor hands to a wall, and v = {factor} F / l its shear ({clause}).",
            factor=found.rules.diaphragm_factor,
            clause=found.rules.clauses["diaphragm"],
        )
    )
    ranked = sorted(found.diaphragms, key=lambda one: (-one.check.usage if one.check else 0.0, -one.shear))
    yield diaphragms_table(ranked[:_MOST_FLOORS])
    if len(ranked) > _MOST_FLOORS:
        yield Paragraph(say("These are the worst of {count} floors. The full tables have them all.", count=len(ranked)))


def diaphragms_table(diaphragms: Sequence[Diaphragm]) -> Table:
    rows: list[list[Text]] = [
        [
            one.storey,
            number(one.floor, 0),
            one.wall,
            number(one.force, 1),
            number(one.length, 2),
            number(one.shear, 1),
            number(one.check.capacity.value if one.check else None, 1),
            result_word(one.check.passed) if one.check else say("no strength given"),
        ]
        for one in diaphragms
    ]
    headings: list[Text] = [
        say("Storey"),
        say("Floor no."),
        say("To wall"),
        "F (kN)",
        "l (m)",
        "v (kN/m)",
        "vRd (kN/m)",
    ]
    return Table([*headings, say("Result")], rows, (0, 2, 7))


def _footing_rows(footing: Footing) -> Iterator[list[Text]]:
    reactions = [*footing.loads.values(), footing.earthquake]
    yield [footing.part, *(_cell(one[:3]) for one in reactions)]
    if footing.element == "column":
        yield [say("{name}, across", name=footing.part), *(_cell((None, *one[3:])) for one in reactions)]


def _cell(values: Sequence[float | None]) -> Message:
    figures = (number(None if value is None else round(value), 0) for value in values)
    return Message("{n} / {v} / {m}", tuple(zip("nvm", figures, strict=True)))
