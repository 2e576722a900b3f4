"""Field types shared by the parts of a building. Their bounds catch wrong units; none is a rule of the code."""

import re
from collections.abc import Collection
from functools import partial
from typing import Annotated, Any

import numpy as np
from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, WithJsonSchema
from pydantic_core import PydanticCustomError

from concio.codes.loads import CATEGORIES

MAX_STOREYS = 30
MAX_WALLS = 1000  # in one storey
MAX_WALLS_IN_ALL = 4000
MAX_ITEMS = 500  # openings of a wall, floors, columns or beams of a storey, and any other list


class Part(BaseModel):
    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
        str_strip_whitespace=True,
        serialize_by_alias=True,
    )


_ROMAN = {"1": "i", "2": "ii", "3": "iii", "4": "iv"}


def _bare(name: str) -> str:
    return re.sub(r"[ _-]", "", name.lower())


def known_name(names: Collection[str], typed: str) -> str | None:
    return next((name for name in names if _bare(name) in (_bare(typed), _ROMAN.get(typed))), None)


def _known(names: tuple[str, ...], typed: str) -> str:
    if name := known_name(names, typed):
        return name
    raise PydanticCustomError("unknown_name", "not one of {names}", {"names": names})


class OneOf:
    """Annotates a string that must be one of some names, in any letter case."""

    def __init__(self, names: Collection[str]) -> None:
        self.names = tuple(names)

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        schema = WithJsonSchema({"type": "string", "enum": list(self.names)})
        return handler(Annotated[source, AfterValidator(partial(_known, self.names)), schema])


def _two_numbers(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise PydanticCustomError("not_a_pair", "two numbers are expected")
    return value


Name = Annotated[str, Field(min_length=1, max_length=200)]
Coordinate = Annotated[float, Field(ge=-1e7, le=1e7)]
Point = Annotated[tuple[Coordinate, Coordinate], BeforeValidator(_two_numbers)]
Positive = Annotated[float, Field(ge=1e-6, le=1e9)]
Load = Annotated[float, Field(ge=0, le=1e6)]
Stress = Annotated[float, Field(ge=1e-6, le=1000)]
Diameter = Annotated[float, Field(ge=4, le=200)]
BarCount = Annotated[int, Field(ge=1, le=100)]
YieldStress = Annotated[float, Field(ge=50, le=2000)]
ConfidenceFactor = Annotated[float, Field(ge=1, le=3)]
Category = Annotated[str, OneOf(CATEGORIES)]
Thickness = Annotated[float, Field(ge=0.05, le=4)]
StoreyHeight = Annotated[float, Field(ge=0.3, le=25)]
SpectrumPoint = Annotated[
    tuple[Annotated[float, Field(ge=0, le=100)], Annotated[float, Field(ge=1e-6, le=10)]], BeforeValidator(_two_numbers)
]
