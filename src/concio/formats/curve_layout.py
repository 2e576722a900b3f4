"""Finds the curve in a table: its rows, its two columns and their units. A unit that was written is never lost."""

import re
from collections import Counter
from typing import NamedTuple

from concio.codes.units import GRAVITY
from concio.formats.numbers import is_number
from concio.formats.tables import Row, Table
from concio.messages import Message, refuse, say

_LONGEST_HEADING = 200
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_ERROR_CELL = re.compile(r"#[A-Z/0!?#]{3,}$|[+-]?(nan|inf|infinity)$|n/?[ad]$", re.IGNORECASE)
_WITH_UNIT = re.compile(r"[+-]?[\d.,]{1,20} ?[a-zA-Z]{1,3}")
_OTHER_UNITS = {"in", "inch", "ft", "dm", "kip", "kips", "lb", "lbf", "ton", "tonf", "g", "%", "‰", "drift", "w"}
_NOT_UNITS = re.compile(r"(dir\.? ?)?[+-]?[xy][+-]?")


class Quantity(NamedTuple):
    field: str
    names: str  # a pattern for a word of the heading
    units: dict[str, float]  # the first is the default
    aliases: dict[str, str]

    def unit(self, word: str) -> str | None:
        return next((unit for unit in self.units if unit.lower() == word), self.aliases.get(word))


_DISPLACEMENT = Quantity(
    "displacement",
    r"disp.*|spost.*|delta|d[cxy]?|u[xy]?",
    {"m": 1.0, "cm": 0.01, "mm": 0.001},
    {
        f"{prefix}{word}": f"{prefix[:1]}m"
        for prefix in ("", "centi", "milli")
        for word in ("metri", "metres", "meters")
    },
)
_SHEAR = Quantity(
    "base_shear",
    r".*shear|taglio.*|forza|force|load|carico|v[bxy]?|f[bxy]?",
    {"kN": 1.0, "N": 0.001, "daN": 0.01, "MN": 1000.0, "kgf": GRAVITY / 1000, "tf": GRAVITY},
    {"kg": "kgf", "t": "tf", "tonnellate": "tf", "newton": "N", "decanewton": "daN", "kilonewton": "kN"},
)


class Column(NamedTuple):
    quantity: Quantity
    position: int
    stated_unit: str | None

    @property
    def unit(self) -> str:
        return self.stated_unit or next(iter(self.quantity.units))


class Layout(NamedTuple):
    rows: tuple[Row, ...]
    columns: tuple[Column, ...]  # displacement, base shear


def one_row_a_point() -> Message:
    return say("Give one row a point: displacement, then base shear, as plain numbers in two cells.")


def curve_layout(table: Table) -> Layout:
    counts = Counter(k for row in table.rows if row.numbers >= 2 for k, cell in enumerate(row.cells) if is_number(cell))
    numeric = sorted(k for k, count in counts.items() if 2 * count >= max(counts.values()))
    if len(numeric) < 2:
        example = next((row for row in table.rows if re.match(r"\W*\d", row.text)), None)
        what = say("No two columns of numbers were found.")
        raise refuse(what, one_row_a_point(), file=table.file, line=example.line if example else 1)
    named = next((k for k, row in enumerate(table.rows) if _names_both(row)), None)
    onward = range(0 if named is None else named + 1, len(table.rows))
    start = next((k for k in onward if _holds_data(table.rows[k], numeric)), len(table.rows))
    above = table.rows[:start]
    headings = _headings(above[named:] if named is not None else _last_headings(above, numeric), numeric)
    line = above[-1].line if above else table.rows[0].line
    positions = _positions(table, numeric, headings, line)
    columns = tuple(
        Column(quantity, position, _unit(table, headings[position], above, quantity, line))
        for quantity, position in zip((_DISPLACEMENT, _SHEAR), positions, strict=True)
    )
    rows = [row for row in table.rows[start:] if _holds_data(row, positions) or not row.text.startswith("#")]
    while rows and not _holds_data(rows[-1], positions):  # notes at the foot
        rows.pop()
    if rows and table.delimiter == ",":
        _hold_width(table, rows, len((rows[0] if named is None else above[named]).cells))
    return Layout(tuple(rows), columns)


def _words(heading: str) -> list[str]:
    parted = re.sub(r"(?<=\w)(daN|kN|kgf|mm|cm)\b", r" \1", heading[:_LONGEST_HEADING])
    return re.findall(r"[^\W\d_]+|[%‰]", re.sub(r"\b(k|da)[ _]n\b", r"\1n", parted.lower()))


def _is_named(heading: str, quantity: Quantity) -> bool:
    return any(re.fullmatch(quantity.names, word) for word in _words(heading))


def _names_both(row: Row) -> bool:
    cells = [str(cell) for cell in row.cells if cell != ""]
    in_columns = len(cells) >= 2 or len(_BRACKETS.findall(row.text[:_LONGEST_HEADING])) >= 2
    return in_columns and not row.numbers and _is_named(row.text, _DISPLACEMENT) and _is_named(row.text, _SHEAR)


def _holds_data(row: Row, columns: list[int] | tuple[int, int]) -> bool:
    """A number, or a cell that was meant to be one."""
    cells = [row.cell(column) for column in columns]
    if row.text.startswith("#") and not _ERROR_CELL.match(str(row.cell(0))):
        return False
    meant = [is_number(c) or bool(_ERROR_CELL.match(str(c)) or _WITH_UNIT.fullmatch(str(c))) for c in cells]
    is_labelled = bool(re.match(r"[^\W\d_]{4}", str(row.cell(0)))) and row.numbers < 2  # as in "Analisi;3"
    return all(meant) or (any(meant) and not is_labelled)


def _last_headings(above: tuple[Row, ...], numeric: list[int]) -> tuple[Row, ...]:
    return tuple(row for row in above[-2:] if any(row.cell(column) != "" for column in numeric[1:]))


def _headings(rows: tuple[Row, ...], numeric: list[int]) -> dict[int, str]:
    headings = dict.fromkeys(numeric, "")
    for row in rows:
        cells = [str(row.cell(column)) for column in numeric]
        # A header may be typed with other separators than the data; its bracketed units then tell where it divides.
        pieces = re.findall(r"[^)\]]+[)\]]", row.text[:_LONGEST_HEADING])
        if len(pieces) == len(numeric) and not all(_BRACKETS.search(cell[:_LONGEST_HEADING]) for cell in cells):
            cells = pieces
        for column, cell in zip(numeric, cells, strict=True):
            headings[column] = f"{headings[column]} {cell}".strip()[:_LONGEST_HEADING]
    return headings


def _positions(table: Table, numeric: list[int], headings: dict[int, str], line: int) -> tuple[int, int]:
    def candidates(quantity: Quantity) -> list[int]:
        by_name = [column for column in numeric if _is_named(headings[column], quantity)]
        return [column for column in by_name or numeric if _units_in(headings[column], quantity)] or by_name

    displacements, shears = candidates(_DISPLACEMENT), candidates(_SHEAR)
    if len(displacements) == len(shears) == 1 and displacements != shears:
        return displacements[0], shears[0]
    if len(numeric) == 2:
        swapped = displacements == numeric[1:] or shears == numeric[:1]
        return (numeric[1], numeric[0]) if swapped else (numeric[0], numeric[1])
    raise refuse(
        say("It is not clear which of {count} columns hold the curve.", count=len(numeric)),
        say("Head two of them 'displacement [m]' and 'base_shear [kN]'. With decimal commas, separate cells with ';'."),
        file=table.file,
        line=line,
    )


def _units_in(heading: str, quantity: Quantity) -> set[str]:
    """A bracketed unit outranks a bare word, and a leading letter is a name, as "T" for taglio."""
    bracketed = {quantity.unit(text.replace(" ", "").lower()) for text in _BRACKETS.findall(heading)} - {None}
    words = _words(_BRACKETS.sub(" ", heading))
    bare = {quantity.unit(word) for place, word in enumerate(words) if place or len(word) > 1}
    return {unit for unit in bracketed or bare if unit}


def _unit(table: Table, heading: str, above: tuple[Row, ...], quantity: Quantity, line: int) -> str | None:
    units = _units_in(heading, quantity)
    if len(units) == 1:
        return units.pop()
    remedy = say("Write one of {names} in brackets in the column's heading.", names=tuple(quantity.units))
    strange = [text for text in _BRACKETS.findall(heading) if not _NOT_UNITS.fullmatch(text.strip().lower())]
    if units or strange or _OTHER_UNITS.intersection(_words(heading)):
        what = say("The unit of '{heading}' is not known.", heading=heading)
        raise refuse(what, remedy, (quantity.field,), table.file, line)
    for row in above:
        without_letters = re.sub(r"(?<![(\[])\b\w\b", "", row.text[:_LONGEST_HEADING])
        if stray := _units_in(without_letters, quantity) - {next(iter(quantity.units))}:
            what = say("The unit {unit} stands above the table, but in no column's heading.", unit=min(stray))
            raise refuse(what, remedy, (quantity.field,), table.file, row.line)
    return None


def _hold_width(table: Table, rows: list[Row], width: int) -> None:
    """Decimal commas between commas would otherwise be read as more columns."""
    for row in rows:
        if any(map(is_number, row.cells[max(width, 2) :])):
            what = say("The row has more numbers than the table has columns: a decimal comma?")
            remedy = say("Separate cells with ';', or write decimals with a point.")
            raise refuse(what, remedy, file=table.file, line=row.line)
