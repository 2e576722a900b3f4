"""Base isolation: NTC §7.10 and OPCM 3431 chapter 10."""

from dataclasses import dataclass, replace

from concio.codes.edition import BuildingRules
from concio.codes.rules.isolation import IsolationRules
from concio.codes.rules.linear import Behaviour, Typology
from concio.codes.rules.scope import ISOLATED
from concio.codes.spectra import CodeSpectrum, Spectrum, pseudo_displacement
from concio.codes.verification import Side
from concio.messages import say

MOST_Q = 1.5
# For a linear model of the devices, OPCM 3431 §10.7.2 and NTC §7.10.5.2.
LEAST_SECANT, MOST_DAMPING, MOST_RATE_EFFECT = 0.5, 30.0, 0.1
# For lateral forces, OPCM 3431 §10.7.4 and NTC §7.10.5.3.1.
TALLEST, MOST_STOREYS, WIDEST, LEAST_SHIFT, LONGEST_PERIOD = 20.0, 5, 50.0, 3.0, 3.0
LEAST_VERTICAL_RATIO, LONGEST_VERTICAL_PERIOD, MOST_ECCENTRICITY = 800.0, 0.1, 0.03
DAMPED_FROM = 0.8  # of the isolated period: the modes that take the devices' damping, §10.7.5
_OPCM_TD, _OPCM_FLAT = 2.5, 4.0  # s, §10.6.1


@dataclass(frozen=True)
class _Lengthened:
    code: CodeSpectrum
    pga: float
    tc: float
    return_period: float | None

    def elastic(self, period: float, damping: float = 5.0) -> float:
        return self.code.elastic(min(period, _OPCM_FLAT), damping)

    def displacement(self, period: float, damping: float = 5.0) -> float:
        return pseudo_displacement(self.elastic(period, damping), period)


def _opcm_spectrum(site: Spectrum) -> Spectrum:
    assert isinstance(site, CodeSpectrum)
    return _Lengthened(replace(site, td=_OPCM_TD), site.pga, site.tc, site.return_period)


def _clauses(code: str, **numbers: str) -> dict[str, str]:
    return {key: f"{code} §{number}" for key, number in numbers.items()} | {"rubber": "OPCM 3431 annex 10.A"}


_NTC_NUMBERS = {
    "bounds": "7.10.5.1",
    "linear": "7.10.5.2",
    "linear_static": "7.10.5.3.1",
    "response_spectrum": "7.10.5.3.2",
    "history": "7.10.5.3",
    "superstructure": "7.10.6.2.1",
    "devices": "7.10.6.2.2",
    "uplift": "7.10.4.2",
    "gap": "7.10.4.4",
}
_RUBBER = say("Borrowed from OPCM 3431 annex 10.A: the checks of elastomeric bearings. NTC refers to UNI EN 15129.")
NTC_2018 = IsolationRules(
    spectrum=lambda site: site,
    device_state="SLC",
    device_factor=1.0,
    q=lambda overstrength: MOST_Q,
    drift_share=2 / 3,
    recentring=0.025,
    most_friction=None,
    spare_travel=1.25,
    clauses=_clauses("NTC", **_NTC_NUMBERS, friction="11.9.8"),
    unverified=(
        say("The rules of NTC 2018 §7.10 on isolation, read in a transcription and not in the gazette."),
        say("The spare travel of sliders in a system that does not recentre (NTC §11.9.8)."),
        _RUBBER,
    ),
)
NTC_2008 = replace(
    NTC_2018,
    clauses=_clauses("NTC 2008", **_NTC_NUMBERS, friction="11.9.8"),
    unverified=(say("The rules of NTC 2008 on isolation, taken as those of NTC 2018."), _RUBBER),
)
OPCM_3431 = IsolationRules(
    spectrum=_opcm_spectrum,
    device_state="SLU",
    device_factor=1.2,
    q=lambda overstrength: min(1.15 * overstrength, MOST_Q),
    drift_share=1.0,
    recentring=0.0125,
    most_friction=0.04,
    spare_travel=1.5,
    clauses=_clauses(
        "OPCM 3431",
        bounds="10.7.1",
        linear="10.7.2",
        linear_static="10.7.4",
        response_spectrum="10.7.5",
        history="10.7.6",
        superstructure="10.8.2",
        devices="10.8.2",
        uplift="10.8.2",
        gap="10.5.4",
        friction="10.4.2",
    ),
    unverified=(say("OPCM 3431 eq. 10.2, 10.4 and 10.5, which the copy consulted does not show."),),
)


def isolated(rules: BuildingRules, own: IsolationRules) -> BuildingRules:
    """The superstructure must stay nearly elastic, so its local mechanisms must not even start."""
    linear, kinematics, clause = rules.linear, rules.kinematics, own.clauses["superstructure"]

    def behaviour(typology: Typology, overstrength: float | None) -> Behaviour:
        fixed = linear.behaviour(typology, overstrength)
        return Behaviour(min(own.q(fixed.overstrength), fixed.q), 1.0, 1.0, clause)

    def required(existing: bool, use_class: str) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*rules.required_states(existing, use_class), own.device_state)))

    return replace(
        rules,
        scope=ISOLATED,
        required_states=required,
        unchecked_states={key: why for key, why in rules.unchecked_states.items() if key != own.device_state},
        kinematics=replace(
            kinematics,
            linear=lambda state, *more: kinematics.linear("SLD", *more),
            nonlinear=lambda *_: [],
            advisory=tuple(dict.fromkeys((*kinematics.advisory, *{own.device_state} & {"SLC"}))),
        ),
        linear=replace(
            linear,
            behaviour=behaviour,
            ductility=lambda q, period, spectrum: q,
            strength_states=lambda use: {s: 1.0 if s == "SLD" else q for s, q in linear.strength_states(use).items()},
            drift_limits=lambda system: {
                s: own.drift_share * limit for s, limit in linear.drift_limits(system).items()
            },
            wall_amplification=lambda z, height, stiff: Side("1", 1.0),
            wall_q=MOST_Q,
            flat_ordinate=None,
            lateral=None,
            clauses={**linear.clauses, "superstructure": clause},
        ),
    )
