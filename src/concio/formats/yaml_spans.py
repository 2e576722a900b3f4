"""Where each value of a YAML text starts and ends."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ruamel.yaml import YAML, events

_BEFORE_DASH = re.compile(r"(?:\s+|#.*|[&!]\S*)*")
_COLON = re.compile(r"\s*:")
_SAME_LENGTH = str.maketrans({"\t": " ", "\u00a0": " ", "\u202f": " ", "\u2212": "-"})


@dataclass
class Entry:
    """An item of a list, or a key with its value."""

    start: int  # at the dash or the key
    head_end: int  # after the dash or the colon
    key: str | None
    value: "Span"


@dataclass
class Span:
    kind: str  # scalar, alias, list or mapping
    start: int
    end: int
    anchor: str | None  # its own; of an alias, the one that it names
    text: str = ""  # of a scalar
    block: bool = False
    entries: list[Entry] = field(default_factory=list)

    def walk(self) -> Iterator["Span"]:
        yield self
        for entry in self.entries:
            yield from entry.value.walk()


def spans(text: str) -> Span:
    """Of a text that `yaml_tree.parse` has taken."""
    text = text.translate(_SAME_LENGTH)
    stream = iter(YAML(typ="safe", pure=True).parse(text))
    starts = (event for event in stream if isinstance(event, events.MappingStartEvent))
    return _span(next(starts), stream, text)


def line_end(text: str, position: int) -> int:
    found = text.find("\n", position)
    return len(text) if found < 0 else found


def _span(event: Any, stream: Iterator[Any], text: str) -> Span:
    start, end = event.start_mark.index, event.end_mark.index
    if isinstance(event, events.AliasEvent):
        return Span("alias", start, end, event.anchor)
    if isinstance(event, events.ScalarEvent):
        return Span("scalar", start, start + len(text[start:end].rstrip()), event.anchor, event.value)
    is_list = isinstance(event, events.SequenceStartEvent)
    span = Span("list" if is_list else "mapping", start, start, event.anchor, block=not event.flow_style)
    while not isinstance(event := next(stream), events.CollectionEndEvent):
        entry = (_item if is_list else _pair)(span, _span(event, stream, text), stream, text)
        if entry.value.start == entry.value.end:  # the parser marks an empty value at whatever follows it
            entry.value.start = entry.value.end = entry.head_end
        span.entries.append(entry)
        span.end = line_end(text, entry.value.end)  # in a block, a line's comment belongs to its entry
    span.end = span.end if span.block else event.end_mark.index
    return span


def _item(holder: Span, value: Span, stream: Iterator[Any], text: str) -> Entry:
    if not holder.block:
        return Entry(value.start, value.start, None, value)
    skipped = _BEFORE_DASH.match(text, holder.end)
    assert skipped
    return Entry(skipped.end(), skipped.end() + 1, None, value)


def _pair(holder: Span, key: Span, stream: Iterator[Any], text: str) -> Entry:
    colon = _COLON.match(text, key.end)
    return Entry(key.start, colon.end() if colon else key.end, key.text, _span(next(stream), stream, text))
