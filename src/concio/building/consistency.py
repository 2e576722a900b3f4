"""Checks that span several fields.

They read the raw description and take only the fields that are valid, so that one bad field hides no other problem.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Any

import shapely
from pydantic import TypeAdapter, ValidationError
from shapely.geometry.base import BaseGeometry

from concio.building.fields import MAX_ITEMS, MAX_STOREYS, MAX_WALLS, MAX_WALLS_IN_ALL, Name, Part, Point, StoreyHeight
from concio.building.floors import Balcony, Floor, Outline
from concio.building.material import Material, material_problems
from concio.building.site import Site, site_problems
from concio.building.walls import Opening, RingBeam, Tie
from concio.codes.concrete import bar_area
from concio.codes.editions import DEFAULT_EDITION, EDITIONS
from concio.codes.loads import CATEGORIES
from concio.codes.units import MM, MPA
from concio.messages import FieldPath, Problem, say, suggestion

_SHORTEST_WALL, _LONGEST_WALL = 0.05, 300.0
ROUNDING = 0.002  # m
_FACE_TO_AXIS = 0.6  # m: an outline may follow the face of a thick wall
_LISTS = {"walls": MAX_WALLS, **dict.fromkeys(("floors", "balconies", "columns", "beams"), MAX_ITEMS)}

_Listed = list[tuple[FieldPath, dict[str, Any]]]


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind, config=None if isinstance(kind, type) else Part.model_config)


def _valid(kind: Any, value: Any) -> Any:
    """The value as that type, or None if it is absent or invalid."""
    try:
        return None if value is None else _adapter(kind).validate_python(value)
    except ValidationError:
        return None


def _listed(holder: dict[str, Any], key: str, path: FieldPath, most: int) -> _Listed:
    items = holder.get(key)
    if not isinstance(items, list) or len(items) > most:
        return []
    return [((*path, key, index), item) for index, item in enumerate(items) if isinstance(item, dict)]


def under(path: FieldPath, problems: Iterator[Problem]) -> Iterator[Problem]:
    return (replace(problem, path=(*path, *problem.path)) for problem in problems)


def consistency_problems(data: Any) -> Iterator[Problem]:
    if not isinstance(data, dict):
        return
    edition = EDITIONS.get(re.sub(r"[ _-]", "", str(data.get("code")).lower()), EDITIONS[DEFAULT_EDITION])
    rules = edition.buildings or EDITIONS[DEFAULT_EDITION].buildings
    assert rules is not None
    if site := _valid(Site, data.get("site")):
        yield from under(("site",), site_problems(site, edition))
        required = rules.required_states(str(data.get("status")).lower() != "new", site.use_class)
        yield from () if edition.action.zoned else _missing_states(site, required)
    elif isinstance(data.get("site"), dict):  # another bad field must not hide bad coordinates
        place = {key: data["site"].get(key) for key in ("lat", "lon")}
        if not edition.action.zoned and all(place.values()) and (site := _valid(Site, place | {"soil": "A"})):
            yield from under(("site",), site_problems(site, edition))
    materials = data["materials"] if isinstance(data.get("materials"), dict) else {}
    for name, described in materials.items():
        if material := _valid(Material, described):
            yield from under(("materials", name), material_problems(material, rules))
    yield from _storeys_problems(data, [str(name).strip() for name in materials])


def _missing_states(site: Site, required: tuple[str, ...]) -> Iterator[Problem]:
    given = site.spectra if site.spectra is not None else site.hazard
    if site.lat is None and (given is not None or site.ag):
        missing = tuple(state for state in required if state not in (("SLV",) if given is None else given))
        if missing:
            yield Problem(
                say("This building must also be checked at {states}.", states=missing),
                say("Give those limit states under 'hazard' or 'spectra'."),
                ("site",),
            )


def _storeys_problems(data: dict[str, Any], materials: list[str]) -> Iterator[Problem]:
    earlier: dict[str, dict[str, _Listed]] = {}
    count = 0
    for path, storey in _listed(data, "storeys", (), MAX_STOREYS):
        name, like = _valid(Name, storey.get("name")), _valid(Name, storey.get("like"))
        if name in earlier:
            yield Problem(say("'{name}' is used twice.", name=name), say("Give each its own name."), (*path, "name"))
        if like and like not in earlier:
            remedy = suggestion(like, earlier) if earlier else say("State its walls.")
            yield Problem(say("No storey below is named '{name}'.", name=like), remedy, (*path, "like"))
        if not storey.keys() & {"walls", "like", "columns"}:
            yield Problem(say("The storey has no walls."), say("Add 'walls', or 'like' and a storey's name."), path)
        lists = {
            key: _listed(storey, key, path, most) if key in storey else earlier.get(like, {}).get(key, [])
            for key, most in _LISTS.items()
        }
        if (count := count + sum(len(lists[key]) for key in ("walls", "beams", "columns"))) > MAX_WALLS_IN_ALL:
            what = say(
                "The building has more walls, columns and beams than the limit of {most}.", most=MAX_WALLS_IN_ALL
            )
            yield Problem(what, say("Shorten or split it."), path)
            return
        if name:
            earlier[name] = lists
        yield from lists_problems(lists, materials, name or "", _valid(StoreyHeight, storey.get("height")))
    analysis = data.get("analysis")
    control = _valid(Name, analysis.get("control_storey")) if isinstance(analysis, dict) else None
    if control and earlier and control not in earlier:
        what = say("No storey is named '{name}'.", name=control)
        yield Problem(what, suggestion(control, earlier), ("analysis", "control_storey"))


def lists_problems(
    lists: dict[str, _Listed], materials: list[str], storey: str, height: float | None
) -> Iterator[Problem]:
    yield from _walls_problems(lists["walls"], materials, storey, height)
    yield from _floors_problems(lists["floors"] + lists["balconies"], lists["walls"] + lists["beams"])


def _walls_problems(walls: _Listed, materials: list[str], storey: str, height: float | None) -> Iterator[Problem]:
    ids = set()
    for path, wall in walls:
        name, material = _valid(Name, wall.get("id")), _valid(Name, wall.get("material"))
        if name and name in ids:
            yield Problem(say("'{name}' is used twice.", name=name), say("Give each its own name."), (*path, "id"))
        ids.add(name)
        if material and materials and material not in materials:
            what = say("'{name}' is not among the materials.", name=material)
            yield Problem(what, suggestion(material, materials), (*path, "material"))
        axis = _axis(wall)
        length = math.dist(*axis) if axis else None
        if length is not None and length < _SHORTEST_WALL:
            yield Problem(say("The wall has no length."), say("Make 'from' and 'to' its two ends."), (*path, "to"))
            length = None
        elif length and length > _LONGEST_WALL:
            what = say("The wall is {length:.0f} m long: the limit is {most}.", length=length, most=_LONGEST_WALL)
            yield Problem(what, say("Give coordinates in metres, not centimetres."), (*path, "to"))
        tie = _valid(Tie, wall.get("tie"))
        if tie and tie.pretension > (strength := bar_area(tie.diameter * MM) * tie.fy * MPA):
            what = say("The bar yields at {force:.0f} kN, below its pretension.", force=strength)
            yield Problem(what, say("Give it in {unit}.", unit="kN"), (*path, "tie", "pretension"))
        ring_beam = _valid(RingBeam, wall.get("ring_beam"))
        if ring_beam and height and ring_beam.height > height / 2:
            what = say("The ring beam takes over half of the storey.")
            yield Problem(what, say("Give it in {unit}.", unit="m"), (*path, "ring_beam", "height"))
        yield from _openings_problems(_listed(wall, "openings", path, MAX_ITEMS), length, storey, height)


def _axis(wall: dict[str, Any]) -> tuple[Point, Point] | None:
    start, end = _valid(Point, wall.get("from")), _valid(Point, wall.get("to"))
    return (start, end) if start and end else None


def _openings_problems(listed: _Listed, length: float | None, storey: str, height: float | None) -> Iterator[Problem]:
    openings = [(path, opening) for path, described in listed if (opening := _valid(Opening, described))]
    for index, (path, opening) in enumerate(openings):
        end, head = opening.at + opening.width, opening.sill + opening.height
        if length and end > length + ROUNDING:
            yield Problem(
                say("The opening leaves the wall: it ends at {end} m of {length:.2f} m.", end=end, length=length),
                say("'at' runs in metres from the wall's 'from' end to the opening's near edge."),
                (*path, "at"),
            )
        if height and head > height + ROUNDING:
            yield Problem(
                say(
                    "The opening reaches {head} m; storey {name} is {height} m high.",
                    head=head,
                    name=storey,
                    height=height,
                ),
                say("Lower its sill or its height."),
                (*path, "height"),
            )
        for _, other in openings[:index]:
            along = min(end, other.at + other.width) - max(opening.at, other.at)
            if along > ROUNDING and min(head, other.sill + other.height) - max(opening.sill, other.sill) > ROUNDING:
                what = say("The opening overlaps the one at {at} m.", at=other.at)
                yield Problem(what, say("Move it, or make one opening of the two."), (*path, "at"))
                break


def _floors_problems(floors: _Listed, walls: _Listed) -> Iterator[Problem]:
    axes = [_axis(wall) for _, wall in walls]
    supports = shapely.MultiLineString([axis for axis in axes if axis and axis[0] != axis[1]])
    covered: list[BaseGeometry] = []
    for path, described in floors:
        floor = _valid(Floor if path[-2] == "floors" else Balcony, described)
        if floor and floor.q is None and CATEGORIES[floor.category].imposed is None:
            what = say("The code gives no load for category {name}.", name=floor.category)
            yield Problem(what, say("Add '{key}'.", key="q"), (*path, "category"))
        outline = _valid(Outline, described.get("outline"))
        if not outline:
            continue
        polygon: BaseGeometry = shapely.Polygon(outline)
        where, is_stair = (*path, "outline"), isinstance(floor, Floor) and floor.diaphragm == "none"
        west, south, east, north = polygon.bounds
        if not polygon.is_valid or polygon.area < 0.01:
            what = say("The outline crosses itself or encloses nothing.")
            yield Problem(what, say("List the corners in order round the floor."), where)
        elif max(east - west, north - south) > _LONGEST_WALL:
            what = say("The floor is over {most} m across.", most=_LONGEST_WALL)
            yield Problem(what, say("Give coordinates in metres, not centimetres."), where)
        elif axes and all(axes) and not is_stair and not shapely.dwithin(polygon, supports, _FACE_TO_AXIS):
            what = say("The floor has nothing under it: no wall of its storey reaches it.")
            yield Problem(what, say("Draw the outline along the axes of the walls that carry it."), where)
        else:
            for corners in _valid(tuple[Outline, ...], described.get("holes")) or ():
                polygon = polygon.difference(shapely.make_valid(shapely.Polygon(corners)))
            if any(_overlap(polygon, other, path[-2] == "balconies") for other in covered):
                remedy = say("Let the two outlines only touch. For one over the other, add a low storey between.")
                yield Problem(say("The floor overlaps another."), remedy, where)
            covered.append(polygon)


def _overlap(one: BaseGeometry, other: BaseGeometry, is_balcony: bool) -> bool:
    """Outlines on the far faces of a wall share a strip as wide as it."""
    shared = one.intersection(other)
    return not shared.buffer(-_FACE_TO_AXIS).is_empty or (is_balcony and shared.area > 0.9 * one.area)
