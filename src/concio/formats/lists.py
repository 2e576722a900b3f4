"""A table whose columns have names, and whose cells may all be text: a list of records or of buildings."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from concio.formats.files import decode, read_bytes
from concio.formats.numbers import readings
from concio.formats.tables import MAX_MEGABYTES, MAX_ROWS, Cell, Row, is_workbook, sheets, split, too_many_rows
from concio.messages import InputError, Message, refuse, say, suggestion

_DELIMITERS = (";", "\t", ",", "|")
_TITLE_ROWS = 30
_FORMULA = ("=", "+", "-", "@", "\t", "\r")


@dataclass(frozen=True)
class Entry:
    file: str
    line: int
    cells: Mapping[str, Cell]  # without the empty ones

    def text(self, key: str) -> str | None:
        cell = self.cells.get(key)
        if isinstance(cell, float):
            return f"{cell:.15g}"
        return cell[1:] if cell and cell[0] == "'" and cell[1:].startswith(_FORMULA) else cell

    def number(self, key: str) -> float | None:
        """No value in such a list reaches a thousand, so either mark is the decimal one."""
        if key not in self.cells:
            return None
        if not (found := readings(self.cells[key])):
            raise self.error(
                key, say("A number is expected, not '{value}'.", value=self.cells[key]), say("Correct it.")
            )
        return min(found.values(), key=abs)

    def path(self, key: str) -> Path | None:
        """From the list's own folder, whichever system wrote it."""
        text = self.text(key)
        return None if text is None else Path(self.file).parent / text.replace("\\", "/")

    def error(self, key: str, what: Message, remedy: Message) -> InputError:
        return refuse(what, remedy, (key,), self.file, self.line)


@dataclass(frozen=True)
class Listing:
    entries: tuple[Entry, ...]
    others: tuple[str, ...]  # the headings that are not known, which are their own keys


def read_list(path: Path, names: Mapping[str, Sequence[str]], needed: Sequence[str]) -> Listing:
    """`names` has the other headings of each key. The heading row is the first with one of the `needed` keys."""
    keys = {bare(name): key for key, others in names.items() for name in (key, *others)}

    def known(row: Row) -> int:
        found = {keys.get(bare(str(cell))) for cell in row.cells} - {None}
        return len(found) if found & set(needed) else 0

    file = str(path)
    rows = max(_tables(path), key=lambda rows: max(map(known, rows[:_TITLE_ROWS]), default=0), default=())
    heading = max(rows[:_TITLE_ROWS], key=known, default=None)
    if heading is None or not known(heading):
        what = say("No column is headed '{name}'.", name=needed[0])
        raise refuse(what, say("Put a row of headings first, from: {names}.", names=tuple(names)), file=file)
    columns = [keys.get(bare(str(cell)), str(cell)) for cell in heading.cells]
    if twice := next((one for place, one in enumerate(columns) if one and one in columns[:place]), None):
        raise refuse(
            say("'{name}' is used twice.", name=twice), say("Keep one such column."), file=file, line=heading.line
        )
    entries = []
    for row in (row for row in rows if row.line > heading.line):
        if any(cell != "" for cell in row.cells[len(columns) :]):
            remedy = say("If its decimals have commas, save the list with semicolons.")
            raise refuse(say("The row has more cells than there are headings."), remedy, file=file, line=row.line)
        cells = {key: cell for key, cell in zip(columns, row.cells, strict=False) if key and cell != ""}
        entries.append(Entry(file, row.line, cells))
    return Listing(tuple(entries), tuple(one for one in columns if one and one not in names))


def unknown_column(listing: Listing, names: Mapping[str, Sequence[str]], file: str) -> InputError:
    name = listing.others[0]
    return refuse(say("The column '{name}' is not known.", name=name), suggestion(name, names), file=file)


def bare(heading: str) -> str:
    return re.sub(r"\(.*\)|\[.*\]|[\s_'’-]", "", heading[:200].lower())


def _tables(path: Path) -> Iterator[tuple[Row, ...]]:
    """Each way to read it."""
    content, file = read_bytes(path, MAX_MEGABYTES), str(path)
    if is_workbook(content):
        yield from sheets(content, file).values()
        return
    if len(lines := decode(content, file).split("\n")) > MAX_ROWS:
        raise too_many_rows(file)
    head = "".join(lines[:_TITLE_ROWS])
    yield from (split(lines, one, file) for one in [one for one in _DELIMITERS if one in head] or _DELIMITERS[:1])


def csv_line(cells: Sequence[object]) -> str:
    """Text that a spreadsheet would take for a formula gets a leading apostrophe."""

    def written(cell: object) -> str:
        if not isinstance(cell, str):
            return "" if cell is None else f"{cell:.10g}" if isinstance(cell, float) else str(cell)
        # Where lists are split at semicolons, a cell can start in the middle of this one.
        text = re.sub(r"(^|[;\t\r\n])(?=\s*[=+\-@])", r"\1'", cell)
        return '"' + text.replace('"', '""') + '"' if re.search(r'[",;\s]', text) else text

    return ",".join(map(written, cells)) + "\n"
