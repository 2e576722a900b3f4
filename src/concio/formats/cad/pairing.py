"""Walls between the lines of their two faces."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import shapely

from concio.formats.cad.lines import PARALLEL, Interval, Line, groups, neighbours, remainder
from concio.formats.cad.sketch import Wall

THINNEST, THICKEST = 0.055, 1.3  # m
_SAME_LINE, _SHORTEST = 0.004, 0.04  # m
_USUAL = 0.22  # m: a line that could pair either way takes the thickness nearer to this
_TAPER = 0.11  # the sine of the angle between two faces
_ALONG_A_WALL = 6.0  # m: how far a short pier may be from the next


@dataclass(frozen=True, eq=False)
class Face(Line):
    layer: str = ""


class _Pair(NamedTuple):
    one: Face
    other: Face
    span: Interval  # along the first
    distance: float  # to the left of the first


def faces_of(polylines: Iterable[tuple[Sequence[complex], str]]) -> list[Face]:
    """Segments that continue or repeat one another become one face."""
    distinct = {
        frozenset((a, b)): Face(a, b, layer)
        for points, layer in polylines
        for a, b in pairwise(points)
        if abs(b - a) > _SAME_LINE
    }
    drawn = list(distinct.values())
    links = [
        [k for k in near if face.length >= drawn[k].length and face.offset(drawn[k]) < _SAME_LINE]
        for face, near in zip(drawn, neighbours([face.axis for face in drawn], 2 * _SAME_LINE), strict=True)
    ]
    faces = []
    for group in groups(links):
        longest = max((drawn[k] for k in group), key=lambda face: face.length)
        ends = [end for k in group for end in longest.shadow(drawn[k])]
        faces.append(longest.between(min(ends), max(ends)))
    return faces


def paired(faces: Sequence[Face], thickest: float = THICKEST) -> tuple[list[Wall], dict[Face, float]]:
    """The walls, and the length of each face that bounds one.

    Long walls are settled first, since a short pier and the gap between two jambs look alike until the wall is known.
    """
    pairs, found = _ranked(list(_pairs(faces, thickest))), _Found()
    found.take(pairs, lambda wall: wall.length > max(THICKEST, wall.thickness))
    found.take(pairs, found.continues)
    pairs.sort(key=lambda pair: pair.span[0] - pair.span[1])
    for slenderness in (3.0, 0.99):
        found.take_free_standing(pairs, slenderness)
        found.take(pairs, found.continues)
    return found.walls, {face: sum(high - low for low, high in used) for face, used in found.used.items()}


def _pairs(faces: Sequence[Face], thickest: float) -> Iterator[_Pair]:
    for index, (one, near) in enumerate(zip(faces, neighbours([face.axis for face in faces], thickest), strict=True)):
        for other in (faces[k] for k in near if (faces[k].length, k) < (one.length, index)):
            if one.sine(other) <= _TAPER and one.overlap(other) >= _SHORTEST:
                low, high = one.shadow(other)
                span = max(low, 0.0), min(high, one.length)
                distance = _gap(one, other, sum(span) / 2)
                if THINNEST <= abs(distance) <= thickest:
                    yield _Pair(one, other, span, distance)


def _gap(one: Line, other: Line, along: float) -> float:
    start, end = one.local(other.start), one.local(other.end)
    return start.imag + (along - start.real) * (end.imag - start.imag) / (end.real - start.real)


def _ranked(pairs: list[_Pair]) -> list[_Pair]:
    """A corridor has a wall behind each of its sides, so such a pair waits for the others."""
    partners: dict[Face, list[Face]] = {}
    for pair in pairs:
        partners.setdefault(pair.one, []).append(pair.other)
        partners.setdefault(pair.other, []).append(pair.one)

    def is_backed(face: Face, facing: Face) -> bool:
        side = face.local(facing.middle).imag
        return any(face.local(one.middle).imag * side < 0 < facing.overlap(one) for one in partners[face])

    def rank(pair: _Pair) -> float:
        between_walls = is_backed(pair.one, pair.other) and is_backed(pair.other, pair.one)
        return abs(math.log(abs(pair.distance) / _USUAL)) + (0.5 if between_walls else 0.0)

    return sorted(pairs, key=rank)


class _Found:
    def __init__(self) -> None:
        self.walls: list[Wall] = []
        self.used: dict[Face, list[Interval]] = {}
        self._bodies: list[shapely.Polygon] = []

    def take(self, pairs: Sequence[_Pair], fits: Callable[[Wall], bool]) -> None:
        for one, other, span, _ in pairs:
            taken = [*self.used.get(one, ()), *(one.shadow(other.between(*part)) for part in self.used.get(other, ()))]
            for low, high in remainder(span, taken, _SHORTEST):
                first, last = _gap(one, other, low), _gap(one, other, high)
                if first * last <= 0 or min(abs(first), abs(last)) < max(abs(first), abs(last)) / 2:
                    continue
                wall = Wall(one.at(low, first / 2), one.at(high, last / 2), abs(first + last) / 2, label=one.layer)
                if fits(wall) and self._is_clear(body := wall.body):
                    self.walls.append(wall)
                    self._bodies.append(body)
                    self.used.setdefault(one, []).append((low, high))
                    self.used.setdefault(other, []).append(other.shadow(one.between(low, high)))

    def take_free_standing(self, pairs: Sequence[_Pair], slenderness: float) -> None:
        self.take(pairs, lambda wall: wall.length >= slenderness * wall.thickness and not self._is_doorway(wall))

    def _is_clear(self, body: shapely.Polygon) -> bool:
        touching = [self._bodies[k] for k in shapely.intersects(body, self._bodies).nonzero()[0]] if self.walls else []
        return bool(shapely.area(shapely.intersection(body, touching)).sum() < 0.4 * body.area) if touching else True

    def _near(self, wall: Wall, reach: float) -> Iterator[Wall]:
        return (one for one in self.walls if abs(one.middle - wall.middle) < reach + (one.length + wall.length) / 2)

    def continues(self, wall: Wall) -> bool:
        return any(
            one.sine(wall) < PARALLEL
            and abs(one.thickness - wall.thickness) < 0.25 * one.thickness
            and one.offset(wall) < 0.25 * one.thickness
            for one in self._near(wall, _ALONG_A_WALL)
        )

    def _is_doorway(self, wall: Wall) -> bool:
        """Two jambs, which lie across a known wall's line and are no longer than it is thick."""
        return any(
            one.sine(wall) > 0.7 and one.offset(wall) < 0.6 * one.thickness for one in self._near(wall, THICKEST)
        )
