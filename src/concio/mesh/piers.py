"""Piers stand between a run's openings."""

import math
from dataclasses import dataclass
from itertools import groupby, pairwise

from concio.building.parts import Wall
from concio.mesh.layout import EXACT, Box, Run

NARROWEST_PIER = 0.10  # m: anything thinner is a mullion, which only weighs
SMALLEST_OPENING = 0.25  # m2: a vent lightens a wall, but does not cut it into piers


@dataclass(frozen=True)
class Void:
    """The envelope of openings with no pier between them, and the wall that holds the widest."""

    box: Box
    wall: Wall


@dataclass(frozen=True, eq=False)
class Pier:
    run: Run
    wall: Wall
    box: Box


def voids(run: Run) -> list[Void]:
    groups: list[list[tuple[Box, Wall]]] = []
    for box, wall in sorted(((box, s.wall) for s in run.stretches for box in s.openings), key=lambda item: item[0]):
        if groups and box.x0 - max(other.x1 for other, _ in groups[-1]) < NARROWEST_PIER - EXACT:
            groups[-1].append((box, wall))
        else:
            groups.append([(box, wall)])
    merged = []
    for group in groups:
        x0, x1, z0, z1 = zip(*(box for box, _ in group), strict=True)
        envelope = Box(min(x0), max(x1), min(z0), min(max(z1), run.z1))
        if envelope.width * envelope.height >= SMALLEST_OPENING - EXACT:
            merged.append(Void(envelope, max(group, key=lambda item: item[0].width)[1]))
    return merged


def piers(run: Run, between: list[Void], rule: str) -> list[Pier]:
    # A run's end bounds a pier as an opening of the storey's height would.
    bounds = [Box(run.x0, run.x0, run.z0, run.z1), *(v.box for v in between), Box(run.x1, run.x1, run.z0, run.z1)]
    found = []
    for left, right in pairwise(bounds):
        if right.x0 - left.x1 >= NARROWEST_PIER - EXACT:
            z0, z1 = (left.z0 + right.z0) / 2, (left.z1 + right.z1) / 2
            # Between low openings the mean would leave nearly all of the storey rigid and unchecked.
            if rule == "dolce" or z1 - z0 < (run.z1 - run.z0) / 4:
                z0, z1 = _dolce(left, right, run)
            found += _of_one_section(run, Box(left.x1, right.x0, z0, z1))
    return found


def _dolce(left: Box, right: Box, run: Run) -> tuple[float, float]:
    """Dolce (1989): cracks leave the openings' corners at 30 degrees at most, and heff = h + l (H - h) / (3 h)."""
    length, storey = right.x0 - left.x1, run.z1 - run.z0
    rise = length * math.tan(math.radians(30)) / 2
    z0 = max((left.z0 + right.z0) / 2, max(left.z0, right.z0) - rise)
    z1 = min((left.z1 + right.z1) / 2, min(left.z1, right.z1) + rise)
    clear = max(z1 - z0, min(left.height, right.height))
    height = min(clear + length * (storey - clear) / (3 * clear), storey)
    foot = min(max((z0 + z1 - height) / 2, run.z0), run.z1 - height)
    return foot, foot + height


def _of_one_section(run: Run, box: Box) -> list[Pier]:
    """Only a change of thickness or material cuts a pier; a cross wall does not."""
    found = []
    within = [s for s in run.stretches if min(s.x1, box.x1) - max(s.x0, box.x0) > EXACT]
    for _, same in groupby(within, lambda s: (s.wall.thickness, s.wall.material)):
        stretches = list(same)
        part = box._replace(x0=max(stretches[0].x0, box.x0), x1=min(stretches[-1].x1, box.x1))
        if part.width >= NARROWEST_PIER - EXACT:
            found.append(Pier(run, run.stretch_at(part.x).wall, part))
    return found
