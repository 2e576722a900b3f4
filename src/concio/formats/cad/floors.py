"""Floors over the bays between a storey's axes, with the loads that are assumed for them."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from concio.codes.loads import CONCRETE_WEIGHT
from concio.formats.cad.lines import Line, neighbours, points_of, polygons, swollen, without_slivers, xy
from concio.formats.cad.sketch import Level, Slab, Wall
from concio.mesh.rooms import rooms

MASONRY_WEIGHT, STUD_WEIGHT = 18.0, 0.5  # kN/m3, and kN/m2 of a stud wall's face
FINISHES, ROOFING = 2.0, 1.0  # kN/m2
_UNKNOWN_FLOOR, _TIMBER_FLOOR = 3.0, 1.0  # kN/m2
_UNKNOWN_DEPTH = 0.2  # m: the most of an unknown slab that weighs as concrete
_DIAPHRAGMS = {"concrete": "clay_concrete", "timber": "timber_single_planks"}
_GAP = 0.06  # m: walls this close touch
_OVER_A_WALL = 0.7  # m: a strip this narrow is no stair well and no balcony
_COVERED = 0.25  # of a bay


@dataclass(frozen=True)
class Floor:
    outline: shapely.Polygon
    holes: tuple[shapely.Polygon, ...]
    span: float
    diaphragm: str
    g1: float
    g2: float
    category: str
    pitch: float | None = None
    thrust: bool = False
    partitions: float = 0.0  # kN/m2, to be added to g2

    @property
    def area(self) -> float:
        return float(self.outline.difference(shapely.union_all(self.holes)).area)


@dataclass(frozen=True)
class Cover:
    """What lies over a storey."""

    floors: list[Floor]
    balconies: list[tuple[shapely.Polygon, float]]  # with g1
    is_open: bool  # the walls do not close, so the outline is drawn round them
    bare: float  # m2 of bays that no slab covers


def weight(walls: Sequence[Wall]) -> float:
    return sum(wall.face * STUD_WEIGHT if wall.kind == "stud" else wall.volume * MASONRY_WEIGHT for wall in walls)


def cover(level: Level, carried: Sequence[Wall], is_roof: bool) -> Cover:
    """`carried` are the partitions that stand on it."""
    bays, is_open = _bays(level)
    flat, pitched = ([slab for slab in level.slabs if bool(slab.slopes) == sloping] for sloping in (False, True))
    flat_area, pitched_area = (shapely.union_all([slab.outline for slab in slabs]) for slabs in (flat, pitched))
    under_flat = [bay for bay in bays if not level.slabs or bay.intersection(flat_area).area > _COVERED * bay.area]
    rest = [bay for bay in bays if bay not in under_flat]
    under_roof = [bay for bay in rest if bay.intersection(pitched_area).area > _COVERED * bay.area]
    floors = []
    for outline in _united(under_flat):
        floor = _floor(outline, flat, level.walls, "H" if is_roof else "A")
        if flat:
            voids = polygons(without_slivers(outline.difference(flat_area), _OVER_A_WALL), 0.5)
            floor = replace(floor, holes=(*floor.holes, *(shapely.Polygon(void.exterior) for void in voids)))
        if pitched and is_roof and (share := outline.intersection(pitched_area).area / outline.area) > _COVERED:
            roof = _roof(outline, pitched, level.walls, 1.0)
            floor = replace(floor, g2=floor.g2 + share * (roof.g1 + roof.g2) / math.cos(math.radians(roof.pitch or 0)))
        floors.append(floor)
    inside = shapely.union_all(_united([*under_flat, *under_roof]))
    for outline in _united(under_roof):
        eaves = swollen(outline, 1.5).intersection(pitched_area).difference(inside).area
        floors.append(_roof(outline, pitched, level.walls, 1 + eaves / outline.area))
    loaded = [floor for floor in floors if floor.pitch is None] or floors
    spread = weight(carried) / sum(floor.area for floor in loaded) if loaded else 0.0
    floors = [replace(floor, partitions=spread) if floor in loaded else floor for floor in floors]
    beyond = polygons(without_slivers(flat_area.difference(swollen(inside, 0.001)), _OVER_A_WALL), 0.5)
    balconies = [
        (shapely.Polygon(part.exterior), _own_weight(_main(flat, part)))
        for part in beyond
        if part.distance(inside) < _GAP and not part.interiors
    ]
    if rims := sum(part.area for part in beyond if part.interiors):  # a slab that overhangs all round
        more = 1 + rims / inside.area
        floors = [replace(floor, g1=floor.g1 * more, g2=floor.g2 * more) for floor in floors]
    return Cover(floors, balconies, is_open, sum(bay.area for bay in rest if bay not in under_roof))


def _bays(level: Level) -> tuple[list[shapely.Polygon], bool]:
    lines: list[Line] = [*level.walls, *level.beams]
    axes = [line.axis for line in lines]
    for wall, near in zip(level.walls, neighbours([wall.body for wall in level.walls], _GAP), strict=True):
        jogs = (shapely.shortest_line(wall.axis, level.walls[k].axis) for k in near)
        axes += [jog for jog in jogs if jog.length > 0.001]  # where walls touch and their axes do not
    net, bays = shapely.union_all(axes), _enclosed(axes)
    if net.difference(swollen(shapely.union_all(bays), 2 * _GAP)).length < 0.15 * net.length:
        return bays, False
    return _enclosed([*axes, net.convex_hull.boundary]) if net.convex_hull.area > 1 else [], True


def _enclosed(lines: Sequence[BaseGeometry]) -> list[shapely.Polygon]:
    return rooms([(xy(start), xy(end)) for line in lines for start, end in pairwise(points_of(line).tolist())])


def _united(bays: Sequence[shapely.Polygon]) -> list[shapely.Polygon]:
    whole = swollen(shapely.union_all([swollen(bay, 2 * _GAP) for bay in bays]), -2 * _GAP)
    return polygons(whole.simplify(0.01), 0.5)


def _main(slabs: Sequence[Slab], outline: BaseGeometry) -> Slab | None:
    return max(slabs, key=lambda slab: slab.outline.intersection(outline).area * slab.thickness, default=None)


def _own_weight(slab: Slab | None) -> float:
    if slab is None or (slab.slopes and slab.kind not in ("timber", "concrete")):
        return _UNKNOWN_FLOOR
    if slab.kind == "timber":
        return _TIMBER_FLOOR
    if slab.kind == "concrete":
        return CONCRETE_WEIGHT * slab.thickness
    return max(CONCRETE_WEIGHT * min(slab.thickness, _UNKNOWN_DEPTH), _UNKNOWN_FLOOR)


def _floor(outline: shapely.Polygon, slabs: Sequence[Slab], walls: Sequence[Wall], category: str) -> Floor:
    """It spans across the direction that has the most wall."""
    slab, longest = _main(slabs, outline), max(walls, key=lambda wall: wall.length)
    lengthwise = sum((wall.length * (wall.direction / longest.direction) ** 2).real for wall in walls) >= 0
    return Floor(
        shapely.Polygon(outline.exterior),
        tuple(shapely.Polygon(ring) for ring in outline.interiors),
        _degrees(longest.direction * (1j if lengthwise else 1)),
        _DIAPHRAGMS.get((slab.kind if slab else None) or "", "clay_concrete_no_topping"),
        _own_weight(slab),
        FINISHES,
        category,
    )


def _roof(outline: shapely.Polygon, slabs: Sequence[Slab], walls: Sequence[Wall], with_eaves: float) -> Floor:
    over = [slab for slab in slabs if slab.outline.intersects(outline)]
    slopes = [slope for slab in over for slope in slab.slopes]
    area = sum(part for _, part in slopes)

    def facing(way: complex) -> float:
        return sum(part for fall, part in slopes if abs(cmath.phase(fall / way)) < 0.2)

    way = max({complex(round(fall.real, 3), round(fall.imag, 3)) for fall, _ in slopes}, key=facing)
    pitch = math.degrees(math.atan(sum(abs(fall) * part for fall, part in slopes) / area))
    floor = _floor(outline, over, walls, "H")
    g1, g2, has_two_slopes = floor.g1 * with_eaves, ROOFING * with_eaves, facing(-way) > facing(way) / 3
    return replace(floor, span=_degrees(way), g1=g1, g2=g2, pitch=min(max(pitch, 3), 75), thrust=has_two_slopes)


def _degrees(direction: complex) -> float:
    return round(math.degrees(cmath.phase(direction)), 1) % 180
