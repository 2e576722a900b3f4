"""What an edition asks of a building's shape and details."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

UNITS = ("solid", "semisolid", "hollow", "squared_stone", "banded_stone", "rubble_stone")
JOINTS = ("ordinary", "thin", "unfilled")


class Limit(NamedTuple):
    """The value is None where it comes from a table."""

    clause: str
    value: float | None = None


class PierLimits(NamedTuple):
    """A pier that meets these resists the earthquake."""

    thickness: float
    slenderness: float
    length: float  # over the height of the openings beside it


class JointLimits(NamedTuple):
    acceleration: float
    storeys: int
    height: float


@dataclass(frozen=True)
class ConformityRules:
    """A system is `unreinforced`, `confined` or `reinforced`. Accelerations are ag S at `state`, in g."""

    state: str
    limits: Mapping[str, Limit] = field(hash=False)  # by criterion; one that is left out does not apply
    pier_limits: Callable[[str, str | None, float], list[PierLimits]]  # by system, units and acceleration: any will do
    least_thickness: Mapping[str, float] = field(hash=False)  # by units
    low_acceleration: float  # up to which any units will do
    weak_units: tuple[str, ...]
    reinforced_units: tuple[str, ...]
    joint_limits: Callable[[str, float], JointLimits | None]
    stiff_floor: float  # the G t of a floor that counts as rigid, kN/m
    free_top_from: int  # the number of storeys from which the top one may be set back at will
    wall_share: Callable[[str, int, float], float | None]  # by system, storeys and acceleration
    most_acceleration: Callable[[str, int], float]  # of a simple building, by system and storeys
    seismic_factor: Callable[[float, bool], float]  # gamma_M, from the static one and whether the building exists
    simplified_factor: float  # gamma_M of the simplified static check
    simple_clause: str
