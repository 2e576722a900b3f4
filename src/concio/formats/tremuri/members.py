"""Materials, panels, beams and floors."""

import math

from concio.codes.units import GRAVITY
from concio.formats.tremuri.blocks import Row
from concio.formats.tremuri.draft import Draft, Item
from concio.formats.tremuri.nodes import plane_of, point_of
from concio.messages import say

_MEGA = 1e6
_SHORTEST = 1e-4  # m


def _elastic(row: Row) -> Item:
    return {
        "E": row.number(1) / _MEGA,
        "G": row.number(2) / _MEGA,
        "weight": row.number(3) * GRAVITY / 1000,
        "fm": abs(row.number(4, 0.0)) / _MEGA,
    }


def _drifts(row: Row, place: int) -> Item:
    return {
        key: value
        for offset, key in enumerate(("shear_drift", "flexure_drift"))
        if (value := row.number(place + offset, 0.0))
    }


def material(draft: Draft, row: Row) -> None:
    values, model = _elastic(row) | _drifts(row, 8), row.number(7, 0.0)
    if len(row.words) > 5 and model == 0:
        values["tau0"] = row.number(5) / _MEGA
    elif len(row.words) > 5:
        values |= {"fv0": row.number(5) / _MEGA, "friction": row.number(10, 0.4), "whole_section": model == 2}
        values |= {"fv_limit": limit / _MEGA} if (limit := row.number(6)) > row.number(5) else {}
    if len(row.words) > 5:
        draft.assume(
            say(
                "Shear model 0 is taken as diagonal cracking, 2 as sliding on the whole section, and any other as "
                "sliding on the compressed length. Column 7 caps sliding if it exceeds the cohesion."
            )
        )
    draft.add("materials", row, **values)


def masonry(draft: Draft, row: Row) -> None:
    values = _elastic(row) | _drifts(row, 15) | {"fv0": row.number(6) / _MEGA, "friction": row.number(7)}
    values |= {"fv_limit": limit / _MEGA} if (limit := row.number(8, 0.0)) else {}
    values |= {"tau0": tension / 1.5 / _MEGA} if (tension := row.number(9, 0.0)) else {}
    if row.number(10, 0.0):
        draft.lacking.append(
            say("Line {line}: the cracking of the units, in material {name}.", line=row.line, name=row.id(0))
        )
    draft.add("materials", row, **values)


def _between(draft: Draft, row: Row, material_place: int) -> Item:
    nodes = [draft.named("nodes", row, place)["id"] for place in (2, 3)]
    return {
        "wall": draft.named("walls", row, 1)["id"],
        "nodes": nodes,
        "material": draft.named("materials", row, material_place)["id"],
    }


def _span(draft: Draft, member: Item, offsets: list[float]) -> tuple[float, float]:
    """From its first end to its second, along the wall and upward."""
    plane, (start, end) = (
        plane_of(draft.of("walls")[member["wall"]]),
        (draft.of("nodes")[name] for name in member["nodes"]),
    )
    along = plane.along(point_of(draft, end)) - plane.along(point_of(draft, start))
    return along + offsets[2] - offsets[0], end["z"] - start["z"] + offsets[3] - offsets[1]


def panel(draft: Draft, row: Row) -> None:
    member, kind = _between(draft, row, 9), row.number(10)
    sizes = dict(zip(("depth", "length", "thickness"), (row.number(place) for place in (6, 7, 8)), strict=True))
    if min(sizes.values()) < _SHORTEST or len(set(member["nodes"])) < 2:
        draft.lacking.append(say("Line {line}: element {name}, which has no size.", line=row.line, name=row.id(0)))
        return
    upright = kind == 0
    if kind not in (0, 1):
        slope = abs(math.sin(math.radians(row.degrees(11, 0.0))))
        along, up = _span(draft, member, [0.0] * 4)
        upright = abs(up) > abs(along)
        if 0.02 < slope < 0.9998:
            draft.lacking.append(
                say(
                    "Line {line}: the slope of element {name}, which is set upright or level.",
                    line=row.line,
                    name=row.id(0),
                )
            )
    draft.add(
        "panels", row, **member, kind="pier" if upright else "spandrel", centre=[row.number(4), row.number(5)], **sizes
    )


def elastic_beam(draft: Draft, row: Row) -> None:
    _beam(draft, row, 9, row.number(7, 0.0), row.number(8, 0.0), {})


def plastic_beam(draft: Draft, row: Row) -> None:
    """Files differ in the order of the type and the initial strain, but a type is whole and a strain is small."""
    flags = row.number(11, 0.0), row.number(12, 0.0)
    strain, kind = sum(one for one in flags if one % 1), max(0 if one % 1 else one for one in flags)
    _beam(draft, row, 7, strain, kind, {"plastic_modulus": row.number(13, 0.0)})


def _beam(draft: Draft, row: Row, first_offset: int, strain: float, kind: float, more: Item) -> None:
    member, offsets = _between(draft, row, 4), [row.number(first_offset + place, 0.0) for place in range(4)]
    if math.hypot(*_span(draft, member, offsets)) < _SHORTEST or len(set(member["nodes"])) < 2:
        draft.lacking.append(say("Line {line}: element {name}, which has no size.", line=row.line, name=row.id(0)))
        return
    if kind or strain:
        draft.assume(
            say("A beam of type 1 is taken as a tie, which only pulls, and an initial strain as a pretension.")
        )
    if kind not in (0, 1):
        draft.lacking.append(
            say(
                "Line {line}: type {kind} of beam {name}, which is taken as an ordinary one.",
                line=row.line,
                kind=kind,
                name=row.id(0),
            )
        )
    draft.add(
        "beams",
        row,
        **member,
        area=row.number(5),
        inertia=row.number(6),
        offsets=offsets,
        **more,
        tie=kind == 1,
        prestrain=abs(strain),
    )


def floor(draft: Draft, row: Row, corners: int) -> None:
    nodes = [draft.named("nodes", row, 1 + place)["id"] for place in range(corners)]
    thickness, first, second, poisson, shear = (row.number(1 + corners + place) for place in range(5))
    if poisson or first != second:
        draft.assume(say("Floors have no Poisson's effect, and their angle is measured from x."))
    if any(row.number(place) for place in range(corners + 7, len(row.words))):
        draft.assume(say("A floor's values after its angle are not used."))
    moduli = {"E1": first / _MEGA, "E2": second / _MEGA, "G": shear / _MEGA}
    draft.add("floors", row, nodes=nodes, thickness=thickness, **moduli, angle=row.degrees(corners + 6, 0.0))
