"""The steps from a DXF to a sketch of one storey."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from concio.formats.cad.dxf.drawing import Drawing, Stroke, read_drawing
from concio.formats.cad.dxf.layers import Roles, roles_of, sorted_strokes
from concio.formats.cad.dxf.openings import HEAD, SILL, WIDEST_GAP, Symbols, bridged, pierced
from concio.formats.cad.dxf.units import in_metres, likeliest
from concio.formats.cad.dxf.walls import AXIS_THICKNESS, Traced, stray_jambs, traced
from concio.formats.cad.joining import merged, with_holes
from concio.formats.cad.lines import groups, long_axis, neighbours, xy
from concio.formats.cad.settling import PARTITION, is_load
from concio.formats.cad.sketch import Level, Options, Sketch, Wall, place, some
from concio.messages import InputError, Message, refuse, say

_MOST_SEGMENTS, _MOST_IN_SYMBOLS = 20_000, 100_000
_MOST_NEIGHBOURS = 1_000_000  # pairs of the walls' segments in the same square metre
_HEIGHT, _SPANDREL = 3.0, 0.3  # m
_APART = 1.0  # m between two plans
_SMALLEST, _LARGEST = 1.5, 300.0  # m


def read_plan(content: bytes, file: str, options: Options) -> Sketch:
    drawing = read_drawing(content, file)
    if not drawing.strokes and drawing.objects:
        remedy = say("Export a plan view in 2D, or the model as IFC.")
        raise refuse(say("The drawing has no lines, only {kinds}.", kinds=some(drawing.objects)), remedy, file=file)
    if not drawing.strokes:
        remedy = say("Put the plan in model space, bind its external references, and save it again.")
        raise refuse(say("The drawing has no lines."), remedy, file=file)
    likely, roles = likeliest(drawing), roles_of(drawing, options)
    sketch = Sketch("dxf", options.units or likely[0], is_typical=True)
    everything, sketch.origin = in_metres(drawing, sketch.units)
    strokes = sorted_strokes(everything, roles, options)
    if not _has_size(strokes["walls"]):
        raise _no_walls(drawing, sketch, likely, file)
    if _is_too_dense(strokes):
        what = say("The layers of walls and openings hold too many lines, in all or in one place.")
        raise refuse(what, say("Check --units, name only their layers, or save the plan alone."), file=file)
    found = traced(strokes["walls"], options, roles.are_named)
    if not found.walls:
        raise _no_walls(drawing, sketch, likely, file)

    height = options.height or _HEIGHT
    symbols, head = Symbols(strokes, found.glazing), min(HEAD, max(height - _SPANDREL, height / 2))
    walls = bridged([replace(wall, height=height) for wall in found.walls], symbols, head)
    partition = PARTITION if options.partition is None else options.partition
    walls = [one for thin in (False, True) for one in merged([w for w in walls if is_load(w, partition) == thin])]
    walls, strays = pierced(walls, symbols, head)
    walls = _one_plan([with_holes(wall, wall.holes) for wall in walls], roles.are_named, sketch)
    outline = shapely.MultiPolygon([wall.body for wall in walls]).convex_hull
    axis, width = long_axis(outline)
    if not _SMALLEST <= axis.length <= _LARGEST:
        raise _no_walls(drawing, sketch, likely, file)

    sketch.levels = [Level("P1", height, walls)]
    sketch.source = sketch.result
    if not roles.are_named:
        roles = replace(roles, walls=[name for name in roles.walls if any(w.label == name for w in found.walls)])
    sketch.layers = [(name, roles.of(name), count) for name, count in drawing.layers.items()]
    size = say(
        "With the unit '{units}', the plan measures {a:.1f} by {b:.1f} m.", units=sketch.units, a=axis.length, b=width
    )
    _note_units(sketch, drawing, likely, size, options)
    _note_layers(sketch, drawing, roles)
    _note_walls(sketch, found, strokes["walls"], options, head)
    near = [place(point) for point in strays if outline.distance(shapely.Point(xy(point))) < _APART]
    sketch.warn(say("Door or window symbols lie on no wall. Check for missing openings there."), near)
    return sketch


def _has_size(strokes: Sequence[Stroke]) -> bool:
    points = [xy(point) for stroke in strokes for point in stroke.points.tolist()]
    return bool(points) and shapely.MultiPoint(points).envelope.length > 2 * _SMALLEST


def _is_too_dense(strokes: dict[str, list[Stroke]]) -> bool:
    counts = {role: sum(len(stroke.points) - 1 for stroke in found) for role, found in strokes.items()}
    if counts.pop("walls") > _MOST_SEGMENTS or sum(counts.values()) > _MOST_IN_SYMBOLS:
        return True
    cells = np.concatenate([(stroke.points[1:] + stroke.points[:-1]) / 2 for stroke in strokes["walls"]]).round()
    return bool((np.unique(cells, return_counts=True)[1] ** 2).sum() > _MOST_NEIGHBOURS)


def _no_walls(drawing: Drawing, sketch: Sketch, likely: list[str], file: str) -> InputError:
    what = say("No building's walls were found, reading the drawing in {units}.", units=sketch.units)
    if sketch.units not in likely:
        return refuse(what, say("It looks drawn in {units}: try --units {units}.", units=likely[0]), file=file)
    remedy = say("Give --units, or name the walls' layers with --walls. It has: {names}.", names=some(drawing.layers))
    return refuse(what, remedy, file=file)


def _one_plan(walls: list[Wall], are_named: bool, sketch: Sketch) -> list[Wall]:
    """The group with the most walls and openings. Among unnamed layers, what touches no wall may be furniture."""
    near = neighbours([wall.body for wall in walls], _APART if are_named else 0.15)
    plans = [[walls[k] for k in group] for group in groups(near)]
    main = max(plans, key=lambda plan: (sum(1 + len(w.holes) for w in plan), -min(w.middle.real for w in plan)))
    outline = shapely.MultiPolygon([wall.body for wall in main]).convex_hull
    kept, others, strays = list(main), [], []
    for plan in (plan for plan in plans if plan is not main):
        shape = shapely.MultiPolygon([wall.body for wall in plan]).convex_hull
        if are_named and outline.contains(shape.centroid) and shape.area < outline.area:
            kept += plan
        elif len(plan) >= 4 and shape.area > 6:
            others.append(place(complex(*shape.centroid.coords[0])))
        else:
            strays += [place(wall.middle) for wall in plan]
    what = say(
        "The drawing holds several plans. Only the one round {point} was imported: save each in a file of its own. "
        "The others are left out.",
        point=place(complex(*outline.centroid.coords[0])),
    )
    sketch.warn(what, others)
    sketch.leave_out(say("Walls or pillars that stand apart from the plan."), strays)
    return kept


def _note_units(sketch: Sketch, drawing: Drawing, likely: list[str], size: Message, options: Options) -> None:
    sketch.assumed.append(size)
    if options.units:
        if options.units not in likely:
            sketch.warnings.append(say("{size} It looks drawn in {units} instead.", size=size, units=likely[0]))
    elif drawing.units and drawing.units != sketch.units:
        what = say(
            "The header says {units}, which does not fit the drawing. {size} If that is wrong, give --units.",
            units=drawing.units,
            size=size,
        )
        sketch.warnings.append(what)
    elif not drawing.units or likely[1:]:
        sketch.warnings.append(say("The unit is not certain. {size} If that is wrong, give --units.", size=size))


def _note_layers(sketch: Sketch, drawing: Drawing, roles: Roles) -> None:
    if not roles.are_named:
        what = say(
            "No layer is named as walls, so furniture may have been taken for some. Check each, or give --walls."
        )
        sketch.warn(what, roles.walls)
    sketch.warn(say("External references are not in the file. Bind them if they hold walls."), drawing.references)
    sketch.warn(say("Solids, regions and objects are not read. Explode any that are walls."), drawing.objects)
    sketch.warn(say("Damaged lines or curves on these layers are left out."), drawing.broken)
    unread = [name for name in drawing.layers if not roles.of(name)]
    sketch.leave_out(say("Layers that are frozen, off, or not those of walls, doors or windows."), unread)


def _note_walls(sketch: Sketch, found: Traced, strokes: Sequence[Stroke], options: Options, head: float) -> None:
    sketch.assumed.append(say("The plan is the only storey. Add the others, with 'like' if they are the same."))
    if options.height is None:
        sketch.assumed.append(say("The storey is {height} m high: give --height.", height=_HEIGHT))
    sketch.assumed.append(
        say(
            "Openings reach {head} m, and windows start at {sill} m. A gap of up to {gap} m with no symbol is a door.",
            head=head,
            sill=min(SILL, head / 2),
            gap=WIDEST_GAP,
        )
    )
    walls = sketch.levels[0].walls
    if any(wall.is_guessed and not wall.is_partition for wall in walls):
        what = say("Walls drawn as axes are {thickness} m thick: give --thickness.", thickness=AXIS_THICKNESS)
        sketch.assumed.append(what)
        sketch.warnings.append(what)
    if options.thickness and not found.axis_layers:
        sketch.warnings.append(say("No wall is drawn as an axis, so --thickness was not used."))
    if any(stroke.is_curved for stroke in strokes):
        sketch.assumed.append(say("Curved walls are straight chords."))
    if not any(wall.holes for wall in walls):
        sketch.warnings.append(say("No door or window was found. Blind walls overrate the building: add its openings."))
    what = say("Lines cross these walls as jambs would, but no opening was found. Check for missing windows there.")
    sketch.warn(what, [place(face.middle) for face in stray_jambs(found.faces, walls)])
    what = say("Lines on the walls' layers have no second face. Check for missing walls there.")
    sketch.warn(what, [place(face.middle) for face in found.unpaired])
