"""The limits on the geometry, materials and details of new masonry, which a simple building must meet too."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from concio.assessment.conformity.ledger import Ledger, Place
from concio.assessment.conformity.plans import Plan
from concio.assessment.statics.walling import Walling, wall_height
from concio.building.details import Details
from concio.building.subject import Subject
from concio.building.walls import Confinement, Reinforcement, SpacedBars, Wall
from concio.codes.concrete import bar_area
from concio.codes.rules.conformity import PierLimits
from concio.codes.units import MM
from concio.mesh.layout import EXACT, TOUCHING, Run
from concio.mesh.members import Panel
from concio.mesh.piers import SMALLEST_OPENING, voids

_NO_LINTEL = ("none", "arch")
_PER_CENT = 100 * MM**2  # of mm2 over m2


class Shape(NamedTuple):
    """Of a pier between its openings, however many makes of wall there are in it."""

    length: float
    opening: float  # the height of the taller one beside it
    slenderness: float


def system_of(wall: Wall) -> str:
    return "reinforced" if wall.reinforcement else "confined" if wall.confinement else "unreinforced"


def pier_shapes(walling: Walling) -> dict[Panel, Shape]:
    shapes, masonries = {}, walling.frame.masonries
    for run, piers in walling.piers.items():
        for left, right in pairwise([None, *voids(run), None]):
            x0, x1 = left.box.x1 if left else run.x0, right.box.x0 if right else run.x1
            opening = max((void.crown - void.box.z0 for void in (left, right) if void), default=0.0)
            for pier in (pier for pier in piers if x0 < pier.box.x < x1 and pier.wall.material in masonries):
                shapes[pier] = Shape(x1 - x0, opening, walling.restraint(pier) * wall_height(pier) / pier.thickness)
    return shapes


def short_piers(ledger: Ledger, subject: Subject, shapes: dict[Panel, Shape], acceleration: float) -> set[Panel]:
    """Those that do not count as resisting the earthquake. Each is held to the row of the table that suits it best."""
    short = set()
    for pier, shape in shapes.items():
        rows = subject.rules.conformity.pier_limits(system_of(pier.wall), subject.building.details.units, acceleration)
        options = [list(_measures(pier, shape, row)) for row in rows]
        usages = [max(ledger.usage(*measure) for measure in measures) for measures in options]
        for key, value, of, limit in options[usages.index(min(usages))]:
            ledger.add(key, value, _place(subject, pier), of, limit)
        if min(usages) > 1:
            short.add(pier)
    return short


def _measures(pier: Panel, shape: Shape, row: PierLimits) -> Iterator[tuple[str, float, float, float | None]]:
    yield "pier_thickness", pier.thickness, 1.0, row.thickness
    yield "pier_slenderness", shape.slenderness, 1.0, row.slenderness
    if shape.opening and row.length:
        yield "pier_shape", shape.length, shape.opening, row.length
    if system_of(pier.wall) == "unreinforced":
        yield "pier_length", shape.length, wall_height(pier), None


def _place(subject: Subject, pier: Panel) -> Place:
    return Place(subject.storeys[pier.storey].name, pier.name, pier)


def secondary_share(ledger: Ledger, plans: Sequence[Plan], short: set[Panel]) -> None:
    for plan in plans:
        secondary = np.array([member in short for member in plan.members])
        lost, kept = plan.resolved(plan.stiffness * secondary), plan.resolved(plan.stiffness * ~secondary)
        for axis in plan.axes:
            ledger.add("secondary_piers", lost[axis], plan.along(axis), kept[axis])


def materials(ledger: Ledger, subject: Subject, systems: set[str], acceleration: float) -> None:
    rules, details = subject.rules.conformity, subject.building.details
    units, joints = details.units, details.mortar_joints
    ledger.add("height", subject.storeys[-1].top)
    ledger.stated("filled_joints", "mortar_joints", joints != "unfilled" if joints else None)
    if units in rules.weak_units:
        ledger.add("units", acceleration, limit=rules.low_acceleration)
    if acceleration > rules.low_acceleration:
        ledger.stated("unit_strength", "fbk", details.fbk)
        ledger.stated("unit_strength_horizontal", "fbk_horizontal", details.fbk_horizontal)
    ledger.stated(
        "reinforced_mortar" if "reinforced" in systems else "mortar", "mortar_strength", details.mortar_strength
    )
    if joints is None:
        ledger.unstated["mortar_joints"] = None
    elif limits := rules.joint_limits(joints, acceleration):
        ledger.add("joints_acceleration", acceleration, limit=limits.acceleration)
        ledger.add("joints_storeys", len(subject.storeys), limit=limits.storeys)
        ledger.add("joints_height", subject.storeys[-1].top, limit=limits.height)
    if "reinforced" in systems:
        ledger.stated("reinforced_units", "units", units in rules.reinforced_units if units else None)
        ledger.stated("reinforced_joints", "mortar_joints", joints != "unfilled" if joints else None)


def statements(ledger: Ledger, details: Details, systems: set[str]) -> None:
    if details.units is None:
        ledger.unstated["units"] = None
    hoops = details.stirrups
    ledger.stated("stirrup_diameter", "stirrups", hoops.diameter if hoops else None)
    spacing = "confining_stirrup_spacing" if "confined" in systems else "stirrup_spacing"
    ledger.stated(spacing, "stirrups", hoops.spacing if hoops else None)
    ledger.stated("connections", "connections", details.connections)
    if systems - {"unreinforced"}:
        ledger.stated("bar_detailing", "bar_detailing", details.bar_detailing)


def layout(ledger: Ledger, plans: Sequence[Plan]) -> None:
    for below, plan in pairwise(plans):
        ledger.add("unsupported_walls", plan.unsupported(below), plan.place)
    for plan in plans:
        walling, subject = plan.walling, plan.frame.subject
        arches = {deck.path for deck in walling.floors if (arch := deck.floor.roof or deck.floor.vault) and arch.thrust}
        ledger.add("thrusting_floors", len(arches), plan.place)
        ledger.add(
            "released_walls", sum(bool(wall.released_from) for wall in subject.storeys[plan.index].walls), plan.place
        )
        if not plan.frame.planar:
            diaphragms = [deck for deck in walling.floors if deck.is_rigid or deck.membrane]
            ledger.add("walls_off_diaphragm", len(walling.beyond(diaphragms)), plan.place)
        for run in walling.runs:
            _walls(ledger, walling, run)
            if not subject.building.details.tied_corners:
                _corners(ledger, walling, run)


def _walls(ledger: Ledger, walling: Walling, run: Run) -> None:
    subject = walling.frame.subject
    least, units = subject.rules.conformity.least_thickness, subject.building.details.units
    for stretch in run.stretches:
        wall, place = stretch.wall, Place(walling.name, stretch.wall.id)
        if not subject.materials[wall.material].is_masonry:
            continue
        ledger.add("wall_thickness", wall.thickness, place, limit=least[units] if units else min(least.values()))
        ledger.add("floor_spacing", stretch.z1 - stretch.z0, Place(walling.name))
        ledger.add(
            "ring_beam", wall.ring_beam.bars * bar_area(wall.ring_beam.diameter) if wall.ring_beam else 0.0, place
        )
        if wall.openings and not wall.reinforcement:
            holes = [hole for hole in wall.openings if hole.width * hole.height >= SMALLEST_OPENING - EXACT]
            ledger.add("missing_lintels", sum(wall.lintel in _NO_LINTEL or hole.rise > 0 for hole in holes), place)
        if wall.confinement:
            ledger.add("confining_spacing", stretch.z1 - stretch.z0, place)
            _confinement(ledger, wall, wall.confinement, place)


def _end_pier(walling: Walling, run: Run, x: float) -> Panel | None:
    reach = walling.tolerance + TOUCHING
    return walling.piers[run][0] if x < run.x0 + reach else walling.piers[run][-1] if x > run.x1 - reach else None


def _corners(ledger: Ledger, walling: Walling, run: Run) -> None:
    for x, other, there in walling.crossings[run]:
        pier, facing = _end_pier(walling, run, x), _end_pier(walling, other, there)
        if not (pier and facing and system_of(pier.wall) == "unreinforced"):
            continue
        if pier.wall.material in walling.frame.masonries and walling.is_outer(pier) and walling.is_outer(facing):
            jambs = [abs(edge - x) for void in voids(run) for edge in void.box[:2]]
            length = min(jambs, default=run.x1 - run.x0) + facing.wall.thickness / 2
            ledger.add("corner_length", length, _place(walling.frame.subject, pier))
            ledger.add("corner_share", length, _place(walling.frame.subject, pier), wall_height(pier))


def _confinement(ledger: Ledger, wall: Wall, posts: Confinement, place: Place) -> None:
    members = [(posts.width, posts.bars * bar_area(posts.diameter))]
    ledger.add("confining_bars", members[0][1], place)
    if beam := wall.ring_beam:
        members.append((beam.height, beam.bars * bar_area(beam.diameter)))
    for side, steel in members:
        ledger.add("confining_side", min(side, wall.thickness), place)
        ledger.add("confining_ratio", _PER_CENT * steel / (side * wall.thickness), place)


def reinforcement(ledger: Ledger, subject: Subject, piers: Iterable[Panel]) -> None:
    for pier in piers:
        if bars := pier.wall.reinforcement:
            _bars(ledger, pier, bars, _place(subject, pier))


def _group(bars: SpacedBars | None) -> tuple[float, float]:
    """The area at each spacing in mm2, and that spacing."""
    return (bars.bars * bar_area(bars.diameter), bars.spacing) if bars else (0.0, math.inf)


def _bars(ledger: Ledger, pier: Panel, bars: Reinforcement, place: Place) -> None:
    (bed, courses), (upright, spacing), thickness = _group(bars.horizontal), _group(bars.vertical), pier.wall.thickness
    ends = bars.ends.bars * bar_area(bars.ends.diameter) if bars.ends else 0.0
    ledger.add("bar_diameter", min(one.diameter for one in (bars.vertical, bars.horizontal, bars.ends) if one), place)
    if bars.horizontal:
        ledger.add("bed_bar_spacing", courses, place)
    for bound in ("least", "most"):
        ledger.add(f"{bound}_bed_bars", _PER_CENT * bed / courses / thickness, place)
        ledger.add(f"{bound}_upright_bars", _PER_CENT * (upright / spacing + 2 * ends / pier.depth) / thickness, place)
    ledger.add("end_bars", ends, place)
    # Spaced bars that are lighter than those of the ends leave the whole pier between main bars.
    is_main = upright > 0 and ledger.usage("end_bars", upright) <= 1
    ledger.add("upright_bar_spacing", min(spacing, pier.depth) if is_main else pier.depth, place)
