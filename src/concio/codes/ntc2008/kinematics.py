"""Local mechanisms, Circolare 617/2009 C8A.4."""

import math
from collections.abc import Iterator
from dataclasses import replace

from concio.codes.floor_spectra import first_mode_shape
from concio.codes.ntc2018 import kinematics as later
from concio.codes.opcm3431.kinematics import in_acceleration, periods, secants
from concio.codes.rules.kinematics import Criterion, Place, Rocker, Term
from concio.codes.spectra import Spectrum, pseudo_displacement
from concio.codes.verification import Quantity

_CLAUSE = "Circ. 617 C8A.4.2.3"


def _at_height(place: Place) -> Iterator[Term]:
    """Se(T1) psi(Z) gamma, where Z is the height of the hinges. It adds to the check on the ground."""
    shape = first_mode_shape(place.height, place.building_height, place.storeys)
    for period in periods(place) if place.height > 0 else ():
        yield Term(shape, period, 5.0, "Se*gamma_psi", {"T1": Quantity(period, "s"), "gamma_psi": Quantity(shape)})


def linear(state: str, spectrum: Spectrum, rocker: Rocker, place: Place) -> Criterion:
    """Eq. C8A.4.7 to 10. Se at a period of zero is ag S."""
    return in_acceleration(rocker, state == "SLV", _CLAUSE, [Term(1.0, 0.0, 5.0, "Se", {}), *_at_height(place)])


def nonlinear(state: str, spectrum: Spectrum, rocker: Rocker, place: Place) -> list[Criterion]:
    curves = secants(rocker, 1.0, _CLAUSE) if state == "SLV" else ()
    return [one._replace(demands=list(_displacements(spectrum, ts, place))) for one, ts in curves]


def _displacements(spectrum: Spectrum, ts: float, place: Place) -> Iterator[Term]:
    """Eq. C8A.4.11 and 12."""
    for at in (ts, *later.earlier_peaks(spectrum, ts)):
        yield Term(pseudo_displacement(1.0, at), at, 5.0, "Se*g*(T/(2*pi))^2", {"T": Quantity(at, "s")})
    for term in _at_height(place):
        ratio = ts / term.period
        factor = pseudo_displacement(term.factor, ts) / math.sqrt((1 - ratio) ** 2 + 0.02 * ratio)
        yield term._replace(factor=factor, formula=f"{term.formula}*g*(Ts/(2*pi))^2/sqrt((1 - Ts/T1)^2 + 0.02*Ts/T1)")


RULES = replace(later.RULES, linear=linear, nonlinear=nonlinear, clause="Circ. 617 C8A.4")
