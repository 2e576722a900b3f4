"""The criteria that only a simple building has to meet."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from concio.assessment.conformity.ledger import Ledger, Place
from concio.assessment.conformity.masonry import Shape, system_of
from concio.assessment.conformity.plans import Plan
from concio.assessment.statics.sections import characteristic_strength, partial_factor
from concio.assessment.statics.walling import wall_height
from concio.codes.loads import COMBINATIONS
from concio.codes.units import MPA
from concio.codes.verification import Quantity
from concio.mesh.layout import Plane
from concio.mesh.members import Member, Panel

_ALIGNED = math.cos(math.radians(15))
_ONE_LINE = 0.3  # m between the axes of walls that count as one line
_SPACING_SHARE = 0.25  # of the building's length: a shorter line of walls does not divide a span
_UNFACTORED = next(one for one in COMBINATIONS if one.name == "characteristic")


def simple_criteria(
    ledger: Ledger, plans: Sequence[Plan], shapes: dict[Panel, Shape], short: set[Panel], acceleration: float
) -> None:
    subject = plans[0].frame.subject
    # The most lenient rules hold only where every wall is reinforced.
    reinforced = {system_of(pier.wall) for pier in shapes} == {"reinforced"}
    system, prefix = ("reinforced", "reinforced_") if reinforced else ("unreinforced", "")
    ledger.add("acceleration", acceleration, limit=subject.rules.conformity.most_acceleration(system, len(plans)))
    if zone := subject.building.site.zone:
        ledger.add("zone", zone)
    ledger.add(f"{prefix}storeys", len(plans))
    if subject.existing:
        ledger.stated("sound_masonry", "sound_masonry", subject.building.details.sound_masonry)
        ledger.stated("hazards_secured", "hazards_secured", subject.building.details.hazards_secured)
    share = subject.rules.conformity.wall_share(system, len(plans), acceleration)
    unbroken = _continuous_lengths(plans)
    for plan in plans:
        piers = plan.walling.masonry_piers
        for pier in piers:
            key = "slenderness" if system_of(pier.wall) == "unreinforced" else "slenderness_with_bars"
            ledger.add(key, shapes[pier].slenderness, Place(plan.walling.name, None, pier))
        ledger.add("storey_height", max([subject.storeys[plan.index].height, *map(wall_height, piers)]), plan.place)
        ledger.add("plan_ratio", plan.size.max(), plan.place, plan.size.min())
        for floor in (deck.floor for deck in plan.walling.floors):
            if not floor.category.endswith("stairs") and not floor.category.startswith("snow"):
                ledger.add("imposed_load", floor.imposed, plan.place)
        concrete = {member.name for member in plan.members if member.kind == "pier" and member not in shapes}
        ledger.add("concrete_walls", len(concrete), plan.place)
        resisting = np.array([member in shapes and member not in short for member in plan.members])
        ledger.add("load_on_walls", plan.axial[resisting].sum(), plan.place, plan.axial.sum())
        areas = plan.resolved(resisting * [unbroken.get(member, 0.0) * member.thickness for member in plan.members])
        for axis in plan.axes:
            _lines(ledger, plan, resisting, unbroken, axis, f"{prefix}wall_spacing")
            if share is not None:  # else the acceleration or the number of storeys has failed
                ledger.add("wall_area", areas[axis], plan.along(axis), plan.outline.area, share)
        if piers:
            _stresses(ledger, plan, piers, sum(above.weight(_UNFACTORED) for above in plans[plan.index :]))


def _continuous_lengths(plans: Sequence[Plan]) -> dict[Member, float]:
    """Only masonry that runs down to the foundations counts, NTC §7.8.2.1."""
    lengths: dict[Member, float] = {}
    below: dict[Plane, list[tuple[float, float]]] = {}
    for plan in plans:
        here = defaultdict[Plane, list[tuple[float, float]]](list)
        for pier in plan.walling.masonry_piers:
            x0, x1 = pier.box[:2]
            under = [(x0, x1)] if pier.run.founded else below.get(pier.plane, [])
            parts = [(max(a, x0), min(b, x1)) for a, b in under if min(b, x1) > max(a, x0)]
            lengths[pier] = sum(b - a for a, b in parts)
            here[pier.plane] += parts
        below = here
    return lengths


def _lines(
    ledger: Ledger, plan: Plan, resisting: np.ndarray, unbroken: dict[Member, float], axis: int, spacing: str
) -> None:
    planes = defaultdict(list)
    for member, direction, counts in zip(plan.members, plan.directions, resisting, strict=True):
        if counts and unbroken[member] > 0 and abs(direction[axis]) >= _ALIGNED:
            planes[member.plane].append(member)
    found = []
    for plane, piers in planes.items():
        length = sum(unbroken[pier] for pier in piers)
        centre = plane.point(sum(unbroken[pier] * pier.box.x for pier in piers) / length)
        found.append((float(plan.turned(np.array(centre))[1 - axis]), length))
    groups: list[list[tuple[float, float]]] = []
    for line in sorted(found):
        if not groups or line[0] - groups[-1][-1][0] > _ONE_LINE:
            groups.append([])
        groups[-1].append(line)
    lengths = [sum(length for _, length in group) for group in groups]
    lines = [(sum(x * part for x, part in group) / total, total) for group, total in zip(groups, lengths, strict=True)]

    place, along, across = plan.along(axis), plan.size[axis], plan.size[1 - axis]
    ledger.add("line_length", sorted([0.0, 0.0, *lengths])[-2], place, along)
    long = [x for x, length in lines if ledger.usage("line_length", length, along) <= 1]
    ledger.add("line_distance", long[-1] - long[0] if long else 0.0, place, across)
    edges = plan.outline.bounds[1 - axis :: 2]
    dividing = sorted([*edges, *(x for x, length in lines if length >= _SPACING_SHARE * along)])
    ledger.add(spacing, max(b - a for a, b in pairwise(dividing)), place)


def _stresses(ledger: Ledger, plan: Plan, piers: Sequence[Panel], load: float) -> None:
    """The whole load is set against the masonry alone, at the strength of its weakest kind."""
    subject, masonries = plan.frame.subject, plan.frame.masonries
    rules, area = subject.rules.conformity, sum(pier.area for pier in piers)
    fk = min(characteristic_strength(subject, masonries[name]) for name in {pier.wall.material for pier in piers}) / MPA
    seismic = rules.seismic_factor(partial_factor(subject), subject.existing)
    for key, factor in (("static_stress", rules.simplified_factor), ("seismic_stress", seismic)):
        workings = {"N": Quantity(load, "kN"), "A": Quantity(area, "m²"), "fk": Quantity(fk, "MPa")}
        ledger.add(key, load / area / MPA, plan.place, fk / factor, workings=workings | {"gamma_M": Quantity(factor)})
