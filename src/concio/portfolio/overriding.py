"""An inventory's row laid over its building file. No column may seem to count when it does not."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from concio.building.subject import Subject
from concio.codes.sections import REQUIRED
from concio.messages import FieldPath, Message, Problem, say

_PLACE, _ROCK = ("lat", "lon", "datum"), ("ag", "f0", "tc_star")
_OF_MASONRY = {"type": "material", "knowledge": "knowledge"}


class Overrides:
    def __init__(self, cells: Mapping[str, Any]) -> None:
        self._cells, self._columns = cells, dict[FieldPath, str]()
        self._changed: set[str] = set()  # the keys of the site that differ from the file's
        self.remarks: list[Message] = []
        self.place: tuple[float, float] | None = None  # for the map, where ag has replaced the coordinates

    def apply(self, data: dict[Any, Any]) -> None:
        of_site = {key: value for key, value in self._cells.items() if key not in _OF_MASONRY.values()}
        if of_site and isinstance(site := _lowered(data).setdefault("site", {}), dict):
            self._on_site(_lowered(site), of_site)
        materials = _lowered(data).get("materials") if len(of_site) < len(self._cells) else None
        for name, material in materials.items() if isinstance(materials, dict) else ():
            if isinstance(material, dict) and str(_lowered(material).get("type")).lower() not in REQUIRED:
                self._on_masonry(str(name), material)

    def _on_site(self, site: dict[str, Any], cells: dict[str, Any]) -> None:
        usual = {"use_class": "II", "nominal_life": 50, "topography": "T1"} | site
        self._changed = {key for key, value in cells.items() if _plain(value) != _plain(usual.get(key))}
        way = next((keys for keys in (_ROCK, _PLACE) if set(keys) & set(cells) - {"datum"}), ())
        if way == _ROCK:
            with suppress(KeyError, TypeError, ValueError):
                self.place = float((site | cells)["lat"]), float((site | cells)["lon"])
            cells = {key: value for key, value in cells.items() if key not in _PLACE}
        for key in (*_PLACE, *_ROCK, "hazard", "spectra") if way else ():  # half of one must not mix with another
            site.pop(key, None)
        site.update(cells)
        self._columns |= {("site", key): key for key in (*cells, *way)}

    def _on_masonry(self, name: str, material: dict[str, Any]) -> None:
        """What the file knows of one masonry says nothing of another."""
        row, knowledge, dropped = self._cells.get("material"), self._cells.get("knowledge"), list[str]()
        stated: dict[str, Any] = {"knowledge": knowledge} if knowledge else {}
        if row and _plain(row) != _plain(material.get("type")):
            dropped, stated = (
                [key for key in material if key not in _OF_MASONRY],
                {"type": row, "knowledge": knowledge or "LC1"},
            )
        elif knowledge and _plain(knowledge) != _plain(material.get("knowledge")):
            dropped = [
                key for key in material if key == "confidence_factor" or (key == "tests" and _plain(knowledge) != "lc3")
            ]
        if dropped:
            self.remarks.append(
                say("The inventory sets aside these keys of {name}: {keys}.", name=name, keys=tuple(dropped))
            )
        for key in dropped:
            del material[key]
        material |= stated
        self._columns |= {
            ("materials", name, key): column for key, column in _OF_MASONRY.items() if column in self._cells
        }

    def idle(self, subject: Subject) -> Iterator[Problem]:
        """Columns that ask for another action, which this site or edition cannot give."""
        site, idle, is_zoned = subject.building.site, set[str](), subject.edition.action.zoned
        if is_zoned:
            idle = set(_ROCK)
        elif site.lat is None and "ag" not in self._cells:
            idle = {"use_class", "nominal_life", *(("soil", "topography") if site.spectra else ())}
        for key in sorted(idle & self._changed):
            remedy = say("Give 'zone'.") if is_zoned else say("Give 'lat' and 'lon' too, or empty the cell.")
            yield Problem(say("The inventory's column '{key}' cannot change this building's action.", key=key), remedy)

    def unused(self, subject: Subject) -> Iterator[Message]:
        """An inventory may well have both coordinates and zones."""
        used, unused = (("zone",), _PLACE) if subject.edition.action.zoned else ((*_PLACE, *_ROCK), ("zone",))
        if (keys := tuple(key for key in unused if key in self._changed)) and set(used).isdisjoint(self._cells):
            yield say(
                "Under {code} the action does not depend on the inventory's {keys}.",
                code=subject.edition.title,
                keys=keys,
            )

    def blamed(self, problem: Problem) -> Problem:
        if problem.path not in self._columns:
            return problem
        what = say("In the inventory's column '{key}': {what}", key=self._columns[problem.path], what=problem.what)
        return replace(problem, what=what, path=(), file=None, line=None)


def _plain(value: object) -> object:
    try:
        return float(str(value))
    except ValueError:
        return str(value).lower()


def _lowered(holder: dict[Any, Any]) -> dict[Any, Any]:
    """A file's keys may be in any letter case."""
    if len({str(key).lower() for key in holder}) == len(holder):
        for key in list(holder):
            holder[str(key).lower()] = holder.pop(key)
    return holder
