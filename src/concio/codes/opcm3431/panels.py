"""Piers, spandrels and global capacities by OPCM 3431 §8.1.5.4, §8.2.2, §8.3.2 and §11.5.8.1 (m, kN, kPa).

The formulas are those that NTC 2018 kept. The drift limits belong to life safety.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace

from concio.codes.bilinear import Curve, Oscillator
from concio.codes.edition import Milestones
from concio.codes.masonry import Masonry, PierRules, SpandrelRules
from concio.codes.ntc2018 import limit_states, panels, reinforced
from concio.codes.sections import Layers, SectionRules
from concio.messages import say

_SHEAR_DRIFT = 0.004
_NO_COHESION = say("Shear of reinforced masonry that has no fv0: diagonal cracking stands in for it.")


def _flexure_drift(existing: bool) -> float:
    return 0.006 if existing else 0.008


def storey_drift(is_reinforced: bool) -> float:
    """At SLD, §4.11.2."""
    return 0.004 if is_reinforced else 0.003


def pier_rules(masonry: Masonry, existing: bool, axial_drift_reduction: bool | None) -> PierRules:
    """The fall of the drift limit with the stress came in 2019, so it applies only on request."""
    rules = panels.pier_rules(masonry, existing, bool(axial_drift_reduction))
    return replace(rules, shear_drift=_SHEAR_DRIFT, flexure_drift=_flexure_drift(existing))


def spandrel_rules(
    masonry: Masonry,
    existing: bool,
    depth: float,
    thickness: float,
    lintel: str,
    tie_capacity: float,
    pier_stress: float,
    diagonal_shear: Callable[[float], float],
) -> SpandrelRules:
    """§8.2.2.4: only a strut against a tie. Without fv0, tau0 is the shear strength under no compression."""
    tied = panels.spandrel_rules(masonry, False, depth, thickness, lintel, tie_capacity, 0.0, diagonal_shear)
    shear = depth * thickness * masonry.design("fv0" if "fv0" in masonry.values else "tau0")
    return replace(tied, shear=shear, shear_drift=_SHEAR_DRIFT, flexure_drift=_flexure_drift(existing))


def reinforced_pier_rules(
    masonry: Masonry, length: float, thickness: float, layers: Layers, bed_bars: float, fy: float, reduced: bool
) -> SectionRules:
    """§8.3.2."""
    rules = reinforced.reinforced_pier_rules(masonry, length, thickness, layers, bed_bars, fy, reduced)
    return replace(
        rules, shear_drift=0.006, flexure_drift=0.012, unverified=(_NO_COHESION,) if rules.unverified else ()
    )


def damage_capacities(
    drifts: Mapping[str, float], curve: Curve, oscillator: Oscillator, reached: Milestones, existing: bool
) -> dict[str, float]:
    """The peak, or each state's storey drift if that comes first, §8.1.5.4."""
    peak = curve.first_reaching(limit_states.AT_PEAK * curve.peak)
    return {state: min(peak, reached.storey_drift_reaching(drift)) for state, drift in drifts.items()}


def member_capacities(reached: Milestones) -> dict[str, float]:
    """Limited and severe damage of §11.3.2 and §11.4.2, which are SLD and SLU (§11.2.1)."""
    capacities = limit_states.member_capacities(reached)
    return {"SLD": capacities["SLD"], "SLU": capacities["SLV"]}
