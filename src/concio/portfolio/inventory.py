"""Which buildings a batch has: files, folders of them, and the rows of inventories."""

import difflib
import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from concio.formats.lists import Entry, bare, read_list
from concio.messages import InputError, Message, Problem, refuse, say

_BUILDINGS, _INVENTORIES = (".yaml", ".yml", ".json"), (".csv", ".xlsx", ".xlsm", ".xls", ".tsv", ".txt")
_NOT_BUILDINGS = ("results.json", "summary.json")
_NUMBERS = ("lat", "lon", "nominal_life", "zone", "ag", "f0", "tc_star")
_COLUMNS = {
    "file": ("path", "building", "building_file", "percorso", "edificio"),
    "id": ("codice",),
    "name": ("nome", "denominazione"),
    "lat": ("latitude", "latitudine"),
    "lon": ("long", "lng", "longitude", "longitudine"),
    "datum": (),
    "ag": (),
    "f0": (),
    "tc_star": ("tc*",),
    "soil": ("suolo", "sottosuolo", "categoria di sottosuolo"),
    "topography": ("topografia", "categoria topografica"),
    "zone": ("zona", "zona sismica"),
    "use_class": ("classe d'uso", "classe uso"),
    "nominal_life": ("vita nominale",),
    "material": ("masonry", "materiale", "muratura"),
    "knowledge": ("livello di conoscenza", "conoscenza", "lc"),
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
    return items, warnings


def _files(folder: Path, out: Path) -> Iterator[Path]:
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(one for one in folders if one[0] != "." and Path(parent, one).resolve() != out)
        kept = (one for one in sorted(names) if one[0] not in ".~" and one not in _NOT_BUILDINGS)
        yield from (Path(parent, one) for one in kept if one.lower().endswith(_BUILDINGS))


def _rows(path: Path, warnings: list[Message]) -> Iterator[Item]:
    listing = read_list(path, _COLUMNS, ("file",))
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
    path, overrides, problems = entry.path("file"), dict[str, Any](), list[Problem]()
    for key in (key for key in _COLUMNS if key in entry.cells and key not in ("file", "id")):
        try:
            overrides[key] = entry.number(key) if key in _NUMBERS else entry.text(key)
        except InputError as error:
            problems += error.problems
    if path is None:
        problems += entry.error("file", say("It is missing."), say("Name a building file.")).problems
    name = entry.text("id") or (path.stem if path else str(entry.line))
    more = {key: text for key in others if (text := entry.text(key))}
    return Item(name, path, overrides, more, tuple(problems))
