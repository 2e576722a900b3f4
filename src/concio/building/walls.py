"""A wall and what belongs to it, with the keys and units of the building file."""

from typing import Annotated

from pydantic import Field

from concio.building.fields import (
    MAX_ITEMS,
    BarCount,
    Category,
    ConfidenceFactor,
    Diameter,
    Load,
    Name,
    OneOf,
    Part,
    Point,
    StoreyHeight,
    Thickness,
    YieldStress,
)
from concio.building.sections import Section

LINTELS = ("none", "arch", "timber", "steel", "concrete")
RingHeight = Annotated[float, Field(ge=0.1, le=2)]
StitchStrength = Annotated[float, Field(gt=0, le=200, description="Design strength, kN a metre of height.")]
StitchLength = Annotated[float, Field(ge=0.2, le=3, description="How far the bars reach into each wall, m.")]
_BY_STATUS = "By default that of LC1 in an existing building, 1 in a new one."


class _Rectangle(Part):
    at: Annotated[float, Field(ge=0)] = Field(description="From the wall's start to the opening's near edge, m.")
    width: Annotated[float, Field(ge=0.05, le=30)]
    height: Annotated[float, Field(ge=0.05, le=25)]
    sill: Annotated[float, Field(ge=-10, le=25)] = Field(
        default=0.0, description="Height of the lower edge above the storey's foot, m."
    )


class OpeningFrame(Part):
    material: Name = Field(description="A steel or a concrete.")
    section: Section = Field(description="Of its four sides. Its depth lies in the wall's plane.")


class Opening(_Rectangle):
    rise: Annotated[float, Field(ge=0, le=25)] = Field(
        default=0.0, description="Of an arched head, m. The height runs to the crown."
    )
    frame: OpeningFrame | None = Field(default=None, description="Closed, with rigid corners, anchored all round.")


class Niche(_Rectangle):
    depth: Annotated[float, Field(ge=0.01, le=4)] = Field(description="How far it is cut into the wall, m.")


class Plate(Part):
    width: Annotated[float, Field(ge=0.02, le=2)] = Field(description="m")
    height: Annotated[float, Field(ge=0.02, le=2)] = Field(description="m")


class Tie(Part):
    diameter: Diameter = Field(description="mm")
    pretension: Load = Field(default=0.0, description="kN")
    fy: YieldStress = Field(default=235.0, description="Yield stress, MPa.")
    plate: Plate | None = Field(default=None, description="The anchor at each end. By default 0.2 by 0.2 m.")
    confidence_factor: ConfidenceFactor | None = Field(default=None, description=_BY_STATUS)


class RingBeam(Part):
    height: RingHeight
    bars: BarCount = Field(description="In all, half at the top and half at the bottom.")
    diameter: Diameter = Field(description="mm")
    fy: YieldStress = Field(default=450.0, description="Yield stress of the bars, MPa.")
    fc: Annotated[float, Field(ge=5, le=100)] = Field(default=20.0, description="Mean strength of the concrete, MPa.")
    confidence_factor: ConfidenceFactor | None = Field(default=None, description=_BY_STATUS)


class TopLoad(Part):
    g1: Load = Field(default=0.0, description="kN/m")
    g2: Load = 0.0
    q: Load = 0.0
    category: Category = "A"


class Gable(Part):
    height: Annotated[float, Field(ge=0.1, le=15)] = Field(description="From the wall's top to the apex, m.")
    at: Annotated[float, Field(ge=0)] | None = Field(
        default=None, description="From the wall's start to the apex, m. By default half of its length."
    )
    thickness: Thickness | None = Field(default=None, description="m. By default the wall's.")


class Parapet(Part):
    height: Annotated[float, Field(ge=0.1, le=15)] = Field(description="Above the wall's top, m.")
    thickness: Thickness | None = Field(default=None, description="m. By default the wall's.")


class Chimney(Part):
    at: Annotated[float, Field(ge=0)] = Field(description="From the wall's start to its near edge, m.")
    width: Thickness = Field(description="Along the wall, m.")
    depth: Thickness = Field(description="Across the wall, m.")
    height: Annotated[float, Field(ge=0.1, le=25)] = Field(description="Above the last thing that holds it, m.")
    solid: Annotated[float, Field(ge=0.1, le=1)] = Field(default=1.0, description="The share that is not flue.")


class Toothing(Part):
    course: Annotated[float, Field(ge=0.03, le=1)] = Field(description="Height of a course, m.")
    overlap: Annotated[float, Field(ge=0.01, le=1)] = Field(description="Of a unit on the one below, m.")


class Stitching(Part):
    strength: StitchStrength
    length: StitchLength


class Neighbour(TopLoad):
    side: Annotated[str, OneOf(("left", "right"))] = Field(description="Looking from the wall's start to its end.")
    thrust: Load = Field(default=0.0, description="Of its vaults or roof, away from it, kN/m.")
    level: Annotated[float, Field(ge=-25, le=0)] = Field(
        default=0.0, description="Negative where it bears below the wall's top, m."
    )


class Springs(Part):
    width: Annotated[float, Field(ge=0.1, le=10)] = Field(description="Of the footing, m. A column's is square.")
    modulus: Annotated[float, Field(ge=1000, le=1e8)] = Field(description="The soil's subgrade modulus, kN/m3.")


class Foundation(Part):
    level: Annotated[float, Field(ge=-10, le=25)] = Field(
        default=0.0, description="Of the foundation's top above the storey's foot, m; negative if below it."
    )
    springs: Springs | None = Field(default=None, description="Without them the foundation is fixed.")


class SpacedBars(Part):
    diameter: Diameter = Field(description="mm")
    spacing: Annotated[float, Field(ge=0.03, le=4)] = Field(description="m")
    bars: BarCount = Field(default=1, description="Side by side at each spacing.")


class EndBars(Part):
    bars: BarCount = Field(description="At each end of each pier.")
    diameter: Diameter = Field(description="mm")


class Reinforcement(Part):
    vertical: SpacedBars | None = None
    horizontal: SpacedBars | None = None
    ends: EndBars | None = None
    fy: YieldStress = Field(default=450.0, description="MPa. A concrete wall takes its material's instead.")
    confidence_factor: ConfidenceFactor | None = Field(default=None, description=_BY_STATUS)


class Confinement(Part):
    width: Annotated[float, Field(ge=0.1, le=1)] = Field(description="Of a post, along the wall, m.")
    bars: BarCount = Field(description="In each post.")
    diameter: Diameter = Field(description="mm")
    fy: YieldStress = Field(default=450.0, description="Yield stress of the bars, MPa.")
    confidence_factor: ConfidenceFactor | None = Field(default=None, description=_BY_STATUS)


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
    height: StoreyHeight | None = Field(
        default=None, description="Above the storey's foot, m, for a wall that stops short of the storey's top."
    )
    niches: Annotated[tuple[Niche, ...], Field(max_length=MAX_ITEMS)] = ()
    gable: Gable | None = Field(default=None, description="A triangle of masonry on the wall.")
    parapet: Parapet | None = Field(default=None, description="Masonry that stands free on the wall.")
    chimneys: Annotated[tuple[Chimney, ...], Field(max_length=MAX_ITEMS)] = ()
    toothing: Toothing | None = Field(default=None, description="Its bond with the walls that it meets, as surveyed.")
    stitching: Stitching | None = Field(default=None, description="Bars that tie it to the walls that it meets.")
    neighbours: Annotated[tuple[Neighbour, ...], Field(max_length=MAX_ITEMS)] = Field(
        default=(), description="The floors, vaults and roofs of other buildings that bear on the wall."
    )
    foundation: Foundation | None = Field(
        default=None, description="In an upper storey it says that the wall stands on the ground."
    )
    released_from: Annotated[tuple[Name, ...], Field(max_length=MAX_ITEMS)] = Field(
        default=(), description="The walls of this storey that it meets but is not toothed with."
    )
    reinforcement: Reinforcement | None = Field(default=None, description="Of reinforced masonry or a concrete wall.")
    confinement: Confinement | None = Field(default=None, description="A concrete post in each end of each pier.")
