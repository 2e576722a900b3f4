"""What the prescriptions measure in one storey. The ledger keeps only what the edition has a limit for."""

from itertools import pairwise

import numpy as np

from concio.assessment.coefficients.out_of_plane import held_piers
from concio.assessment.conformity.ledger import Ledger, Place
from concio.assessment.conformity.plans import Plan
from concio.assessment.statics.walling import Walling, wall_height
from concio.building.subject import Subject
from concio.building.walls import Wall
from concio.codes.rules.coefficients import Level, PrescriptionRules
from concio.mesh.layout import Run
from concio.mesh.piers import voids

_CEMENT_MORTAR = 5.0  # MPa: none is weaker
_RUBBLE = ("rubble", "rough_cut_stone", "split_stone", "irregular_soft_stone")
_UNITS_OF_ROW = {
    "solid_brick_lime": "solid",
    "semisolid_brick_cement": "semisolid",
    "squared_stone": "squared_stone",
    "regular_soft_stone": "squared_stone",
}


def floors(ledger: Ledger, plan: Plan) -> None:
    described = list({deck.path: deck.floor for deck in plan.walling.floors}.values())
    ledger.add("thrusting_roofs", sum(bool(one.roof and one.roof.thrust) for one in described), plan.place)
    other = [bool(one.vault) or str(one.diaphragm).startswith("timber") for one in described]
    ledger.add("other_floors", sum(other), plan.place)
    for floor in described:
        if not floor.category.endswith("stairs") and not floor.category.startswith("snow"):
            ledger.add("imposed_load", floor.imposed, plan.place)


def walls(ledger: Ledger, plan: Plan, rules: PrescriptionRules, level: Level) -> None:
    walling, masonries = plan.walling, plan.frame.masonries
    runs = [run for run in walling.runs if any(one.wall.material in masonries for one in run.stretches)]
    bare = {run: [s for s in run.stretches if s.wall.material in masonries and not s.wall.ring_beam] for run in runs}
    ledger.add("missing_ring_beam", sum(map(bool, bare.values())), plan.place)
    if "untied_walls" in ledger.limits:
        held = held_piers(walling)
        loose = {one.run for one in walling.masonry_piers if not (one.wall.ring_beam or one.wall.tie or one in held)}
        ledger.add("untied_walls", len(loose), plan.place)
    for run in runs:
        _openings(ledger, walling, run)
        if not plan.frame.planar:
            _cross_walls(ledger, walling, run)
        for wall in (stretch.wall for stretch in run.stretches if stretch.wall.material in masonries):
            place = Place(walling.name, wall.id)
            _ring_beam(ledger, wall, place)
            _units(ledger, plan.frame.subject, wall, place, rules, level)
    for pier in walling.masonry_piers:
        slenderness = walling.restraint(pier) * wall_height(pier) / pier.thickness
        ledger.add("slenderness", slenderness, Place(walling.name, None, pier))


def _openings(ledger: Ledger, walling: Walling, run: Run) -> None:
    """A wall's end is taken at the outer face of the wall that it meets there."""
    holes, place = voids(run), Place(walling.name, run.name)
    if not holes:
        return
    ledger.add("weak_lintels", sum(hole.wall.lintel not in ("concrete", "steel") for hole in holes), place)
    for end, box in ((run.x0, holes[0].box), (run.x1, holes[-1].box)):
        met = [one.other.thickness / 2 for one in walling.crossings[run] if abs(one.x - end) <= walling.tolerance]
        ledger.add("end_pier", min(abs(box.x0 - end), abs(box.x1 - end)) + max(met, default=0.0), place, box.width)
    for left, right in pairwise(hole.box for hole in holes):
        ledger.add("inner_pier", right.x0 - left.x1, place, max(left.width, right.width))


def _cross_walls(ledger: Ledger, walling: Walling, run: Run) -> None:
    """A free end counts double, as half of a span."""
    xs = sorted(one.x for one in walling.crossings[run])
    ends = [2 * (xs[0] - run.x0), 2 * (run.x1 - xs[-1])] if xs else [2 * (run.x1 - run.x0)]
    ledger.add("cross_walls", max([*ends, *(b - a for a, b in pairwise(xs))]), Place(walling.name, run.name))


def _ring_beam(ledger: Ledger, wall: Wall, place: Place) -> None:
    beam = wall.ring_beam
    ledger.add("ring_beam_bars", beam.bars if beam else 0, place)
    if beam:
        ledger.add("ring_beam_shape", beam.height, place, wall.thickness)
        ledger.add("ring_beam_depth", beam.height, place)
        ledger.add("ring_beam_diameter", beam.diameter, place)


def _units(ledger: Ledger, subject: Subject, wall: Wall, place: Place, rules: PrescriptionRules, level: Level) -> None:
    """A wall is held both to what its row of the table says and to what `details` does."""
    if "allowed_units" not in ledger.limits:
        return
    details, row = subject.building.details, subject.materials[wall.material].type
    weak = (details.mortar_strength or _CEMENT_MORTAR) < _CEMENT_MORTAR
    ledger.add("lime_mortar", weak or row == "solid_brick_lime", place)
    of_row = _UNITS_OF_ROW.get(row or "")
    if row in _RUBBLE and details.units != "banded_stone":
        of_row = "rubble_stone"
    if not (of_row or details.units):
        ledger.unstated["units"] = None
    for units in filter(None, (of_row, details.units)):
        ledger.add("allowed_units", rules.allows_units(level, units), place)
        if (least := rules.least_thickness(level, units)) is not None:
            ledger.add("thickness", wall.thickness, place, limit=least)
        keys = ("unit_strength", "fbk"), ("unit_strength_horizontal", "fbk_horizontal")
        for (key, name), strength in zip(keys, rules.unit_strengths.get(units, ()), strict=False):
            if strength and getattr(details, name) is None:
                ledger.unstated[name] = None
            elif strength:
                ledger.add(key, getattr(details, name), limit=strength)


def resisting_area(ledger: Ledger, plan: Plan, rules: PrescriptionRules, level: Level) -> None:
    ledger.add("plan_ratio", plan.size.max(), plan.place, plan.size.min())
    if (share := rules.wall_share(level)) is None:
        most = next(
            (count for count in range(level.storeys, 0, -1) if rules.wall_share(Level(level.seismicity, 0, count))), 0
        )
        ledger.add("storeys", level.storeys, limit=most)
        return
    squat = {one for one in plan.walling.masonry_piers if wall_height(one) <= rules.most_pier_aspect * one.depth}
    areas = plan.resolved(np.array([one.area * (one in squat) for one in plan.members]))
    for axis in plan.axes:
        ledger.add("wall_area", areas[axis], plan.along(axis), plan.outline.area, share)
