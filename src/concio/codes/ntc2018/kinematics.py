"""Local mechanisms, Circolare 2019 C8.7.1.2.1."""

import math
from collections.abc import Iterator

from concio.codes.floor_spectra import FALL, Shaking, amplification, estimated_period, first_mode_shape
from concio.codes.ntc2018.materials import CONFIDENCE_FACTORS
from concio.codes.ntc2018.panels import STRESS_BLOCK
from concio.codes.rules.kinematics import Branch, Criterion, KinematicRules, Place, Rocker, Term
from concio.codes.spectra import Spectrum, TabulatedSpectrum, pseudo_displacement
from concio.codes.units import GRAVITY
from concio.codes.verification import Quantity, Side
from concio.messages import say

_Q = 2.0  # C8.7.1.2.1.7
# The share of d0 (C8.7.1.2.1.6), the factor in the period (eq. C8.7.1.10 and 11) and the damping (C8.7.1.2.1.8).
_ULTIMATE = {"SLV": (0.4, 1.68, 8.0), "SLC": (0.6, 1.56, 10.0)}
_LENGTHENING, _DAMAGED_DAMPING = 1.5, 10.0  # C8.7.1.2.1.4
_FLOOR = "Se*gamma_psi*sqrt(1+0.0004*xi1^2)"
_ACTIVATION, _LINEAR, _NONLINEAR = say("Activation"), say("Linear kinematic check"), say("Nonlinear kinematic check")


def linear(state: str, spectrum: Spectrum, rocker: Rocker, place: Place) -> Criterion:
    return _in_acceleration(state, rocker, place, _Q if state in _ULTIMATE else 1.0)


def nonlinear(state: str, spectrum: Spectrum, rocker: Rocker, place: Place) -> list[Criterion]:
    """A mechanism that is not even activated has not failed (C8.7.1.2.1.8)."""
    if state not in _ULTIMATE:
        return []
    curves = (_in_displacement(state, spectrum, rocker, branch, place) for branch in rocker.branches)
    return [*filter(None, curves), _in_acceleration(state, rocker, place, 1.0)]


def _modes(state: str, place: Place) -> Iterator[Shaking]:
    """How far the building is damaged is not known, so each case is tried."""
    if place.height > 0:
        shape = first_mode_shape(place.height, place.building_height, place.storeys)
        periods = [estimated_period(place.building_height), *([place.period] if place.period else [])]
        yield from (Shaking(period, shape) for period in periods)
        if state in _ULTIMATE:
            yield Shaking(_LENGTHENING * periods[-1], shape, _DAMAGED_DAMPING)


def _floor_term(mode: Shaking, factor: float, formula: str, **values: Quantity) -> Term:
    """Eq. C7.2.7 times a factor."""
    values |= {"T1": Quantity(mode.period, "s"), "xi1": Quantity(mode.damping, "%"), "gamma_psi": Quantity(mode.shape)}
    peak = mode.shape * math.sqrt(1 + 0.0004 * mode.damping**2)
    return Term(peak * factor, mode.period, mode.damping, _FLOOR + formula, values)


def _in_acceleration(state: str, rocker: Rocker, place: Place, q: float) -> Criterion:
    """Eq. C8.7.1.8, or C8.7.1.9 for what stands free. Se at a period of zero is ag S."""
    own = rocker.own_period
    demands = [Term(1.0, own, 5.0, "Se", {"T0": Quantity(own, "s")})]
    for mode in _modes(state, place):
        factor = amplification(mode, own, 5.0)
        vibrating = _floor_term(mode, factor, "*A", A=Quantity(factor), T0=Quantity(own, "s")) if own else None
        demands.append(vibrating or _floor_term(mode, 1.0, ""))
    values = {"alpha0": rocker.alpha0, "e_star": rocker.e_star, "FC": rocker.confidence_factor, "q": q}
    capacity = Side("q*alpha0/(e_star*FC)", q * rocker.alpha0 / (rocker.e_star * rocker.confidence_factor))
    title, clause = (_LINEAR, "C8.7.1.2.1.7") if q > 1 else (_ACTIVATION, "C8.7.1.2.1.5")
    return Criterion(title, clause, "g", capacity, {key: Quantity(value) for key, value in values.items()}, demands)


def _in_displacement(state: str, spectrum: Spectrum, rocker: Rocker, branch: Branch, place: Place) -> Criterion | None:
    share, shortening, damping = _ULTIMATE[state]
    limit = min(branch.falls_at, branch.breaks_at if state == "SLV" else math.inf, branch.collapse)
    displacement = min(share * branch.collapse, limit)
    if displacement <= 0 or (multiplier := branch.multiplier(displacement)) <= 0:
        return None
    acceleration = multiplier / (rocker.e_star * rocker.confidence_factor)  # eq. C8.7.1.3
    period = max(shortening * math.pi * math.sqrt(displacement / (acceleration * GRAVITY)), rocker.own_period)

    def to_metres(at: float) -> dict[str, Quantity]:
        return {"T": Quantity(at, "s"), "xi": Quantity(damping, "%"), "g": Quantity(GRAVITY, "m/s²")}

    demands = [
        Term(pseudo_displacement(1.0, at), at, damping, "Se*g*(T/(2*pi))^2", to_metres(at))
        for at in (period, *earlier_peaks(spectrum, period))
    ]
    for mode in _modes(state, place):
        for at in {period, min(period, FALL * mode.period)}:  # eq. C8.7.1.12
            factor = amplification(mode, at, damping)
            size = pseudo_displacement(factor, at)
            demands.append(_floor_term(mode, size, "*A*g*(T/(2*pi))^2", A=Quantity(factor), **to_metres(at)))
    values = {"d0": Quantity(branch.collapse, "m"), "a": Quantity(acceleration, "g")}
    capacity = Side(f"{share}*d0", displacement)
    if limit < share * branch.collapse:
        values["dL"], capacity = Quantity(limit, "m"), Side(f"min({share}*d0, dL)", displacement)
    return Criterion(_NONLINEAR, "C8.7.1.2.1.8", "m", capacity, values, demands)


def earlier_peaks(spectrum: Spectrum, period: float) -> list[float]:
    """The displacement spectrum of a site study may fall; the largest value up to the period counts."""
    if not isinstance(spectrum, TabulatedSpectrum):
        return []
    points = zip(spectrum.periods, spectrum.accelerations, strict=True)
    return [max((se * at**2, at) for at, se in points if at < period)[1]]


RULES = KinematicRules(
    linear=linear,
    nonlinear=nonlinear,
    partial_factor=2.0,  # C8.7.1
    stress_block=STRESS_BLOCK,
    confidence_without_strength=CONFIDENCE_FACTORS["LC1"],  # C8.7.1.2.1.3
    clause="C8.7.1.2.1",
)
