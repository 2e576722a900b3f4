"""Tables as a workbook: a number is a number, and a text is never a formula."""

import io
import re
from collections.abc import Iterable, Sequence
from itertools import count
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from concio.formats.delivery import AUTHOR
from concio.messages import Text
from concio.report.document import Table, as_number
from concio.report.writers.svg import plain

_BOLD, _WRAPPED = Font(bold=True), Alignment(wrap_text=True, vertical="bottom")
_LONGEST_NAME, _WIDEST = 31, 70
_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")  # Excel would read _x0041_ as A


def as_xlsx(tables: Iterable[tuple[Text, Table]], lang: str) -> bytes:
    book = Workbook(write_only=True)
    book.properties.creator = book.properties.lastModifiedBy = AUTHOR
    for title, table in tables:
        sheet = book.create_sheet(_sheet_name(plain(title, lang), book.sheetnames))
        sheet.freeze_panes = "A2" if table.headings else None
        headings = [_text(sheet, plain(heading, lang)) for heading in table.headings]
        rows = [[_cell(sheet, one, lang) for one in row] for row in table.rows]
        for column, cells in enumerate(zip(*rows, strict=True), start=1):
            longest = max((len(cell.value) for cell in cells if cell.data_type == "s"), default=0)
            sheet.column_dimensions[get_column_letter(column)].width = min(max(longest + 2, 14), _WIDEST)
        for heading in headings:
            heading.font, heading.alignment = _BOLD, _WRAPPED
        for row in [headings, *rows] if headings else rows:
            sheet.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def _sheet_name(title: str, taken: Sequence[str]) -> str:
    name = re.sub(r"[\[\]:*?/\\]", " ", title)
    names = (name[:_LONGEST_NAME] if n == 1 else f"{name[: _LONGEST_NAME - 3]} {n}" for n in count(1))
    return next(one for one in names if one not in taken)


def _cell(sheet: Any, text: Text, lang: str) -> Any:
    if found := as_number(text):
        cell = WriteOnlyCell(sheet, found[0])
        cell.number_format = ("0." + "0" * found[1]).rstrip(".")
        return cell
    return WriteOnlyCell(sheet) if text in ("", "-") else _text(sheet, plain(text, lang))


def _text(sheet: Any, words: str) -> Any:
    cell: Any = WriteOnlyCell(sheet, _ESCAPE.sub("_x005F_", words))
    cell.data_type = "s"
    if words.startswith(("=", "+", "-", "@")):  # so that it stays text when the cell is edited, too
        cell.quotePrefix = True
    return cell
