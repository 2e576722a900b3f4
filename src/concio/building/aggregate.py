"""Where a structural unit stands among the buildings that it touches."""

from collections.abc import Iterator, Sequence
from typing import Annotated

from pydantic import Field

from concio.building.fields import Name, OneOf, Part
from concio.messages import Problem, say, suggestion


class Aggregate(Part):
    position: Annotated[str, OneOf(("inner", "end", "corner"))] = Field(
        description="Inner: held by its neighbours on both sides."
    )
    free_from: Name | None = Field(default=None, description="The lowest storey that rises above its neighbours.")
    action_factor: Annotated[float, Field(ge=1, le=5)] | None = Field(
        default=None, description="On the horizontal action, for what the neighbours pass to an end or corner unit."
    )


def aggregate_problems(aggregate: Aggregate | None, storeys: Sequence[str]) -> Iterator[Problem]:
    if aggregate and aggregate.free_from and aggregate.free_from not in storeys:
        what = say("No storey is named '{name}'.", name=aggregate.free_from)
        yield Problem(what, suggestion(aggregate.free_from, storeys), ("aggregate", "free_from"))
