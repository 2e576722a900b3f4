"""Several records at once: a folder of them, or a list that groups and scales them."""

import os
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

from concio.formats.lists import Entry, csv_line, read_list, unknown_column
from concio.formats.records.reading import Hints, read_record
from concio.formats.records.record import Group, Record
from concio.messages import InputError, Message, Problems, refuse, say

MAX_RECORDS = 2000
MOST_SCALE = 100.0
SET_FILE = "set.csv"
_COLUMNS = {"x": (), "y": (), "z": (), "scale": ("scala", "factor", "fattore"), "units": ("unit", "unità"), "dt": ()}


def read_set(path: str | os.PathLike[str], hints: Hints) -> list[Group]:
    listing, read = read_list(Path(path), _COLUMNS, ("x", "y")), cache(read_record)
    if listing.others:
        raise unknown_column(listing, _COLUMNS, str(path))
    if not 0 < len(listing.entries) <= MAX_RECORDS:
        raise _how_many(str(path))

    def group(entry: Entry) -> Group:
        try:
            own = Hints(entry.text("units") or hints.units, entry.number("dt") or hints.dt)
        except InputError as error:
            raise entry.error(error.problems[0].field, error.problems[0].what, error.problems[0].remedy) from None
        x, y, z = (read(file, own) if (file := entry.path(axis)) else None for axis in "xyz")
        scale = entry.number("scale")
        if not (x or y):
            raise entry.error("x", say("It is missing."), say("Name a record along x or y."))
        if scale is not None and not 0 < abs(scale) <= MOST_SCALE:
            raise entry.error(
                "scale", say("It must not be zero, nor over {most}.", most=MOST_SCALE), say("Correct it.")
            )
        return Group(x, y, z, scale or 1.0)

    groups, problems = [], Problems()
    for entry in listing.entries:
        with problems.gathering():
            groups.append(group(entry))
    if problems.found:
        raise InputError(dict.fromkeys(problems.found))
    return groups


def _how_many(file: str) -> InputError:
    return refuse(
        say("It must hold from 1 to {most} records.", most=MAX_RECORDS),
        say("Check that it is the right file."),
        file=file,
    )


def read_many(paths: Iterable[str | os.PathLike[str]], hints: Hints) -> tuple[list[Record], list[Message]]:
    """A file that was named must be a record. One in a folder that is none is left out, with the reason."""
    records, skipped = [], []
    for path in map(Path, paths):
        if not os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises in a folder that cannot be read)
            records.append(read_record(path, hints))
            continue
        files = sorted(
            one for one in path.rglob("*") if one.is_file() and one.name != SET_FILE and one.name[0] not in ".~"
        )
        if not 0 < len(files) <= MAX_RECORDS:
            raise _how_many(str(path))
        for file in files:
            try:
                records.append(read_record(file, hints))
            except InputError as error:
                why = error.problems[0]
                skipped.append(
                    say("{file} was left out. {what} {remedy}", file=file.name, what=why.what, remedy=why.remedy)
                )
    return records, skipped


def set_text(groups: Sequence[Group], folder: Path | None, hints: Hints) -> str:
    """Paths start at `folder`; without one, the records lie beside the list."""

    def located(record: Record | None) -> str | None:
        if record is None or folder is None:
            return record.name if record else None
        try:
            return Path(os.path.relpath(Path(record.file).resolve(), folder.resolve())).as_posix()
        except ValueError:  # another drive
            return str(Path(record.file).resolve())

    rows = [(*map(located, one.components), one.scale, hints.unit, hints.dt) for one in groups]
    return "\ufeff" + "".join(map(csv_line, [tuple(_COLUMNS), *rows]))
