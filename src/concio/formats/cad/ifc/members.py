"""Columns and beams that stand clear of the walls."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import shapely

from concio.formats.cad.ifc.elevations import SLAB
from concio.formats.cad.ifc.materials import label, make_of
from concio.formats.cad.ifc.solids import Shapes, Solid
from concio.formats.cad.ifc.storeys import Mark
from concio.formats.cad.lines import PARALLEL, long_axis, neighbours, swollen
from concio.formats.cad.sketch import Member, Sketch, Tally, Wall
from concio.messages import say

_KINDS = ("concrete", "steel", "timber")
_LEAST_SIDE, _JOISTS_APART, _LEAST_CONCRETE = 0.03, 1.3, 0.12  # m
_BELOW_THE_TOP = 0.9  # m: a beam that is lower holds no floor


def add_members(model: Any, shapes: Shapes, marks: Sequence[Mark], sketch: Sketch, unread: list[str]) -> None:
    walled = [
        shapely.union_all(
            [swollen(wall.body, 0.05) for wall in level.walls if wall.thickness > 0.14 and not wall.is_partition]
        )
        for level in sketch.levels
    ]
    embedded, elsewhere, unknown, pillars = [], [], [], []
    for element in (*model.by_type("IfcColumn"), *model.by_type("IfcBeam")):
        solid = shapes.solid(element)
        if solid is None or not solid.footprint.area:
            unread.append(label(element))
            continue
        make, is_column = make_of(element, shapes.scale), element.is_a("IfcColumn")
        member = _member(solid, label(element), make.kind, is_column)
        storeys = _storeys(solid, member, marks, is_column)
        elsewhere += [] if storeys else [member.label]
        for index in storeys:
            level = sketch.levels[index]
            if solid.footprint.intersection(walled[index]).area > 0.7 * solid.footprint.area:
                embedded.append(member.label)
            elif is_column and make.kind == "masonry":
                width = solid.footprint.area / member.length
                pillars.append(Wall(member.start, member.end, width, level.height, (), member.label, make.name))
                level.walls.append(pillars[-1])
            else:
                (level.columns if is_column else level.beams).append(member)
                unknown += [] if make.kind in _KINDS else [member.label]
    sketch.explain(say("Masonry pillars are short walls"), Tally(len(pillars), 0, sum(one.volume for one in pillars)))
    joists = []
    for level in sketch.levels:
        close = _joists(level.beams)
        level.beams = [beam for beam in level.beams if beam not in close]
        joists += [beam.label for beam in close]
    sketch.leave_out(say("Columns and beams inside walls: they may be lintels, ring beams or confinement."), embedded)
    sketch.leave_out(say("Columns and beams that slope, or do not reach a storey's top."), elsewhere)
    sketch.leave_out(say("Joists, which are part of their floor."), joists)
    sketch.warn(say("Members of unknown material are written as concrete, or timber if slender. Check them."), unknown)


def _member(solid: Solid, name: str, kind: str | None, is_column: bool) -> Member:
    line, width = long_axis(solid.footprint)
    height = solid.top - solid.bottom
    depth, length = (line.length, height) if is_column else (height, line.length)
    area = min(solid.volume / max(length, _LEAST_SIDE), depth * width)
    if kind not in _KINDS:
        kind = "concrete" if min(depth, width) >= _LEAST_CONCRETE else "timber"
    member = Member(line.start, line.end, name, kind, max(depth, _LEAST_SIDE), max(width, _LEAST_SIDE), area)
    if is_column and kind != "steel":  # a round one becomes a square of its area
        shrink = (solid.footprint.area / (depth * width)) ** 0.5
        return replace(member, depth=max(depth * shrink, _LEAST_SIDE), width=max(width * shrink, _LEAST_SIDE))
    return member


def _storeys(solid: Solid, member: Member, marks: Sequence[Mark], is_column: bool) -> list[int]:
    spans = list(enumerate(pairwise(marks)))
    if is_column:
        return [k for k, (foot, top) in spans if solid.bottom < foot.z + SLAB and solid.top > top.z - _BELOW_THE_TOP]
    if solid.elevation(member).area < 0.75 * member.length * member.depth:
        return []
    near = [k for k, (_, top) in spans if top.z - _BELOW_THE_TOP < solid.top and solid.bottom < top.z + 0.3]
    return sorted(near, key=lambda k: abs(marks[k + 1].z - solid.top))[:1]


def _joists(beams: Sequence[Member]) -> list[Member]:
    def is_beside(one: Member, other: Member) -> bool:
        return one.sine(other) < PARALLEL and one.overlap(other) > one.length / 2 and one.offset(other) > 0.3

    near = neighbours([beam.axis for beam in beams], _JOISTS_APART)
    return [beam for beam, others in zip(beams, near, strict=True) if any(is_beside(beam, beams[k]) for k in others)]
