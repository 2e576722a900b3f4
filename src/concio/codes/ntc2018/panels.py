"""Which criteria and limits hold for a pier or a spandrel: NTC §7.8.2.2, Circolare C8.7.1.3.1.1 (m, kN, kPa)."""

from collections.abc import Callable

from concio.codes.masonry import Masonry, PierRules, SpandrelRules

STRESS_BLOCK = 0.85  # eq. 7.8.2
SLIDING_FRICTION = 0.4  # eq. 7.8.3
JOINT_FRICTION = 0.577  # eq. C8.7.1.15 and C8.7.1.17
RESIDUAL_SHARES = {"none": 0.0, "arch": 0.1, "timber": 0.4, "steel": 0.6, "concrete": 0.6}


def pier_rules(masonry: Masonry, existing: bool, axial_drift_reduction: bool | None) -> PierRules:
    """Flexure (7.8.2), sliding (7.8.3) where fv0 is known, and diagonal cracking (C8.7.1.16 or 17)."""
    known = masonry.values
    stepped = None
    if masonry.stepped_shear:
        interlocked = 1 + JOINT_FRICTION * masonry.interlocking
        stepped = (masonry.design("fv0") / interlocked, JOINT_FRICTION / interlocked, masonry.design("fbt"))
    reduces = not existing if axial_drift_reduction is None else axial_drift_reduction
    return PierRules(
        compression=STRESS_BLOCK * masonry.design("fm"),
        diagonal_tension=1.5 * masonry.design("tau0") if "tau0" in known and not stepped else None,
        cohesion=masonry.design("fv0") if "fv0" in known else None,
        friction=SLIDING_FRICTION,
        sliding_cap=sliding_cap(masonry),
        stepped=stepped,
        shear_drift=0.004 if masonry.hollow_blocks else 0.005,
        flexure_drift=0.010,
        flexure_drift_unloaded=0.0125 if reduces else None,  # C7.8.2.2.1
        strength=masonry.design("fm"),
    )


def sliding_cap(masonry: Masonry) -> float | None:
    """Eq. C8.7.1.14, unless the masonry comes with its edition's own."""
    if "fv_lim" in masonry.values:
        return masonry.design("fv_lim")
    return 0.065 * masonry.design("fb") / 0.7 if "fb" in masonry.values else None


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
    """A spandrel whose axial force is not relied on. `diagonal_shear` is eq. C8.7.1.16 for a tensile strength."""
    area = depth * thickness
    horizontal = masonry.design("fh")
    tie_force = min(tie_capacity, 0.4 * horizontal * area)
    moment = tie_force * depth / 2 * (1 - tie_force / (STRESS_BLOCK * horizontal * area))  # eq. 7.8.5
    flexure_drift = 0.020 if tie_capacity > 0 else 0.015
    share = RESIDUAL_SHARES[lintel] if existing else 0.0
    tension = 0.0
    if existing:
        stress, brittle = interlocking_tension(masonry, pier_stress)
        compression, section = STRESS_BLOCK * horizontal, thickness * depth**2
        if not brittle:
            moment, tension = max(moment, stress * compression / (stress + compression) * section / 2), stress * area
        elif tie_capacity == 0:
            moment, flexure_drift, share = stress * section / 6, 0.005, 0.0

    shears = [diagonal_shear(1.5 * masonry.design("tau0"))] if "tau0" in masonry.values else []
    if "fv0" in masonry.values and not (existing and shears):
        shears.append(area * masonry.design("fv0"))  # eq. 7.8.4
    residual = share * min(shears)
    flexure_drift = flexure_drift if existing else 0.010
    return SpandrelRules(moment, min(shears), tension, tie_force, 0.005, flexure_drift, residual, 0.015)


def interlocking_tension(masonry: Masonry, pier_stress: float) -> tuple[float, bool]:
    """The tensile strength of eq. C8.7.1.15 without fv0, and whether it is brittle."""
    friction = JOINT_FRICTION * (pier_stress / 2) / masonry.interlocking
    if "fbt" in masonry.values:
        return min(friction, masonry.design("fbt") / 2), masonry.design("fbt") / 2 < friction
    # The units' strength is unknown, so the masonry's own tensile strength bounds it.
    return min(friction, 1.5 * masonry.design("tau0") if "tau0" in masonry.values else 0.0), False
