"""The options of a time history."""

from typing import Annotated

from pydantic import Field

from concio.building.fields import Part


class Rayleigh(Part):
    mass: Annotated[float, Field(ge=0, le=100)] = Field(description="1/s")
    stiffness: Annotated[float, Field(ge=0, le=0.1)] = Field(description="s")


class HistoryOptions(Part):
    damping: Annotated[float, Field(ge=0, le=30)] = Field(
        default=5, description="Per cent, at the longer main period and at a quarter of it."
    )
    rayleigh: Rayleigh | None = Field(default=None, description="The two factors themselves, in place of 'damping'.")
