"""Slabs and roofs, given to the storeys that they cover."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from concio.formats.cad.ifc.materials import label, make_of
from concio.formats.cad.ifc.solids import Shapes, Solid, parts
from concio.formats.cad.ifc.storeys import Mark
from concio.formats.cad.sketch import Sketch, Slab
from concio.messages import say

_FINISH = 0.06  # m: a thinner flat slab is a flooring
_FLAT, _STEEP = 0.09, 3.8  # rise a metre
_NEAR = 1.0  # m from a storey's top


class Placed(NamedTuple):
    slab: Slab
    bottom: float
    top: float
    label: str


def slabs_of(model: Any, shapes: Shapes, unread: list[str]) -> list[Placed]:
    found = []
    for element in (*model.by_type("IfcSlab"), *model.by_type("IfcRoof")):
        solid = shapes.solid(element)
        if solid is None or not solid.footprint.area:
            unread += [] if parts(element) else [label(element)]
        elif not any(part.is_a("IfcSlab") for part in parts(element)):
            make, slopes = make_of(element, shapes.scale), _slopes(solid)
            depth = make.thickness - make.lining if make.thickness else solid.top - solid.bottom
            if slopes and not make.thickness:
                depth = solid.volume / sum(area * (1 + abs(fall) ** 2) ** 0.5 for fall, area in slopes)
            slab = Slab(solid.footprint, max(depth, 0.01), make.kind, slopes)
            found.append(Placed(slab, solid.bottom, solid.top, label(element)))
    bearing = [one for one in found if one.slab.slopes or one.top - one.bottom >= _FINISH]
    return bearing or found


def _slopes(solid: Solid) -> tuple[tuple[complex, float], ...]:
    """None for a flat slab. Both of its faces are counted, by half, since a mesh may be inside out."""
    normals = solid.normals[abs(solid.normals[:, 2]) > 1e-6]
    falls, areas = (normals[:, 0] + 1j * normals[:, 1]) / normals[:, 2], abs(normals[:, 2]) / 2
    sloping = (abs(falls) > _FLAT) & (abs(falls) < _STEEP)
    if areas[sloping].sum() < 0.4 * areas.sum():
        return ()
    return tuple(zip(falls[sloping].tolist(), areas[sloping].tolist(), strict=True))


def large_tops(slabs: Sequence[Placed], plan_area: float) -> list[float]:
    """The heights at which flat slabs cover much of the plan, with the best covered first."""
    flat = [one for one in slabs if not one.slab.slopes]
    areas = {one.top: sum(k.slab.outline.area for k in flat if abs(k.top - one.top) < 0.05) for one in flat}
    return [round(z, 3) for z in sorted(areas, key=lambda z: -areas[z]) if areas[z] > 0.3 * plan_area]


def share_slabs(slabs: Sequence[Placed], marks: Sequence[Mark], sketch: Sketch) -> None:
    tops, grounded, between = np.array([mark.z for mark in marks[1:]]), [], []
    for slab, bottom, top, name in slabs:
        away = np.maximum(bottom - tops, tops - top)
        under = np.flatnonzero(tops < (bottom + top) / 2 + _NEAR / 2)  # the eaves may hang below the walls' top
        if slab.slopes and under.size:
            sketch.levels[under[-1]].slabs.append(slab)
        elif not slab.slopes and (away.min() <= _NEAR or bottom > tops[-1]):
            sketch.levels[away.argmin()].slabs.append(slab)
        elif top < marks[0].z + _NEAR:
            grounded.append(name)
        else:
            between.append(name)
    sketch.leave_out(say("Slabs on the ground."), grounded)
    sketch.warn(say("Slabs and landings between the storeys' levels are left out. Add their weight."), between)
