"""Regularity in plan and in height."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely

from concio.assessment.conformity.ledger import Ledger
from concio.assessment.conformity.plans import Plan
from concio.codes.rules.conformity import ConformityRules
from concio.mesh.decks import Deck
from concio.mesh.layout import EXACT, Array

_SLIVER = 0.1  # m: half the width of a gap that is only a step in a wall's face
_STRIP = 1.0  # m: a narrower strip of the plan is a wall, and not a part of the building


def in_plan(plans: Sequence[Plan], rules: ConformityRules) -> Ledger:
    ledger = Ledger(rules.limits)
    for plan in plans:
        for axis, offset in enumerate(_eccentricity(plan)):
            ledger.add("symmetry", offset, plan.along(axis), plan.size[axis])
        gaps = plan.covered.convex_hull.difference(plan.covered)
        recesses = shapely.get_parts(gaps.buffer(-_SLIVER, join_style="mitre").buffer(_SLIVER, join_style="mitre"))
        ledger.add("recess", shapely.area(recesses).max(initial=0.0), plan.place, plan.covered.area)
        for recess in (one for one in recesses if not one.is_empty):
            sides = np.diff(np.reshape(recess.bounds, (2, 2)), axis=0)[0] / plan.size
            ledger.add("recess_shorter", sides.min(), plan.place)
            ledger.add("recess_longer", sides.max(), plan.place)
        ledger.add("elongation", plan.size.max(), plan.place, plan.size.min())
        rigid = _rigid_floor(plan, rules)
        under = shapely.union_all([plan.walling.body, *(deck.polygon for deck in rigid)])
        area = shapely.transform(under, plan.turned).buffer(0).intersection(plan.covered).area if rigid else 0.0
        ledger.add("rigid_floor", area, plan.place, plan.covered.area)
        ledger.add("walls_off_rigid_floor", len(plan.walling.beyond(rigid)), plan.place)
    return ledger


def _eccentricity(plan: Plan) -> Array:
    masses = plan.frame.masses
    here = masses.level == plan.index
    if not here.any():
        return np.zeros(2)
    centre = plan.turned(np.average(masses.position[here], axis=0, weights=masses.mass[here]))
    x, y = (plan.turned(np.array([member.plane.point(member.box.x) for member in plan.members])) - centre).T
    pulls, (cos, sin) = plan.stiffness * plan.directions.T, plan.directions.T
    offsets = np.linalg.lstsq(pulls @ plan.directions, pulls @ (x * sin - y * cos))[0]
    return np.asarray(abs(offsets[::-1]).round(9))


def _rigid_floor(plan: Plan, rules: ConformityRules) -> list[Deck]:
    """The largest set of stiff floors that touch at one level."""
    stiff = [deck for deck in plan.walling.floors if deck.shear_stiffness >= rules.stiff_floor]
    groups = []
    for level in {deck.floor.level for deck in stiff}:
        decks = [deck for deck in stiff if deck.floor.level == level]
        shapes = shapely.buffer([deck.polygon for deck in decks], plan.walling.tolerance / 2, join_style="mitre")
        pieces = shapely.get_parts(shapely.union_all(shapes))
        groups += [[deck for deck in decks if piece.intersects(deck.polygon)] for piece in pieces]
    return max(groups, key=lambda group: sum(deck.polygon.area for deck in group), default=[])


def in_height(plans: Sequence[Plan], rules: ConformityRules) -> Ledger:
    ledger, lowest = Ledger(rules.limits), plans[0]
    weights = np.array([plan.weight() for plan in plans])
    forces = weights * [storey.top for storey in lowest.frame.subject.storeys]
    # Strength over storey shear, for a base shear equal to the weight.
    shears = np.maximum(forces[::-1].cumsum()[::-1] * weights.sum() / forces.sum(), EXACT)
    ratios = np.array([plan.strength for plan in plans]) / shears[:, None] if plans[1:] else np.zeros((1, 2))
    for below, plan in pairwise(plans):
        _continuity(ledger, below, plan)
        ledger.add("mass_change", abs(weights[plan.index] - weights[below.index]), plan.place, weights[below.index])
        for axis in plan.axes:
            pair = ratios[[below.index, plan.index], axis]
            ledger.add("strength_change", np.ptp(pair), plan.along(axis), pair.min())
            if plan is not plans[-1] or len(plans) < rules.free_top_from:
                ledger.add("setback", _setbacks(below, plan, axis).max(), plan.along(axis), below.size[axis])
                total = _setbacks(lowest, plan, axis).sum(axis=1).max()
                ledger.add("total_setback", total, plan.along(axis), lowest.size[axis])
    for axis in lowest.axes:
        _stiffness(ledger, plans, axis)
    return ledger


def _continuity(ledger: Ledger, below: Plan, plan: Plan) -> None:
    """A wall or a column may end where its part of the building does."""
    walls = [(run, gap) for run in below.walling.runs for gap in plan.unmatched(run, plan.walling.runs)]
    ending = [shapely.LineString(plan.turned(np.array([run.plane.point(x) for x in gap]))) for run, gap in walls]
    lengths = shapely.length(shapely.intersection(ending, plan.outline)).tolist() if ending else []
    stopped = sum(length for length in lengths if length > _STRIP)
    ledger.add("discontinuous_walls", stopped + plan.unsupported(below), plan.place)
    if plan.posts or below.posts:
        carried = {post.under for post in plan.posts}
        ends = [plan.turned(np.array(post.point)) for post in below.posts if post not in carried]
        count = sum(not (post.under or post.column.foundation) for post in plan.posts)
        count += sum(bool(shapely.intersects_xy(plan.outline, *end)) for end in ends)
        ledger.add("discontinuous_columns", count, plan.place)


def _stiffness(ledger: Ledger, plans: Sequence[Plan], axis: int) -> None:
    """Piers that never change excuse the rest, if they take enough of the base shear."""
    totals = [plan.resolved(plan.stiffness)[axis] for plan in plans]
    steps = [
        (key, totals[plan.index], plan.along(axis), totals[plan.index - 1])
        for plan in plans[1:]
        for key in ("stiffness_loss", "stiffness_gain")
    ]
    if "constant_walls" in ledger.limits and any(ledger.usage(key, own, of) > 1 for key, own, _, of in steps):
        sections = [
            [(one.kind, one.plane, round(one.box.x0, 2), round(one.box.x1, 2), one.thickness) for one in plan.members]
            for plan in plans
        ]
        kept = set(sections[0]).intersection(*sections[1:])
        constant = plans[0].resolved(plans[0].stiffness * [one in kept and one[0] == "pier" for one in sections[0]])
        if ledger.usage("constant_walls", constant[axis], totals[0]) <= 1:
            ledger.add("constant_walls", constant[axis], plans[0].along(axis), totals[0])
            return
    for step in steps:
        ledger.add(*step)


def _setbacks(below: Plan, above: Plan, axis: int) -> Array:
    """At the two ends of a line through each strip of the upper plan."""
    sides = np.unique(shapely.get_coordinates(above.outline.simplify(_SLIVER))[:, 1 - axis])
    widths = np.diff(sides)
    middles = (sides[:-1] + widths / 2)[widths >= min(_STRIP, widths.max())]
    reach = abs(shapely.bounds([below.outline, above.outline])).max() + 1
    ends = np.array([[(-reach, middle), (reach, middle)] for middle in middles])
    lines = shapely.linestrings(ends[..., ::-1] if axis else ends)
    lower, upper = (shapely.bounds(shapely.intersection(lines, plan.outline))[:, axis::2] for plan in (below, above))
    return np.asarray(np.maximum(np.nan_to_num((upper - lower) * (1, -1)), 0.0).round(9))
