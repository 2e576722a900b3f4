"""Walls are brought to the axes that they meet, and those in line become one."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

import shapely

from concio.formats.cad.lines import PARALLEL, Interval, Line, groups, neighbours, remainder
from concio.formats.cad.sketch import Hole, Wall

TOLERANCE = 0.10  # m, as the mesher's
_SAME_THICKNESS, _SMALLEST_HOLE = 0.015, 0.06  # m
_CROSSING = 0.05  # the sine of the least angle at which two axes have a crossing worth reaching
_BEND = 0.45  # the sine of the least angle that makes a corner

_Line = TypeVar("_Line", bound=Line)


def joined_walls(walls: Sequence[Wall]) -> list[Wall]:
    """Merging moves axes a little, so the ends are joined again after it."""
    lined_up = merged([reaching(wall, wall.thickness, near) for wall, near in _with_neighbours(walls)])
    reached = [reaching(wall, wall.thickness, near) for wall, near in _with_neighbours(lined_up)]
    return [with_holes(wall, wall.holes) for wall in reached]


def _with_neighbours(walls: Sequence[Wall]) -> Iterator[tuple[Wall, list[Wall]]]:
    reach = 2 * (TOLERANCE + max((wall.thickness for wall in walls), default=0.0))
    for wall, near in zip(walls, neighbours([wall.axis for wall in walls], reach), strict=True):
        yield wall, [walls[k] for k in near]


def reaching(line: _Line, width: float, walls: Iterable[Wall]) -> _Line:
    """With each end that stops at a wall, in it or just past it moved to that wall's axis."""
    crossing = [wall for wall in walls if line.sine(wall) > _CROSSING]
    low, high = -_beyond(line.reversed(), width, crossing), line.length + _beyond(line, width, crossing)
    return line.between(low, high) if high - low > TOLERANCE else line


def _beyond(line: Line, width: float, walls: Sequence[Wall]) -> float:
    """How far the line's end moves: to the nearest slight bend, or else to the farthest wall that it meets."""
    corners, bends = [], []
    for wall in walls:
        x, sine = line.crossing(wall), line.sine(wall)
        there = wall.local(line.at(x)).real
        reach = aside = TOLERANCE + max(width, wall.thickness) / 2
        if sine > _BEND:
            reach = TOLERANCE + (wall.thickness + width * (1 - sine**2) ** 0.5) / (2 * sine)
            aside = TOLERANCE + (width + wall.thickness * (1 - sine**2) ** 0.5) / (2 * sine)
        if abs(x - line.length) <= reach and x > line.length / 2 and max(-there, there - wall.length) <= aside:
            is_end = min(abs(there), abs(there - wall.length)) <= aside
            if sine > _BEND or not is_end:
                corners.append(x - line.length)
            else:
                bends.append(x - line.length)
    return min(bends, key=abs) if bends else max(corners, default=0.0)


def merged(walls: Sequence[Wall]) -> list[Wall]:
    """Each line grows from its longest wall. Where two overlap the thicker stays, with the openings of both."""
    near = neighbours([wall.axis for wall in walls], TOLERANCE + max((w.thickness for w in walls), default=0.0) / 2)
    taken: set[int] = set()
    found: list[Wall] = []
    for seed in sorted(range(len(walls)), key=lambda k: -walls[k].length):
        if seed in taken:
            continue
        taken.add(seed)
        members = [seed]
        for member in members:
            for k in near[member]:
                if k not in taken and _in_line(walls[seed], walls[k]) and walls[member].overlap(walls[k]) > -TOLERANCE:
                    taken.add(k)
                    members.append(k)
        found += _one_line([walls[k] for k in members])
    return sorted(found, key=lambda wall: (round(wall.middle.imag, 1), wall.middle.real))


def _in_line(seed: Wall, other: Wall) -> bool:
    allowed = TOLERANCE + abs(seed.thickness - other.thickness) / 2
    return seed.sine(other) < PARALLEL and seed.offset(other) <= allowed


def _one_line(walls: list[Wall]) -> Iterator[Wall]:
    line = walls[0] if (walls[0].direction * (1 - 0.5j)).real > 0 else walls[0].reversed()
    pieces: list[tuple[Interval, Wall]] = []
    for wall in sorted(walls, key=lambda wall: -round(wall.thickness, 2)):
        free = remainder(line.shadow(wall), [span for span, _ in pieces], TOLERANCE if pieces else 0.0)
        pieces += [(span, wall) for span in free]
    runs: list[tuple[float, float, Wall]] = []
    for (low, high), wall in sorted(pieces, key=lambda piece: piece[0]):
        if runs and _alike(runs[-1][2], wall):
            runs[-1] = (runs[-1][0], high, min(runs[-1][2], wall, key=lambda one: one.thickness))
        else:
            runs.append((runs[-1][1] if runs else low, high, wall))
    holes = [hole for wall in walls for hole in wall.holes]
    for low, high, wall in runs:
        yield with_holes(replace(wall, start=line.at(low), end=line.at(high)), holes)


def _alike(one: Wall, other: Wall) -> bool:
    same_size = max(abs(one.thickness - other.thickness), abs(one.lining - other.lining)) < _SAME_THICKNESS
    return same_size and one.material == other.material


def with_holes(wall: Wall, holes: Iterable[Hole], height: float | None = None) -> Wall:
    """Those that lie in the wall, cut to it and, if one is given, to a height. Any that overlap become one."""
    boxes = []
    for hole in holes:
        low, high = wall.shadow(hole)
        low, high, head = max(low, 0.0), min(high, wall.length), min(hole.head, height or hole.head)
        if min(high - low, head - max(hole.sill, 0.0)) >= _SMALLEST_HOLE:
            boxes.append(shapely.box(low, max(hole.sill, 0.0), high, head))
    while boxes and len(sets := groups(neighbours([box.buffer(-1e-4) for box in boxes], 0.0))) < len(boxes):
        boxes = [shapely.box(*shapely.total_bounds([boxes[k] for k in one])) for one in sets]
    corners = sorted(box.bounds for box in boxes)
    return replace(wall, holes=tuple(Hole(wall.at(x0), wall.at(x1), z0, z1) for x0, z0, x1, z1 in corners))
