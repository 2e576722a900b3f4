"""The cross-section of a concrete, steel or timber member, with the keys and units of the building file."""

from typing import Annotated

from pydantic import Field

from concio.building.fields import BarCount, Diameter, OneOf, Part
from concio.codes.concrete import COVER
from concio.codes.steel_profiles import PROFILES, Profile

_Side = Annotated[float, Field(ge=0.03, le=4)]
_Plate = Annotated[float, Field(ge=0.001, le=0.2)]


class Stirrups(Part):
    diameter: Diameter = Field(description="mm")
    spacing: Annotated[float, Field(ge=0.03, le=2)] = Field(description="m")
    legs: BarCount = 2


class Section(Part):
    profile: Annotated[str, OneOf(PROFILES)] | None = Field(default=None, description="Steel: IPE, HEA or HEB.")
    depth: _Side | None = Field(default=None, description="A beam's height, or a column's side along its angle, m.")
    width: _Side | None = Field(default=None, description="m")
    web: _Plate | None = Field(default=None, description="Steel: its thickness, m.")
    flange: _Plate | None = Field(default=None, description="Steel: its thickness, m.")
    tube: bool = Field(default=False, description="Steel: a rectangular tube in place of an I.")
    bars: BarCount | None = Field(default=None, description="Concrete: in all, half at each end of the depth.")
    side_bars: Annotated[int, Field(ge=0, le=100)] = Field(
        default=0, description="Concrete: in all, half along each side between those."
    )
    diameter: Diameter | None = Field(default=None, description="Concrete: of the bars, mm.")
    cover: Annotated[float, Field(ge=0.01, le=0.2)] = Field(default=COVER, description="To the bars' axis, m.")
    stirrups: Stirrups | None = None

    @property
    def plates(self) -> Profile:
        """For a solid section only the depth and the width mean anything."""
        if self.profile:
            return PROFILES[self.profile]
        return Profile(self.depth or 0.0, self.width or 0.0, self.web or 0.0, self.flange or 0.0, self.tube)
