"""What an edition says whose earthquake is a share of the weight, and whose masonry is ruled by prescription."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from concio.codes.rules.conformity import Limit
from concio.messages import Message


class Level(NamedTuple):
    """One storey of a building in a zone."""

    seismicity: int
    storey: int  # from the ground up
    storeys: int


@dataclass(frozen=True)
class Checklist:
    limits: Mapping[str, Limit] = field(hash=False)  # by criterion; one that is left out does not apply
    advisory: tuple[str, ...]  # the criteria that do not bind once the building is calculated
    unseen: tuple[tuple[str, Message], ...]  # clause and subject of the rules that no building file can show


@dataclass(frozen=True)
class PrescriptionRules:
    new: Checklist
    existing: Checklist
    most_height: Callable[[int, bool], float]  # by seismicity, and whether the masonry is reinforced
    basement: float  # how much more may be measured from the foundations
    street: Callable[[Level, float, float], Iterator[tuple[str, float]]]  # criteria and limits, by height and width
    allows_units: Callable[[Level, str], bool]
    least_thickness: Callable[[Level, str], float | None]  # by units
    unit_strengths: Mapping[str, tuple[float, float | None]] = field(hash=False)  # MPa: upright, and along the wall
    wall_share: Callable[[Level], float | None]  # of the floor, along each axis; None past the table
    most_pier_aspect: float  # height over length of a pier that counts in that share
    stress_factor: float  # fk over the mean stress that is allowed
    reinforced_clause: str  # of the rules of its own that new reinforced masonry has


@dataclass(frozen=True)
class CoefficientRules:
    imposed_share: Callable[[str, bool], float]  # by category of load, and whether it is on a balcony
    structure_factor: float  # beta of masonry that is checked at its ultimate strength
    torque_arm: Callable[[float], float]  # over the longer side of the plan, by the ratio of its sides
    vertical_factor: float  # m
    vertical_shares: Mapping[str, float] = field(hash=False)  # Kv of `long_span`, `thrusting` and `cantilever`
    long_span: float
    lowest_retaining_wall: float  # under this height it needs no seismic check
    prescriptions: PrescriptionRules
    clauses: Mapping[str, str] = field(hash=False)
