"""A record as one column of accelerations, or as two with the time first."""

import re
from collections.abc import Sequence

import numpy as np

from concio.formats.records.databases import as_number, sample
from concio.formats.records.headers import not_an_accelerogram, refuse_other_kinds, step_in, unit_in
from concio.formats.records.record import Samples, Stated
from concio.formats.tables import Row
from concio.messages import refuse, say

ARTIFICIAL = "artificial"  # in a title, it frees the record from the upper limit on natural ones

_SAMPLED_LINES = 400
_LONGEST_LINE = 2000
_SEPARATORS = (";", None, ",", "|")  # None is any blank. A tie goes to the earlier, since commas may be decimal
_UNEVEN = 0.26  # of the step: times that were printed with few digits stay within it
_INDEX = re.compile(r"^\W*(?:n|no|nr|num\w*|index|indice|sample|campione|step|passo|i)\W*$", re.IGNORECASE)


def text_rows(lines: Sequence[str]) -> list[Row]:
    def split(line: str, separator: str | None) -> tuple[str, ...]:
        quoted = re.findall(r'"([^"]*)"|([^,"]+)', line) if separator == "," and '"' in line else None
        cells = [a or b for a, b in quoted] if quoted else line.split(separator)
        return tuple(filter(None, (cell.strip(' \t"\u00a0') for cell in cells)))

    def fit(separator: str | None) -> int:
        rows = (split(line[:_LONGEST_LINE], separator) for line in lines[:_SAMPLED_LINES])
        # "0, 1" is two cells, and not "0," and "1".
        return sum(all(as_number(cell) is not None and cell[-1] != "," for cell in cells) for cells in rows if cells)

    separator = max(_SEPARATORS, key=fit)
    rows = (Row(number, split(line[:_LONGEST_LINE], separator)) for number, line in enumerate(lines, start=1))
    return [row for row in rows if row.cells]


def columns_record(rows: Sequence[Row], file: str) -> Stated:
    rows = [Row(row.line, tuple(cell for cell in row.cells if cell != "")) for row in rows]
    numeric = [all(as_number(str(cell)) is not None for cell in row.cells) for row in rows[: _SAMPLED_LINES + 1]]
    if True not in numeric:
        what = say("It holds no column of numbers.")
        raise refuse(what, say("Give an ESM, ITACA or PEER file, or one or two columns."), file=file)
    first = numeric.index(True)
    header, data = rows[:first], [row for row in rows[first:] if not str(row.cells[0]).startswith("#")]
    unit = _unit(header, file)
    width = len(data[0].cells)
    for row in data:
        if len(row.cells) != width or width > 2:
            [sample(str(cell), file, row.line) for cell in row.cells]
            what = say("The line holds {count} numbers.", count=len(row.cells))
            remedy = say("Give on every line the acceleration alone, or the time and the acceleration.")
            raise refuse(what, remedy, file=file, line=row.line)
    table = np.array([[sample(str(cell), file, row.line) for cell in row.cells] for row in data])
    titles = " \n ".join(row.text for row in header)
    stated = Stated(table[:, -1].copy(), unit, step_in(titles), artificial=ARTIFICIAL[:-1] in titles.lower())
    if width == 2 and len(table) > 1 and not (header and _INDEX.match(str(header[-1].cells[0]))):
        in_ms = bool(header and re.search(r"[(\[_ ]ms(?:ec)?\b(?!\^?-2)", header[-1].text.lower()))
        step = _step(table[:, 0] / (1000 if in_ms else 1), data, file)
        if stated.step and abs(stated.step / step - 1) > 0.01:
            what = say(
                "The header's time step is {stated} s, but the times advance by {step} s.",
                stated=stated.step,
                step=step,
            )
            raise refuse(what, say("Correct the one that is wrong."), file=file)
        if not header and len(table) > 20 and table[:, 1].min() > 0:
            raise not_an_accelerogram(say("probably a spectrum, as no value is negative"), file, None)
        stated.step = step
    return stated


def _unit(header: Sequence[Row], file: str) -> str | None:
    """The heading next to the numbers decides, and then the titles above it."""
    for row in reversed(header):
        unit = unit_in(row.text)
        if unit or row is header[-1] or row is header[0]:
            refuse_other_kinds(row.text, file, row.line)
        if unit:
            return unit
    return None


def _step(times: Samples, data: Sequence[Row], file: str) -> float:
    step = float(times[-1] - times[0]) / (len(times) - 1)
    astray = abs(times - times[0] - step * np.arange(len(times))) > _UNEVEN * step
    jumps = abs(np.diff(times) - step) > 2 * _UNEVEN * step
    if step <= 0 or astray.any() or jumps.any():
        line = data[int(np.argmax(jumps)) + 1 if jumps.any() else int(np.argmax(astray))].line
        remedy = say("Look for a lost or repeated line. If the first column holds periods, this is a spectrum.")
        raise refuse(say("The first column is not a time that advances by equal steps."), remedy, file=file, line=line)
    return float(f"{step:.9g}")
