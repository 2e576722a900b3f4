"""A wall on a plinth, or the pieces under and over a window, are one panel."""

from collections.abc import Sequence
from dataclasses import replace

import shapely

from concio.formats.cad.crowns import carried_along, stands_on
from concio.formats.cad.ifc.elevations import LOWEST_STOREY, SLAB
from concio.formats.cad.ifc.walls import Panel
from concio.formats.cad.lines import groups, neighbours, swollen

_JOINT = 0.03  # m


def unstacked(panels: Sequence[Panel], levels: Sequence[float]) -> list[Panel]:
    """Panels that meet at one of the `levels` belong to two storeys, and stay apart."""

    def is_course(lower: Panel, upper: Panel) -> bool:
        if abs(upper.bottom - lower.top) > _JOINT or any(abs(lower.top - z) < SLAB for z in levels):
            return False
        is_plinth = lower.top - lower.bottom < LOWEST_STOREY
        is_band = upper.top - upper.bottom < LOWEST_STOREY and upper.wall.thickness > lower.wall.thickness - _JOINT
        is_light = lower.wall.is_partition or upper.wall.is_partition
        return (is_plinth or is_band) and not is_light and stands_on(upper.wall, lower.wall)

    near = neighbours([panel.wall.body for panel in panels], 0.0)
    links = [[k for k in others if is_course(panel, panels[k])] for panel, others in zip(panels, near, strict=True)]
    return [_one([panels[k] for k in group]) if group[1:] else panels[group[0]] for group in groups(links)]


def _one(panels: list[Panel]) -> Panel:
    """It is of the largest one's material, and as thin as the thinnest."""
    main = max(panels, key=lambda panel: panel.volume).wall
    ends = [end for panel in panels for end in main.shadow(panel.wall)]
    thinnest = min((panel.wall for panel in panels), key=lambda wall: wall.thickness - wall.lining)
    wall = replace(main.between(min(ends), max(ends)), thickness=thinnest.thickness, lining=thinnest.lining)
    whole = shapely.union_all([swollen(carried_along(one.elevation, one.wall, wall), _JOINT) for one in panels])
    cuts = tuple(carried_along(cut, one.wall, wall) for one in panels for cut in one.cuts)
    return Panel(wall, swollen(whole, -_JOINT), cuts)
