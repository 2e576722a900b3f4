"""What an edition says of non-structural elements and plant."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from concio.codes.spectra import Spectrum

KINDS = ("parapet", "ornament", "sign", "cantilever", "braced", "wall", "partition", "cabinet", "ceiling", "other")


class Mounting(NamedTuple):
    height: float
    building_height: float
    storeys: int
    building_period: float
    period: float


@dataclass(frozen=True)
class NonstructuralRules:
    state: str
    clause: str
    acceleration: Callable[[Spectrum, Mounting], float]  # Sa, in g
    behaviour_factors: Mapping[str, float] = field(hash=False)  # by kind
    plant_clause: str
    plant_on_support: float  # the share of its support's permanent load from which plant needs its own study
    plant_on_building: float
