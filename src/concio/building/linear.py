"""The options of the linear analyses, with the keys of the building file."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from concio.building.fields import OneOf, Part
from concio.messages import Problem, say


class LinearOptions(Part):
    q: Annotated[float, Field(ge=1, le=8)] | None = Field(
        default=None, description="The behaviour factor, if lower than the code's."
    )
    overstrength: Annotated[float, Field(ge=1, le=2.5)] | None = Field(
        default=None, description="au/a1 from a nonlinear analysis. By default the code's value."
    )
    gamma_m: Annotated[float, Field(ge=2, le=3)] | None = Field(
        default=None, description="The masonry's partial factor. By default 2 if existing, 2.4 if new."
    )
    spandrels: Annotated[str, OneOf(("effective", "none"))] = Field(
        default="effective", description="Those that couple the piers: all that the code admits, or none."
    )
    redistribution: bool = Field(default=False, description="Shear may pass between piers, NTC §7.8.1.5.2.")


def linear_problems(options: LinearOptions) -> Iterator[Problem]:
    if options.redistribution and options.overstrength is not None:
        yield Problem(
            say("Shear may not be redistributed when αu/α1 comes from a nonlinear analysis (NTC §7.8.1.5.2)."),
            say("Remove 'overstrength' or 'redistribution'."),
            ("analysis", "linear", "redistribution"),
        )
