"""YAML or JSON text as plain data, with the line of every value.

Scalars stay text, so that the field decides what `1.10` or `no` means. Limits are applied while parsing.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from ruamel.yaml import YAML, __with_libyaml__, events
from ruamel.yaml.error import MarkedYAMLError, YAMLError
from ruamel.yaml.reader import ReaderError

from concio.building.source import folded
from concio.messages import FieldPath, InputError, Message, refuse, say

MAX_DEPTH = 20
MAX_VALUES = 100_000  # with every alias counted as what it stands for
MAX_ALIASES = 5000
_TOO_MANY_VALUES = (
    say("The file has more values than the limit of {most}, counting what any aliases stand for.", most=MAX_VALUES),
    say("Repeat a storey with 'like'."),
)
_NULLS = ("", "~", "null", "Null", "NULL")
# What word processors and web pages put in place of a space or a minus sign.
_LOOK_ALIKES = str.maketrans({"\u00a0": " ", "\u202f": " ", "\u2212": "-", "\u200b": None})

# The parser in C, which the extra `cluster` brings, knows YAML 1.1. It only gets text on which 1.2 agrees.
_BEYOND_PLAIN = re.compile(
    r"""[^\n\r -~\u00a1-\u2027] | \\ | \?            # tabs, rare characters, escapes, explicit keys
    | (?<![^\s\[{,])[%?!|>:]                         # directives, tags, block text
    | [&*](?!\w+[\s,\]}]) | [&*]\w*[^\x00-\x7f]      # anchors with odd names
    | :[,\]}\[{] | ["'\]}][:\#]\S                    # a colon or a comment with no space""",
    re.VERBOSE,
)


@dataclass(frozen=True)
class Tree:
    data: Any
    lines: dict[FieldPath, int]


def parse(text: str, file: str) -> Tree:
    text = text.translate(_LOOK_ALIKES)
    if text.lstrip().startswith("{"):
        text = text.replace("\t", " ")
    # A tab is harmless after a value or a colon, but the parser refuses it.
    text = re.sub(r"(?<=\S)[ \t]+(?=#|$)|(?<=[:,])\t+", " ", text, flags=re.MULTILINE) if "\t" in text else text
    if text.count(",") > MAX_VALUES:  # known long before the parser would get there
        raise refuse(*_TOO_MANY_VALUES, file=file, line=1)
    if __with_libyaml__ and not _BEYOND_PLAIN.search(text):
        with suppress(YAMLError, InputError):  # the slow parser words the errors
            builder = _Builder(YAML(typ="safe").parse(text), file)
            return Tree(builder.document(), builder.lines)
    builder = _Builder(YAML(typ="safe", pure=True).parse(text), file)
    try:
        return Tree(builder.document(), builder.lines)
    except MarkedYAMLError as error:
        raise _syntax_error(error, text, file) from None
    except ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise refuse(say("There is a control character."), say("Retype this line."), file=file, line=line) from None
    except InputError:
        raise
    except (AssertionError, ValueError, OverflowError):  # the parser's answer to a bad directive or escape
        raise refuse(say("It is not valid YAML."), say("Retype this line."), file=file, line=builder.line) from None


def _syntax_error(error: MarkedYAMLError, text: str, file: str) -> InputError:
    unclosed = "flow" in (error.context or "") or "quoted" in (error.context or "")
    no_colon = "simple key" in (error.context or "")
    mark = (error.context_mark if unclosed or no_colon else error.problem_mark) or error.context_mark
    line = mark.line + 1 if mark else 1
    typed = "".join(text.split("\n")[line - 1 : line])
    if "\t" in typed:
        remedy = say("Indent with spaces, not tabs.")
    elif re.match(r"\s*([–—•]|-[^\s-])", typed):
        remedy = say("Start each item of a list with a plain '-' and a space.")
    elif re.match(r"\s*(```|//)", typed):
        remedy = say("Remove this line, or start it with '#'.")
    elif no_colon:
        remedy = say("Write 'key: value', with a space after the colon.")
    elif unclosed:
        remedy = say("Close the bracket or quote that opens on this line, and put commas between its items.")
    else:
        remedy = say("Check the indentation here and on the line above, and quote any text that holds ': '.")
    return refuse(say("It is not valid YAML ({reason}).", reason=error.problem), remedy, file=file, line=line)


class _Builder:
    def __init__(self, stream: Iterator[Any], file: str) -> None:
        self.stream, self.file = stream, file
        self.lines: dict[FieldPath, int] = {}
        self.anchors: dict[str, tuple[Any, int, int]] = {}  # value, size, depth
        self.line, self.values, self.aliases, self.deepest = 1, 0, 0, 0

    def document(self) -> Any:
        data = None
        for event in self.stream:
            if isinstance(event, events.NodeEvent):
                value = self._node(event, ())
                if data is not None and value is not None:
                    raise self._refuse(say("A second document starts here."), say("Keep one building in a file."))
                data = data if value is None else value
        return data

    def _node(self, event: Any, path: FieldPath) -> Any:
        self.line = event.start_mark.line + 1
        self.lines.setdefault(folded(path), self.line)
        if isinstance(event, events.AliasEvent):
            return self._alias(event.anchor, path)
        values_before, deepest_before, self.deepest = self.values, self.deepest, 0
        self._count(1, len(path))
        value: Any
        if isinstance(event, events.ScalarEvent):
            value = _scalar(event)
        elif isinstance(event, events.SequenceStartEvent):
            value = [self._node(item, (*path, index)) for index, item in enumerate(self._children())]
        else:
            value = self._mapping(path)
        if event.anchor:
            self.anchors[event.anchor] = value, self.values - values_before, self.deepest - len(path)
        self.deepest = max(self.deepest, deepest_before)
        return value

    def _children(self) -> Iterator[Any]:
        while not isinstance(event := next(self.stream), events.CollectionEndEvent):
            yield event

    def _mapping(self, path: FieldPath) -> dict[str, Any]:
        merged: dict[str, Any] = {}
        stated: dict[str, Any] = {}
        for event in self._children():
            self.line = event.start_mark.line + 1
            if not isinstance(event, events.ScalarEvent):
                raise self._refuse(say("A key must be a word."), say("Put the text in quotes."), path)
            key = _scalar(event) or ""
            # Decimal commas in braces leave stray digits as keys; they get a better message later.
            if key in stated and not (key.isdecimal() and stated[key] is None):
                starts_item = key.lower() in ("id", "name", "outline", "at") and path and isinstance(path[-1], int)
                remedy = (
                    say("If a new item starts here, put '- ' before it.") if starts_item else say("Keep one of them.")
                )
                raise self._refuse(say("'{name}' is used twice.", name=key), remedy, (*path, key))
            self.lines.setdefault(folded((*path, key)), self.line)
            value = self._node(next(self.stream), (*path, key))
            sources = value if isinstance(value, list) else [value]
            if key == "<<" and all(isinstance(source, dict) for source in sources):
                merged = {name: item for source in reversed(sources) for name, item in source.items()} | merged
            else:
                stated[key] = value
        return merged | stated

    def _alias(self, anchor: str, path: FieldPath) -> Any:
        if anchor not in self.anchors:
            what = say("The alias *{name} refers to nothing above it.", name=anchor)
            raise self._refuse(what, say("Define it first with &, or put the text in quotes."), path)
        value, size, depth = self.anchors[anchor]
        self.aliases += 1
        if self.aliases > MAX_ALIASES:
            what = say("There are more aliases than the limit of {most}.", most=MAX_ALIASES)
            raise self._refuse(what, say("Repeat a storey with 'like'."))
        self._count(size, len(path) + depth)
        return value

    def _count(self, values: int, depth: int) -> None:
        self.values += values
        self.deepest = max(self.deepest, depth)
        if depth > MAX_DEPTH:
            what = say("The nesting is deeper than the limit of {most}.", most=MAX_DEPTH)
            raise self._refuse(what, say("Check the brackets and the indentation."))
        if self.values > MAX_VALUES:
            raise self._refuse(*_TOO_MANY_VALUES)

    def _refuse(self, what: Message, remedy: Message, path: FieldPath = ()) -> InputError:
        return refuse(what, remedy, path, self.file, self.line)


def _scalar(event: Any) -> str | None:
    if not event.style and event.value in _NULLS:
        return None
    # JSON writes a character beyond the basic plane as two escapes.
    return str(event.value).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
