"""Walls are cut at their cross walls into bays. A bay has one tier in each storey, from its foot to the wall's top."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

from concio.mechanisms.chain import Force, Weight, along
from concio.mechanisms.fabric import Piece, axis_offset
from concio.mechanisms.surroundings import Edge, Junction, overlap
from concio.mechanisms.survey import Face, Survey
from concio.mesh.layout import EXACT, TOUCHING, Point, Stretch

SHORTEST_BAY = 1.5  # m
_WIDEST_GAP = 3.0  # m between props, and half of it to a free end
_LEAST_DROP = 0.5  # m
_SLIVER = 0.15  # m of a neighbouring wall, which does not set a tier's thickness


class Tier:
    """The wall of one storey between two positions. Its points are [towards `side`, height]."""

    def __init__(self, survey: Survey, faces: Sequence[Face], x0: float, x1: float) -> None:
        self.survey, self.faces, self.storey, self.plane = survey, faces, faces[0].run.storey, faces[0].run.plane
        self.x0, self.x1 = max(x0, min(f.run.x0 for f in faces)), min(x1, max(f.run.x1 for f in faces))
        self.pieces = [
            Piece(max(piece.x0, x0), min(piece.x1, x1), *piece[2:])
            for face in faces
            for piece in face.fabric.pieces
            if min(piece.x1, x1) > max(piece.x0, x0)
        ]
        listed = [(face.run, stretch) for face in faces for stretch in face.run.stretches]
        longest = max(self.length_of(stretch) for _, stretch in listed)
        listed = [(run, stretch) for run, stretch in listed if self.length_of(stretch) >= min(_SLIVER, longest)]
        self.stretches = [stretch for _, stretch in listed]
        self.z0, self.z1 = min(s.z0 for s in self.stretches), max(s.z1 for s in self.stretches)
        self._whole = max(s.z0 for s in self.stretches), min(s.z1 for s in self.stretches)
        run, thinnest = min(listed, key=lambda item: item[1].wall.thickness)
        self.thickness, self.offset = thinnest.wall.thickness, axis_offset(run, thinnest)
        self.wall = max(self.stretches, key=lambda stretch: round(self.length_of(stretch), 6)).wall
        self.strengths = min(survey.strengths[stretch.wall.material] for stretch in self.stretches)
        self.mesh = min(survey.strengths[stretch.wall.material].mesh for stretch in self.stretches)
        self.junctions = [junction for face in faces for junction in face.junctions if self.share(junction) > 0]
        self.carried = [
            (lump, load.falls_at) for face in faces for load in face.fabric.loads if (lump := load.between(x0, x1))
        ]

    def length_of(self, stretch: Stretch) -> float:
        return min(stretch.x1, self.x1) - max(stretch.x0, self.x0)

    @property
    def length(self) -> float:
        return self.x1 - self.x0

    def share(self, junction: Junction) -> float:
        """A cross wall near a cut serves the bays on both sides of it."""
        share, run = 1.0, self.faces[0].run
        for inside, goes_on in (
            (junction.x - self.x0, run.x0 < self.x0 - TOUCHING),
            (self.x1 - junction.x, self.faces[-1].run.x1 > self.x1 + TOUCHING),
        ):
            share -= min(max(0.5 - inside / SHORTEST_BAY, 0.0), 1.0) if goes_on else 0.0
        return share if share > EXACT else 0.0

    def at_ends(self, junctions: Sequence[Junction]) -> list[bool]:
        reach = min(SHORTEST_BAY, self.length / 3)
        return [any(abs(junction.x - end) <= reach for junction in junctions) for end in (self.x0, self.x1)]

    def propped(self, side: float, above: float = -math.inf) -> bool:
        """Floors over that height are in its way, with no gap that the wall could not span."""
        covered = sorted(
            (max(edge.x0, self.x0), min(edge.x1, self.x1))
            for face in self.faces
            for edge in face.props
            if edge.side == side and edge.x1 > self.x0 and edge.x0 < self.x1 and self._level(edge) > above + EXACT
        )
        if overlap(covered, self.x0, self.x1) <= self.length / 2 + EXACT:
            return False
        gaps = [right[0] - left[1] for left, right in pairwise(covered)]
        for end, gap in ((self.x0, covered[0][0] - self.x0), (self.x1, self.x1 - covered[-1][1])):
            gaps.append(gap if any(abs(junction.x - end) < _SLIVER for junction in self.junctions) else 2 * gap)
        return max(gaps) <= _WIDEST_GAP + EXACT

    def _level(self, edge: Edge) -> float:
        return self.faces[0].run.z1 + edge.deck.floor.level

    @cached_property
    def landings(self) -> list[float]:
        """The levels of the floors that meet it well below its top."""
        beside = (e for face in self.faces for e in face.edges if min(e.x1, self.x1) - max(e.x0, self.x0) > _SLIVER)
        return sorted({z for z in map(self._level, beside) if self.z0 < z < self.z1 - _LEAST_DROP})

    def buttresses(self, side: float) -> list[bool]:
        """Whether a cross wall stands in its way, at each end."""
        least = (self.z1 - self.z0) / 2
        ahead = (one for one in self.junctions if one.side == side)
        return self.at_ends([one for one in ahead if min(one.length, one.stretch.z1 - self.z0) >= least])

    def buttressed(self, side: float) -> bool:
        return all(self.buttresses(side))

    def face(self, side: float) -> float:
        return side * self.offset + self.thickness / 2

    def net_length(self, z: float) -> float:
        level = min(max(z, self._whole[0]), self._whole[1] - 2 * EXACT) + EXACT
        return sum((p.x1 - p.x0) * p.thickness for p in self.pieces if p.z0 <= level < p.z1) / self.thickness

    def setback(self, z: float, load: float) -> float:
        """Of a hinge at that height."""
        return min(self.survey.crushed_depth(load, self.net_length(z), self.strengths.crushing) / 2, self.thickness)

    def masonry(self, side: float, low: float, high: float) -> list[Weight]:
        """Between two heights, as one weight at its centre."""
        size = across = height = 0.0
        for x0, x1, z0, z1, thickness, weight, offset in self.pieces:
            foot, top = max(z0, low), min(z1, high)
            if top > foot:
                part = (x1 - x0) * (top - foot) * thickness * weight
                size, across, height = size + part, across + part * offset, height + part * (foot + top) / 2
        return [Weight(complex(side * across / size, height / size), size)] if size > EXACT else []

    def loads(self, side: float) -> list[Weight]:
        """They bear on the wall's axis."""
        return [Weight(complex(side * self.offset, lump.z), lump.size, True, falls) for lump, falls in self.carried]

    def thrusts(self, side: float) -> list[Force]:
        pushes = pushing(self.faces, self.x0, self.x1, towards(self, side))
        return [Force(complex(side * self.offset, z), size, "thrust") for size, _, z in pushes]

    def springing(self) -> list[float]:
        """The movement that each vault survives, of those whose thrust acts below the top."""
        thrusts = (thrust for face in self.faces for thrust in face.fabric.thrusts)
        return [one.falls_at for one in thrusts if (at := one.between(self.x0, self.x1)) and at.z < self.z1 - EXACT]

    @cached_property
    def sills(self) -> list[float]:
        return sorted({p.z0 for p in self.pieces if p.thickness < 0 and self.z0 < p.z0 < self.z1 - self.thickness})


def towards(tier: Tier, side: float) -> Point:
    return side * tier.plane.normal[0] + 0.0, side * tier.plane.normal[1] + 0.0


def pushing(faces: Sequence[Face], x0: float, x1: float, way: Point) -> list[tuple[float, float, float]]:
    """Size, x and z of the thrusts along a way. Those against it count only as far as they cancel the others."""
    found = [
        (lump.size * along(complex(*thrust.way), complex(*way)), lump.x, lump.z)
        for face in faces
        for thrust in face.fabric.thrusts
        if thrust.way and (lump := thrust.between(x0, x1))
    ]
    adverse, helpful = (sum(max(sign * size, 0.0) for size, _, _ in found) for sign in (1, -1))
    kept = min(adverse / helpful, 1.0) if helpful else 1.0
    return [(size if size > 0 else kept * size, x, z) for size, x, z in found if adverse > EXACT and abs(size) > EXACT]


def bays(survey: Survey) -> Iterator[list[Tier]]:
    """Each starts in a storey whose wall is of masonry."""
    tiers: dict[tuple[Face, float, float], Tier] = {}
    for levels in survey.planes.values():
        for storey, faces in levels.items():
            for face, (x0, x1) in ((one, ends) for one in faces for ends in pairwise(_cuts(one))):
                stack, above = [], [face]
                while above:
                    key = above[0], round(x0, 6), round(x1, 6)
                    stack.append(tiers.get(key) or tiers.setdefault(key, Tier(survey, above, x0, x1)))
                    above = [
                        one
                        for one in sorted(levels.get(storey + len(stack), ()), key=lambda one: one.run.x0)
                        if min(one.run.x1, stack[-1].x1) - max(one.run.x0, stack[-1].x0) > _SLIVER
                        and not one.run.founded
                    ]
                if any(stretch.wall.material in survey.frame.masonries for stretch in stack[0].stretches):
                    yield stack


def _cuts(face: Face) -> list[float]:
    """Cross walls that stand close together make one cut, and none falls in an opening."""
    run, groups = face.run, list[list[float]]()
    for x in sorted({round(junction.x, 9) for junction in face.junctions}):
        if min(x - run.x0, run.x1 - x) >= SHORTEST_BAY - EXACT:
            if not groups or x - groups[-1][-1] >= SHORTEST_BAY - EXACT:
                groups.append([])
            groups[-1].append(x)
    holes = [opening.box for stretch in run.stretches for opening in stretch.openings]
    cuts = ((group[0] + group[-1]) / 2 for group in groups)
    return [run.x0, *(x for x in cuts if not any(box.x0 - EXACT < x < box.x1 + EXACT for box in holes)), run.x1]
