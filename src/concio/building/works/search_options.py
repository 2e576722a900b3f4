"""What the search for a retrofit may use, and what each technique costs."""

from collections.abc import Iterator, Sequence
from typing import Annotated, NamedTuple

from pydantic import Field

from concio.building.fields import OneOf, Part
from concio.building.mechanisms import unknown_name
from concio.building.storeys import FullStorey
from concio.building.works.interventions import Names
from concio.messages import Problem


class Price(NamedTuple):
    euros: float
    unit: str


# Round figures that only rank the techniques. They come from no price list.
ILLUSTRATIVE = {
    "ties": Price(120.0, "m"),
    "ring_beams": Price(300.0, "m"),
    "corner_tying": Price(200.0, "m"),
    "lintels": Price(400.0, "m"),
    "injection": Price(180.0, "m³"),
    "reinforced_plaster": Price(170.0, "m²"),
    "reinforced_repointing": Price(130.0, "m²"),
    "transverse_connectors": Price(80.0, "m²"),
    "floor_stiffening": Price(90.0, "m²"),
    "floor_topping": Price(140.0, "m²"),
    "floor_anchorage": Price(90.0, "m"),
}
_Technique = Annotated[str, OneOf(ILLUSTRATIVE)]


class SearchOptions(Part):
    techniques: Annotated[tuple[_Technique, ...], Field(min_length=1, max_length=50)] = Field(
        default=tuple(ILLUSTRATIVE), description="Those that may be used."
    )
    costs: dict[_Technique, Annotated[float, Field(ge=0.01, le=1e6)]] = Field(
        default={}, description="A unit of each technique. The defaults are only illustrative."
    )
    untouched: Names = Field(default=(), description="The walls that must not be worked on, in any storey.")


def untouched_problems(options: SearchOptions, storeys: Sequence[FullStorey]) -> Iterator[Problem]:
    known = list(dict.fromkeys(wall.id for storey in storeys for wall in storey.walls))
    for position, name in enumerate(options.untouched or ()):
        yield from unknown_name(name, known, ("suggest", "untouched", position))
