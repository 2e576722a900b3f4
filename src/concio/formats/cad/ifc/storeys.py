"""The storeys that the walls really make, whatever levels the model lists, and the walls shared among them."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from concio.formats.cad.ifc.elevations import LOWEST_STOREY, SLAB, eave, slice_of
from concio.formats.cad.ifc.walls import Panel
from concio.formats.cad.sketch import Hole, Level, Sketch, Wall, tally
from concio.messages import say

_LOWEST_ATTIC = 0.3  # m
_REACHES = 0.6  # of a storey's height: a wall that is lower holds no floor
_BEVEL = 0.15  # m: a top that is cut to the roof is this much higher on its inner face than on its axis
_FAR = 1e4  # m


class Mark(NamedTuple):
    z: float
    name: str


def storey_marks(
    stated: Sequence[Mark], panels: Sequence[Panel], decks: Sequence[float], roofs: Sequence[float]
) -> list[Mark]:
    """Each storey's foot, and last the top of the highest. `decks` are the tops of large slabs, `roofs` of all."""

    def starting(z: float) -> float:
        return sum(panel.volume * (1 - abs(panel.bottom - z)) for panel in panels if abs(panel.bottom - z) < SLAB)

    def support(z: float) -> float:
        return starting(z) + (whole if any(abs(deck - z) < SLAB for deck in decks) else 0.0) / 20

    whole = sum(panel.volume for panel in panels)
    real = sorted((mark for mark in stated if support(mark.z) > whole / 100), key=lambda mark: -support(mark.z))
    # Where the model lists no level, a slab or the foot of many walls shows one.
    feet = sorted({round(panel.bottom, 3) for panel in panels}, key=lambda z: -starting(z))
    unlisted = [*decks, *(z for z in feet if starting(z) > whole / 10)]
    marks: list[Mark] = []
    for mark in (*real, *(Mark(z, "") for z in unlisted)):
        if all(abs(mark.z - other.z) >= LOWEST_STOREY for other in marks):
            marks.append(mark)
    marks.sort()
    while marks and not any(min(p.top, marks[0].z + LOWEST_STOREY) - max(p.bottom, marks[0].z) > 0.1 for p in panels):
        marks.pop(0)
    marks = marks or [Mark(feet[0], "")]
    while len(marks) > 1 and not any(panel.top > marks[-1].z - SLAB - 0.5 for panel in panels):
        marks.pop()
    top = _top(marks[-1].z, panels, any(z > marks[-1].z + SLAB for z in roofs))
    return marks if top is None else [*marks, Mark(top, "")]


def _top(foot: float, panels: Sequence[Panel], has_roof: bool) -> float | None:
    """None if what stands on the last level is only parapets and gables."""
    over = [wall for panel in panels if (wall := slice_of(panel, foot, _FAR)) and wall.profile]
    over = [wall for wall in over if not wall.is_partition] or over
    if not over:
        return None
    eaves = np.array([eave(wall.profile) for wall in over if wall.profile])
    weights = [wall.length * wall.thickness for wall in over]
    height = float(np.quantile(eaves, 0.5, weights=weights, method="inverted_cdf"))
    at_ends = (eave(wall.profile, 0.001) for wall in over if wall.profile)
    height = min([height, *(z for z in at_ends if z > height - _BEVEL)])
    has_gables = any(wall.profile and wall.profile.bounds[3] > height + 1 and wall.length > 3 for wall in over)
    is_attic = height >= _LOWEST_ATTIC and (has_roof or has_gables) and any(over[0].sine(one) > 0.5 for one in over)
    return round(foot + height, 3) if height >= LOWEST_STOREY or is_attic else None


def share_out(panels: Sequence[Panel], marks: Sequence[Mark], sketch: Sketch) -> None:
    names: list[str] = []
    for number, (mark, above) in enumerate(pairwise(marks), 1):
        name = mark.name or f"P{number}"
        while name.lower() in names:
            name += f" ({number})"
        names.append(name.lower())
        sketch.levels.append(Level(name, round(above.z - mark.z, 3), []))
    buried = [panel for panel in panels if panel.top < marks[0].z + 0.1]
    under = [wall for panel in panels if (wall := slice_of(panel, -_FAR, marks[0].z))]
    below = tally(under)
    sketch.explain(
        say("Below the lowest storey"), below._replace(walls=-len(buried), openings=-below[1], volume=-below[2])
    )
    sketch.leave_out(say("Walls below the lowest storey, taken as foundations."), [one.wall.label for one in buried])
    short, low, crowning = [], [], 0
    for panel in (panel for panel in panels if panel not in buried):
        is_wall = False
        for index, level in enumerate(sketch.levels):
            if (wall := slice_of(panel, marks[index].z, marks[index + 1].z)) is None or wall.profile is None:
                continue
            _, bottom, _, top = wall.profile.bounds
            if top >= _REACHES * level.height and (
                bottom < SLAB or top - bottom > SLAB or not _goes_on(panel, marks[index + 1])
            ):
                level.walls.append(_on_the_floor(wall, bottom))
                is_wall = True
                short += [wall.label] if eave(wall.profile) < level.height - SLAB and not wall.is_partition else []
            elif bottom < 0.1 and index and not wall.is_partition:
                sketch.levels[index - 1].tops.append(wall)
            elif panel.top - panel.bottom < top - bottom + 0.1:
                level.walls.append(replace(wall, is_partition=True))
                is_wall = True
                low += [] if wall.is_partition else [wall.label]
        if (wall := slice_of(panel, marks[-1].z, _FAR)) and not wall.is_partition:
            sketch.levels[-1].tops.append(wall)
        crowning += not is_wall
    sketch.explain(
        say("Gables and parapets belong to the walls under them"), below._replace(walls=-crowning, openings=0, volume=0)
    )
    sketch.explain(say("Solids are straight panels with openings, one a storey"))
    sketch.warn(say("Walls that stop well short of the floor over them were raised to it. Check them."), short)
    sketch.warn(say("Low walls hold no floor, and only weigh. Check them for overturning."), low)


def _goes_on(panel: Panel, mark: Mark) -> bool:
    return panel.top > mark.z + SLAB


def _on_the_floor(wall: Wall, bottom: float) -> Wall:
    """A wall that hangs over a gap is the masonry over an opening."""
    if bottom >= SLAB and not wall.is_partition:
        gap = Hole(wall.start, wall.end, 0.0, bottom)
        return replace(wall, holes=(gap, *wall.holes), height=wall.height + bottom)
    return wall
