"""The gap to a neighbouring building, with the keys and units of the building file."""

from typing import Annotated

from pydantic import Field

from concio.building.fields import Name, Part


class Joint(Part):
    id: Name
    gap: Annotated[float, Field(ge=0, le=2)] = Field(description="The clear distance, m.")
    direction: Annotated[float, Field(ge=-360, le=360)] = Field(
        description="Across the joint, in degrees from the x axis."
    )
    height: Annotated[float, Field(ge=1, le=200)] = Field(
        description="The neighbour's, above this building's lowest foundation, m."
    )
    displacement: Annotated[float, Field(ge=0, le=2)] | None = Field(
        default=None, description="The neighbour's largest at SLV, m. By default the estimate of NTC §7.2.1."
    )
