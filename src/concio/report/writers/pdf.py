"""A document as PDF: its blocks as data for report.typ."""

from collections.abc import Iterator
from itertools import count
from typing import Any

from concio.report.document import (
    CONTENTS,
    Block,
    Bullets,
    Document,
    Figure,
    Heading,
    Paragraph,
    Signature,
    Table,
    Verdict,
    Worked,
)
from concio.report.figures.drawing import FULL_WIDTH
from concio.report.writers.columns import TEXT_WIDTH, grid
from concio.report.writers.svg import plain
from concio.report.writers.typesetting import figure_files, logo_file, logo_width, typeset


def as_pdf(document: Document, lang: str) -> bytes:
    figures = count()
    data = {
        "lang": lang,
        **{name: plain(getattr(document, name), lang) for name in ("kind", "title", "author", "footer")},
        "contents": plain(CONTENTS, lang),
        "logo": document.logo and logo_width(document.logo),
        "cover": [_data(block, lang, figures) for block in document.cover],
        "body": [_data(block, lang, figures) for block in document.body],
    }
    files = figure_files((figure.drawing for figure in document.figures), lang)
    return typeset(data, files | (logo_file(document.logo) if document.logo else {}))


def _data(block: Block, lang: str, figures: Iterator[int]) -> dict[str, Any]:
    data: dict[str, Any] = {"kind": type(block).__name__}
    match block:
        case Table():
            return data | grid(block, lang)._asdict() | {"text_columns": block.text_columns, "marked": block.marked_row}
        case Figure():
            width = TEXT_WIDTH * min(block.drawing.width / FULL_WIDTH, 1.0)
            return data | {"file": f"{next(figures)}.svg", "width": width, "caption": plain(block.caption, lang)}
        case Bullets() | Worked():
            result = _data(block.result, lang, figures) if isinstance(block, Worked) and block.result else None
            items = [plain(item, lang) for item in block.items]
            return data | {"title": plain(block.title, lang), "items": items, "result": result}
        case Signature():
            return data | {"sides": [plain(side, lang) for side in (block.left, block.right)]}
        case Heading():
            data |= {"level": block.level, "new_page": block.new_page}
        case Paragraph():
            data["leads"] = block.leads
        case Verdict():
            data["outcome"] = block.outcome
    return data | {"text": plain(block.text, lang)}
