"""The wind at the site, with the keys and units of the building file."""

import re
from typing import Annotated, Any

from pydantic import BeforeValidator, Field
from pydantic_core import PydanticCustomError

from concio.building.fields import OneOf, Part
from concio.codes.wind import EXPOSURES, USUAL_PERIOD, ZONES

_External = Annotated[tuple[Annotated[float, Field(ge=-3, le=1.5)], ...], Field(min_length=1, max_length=20)]
_Internal = Annotated[tuple[Annotated[float, Field(ge=-1.5, le=0.95)], ...], Field(min_length=1, max_length=20)]


def _no_thousands(typed: Any) -> Any:
    """1.200 is twelve hundred metres to an Italian."""
    if isinstance(typed, str) and re.fullmatch(r"\d\.\d{3}", typed):
        raise PydanticCustomError("int_parsing", "a whole number is expected")
    return typed


class Wind(Part):
    zone: Annotated[int, Field(ge=min(ZONES), le=max(ZONES))] = Field(description="Of NTC Tab. 3.3.I.")
    altitude: Annotated[float, Field(ge=-10, le=5000), BeforeValidator(_no_thousands)] = Field(
        description="Of the site above the sea, m."
    )
    exposure: Annotated[str, OneOf(EXPOSURES)] = Field(description="The category of NTC Fig. 3.3.2.")
    cpe: _External = Field(description="The external pressure coefficients that a wall can have; suction is negative.")
    cpi: _Internal = Field(description="The internal ones. The worst difference acts on every outer wall.")
    ct: Annotated[float, Field(ge=0.5, le=3)] = Field(default=1.0, description="Topography coefficient.")
    cd: Annotated[float, Field(ge=0.5, le=3)] = Field(default=1.0, description="Dynamic coefficient.")
    return_period: Annotated[float, Field(ge=5, le=10000)] = Field(default=USUAL_PERIOD, description="Years.")
