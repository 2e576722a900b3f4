"""A wall's solid as straight panels, each with its elevation."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import ifcopenshell.util.element
import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from concio.formats.cad.ifc.materials import Make, label
from concio.formats.cad.ifc.solids import Shapes, Solid
from concio.formats.cad.joining import joined_walls
from concio.formats.cad.lines import Line, long_axis, points_of, polygons, swollen, xy
from concio.formats.cad.pairing import faces_of, paired
from concio.formats.cad.sketch import Wall

_THICKEST = 4.0  # m
_CAVITY = 0.2  # m: leaves this close are one wall
_STRAIGHT = 0.85  # of the width of its rectangle: the least usual thickness of a straight wall
_STATIONS = 15


@dataclass(frozen=True, eq=False)
class Panel:
    wall: Wall
    elevation: BaseGeometry  # along the wall, and up from the model's zero
    cuts: tuple[BaseGeometry, ...] = ()  # the openings that the model states, in the same axes

    @property
    def bottom(self) -> float:
        return float(self.elevation.bounds[1])

    @property
    def top(self) -> float:
        return float(self.elevation.bounds[3])

    @property
    def volume(self) -> float:
        return float(self.elevation.area * self.wall.thickness)

    @property
    def cut_volume(self) -> float:
        return float(self.elevation.intersection(shapely.union_all(self.cuts)).area * self.wall.thickness)


def panels_of_solid(element: Any, solid: Solid, make: Make, shapes: Shapes) -> list[Panel]:
    footprint = swollen(swollen(solid.footprint, _CAVITY / 2), -_CAVITY / 2)
    if footprint.is_empty:
        return []
    axis = shapes.axis(element)
    straight = _straight(footprint, axis[-1] - axis[0] if len(axis) == 2 else 0j)
    strips = [straight] if straight else _bent(footprint)
    panels = []
    for strip in strips:
        elevation = solid.elevation(strip, np.inf if straight else strip.thickness + 0.1)
        elevation = elevation.intersection(shapely.box(0, solid.bottom, strip.length, solid.top))
        if elevation.area > 0:
            panels.append(Panel(_made(strip, element, make), shapely.MultiPolygon(polygons(elevation))))
    return panels


def _straight(footprint: BaseGeometry, direction: complex) -> Wall | None:
    """The solid places the wall, since an axis may lie on either face. A mitred end counts to its middle."""
    line = long_axis(footprint)[0]
    if direction and abs(direction) > 0.01:
        line = Line(line.middle, line.middle + direction)
    low, high, right, left = line.bounds(footprint)
    across = [(line.at(x, right - 1), line.at(x, left + 1)) for x in np.linspace(low, high, _STATIONS + 2)[1:-1]]
    cuts = [footprint.intersection(Line(*ends).axis) for ends in across]
    cuts = sorted((cut for cut in cuts if cut.length), key=lambda cut: cut.length)
    if not cuts:
        return None
    usual = cuts[len(cuts) // 2]
    is_stub = high - low < 3 * (left - right) and footprint.area > 0.45 * (high - low) * (left - right)
    if usual.length > _THICKEST or (usual.length < _STRAIGHT * (left - right) and not (is_stub and direction)):
        return None
    middle = sum(line.bounds(usual)[2:]) / 2
    inside = footprint.intersection(Line(line.at(low, middle), line.at(high, middle)).band(0.002))
    low, high, _, _ = (low, high, 0, 0) if inside.is_empty else line.bounds(inside)
    return Wall(line.at(low, middle), line.at(high, middle), float(usual.length))


def _bent(footprint: BaseGeometry) -> list[Wall]:
    """A curve, a corner, a ring or a wall with pilasters: its faces are paired as in a drawing."""
    rings = shapely.get_rings(polygons(footprint.simplify(0.005)))
    return joined_walls(paired(faces_of((points_of(ring).tolist(), "") for ring in rings), _THICKEST / 2)[0])


def panels_of_axis(element: Any, make: Make, shapes: Shapes, heights: Sequence[float]) -> Iterator[Panel]:
    """With no body, the layers give the thickness, and the quantities or the next storey the height."""
    sets = ifcopenshell.util.element.get_psets(element, qtos_only=True).values()
    stated = {key: value * shapes.scale for one in sets for key, value in one.items() if isinstance(value, float)}
    foot, thickness = float(shapes.placement(element)[2, 3]), make.thickness or stated.get("Width", 0.0)
    top = foot + stated["Height"] if stated.get("Height") else next((z for z in heights if z > foot + 1), foot)
    for start, end in pairwise(shapes.axis(element) if thickness and top > foot else ()):
        if (line := Line(start, end)).length:
            strip = Wall(line.at(0, make.offset), line.at(line.length, make.offset), thickness)
            yield Panel(_made(strip, element, make), shapely.box(0, foot, line.length, top))


def _made(strip: Wall, element: Any, make: Make) -> Wall:
    is_light = make.kind in ("stud", "lining", "glass")
    return replace(
        strip,
        label=label(element),
        material=make.name,
        kind="stud" if make.kind in ("stud", "lining") else make.kind,
        lining=min(make.lining or (make.light_share or 0.0) * strip.thickness, strip.thickness),
        is_partition=is_light,
    )


def cut_by(panel: Panel, opening: Solid, must_cross: bool) -> Panel | None:
    """With the rectangle of an opening that reaches the wall's middle, or of a door or window that lies in it."""
    wall = panel.wall
    plan = shapely.MultiPoint([xy(point) for point in np.unique(opening.plan).tolist()]).convex_hull
    inside = plan.intersection(wall.band(0.002 if must_cross else wall.thickness))
    if inside.is_empty:
        return None
    low, high, _, _ = wall.bounds(inside)
    cut = shapely.box(low, opening.bottom, high, opening.top)
    if high - low < (0.05 if must_cross else 0.3) or cut.intersection(panel.elevation.envelope).area < 0.01 * cut.area:
        return None
    if cut.intersection(panel.elevation).area < 0.5 * cut.area:  # the solid has it, in its true shape
        return panel
    return replace(panel, cuts=(*panel.cuts, cut))
