"""Gables, parapets and chimneys: each overturns on the wall that it stands on."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from concio.codes.units import GRAVITY
from concio.mechanisms.chain import Block, Chain, Force, Weight
from concio.mechanisms.mechanism import Mechanism, Outline, confidence, rectangle
from concio.mechanisms.restraints import floor_anchors
from concio.mechanisms.survey import Face, Survey
from concio.mesh.layout import EXACT, Stretch

_TIP = 0.002  # of the height


def cantilever_period(survey: Survey, material: str, height: float, thickness: float) -> float:
    """Circolare 2019 eq. C8.7.1.7, with the cracked modulus."""
    if (masonry := survey.frame.masonries.get(material)) is None:
        return 0.0
    modulus = masonry.design("E") * survey.options.cracked_stiffness
    return 6.2 * height**2 / thickness * math.sqrt(masonry.weight / (modulus * GRAVITY))


def free_standing(survey: Survey) -> Iterator[Mechanism]:
    for face in survey.faces.values():
        for stretch in (one for one in face.run.stretches if one.wall.material in survey.frame.masonries):
            yield from _crest(survey, face, stretch)
            yield from _chimneys(survey, face, stretch)


def _crest(survey: Survey, face: Face, stretch: Stretch) -> Iterator[Mechanism]:
    wall, x0, x1, foot = stretch.wall, stretch.x0, stretch.x1, stretch.z1
    if not (crest := wall.gable or wall.parapet):
        return
    top, thickness = foot + crest.height, crest.thickness or wall.thickness
    lumps = ((load.between(x0, x1), load.falls_at) for load in face.fabric.loads)
    weights = [Weight(1j * lump.z, lump.size, True, falls) for lump, falls in lumps if lump and lump.z > foot + EXACT]
    elevation, forces = rectangle(x0, x1, foot, top), list[Force]()
    if wall.gable:
        elevation = complex(x0, foot), complex(x1, foot), complex(stretch.apex, top)
        roofs = replace(face, edges=[edge for edge in face.edges if edge.deck.floor.roof])
        forces = [one._replace(z=(foot + top) / 2).at(0.0) for one in floor_anchors(roofs, x0, x1)]
    kind = "gable" if wall.gable else "parapet"
    mechanism = _cantilever(survey, face, stretch, kind, elevation, thickness, x1 - x0, weights, forces)
    yield replace(mechanism, own_period=0.0) if forces else mechanism
    if forces:
        yield _held_gable(mechanism, thickness, survey.frame.materials[wall.material].weight * (x1 - x0) / 2)


def _held_gable(free: Mechanism, thickness: float, weight: float) -> Mechanism:
    """Anchored to its roof it bends instead, as its tallest strip with no load on it: which breaks at its top."""
    hinge, top, half = free.chain.blocks[0].hinge, free.grip_height, thickness / 2
    foot, crack = hinge.imag, top - _TIP * (top - hinge.imag)
    lower, upper = ([Weight(0.5j * (a + b), weight * thickness * (b - a))] for a, b in ((foot, crack), (crack, top)))
    return replace(
        free,
        kind="vertical_bending",
        chain=Chain([Block(hinge, lower), Block(complex(-half, crack), upper, (), complex(half, top))]),
        sections=[[rectangle(-half, half, foot, crack)], [rectangle(-half, half, crack, top)]],
        hinge_height=crack,
        grip=complex(-half, (foot + top) / 2),
        grip_height=(foot + top) / 2,
        own_period=0.0,
    )


def _chimneys(survey: Survey, face: Face, stretch: Stretch) -> Iterator[Mechanism]:
    for x, chimney in zip(stretch.chimneys, stretch.wall.chimneys, strict=True):
        foot, (thickness, length) = stretch.z1 + stretch.crest(x), sorted((chimney.width, chimney.depth))
        size = (
            survey.frame.materials[stretch.wall.material].weight * chimney.solid * thickness * length * chimney.height
        )
        elevation = rectangle(x - chimney.width / 2, x + chimney.width / 2, foot, foot + chimney.height)
        weights = [Weight(1j * (foot + chimney.height / 2), size)]
        mechanism = _cantilever(
            survey, face, stretch, "chimney", elevation, thickness, chimney.solid * length, weights, ()
        )
        if chimney.depth <= chimney.width:
            yield mechanism
        if chimney.width <= chimney.depth:
            yield replace(mechanism, towards=face.run.plane.direction)


def _cantilever(
    survey: Survey,
    face: Face,
    stretch: Stretch,
    kind: str,
    elevation: Outline,
    thickness: float,
    length: float,
    weights: Sequence[Weight],
    forces: Sequence[Force],
) -> Mechanism:
    material, heights = stretch.wall.material, [corner.imag for corner in elevation]
    foot, top, load = min(heights), max(heights), sum(weight.size for weight in weights)
    setback = survey.crushed_depth(load, length, survey.strengths[material].crushing) / 2
    return Mechanism(
        kind=kind,
        wall=stretch.wall.id,
        storeys=(face.run.storey,),
        chain=Chain([Block(complex(thickness / 2 - setback, foot), weights, forces)]),
        sections=[[rectangle(-thickness / 2, thickness / 2, foot, top)]],
        plane=face.run.plane,
        elevation=[elevation],
        towards=face.run.plane.normal,
        hinge_height=foot,
        shaken_at=foot,
        confidence_factor=confidence(survey, [material]),
        grip=1j * top,
        grip_height=top,
        own_period=cantilever_period(survey, material, top - foot, thickness),
    )
