"""From a file to a record, whatever its format, and from a record to a file."""

import os
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from concio.codes.units import GRAVITY
from concio.formats.files import decode, read_bytes
from concio.formats.records.columns import ARTIFICIAL, columns_record, text_rows
from concio.formats.records.databases import database_record
from concio.formats.records.headers import UNITS, unit_in
from concio.formats.records.record import Record, Stated
from concio.formats.tables import is_workbook, read_table
from concio.messages import InputError, refuse, say, suggestion

MAX_MEGABYTES = 20
MAX_SAMPLES = 500_000
MAX_DURATION = 3600.0  # s
_STEPS = 1e-4, 0.2  # s
_STRONG, _ABSURD = 2.0, 20.0  # g


@dataclass(frozen=True)
class Hints:
    """What the user adds for the files that do not say."""

    units: str | None = None
    dt: float | None = None

    def __post_init__(self) -> None:
        if self.units is not None and self.unit is None:
            what = say("'{value}' is not a known value.", value=self.units)
            raise refuse(what, suggestion(str(self.units), UNITS), ("units",))
        if self.dt is not None and not (isinstance(self.dt, int | float) and _STEPS[0] <= self.dt <= _STEPS[1]):
            raise _odd_step(self.dt, None)

    @property
    def unit(self) -> str | None:
        return unit_in(f"({self.units})") if self.units else None


def read_record(path: str | os.PathLike[str], hints: Hints, sheet: str | None = None) -> Record:
    return _checked(_stated(Path(path), sheet), str(path), hints)


def array_record(values: object, name: str, hints: Hints) -> Record:
    if not (
        isinstance(values, np.ndarray) and values.ndim == 1 and values.dtype.kind in "fiu" and np.isfinite(values).all()
    ):
        raise refuse(say("It is neither a file nor a flat array of finite numbers."), say("Correct it."), file=name)
    return _checked(Stated(values.astype(float)), name, hints)


def _checked(stated: Stated, file: str, hints: Hints) -> Record:
    if len(stated.values) < 2 or stated.count not in (None, len(stated.values)):
        what = say(
            "It holds {found} samples, where {count} are expected.",
            found=len(stated.values),
            count=max(stated.count or 0, 2),
        )
        raise refuse(what, say("The file may be damaged: get it again."), file=file)
    unit, step = _unit(stated, hints, file), _step(stated, hints, file)
    if len(stated.values) > MAX_SAMPLES or step * len(stated.values) > MAX_DURATION:
        raise _too_long(file)
    values, warnings = stated.values * UNITS[unit], []
    peak = float(abs(values).max()) / GRAVITY
    strong = say("{file}: read in {unit}, its peak is {peak:.3g} g.", file=Path(file).name, unit=unit, peak=peak)
    if peak > _ABSURD:
        raise refuse(strong, say("Check its unit."), file=file)
    if peak > _STRONG or 0 < peak < 0.005:
        warnings.append(say("{what} Check its unit.", what=strong))
    if stated.values[0] == step and abs(stated.values[1:3] - step).min() > step / 2:
        warnings.append(
            say("{file}: its first value equals its time step. If it is no sample, remove it.", file=Path(file).name)
        )
    if peak and abs(values.mean()) > 0.1 * values.std():
        warnings.append(
            say("{file}: its mean is far from zero, which no corrected accelerogram's is.", file=Path(file).name)
        )
    return Record(file, values, step, stated.origin, stated.vertical, stated.artificial, tuple(warnings))


def _stated(path: Path, sheet: str | None) -> Stated:
    content, file = read_bytes(path, MAX_MEGABYTES), str(path)
    if is_workbook(content):
        return columns_record(read_table(path, sheet, least_columns=1).rows, file)
    lines = decode(content, file).split("\n")
    if len(lines) > 2 * MAX_SAMPLES:
        raise _too_long(file)
    return database_record(lines, file) or columns_record(text_rows(lines), file)


def _unit(stated: Stated, hints: Hints, file: str) -> str:
    if stated.unit and hints.unit and stated.unit != hints.unit:
        what = say("Its header says {stated}, and --units says {given}.", stated=stated.unit, given=hints.unit)
        raise refuse(what, say("Leave out the option, or correct the header."), file=file)
    if (unit := stated.unit or hints.unit) is None:
        remedy = say("Add --units with one of {names}, or a heading such as 'acc (g)'.", names=tuple(UNITS))
        if stated.step is None and hints.dt is None:
            remedy = say("{remedy} Add --dt too, for the time step in seconds.", remedy=remedy)
        raise refuse(say("It does not state the unit of its accelerations."), remedy, file=file)
    return unit


def _step(stated: Stated, hints: Hints, file: str) -> float:
    if stated.step and hints.dt and abs(stated.step / hints.dt - 1) > 1e-3:
        what = say("Its time step is {stated} s, and --dt says {given} s.", stated=stated.step, given=hints.dt)
        raise refuse(what, say("Leave out the option, or correct the header."), file=file)
    if (step := stated.step or hints.dt) is None:
        remedy = say("Add --dt in seconds, or a first column with the time.")
        raise refuse(say("It does not state its time step."), remedy, file=file)
    if not _STEPS[0] <= step <= _STEPS[1]:
        raise _odd_step(step, file)
    return float(step)


def _odd_step(step: object, file: str | None) -> InputError:
    what = say(
        "The time step must lie between {least} and {most} s, not {step}.", least=_STEPS[0], most=_STEPS[1], step=step
    )
    return refuse(what, say("Give times in seconds."), () if file else ("dt",), file)


def _too_long(file: str) -> InputError:
    what = say(
        "It is longer than the limit of {samples:d} samples or {duration} s.",
        samples=MAX_SAMPLES,
        duration=MAX_DURATION,
    )
    return refuse(what, say("Shorten or split it."), file=file)


def artificial_text(record: Record, title: str) -> str:
    rows = (f"{time:.3f},{value / GRAVITY:.6e}" for time, value in zip(record.times, record.values, strict=True))
    return "\n".join([f"{ARTIFICIAL} accelerogram: {title}", "time (s),acceleration (g)", *rows, ""])
