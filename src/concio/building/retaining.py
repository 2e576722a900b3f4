"""A wall that retains soil, with the keys and units of the building file."""

from typing import Annotated

from pydantic import Field

from concio.building.fields import Load, Name, Part


class RetainingWall(Part):
    id: Name
    height: Annotated[float, Field(ge=0.3, le=30)] = Field(description="m")
    weight: Load = Field(description="Its own, with any soil that stands on its footing, kN/m.")
    soil_weight: Annotated[float, Field(ge=5, le=30)] = Field(description="kN/m3")
    friction: Annotated[float, Field(ge=10, le=50)] = Field(description="The soil's angle of friction, degrees.")
    wall_friction: Annotated[float, Field(ge=0, le=40)] = Field(default=0.0, description="Degrees.")
    slope: Annotated[float, Field(ge=-45, le=45)] = Field(
        default=0.0, description="Of the ground behind it, in degrees; positive if it rises from the wall."
    )
    batter: Annotated[float, Field(ge=-30, le=30)] = Field(
        default=0.0, description="Of its back from the vertical, in degrees; positive if soil lies on it."
    )
