"""A record as one column of accelerations, or as two with the time first."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from concio.formats.numbers import as_number
from concio.formats.records.databases import sample
from concio.formats.records.headers import not_an_accelerogram, refuse_other_kinds, step_in, unit_in
from concio.formats.records.record import Samples, Stated
from concio.formats.tables import Row
from concio.messages import refuse, say

ARTIFICIAL = "# artificial"  # at its start, it frees the record from the upper limit on natural ones

_SAMPLED_LINES = 400
_LONGEST_LINE = 2000
_SEPARATORS = (";", None, ",", "|")  # None is any blank. A tie goes to the earlier, since commas may be decimal
_UNEVEN = 0.26  # of the step: times that were printed with few digits stay within it
_TIME = re.compile(r"\W*(?:t|time|tempo)(?![a-z])")
_COUNT = re.compile(r"(?:number of (?:data|points|samples)|npts|ndata)\W*([0-9]{1,9})", re.IGNORECASE)
_MISSING = re.compile(r"[+-]?(?:nan|inf\w*)|n/?[ad]|null|none|#[A-Z/0]+[!?]?", re.IGNORECASE)
_PEAK = re.compile(r"\b(?:pg[avd]|peak|max\w*|picco|massim\w*)\b[^=:]*[=:]", re.IGNORECASE)
_ASIDE = re.compile(r"\b(?:pg[avd]|peak|max|picco|arias|housner|vs|filt|sampl|frequency range|campion)", re.IGNORECASE)


def text_rows(lines: Sequence[str]) -> list[Row]:
    def split(line: str, separator: str | None) -> tuple[str, ...]:
        quoted = re.findall(r'"([^"]*)"|([^,"]+)', line) if separator == "," and '"' in line else None
        cells = [a or b for a, b in quoted] if quoted else line.split(separator)
        cells = [
            part
            for cell in cells
            for part in (
                re.sub(r"(?<=\d)-(?=[\d.]+e)", " -", cell, flags=re.I).split() if separator is None else [cell]
            )
        ]
        return tuple(filter(None, (cell.strip(' \t"\u00a0') for cell in cells)))

    def fit(separator: str | None) -> tuple[int, int]:
        rows = (split(line[:_LONGEST_LINE], separator) for line in lines[:_SAMPLED_LINES])
        # "0, 1" is two cells, and not "0," and "1".
        numeric = [[as_number(cell) is not None and cell[-1] != "," for cell in cells] for cells in rows if cells]
        return sum(map(all, numeric)), sum(all(one[:2]) for one in numeric)

    separator = max(_SEPARATORS, key=fit)
    rows = (Row(number, split(line[:_LONGEST_LINE], separator)) for number, line in enumerate(lines, start=1))
    return [row for row in rows if row.cells]


def columns_record(rows: Sequence[Row], file: str) -> Stated:
    header, data = _parted([Row(row.line, tuple(cell for cell in row.cells if cell != "")) for row in rows], file)
    titles, heading = (
        " \n ".join(row.text for row in header),
        [str(cell).lower() for row in header[-1:] for cell in row.cells],
    )
    named = [place for place, cell in enumerate(heading) if unit_in(cell) or re.match(r"\W*acc", cell)]
    is_headed = len(named) == 1 and len(data[0].cells) in (len(heading), len(heading) - 1) and len(data[0].cells) > 1
    if is_headed and any(map(_TIME.match, heading)):  # other columns, such as the velocity, are passed over
        places = [next(place for place, cell in enumerate(heading) if _TIME.match(cell)), named[0]]
        header = [*header[:-1], Row(header[-1].line, tuple(heading[place] for place in places))]
        data = [Row(row.line, tuple(row.cell(place) for place in places)) for row in data]
    stated = Stated(np.zeros(0), _unit(header, file), step_in(titles), artificial=titles.startswith(ARTIFICIAL))
    if (count := _COUNT.search(titles)) and len(data) < int(count[1]) and len(data[0].cells) > 2:  # several a line
        values = [sample(str(cell), file, row.line) for row in data for cell in row.cells]
        return replace(stated, values=np.array(values), count=int(count[1]))
    table = _table(data, file)
    counted = table.shape[1] == 1 and table[0, 0] == len(table) - 1 > 9  # the first line is their number
    stated.values = table[int(counted) :, -1].copy()
    if (
        table.shape[1] == 1
        or len(table) == 1
        or ((np.diff(table[:, 0]) == 1).all() and "ms" not in " ".join(heading[:1]))
    ):
        return stated
    in_ms = bool(header and re.search(r"[(\[_ ]ms(?:ec)?\b(?!\^?-2)", header[-1].text.lower()))
    step = _step(table[:, 0] / (1000 if in_ms else 1), data, file)
    if stated.step and abs(stated.step / step - 1) > 0.01:
        what = say(
            "The header's time step is {stated} s, but the times advance by {step} s.", stated=stated.step, step=step
        )
        raise refuse(what, say("Correct the one that is wrong."), file=file)
    if (
        len(table) > 20
        and 0 <= table[:, 1].min() < table[:, 1].max()
        and not re.search("time|tempo|acc", " ".join(heading))
    ):
        raise not_an_accelerogram(say("probably a spectrum, as no value is negative"), file, None)
    return replace(stated, step=step)


def _parted(rows: Sequence[Row], file: str) -> tuple[Sequence[Row], Sequence[Row]]:
    """The header and the data. A row of data that is damaged must not pass for a heading."""

    def is_data(row: Row) -> bool:
        return all(as_number(str(cell)) is not None or _MISSING.fullmatch(str(cell)) for cell in row.cells[:2])

    if (first := next((place for place, row in enumerate(rows[: _SAMPLED_LINES + 1]) if is_data(row)), None)) is None:
        what = say("It holds no column of numbers.")
        raise refuse(what, say("Give an ESM, ITACA or PEER file, or one or two columns."), file=file)
    return rows[:first], [rows[first], *(row for row in rows[first + 1 :] if not str(row.cells[0]).startswith("# "))]


def _table(data: Sequence[Row], file: str) -> Samples:
    table = []
    for row in data:
        table.append([sample(str(cell), file, row.line) for cell in row.cells])
        if len(row.cells) != len(data[0].cells) or len(row.cells) > 2:
            remedy = say("Give on every line the acceleration alone, or the time and the acceleration.")
            raise refuse(say("The line holds {count} numbers.", count=len(row.cells)), remedy, file=file, line=row.line)
    return np.array(table)


def _unit(header: Sequence[Row], file: str) -> str | None:
    """A line that gives a peak, or tells of the site or the processing, says nothing of the columns."""
    telling = [row for row in header[:-1] if not _ASIDE.search(row.text)] + [
        row for row in header[-1:] if not _PEAK.search(row.text)
    ]
    # A heading that says 'acceleration' outweighs the words of a title.
    is_plain = bool(header) and "acc" in header[-1].text.lower()
    for row in telling:
        if not is_plain or row is header[-1] or unit_in(row.text):
            refuse_other_kinds(row.text, file, row.line)
    if len(units := {unit: row.line for row in telling if (unit := unit_in(row.text))}) > 1:
        what = say("Its header gives several units: {names}.", names=tuple(units))
        raise refuse(what, say("Correct the one that is wrong."), file=file, line=max(units.values()))
    return next(iter(units), None)


def _step(times: Samples, data: Sequence[Row], file: str) -> float:
    step = float(times[-1] - times[0]) / (len(times) - 1)
    astray = abs(times - times[0] - step * np.arange(len(times))) > _UNEVEN * step
    jumps = abs(np.diff(times) - step) > 2 * _UNEVEN * step
    if step <= 0 or astray.any() or jumps.any():
        line = data[int(np.argmax(jumps)) + 1 if jumps.any() else int(np.argmax(astray))].line
        remedy = say("Look for a lost or repeated line. If the first column holds periods, this is a spectrum.")
        raise refuse(say("The first column is not a time that advances by equal steps."), remedy, file=file, line=line)
    return float(f"{step:.9g}")
