"""The options of the static check, with the keys and units of the building file."""

from typing import Annotated

from pydantic import Field

from concio.building.fields import OneOf, Part


class StaticOptions(Part):
    execution_class: Annotated[int, Field(ge=1, le=2)] = Field(default=2, description="Of NTC Tab. 4.5.II.")
    unit_category: Annotated[str, OneOf(("I", "II"))] = Field(default="II", description="Of NTC Tab. 4.5.II.")
    mortar: Annotated[str, OneOf(("designed", "prescribed"))] = Field(
        default="prescribed", description="designed has a guaranteed performance; prescribed, a stated mix."
    )
