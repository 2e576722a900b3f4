"""The check of a capacity curve, written out in displacements and in forces."""

import math
from collections.abc import Iterator
from dataclasses import replace

from concio.assessment.checks import Check
from concio.codes.bilinear import Oscillator
from concio.codes.spectra import Spectrum
from concio.codes.units import GRAVITY, MM
from concio.codes.verification import Quantity, Side, Verification
from concio.messages import say


def proofs(
    oscillator: Oscillator | None, check: Check, state: str, spectrum: Spectrum, factor: float | None, clause: str
) -> Iterator[Verification]:
    """The oscillator's gamma includes the factor on the action. Without strength there is nothing to write out."""
    if oscillator is None or check.demand is None or check.q_star is None:
        return
    period, raised = oscillator.t_star, "f * " if factor else ""
    shared = {"f": Quantity(factor)} if factor else {}
    shared |= {"Gamma": Quantity(oscillator.gamma / (factor or 1)), "T": Quantity(period, "s")}
    values = shared | {"SDe": Quantity(spectrum.displacement(period) / MM, "mm")}
    formula = raised + "Gamma * SDe"
    if check.q_star > 1 and period < spectrum.tc:
        formula += " / q * (1 + (q - 1) * TC / T)"
        values |= {"q": Quantity(check.q_star), "TC": Quantity(spectrum.tc, "s")}
    displacement = Verification(
        "displacement",
        say("Displacement at {state}", state=state),
        clause,
        Side(formula, check.demand / MM),
        Side("d", check.capacity / MM),
        "mm",
        values | {"d": Quantity(check.capacity / MM, "mm")},
    )
    yield displacement
    if math.isfinite(check.q_limit):
        strength = oscillator.gamma * oscillator.fy_star
        acceleration = Quantity(spectrum.elastic(period) * GRAVITY, "m/s²")
        yield replace(
            displacement,
            key="force",
            title=say("Base shear at {state}", state=state),
            demand=Side(raised + "Gamma * m * Se", check.q_star * strength),
            capacity=Side("q_max * Fy", check.q_limit * strength),
            unit="kN",
            values=shared
            | {"m": Quantity(oscillator.m_star, "t"), "Se": acceleration}
            | {"q_max": Quantity(check.q_limit), "Fy": Quantity(strength, "kN")},
        )
