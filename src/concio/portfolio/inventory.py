"""Which buildings a batch has: files, folders of them, and the rows of inventories."""

import difflib
import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from concio.codes.sections import REQUIRED
from concio.formats.lists import Entry, bare, read_list
from concio.messages import InputError, Message, Problem, Problems, refuse, say

_BUILDINGS, _INVENTORIES = (".yaml", ".yml", ".json"), (".csv", ".xlsx", ".xlsm", ".xls", ".tsv", ".txt")
_NOT_BUILDINGS, _OUTPUTS = ("results.json",), ("summary.csv", "summary.xlsx")
_NUMBERS = ("lat", "lon", "nominal_life", "zone", "ag", "f0", "tc_star")
_COLUMNS = {
    "file": ("path", "building_file", "percorso"),
    "id": ("codice",),
    "name": ("nome", "denominazione"),
    "lat": ("latitude", "latitudine"),
    "lon": ("long", "lng", "longitude", "longitudine"),
    "datum": (),
    "ag": (),
    "f0": (),
    "tc_star": ("tc*",),
    "soil": (
        "suolo",
        "sottosuolo",
        "categoria di sottosuolo",
        "categoria sottosuolo",
        "categoria di suolo",
        "categoria suolo",
        "soil class",
        "soil category",
    ),
    "topography": ("topografia", "categoria topografica"),
    "zone": ("zona", "zona sismica"),
    "use_class": ("classe d'uso", "classe uso", "classe di uso"),
    "nominal_life": ("vita nominale",),
    "material": (
        "masonry",
        "materiale",
        "muratura",
        "tipo muratura",
        "tipo di muratura",
        "tipologia muraria",
        "masonry type",
    ),
    "knowledge": ("knowledge level", "livello di conoscenza", "livello conoscenza", "conoscenza", "lc"),
}


@dataclass(frozen=True, slots=True)
class Item:
    id: str
    path: Path | None
    overrides: Mapping[str, Any] = field(default_factory=dict)
    more: Mapping[str, str] = field(default_factory=dict)  # the inventory's own columns
    problems: tuple[Problem, ...] = ()


def gather(paths: Iterable[str | os.PathLike[str]], out: Path) -> tuple[list[Item], list[Message]]:
    """Raises `InputError` only for an inventory that cannot be read at all, or if there is nothing to assess."""
    items, warnings = list[Item](), list[Message]()
    for path in map(Path, paths):
        if path.name.lower() in _OUTPUTS and path.resolve().parent == out.resolve():
            raise refuse(
                say("The summary would replace it."), say("Rename it, or give --out another folder."), file=str(path)
            )
        if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises in a folder that cannot be read)
            found = [Item(one.relative_to(path).with_suffix("").as_posix(), one) for one in _files(path, out.resolve())]
            warnings += [] if found else [say("{name} holds no building file.", name=str(path))]
        elif path.suffix.lower() in _INVENTORIES:
            found = list(_rows(path, warnings))
        else:
            found = [Item(path.stem, path)]
        items += found
    if not items:
        raise refuse(
            say("No building was found."),
            say("Name YAML or JSON files, folders of them, or an inventory in CSV or xlsx."),
        )
    if twice := tuple(name for name, count in Counter(one.id for one in items).items() if count > 1):
        warnings.append(say("Several buildings share an id, such as {names}.", names=twice[:3]))
    return items, warnings


def _files(folder: Path, out: Path) -> Iterator[Path]:
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(one for one in folders if one[0] != "." and Path(parent, one).resolve() != out)
        kept = (one for one in sorted(names) if one[0] not in ".~" and one not in _NOT_BUILDINGS)
        yield from (Path(parent, one) for one in kept if one.lower().endswith(_BUILDINGS))


def _rows(path: Path, warnings: list[Message]) -> Iterator[Item]:
    try:
        listing = read_list(path, _COLUMNS, ("file",))
    except InputError:  # beside a column of files, these would head names
        listing = read_list(path, _COLUMNS | {"file": (*_COLUMNS["file"], "building", "edificio")}, ("file",))
    spellings = {bare(name): key for key, others in _COLUMNS.items() for name in (key, *others)}
    for name in listing.others:
        if close := difflib.get_close_matches(bare(name), spellings, n=1, cutoff=0.75):
            warnings.append(
                say("The column '{name}' changes nothing. Did you mean '{key}'?", name=name, key=spellings[close[0]])
            )
    if listing.others:
        warnings.append(
            say("Columns that change nothing, and are only copied to the summary: {names}.", names=listing.others)
        )
    return (_item(entry, listing.others) for entry in listing.entries)


def _item(entry: Entry, others: tuple[str, ...]) -> Item:
    path, overrides, problems = entry.path("file"), dict[str, Any](), Problems()
    for key in (key for key in _COLUMNS if key in entry.cells and key not in ("file", "id")):
        with problems.gathering():
            overrides[key] = entry.number(key) if key in _NUMBERS else entry.text(key)
    if str(overrides.get("material")).lower() in REQUIRED:
        problems.found += entry.error("material", say("It is no masonry."), say("Correct it.")).problems
    if path is None:
        problems.found += entry.error("file", say("It is missing."), say("Name a building file.")).problems
    name = entry.text("id") or (path.stem if path else str(entry.line))
    more = {key: text for key in others if (text := entry.text(key))}
    return Item(name, path, overrides, more, tuple(problems.found))
