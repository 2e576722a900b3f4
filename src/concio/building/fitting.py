"""Whether the parts of a building, each valid by itself, fit their walls, storeys and materials."""

import math
from collections.abc import Iterator, Mapping, Sequence

import shapely

from concio.building.consistency import ROUNDING, under
from concio.building.floors import Floor
from concio.building.frames import Beam, Column
from concio.building.material import Material
from concio.building.parts import Analysis, Storey
from concio.building.sections import Section
from concio.building.storeys import FullStorey, full_storeys
from concio.building.walls import Opening, Wall
from concio.codes.units import MM
from concio.messages import FieldPath, Message, Problem, say, suggestion

_THINNEST_BACK, _SHORTEST = 0.05, 0.3  # m
_LONGEST_BEAM = 100.0
SECTION_KEYS = {  # those needed, and those allowed besides
    "concrete": (("depth", "width", "bars", "diameter"), ("side_bars", "cover", "stirrups")),
    "steel": (("depth", "width", "web", "flange"), ("tube",)),
    "timber": (("depth", "width"), ()),
}


def fitting_problems(
    typed: Sequence[Storey], materials: Mapping[str, Material], options: Analysis
) -> Iterator[Problem]:
    for index, (storey, full) in enumerate(zip(typed, full_storeys(typed), strict=True)):
        if storey.foundation and index > 0:
            remedy = say("Give it to each wall or column of this storey that stands on the ground.")
            yield Problem(say("Only the lowest storey has one foundation."), remedy, ("storeys", index, "foundation"))
        if storey.foundation and storey.foundation.level > storey.height - _SHORTEST:
            path: FieldPath = ("storeys", index, "foundation", "level")
            yield Problem(say("The foundation leaves no height."), say("Lower its level."), path)
            continue
        if not full.walls and not (full.columns and full.beams and index > 0) and (storey.walls == () or full.columns):
            remedy = say("Add walls. Only an upper storey may have just columns and beams.")
            yield Problem(say("The storey has no walls."), remedy, ("storeys", index))
        yield from storey_problems(full, materials)
    if "uniform" not in options.patterns or len(set(options.patterns)) < 2:
        what = say("The code asks for a pattern from each of two groups (NTC 2018 §7.3.4.2).")
        yield Problem(what, say("List uniform, and triangular or modal."), ("analysis", "patterns"))


def storey_problems(full: FullStorey, materials: Mapping[str, Material]) -> Iterator[Problem]:
    for path, wall in full.listed("walls"):
        yield from under(path, _wall_problems(wall, full, materials))
    for path, floor in full.listed("floors"):
        yield from under(path, _floor_problems(floor, full, materials))
    names = {wall.id for wall in full.walls}
    for path, part in (*full.listed("columns"), *full.listed("beams")):
        if part.id in names:
            what = say("'{name}' is used twice.", name=part.id)
            yield Problem(what, say("Give each its own name."), (*path, "id"))
        names.add(part.id)
        yield from under(path, _member_problems(part, full, materials))


def _in_metres() -> Message:
    return say("Give it in {unit}.", unit="m")


def _wall_problems(wall: Wall, storey: FullStorey, materials: Mapping[str, Material]) -> Iterator[Problem]:
    length, top = math.dist(wall.start, wall.end), wall.height or storey.height
    foot = wall.foundation.level if wall.foundation else 0.0
    if top > storey.height + ROUNDING:
        yield Problem(say("The wall is higher than its storey."), say("Raise the storey instead."), ("height",))
    elif foot > top - _SHORTEST:
        yield Problem(say("The foundation leaves no height."), say("Lower its level."), ("foundation", "level"))
    for key in ("openings", "niches"):
        for position, hole in enumerate(getattr(wall, key)):
            head = hole.sill + hole.height
            # An opening has been compared with the wall's length and the storey's height already.
            if key == "niches" and (hole.at + hole.width > length + ROUNDING or head > top + ROUNDING):
                yield Problem(say("It leaves the wall."), say("Check 'at', 'sill' and its size."), (key, position))
            elif hole.sill < foot - ROUNDING or top + ROUNDING < head <= storey.height + ROUNDING:
                what = say("It is not between the wall's foundation and its top.")
                yield Problem(what, say("Measure 'sill' from the storey's foot."), (key, position))
    for position, opening in enumerate(wall.openings):
        if opening.rise > min(opening.height, opening.width) + ROUNDING:
            what = say("The arch rises more than the opening's height or width.")
            yield Problem(what, _in_metres(), ("openings", position, "rise"))
        yield from under(("openings", position, "frame"), _frame_problems(opening, materials))
    for position, niche in enumerate(wall.niches):
        if niche.depth > wall.thickness - _THINNEST_BACK + ROUNDING:
            what = say("The niche leaves under {least} m of the wall.", least=_THINNEST_BACK)
            yield Problem(what, say("List it under 'openings'."), ("niches", position, "depth"))
        for other in (*wall.niches[:position], *wall.openings):
            along = min(niche.at + niche.width, other.at + other.width) - max(niche.at, other.at)
            if (
                min(along, min(niche.sill + niche.height, other.sill + other.height) - max(niche.sill, other.sill))
                > ROUNDING
            ):
                what = say("The niche overlaps the niche or opening at {at} m.", at=other.at)
                yield Problem(what, say("Move it, or remove one of them."), ("niches", position, "at"))
                break
    if wall.gable and (wall.gable.at or 0) > length + ROUNDING:
        yield Problem(say("It leaves the wall."), say("Measure it from the wall's 'from' end."), ("gable", "at"))
    if wall.gable and wall.parapet:
        yield Problem(say("The wall has both a gable and a parapet."), say("Keep one of them."), ("parapet",))
    for position, chimney in enumerate(wall.chimneys):
        if chimney.at + chimney.width > length + ROUNDING:
            remedy = say("Measure it from the wall's 'from' end.")
            yield Problem(say("It leaves the wall."), remedy, ("chimneys", position, "at"))
    for position, neighbour in enumerate(wall.neighbours):
        if top + neighbour.level <= foot:
            remedy = say("Give it to the wall of the storey in which it bears.")
            yield Problem(say("It leaves the wall."), remedy, ("neighbours", position, "level"))
    others = {other.id: other for other in storey.walls if other is not wall} if wall.released_from else {}
    for position, name in enumerate(wall.released_from):
        if name not in others:
            what = say("No other wall of storey {storey} is named '{name}'.", storey=storey.name, name=name)
            yield Problem(what, suggestion(name, others) if others else say("Remove it."), ("released_from", position))
        elif _apart(wall, others[name]):
            what = say("The wall does not meet wall '{name}'.", name=name)
            yield Problem(what, say("Name a wall that it meets."), ("released_from", position))
    if wall.material in materials:
        yield from _make_problems(wall, materials[wall.material])


def _frame_problems(opening: Opening, materials: Mapping[str, Material]) -> Iterator[Problem]:
    if (frame := opening.frame) is None:
        return
    kinds = {name: material.type for name, material in materials.items() if material.type in ("steel", "concrete")}
    if frame.material not in kinds:
        what = say("'{name}' is not a steel or a concrete among the materials.", name=frame.material)
        yield Problem(what, say("Add one to 'materials', as in s275: {{type: steel, fy: 275}}."), ("material",))
    elif opening.rise or 2 * frame.section.plates.depth >= min(opening.width, opening.height):
        yield Problem(say("The frame does not fit the opening."), say("Give it a rectangle that includes the frame."))
    else:
        yield from under(("section",), _section_problems(frame.section, kinds[frame.material] or ""))


def _apart(one: Wall, other: Wall) -> bool:
    distance = shapely.LineString((one.start, one.end)).distance(shapely.LineString((other.start, other.end)))
    return distance > one.thickness + other.thickness


def _make_problems(wall: Wall, material: Material) -> Iterator[Problem]:
    bars = wall.reinforcement
    if material.type in ("steel", "timber"):
        yield Problem(say("A wall is of masonry or concrete."), say("Name such a material."), ("material",))
    elif material.type == "concrete" and not (bars and bars.vertical and bars.horizontal):
        what = say("A concrete wall needs vertical and horizontal bars.")
        yield Problem(what, say("Add them under 'reinforcement'."), ("reinforcement",) if bars else ("material",))
    elif bars and not (bars.vertical or bars.ends):
        yield Problem(say("There are no vertical bars."), say("Add 'vertical' or 'ends'."), ("reinforcement",))
    if bars and wall.confinement:
        yield Problem(say("The wall is both reinforced and confined."), say("Keep one of them."), ("confinement",))


def _floor_problems(floor: Floor, storey: FullStorey, materials: Mapping[str, Material]) -> Iterator[Problem]:
    if not -storey.height / 2 - ROUNDING <= floor.level <= 0:
        what = say("A floor lies at its storey's top, or below it by up to half of the storey's height.")
        yield Problem(
            what,
            say("Let the storey reach its highest floor, and give this one's drop as a negative level."),
            ("level",),
        )
    if floor.bearing and storey.walls and floor.bearing > max(wall.thickness for wall in storey.walls) + ROUNDING:
        yield Problem(say("The bearing is longer than any wall is thick."), _in_metres(), ("bearing",))
    if floor.diaphragm == "vault" and not floor.vault:
        yield Problem(say("The floor has no vault."), say("Add '{key}'.", key="vault"), ("diaphragm",))
    if floor.roof and floor.vault:
        yield Problem(say("The floor is both a roof and a vault."), say("Keep one of them."), ("roof",))
    if floor.span == "two_way" and (floor.roof or (floor.vault and floor.vault.type == "barrel")):
        what = say("A roof or a barrel vault spans one way.")
        yield Problem(what, say("Give the direction of its rafters or of its arch, in degrees."), ("span",))
    if floor.vault:
        masonries = [name for name, material in materials.items() if material.is_masonry]
        if floor.vault.material not in masonries:
            what = say("'{name}' is not among the masonries.", name=floor.vault.material)
            yield Problem(what, suggestion(floor.vault.material, masonries), ("vault", "material"))
    outline = shapely.Polygon(floor.outline) if floor.holes else None
    for position, corners in enumerate(floor.holes if outline and outline.is_valid else ()):
        hole = shapely.Polygon(corners)
        if (
            not hole.is_valid
            or not 0 < shapely.area(shapely.intersection(hole, outline)) < shapely.area(outline) - 0.01
        ):
            what = say("The hole crosses itself, misses the floor, or takes all of it.")
            yield Problem(what, say("List its corners in order, in the plan's coordinates."), ("holes", position))


def _member_problems(part: Column | Beam, storey: FullStorey, materials: Mapping[str, Material]) -> Iterator[Problem]:
    if isinstance(part, Beam) and not _SHORTEST <= math.dist(part.start, part.end) <= _LONGEST_BEAM:
        what = say("A beam is {least} to {most} m long.", least=_SHORTEST, most=_LONGEST_BEAM)
        yield Problem(what, say("Make 'from' and 'to' its two ends."), ("to",))
    if isinstance(part, Column) and part.foundation and part.foundation.level > storey.height - _SHORTEST:
        yield Problem(say("The foundation leaves no height."), say("Lower its level."), ("foundation", "level"))
    if part.material not in materials:
        what = say("'{name}' is not among the materials.", name=part.material)
        yield Problem(what, suggestion(part.material, materials), ("material",))
    elif materials[part.material].is_masonry:
        what = say("Columns and beams are of concrete, steel or timber.")
        yield Problem(what, say("Name such a material. Type a masonry pillar as a short wall."), ("material",))
    else:
        yield from under(("section",), _section_problems(part.section, materials[part.material].type or ""))


def _section_problems(section: Section, kind: str) -> Iterator[Problem]:
    needed, optional = (("profile",), ()) if kind == "steel" and section.profile else SECTION_KEYS[kind]
    for key in sorted(section.model_fields_set - {*needed, *optional}):
        yield Problem(say("It does not apply to this section."), say("Remove it, or check the material."), (key,))
    plates = section.plates
    if missing := tuple(key for key in needed if getattr(section, key) is None):
        remedy = say("Add them, or name a 'profile' such as HEB200.") if kind == "steel" else say("Add them.")
        yield Problem(say("The section has no {keys}.", keys=missing), remedy)
    elif 2 * plates.flange >= plates.depth or 2 * plates.web >= plates.width:
        yield Problem(say("The plates fill the section."), say("Give their thickness in m."))
    elif section.bars and section.diameter:
        if section.bars < 4 or section.bars % 2 or section.side_bars % 2:
            what = say("The bars must be symmetric, with one in each corner.")
            yield Problem(what, say("Give even numbers. For unequal faces, give twice the weaker one's."), ("bars",))
        elif 2 * section.cover + section.diameter * MM >= min(plates.depth, plates.width):
            yield Problem(say("The bars do not fit the section."), say("Check its sides and its cover, in m."))
