"""Linear analysis by NTC 2018 §7.3 and §7.8.1.5.2, and §7.2.1 and §7.2.5 on joints and foundations."""

import math

from concio.codes.concrete_members import GAMMA_BARS, GAMMA_CONCRETE
from concio.codes.rules.linear import Behaviour, Joints, LinearRules, PartialFactors, Typology
from concio.codes.spectra import CodeSpectrum, Spectrum
from concio.codes.steel import GAMMA
from concio.codes.verification import Side
from concio.messages import say

# Tab. 7.3.II and §7.8.1.3, without capacity design: q0 over au/a1, and au/a1.
_NEW = {"unreinforced": (1.75, 1.7), "confined": (2.0, 1.6), "reinforced": (2.5, 1.5)}
_DRIFTS = {"unreinforced": 0.002, "confined": 0.0025, "reinforced": 0.003}  # §7.3.6.1
_BRICKS = ("solid_brick_lime", "semisolid_brick_cement")


def behaviour(kind: Typology, overstrength: float | None) -> Behaviour:
    """§7.3.1 and §7.8.1.3; C8.5.5.1 if existing. Irregularity in plan averages the default au/a1 with 1."""
    if kind.existing:
        basic, usual, irregular, clause = 2.0 if kind.solid_units else 1.75, 1.5, 0.75, "C8.5.5.1"
    else:
        (basic, usual), irregular, clause = _NEW[kind.system], 0.8, "NTC Tab. 7.3.II, §7.8.1.3"
    ratio = overstrength or (usual if kind.regular_in_plan else (usual + 1) / 2)
    return Behaviour(basic, ratio, 1.0 if kind.regular_in_height else irregular, clause)


def partial_factors(existing: bool) -> PartialFactors:
    """C8.7.1.3.1.1 if existing. If new, 80% (§7.8.1.1) of the worst in Tab. 4.5.II, on 0.7 of the mean (§7.8.2.2.2)."""
    masonry, fractile = (2.0, 1.0) if existing else (2.4, 0.7)
    return PartialFactors(masonry, fractile, GAMMA_CONCRETE, GAMMA_BARS, GAMMA)


def design_ordinate(spectrum: Spectrum, period: float, q: float) -> float:
    """§3.2.3.5. A site's own spectrum is given the same shape: no reduction at T = 0, and all of it from TC / 3."""
    if isinstance(spectrum, CodeSpectrum):
        return spectrum.design(period, q)
    corner = spectrum.tc / 3
    rising = spectrum.pga + (spectrum.elastic(corner) / q - spectrum.pga) * period / corner if period < corner else 0.0
    return max(spectrum.elastic(period) / q, rising, 0.2 * spectrum.pga)


def static_share(period: float, spectrum: Spectrum, storeys: int, regular_in_height: bool) -> float:
    """Lambda, §7.3.3.2 and §7.8.1.5.2."""
    return 0.85 if regular_in_height and storeys >= 3 and period < 2 * spectrum.tc else 1.0


def longest_static_period(spectrum: Spectrum) -> float:
    """§7.3.3.2. A site's own spectrum has no TD, so it takes the least of eq. 3.2.7."""
    return min(2.5 * spectrum.tc, spectrum.td if isinstance(spectrum, CodeSpectrum) else 1.6)


def ductility(q: float, period: float, spectrum: Spectrum) -> float:
    """Eq. 7.3.9."""
    return min(1 + (q - 1) * max(spectrum.tc / period, 1.0), 5 * q - 4)


def stiff_wall(has_bars: bool, row: str | None, thickness: float, free_height: float) -> bool:
    """The thickness and slenderness of Tab. 7.8.I, without its allowances for low seismicity."""
    least, slenderest = (0.24, 15) if has_bars else (0.24, 12) if row in (None, *_BRICKS) else (0.30, 10)
    return thickness >= least and free_height <= slenderest * thickness * (1 + 1e-9)


def wall_amplification(z: float, height: float, stiff: bool) -> Side:
    """§7.8.1.5.2 for a stiff wall. Any other is taken in resonance with the building, by OPCM 3431 eq. 4.12."""
    factor = 1.5 if stiff else 3
    return Side(f"({factor}*(1 + Z/H) - 0.5)", factor * (1 + z / height) - 0.5)


RULES = LinearRules(
    behaviour=behaviour,
    solid_units=lambda row: row != "semisolid_brick_cement",
    partial_factors=partial_factors,
    design_ordinate=design_ordinate,
    static_period=lambda displacement, height: 2 * math.sqrt(displacement),  # eq. 7.3.6
    static_share=static_share,
    longest_static_period=longest_static_period,
    tallest_static=40.0,
    ductility=ductility,
    least_mass=0.85,
    significant_mass=0.05,
    other_direction=0.3,  # eq. 7.3.10
    negligible_theta=0.1,
    strength_states=lambda use_class: {"SLV": math.inf} | ({"SLD": 1.5} if use_class in ("III", "IV") else {}),
    drift_limits=lambda system: {"SLO": 2 / 3 * _DRIFTS[system], "SLD": _DRIFTS[system]},
    redistribution=(0.25, 0.1),  # eq. 7.8.0
    wall_amplification=wall_amplification,
    stiff_wall=stiff_wall,
    wall_q=3.0,
    joints=Joints(
        least_gap=lambda z, pga: Side("z/100*min(2*agS, 1)", z / 100 * min(2 * pga, 1)),
        neighbour=lambda height, pga: Side("H/100*agS", height / 100 * pga),
    ),
    diaphragm_factor=1.3,
    foundation_factor=1.1,  # ductility class B, that of masonry
    clauses={
        "linear_static": "NTC §7.3.3.2",
        "response_spectrum": "NTC §7.3.3.1",
        "second_order": "NTC §7.3.1",
        "mixed": "C7.8.5",
        "pier_flexure": "NTC §7.8.2.2.1",
        "sliding": "NTC §7.8.2.2.2",
        "diagonal": "C8.7.1.16",
        "stepped": "C8.7.1.17, C8.7.1.18",
        "spandrel": "NTC §7.8.2.2.4, C8.7.1.3.1.1",
        "reinforced": "NTC §7.8.3.2",
        "confined": "NTC §7.8.4",
        "concrete": "NTC §4.1.2.3, C8.7.2.3",
        "steel": "NTC §4.2.4.1",
        "timber": "NTC §4.4.8",
        "ring_beam": "NTC §4.1.2.3",
        "tie": "NTC §4.2.4.1",
        "out_of_plane": "NTC §7.8.1.5.2, §7.8.2.2.3",
        "drift": "NTC §7.3.6.1",
        "joint": "NTC §7.2.1",
        "diaphragm": "NTC §7.3.6.1, OPCM 3431 §4.11.1.5",
        "foundation": "NTC §7.2.5",
    },
    unverified={
        "SLD": say("The strength check at SLD in use classes III and IV, with q = 1.5 (NTC Tab. 7.3.I and 7.3.III)."),
        "confined": say("The behaviour factor of new confined masonry (NTC Tab. 7.3.II)."),
        "tabulated": say("The design spectrum drawn from a site's own spectrum, for which the code has no formula."),
    },
)
