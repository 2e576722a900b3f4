"""Local mechanisms, OPCM 3431 annex 11.C."""

import math
from collections.abc import Iterator

from concio.codes.floor_spectra import estimated_period
from concio.codes.ntc2018.panels import STRESS_BLOCK
from concio.codes.opcm3431.action import TD
from concio.codes.rules.kinematics import Criterion, KinematicRules, Place, Rocker, Term
from concio.codes.spectra import Spectrum, pseudo_displacement
from concio.codes.units import GRAVITY
from concio.codes.verification import Quantity, Side
from concio.messages import say

_Q = 2.0
_ULTIMATE, _SECANT = 0.4, 0.4  # du* over d0*, and ds* over du*


def periods(place: Place) -> list[float]:
    """The building's: the code's estimate and, where it was computed, the frame's. The worse counts."""
    return [estimated_period(place.building_height), *([place.period] if place.period else [])]


def in_acceleration(rocker: Rocker, ultimate: bool, clause: str, demands: list[Term]) -> Criterion:
    q = _Q if ultimate else 1.0
    values, formula = {"alpha0": rocker.alpha0, "e_star": rocker.e_star, "q": q}, "q*alpha0/e_star"
    if rocker.confidence_factor > 1:
        values["FC"], formula = rocker.confidence_factor, "q*alpha0/(e_star*FC)"
    title = say("Linear kinematic check") if ultimate else say("Activation")
    capacity = Side(formula, q * rocker.alpha0 / (rocker.e_star * rocker.confidence_factor))
    return Criterion(title, clause, "g", capacity, {key: Quantity(value) for key, value in values.items()}, demands)


def secants(rocker: Rocker, scale: float, clause: str) -> Iterator[tuple[Criterion, float]]:
    """For each curve, its check without the demands, and Ts. `scale` turns its displacements into the edition's."""
    for branch in rocker.branches:
        limit = min(branch.falls_at, branch.breaks_at)
        ultimate = min(_ULTIMATE * branch.collapse, limit)
        if ultimate <= 0 or (multiplier := branch.multiplier(_SECANT * ultimate)) <= 0:
            continue
        acceleration = multiplier / (rocker.e_star * rocker.confidence_factor)
        period = 2 * math.pi * math.sqrt(scale * _SECANT * ultimate / (acceleration * GRAVITY))
        values = {"d0": Quantity(scale * branch.collapse, "m"), "a_s": Quantity(acceleration, "g")}
        values |= {"Ts": Quantity(period, "s"), "g": Quantity(GRAVITY, "m/s²")}
        formula = f"{_ULTIMATE}*d0"
        if ultimate == limit:
            values["dL"], formula = Quantity(scale * limit, "m"), f"min({formula}, dL)"
        yield (
            Criterion(say("Nonlinear kinematic check"), clause, "m", Side(formula, scale * ultimate), values, ()),
            period,
        )


def _mean(rocker: Rocker) -> Rocker:
    """Eq. 11.C.4 has no confidence factor."""
    return rocker._replace(confidence_factor=1.0)


def _heights(place: Place) -> dict[str, Quantity]:
    return {"Z": Quantity(place.centroid, "m"), "H": Quantity(place.building_height, "m")}


def linear(state: str, spectrum: Spectrum, rocker: Rocker, place: Place) -> Criterion:
    """Eq. 11.C.7 and 8, which amplify for a mechanism on the ground too. Se at a period of zero is ag S."""
    demand = Term(1 + 1.5 * place.centroid / place.building_height, 0.0, 5.0, "Se*(1 + 1.5*Z/H)", _heights(place))
    return in_acceleration(_mean(rocker), state == "SLU", f"OPCM 3431 eq. 11.C.{8 if state == 'SLU' else 7}", [demand])


def nonlinear(state: str, spectrum: Spectrum, rocker: Rocker, place: Place) -> list[Criterion]:
    """The d* of eq. 11.C.5 is the weights' mean displacement: e* times that of the later editions."""
    curves = secants(_mean(rocker), rocker.e_star, "OPCM 3431 eq. 11.C.9") if state == "SLU" else ()
    return [one._replace(demands=[_demand(ts, t1, place) for t1 in periods(place)]) for one, ts in curves]


def _demand(ts: float, t1: float, place: Place) -> Term:
    level, values = place.centroid / place.building_height, _heights(place) | {"T1": Quantity(t1, "s")}
    if ts < 1.5 * t1:
        factor = pseudo_displacement(3 * (1 + level) / (1 + (1 - ts / t1) ** 2) - 0.5, ts)
        return Term(factor, 0.0, 5.0, "Se*g*(Ts/(2*pi))^2*(3*(1 + Z/H)/(1 + (1 - Ts/T1)^2) - 0.5)", values)
    factor = GRAVITY * 1.5 * t1 * min(ts, TD) / (4 * math.pi**2) * (1.9 + 2.4 * level)
    formula = "Se*g*1.5*T1*min(Ts, TD)/(4*pi^2)*(1.9 + 2.4*Z/H)"
    return Term(factor, 0.0, 5.0, formula, values | {"TD": Quantity(TD, "s")})


RULES = KinematicRules(
    linear=linear,
    nonlinear=nonlinear,
    partial_factor=2.0,  # §8.1.1
    stress_block=STRESS_BLOCK,
    confidence_without_strength=1.0,
    clause="OPCM 3431 11.C",
    advisory=("SLD",),
)
