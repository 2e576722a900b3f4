"""A sketch as the data of a building file, rounded to millimetres."""

import cmath
import math
import re
import unicodedata
from collections.abc import Sequence
from typing import Any

import shapely

from concio.formats.cad.floors import FINISHES, Cover, Floor
from concio.formats.cad.lines import points_of
from concio.formats.cad.sketch import Level, Member, Sketch, Wall

Data = dict[str, Any]

# Low values for an existing building, as mean strengths in MPa.
MEMBER_MATERIALS: dict[str, Data] = {
    "concrete": {"type": "concrete", "fc": 15, "fy": 320, "knowledge": "LC1"},
    "steel": {"type": "steel", "fy": 235, "knowledge": "LC1"},
    "timber": {"type": "timber", "fm": 20, "fc": 18, "fv": 2, "E": 8000, "knowledge": "LC1"},
}


def masonry_keys(sketch: Sketch) -> dict[str, str]:
    """A key in the file for each material of the source's walls."""
    keys: dict[str, str] = {}
    for name in dict.fromkeys(wall.material for level in sketch.levels for wall in level.walls):
        plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
        stem = "_".join(["masonry", *re.findall(r"[a-z]+", plain.replace("masonry", ""))[:3]])
        keys[name] = stem if stem not in keys.values() else f"{stem}_{len(keys) + 1}"
    return keys


def member_kinds(sketch: Sketch) -> list[str]:
    return sorted({member.kind for level in sketch.levels for member in (*level.columns, *level.beams)})


def storeys_data(sketch: Sketch, covers: Sequence[Cover]) -> list[Data]:
    keys = masonry_keys(sketch)
    return [_storey(level, over, keys) for level, over in zip(sketch.levels, covers, strict=True)]


def _storey(level: Level, over: Cover, keys: dict[str, str]) -> Data:
    lists = {
        "walls": [_wall(wall, f"w{number}", keys[wall.material]) for number, wall in enumerate(level.walls, 1)],
        "columns": [_column(column, f"c{number}") for number, column in enumerate(level.columns, 1)],
        "beams": [_beam(beam, f"b{number}") for number, beam in enumerate(level.beams, 1)],
        "floors": [_floor(floor) for floor in over.floors],
        "balconies": [{"outline": _corners(shape), "g1": round(g1, 2), "g2": FINISHES} for shape, g1 in over.balconies],
    }
    return {"name": level.name, "height": _mm(level.height)} | {key: items for key, items in lists.items() if items}


def _mm(value: float) -> float:
    return round(float(value), 3) + 0.0  # without a negative zero


def _point(point: complex) -> list[float]:
    return [_mm(point.real), _mm(point.imag)]


def _corners(polygon: shapely.Polygon) -> list[list[float]]:
    return [_point(point) for point in points_of(polygon.exterior.simplify(0.005))[:-1]]


def _wall(wall: Wall, name: str, material: str) -> Data:
    start, end = _point(wall.start), _point(wall.end)
    data: Data = {"id": name, "from": start, "to": end, "thickness": _mm(wall.thickness), "material": material}
    length = math.floor(math.dist(start, end) * 1000 + 1e-6) / 1000
    if wall.crown:
        height, apex, thickness = wall.crown
        sizes = {"height": _mm(height)} | ({} if apex is None else {"at": min(_mm(apex), length)})
        thinner = {"thickness": _mm(thickness)} if _mm(thickness) != data["thickness"] else {}
        data["parapet" if apex is None else "gable"] = sizes | thinner
    for hole in wall.holes:
        low, high = (min(max(_mm(x), 0.0), length) for x in wall.shadow(hole))
        sill, head = _mm(hole.sill), _mm(hole.head)
        opening = {"at": low, "width": _mm(high - low), "height": _mm(head - sill), "sill": sill}
        data.setdefault("openings", []).append(opening)
    return data


def _floor(floor: Floor) -> Data:
    data: Data = {"outline": _corners(floor.outline)}
    data |= {"holes": [_corners(hole) for hole in floor.holes]} if floor.holes else {}
    data |= {"diaphragm": floor.diaphragm, "span": round(floor.span, 1), "g1": round(floor.g1, 2)}
    data |= {"g2": round(floor.g2 + floor.partitions, 2), "category": floor.category}
    return data | ({"roof": {"pitch": round(floor.pitch, 1), "thrust": floor.thrust}} if floor.pitch else {})


def _column(column: Member, name: str) -> Data:
    angle = round(math.degrees(cmath.phase(column.direction)), 1) % 180
    return {"id": name, "at": _point(column.middle), "angle": round(angle, 1)} | _make(column)


def _beam(beam: Member, name: str) -> Data:
    return {"id": name, "from": _point(beam.start), "to": _point(beam.end)} | _make(beam)


def _make(member: Member) -> Data:
    section: Data = {"depth": _mm(member.depth), "width": _mm(member.width)}
    if member.kind == "concrete":
        section |= {"bars": 4, "diameter": 12}
    elif member.kind == "steel":
        plate = member.area / (member.depth + 2 * member.width)
        section |= dict.fromkeys(("web", "flange"), _mm(min(max(plate, 0.003), 0.02, member.width / 4)))
    return {"material": member.kind, "section": section, "ends": "pinned"}
