"""The chains that the user describes."""

import math
from collections.abc import Iterator

import shapely

from concio.building.mechanisms import ChainBlock, OwnChain
from concio.mechanisms.chain import Block, Chain, Force, Pose, Weight, activation, along, poses
from concio.mechanisms.mechanism import Mechanism, Outline, rectangle
from concio.mesh.frame import Frame
from concio.mesh.layout import TOUCHING, Run, Stretch
from concio.messages import FieldPath, Problem, say


def own_mechanisms(frame: Frame) -> Iterator[Mechanism]:
    """Raises `InputError` for a chain that an earthquake cannot move."""
    for position, described in enumerate(frame.subject.building.mechanisms.chains):
        path: FieldPath = ("mechanisms", "chains", position)
        runs = (run for run in frame.runs if frame.storey_name(run) == described.storey)
        run, stretch = next((run, one) for run in runs for one in run.stretches if one.wall.id == described.wall)
        if described.blocks[0].hinge[1] < stretch.z0 - TOUCHING:
            what = say("The hinge lies below its wall, which starts at {level:.2f} m.", level=stretch.z0)
            remedy = say("Measure heights from the lowest storey's foot.")
            raise frame.subject.source.error([Problem(what, remedy, (*path, "blocks", 0, "hinge"))])
        mechanism = _mechanism(frame, described, run, stretch)
        if math.isinf(activation(mechanism.chain)):
            what = say("No weight of the chain moves in the direction of the fall, so it is no mechanism.")
            remedy = say("Give its blocks an outline or weights, above the first hinge.")
            raise frame.subject.source.error([Problem(what, remedy, path)])
        yield mechanism


def _mechanism(frame: Frame, described: OwnChain, run: Run, stretch: Stretch) -> Mechanism:
    blocks = [_block(block, frame.materials[stretch.wall.material].weight) for block in described.blocks]
    chain = Chain(
        [_with_restraints(*parts) for parts in zip(blocks, described.blocks, poses(Chain(blocks)), strict=True)]
    )
    sections: list[list[Outline]] = [
        [[complex(*corner) for corner in block.outline]] if block.outline else [] for block in described.blocks
    ]
    points = [[*(w.at for w in block.weights), *(f.at for f in block.forces)] for block in chain.blocks]
    points = [[*listed, *(p for outline in own for p in outline)] for listed, own in zip(points, sections, strict=True)]
    foot, top = blocks[0].hinge.imag, max((point.imag for listed in points for point in listed), default=0.0)
    supports = [foot, *(block.held.imag for block in blocks if block.held is not None)]
    shaken_at = sum(supports) / len(supports)
    grip = blocks[1].hinge if blocks[1:] else complex(blocks[0].hinge.real, top)
    return Mechanism(
        kind="own",
        wall=described.wall,
        storeys=(run.storey,),
        chain=chain,
        sections=sections,
        plane=run.plane,
        elevation=[rectangle(stretch.x0, stretch.x1, foot, top)],
        towards=run.plane.normal,
        hinge_height=foot,
        shaken_at=None if run.founded and shaken_at <= stretch.z0 + TOUCHING else shaken_at,
        confidence_factor=described.confidence_factor or frame.subject.rules.kinematics.confidence_without_strength,
        grip=grip,
        grip_height=grip.imag,
        name=described.name,
    )


def _block(described: ChainBlock, unit_weight: float) -> Block:
    weights = [Weight(complex(*one.at), one.weight, one.bears) for one in described.weights]
    if described.outline and unit_weight:
        section = shapely.Polygon(described.outline)
        weights.append(Weight(complex(*section.centroid.coords[0]), unit_weight * section.area * described.length))
    return Block(complex(*described.hinge), weights, (), complex(*described.held) if described.held else None)


def _with_restraints(block: Block, described: ChainBlock, pose: Pose) -> Block:
    """A horizontal force that resists is a restraint, and does not last unless the file says so."""
    forces = []
    for one in described.forces:
        at, vector = complex(*one.at), complex(one.horizontal, one.vertical)
        restrains = along(complex(one.horizontal), pose.velocity(at)) < 0
        lost_at = (0.0 if restrains else math.inf) if one.lost_at is None else one.lost_at
        helps_the_fall = along(vector, pose.velocity(at)) > 0
        kind = "restraint" if restrains else "thrust" if one.horizontal else "load"
        forces.append(Force(at, vector, kind, math.inf if helps_the_fall else lost_at))
    return block._replace(forces=forces)
