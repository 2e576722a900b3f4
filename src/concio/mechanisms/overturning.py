"""A bay turns about a hinge at its foot, alone or with wedges of the cross walls."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from concio.mechanisms.bays import Tier
from concio.mechanisms.chain import Block, Chain, Force, Weight, activation
from concio.mechanisms.free_standing import cantilever_period
from concio.mechanisms.mechanism import Mechanism, Outline, of_bay, sections
from concio.mechanisms.restraints import friction, restraints, stitches, toothed
from concio.mechanisms.search import weakest
from concio.mechanisms.wedges import wedge
from concio.mesh.layout import Plane

_WEDGE_ANGLES = (5.0, 15.0, 30.0, 45.0)  # degrees from the vertical
_ANGLE_TOLERANCE = 2.0


def overturning(tiers: Sequence[Tier], side: float) -> Iterator[Mechanism]:
    """With the hinge at the foot, at each lowered floor, and at a sill if that is activated sooner."""
    first = tiers[0]
    levels = [z for z in (first.z0, *first.landings) if not first.propped(side, z)]
    if not levels or any(tier.propped(side) for tier in tiers[1:]) or any(tier.buttressed(side) for tier in tiers):
        return
    bay, sills = _Bay(tiers, side), (z for z in first.sills if z > levels[0])
    for hinge in dict.fromkeys((*levels, weakest(bay.chain, (*levels, *sills)))):
        simple = bay.mechanism(hinge)
        yield simple
        if bay.columns:
            wedges = []
            for past_bars in (False, True) if bay.bar_length else (False,):
                chain_at = partial(bay.chain, hinge, past_bars=past_bars)
                angle = weakest(chain_at, _WEDGE_ANGLES, _ANGLE_TOLERANCE)
                wedges.append((chain_at(angle), angle, past_bars * bay.bar_length))
            chain, angle, start = min(wedges, key=lambda one: activation(one[0])) if wedges[1:] else wedges[0]
            cut = bay.wedge_outline(hinge, angle, start)
            compound = replace(simple, kind="compound_overturning", chain=chain, wedge_angle=angle)
            yield replace(compound, sections=[[cut, *simple.sections[0]]], carried=bay.on_cross_walls(cut))


def _crest(tier: Tier) -> Iterator[Outline]:
    for one in (stretch for stretch in tier.stretches if stretch.wall.gable or stretch.wall.parapet):
        x0, x1 = max(one.x0, tier.x0), min(one.x1, tier.x1)
        ridge = (complex(x, one.z1 + one.crest(x)) for x in (x1, min(max(one.apex, x0), x1), x0))
        yield complex(x0, one.z1), complex(x1, one.z1), *ridge


class _Bay:
    def __init__(self, tiers: Sequence[Tier], side: float) -> None:
        self.tiers, self.side, self.columns = tiers, side, list(toothed(tiers, side))
        self.bar_length = max(
            (one.stitching.length for each in self.columns for one in each if one.stitching), default=0.0
        )
        self.weights = [weight for tier in tiers for weight in tier.loads(side)]
        self.weights += [weight for tier in tiers[1:] for weight in tier.masonry(side, tier.z0, tier.z1)]
        self.forces = [force for tier in tiers for force in tier.thrusts(side)]
        self.forces += [one.at(tier.face(side)) for tier in tiers for one in restraints(tier, side)]

    def mechanism(self, hinge: float) -> Mechanism:
        tiers, side, first = self.tiers, self.side, self.tiers[0]
        grip, outlines = complex(side * tiers[-1].offset, tiers[-1].z1), sections(tiers, side, hinge, math.inf)
        found = of_bay("overturning", tiers, side, self.chain(hinge), [outlines], hinge, hinge, grip)
        found = replace(found, elevation=[*found.elevation, *_crest(tiers[-1])])
        if first.survey.frame.planar or any(t.junctions or any(face.touched for face in t.faces) for t in tiers):
            return found
        period = cantilever_period(first.survey, first.wall.material, grip.imag - hinge, first.thickness)
        return replace(found, own_period=period)

    def chain(self, hinge: float, angle: float = 0.0, past_bars: bool = False) -> Chain:
        """A crack either crosses the bars that stitch a corner, or starts past their ends."""
        first, side, slope = self.tiers[0], self.side, math.tan(math.radians(angle))
        weights = [*first.masonry(side, hinge, first.z1), *(one for one in self.weights if one.at.imag > hinge)]
        forces = [force for force in self.forces if force.at.imag > hinge]
        held = friction(self.tiers, side, hinge, slope)
        held += stitches(self.tiers, side, hinge, slope) if self.bar_length and not past_bars else []
        forces += [one.at(first.face(side) - first.thickness) for one in held]
        if angle:
            self._add_wedges(hinge, slope, past_bars, weights, forces)
        setback = first.setback(hinge, sum(weight.size for weight in weights))
        return Chain([Block(complex(first.face(side) - setback, hinge), weights, forces)])

    def _add_wedges(
        self, hinge: float, slope: float, past_bars: bool, weights: list[Weight], forces: list[Force]
    ) -> None:
        for column in self.columns:
            for tier, junction in zip(self.tiers, column, strict=False):
                share, axis, start = tier.share(junction), self.side * tier.offset, tier.thickness / 2
                start += junction.stitching.length if past_bars and junction.stitching else 0.0
                face = tier.survey.faces[junction.cross]
                cut = wedge(tier.survey, face, junction.there, junction.way, hinge, start, slope)
                weights += cut.weights(axis, -junction.sine, share)
                if cut.grip:
                    at = complex(axis, face.run.z1)
                    forces.append(
                        Force(at, -share * junction.sine * cut.grip, "ring_beam", 0.0, junction.stretch.wall.id)
                    )

    def on_cross_walls(self, section: Outline) -> list[tuple[Plane, Outline]]:
        """From the bay's axis, where the cross walls end."""
        axis, inner = self.side * self.tiers[0].offset, section[0].real
        depths = [complex(0.0 if at.real == inner else axis - at.real, at.imag) for at in section]
        return [
            (one.cross.plane, [complex(one.there + one.way * at.real, at.imag) for at in depths])
            for one, *_ in self.columns
        ]

    def wedge_outline(self, hinge: float, angle: float, start: float) -> Outline:
        inner = self.tiers[0].face(self.side) - self.tiers[0].thickness
        top = max(column[-1].cross.z1 for column in self.columns)
        reach = min(
            start + (top - hinge) * math.tan(math.radians(angle)), max(column[0].length for column in self.columns)
        )
        knee = hinge + max(reach - start, 0.0) / math.tan(math.radians(angle))
        corners = (0.0, hinge), (0.0, top), (reach, top), (reach, knee), (min(start, reach), hinge)
        return [complex(inner - depth, z) for depth, z in corners]
