"""What an edition says of linear analysis, and of the forces on joints, floors and foundations."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from concio.codes.spectra import Spectrum
from concio.codes.verification import Side
from concio.messages import Message


class Typology(NamedTuple):
    system: str  # unreinforced, confined or reinforced
    existing: bool
    solid_units: bool
    regular_in_plan: bool
    regular_in_height: bool
    one_storey: bool = False


class Behaviour(NamedTuple):
    """The largest q is the product of the three."""

    basic: float
    overstrength: float
    regularity: float
    clause: str

    @property
    def q(self) -> float:
        return self.basic * self.overstrength * self.regularity


class PartialFactors(NamedTuple):
    masonry: float
    fractile: float  # of masonry and concrete: the strength that the factors divide, over the mean
    concrete: float
    bars: float
    steel: float


class Joints(NamedTuple):
    """Each takes a height z, or H, and agS in g."""

    least_gap: Callable[[float, float], Side]
    neighbour: Callable[[float, float], Side]


@dataclass(frozen=True)
class LinearRules:
    behaviour: Callable[[Typology, float | None], Behaviour]
    solid_units: Callable[[str], bool] | None  # of a row of the masonry table; None if q does not depend on it
    partial_factors: Callable[[bool], PartialFactors]
    design_ordinate: Callable[[Spectrum, float, float], float]  # at a period, for a q
    static_period: Callable[[float, float], float]  # from the sway under the weight, and the height
    static_share: Callable[[float, Spectrum, int, bool], float]
    longest_static_period: Callable[[Spectrum], float]
    tallest_static: float
    ductility: Callable[[float, float, Spectrum], float]
    least_mass: float
    significant_mass: float
    other_direction: float
    negligible_theta: float
    strength_states: Callable[[str], Mapping[str, float]]  # for a use class, each with the most q that it takes
    drift_limits: Callable[[str], Mapping[str, float]]  # for a system
    redistribution: tuple[float, float]  # shares of the pier's shear and of the storey's
    wall_amplification: Callable[[float, float, bool], Side]  # Sa over agS, for Z, H and whether the wall is stiff
    stiff_wall: Callable[[bool, str | None, float, float], bool]
    wall_q: float
    joints: Joints
    diaphragm_factor: float
    foundation_factor: float
    clauses: Mapping[str, str]
    unverified: Mapping[str, Message]  # by the rule that is in use
    flat_ordinate: float | None = None  # in g: it stands for the design spectrum, out of plane too
    lateral: "LinearRules | None" = None  # other rules for the lateral force method
