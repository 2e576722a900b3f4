"""The interventions: what is done, and where."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from concio.building.isolation import Isolation
from concio.building.subject import Subject
from concio.building.works.draft import Touched
from concio.building.works.laying import Done
from concio.mesh.frame import Frame
from concio.messages import Message, Text, joined, say, with_unit
from concio.report.document import Block, Figure, Paragraph, Table
from concio.report.figures.plans import plan
from concio.report.vocabulary import KEY_NAMES, LINTEL_NAMES, category_name, diaphragm_name, yes_or_no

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
    "base_isolation": say("Base isolation"),
}
_VALUE_NAMES: dict[str, Callable[[str], Text]] = {
    "category": category_name,
    "diaphragm": diaphragm_name,
    "lintel": LINTEL_NAMES.__getitem__,
}


def place_words(touched: Sequence[Touched]) -> Message:
    parts: dict[str, list[Text]] = {}
    for storey, part in touched:
        parts.setdefault(storey, []).append(part if isinstance(part, str) else say("floor {number}", number=part))
    return joined(
        [joined([storey, joined(names, ", ")], ": ") for storey, names in parts.items()] or [say("nowhere")], "; "
    )


def _value_words(values: Mapping[str, Any]) -> Message:
    def words(key: str, value: Any) -> Text:
        if isinstance(value, dict):
            return Message("({inner})", (("inner", _value_words(value)),))
        if isinstance(value, str):
            return _VALUE_NAMES[key](value) if key in _VALUE_NAMES else value
        return yes_or_no(value) if isinstance(value, bool) else with_unit(value, KEY_NAMES[key][1])

    return joined([joined([KEY_NAMES[key][0], words(key, value)]) for key, value in values.items()], "; ")


def _where_and_what(one: Done) -> tuple[Text, Text]:
    if isinstance(one.described, Isolation):
        return say("under the whole building"), say(
            "devices: {names}", names=tuple(device.id for device in one.described.devices)
        )
    return place_words(one.touched), _value_words(one.values)


def works_table(done: Sequence[Done]) -> list[Block]:
    rows: list[list[Text]] = [[TECHNIQUE_NAMES[one.technique], *_where_and_what(one)] for one in done]
    return [Table([say("Intervention"), say("Where"), say("Values")], rows, (0, 1, 2))] if rows else []


def changed_parts(before: Subject, after: Subject) -> list[Touched]:
    """The walls and floors of `after` that are new, or differ in themselves or in their material."""

    def parts(subject: Subject) -> dict[Touched, object]:
        found: dict[Touched, object] = {}
        for storey in subject.storeys:
            found |= {Touched(storey.name, one.id): (one, subject.materials[one.material]) for one in storey.walls}
            found |= {Touched(storey.name, number): one for number, one in enumerate(storey.floors, start=1)}
        return found

    old = parts(before)
    return [place for place, part in parts(after).items() if old.get(place) != part]


def works_blocks(before: Subject, frame: Frame) -> Iterator[Block]:
    """What was done to get from `before` to the frame's building, and where."""
    after, changed = frame.subject, changed_parts(before, frame.subject)
    new = [one for one in after.works.done if one not in before.works.done]
    yield from works_table(new)
    if frame.base and not before.works.isolation and after.building.isolation:
        yield Paragraph(say("The building is put on isolators."))
    listed = {place for one in new for place in one.touched}
    if others := [place for place in changed if place not in listed]:
        yield Paragraph(say("New or changed in the description itself: {places}.", places=place_words(others)))
    kept = {Touched(storey.name, wall.id) for storey in after.storeys for wall in storey.walls}
    if gone := [one for s in before.storeys for wall in s.walls if (one := Touched(s.name, wall.id)) not in kept]:
        yield Paragraph(say("Walls that are removed: {places}.", places=place_words(gone)))
    for level, storey in enumerate(after.storeys):
        if touched := {part for name, part in changed if name == storey.name}:
            caption = say("Storey {name}: the walls and floors that are worked on are orange.", name=storey.name)
            yield Figure(plan(frame, level, touched), caption)
