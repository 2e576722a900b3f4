"""The cells of a CSV or xlsx file, however a spreadsheet saved them."""

import csv
import io
import re
import warnings
import zipfile
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from concio.formats.files import decode, read_bytes
from concio.formats.numbers import is_number
from concio.messages import InputError, refuse, say, suggestion

MAX_MEGABYTES = 10
MAX_ROWS = 100_000
MAX_COLUMNS = 200
_DELIMITERS = (";", "\t", "|", ",", " ")  # a tie goes to the earlier, since commas may be decimal

Cell = str | float


class Row(NamedTuple):
    line: int
    cells: tuple[Cell, ...]

    @property
    def numbers(self) -> int:
        return sum(map(is_number, self.cells))

    @property
    def text(self) -> str:
        return " ".join(map(str, self.cells)).strip()

    def cell(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    file: str
    rows: tuple[Row, ...]  # without the empty ones
    delimiter: str | None


def is_workbook(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_table(path: Path, sheet: str | None = None, least_columns: int = 2) -> Table:
    """Of a workbook it takes the sheet that has so many columns of numbers."""
    content, file = read_bytes(path, MAX_MEGABYTES), str(path)
    if is_workbook(content):
        return Table(file, _workbook_rows(content, sheet, least_columns, file), None)
    lines = decode(content, file).split("\n")
    if len(lines) > MAX_ROWS:
        raise too_many_rows(file)
    sample = [line for line in lines if line.strip()][:300]
    stated = re.fullmatch(r'"?sep=(.)"?\W*', sample[0], re.IGNORECASE) if sample else None
    delimiter = stated[1] if stated else max(_DELIMITERS, key=lambda d: _fit(split(sample, d, file)))
    return Table(file, split(lines, delimiter, file), delimiter)


def _fit(rows: tuple[Row, ...], least_columns: int = 2) -> int:
    return sum(row.numbers >= least_columns for row in rows)


def split(lines: list[str], delimiter: str, file: str) -> tuple[Row, ...]:
    if delimiter == " ":
        # A unit in brackets belongs to the name before it.
        lines = [re.sub(r" ([(\[])", r"\1", " ".join(line.split())) for line in lines]
    reader = csv.reader((f"{line}\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    try:
        rows = [Row(reader.line_num, tuple(cell.strip() for cell in cells[:MAX_COLUMNS])) for cells in reader]
    except csv.Error:
        what = say("A cell has no end.")
        raise refuse(what, say("Look for a quote that is not closed."), file=file, line=reader.line_num) from None
    return tuple(row for row in rows if any(row.cells))


def too_many_rows(file: str) -> InputError:
    return refuse(
        say("There are more rows than the limit of {most}.", most=MAX_ROWS), say("Shorten or split it."), file=file
    )


def _workbook_rows(content: bytes, wanted: str | None, least_columns: int, file: str) -> tuple[Row, ...]:
    found = sheets(content, file)
    if wanted is not None and wanted not in found:
        raise refuse(say("There is no sheet '{name}'.", name=wanted), suggestion(wanted, found), file=file)
    candidates = [wanted] if wanted else [name for name, rows in found.items() if _fit(rows, least_columns) >= 2]
    if len(candidates) > 1:
        what = say("Several sheets hold numbers: {names}.", names=tuple(candidates))
        raise refuse(what, say("Name one with --sheet."), file=file)
    return found[candidates[0]] if candidates else ()


def sheets(content: bytes, file: str) -> dict[str, tuple[Row, ...]]:
    import openpyxl  # slow to import, and most tables are text

    try:
        unpacked = sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(content)).infolist())
        if unpacked > 2 * MAX_MEGABYTES * 2**20:
            what = say("Unpacked, the workbook is larger than the limit of {most} MB.", most=2 * MAX_MEGABYTES)
            raise refuse(what, say("Copy the table into a workbook of its own."), file=file)
        found = {}
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter here
            for sheet in openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True).worksheets:
                sheet.reset_dimensions()
                values = list(islice(sheet.iter_rows(max_col=MAX_COLUMNS, values_only=True), MAX_ROWS + 1))
                if len(values) > MAX_ROWS:
                    raise too_many_rows(file)
                rows = (Row(line, _cells(cells)) for line, cells in enumerate(values, start=1))
                found[sheet.title] = tuple(row for row in rows if row.cells)
    except InputError:
        raise
    except Exception:  # a damaged workbook can fail anywhere in the zip or XML readers
        what = say("It is not a readable xlsx workbook.")
        raise refuse(what, say("Save it again as xlsx or CSV, without a password."), file=file) from None
    return found


def _cells(values: tuple[object, ...]) -> tuple[Cell, ...]:
    last = max((index for index, value in enumerate(values) if value is not None), default=-1)
    return tuple(
        float(value)
        if isinstance(value, int | float) and not isinstance(value, bool)
        else str("" if value is None else value).strip()
        for value in values[: last + 1]
    )
