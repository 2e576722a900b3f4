"""Columns and beams of concrete, steel or timber, with the keys and units of the building file."""

from typing import Annotated

from pydantic import Field

from concio.building.fields import Name, OneOf, Part, Point
from concio.building.sections import Section
from concio.building.walls import Foundation

_Ends = Annotated[str, OneOf(("fixed", "pinned"))]
_BY_MATERIAL = "By default fixed in concrete, and pinned in steel and timber."


class Column(Part):
    id: Name = Field(description="Unique within its storey.")
    at: Point = Field(description="Its axis in plan, m.")
    angle: Annotated[float, Field(ge=-360, le=360)] = Field(
        default=0.0, description="Direction of the section's depth, in degrees from the x axis."
    )
    material: Name
    section: Section
    ends: _Ends | None = Field(default=None, description=_BY_MATERIAL)
    foundation: Foundation | None = Field(
        default=None, description="In an upper storey it says that the column stands on the ground."
    )


class Beam(Part):
    id: Name = Field(description="Unique within its storey.")
    start: Point = Field(alias="from", description="One end of its axis in plan, m. It lies at the storey's top.")
    end: Point = Field(alias="to")
    material: Name
    section: Section
    ends: _Ends | None = Field(default=None, description=_BY_MATERIAL)
