"""What the geometry cannot tell of a building, with the keys and units of the building file."""

from typing import Annotated

from pydantic import Field

from concio.building.fields import Diameter, OneOf, Part
from concio.codes.rules.conformity import JOINTS, UNITS

_Strength = Annotated[float, Field(ge=0.1, le=300)]


class Hoops(Part):
    diameter: Diameter = Field(description="mm")
    spacing: Annotated[float, Field(ge=0.03, le=2)] = Field(description="m")


class Details(Part):
    """Each holds for the whole building: state the least favourable."""

    units: Annotated[str, OneOf(UNITS)] | None = Field(default=None, description="The kind of units, NTC §4.5.2.")
    fbk: _Strength | None = Field(default=None, description="Characteristic strength of the units, MPa.")
    fbk_horizontal: _Strength | None = Field(default=None, description="The same along the wall, MPa.")
    mortar_strength: _Strength | None = Field(default=None, description="Mean, MPa.")
    mortar_joints: Annotated[str, OneOf(JOINTS)] | None = Field(
        default=None, description="thin is 0.5 to 3 mm; unfilled means dry head joints."
    )
    stirrups: Hoops | None = Field(default=None, description="Of the ring beams and the confining posts.")
    connections: bool | None = Field(
        default=None,
        description="Walls are toothed, floors work as diaphragms and are anchored in ring beams as deep as they are, "
        "and lintels are built in.",
    )
    tied_corners: bool = Field(
        default=False, description="Other measures tie the outer corners, so openings may come near them."
    )
    bar_detailing: bool | None = Field(
        default=None,
        description="Reinforced and confined masonry: anchorage, laps and cover are by the code, and so are the bars "
        "or posts at junctions and within long piers.",
    )
    sound_masonry: bool | None = Field(
        default=None, description="Existing: no wall has a loose core, two unbonded leaves, or poor quality."
    )
    hazards_secured: bool | None = Field(
        default=None, description="Existing: chimneys, cornices and the like have been removed or secured."
    )
