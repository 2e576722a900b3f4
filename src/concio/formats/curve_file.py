"""A capacity curve from any program: a column of displacements and one of base shears."""

import os
from pathlib import Path
from typing import NamedTuple

import numpy as np

from concio.codes.bilinear import Array, Curve
from concio.formats.curve_layout import Column, curve_layout, one_row_a_point
from concio.formats.numbers import decimal_mark, readings
from concio.formats.tables import Row, Table, read_table
from concio.messages import InputError, Message, Problem, refuse, say

_LARGEST_DISPLACEMENT = 1.0  # m
_NOISE = 0.001  # of the peak shear
_MOST_PROBLEMS = 20


class CurveFile(NamedTuple):
    curve: Curve
    read_as: Message
    warnings: tuple[Message, ...]


def read_curve(path: str | os.PathLike[str], sheet: str | None = None) -> CurveFile:
    table = read_table(Path(path), sheet)
    rows, columns = curve_layout(table)
    problems: list[Problem] = []
    displacement, shear = (_values(table, rows, column, problems) for column in columns)
    if problems:
        raise InputError(sorted(problems, key=lambda problem: problem.line or 0)[:_MOST_PROBLEMS])
    read_as = say(
        "{count} points were read: displacements in {first}, base shears in {second}.",
        count=len(rows),
        first=columns[0].unit,
        second=columns[1].unit,
    )
    warnings = tuple(
        say("The heading of column {number} has no unit: {unit} was assumed.", number=c.position + 1, unit=c.unit)
        for c in columns
        if c.stated_unit is None
    )
    return CurveFile(_curve(table.file, rows, displacement, shear), read_as, warnings)


def _values(table: Table, rows: tuple[Row, ...], column: Column, problems: list[Problem]) -> Array:
    cells = [row.cell(column.position) for row in rows]
    mark = decimal_mark(cells) or decimal_mark(cell for row in rows for cell in row.cells)
    values = []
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
            problems.append(Problem(what, remedy, (column.quantity.field,), table.file, row.line))
    return np.array(values, dtype=np.float64) * column.quantity.units[column.unit]


def _curve(file: str, rows: tuple[Row, ...], displacement: Array, shear: Array) -> Curve:
    if len(shear) and abs(shear[0]) <= _NOISE * abs(shear).max():  # the state under gravity alone
        displacement, shear = displacement - displacement[0], np.append(0.0, shear[1:])
    else:
        displacement, shear, rows = np.append(0.0, displacement), np.append(0.0, shear), (*rows[:1], *rows)
    # A push in the negative sense is the same curve.
    displacement, shear = (values * np.sign(values[np.argmax(abs(values))]) for values in (displacement, shear))
    onward = np.maximum.accumulate(displacement)
    curve = Curve(onward, shear)
    # As it drops from its peak a curve may snap back; anywhere else the rows are out of order.
    dropping = (np.arange(len(shear)) > np.argmax(shear)) & (shear < np.append(0.0, shear[:-1]))
    backward = np.flatnonzero((onward - displacement > 0.01 * onward[-1]) & ~dropping)
    if backward.size:
        what, remedy = say("The displacement goes back here."), say("Give one monotonic curve, in order.")
        raise refuse(what, remedy, ("displacement",), file, rows[int(backward[0])].line)
    top = int(np.argmax(shear)) + 1
    if len(shear) < 3 or np.trapezoid(shear[:top], onward[:top]) <= 0 or curve.first_reaching(0.7 * curve.peak) <= 0:
        what = say("The curve must rise from the origin through at least two more points.")
        raise refuse(what, one_row_a_point(), file=file, line=rows[0].line if rows else 1)
    if onward[-1] > _LARGEST_DISPLACEMENT:
        what = say("The curve reaches {value} m, which no masonry building does.", value=float(onward[-1]))
        remedy = say("State the unit in the heading, as in 'displacement [mm]'.")
        raise refuse(what, remedy, ("displacement",), file, rows[int(np.argmax(onward))].line)
    return curve
