"""Walls under the fundamental combination, NTC 2018 §4.5.6 with Circolare C4.5.6.2."""

from concio.codes.loads import COMBINATIONS
from concio.codes.rules.statics import ReductionTable, StaticRules


def restraint(height_over_spacing: float) -> float:
    """Rho, Tab. 4.5.IV."""
    return min(1.0, 1.5 - height_over_spacing) if height_over_spacing <= 1 else 1 / (1 + height_over_spacing**2)


RULES = StaticRules(
    clause="NTC §4.5.6.2",
    slenderness_clause="NTC §4.5.4",
    wind_clause="NTC §3.3",
    existing_clause="C8.7.1.1",
    combination=COMBINATIONS[0],
    favourable=(1.0, 0.8),  # Tab. 2.6.I, column A1
    wind_psi0=0.6,  # Tab. 2.5.I
    partial_factors={  # Tab. 4.5.II
        ("I", "designed"): (2.0, 2.5),
        ("I", "prescribed"): (2.2, 2.7),
        ("II", "designed"): (2.5, 3.0),
        ("II", "prescribed"): (2.5, 3.0),
    },
    characteristic_share=0.7,  # §7.8.2.2.2 has it for shear; the code gives none for compression
    reduction=ReductionTable(  # Tab. 4.5.III
        5.0,
        0.5,
        (
            (1.00, 0.74, 0.59, 0.44, 0.33),
            (0.97, 0.71, 0.55, 0.39, 0.27),
            (0.86, 0.61, 0.45, 0.27, 0.16),
            (0.69, 0.48, 0.32, 0.17),
            (0.53, 0.36, 0.23),
        ),
    ),
    restraint=restraint,
    stiffener_thickness=0.2,
    stiffener_length=0.2,
    tolerance=200.0,  # eq. 4.5.8
    most_eccentricity=0.33,  # eq. 4.5.11
)
