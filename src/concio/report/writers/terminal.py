"""Blocks as plain text."""

import re
import textwrap
from collections.abc import Iterable

from concio.messages import Text, render
from concio.report.document import Block, Bullets, Figure, Signature, Table, Worked

_WIDTH = 100


def printable(text: str) -> str:
    """A name from a file must not be able to move the cursor and overwrite a result."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)


def as_text(blocks: Iterable[Block], lang: str) -> str:
    def wrapped(text: Text, first: str = "") -> str:
        line = printable(render(text, lang))
        return textwrap.fill(line, _WIDTH, initial_indent=first, subsequent_indent=" " * len(first))

    parts = []
    for block in blocks:
        if isinstance(block, Table):
            parts.append(_table(block, lang))
        elif isinstance(block, Bullets | Worked):
            items = [*block.items, *([block.result.text] if isinstance(block, Worked) and block.result else [])]
            parts.append("\n".join([f"{wrapped(block.title)}:", *(wrapped(item, "  - ") for item in items)]))
        elif not isinstance(block, Figure | Signature):
            parts.append(wrapped(block.text))
    return "\n\n".join(parts)


def _table(table: Table, lang: str) -> str:
    rows = [[printable(render(cell, lang)) for cell in row] for row in (table.headings, *table.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    aligns = ["<" if column in table.text_columns else ">" for column in range(len(widths))]
    lines = ("  ".join(f"{cell:{a}{w}}" for cell, a, w in zip(row, aligns, widths, strict=True)) for row in rows)
    return "\n".join(f"  {line}".rstrip() for line in lines)
