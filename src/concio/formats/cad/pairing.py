"""Walls between the lines of their two faces."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from concio.formats.cad.lines import PARALLEL, Interval, Line, groups, neighbours, remainder
from concio.formats.cad.sketch import Wall

THINNEST, THICKEST = 0.055, 1.3  # m
_SAME_LINE, _SHORTEST = 0.004, 0.04  # m
_PROUD = 0.1  # m: what stands out less from a wall may be a sill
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
    found.take_pilasters(pairs)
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
        self._bounds = np.zeros((0, 4))

    def take(self, pairs: Sequence[_Pair], fits: Callable[[Wall], bool]) -> None:
        for one, other, span, _ in pairs:
            taken = [*self.used.get(one, ()), *(one.shadow(other.between(*part)) for part in self.used.get(other, ()))]
            for low, high in remainder(span, taken, _SHORTEST):
                first, last = _gap(one, other, low), _gap(one, other, high)
                if first * last <= 0 or min(abs(first), abs(last)) < max(abs(first), abs(last)) / 2:
                    continue
                wall = Wall(one.at(low, first / 2), one.at(high, last / 2), abs(first + last) / 2, label=one.layer)
                if fits(wall) and self._is_clear(wall):
                    self.walls.append(wall)
                    self._bounds = np.vstack([self._bounds, wall.body.bounds])
                    self.used.setdefault(one, []).append((low, high))
                    self.used.setdefault(other, []).append(other.shadow(one.between(low, high)))

    def take_free_standing(self, pairs: Sequence[_Pair], slenderness: float) -> None:
        self.take(pairs, lambda wall: wall.length >= slenderness * wall.thickness and not self._is_doorway(wall))

    def take_pilasters(self, pairs: Sequence[_Pair]) -> None:
        """The wall runs on through one, at its own thickness."""
        known = len(self.walls)
        self.take(pairs, lambda wall: self._behind(wall) is not None)
        for index, wall in reversed(list(enumerate(self.walls))[known:]):
            behind = self._behind(wall) or wall
            self.walls[index] = behind.between(*behind.shadow(wall))

    def _behind(self, pilaster: Wall) -> Wall | None:
        for wall in self._near(pilaster, 2 * _SHORTEST):
            proud = pilaster.thickness - wall.thickness
            is_flush = wall.sine(pilaster) < PARALLEL and abs(wall.offset(pilaster) - proud / 2) < _SHORTEST
            if is_flush and proud >= _PROUD and abs(wall.overlap(pilaster)) < _SHORTEST:
                return wall
        return None

    def _is_clear(self, wall: Wall) -> bool:
        return sum(wall.body.intersection(one.body).area for one in self._near(wall, 0.0)) < 0.4 * wall.body.area

    def _near(self, wall: Wall, reach: float) -> Iterator[Wall]:
        west, south, east, north = wall.body.bounds
        bounds = self._bounds
        near = (bounds[:, :2] <= (east + reach, north + reach)) & (bounds[:, 2:] >= (west - reach, south - reach))
        return (self.walls[k] for k in np.flatnonzero(near.all(axis=1)))

    def continues(self, wall: Wall) -> bool:
        return not self._is_doorway(wall) and any(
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
