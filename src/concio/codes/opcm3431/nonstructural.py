"""Non-structural elements and plant, OPCM 3431 §4.9 and §4.10."""

from dataclasses import replace

from concio.codes.ntc2018 import nonstructural
from concio.codes.rules.nonstructural import Mounting
from concio.codes.spectra import Spectrum


def acceleration(ground: Spectrum, at: Mounting) -> float:
    """Eq. 4.12."""
    tuned = 3 * (1 + at.height / at.building_height) / (1 + (1 - at.period / at.building_period) ** 2)
    return ground.pga * max(tuned - 0.5, 1.0)


# As in 2018, qa is 1 for what cantilevers or is of no stated kind, and 2 for the rest.
RULES = replace(
    nonstructural.RULES,
    state="SLU",
    clause="OPCM 3431 §4.9, eq. 4.12",
    acceleration=acceleration,
    plant_clause="OPCM 3431 §4.10",
)
