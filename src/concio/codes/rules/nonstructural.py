"""What an edition says of non-structural elements and plant."""

from collections.abc import Mapping
from dataclasses import dataclass, field

KINDS = ("parapet", "ornament", "sign", "cantilever", "braced", "wall", "partition", "cabinet", "ceiling", "other")


@dataclass(frozen=True)
class NonstructuralRules:
    state: str
    clause: str
    behaviour_factors: Mapping[str, float] = field(hash=False)  # by kind
    plant_clause: str
    plant_on_support: float  # the share of its support's permanent load from which plant needs its own study
    plant_on_building: float
