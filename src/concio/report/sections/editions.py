"""The editions side by side."""

from collections.abc import Sequence

from concio.assessment.editions import UnderEdition
from concio.building.parts import GLOBAL_PARTS
from concio.messages import Message, Text, joined, say
from concio.report.document import Block, Paragraph, Table, bullets, index_number, number
from concio.report.sections.risk import class_name
from concio.report.words import VERDICT_NAMES, index_words


def editions_blocks(found: Sequence[UnderEdition]) -> list[Block]:
    headings = [
        say("Edition"),
        say("State"),
        say("Demand (g)"),
        say("Global"),
        say("Local"),
        say("Index"),
        say("Verdict"),
        say("Class"),
    ]
    note = say(
        "The demand is ag S; under a DM it is the coefficient C ε β I, to which the index then refers. Global and "
        "local are the indices in the walls' planes and out of them. Only the code in force can pass a building "
        "today. 'concio assess --code' gives each edition's warnings, unmade checks and unverified rules."
    )
    causes = [_named(one, one.results.cause) for one in found if one.results and one.results.cause]
    unmet = [_named(one, check.words) for one in found if one.results for check in one.results.unmet[:1]]
    refusals = [_named(one, joined([p.what, p.remedy])) for one in found for p in one.problems[:1]]
    return [
        Table(headings, [_row(one) for one in found], (0, 1, 6, 7)),
        *bullets(say("What sets the index"), causes),
        *bullets(say("Requirements not met"), unmet),
        *bullets(say("NOT assessed"), refusals),
        Paragraph(note),
    ]


def _named(one: UnderEdition, text: Text) -> Message:
    return joined([one.edition.key, text], ": ")


def _row(one: UnderEdition) -> list[Text]:
    state, results = one.edition.action.leading, one.results
    if results is None:
        return [one.edition.key, state, *"----", say("not assessed"), "-"]
    parts = results.indices_by_part(state).items()
    least = [
        min((index for name, index in parts if (name in (*GLOBAL_PARTS, "isolation")) == whole), default=None)
        for whole in (True, False)
    ]
    return [
        one.edition.key,
        state,
        number(results.action.spectra[state].pga, 3),
        *map(index_number, least),
        index_words(results),
        VERDICT_NAMES[results.verdict],
        class_name(results.risk),
    ]
