"""A building file brought to new data by changing only what differs, so that comments, order and layout stay."""

import json
import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import pairwise
from typing import Any, NamedTuple

from concio.formats import yaml_style, yaml_tree
from concio.formats.editable import editable
from concio.formats.yaml_spans import Entry, Span, line_end, spans
from concio.messages import InputError, refuse, say

_PASSES = 6  # a changed anchor changes its aliases, which the next pass puts back
_GONE = object()


class _Change(NamedTuple):
    entry: Entry | None  # None for a new one
    key: str | None
    old: Any
    new: Any


def patched(text: str, wanted: dict[str, Any], file: str) -> str:
    """The result is read back, and refused with `InputError` unless it says exactly what was wanted."""
    wanted, present = editable(wanted), editable(yaml_tree.parse(text, file).data)
    for _ in range(_PASSES):
        if present == wanted:
            return text
        text = _passed(text.replace("\u200b", ""), present, wanted)
        try:
            present = editable(yaml_tree.parse(text, file).data)
        except InputError:
            break
    what = say("This change cannot be written without spoiling the file's layout.")
    raise refuse(what, say("Make it in a text editor."), file=file)


def _passed(text: str, present: dict[str, Any], wanted: dict[str, Any]) -> str:
    root = spans(text)
    new = text[: root.start] + _Patch(text).collection(root, present, wanted) + text[root.end :]
    anchors = {span.anchor: span for span in root.walk() if span.anchor and span.kind != "alias"}
    lost = [name for name in anchors if not re.search(rf"&{re.escape(name)}(?!\S)", new)]
    orphans = [span for span in root.walk() if span.kind == "alias" and span.anchor in lost]
    if not orphans:
        return new
    for alias in reversed(orphans):  # they get their own copies first
        text = text[: alias.start] + _spelt_out(alias, anchors) + text[alias.end :]
    return text


def _spelt_out(span: Span, anchors: dict[str, Span]) -> str:
    if span.kind == "alias":
        return _spelt_out(anchors[span.anchor or ""], anchors)
    if span.kind == "scalar":
        return span.text if re.fullmatch(r"[\w.+-]*", span.text) else yaml_style.inline(span.text)
    heads = (
        "" if one.key is None else "<<: " if one.key == "<<" else f"{yaml_style.inline(one.key)}: "
        for one in span.entries
    )
    inside = ", ".join(head + _spelt_out(one.value, anchors) for head, one in zip(heads, span.entries, strict=True))
    return f"[{inside}]" if span.kind == "list" else f"{{{inside}}}"


class _Patch:
    def __init__(self, text: str) -> None:
        self.text = text
        self.inline = yaml_style.as_json if text.lstrip().startswith("{") else yaml_style.inline

    def collection(self, span: Span, old: Any, new: Any) -> str:
        changes = list((_list_changes if span.kind == "list" else _mapping_changes)(span, old, new))
        body = (self._block if span.block else self._flow)(span, changes)
        return self.text[span.start : span.entries[0].start] + body

    def _block(self, span: Span, changes: list[_Change]) -> str:
        """A comment on a line of its own stays, even if the entry under it goes."""
        text, first = self.text, span.entries[0].start
        indent = first - text.rfind("\n", 0, first) - 1
        before = {id(b): text[line_end(text, a.value.end) : b.start] for a, b in pairwise(span.entries)}
        lines: list[str] = []
        for change in changes:
            lines += before.get(id(change.entry), "").split("\n")[1:-1]
            if change.new is not _GONE:
                written = (
                    self._entry(change, indent) if change.entry else yaml_style.entry(change.key, change.new, indent)
                )
                lines.append(" " * indent + written)
        return "\n".join(lines).lstrip(" ")

    def _flow(self, span: Span, changes: list[_Change]) -> str:
        text = self.text
        after = {id(a): text[a.value.end : b.start] for a, b in pairwise(span.entries)}
        usual, pieces = next((gap for gap in after.values() if "#" not in gap), ", "), []
        for change in (change for change in changes if change.new is not _GONE):
            head = "" if change.key is None else f"{self.inline(change.key)}: "
            written = self._entry(change, None) if change.entry else head + self.inline(change.new)
            pieces += [written, after.get(id(change.entry), usual)]
        return "".join(pieces if "#" in pieces[-1] else pieces[:-1]) + text[span.entries[-1].value.end : span.end]

    def _entry(self, change: _Change, indent: int | None) -> str:
        """Within brackets there is no indent."""
        (entry, key, old, new), text = change, self.text
        assert entry
        value = entry.value
        head, between = text[entry.start : entry.head_end], text[entry.head_end : value.start]
        tail = "" if indent is None else text[value.end : line_end(text, value.end)]
        if key != entry.key:
            head = f"{self.inline(key)}:"
        if old == new:
            return head + between + text[value.start : value.end] + tail
        grows = indent is not None and not value.block and _outgrows(text[value.start : value.end], old, new)
        if value.entries and new and not grows and type(old) is type(new) and isinstance(new, dict | list):
            return head + between + self.collection(value, old, new) + tail
        notes = "".join(note for part in (between, tail) for note in re.findall(r"\s*#.*", part))
        if indent is not None and yaml_style.takes_block(new):
            opening = " " if key is None and not notes else notes + "\n" + " " * (indent + 2)
            return head + opening + yaml_style.block(new, indent + 2)
        if value.block or not between or "\n" in between:
            return f"{head} {self.inline(new)}".lstrip() + (notes + "\n" if notes and indent is None else notes)
        return head + between + self.inline(new) + tail


def _outgrows(written: str, old: Any, new: Any) -> bool:
    """A storey on one line takes a block once it has walls of its own, unless a comment or an anchor is within."""
    if not old:
        return yaml_style.takes_block(new)
    if not isinstance(old, dict) or not isinstance(new, dict) or re.search(r"[#&*\n]", written):
        return False
    return any(isinstance(new[key], list) and yaml_style.takes_block(new[key]) and not old.get(key) for key in new)


def _mapping_changes(span: Span, old: dict[str, Any], new: dict[str, Any]) -> Iterator[_Change]:
    spellings = {key.lower(): key for key in (*new, *old)}
    keys = [
        one.key if one.key in old or one.key in new else spellings.get(str(one.key).lower()) for one in span.entries
    ]
    added = [key for key in new if key not in keys and (key not in old or old[key] != new[key])]
    for entry, key in zip(span.entries, keys, strict=True):
        if key is None:  # a merge, or a key that was left blank
            yield _Change(entry, entry.key, None, None)
        elif key in new:
            yield _Change(entry, entry.key, old.get(key), new[key])
        elif renamed := next((one for one in added if isinstance(old[key], dict) and new[one] == old[key]), None):
            added.remove(renamed)
            yield _Change(entry, renamed, old[key], old[key])
        else:
            yield _Change(entry, entry.key, old[key], _GONE)
    yield from (_Change(None, key, None, new[key]) for key in added)
    yield from (_Change(None, key, None, None) for key in old if key not in new and key not in keys)  # merged in


def _identity(item: Any) -> str:
    named = item.get("id", item.get("name")) if isinstance(item, dict) else None
    return json.dumps(item if named is None else named, sort_keys=True)


def _list_changes(span: Span, old: list[Any], new: list[Any]) -> Iterator[_Change]:
    """Items are known by their names, or else by their values; what is left is paired in order."""
    matcher = SequenceMatcher(None, list(map(_identity, old)), list(map(_identity, new)), autojunk=False)
    for _, first, last, start, end in matcher.get_opcodes():
        for offset, item in enumerate(new[start:end]):
            known = first + offset < last
            yield _Change(
                span.entries[first + offset] if known else None, None, old[first + offset] if known else None, item
            )
        yield from (_Change(span.entries[at], None, old[at], _GONE) for at in range(first + end - start, last))
