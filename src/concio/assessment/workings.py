"""The steps that lead to the governing figures, written out for a reviewer."""

import math
from collections.abc import Iterator
from itertools import pairwise

from concio.assessment.pushovers import Pushover
from concio.assessment.results import Results
from concio.codes.risk import CLAUSE, LOSSES, Risk
from concio.codes.spectra import CodeSpectrum, Spectrum, pseudo_displacement
from concio.codes.units import GRAVITY, MM
from concio.codes.verification import Quantity, Side, Step, Working
from concio.messages import say


def oscillator_working(results: Results, pushover: Pushover, state: str) -> Working | None:
    """In the symbols of `proofs`, which goes on from here."""
    oscillator, check = pushover.oscillator, pushover.checks[state]
    if oscillator is None or check.q_star is None:
        return None
    spectrum, rules, period = results.action.spectra[state], results.frame.subject.edition.curve, oscillator.t_star
    values = {
        "Gamma": Quantity(oscillator.gamma),
        "m": Quantity(oscillator.m_star, "t"),
        "k_star": Quantity(oscillator.k_star, "kN/m"),
        "Fy_star": Quantity(oscillator.fy_star, "kN"),
        "du": Quantity(oscillator.ultimate / MM, "mm"),
        "g": Quantity(GRAVITY, "m/s²"),
    }
    formula, more = _ordinate(spectrum, period)
    steps = [
        Step("T", Side("2*pi*sqrt(m/k_star)", period), "s"),
        Step("Se", Side(formula, spectrum.elastic(period) * GRAVITY), "m/s²"),
        Step("q", Side("Se*m/Fy_star", check.q_star)),
        Step("Fy", Side("Gamma*Fy_star", oscillator.gamma * oscillator.fy_star), "kN"),
    ]
    if math.isclose(
        displacement := spectrum.displacement(period), pseudo_displacement(spectrum.elastic(period), period)
    ):
        steps.append(Step("SDe", Side("1000*Se*(T/(2*pi))^2", displacement / MM), "mm"))
    if math.isclose(check.capacity, (share := rules.ultimate_shares.get(state, 0.0)) * oscillator.ultimate):
        steps.append(Step("d", Side("du" if share == 1 else f"{share}*du", check.capacity / MM), "mm"))
    return Working(say("Equivalent oscillator at {state}", state=state), rules.clause, values | more, steps)


def _ordinate(spectrum: Spectrum, period: float) -> tuple[str, dict[str, Quantity]]:
    if not isinstance(spectrum, CodeSpectrum):
        return "Sa*g", {"Sa": Quantity(spectrum.elastic(period), "g")}
    values = {"ag": Quantity(spectrum.ag, "g"), "S": Quantity(spectrum.s), "F0": Quantity(spectrum.f0)}
    tb, tc, td = (Quantity(corner, "s") for corner in (spectrum.tb, spectrum.tc, spectrum.td))
    if period < spectrum.tb:
        return "ag*g*S*(1 + (F0 - 1)*T/TB)", values | {"TB": tb}
    if period < spectrum.tc:
        return "ag*g*S*F0", values
    if period < spectrum.td:
        return "ag*g*S*F0*TC/T", values | {"TC": tc}
    return "ag*g*S*F0*TC*TD/T^2", values | {"TC": tc, "TD": td}


def index_workings(results: Results) -> Iterator[Working]:
    state = results.governing_state
    if row := results.sheet.get(state):
        values, hazard, period = {"PGA_D": Quantity(row.demand, "g")}, results.action.hazard, row.safety.return_period
        steps = [Step("zeta_E", Side("PGA_C/PGA_D", row.safety.value))]
        if hazard and period and math.isclose((withstood := hazard.spectrum(period)).pga, row.capacity):
            values |= {"TR_C": Quantity(period), "ag_C": Quantity(withstood.ag, "g"), "S_C": Quantity(withstood.s)}
            steps.insert(0, Step("PGA_C", Side("ag_C*S_C", row.capacity), "g"))
        else:
            values["PGA_C"] = Quantity(row.capacity, "g")
        clause = results.frame.subject.edition.action.index_clause
        yield Working(say("Safety index at {state}", state=state), clause, values, steps)


def loss_working(risk: Risk) -> Working:
    """Frequencies and losses are both in per cent."""
    values = {f"lambda_{state}": Quantity(100 * yearly, "%") for state, yearly in risk.yearly.items()}
    strips = [f"(lambda_{a} - lambda_{b})*{(LOSSES[a] + LOSSES[b]) / 200:g}" for a, b in pairwise(LOSSES)]
    step = Step("PAM", Side(" + ".join([*strips, "lambda_SLR"]), risk.pam or 0.0), "%")
    return Working(say("Expected yearly loss"), CLAUSE, values, [step])
