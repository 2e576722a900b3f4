"""A frame that is given node by node, as one that was imported from another program."""

from collections import Counter
from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from concio.building.fields import MAX_STOREYS, Coordinate, Name, OneOf, Part, Point
from concio.building.storeys import LISTS, FullStorey
from concio.messages import FieldPath, Problem, say

MAX_PARTS = 20_000
PLANE_FREEDOMS, SPACE_FREEDOMS = ("u", "z", "r"), ("x", "y", "z", "rx", "ry")

_Size = Annotated[float, Field(ge=1e-4, le=1e3)]
_Amount = Annotated[float, Field(ge=0, le=1e30)]
_Angle = Annotated[float, Field(ge=-720, le=720)]
_Drift = Annotated[float, Field(ge=1e-5, le=1e9)]
_Ends = Annotated[tuple[Name, ...], Field(min_length=2, max_length=2)]


class GivenMaterial(Part):
    """In MPa and kN/m3. They are design values: no confidence factor divides them."""

    E: Annotated[float, Field(ge=1e-9, le=1e30)]
    G: _Amount = 0
    weight: _Amount = 0
    fm: _Amount = Field(default=0, description="In compression; for a beam, the yield stress. 0 leaves it elastic.")
    tau0: _Amount | None = None
    fv0: _Amount | None = None
    friction: Annotated[float, Field(ge=0, le=100)] = 0.4
    fv_limit: _Amount | None = None
    whole_section: bool = Field(default=False, description="It slides on all of it, not on the compressed length.")
    shear_drift: _Drift | None = None
    flexure_drift: _Drift | None = None


class GivenWall(Part):
    id: Name
    origin: Point
    angle: _Angle


class GivenNode(Part):
    """In one wall, at `x` along it; or where walls meet, `at` a point."""

    id: Name
    z: Coordinate
    wall: Name | None = None
    x: Coordinate = 0
    at: Point | None = None
    fixed: tuple[Annotated[str, OneOf(dict.fromkeys(PLANE_FREEDOMS + SPACE_FREEDOMS))], ...] = ()
    leans_on: Annotated[dict[Name, Annotated[float, Field(ge=0, le=1)]], Field(max_length=2)] = Field(
        default={}, description="The nodes that take its mass across its wall, each with its share."
    )


class GivenPanel(Part):
    id: Name
    wall: Name
    nodes: _Ends
    kind: Annotated[str, OneOf(("pier", "spandrel"))]
    centre: Point
    depth: _Size
    length: _Size
    thickness: _Size
    material: Name


class GivenBeam(Part):
    id: Name
    wall: Name
    nodes: _Ends
    material: Name
    area: _Amount
    inertia: _Amount
    offsets: Annotated[tuple[Coordinate, ...], Field(min_length=4, max_length=4)] = (0, 0, 0, 0)
    plastic_modulus: _Amount | None = Field(default=None, description="m3. Without it the beam stays elastic.")
    tie: bool = False
    prestrain: Annotated[float, Field(ge=0, le=0.1)] = 0


class GivenFloor(Part):
    id: Name
    nodes: Annotated[tuple[Name, ...], Field(min_length=3, max_length=4)]
    thickness: _Amount
    E1: _Amount
    E2: _Amount
    G: _Amount
    angle: _Angle = 0


class GivenMass(Part):
    node: Name
    mass: Annotated[float, Field(ge=-1e6, le=1e6)] = Field(description="t")
    offset: Point = Field(default=(0, 0), description="In plan, from the node.")


class Given(Part):
    levels: Annotated[tuple[Coordinate, ...], Field(min_length=2, max_length=MAX_STOREYS + 1)] = Field(
        description="The ground's, and then the top of each storey."
    )
    materials: Annotated[dict[Name, GivenMaterial], Field(min_length=1, max_length=MAX_PARTS)]
    walls: Annotated[tuple[GivenWall, ...], Field(min_length=1, max_length=MAX_PARTS)]
    nodes: Annotated[tuple[GivenNode, ...], Field(min_length=2, max_length=MAX_PARTS)]
    panels: Annotated[tuple[GivenPanel, ...], Field(min_length=1, max_length=MAX_PARTS)]
    beams: Annotated[tuple[GivenBeam, ...], Field(max_length=MAX_PARTS)] = ()
    floors: Annotated[tuple[GivenFloor, ...], Field(max_length=MAX_PARTS)] = ()
    masses: Annotated[tuple[GivenMass, ...], Field(max_length=MAX_PARTS)] = ()
    left_out: Annotated[tuple[Annotated[str, Field(max_length=1000)], ...], Field(max_length=MAX_PARTS)] = Field(
        default=(), description="What the source has and this frame lacks. While any is listed, it cannot pass."
    )

    @property
    def storeys(self) -> tuple[FullStorey, ...]:
        """They have no parts of their own, and are named by their number."""
        return tuple(
            FullStorey(str(number), base, top - base, (), (), (), (), (), None, dict.fromkeys(LISTS, ()))
            for number, (base, top) in enumerate(zip(self.levels, self.levels[1:], strict=False), start=1)
        )


def given_problems(given: Given) -> Iterator[Problem]:
    """Paths start at the frame."""
    known = {
        "wall": {one.id for one in given.walls},
        "node": {one.id for one in given.nodes},
        "material": set(given.materials),
    }

    def missing(kind: str, name: str | None, path: FieldPath) -> Iterator[Problem]:
        if name is not None and name not in known[kind]:
            yield Problem(say("'{name}' is not defined.", name=name), say("Define it, or correct the number."), path)

    if any(low >= high for low, high in zip(given.levels, given.levels[1:], strict=False)):
        yield Problem(say("The levels must rise."), say("Correct it."), ("levels",))
    for key in ("walls", "nodes", "panels", "beams", "floors", "masses"):
        parts = [dict(one) for one in getattr(given, key)]
        counts = Counter(one["id"] for one in parts if "id" in one)
        for index, one in enumerate(parts):
            if counts[one.get("id")] > 1:
                yield Problem(
                    say("'{name}' is used twice.", name=one["id"]), say("Give each its own name."), (key, index, "id")
                )
            for kind in known:
                yield from missing(kind, one.get(kind), (key, index, kind))
            for field in ("nodes", "leans_on"):
                for name in one.get(field, ()):
                    yield from missing("node", name, (key, index, field))
    for index, node in enumerate(given.nodes):
        if (node.wall is None) == (node.at is None):
            yield Problem(
                say("Its place must be given in exactly one way."),
                say("Give 'wall' and 'x', or 'at'."),
                ("nodes", index),
            )
        elif not set(node.fixed) <= set(own := PLANE_FREEDOMS if node.wall else SPACE_FREEDOMS):
            yield Problem(
                say("The node has no such freedom."), say("Use one of: {names}.", names=own), ("nodes", index, "fixed")
            )
    if all(one.kind != "pier" for one in given.panels):
        yield Problem(say("There is no pier."), say("Check that it is the right file."), ("panels",))
