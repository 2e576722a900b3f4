"""A linear analysis as one part of an assessment."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

from concio.assessment.isolation.shaking import shaking_of
from concio.assessment.linear import conditions
from concio.assessment.linear.behaviour import Factor, behaviour_factor
from concio.assessment.linear.coupling import linear_model, uncoupling
from concio.assessment.linear.members import Members
from concio.assessment.linear.shaking import Effects, Shaking
from concio.assessment.linear.walls import Drifts, out_of_plane
from concio.assessment.outcome import Finding, Outcome
from concio.assessment.study import Study
from concio.codes.rules.linear import PartialFactors
from concio.codes.safety_index import SafetyIndex, safety_index
from concio.codes.spectra import Spectrum, TabulatedSpectrum
from concio.codes.verification import Verification
from concio.messages import Message, say


class Direction(NamedTuple):
    """Under the design spectrum of the leading state, along one axis and without torsion."""

    axis: str
    angle: float
    period: float
    sd: float
    static_share: float
    modal_mass: float | None
    eccentricity: float
    base_shear: float
    displacement: float  # of the top level's centre of mass
    ductility: float


class Family(NamedTuple):
    """Checks of one sort at one limit state."""

    state: str
    name: str  # piers, spandrels, out_of_plane or drift
    checks: Sequence[Verification]
    governing: Verification
    safety: SafetyIndex


@dataclass(frozen=True, kw_only=True)
class Linear(Outcome):
    leading_state: str
    method: str
    clause: str
    factor: Factor
    partial_factors: PartialFactors
    redistribution: bool
    other_direction: float
    flat_ordinate: float | None
    weight: float  # that moves
    modes: int
    uncoupled: int  # spandrels and ring beams that are left out
    directions: tuple[Direction, ...]
    families: tuple[Family, ...]

    def to_dict(self) -> dict[str, Any]:
        kind, allowed = self.factor.typology, self.factor.allowed
        indices: dict[str, dict[str, Any]] = {}
        for state, name, _, _, safety in self.families:
            indices.setdefault(state, {})[name] = safety.to_dict() | {"passed": safety.passed}
        data = {
            "method": self.method,
            "system": kind.system,
            "regular_in_plan": kind.regular_in_plan,
            "regular_in_height": kind.regular_in_height,
            "q": self.factor.q,
            "q_limit": allowed.q,
            "overstrength": allowed.overstrength,
            "gamma_m": self.partial_factors.masonry,
            "redistribution": self.redistribution,
            "weight": self.weight,
            "modes": self.modes,
            "uncoupled": self.uncoupled,
            "directions": [direction._asdict() for direction in self.directions],
            "indices": indices,
            "checks": [{"state": one.state} | check.to_dict() for one in self.families for check in one.checks],
        }
        return {"linear": data}


def linear(study: Study, method: str, regular_in_plan: bool, regular_in_height: bool) -> Linear:
    if method == "linear_static" and (lateral := study.subject.rules.linear.lateral):
        subject = replace(study.subject, rules=replace(study.subject.rules, linear=lateral))
        study = replace(study, frame=replace(study.frame, subject=subject))
    subject, spectrum = study.subject, study.action.spectra[study.subject.leading_state]
    options, rules = subject.building.analysis.linear, subject.rules.linear
    study = linear_model(study)
    factor = behaviour_factor(study.frame, regular_in_plan, regular_in_height)
    shaking = shaking_of(study, method == "response_spectrum", regular_in_height)
    members = Members(study, shaking)
    families = tuple(_families(study, shaking, members, factor))
    findings = findings_of(families)
    in_use = [one.state for one in families if one.name == "piers"]
    in_use += [] if subject.existing else [factor.typology.system]
    in_use += ["tabulated"] * isinstance(spectrum, TabulatedSpectrum)
    return Linear(
        leading_state=subject.leading_state,
        method=method,
        clause=rules.clauses[method],
        factor=factor,
        partial_factors=members.design.factors,
        redistribution=options.redistribution,
        other_direction=rules.other_direction,
        flat_ordinate=rules.flat_ordinate,
        weight=shaking.weight,
        uncoupled=int(uncoupling(study.frame).sum()),
        modes=len(shaking.periods),
        directions=tuple(_directions(shaking, spectrum, factor.q)),
        families=families,
        findings=findings,
        obstacles=tuple(conditions.obstacles(study, shaking, spectrum, factor.q)),
        warnings=tuple(_warnings(options.q, factor, findings[subject.leading_state])),
        not_checked=tuple(conditions.not_checked(study, findings)),
        unverified=(
            *(rules.unverified[rule] for rule in in_use if rule in rules.unverified),
            *subject.rules.caveats_on(method),
        ),
    )


def _directions(shaking: Shaking, spectrum: Spectrum, q: float) -> Iterator[Direction]:
    for number, (axis, shear) in enumerate(zip(shaking.axes, shaking.base_shears(spectrum, q), strict=True)):
        yield Direction(
            axis=axis.case.axis,
            angle=axis.case.angle,
            period=axis.period,
            sd=shaking.acceleration(axis, spectrum, q),
            static_share=shaking.static_share(axis, spectrum),
            modal_mass=float((shaking.participation[number] ** 2).sum()) if shaking.modal else None,
            eccentricity=axis.case.eccentricity,
            base_shear=shear,
            displacement=abs(float(Effects(shaking, axis.level_movement).apart(spectrum, q)[number, 0, -1])),
            ductility=shaking.rules.ductility(q, axis.period, spectrum),
        )


def _families(study: Study, shaking: Shaking, members: Members, factor: Factor) -> Iterator[Family]:
    spectra, rules, leading = study.action.spectra, shaking.rules, study.subject.leading_state

    def family(state: str, name: str, checks: list[Verification], scale: Callable[[Spectrum], float]) -> Family:
        worst = max(checks, key=lambda check: check.usage)
        return Family(state, name, checks, worst, safety_index(scale, spectra[state], study.action.hazard))

    for state, most in rules.strength_states(study.subject.building.site.use_class).items():
        for name, upright in members.families.items() if state in spectra else ():
            checks, first = members.checks(spectra[state], q := min(factor.q, most), upright)
            found = family(state, name, checks, partial(members.bearable_scale, q=q, upright=upright))
            yield found._replace(governing=checks[first])
    pga = shaking.wall_acceleration(spectra[leading])
    checks = [] if study.frame.planar else list(out_of_plane(members.design, members.gravity[:, 0], pga))
    if (usage := max((check.usage for check in checks), default=0.0)) > 0:
        yield family(leading, "out_of_plane", checks, lambda trial: pga / shaking.wall_acceleration(trial) / usage)
    yield from drift_families(study, shaking, factor.typology.system)


def drift_families(study: Study, shaking: Shaking, system: str) -> Iterator[Family]:
    drifts, spectra = Drifts(study.frame, shaking), study.action.spectra
    for state, limit in shaking.rules.drift_limits(system).items():
        if state in spectra:
            checks = drifts.checks(spectra[state], limit)
            index = safety_index(partial(drifts.bearable_scale, limit=limit), spectra[state], study.action.hazard)
            yield Family(state, "drift", checks, max(checks, key=lambda check: check.usage), index)


def findings_of(families: Sequence[Family]) -> Mapping[str, Finding]:
    listed, findings = [check for one in families for check in one.checks], {}
    for state in dict.fromkeys(one.state for one in families):
        of_state = [one for one in families if one.state == state]
        least = min(of_state, key=lambda one: (one.safety.passed, one.safety.value))
        check, fixed_shape = least.governing, min(one.safety.fixed_shape for one in of_state)
        position = next(place for place, one in enumerate(listed) if one is check)
        findings[state] = Finding(replace(least.safety, fixed_shape=fixed_shape), check.heading, position)
    return findings


def _warnings(given: float | None, factor: Factor, leading: Finding) -> Iterator[Message]:
    if given and given > factor.q and not math.isclose(given, factor.q):
        yield say(
            "q = {given} is more than {clause} allows for this building, so {q:.2f} was used.",
            given=given,
            clause=factor.allowed.clause,
            q=factor.q,
        )
    if not leading.safety.value:
        yield say(
            "In the elastic frame a member has no design strength left after gravity, so the linear index is 0. "
            "The pushovers let such a member yield."
        )
