"""The names by which one part of a description refers to another."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from typing import Any


def match_names(data: Any) -> None:
    """Let a material, a storey or a wall be named in another letter case where that is unambiguous."""
    if not (isinstance(data, dict) and isinstance(data.get("storeys"), list)):
        return
    storeys = [storey for storey in data["storeys"] if isinstance(storey, dict)]
    lists = [storey.get(key) for storey in storeys for key in ("walls", "columns", "beams", "floors")]
    parts = [part for listed in lists for part in _mappings(listed)]
    parts += [part["vault"] for part in parts if isinstance(part.get("vault"), dict)]
    works = list(_nested(data.get("interventions")))
    parts += [*works, *(one for part in parts for one in _nested(part.get("openings")))]
    materials = data["materials"] if isinstance(data.get("materials"), dict) else ()
    mechanisms = data["mechanisms"] if isinstance(data.get("mechanisms"), dict) else {}
    naming = [*storeys, *_mappings(mechanisms.get("chains")), *_mappings(mechanisms.get("excluded"))]
    naming += [*_mappings([data.get("aggregate"), data.get("suggest")]), *works]
    built = [*storeys, *(one for one in works if "name" in one)]
    walls = [wall for holder in (*storeys, *works) for wall in _mappings(holder.get("walls"))]
    _respell(parts, ("material",), materials)
    _respell(naming, ("like", "storey", "storeys", "free_from"), [storey.get("name") for storey in built])
    _respell(naming, ("wall", "walls", "untouched"), [wall.get("id") for wall in walls])


def _mappings(listed: Any) -> list[dict[str, Any]]:
    return [item for item in listed if isinstance(item, dict)] if isinstance(listed, list) else []


def _nested(value: Any) -> Iterator[dict[str, Any]]:
    if isinstance(value, dict):
        yield value
    for inner in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        yield from _nested(inner)


def _respell(holders: list[dict[str, Any]], keys: tuple[str, ...], names: Iterable[Any]) -> None:
    spellings: dict[str, dict[str, Any]] = defaultdict(dict)
    for name in names:
        spellings[str(name).lower()][str(name)] = name

    def known(typed: Any) -> Any:
        if isinstance(typed, dict):
            return typed
        return next(iter(found.values())) if len(found := spellings[str(typed).lower()]) == 1 else typed

    for holder, key in product(holders, keys):
        if key in holder:
            holder[key] = list(map(known, holder[key])) if isinstance(holder[key], list) else known(holder[key])
