"""The blocks that summaries and reports are made of, in no language and no format yet."""

from collections.abc import Sequence
from dataclasses import dataclass

from concio.messages import Message, Text, say
from concio.report.figures.drawing import Drawing


@dataclass(frozen=True)
class Heading:
    text: Text


@dataclass(frozen=True)
class Paragraph:
    text: Text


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
    headings: Sequence[Text]
    rows: Sequence[Sequence[Text]]
    text_columns: Sequence[int] = (0,)  # the others hold numbers
    marked_row: int | None = None


@dataclass(frozen=True)
class Figure:
    drawing: Drawing
    caption: Text


Block = Heading | Paragraph | Verdict | Bullets | Table | Figure


def number(value: float | None, decimals: int, scale: float = 1.0) -> Text:
    return "-" if value is None else Message(f"{{value:.{decimals}f}}", (("value", value * scale),))


def index_number(value: float | None) -> Text:
    """Rounded down, so that a failed check never prints as 1.00."""
    return number(None if value is None else int(value * 100 + 1e-10) / 100, 2)


def bullets(title: Text, items: Sequence[Text], most: int | None = None) -> list[Block]:
    """No block for an empty list; a long one is cut, and says so."""
    if most is not None and len(items) > most + 1:
        items = [*items[:most], say("and {count} more, listed by --json and in the report", count=len(items) - most)]
    return [Bullets(title, items)] if items else []
