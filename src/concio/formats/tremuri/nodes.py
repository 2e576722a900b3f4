"""Walls, nodes, masses and restraints."""

import math
import re
from collections.abc import Iterator
from itertools import combinations

from concio.building.given import PLANE_FREEDOMS, SPACE_FREEDOMS
from concio.formats.numbers import as_number
from concio.formats.tremuri.blocks import Row
from concio.formats.tremuri.draft import Draft, Item
from concio.mesh.layout import Plane, Point
from concio.messages import say

_TONNE = 1000.0
_FIXED, _FREE = ("v", "1"), ("f", "l", "0", "-", "n")


def plane_of(wall: Item) -> Plane:
    angle = math.radians(wall["angle"])
    return Plane(tuple(wall["origin"]), (math.cos(angle), math.sin(angle)))


def point_of(draft: Draft, node: Item) -> Point:
    x, y = node.get("at") or plane_of(draft.of("walls")[node["wall"]]).point(node["x"])
    return x, y


def wall(draft: Draft, row: Row) -> None:
    draft.add("walls", row, origin=[row.number(1), row.number(2)], angle=row.degrees(3))


def plane_node(draft: Draft, row: Row) -> None:
    own = draft.named("walls", row, 1)
    _shapes(draft, row, draft.add("nodes", row, wall=own["id"], x=row.number(2), z=row.number(3)), [own], 4)


def space_node(draft: Draft, row: Row) -> None:
    walls = [draft.named("walls", row, 2 + place) for place in range(min(int(row.number(1)), 20))]
    pairs = list(combinations(map(plane_of, walls), 2))
    if not pairs or abs((best := max(pairs, key=lambda pair: abs(pair[0].sine(pair[1]))))[0].sine(best[1])) < 1e-6:
        raise row.error(say("The node's walls do not cross, so its place is not known."), say("Check their angles."))
    node = draft.add("nodes", row, at=list(best[0].point(best[0].crossing(best[1]))), z=row.number(2 + len(walls)))
    _shapes(draft, row, node, walls, 3 + len(walls))


def _shapes(draft: Draft, row: Row, node: Item, walls: list[Item], place: int) -> None:
    """The rigid masonry round a node, wall by wall. Polygons go on in one wall until a bar."""
    which, open_ = 0, False
    while place < len(row.words):
        word, own = row.words[place].upper(), walls[min(which, len(walls) - 1)]
        if word in ("N", "|"):
            which, open_, place = which + (word == "N") + open_, False, place + 1
            while place < len(row.words) and as_number(row.words[place]) is not None:  # some writers fill an N in
                place += 1
            continue
        if word == "R":
            left, right, up, down = (row.number(place + offset) for offset in range(3, 7))
            if min(left, right, up, down) < 0:
                draft.assume(say("A negative side of a shape R is taken to lie across the node, and to narrow it."))
            (area, x), size = (abs((left + right) * (up + down)), (right - left) / 2), 7
        elif re.fullmatch(r"P[1-4]?", word):
            (area, x), size = _polygon([row.number(place + offset) for offset in range(3, 11)]), 11
        else:
            what = say("A shape is expected in column {column}, not '{value}'.", column=place + 1, value=word[:40])
            raise row.error(what, say("Use one of: {names}.", names=("N", "R", "P1", "P2", "P3", "P4")))
        _add_mass(draft, row, node, row.number(place + 1) * row.number(place + 2) * area, _along(own, x))
        which, open_, place = which + (word == "R"), word != "R", place + size


def _polygon(numbers: list[float]) -> tuple[float, float]:
    """Its area, and its centre along the wall."""
    corners = list(zip(numbers[::2], numbers[1::2], strict=True))
    sides = [(a[0] + b[0], a[0] * b[1] - b[0] * a[1]) for a, b in zip(corners, [*corners[1:], corners[0]], strict=True)]
    twice = sum(cross for _, cross in sides)
    return abs(twice) / 2, sum(total * cross for total, cross in sides) / (3 * twice) if twice else 0.0


def _along(own: Item, distance: float) -> list[float]:
    return [distance * part for part in plane_of(own).direction]


def _add_mass(draft: Draft, row: Row, node: Item, kilograms: float, offset: list[float]) -> None:
    if kilograms:
        draft.masses.append(({"node": node["id"], "mass": kilograms / _TONNE, "offset": offset}, row))


def _node_or_note(draft: Draft, row: Row, place: int, matters: bool) -> Iterator[Item]:
    if node := draft.of("nodes").get(row.id(place)):
        yield node
    else:
        words = say(
            "Line {line}, /{block}: node {name} is not defined.", line=row.line, block=row.block, name=row.id(place)
        )
        (draft.lacking if matters else draft.unused).append(words)


def mass(draft: Draft, row: Row) -> None:
    eccentricities = [row.number(place) for place in range(2, min(len(row.words), 5))]
    for node in _node_or_note(draft, row, 0, matters=row.number(1) != 0):
        if any(row.number(place) for place in range(5, len(row.words))):
            draft.assume(say("The masses have no rotary inertia: the columns after the eccentricities are not used."))
        x, y = [*eccentricities, 0.0, 0.0][:2]
        if any(eccentricities):
            draft.assume(
                say(
                    "A mass's eccentricity moves only its weight: along the wall at a 2D node; along x, and along y "
                    "if there are three, at a 3D node."
                )
            )
        offset = (
            _along(draft.of("walls")[node["wall"]], x) if "wall" in node else [x, y if len(eccentricities) > 2 else 0.0]
        )
        _add_mass(draft, row, node, row.number(1), offset)


def sharing(draft: Draft, row: Row) -> None:
    """Without ratios, the nearer node takes more."""
    found = [node for place in range(3) for node in _node_or_note(draft, row, place, matters=False)]
    if len(found) == 3:
        node, *others = found
        far = [math.dist(point_of(draft, node), point_of(draft, other)) + 1e-9 for other in reversed(others)]
        shares = given if sum(given := [abs(row.number(place, 0.0)) for place in (3, 4)]) else far
        node["leans_on"] = {one["id"]: share / sum(shares) for one, share in zip(others, shares, strict=True)}


def restraint(draft: Draft, row: Row) -> None:
    flags = [word.lower() for word in (row.word(1), *row.words[2:])]
    if odd := [flag for flag in flags if flag not in (*_FIXED, *_FREE)]:
        raise row.error(
            say("'{value}' is not a known value.", value=odd[0][:40]),
            say("Use v for a fixed freedom, and f for a free one."),
        )
    for node in _node_or_note(draft, row, 0, matters=False):
        names = PLANE_FREEDOMS if "wall" in node else SPACE_FREEDOMS
        if "fixed" in node:
            draft.assume(
                say(
                    "Line {line}: node {name} is restrained again, and the later row counts.",
                    line=row.line,
                    name=node["id"],
                )
            )
        if len(flags) < len(names) or (len(flags) > len(names) and len(set(flags)) > 1):
            draft.assume(
                say(
                    "Line {line}: the flags are not as many as the node's freedoms, and are taken in order.",
                    line=row.line,
                )
            )
        node["fixed"] = [name for name, flag in zip(names, flags, strict=False) if flag in _FIXED]
