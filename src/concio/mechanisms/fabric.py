"""The masonry of a run and what rests on it, in a form that can be cut along any crack."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from concio.codes.loads import ROOF_CATEGORIES
from concio.mesh.frame import Frame
from concio.mesh.layout import EXACT, Point, Run, Stretch
from concio.mesh.loads import LineLoad


class Piece(NamedTuple):
    """A rectangle of wall. An opening or a niche is one of negative thickness."""

    x0: float
    x1: float
    z0: float
    z1: float
    thickness: float
    weight: float  # kN/m3
    offset: float  # of its axis, to the left of the plane


class Lump(NamedTuple):
    size: float
    x: float
    z: float


class Strip(NamedTuple):
    """A force a metre and its height, both linear from x0 to x1."""

    x0: float
    x1: float
    w0: float
    w1: float
    z0: float
    z1: float


class Load(NamedTuple):
    strips: Sequence[Strip]
    falls_at: float = math.inf
    way: Point | None = None  # of a thrust

    def between(self, start: float, end: float) -> Lump | None:
        size = x = z = 0.0
        for x0, x1, w0, w1, z0, z1 in self.strips:
            a, b = max(x0, start), min(x1, end)
            for at, share in ((a, 1), ((a + b) / 2, 4), (b, 1)) if b > a else ():
                along = (at - x0) / (x1 - x0)
                part = (w0 + (w1 - w0) * along) * share * (b - a) / 6
                size, x, z = size + part, x + part * at, z + part * (z0 + (z1 - z0) * along)
        return Lump(size, x / size, z / size) if abs(size) > EXACT else None


class Fabric(NamedTuple):
    pieces: list[Piece]
    loads: list[Load]
    thrusts: list[Load]

    def wedge(self, origin: float, way: float, foot: float, start: float, slope: float) -> Lump | None:
        """The masonry within `start + slope (z - foot)` of `origin`, one way along the wall. Its x is that distance."""
        size = distance = height = 0.0
        for x0, x1, z0, z1, thickness, weight, _ in self.pieces:
            near, far = (x0 - origin, x1 - origin) if way > 0 else (origin - x1, origin - x0)
            near = max(near, 0.0)
            low = max(z0, foot, foot + (near - start) / slope)
            if far <= near or low >= z1:
                continue
            full = min(max(foot + (far - start) / slope, low), z1)
            for a, b in ((low, full), (full, z1)):
                for z, share in ((a, 1), ((a + b) / 2, 4), (b, 1)) if b > a else ():
                    edge = min(start + slope * (z - foot), far)
                    part = thickness * weight * (edge - near) * share * (b - a) / 6
                    size, distance, height = size + part, distance + part * (edge + near) / 2, height + part * z
        return Lump(size, distance / size, height / size) if size > EXACT else None


def axis_offset(run: Run, stretch: Stretch) -> float:
    """Walls of one thickness share it, so that it does not depend on how a wall was cut up in the file."""
    alike = [one for one in run.stretches if one.wall.thickness == stretch.wall.thickness]
    offsets = (sum(map(run.plane.across, (one.wall.start, one.wall.end))) / 2 * (one.x1 - one.x0) for one in alike)
    return round(sum(offsets) / sum(one.x1 - one.x0 for one in alike), 6)


def fabric(frame: Frame, run: Run, from_beams: Iterable[Load]) -> Fabric:
    pieces, loads = [], list(from_beams)
    for stretch in run.stretches:
        wall, offset, weight = stretch.wall, axis_offset(run, stretch), frame.materials[stretch.wall.material].weight
        pieces.append(Piece(stretch.x0, stretch.x1, stretch.z0, stretch.z1, wall.thickness, weight, offset))
        holes = [(opening.squared, wall.thickness) for opening in stretch.openings] + list(stretch.niches)
        pieces += [
            Piece(max(box.x0, run.x0), min(box.x1, run.x1), box.z0, min(box.z1, stretch.z1), -depth, weight, offset)
            for box, depth in holes
        ]
        if crest := wall.gable or wall.parapet:
            loads.append(Load(list(_crest_strips(stretch, weight * (crest.thickness or wall.thickness)))))
    loads += [_load(run, line) for line in frame.loads[run].top if not line.masonry]
    return Fabric(pieces, loads, [_load(run, line, way) for line, way in frame.loads[run].thrusts])


def _crest_strips(stretch: Stretch, weight: float) -> Iterator[Strip]:
    for x0, x1 in pairwise(sorted({stretch.x0, min(max(stretch.apex, stretch.x0), stretch.x1), stretch.x1})):
        h0, h1 = stretch.crest(x0), stretch.crest(x1)
        yield Strip(x0, x1, weight * h0, weight * h1, stretch.z1 + h0 / 2, stretch.z1 + h1 / 2)


def line_strips(line: LineLoad, z: float) -> list[Strip]:
    """A two-way floor loads the same short lengths many times over."""
    sums: dict[tuple[float, float], list[float]] = defaultdict(lambda: [0.0, 0.0])
    for x0, x1, w0, w1 in line.carried.tolist():
        total = sums[round(x0, 9), round(x1, 9)]
        total[0], total[1] = total[0] + w0, total[1] + w1
    return [Strip(x0, x1, w0, w1, z, z) for (x0, x1), (w0, w1) in sums.items() if x1 > x0]


def _load(run: Run, line: LineLoad, way: Point | None = None) -> Load:
    if line.deck is None:
        top = run.stretch_at(float(line.shape[0, :2].mean())).z1
        return Load(line_strips(line, run.z1 + line.height if line.height else top), way=way)
    floor = line.deck.floor
    springing = floor.vault.rise if floor.vault and way else 0.0
    strips = line_strips(line, run.z1 + floor.level - springing)
    if (
        way is None
        and (floor.roof or floor.category in ROOF_CATEGORIES)
        and any(one.wall.gable for one in run.stretches)
    ):
        strips = [part for strip in strips for part in _on_gables(run, strip)]
    usual = 0.0 if floor.vault else min(stretch.wall.thickness for stretch in run.stretches) / 2
    return Load(strips, usual if floor.bearing is None else floor.bearing, way)


def _on_gables(run: Run, strip: Strip) -> Iterator[Strip]:
    """A roof that loads a gabled wall rests on its slopes."""
    knees = {x for stretch in run.stretches for x in (stretch.x0, stretch.apex, stretch.x1) if strip.x0 < x < strip.x1}
    rate = (strip.w1 - strip.w0) / (strip.x1 - strip.x0)
    for a, b in pairwise(sorted({strip.x0, *knees, strip.x1})):
        stretch = run.stretch_at((a + b) / 2)
        z0, z1 = (stretch.z1 + stretch.crest(x) if stretch.wall.gable else strip.z0 for x in (a, b))
        yield Strip(a, b, strip.w0 + rate * (a - strip.x0), strip.w0 + rate * (b - strip.x0), z0, z1)
