"""Global capacities and the states to be checked, Circolare 2019 C7.8.1.5.4 and C8.7.1.3.1."""

from concio.codes.bilinear import Curve, Oscillator
from concio.codes.edition import CurveRules, Milestones

CURVE_RULES = CurveRules(
    secant=0.7,
    remaining=0.8,
    ultimate_shares={"SLV": 0.75, "SLC": 1.0},
    q_limits={"SLV": 3.0, "SLC": 4.0},
    clause="NTC 2018 §7.8.1.6; C7.3.4.2, C7.8.1.5.4, C8.7.1.3.1",
)
_STOREY_DRIFT = 0.002  # NTC §7.3.6.1, unreinforced masonry
AT_PEAK = 0.995  # on a plateau the peak is where it is first all but reached


def damage_capacities(curve: Curve, oscillator: Oscillator, reached: Milestones, existing: bool) -> dict[str, float]:
    """Displacement capacity at SLO and SLD."""
    if existing:
        wall_yielded = max(reached.wall_yielded, curve.first_reaching(0.75 * curve.peak))
        damage = min(oscillator.yield_displacement, wall_yielded)
        return {"SLO": 2 / 3 * damage, "SLD": damage}
    peak = curve.first_reaching(AT_PEAK * curve.peak)
    return {
        "SLO": min(peak, reached.storey_drift_reaching(2 / 3 * _STOREY_DRIFT)),
        "SLD": min(peak, reached.storey_drift_reaching(_STOREY_DRIFT)),
    }


def member_capacities(reached: Milestones) -> dict[str, float]:
    """One concrete, steel or timber member is enough to reach a limit state: C8.7.2.3, OPCM 11.3.2 and 11.4.2."""
    ductile = {
        "SLO": 2 / 3 * reached.member_yielded,
        "SLD": reached.member_yielded,
        "SLV": 0.75 * reached.member_exhausted,
        "SLC": reached.member_exhausted,
    }
    return {state: min(capacity, reached.member_broke) for state, capacity in ductile.items()}


def required_states(existing: bool, use_class: str) -> tuple[str, ...]:
    """The states that decide the verdict: NTC §8.3 with C8.7.1 for existing buildings, Tab. 7.3.III for new ones."""
    if existing:
        return ("SLO", "SLD", "SLV") if use_class == "IV" else ("SLV",)
    return ("SLO", "SLD", "SLV", "SLC") if use_class in ("III", "IV") else ("SLD", "SLV", "SLC")
