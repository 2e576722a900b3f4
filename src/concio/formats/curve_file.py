"""A capacity curve from any program: a column of displacements and one of base shears."""

import os
import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

from concio.codes.bilinear import Array, Curve
from concio.codes.units import GRAVITY
from concio.formats.numbers import decimal_mark, is_number, readings
from concio.formats.tables import Cell, Row, Table, read_table
from concio.messages import InputError, Problem, refuse, say

_LARGEST_DISPLACEMENT = 1.0  # m
_MOST_PROBLEMS = 20
_UNKNOWN_UNITS = {"in", "inch", "ft", "dm", "kip", "kips", "lb", "lbf", "ton", "tonf", "g"}


class _Quantity(NamedTuple):
    field: str
    names: str  # a pattern for the heading's words
    units: dict[str, float]


_DISPLACEMENT = _Quantity(
    "displacement",
    r"disp.*|spost.*|delta|d[cxy]?|u[xy]?",
    {"m": 1.0, "cm": 0.01, "mm": 0.001, "metri": 1.0, "centimetri": 0.01, "millimetri": 0.001},
)
_SHEAR = _Quantity(
    "base_shear",
    r".*shear|taglio.*|forza|force|load|carico|v[bxy]?|f[bxy]?",
    {"kn": 1.0, "n": 0.001, "dan": 0.01, "mn": 1000.0}
    | dict.fromkeys(("kg", "kgf"), GRAVITY / 1000)
    | dict.fromkeys(("t", "tf"), GRAVITY),
)


def read_curve(path: str | os.PathLike[str], sheet: str | None = None) -> Curve:
    table = read_table(Path(path), sheet)
    first = next((index for index, row in enumerate(table.rows) if _is_data(row)), None)
    if first is None:
        what = say("No two columns of numbers were found.")
        raise refuse(what, say("Give one row a point: displacement, then base shear."), file=table.file, line=1)
    headings = _headings(table.rows[:first], table.rows[first])
    heading_line = table.rows[max(first - 1, 0)].line
    columns = _columns(table, table.rows[first], headings, heading_line)
    rows = _without_footer(table.rows[first:], columns)
    _hold_one_width(table, rows, headings)
    displacement, shear = (
        _values(table, rows, column, quantity) * _unit(table, headings.get(column, ""), quantity, heading_line)
        for column, quantity in zip(columns, (_DISPLACEMENT, _SHEAR), strict=True)
    )
    return _curve(table.file, rows, displacement, shear)


def _cell(row: Row, column: int) -> Cell:
    return row.cells[column] if column < len(row.cells) else ""


def _is_data(row: Row) -> bool:
    """Two numbers are a point, unless they stand among as many words, as in a title."""
    return row.numbers >= 2 and 2 * row.numbers > sum(cell != "" for cell in row.cells)


def _headings(above: tuple[Row, ...], data: Row) -> dict[int, str]:
    """Names, and the units that may stand in a row of their own under them."""
    used = [column for column, cell in enumerate(data.cells) if cell != ""]
    rows = [row for row in above if sum(_cell(row, column) != "" for column in used) >= 2]
    units = {*_DISPLACEMENT.units, *_SHEAR.units}
    only_units = bool(rows) and all(set(_words(str(cell))) <= units for cell in rows[-1].cells)
    rows = rows[-2:] if only_units else rows[-1:]
    width = max((len(row.cells) for row in rows), default=0)
    headings = {column: " ".join(str(_cell(row, column)) for row in rows).strip() for column in range(width)}
    return {column: heading for column, heading in headings.items() if heading}


def _words(heading: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", heading.lower())


def _columns(table: Table, data: Row, headings: dict[int, str], line: int) -> tuple[int, int]:
    numeric = [column for column, cell in enumerate(data.cells) if is_number(cell)]

    def named(quantity: _Quantity) -> list[int]:
        words = {column: _words(headings.get(column, "")) for column in numeric}
        by_name = [c for c in numeric if any(re.fullmatch(quantity.names, word) for word in words[c])]
        with_unit = [c for c in by_name or numeric if words[c][-1:] and words[c][-1] in quantity.units]
        return with_unit or by_name

    displacements, shears = named(_DISPLACEMENT), named(_SHEAR)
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


def _without_footer(rows: tuple[Row, ...], columns: tuple[int, int]) -> tuple[Row, ...]:
    rows = tuple(row for row in rows if not str(row.cells[0]).startswith("#"))
    last = max((i for i, row in enumerate(rows) if any(is_number(_cell(row, c)) for c in columns)), default=-1)
    return rows[: last + 1]


def _hold_one_width(table: Table, rows: tuple[Row, ...], headings: dict[int, str]) -> None:
    """Decimal commas between commas would otherwise be read as more columns."""
    if table.delimiter != "," or not rows:
        return
    width = max(headings) + 1 if headings else len(rows[0].cells)
    for row in rows:
        if any(map(is_number, row.cells[width:])):
            what = say("The row has more numbers than the table has columns: a decimal comma?")
            raise refuse(
                what, say("Separate cells with ';', or write decimals with a point."), file=table.file, line=row.line
            )


def _values(table: Table, rows: tuple[Row, ...], column: int, quantity: _Quantity) -> Array:
    cells = [_cell(row, column) for row in rows]
    mark = decimal_mark(cells) or decimal_mark(cell for row in rows for cell in row.cells)
    values, problems = [], []
    for row, cell in zip(rows, cells, strict=True):
        found = readings(cell)
        if len(set(found.values())) == 1:
            values.append(next(iter(found.values())))
        elif found and (mark or (table.delimiter == "," and "." in str(cell))):
            values.append(found[mark or "."])
        else:
            if found:
                what = say("'{value}' could have a decimal mark or a thousands separator.", value=cell)
                remedy = say("Save the numbers without thousands separators, or with another count of decimals.")
            else:
                what = say("A number is expected, not '{value}'.", value=str(cell)[:60])
                remedy = say("Write a plain number, without a unit.")
            problems.append(Problem(what, remedy, (quantity.field,), table.file, row.line))
    if problems:
        raise InputError(problems[:_MOST_PROBLEMS])
    return np.array(values)


def _unit(table: Table, heading: str, quantity: _Quantity, line: int) -> float:
    bracketed = [text.strip().lower() for text in re.findall(r"[(\[]([^)\]]*)[)\]]", heading)]
    words = _words(heading)
    # A lone letter is a name, as in "T" for taglio, and no unit.
    stated = bracketed[-1:] or [
        word for word in words[1:] or [w for w in words if len(w) > 1] if word in quantity.units
    ]
    if not stated and not _UNKNOWN_UNITS.intersection(words[1:][-1:]):
        return 1.0
    if len(stated) == 1 and stated[0] in quantity.units:
        return quantity.units[stated[0]]
    raise refuse(
        say("The unit of '{heading}' is not known.", heading=heading),
        say(
            "Use one of: {names}.",
            names=("m", "cm", "mm") if quantity is _DISPLACEMENT else ("kN", "N", "daN", "MN", "kgf", "tf"),
        ),
        (quantity.field,),
        table.file,
        line,
    )


def _curve(file: str, rows: tuple[Row, ...], displacement: Array, shear: Array) -> Curve:
    if len(shear) and shear[0] == 0:  # what gravity alone displaced
        displacement = displacement - displacement[0]
    else:
        displacement, shear, rows = np.append(0.0, displacement), np.append(0.0, shear), (*rows[:1], *rows)
    # A push in the negative sense is the same curve.
    displacement, shear = (values * np.sign(values[np.argmax(abs(values))]) for values in (displacement, shear))
    onward = np.maximum.accumulate(displacement)
    curve = Curve(onward, shear)
    # After the peak a curve may snap back; before it, the rows are out of order.
    backward = np.flatnonzero((onward - displacement > 0.01 * onward[-1]) & (shear >= np.append(0.0, shear[:-1])))
    if backward.size or (onward - displacement)[: np.argmax(shear) + 1].max() > 0.01 * onward[-1]:
        line = rows[int(backward[0]) if backward.size else int(np.argmax(onward > displacement))].line
        what = say("The displacement goes back here.")
        raise refuse(what, say("Give one monotonic curve, in order."), ("displacement",), file, line)
    if len(shear) < 3 or curve.peak <= 0 or curve.first_reaching(0.7 * curve.peak) <= 0:
        what = say("The curve must rise from the origin through at least two more points.")
        raise refuse(
            what,
            say("Give one row a point: displacement, then base shear."),
            file=file,
            line=rows[0].line if rows else 1,
        )
    if onward[-1] > _LARGEST_DISPLACEMENT:
        what = say("The curve reaches {value} m, which no masonry building does.", value=float(onward[-1]))
        remedy = say("State the unit in the heading, as in 'displacement [mm]'.")
        raise refuse(what, remedy, ("displacement",), file, rows[int(np.argmax(onward))].line)
    return curve
