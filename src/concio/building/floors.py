"""Floors, roofs, vaults and balconies, with the keys and units of the building file."""

from typing import Annotated, Any

from pydantic import Discriminator, Field, Tag

from concio.building.fields import MAX_ITEMS, Category, Load, Name, OneOf, Part, Point, Positive
from concio.codes.diaphragms import PRESETS
from concio.codes.loads import CATEGORIES

UNION_TAGS = ("<word>", "<value>")
DIAPHRAGMS = ("rigid", "none", "vault", *PRESETS)


class Membrane(Part):
    thickness: Annotated[float, Field(ge=0.001, le=1)] = Field(description="m")
    E1: Positive = Field(description="Along the span, MPa.")
    E2: Positive = Field(description="Across the span, MPa.")
    G: Positive = Field(description="MPa")


def _word_or_value(value: Any) -> str:
    return UNION_TAGS[0] if isinstance(value, str) and value[:1].isalpha() else UNION_TAGS[1]


Diaphragm = Annotated[
    Annotated[str, OneOf(DIAPHRAGMS), Tag(UNION_TAGS[0])] | Annotated[Membrane, Tag(UNION_TAGS[1])],
    Discriminator(_word_or_value),
]
Anchorage = Annotated[float, Field(ge=0, le=200)]
ShearStrength = Annotated[float, Field(ge=0, le=2000)]
Outline = Annotated[tuple[Point, ...], Field(min_length=3, max_length=MAX_ITEMS)]


class Roof(Part):
    pitch: Annotated[float, Field(ge=3, le=75)] = Field(description="Degrees. The rafters run along the span.")
    thrust: bool = Field(default=True, description="False where trusses, ties or a ridge beam take it.")


class Vault(Part):
    type: Annotated[str, OneOf(("barrel", "cross"))]
    rise: Annotated[float, Field(ge=0.05, le=15)] = Field(description="m")
    thickness: Annotated[float, Field(ge=0.03, le=1)] = Field(description="m")
    material: Name
    thrust: bool = Field(default=True, description="False where ties take it.")


class Floor(Part):
    outline: Outline = Field(description="The corners of a simple polygon, in order.")
    diaphragm: Diaphragm
    span: Annotated[
        Annotated[str, OneOf(["two_way"]), Tag(UNION_TAGS[0])]
        | Annotated[float, Field(ge=-360, le=360), Tag(UNION_TAGS[1])],
        Discriminator(_word_or_value),
    ] = Field(description="Direction of the joists in degrees from the x axis, or two_way.")
    g1: Load = Field(description="Structural weight, kN/m2.")
    g2: Load = Field(default=0.0, description="Other permanent loads, kN/m2.")
    q: Load | None = Field(default=None, description="Imposed load, kN/m2. By default the category's.")
    category: Category = "A"
    level: Annotated[float, Field(ge=-12, le=12)] = Field(
        default=0.0, description="Negative for a floor that lies below the storey's top, m."
    )
    holes: Annotated[tuple[Outline, ...], Field(max_length=MAX_ITEMS)] = Field(
        default=(), description="The outlines of stair wells and other voids."
    )
    anchorage: Anchorage | None = Field(
        default=None, description="Design strength of its anchors to each wall that it reaches, kN a metre of wall."
    )
    bearing: Annotated[float, Field(ge=0, le=2)] | None = Field(
        default=None,
        description="How far a wall may move away before it falls, m. By default half of the wall; 0 for a vault.",
    )
    shear_strength: ShearStrength | None = Field(default=None, description="Design strength as a diaphragm, kN/m.")
    roof: Roof | None = Field(default=None, description="It makes g1 and g2 loads on the sloping area.")
    vault: Vault | None = Field(default=None, description="One bay. Its weight and its fill's go in g1 and g2.")

    @property
    def imposed(self) -> float:
        return (CATEGORIES[self.category].imposed or 0.0) if self.q is None else self.q


class Balcony(Part):
    outline: Outline = Field(description="The corners of a simple polygon, in order.")
    g1: Load = Field(description="Structural weight, kN/m2.")
    g2: Load = Field(default=0.0, description="Other permanent loads, kN/m2.")
    q: Load | None = Field(default=None, description="Imposed load, kN/m2. By default the category's.")
    category: Category = "A_stairs"

    def as_floor(self) -> Floor:
        return Floor(diaphragm="none", span="two_way", **dict(self))
