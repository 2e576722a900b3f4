"""The blocks that summaries and reports are made of, in no language and no format yet."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from concio.messages import Message, Text, say
from concio.report.figures.drawing import Drawing


@dataclass(frozen=True)
class Heading:
    text: Text
    level: int = 2  # a chapter's is 1
    number: str = ""
    new_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    text: Text
    leads: bool = False  # it stays on the page of what follows


@dataclass(frozen=True)
class Verdict:
    text: Text
    outcome: str  # pass, fail or inconclusive


@dataclass(frozen=True)
class Bullets:
    title: Text
    items: Sequence[Text]


@dataclass(frozen=True)
class Table:
    headings: Sequence[Text]  # none for a list of names and values
    rows: Sequence[Sequence[Text]]
    text_columns: Sequence[int] = (0,)  # the others hold numbers
    marked_row: int | None = None


@dataclass(frozen=True)
class Figure:
    drawing: Drawing
    caption: Text


@dataclass(frozen=True)
class Worked:
    """A calculation to be redone by hand: the values, then each formula with its numbers and its result."""

    title: Text
    items: Sequence[Text]
    result: Verdict | None = None


@dataclass(frozen=True)
class Signature:
    left: Text
    right: Text


Block = Heading | Paragraph | Verdict | Bullets | Table | Figure | Worked | Signature


@dataclass(frozen=True)
class Document:
    kind: Text
    title: Text
    author: str
    footer: Text
    cover: Sequence[Block]
    body: Sequence[Block]
    logo: bytes | None = None  # PNG

    @property
    def figures(self) -> list[Figure]:
        return [block for block in (*self.cover, *self.body) if isinstance(block, Figure)]

    @property
    def headings(self) -> list[Heading]:
        return [block for block in self.body if isinstance(block, Heading)]


CONTENTS = say("Contents")


def chapter(title: Text, blocks: Iterable[Block], new_page: bool = False) -> list[Block]:
    """None without blocks. A lone section of the same name loses its heading."""
    inner = [block for block in blocks if not (isinstance(block, Heading) and block.text == title)]
    return [Heading(title, 1, new_page=new_page), *inner] if inner else []


def arranged(blocks: Sequence[Block]) -> Iterator[Block]:
    """With headings and figures numbered, and each introduction tied to what it introduces."""
    chapters = sections = figures = 0
    for before, block, after in zip([None, *blocks], blocks, [*blocks[1:], None], strict=False):
        if isinstance(block, Heading):
            chapters, sections = (chapters + 1, 0) if block.level == 1 else (chapters, sections + 1)
            yield replace(block, number=f"{chapters}.{sections}" if sections else str(chapters))
        elif isinstance(block, Figure):
            figures += 1
            yield replace(block, caption=say("Figure {number}. {caption}", number=figures, caption=block.caption))
        elif isinstance(block, Paragraph) and isinstance(after, Figure | Table) and not isinstance(before, Worked):
            yield replace(block, leads=True)
        else:
            yield block


def number(value: float | None, decimals: int, scale: float = 1.0) -> Text:
    if value is None:
        return "-"
    scaled = value * scale
    return Message(f"{{value:.{decimals}f}}", (("value", scaled if round(scaled, decimals) else abs(scaled)),))


def as_number(text: Text) -> tuple[float, int] | None:
    """The value and the decimals of a text that is a number and nothing else."""
    if isinstance(text, Message) and (match := re.fullmatch(r"\{value:\.(\d+)f\}", text.template)):
        return float(text.values[0][1]), int(match[1])
    return None


def index_number(value: float | None) -> Text:
    """Rounded down, so that a failed check never prints as 1.00."""
    return number(None if value is None else int(value * 100 + 1e-10) / 100, 2)


def bullets(title: Text, items: Sequence[Text], most: int | None = None) -> list[Block]:
    """No block for an empty list; a long one is cut, and says so."""
    if most is not None and len(items) > most + 1:
        items = [*items[:most], say("and {count} more, which the JSON results list", count=len(items) - most)]
    return [Bullets(title, items)] if items else []


def prose(text: str) -> list[Block]:
    """The user's own: an empty line starts a paragraph."""
    return [Paragraph(part.strip()) for part in re.split(r"\n\s*\n", text) if part.strip()]
