"""The steps from an IFC to a sketch."""

import math
from collections.abc import Sequence
from typing import Any

import ifcopenshell.util.element
import numpy as np
import shapely

from concio.formats.cad.ifc.materials import label, make_of
from concio.formats.cad.ifc.members import add_members
from concio.formats.cad.ifc.opening import open_model
from concio.formats.cad.ifc.site import read_site
from concio.formats.cad.ifc.slabs import large_tops, share_slabs, slabs_of
from concio.formats.cad.ifc.solids import Shapes, parts
from concio.formats.cad.ifc.stacking import unstacked
from concio.formats.cad.ifc.storeys import Mark, share_out, storey_marks
from concio.formats.cad.ifc.walls import Panel, cut_by, panels_of_axis, panels_of_solid
from concio.formats.cad.lines import groups, neighbours
from concio.formats.cad.names import clean
from concio.formats.cad.reading import damaged
from concio.formats.cad.sketch import METRES, Sketch, Tally, origin_near
from concio.messages import InputError, refuse, say

_LARGEST, _HIGHEST = 1000.0, 200.0  # m
_APART = 1.0  # m between two buildings


def read_model(content: bytes, file: str) -> Sketch:
    model, dangling = open_model(content, file)
    try:
        sketch = _sketch(model, file)
    except InputError:
        raise
    except Exception:  # ifcopenshell meets a breach of the schema with errors of every kind
        raise damaged(file) from None
    if dangling:
        sketch.warnings.append(say("The file names {count} entities that it does not hold.", count=dangling))
    return sketch


def _sketch(model: Any, file: str) -> Sketch:
    shapes = Shapes(model)
    units = next((name for name, size in METRES.items() if math.isclose(size, shapes.scale)), f"{shapes.scale:g} m")
    sketch, unread = Sketch("ifc", units), list[str]()
    walls = [wall for wall in model.by_type("IfcWall") if not any(part.is_a("IfcWall") for part in parts(wall))]
    if first := next(filter(None, map(shapes.solid, walls)), None):
        sketch.origin = shapes.origin = origin_near(complex(first.plan.mean()))
    stated = _stated_marks(model, shapes)
    panels = _panels(model, walls, shapes, [mark.z for mark in stated], sketch, unread)
    if not panels:
        remedy = say("Export the walls as IfcWall, with their geometry.")
        raise refuse(say("The model has no walls that can be read."), remedy, file=file)
    outline = shapely.MultiPolygon([panel.wall.body for panel in panels]).convex_hull
    height = max(panel.top for panel in panels) - min(panel.bottom for panel in panels)
    if outline.length > 4 * _LARGEST or height > _HIGHEST:
        raise _no_building(height, file)
    slabs = slabs_of(model, shapes, unread)
    decks = large_tops(slabs, outline.area)
    panels = unstacked(panels, [*decks, *(mark.z for mark in stated)])
    marks = storey_marks(stated, panels, decks, [slab.top for slab in slabs])
    if len(marks) < 2:
        raise _no_building(height, file)
    share_out(panels, marks, sketch)
    share_slabs(slabs, marks, sketch)
    add_members(model, shapes, marks, sketch, unread)
    read_site(model, sketch)
    sketch.assumed.append(
        say("The lowest storey starts at {z:.2f} m in the model. No soil holds its walls.", z=marks[0].z)
    )
    _note_the_rest(model, panels, sketch, unread)
    return sketch


def _no_building(height: float, file: str) -> InputError:
    what = say("Its walls, {height:.2f} m high in all, do not have the size of a building.", height=height)
    return refuse(what, say("Check the model's units, and export only the building."), file=file)


def _stated_marks(model: Any, shapes: Shapes) -> list[Mark]:
    """By their placements, which the elements' follow; by their elevations if all are placed alike."""
    storeys = model.by_type("IfcBuildingStorey")
    heights = [float(shapes.placement(storey)[2, 3]) for storey in storeys]
    if len(set(heights)) == 1:
        heights = [z + (one.Elevation or 0) * shapes.scale for z, one in zip(heights, storeys, strict=True)]
    return sorted(Mark(round(z, 4), clean(storey.Name)) for z, storey in zip(heights, storeys, strict=True))


def _panels(
    model: Any, walls: Sequence[Any], shapes: Shapes, heights: Sequence[float], sketch: Sketch, unread: list[str]
) -> list[Panel]:
    panels: list[Panel] = []
    volume, read, openings = 0.0, 0, 0
    recesses, bent, cavities, thinner, lined = [], [], [], [], []
    for element in walls:
        solid, make = shapes.solid(element), make_of(element, shapes.scale)
        found = panels_of_solid(element, solid, make, shapes) if solid else []
        found = found or list(panels_of_axis(element, make, shapes, heights))
        openings += len(element.HasOpenings)
        if not found:
            unread.append(label(element))
            continue
        whole = ifcopenshell.util.element.get_aggregate(element)
        for relation in (*element.HasOpenings, *getattr(whole, "HasOpenings", ())):
            if not (void := shapes.solid(relation.RelatedOpeningElement)):
                unread.append(label(relation.RelatedOpeningElement))
                continue
            cut = [cut_by(panel, void, must_cross=True) for panel in found]
            found = [new or old for new, old in zip(cut, found, strict=True)]
            recesses += [label(element)] if not any(cut) and relation in element.HasOpenings else []
        prisms = sum(panel.volume for panel in found)
        own = solid.volume if solid and solid.is_closed and prisms / 3 < solid.volume < 1.5 * prisms else prisms
        volume += own - sum(panel.cut_volume for panel in found)
        thinner += [label(element)] if own < 0.85 * prisms and not found[0].wall.is_partition else []
        bent += [label(element)] if found[1:] else []
        cavities += [label(element)] if make.leaves > 1 else []
        lined += [label(element)] if make.light_share is None and not found[0].wall.is_partition else []
        panels += found
        read += 1
    sketch.source = Tally(len(walls), openings, volume)
    sketch.explain(say("Walls whose geometry cannot be read"), Tally(read - len(walls), 0, 0.0))
    sketch.warn(
        say("Niches and recesses that do not reach a wall's middle are left out. Add any that matter."), recesses
    )
    sketch.warn(
        say("Walls of two leaves with a gap between are written as one, which overrates them. Check them."), cavities
    )
    sketch.warn(say("Walls that are hollow or thinner in places are written as solid. Check them."), thinner)
    sketch.warn(say("Insulation or linings of no stated thickness count as masonry. Subtract them."), lined)
    if bent:
        sketch.assumed.append(say("Curved walls are straight chords."))
    return _with_loose_fittings(model, panels, shapes)


def _with_loose_fittings(model: Any, panels: list[Panel], shapes: Shapes) -> list[Panel]:
    """Some exporters put a door or a window in a wall without cutting it."""
    tree = shapely.STRtree([panel.wall.body for panel in panels])
    for element in (*model.by_type("IfcDoor"), *model.by_type("IfcWindow")):
        if not element.FillsVoids and (solid := shapes.solid(element)):
            corners = shapely.multipoints(np.unique(solid.corners[..., :2].reshape(-1, 2), axis=0))
            for k in tree.query(shapely.convex_hull(corners), "intersects"):
                panels[k] = cut_by(panels[k], solid, must_cross=False) or panels[k]
    return panels


def _note_the_rest(model: Any, panels: Sequence[Panel], sketch: Sketch, unread: list[str]) -> None:
    def labels(*kinds: str) -> list[str]:
        return [label(element) for kind in kinds for element in model.by_type(kind)]

    sketch.warn(say("Elements whose geometry cannot be read are left out."), unread)
    sketch.warn(say("Curtain walls are left out. Add their weight."), labels("IfcCurtainWall"))
    sketch.warn(
        say("Stud, glass and other light walls are not masonry, and only weigh."),
        [panel.wall.label for panel in panels if panel.wall.is_partition],
    )
    sketch.leave_out(
        say("Footings, stairs, rafters, railings and elements of no stated kind."),
        labels("IfcFooting", "IfcStair", "IfcMember", "IfcRailing", "IfcBuildingElementProxy"),
    )
    blocks = [one for one in groups(neighbours([panel.wall.body for panel in panels], _APART)) if len(one) >= 4]
    hulls = [shapely.MultiPolygon([panels[k].wall.body for k in block]).convex_hull for block in blocks]
    if len(groups(neighbours(hulls, 0.0))) > 1:
        sketch.warnings.append(say("The model holds separate buildings. Assess each in a file of its own."))
