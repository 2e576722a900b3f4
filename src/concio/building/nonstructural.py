"""A non-structural element or an item of plant, with the keys and units of the building file."""

from collections.abc import Iterator, Sequence
from typing import Annotated

from pydantic import Field

from concio.building.fields import Name, OneOf, Part
from concio.codes.rules.nonstructural import KINDS
from concio.messages import FieldPath, Problem, say

_Force = Annotated[float, Field(ge=1e-3, le=1e6)]


class Element(Part):
    id: Name = Field(description="Unique among the elements of its storey.")
    weight: _Force = Field(description="kN. It is not added to the building's loads.")
    kind: Annotated[str, OneOf(KINDS)] = Field(default="other", description="A row of Tab. C7.2.I, which gives qa.")
    height: Annotated[float, Field(ge=0, le=50)] | None = Field(
        default=None, description="Of its centre of mass above the storey's foot, m. By default the storey's top."
    )
    period: Annotated[float, Field(ge=0, le=10)] | None = Field(
        default=None, description="Its own, s; 0 if it is rigid. By default the worst."
    )
    strength: _Force | None = Field(default=None, description="Horizontal design strength of it and its fixing, kN.")
    plant: bool = False
    support_weight: _Force | None = Field(
        default=None, description="Plant: the permanent load of the floor bay or the panel that carries it, kN."
    )


def element_problems(storeys: Sequence[Sequence[Element]]) -> Iterator[Problem]:
    for index, elements in enumerate(storeys):
        names = set()
        for position, element in enumerate(elements):
            path: FieldPath = ("storeys", index, "nonstructural", position)
            if element.id in names:
                what = say("'{name}' is used twice.", name=element.id)
                yield Problem(what, say("Give each its own name."), (*path, "id"))
            names.add(element.id)
            if element.support_weight and not element.plant:
                remedy = say("Add 'plant: true', or remove it.")
                yield Problem(say("It applies only to plant."), remedy, (*path, "support_weight"))
