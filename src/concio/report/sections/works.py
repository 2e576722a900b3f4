"""The interventions: what is done, and where."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from concio.building.model import Subject
from concio.building.works.draft import Touched
from concio.building.works.laying import Done
from concio.messages import Message, Text, figure, joined, say
from concio.report.document import Block, Heading, Paragraph, Table

TECHNIQUE_NAMES = {
    "ties": say("Ties"),
    "ring_beams": say("Ring beams"),
    "corner_tying": say("Tying of corners"),
    "lintels": say("New lintels"),
    "injection": say("Grout injection"),
    "reinforced_plaster": say("Reinforced plaster"),
    "reinforced_repointing": say("Reinforced repointing"),
    "transverse_connectors": say("Transverse connectors"),
    "floor_stiffening": say("Floor stiffening"),
    "floor_anchorage": say("Floor anchorage"),
    "lighter_roof": say("Lighter roof"),
    "closed_opening": say("Closing an opening"),
    "new_opening": say("New opening"),
    "new_walls": say("New walls"),
    "added_storey": say("Added storey"),
}


def place_words(touched: Sequence[Touched]) -> Message:
    parts: dict[str, list[Text]] = {}
    for storey, part in touched:
        parts.setdefault(storey, []).append(part if isinstance(part, str) else say("floor {number}", number=part))
    return joined(
        [joined([storey, joined(names, ", ")], ": ") for storey, names in parts.items()] or [say("nowhere")], "; "
    )


def _value_words(values: Mapping[str, Any]) -> Message:
    """By the file's keys, so that the reader finds them there."""

    def words(value: Any) -> Text:
        if isinstance(value, dict):
            return Message("({inner})", (("inner", _value_words(value)),))
        return figure(value) if isinstance(value, float) else str(value)

    return joined([joined([key, words(value)]) for key, value in values.items()], "; ")


def works_table(done: Sequence[Done]) -> list[Block]:
    rows: list[list[Text]] = [
        [TECHNIQUE_NAMES[one.technique], place_words(one.touched), _value_words(one.values)] for one in done
    ]
    units = say("Values are in the units of the building file, with the defaults that were used.")
    return (
        [Table([say("Intervention"), say("Where"), say("Values")], rows, (0, 1, 2)), Paragraph(units)] if rows else []
    )


def works_section(subject: Subject) -> Iterator[Block]:
    if subject.works.done:
        yield Heading(say("Interventions"))
        yield Paragraph(say("All results are those of the building with these in place."))
        yield from works_table(subject.works.done)
