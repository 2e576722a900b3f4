"""Storeys, walls, floors and the options of the analysis, with the keys and units of the building file."""

from typing import Annotated, Any

from pydantic import Discriminator, Field, Tag

from concio.building.fields import (
    MAX_ITEMS,
    MAX_WALLS,
    Diameter,
    Load,
    Name,
    OneOf,
    Part,
    Point,
    Positive,
    StoreyHeight,
    Thickness,
)
from concio.codes.loads import CATEGORIES

LINTELS = ("none", "arch", "timber", "steel", "concrete")
UNION_TAGS = ("<word>", "<value>")

_Category = Annotated[str, OneOf(CATEGORIES)]
_YieldStress = Annotated[float, Field(ge=50, le=2000)]


class Opening(Part):
    at: Annotated[float, Field(ge=0)] = Field(description="From the wall's start to the opening's near edge, m.")
    width: Annotated[float, Field(ge=0.05, le=30)]
    height: Annotated[float, Field(ge=0.05, le=25)]
    sill: Annotated[float, Field(ge=0, le=25)] = Field(
        default=0.0, description="Height of the lower edge above the storey's foot, m."
    )


class Tie(Part):
    diameter: Diameter = Field(description="mm")
    pretension: Load = Field(default=0.0, description="kN")
    fy: _YieldStress = Field(default=235.0, description="Yield stress, MPa.")
    confidence_factor: Annotated[float, Field(ge=1, le=3)] | None = Field(
        default=None, description="By default that of LC1 in an existing building, 1 in a new one."
    )


class RingBeam(Part):
    height: Annotated[float, Field(ge=0.1, le=2)]
    bars: Annotated[int, Field(ge=1, le=100)] = Field(description="In all, half at the top and half at the bottom.")
    diameter: Diameter = Field(description="mm")
    fy: _YieldStress = Field(default=450.0, description="Yield stress of the bars, MPa.")
    fc: Annotated[float, Field(ge=5, le=100)] = Field(default=20.0, description="Mean strength of the concrete, MPa.")
    confidence_factor: Annotated[float, Field(ge=1, le=3)] | None = Field(
        default=None, description="By default that of LC1 in an existing building, 1 in a new one."
    )


class TopLoad(Part):
    g1: Load = Field(default=0.0, description="kN/m")
    g2: Load = 0.0
    q: Load = 0.0
    category: _Category = "A"


class Wall(Part):
    id: Name = Field(description="Unique within its storey.")
    start: Point = Field(alias="from", description="One end of the wall's axis in plan, m.")
    end: Point = Field(alias="to")
    thickness: Thickness = Field(description="m")
    material: Name
    lintel: Annotated[str, OneOf(LINTELS)] = Field(
        default="none", description="Name a lintel only if it is sound and bears well."
    )
    openings: Annotated[tuple[Opening, ...], Field(max_length=MAX_ITEMS)] = ()
    tie: Tie | None = Field(default=None, description="A steel tie at the top of the wall.")
    ring_beam: RingBeam | None = Field(
        default=None, description="A reinforced concrete beam in the top of the wall, as wide as the wall."
    )
    top_load: TopLoad | None = Field(default=None, description="A line load on the wall, carried with its mass.")


class Membrane(Part):
    thickness: Annotated[float, Field(ge=0.001, le=1)] = Field(description="m")
    E1: Positive = Field(description="Along the span, MPa.")
    E2: Positive = Field(description="Across the span, MPa.")
    G: Positive = Field(description="MPa")


def _word_or_value(value: Any) -> str:
    return UNION_TAGS[0] if isinstance(value, str) and value[:1].isalpha() else UNION_TAGS[1]


Outline = Annotated[tuple[Point, ...], Field(min_length=3, max_length=MAX_ITEMS)]


class Floor(Part):
    outline: Outline = Field(description="The corners of a simple polygon, in order.")
    diaphragm: Annotated[
        Annotated[str, OneOf(["rigid"]), Tag(UNION_TAGS[0])] | Annotated[Membrane, Tag(UNION_TAGS[1])],
        Discriminator(_word_or_value),
    ]
    span: Annotated[
        Annotated[str, OneOf(["two_way"]), Tag(UNION_TAGS[0])]
        | Annotated[float, Field(ge=-360, le=360), Tag(UNION_TAGS[1])],
        Discriminator(_word_or_value),
    ] = Field(description="Direction of the joists in degrees from the x axis, or two_way.")
    g1: Load = Field(description="Structural weight, kN/m2.")
    g2: Load = Field(default=0.0, description="Other permanent loads, kN/m2.")
    q: Load | None = Field(default=None, description="Imposed load, kN/m2. By default the category's.")
    category: _Category = "A"

    @property
    def imposed(self) -> float:
        return (CATEGORIES[self.category].imposed or 0.0) if self.q is None else self.q


class Storey(Part):
    name: Name
    height: StoreyHeight = Field(description="From floor to floor, m.")
    like: Name | None = Field(
        default=None, description="An earlier storey, whose walls and floors this one takes unless it states its own."
    )
    walls: Annotated[tuple[Wall, ...], Field(min_length=1, max_length=MAX_WALLS)] | None = None
    floors: Annotated[tuple[Floor, ...], Field(max_length=MAX_ITEMS)] | None = Field(
        default=None, description="Those that cover this storey."
    )


class Analysis(Part):
    cracked_stiffness: Annotated[float, Field(ge=0.05, le=1)] = Field(default=0.5, description="Factor on E and G.")
    refinement: Annotated[float, Field(ge=1, le=32)] = Field(
        default=1, description="4 makes the steps four times finer."
    )
    hinge_setback: bool = Field(
        default=True, description="For local mechanisms: false puts their hinges on the wall's edge."
    )
    pier_height: Annotated[str, OneOf(("mean_opening", "dolce"))] = "mean_opening"
    snap_tolerance: Annotated[float, Field(ge=0.01, le=0.5)] = Field(
        default=0.10, description="Ends and axes that miss by no more than this are joined, m."
    )
    flange_effect: bool = Field(default=True, description="Walls that meet share their vertical movement.")
    spandrel_interlocking: bool = Field(
        default=True, description="Existing spandrels bend without a tie, by the interlocking of their units."
    )
    axes: Annotated[float, Field(ge=-180, le=180)] | None = Field(
        default=None, description="Degrees from x to the pushovers' X. By default the walls' own main direction."
    )
    control_storey: Name | None = Field(
        default=None, description="The storey whose top gives the control displacement. By default the highest."
    )
    axial_drift_reduction: bool | None = Field(
        default=None,
        description="Lower the flexural drift limit under high stress (C7.8.2.2.1). By default only in a new building.",
    )
