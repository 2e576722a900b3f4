"""An edition of the code is a value: everything outside `codes` asks it, and never tests which one it is."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from concio.codes.accelerograms import RecordRules
from concio.codes.bilinear import Curve, Oscillator
from concio.codes.masonry import Masonry, PierRules, Sourced, SpandrelRules, Survey
from concio.codes.rules.action import ActionRules
from concio.codes.rules.aggregates import AggregateRules
from concio.codes.rules.coefficients import CoefficientRules
from concio.codes.rules.conformity import ConformityRules
from concio.codes.rules.isolation import IsolationRules
from concio.codes.rules.kinematics import KinematicRules
from concio.codes.rules.linear import LinearRules
from concio.codes.rules.loads import LoadRules
from concio.codes.rules.masonry import MasonryRules
from concio.codes.rules.nonstructural import NonstructuralRules
from concio.codes.rules.scope import LIMIT_STATES, Scope
from concio.codes.rules.statics import StaticRules
from concio.codes.rules.works import WorksRules
from concio.codes.sections import Layers, MemberMaterial, SectionRules
from concio.codes.steel_profiles import Profile
from concio.messages import Message, Problem


@dataclass(frozen=True)
class CurveRules:
    secant: float  # share of the peak through which the elastic branch passes
    remaining: float  # share of the peak at which the curve ends
    ultimate_shares: Mapping[str, float]  # capacity of each ultimate state over the curve's last displacement
    q_limits: Mapping[str, float]
    clause: str

    def q_limit(self, state: str) -> float:
        return self.q_limits.get(state, math.inf)


@dataclass(frozen=True)
class Milestones:
    """What a pushover tells about damage, beyond its curve, as control displacements (infinite if never)."""

    wall_yielded: float  # every pier of one storey of a significant wall at its strength
    storey_drift_reaching: Callable[[float], float]
    # The first of the concrete, steel and timber members to do so.
    member_yielded: float = math.inf
    member_exhausted: float = math.inf  # at its rotation limit
    member_broke: float = math.inf  # in a brittle way


class ConcreteRules(Protocol):
    def __call__(
        self,
        material: MemberMaterial,
        depth: float,
        width: float,
        layers: Layers,
        stirrup_area_per_m: float,
        stirrup_spacing: float,
        shear_span: float,
        axial: float,
        *,
        wall: bool,
        seismic_detailing: bool,
        smooth_bars: bool,
    ) -> SectionRules: ...


class Clauses(NamedTuple):
    """Those that the conventions and the warnings cite."""

    cracking: str
    pier_strength: str
    sliding: str
    drift: str
    reduced_drift: str
    existing_patterns: str
    new_patterns: str
    one_member: str


class Setting(NamedTuple):
    """What an edition's rules may depend on."""

    zone: int | None = None
    use_class: str = "II"
    existing: bool = True
    reinforced: bool = False  # every masonry wall is
    fbk_horizontal: float | None = None  # MPa
    independent_loads: bool = False


@dataclass(frozen=True)
class BuildingRules:
    masonry: MasonryRules
    tabulated_values: Callable[[Survey], dict[str, Sourced]]
    survey_problems: Callable[[Survey], Iterator[Problem]]
    pier: Callable[[Masonry, bool, bool | None], PierRules]
    spandrel: Callable[[Masonry, bool, float, float, str, float, float, Callable[[float], float]], SpandrelRules]
    concrete: ConcreteRules
    steel: Callable[[MemberMaterial, Profile, bool, float, float, float], SectionRules]
    timber: Callable[[MemberMaterial, float, float, float, float], SectionRules]
    reinforced_pier: Callable[[Masonry, float, float, Layers, float, float, bool], SectionRules]
    confined_pier: Callable[[Masonry, float, float, float, float, float, bool], SectionRules]
    damage_capacities: Callable[[Curve, Oscillator, Milestones, bool], dict[str, float]]
    member_capacities: Callable[[Milestones], dict[str, float]]
    required_states: Callable[[bool, str], tuple[str, ...]]
    kinematics: KinematicRules
    linear: LinearRules
    static: StaticRules
    conformity: ConformityRules
    nonstructural: NonstructuralRules
    aggregates: AggregateRules
    eccentricity: float
    modal_mass: float  # the share in the main mode from which one oscillator stands for the building
    member_confidence_factor: float  # on the steel and concrete of an existing building, by default
    clauses: Clauses
    scope: Scope = LIMIT_STATES
    coefficients: CoefficientRules | None = None  # for the parts of the scope SEISMIC_COEFFICIENT
    loads: LoadRules = field(default_factory=LoadRules)
    # The states of the action at which masonry has no check, each with the words that say so.
    unchecked_states: Mapping[str, Message] = field(default_factory=dict)
    # Rules that are borrowed or unverified, by topic: a part's name, a row of the table, `corrections`, `tests`,
    # `panels`, `members`, `reinforced`, `confined` or `storey_mechanism`.
    caveats: Mapping[str, Message] = field(default_factory=dict)
    for_setting: "Callable[[Setting], BuildingRules] | None" = None  # if they differ from one building to another

    def caveats_on(self, *topics: str) -> tuple[Message, ...]:
        return tuple(dict.fromkeys(self.caveats[topic] for topic in topics if topic in self.caveats))

    def fitted(self, setting: Setting) -> "BuildingRules":
        return self.for_setting(setting) if self.for_setting else self


@dataclass(frozen=True)
class Edition:
    key: str
    title: Message
    action: ActionRules
    curve: CurveRules
    works: WorksRules = field(kw_only=True)
    buildings: BuildingRules | None = None
    texts: tuple[Message, ...] = ()  # in full, if the title does not date them
    records: RecordRules | None = None
    isolation: IsolationRules | None = None
