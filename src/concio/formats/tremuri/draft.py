"""A given frame while it is read, with what was assumed and what was left out on the way."""

from dataclasses import dataclass, field
from typing import Any

from concio.formats.tremuri.blocks import Row
from concio.messages import Message, say

Item = dict[str, Any]


@dataclass
class Draft:
    parts: dict[str, dict[str, Item]] = field(default_factory=dict)  # by the frame's key, and by id
    rows: dict[tuple[str, str], Row] = field(default_factory=dict)  # where each was read
    masses: list[tuple[Item, Row]] = field(default_factory=list)
    analysis: Item = field(default_factory=dict)
    assumed: list[Message] = field(default_factory=list)
    lacking: list[Message] = field(default_factory=list)  # left out, and it changes the structure
    unused: list[Message] = field(default_factory=list)  # left out, with no such effect

    def of(self, key: str) -> dict[str, Item]:
        return self.parts.setdefault(key, {})

    def add(self, key: str, row: Row, **values: Any) -> Item:
        """A later node, wall or material replaces an earlier one of its number. Members are all kept."""
        name, listed = row.id(0), self.of(key)
        if name in listed and key in ("panels", "beams", "floors"):
            name = f"{name}.{row.line}"
        elif name in listed:
            self.assume(
                say(
                    "/{block}: number {name} is defined again at line {line}, and the later one counts.",
                    block=row.block,
                    name=name,
                    line=row.line,
                )
            )
        listed[name], self.rows[key, name] = {"id": name, **values}, row
        return listed[name]

    def named(self, key: str, row: Row, place: int) -> Item:
        if (name := row.id(place)) not in self.of(key):
            what = say("Column {column} names {name}, which is not defined.", column=place + 1, name=name)
            raise row.error(what, say("Define it, or correct the number."))
        return self.parts[key][name]

    def assume(self, words: Message) -> None:
        if words not in self.assumed:
            self.assumed.append(words)
