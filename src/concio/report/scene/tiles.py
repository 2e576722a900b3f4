"""The walls, bars and floors cut into four-cornered slabs."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import shapely

from concio.mesh.frame import Frame
from concio.mesh.layout import TOUCHING, Box, Plane, Point, Run, Stretch
from concio.mesh.members import Member, Panel
from concio.report.figures.elevations import arched, drawn_box, wall_outline

_PROUD = 0.04  # m: a tie or a ring beam stands out of its wall, or it would not be seen
FLOOR_DEPTH = 0.12


class Tile(NamedTuple):
    kind: str  # a member's, or rigid, or floor
    storey: int
    name: str
    plane: Plane | None  # None for a floor
    corners: Sequence[Point]  # four, anticlockwise: (x, z) on the plane, or (x, y) for a floor
    thickness: float
    member: int = -1
    run: Run | None = None  # if it moves as the masonry does, and not as its member alone
    rises: tuple[float, float] = (
        0.0,
        0.0,
    )  # the levels below which it moves as the storey's foot, and above as its top

    def in_space(self, frame: Frame) -> list[tuple[float, float, float]]:
        if self.plane is None:
            return [(x, y, frame.subject.storeys[self.storey].top - FLOOR_DEPTH) for x, y in self.corners]
        return [(*self.plane.point(x), z) for x, z in self.corners]


def frame_tiles(frame: Frame) -> list[Tile]:
    panels: dict[Plane, dict[int, Member]] = {run.plane: {} for run in frame.runs}
    tiles = []
    for index, member in enumerate(frame.members):
        if member.kind in ("pier", "spandrel"):
            panels[member.plane][index] = member
        else:
            tiles.append(_bar(index, member))
    for run in frame.runs:
        near = {index: one for index, one in panels[run.plane].items() if one.storey in (run.storey - 1, run.storey)}
        tiles += [tile for stretch in run.stretches for tile in (*_masonry(run, stretch, near), *_trim(run, stretch))]
    for storey, decks in enumerate(frame.decks):
        for triangle in shapely.get_parts(shapely.constrained_delaunay_triangles([deck.polygon for deck in decks])):
            corners = [(x, y) for x, y in shapely.get_coordinates(shapely.orient_polygons(triangle)).tolist()]
            tiles.append(Tile("floor", storey, "", None, corners, FLOOR_DEPTH))
    return tiles


def _corners(box: Box) -> list[Point]:
    return [(box.x0, box.z0), (box.x1, box.z0), (box.x1, box.z1), (box.x0, box.z1)]


def _bar(index: int, member: Member) -> Tile:
    thickness = member.thickness
    if isinstance(member, Panel):
        thickness = member.wall.thickness + _PROUD
    elif member.kind == "column":  # it is two members, one in each of its planes: as a cross, both show
        thickness *= 0.7
    box = Box(*drawn_box(member, member.plane))
    return Tile(member.kind, member.storey, member.name, member.plane, _corners(box), thickness, index)


def _cuts(values: Sequence[float], low: float, high: float) -> list[float]:
    inner = sorted(value for value in values if low + TOUCHING < value < high - TOUCHING)
    return [low, *(value for before, value in pairwise([low, *inner]) if value - before > TOUCHING), high]


def _masonry(run: Run, stretch: Stretch, panels: dict[int, Member]) -> Iterator[Tile]:
    holes = [opening.box for opening in stretch.openings]
    panels = {index: one for index, one in panels.items() if one.box.z1 > stretch.z0 and one.box.z0 < stretch.z1}
    edges = [x for box in (*holes, *(one.box for one in panels.values())) for x in box[:2]]
    for x0, x1 in pairwise(_cuts(edges, stretch.x0, stretch.x1)):
        middle = (x0 + x1) / 2
        crossed = {index: one for index, one in panels.items() if one.box.x0 < middle < one.box.x1}
        voids = [box for box in holes if box.x0 < middle < box.x1]
        piers = [one.box for one in crossed.values() if one.upright and one.storey == run.storey]
        rises = next(((box.z0, box.z1) for box in (*piers, *voids)), (stretch.z0, stretch.z1))
        levels = [z for box in (*voids, *(one.box for one in crossed.values())) for z in box[2:]]
        for z0, z1 in pairwise(_cuts(levels, stretch.z0, stretch.z1)):
            z = (z0 + z1) / 2
            if not any(box.z0 < z < box.z1 for box in voids):
                index = next((index for index, one in crossed.items() if one.box.z0 < z < one.box.z1), -1)
                kind, corners = "rigid" if index < 0 else crossed[index].kind, _corners(Box(x0, x1, z0, z1))
                wall = stretch.wall
                yield Tile(kind, run.storey, wall.id, run.plane, corners, wall.thickness, index, run, rises)


def _trim(run: Run, stretch: Stretch) -> Iterator[Tile]:
    """What only follows the wall's top: the haunches of arches, a gable or a parapet, and chimneys."""
    wall, pieces = stretch.wall, list[tuple[Sequence[Point], float]]()
    for opening in (opening for opening in stretch.openings if opening.rise):
        crown = opening.box.z1
        pieces += [([b, a, (a[0], crown), (b[0], crown)], wall.thickness) for a, b in pairwise(arched(opening)[2:])]
    if crest := wall.gable or wall.parapet:
        _, _, right, *over, left = wall_outline(stretch)
        pieces.append(([left, right, over[0], over[-1]], crest.thickness or wall.thickness))
    for x, chimney in zip(stretch.chimneys, wall.chimneys, strict=True):
        foot, half = stretch.z1 + stretch.crest(x), chimney.width / 2
        pieces.append((_corners(Box(x - half, x + half, foot, foot + chimney.height)), chimney.depth))
    for corners, thickness in pieces:
        yield Tile("rigid", run.storey, wall.id, run.plane, corners, thickness, -1, run, (stretch.z0 - 1, stretch.z0))
