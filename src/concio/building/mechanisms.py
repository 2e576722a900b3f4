"""The user's own local mechanisms, and those that the user excludes."""

import math
from collections.abc import Iterator, Sequence
from typing import Annotated

import shapely
from pydantic import Field

from concio.building.fields import MAX_ITEMS, MAX_STOREYS, ConfidenceFactor, Name, OneOf, Part, Point
from concio.building.floors import Outline
from concio.building.storeys import FullStorey
from concio.messages import FieldPath, Problem, say, suggestion

KINDS = (
    "overturning",
    "compound_overturning",
    "vertical_bending",
    "horizontal_bending",
    "corner",
    "gable",
    "parapet",
    "chimney",
)
_MOST_BLOCKS = 10
_LARGEST_CHAIN = 40.0  # m
_Force = Annotated[float, Field(ge=-1e6, le=1e6)]


class Exclusion(Part):
    wall: Name
    kind: Annotated[str, OneOf(KINDS)]
    storeys: Annotated[tuple[Name, ...], Field(max_length=MAX_STOREYS)] = Field(
        default=(), description="Exactly those that the mechanism moves. By default any."
    )
    reason: Annotated[str, Field(min_length=3, max_length=1000)] = Field(description="The report prints it.")


class PointWeight(Part):
    at: Point
    weight: Annotated[float, Field(gt=0, le=1e6)] = Field(description="kN")
    bears: bool = Field(default=True, description="False for a weight that rests elsewhere, and only pushes sideways.")


class PointForce(Part):
    at: Point
    horizontal: _Force = Field(default=0.0, description="kN, positive in the direction of the fall.")
    vertical: _Force = Field(default=0.0, description="kN, positive upward.")
    lost_at: Annotated[float, Field(ge=0, le=100)] | None = Field(
        default=None,
        description="The movement of its point at which it is lost, m. By default one that resists is lost at once.",
    )


class ChainBlock(Part):
    hinge: Point = Field(description="To the building, or to the block before.")
    held: Point | None = Field(default=None, description="In every block but the first: it can move only vertically.")
    outline: Outline | None = Field(default=None, description="The section of its masonry.")
    length: Annotated[float, Field(ge=0.05, le=300)] = Field(default=1.0, description="Of that masonry, m.")
    weights: Annotated[tuple[PointWeight, ...], Field(max_length=MAX_ITEMS)] = ()
    forces: Annotated[tuple[PointForce, ...], Field(max_length=MAX_ITEMS)] = ()


class OwnChain(Part):
    """A point is [distance in the direction of the fall, height above the lowest storey's foot], m."""

    name: Name
    storey: Name
    wall: Name = Field(description="It gives the masonry, and the direction of the fall.")
    blocks: Annotated[tuple[ChainBlock, ...], Field(min_length=1, max_length=_MOST_BLOCKS)]
    confidence_factor: ConfidenceFactor | None = Field(
        default=None, description="By default that of LC1. State it if the hinges are set back for crushing."
    )


class Mechanisms(Part):
    chains: Annotated[tuple[OwnChain, ...], Field(max_length=MAX_ITEMS)] = ()
    excluded: Annotated[tuple[Exclusion, ...], Field(max_length=MAX_ITEMS)] = ()


def mechanism_problems(mechanisms: Mechanisms, storeys: Sequence[FullStorey]) -> Iterator[Problem]:
    walls = {storey.name: [wall.id for wall in storey.walls] for storey in storeys}
    for position, exclusion in enumerate(mechanisms.excluded):
        path: FieldPath = ("mechanisms", "excluded", position)
        everywhere = list(dict.fromkeys(name for names in walls.values() for name in names))
        yield from unknown_name(exclusion.wall, everywhere, (*path, "wall"))
        for index, name in enumerate(exclusion.storeys):
            yield from unknown_name(name, list(walls), (*path, "storeys", index))
    for position, chain in enumerate(mechanisms.chains):
        path = ("mechanisms", "chains", position)
        yield from unknown_name(chain.storey, list(walls), (*path, "storey"))
        if chain.storey in walls:
            yield from unknown_name(chain.wall, walls[chain.storey], (*path, "wall"))
        for index, block in enumerate(chain.blocks):
            yield from _block_problems(block, index, (*path, "blocks", index))
            points = (block.hinge, block.held, *(block.outline or ()), *(one.at for one in block.weights))
            points += tuple(force.at for force in block.forces)
            if any(math.dist(point, chain.blocks[0].hinge) > _LARGEST_CHAIN for point in points if point):
                what = say("A point lies over {most} m from the first hinge.", most=_LARGEST_CHAIN)
                yield Problem(what, say("Give it in {unit}.", unit="m"), (*path, "blocks", index))


def unknown_name(name: str, known: Sequence[str], path: FieldPath) -> Iterator[Problem]:
    if name not in known:
        yield Problem(say("'{step}' is not there.", step=name), suggestion(name, known), path)


def _block_problems(block: ChainBlock, index: int, path: FieldPath) -> Iterator[Problem]:
    if index == 0 and block.held:
        yield Problem(say("Held at a point, the first block cannot turn."), say("Remove it."), (*path, "held"))
    elif index > 0 and not block.held:
        what = say("The block is free to turn on its own, so the chain has more than one freedom.")
        yield Problem(what, say("Add '{key}'.", key="held"), path)
    elif block.held and abs(block.held[1] - block.hinge[1]) < 0.01:
        what = say("Held at the height of its hinge, the block locks the chain.")
        yield Problem(what, say("Hold it at a higher or a lower point."), (*path, "held"))
    if block.outline and not ((section := shapely.Polygon(block.outline)).is_valid and section.area > 0):
        what = say("The outline crosses itself or encloses nothing.")
        yield Problem(what, say("List its corners in order."), (*path, "outline"))
