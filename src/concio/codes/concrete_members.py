"""Reinforced concrete beams, columns and walls, Circolare 2019 C8.7.2.3 (m, kN, kPa)."""

import math

from concio.codes.plane_sections import reinforced_envelope, yield_curvature
from concio.codes.sections import Layers, MemberMaterial, SectionRules, moment_at
from concio.codes.units import MPA
from concio.messages import say

GAMMA_CONCRETE = 1.5
GAMMA_BARS = 1.15
_CYCLIC_SHARE = 0.75  # 1 - 0.05 x 5: the whole loss of EN 1998-3, where the Circolare prints 0.5 for 5
_BEFORE_YIELD = 0.99
_WALL_SHEAR = say("Shear of a concrete wall by eq. C8.7.2.8, which Circolare 2019 gives for beams and columns.")


def concrete_rules(
    material: MemberMaterial,
    depth: float,
    width: float,
    layers: Layers,
    stirrup_area_per_m: float,
    stirrup_spacing: float,
    shear_span: float,
    axial: float,
    *,
    wall: bool,
    seismic_detailing: bool,
    smooth_bars: bool,
) -> SectionRules:
    """Ductile flexure on mean strengths over FC, and brittle shear with the partial factors too (C8.7.2.2).

    `axial` is the force under gravity, and `stirrup_area_per_m` counts every leg in the plane of bending.
    """
    fc, fy = material.fc / material.confidence_factor, material.fy / material.confidence_factor
    envelope = reinforced_envelope(depth, width, layers, fc, fy)
    compression = max(axial, 0.0)

    effective = max(place for place, _ in layers)
    stirrups = stirrup_area_per_m if stirrup_spacing <= effective else 0.0  # or a crack passes between two
    shear, slope = cyclic_shear(
        depth, width, layers, stirrups, shear_span, compression, fc / GAMMA_CONCRETE, fy / GAMMA_BARS, wall
    )
    cap = min(shear + slope * compression, strut_shear(depth, width, effective, compression, fc / GAMMA_CONCRETE))
    mean_moment = moment_at(reinforced_envelope(depth, width, layers, material.fc, material.fy), axial)
    if mean_moment > cap * shear_span:
        # C8.7.2.2.3 takes the demand from mean strengths: dividing the moment by FC must not hide a shear failure.
        cap = min(cap, _BEFORE_YIELD * moment_at(envelope, axial) / shear_span)

    rotation = ultimate_rotation(depth, width, layers, shear_span, fc, fy)
    rotation *= (1 / 1.6 if wall else 1.0) * (1.0 if seismic_detailing else 0.85)
    rotation *= 0.575 if smooth_bars else 1.0  # OPCM 3431 annex 11.A
    decay = -math.log(0.3) / (depth * width * fc)
    loaded = rotation * math.exp(-decay * compression)
    return SectionRules(
        envelope=envelope,
        shear=shear,
        shear_slope=slope,
        shear_cap=cap,
        brittle_shear=True,
        brittle_flexure=False,
        shear_drift=math.inf,
        flexure_drift=rotation,
        unloaded_drift=loaded * (1 + decay * compression),
        drift_slope=loaded * decay,
        yield_drift=yield_rotation(yield_curvature(depth, width, layers, fc, fy, axial), depth, shear_span, wall),
        unverified=(_WALL_SHEAR,) if wall else (),
    )


def ultimate_rotation(depth: float, width: float, layers: Layers, shear_span: float, fc: float, fy: float) -> float:
    """Eq. C8.7.2.1 for a primary member with no axial force and no confinement. Web bars count as in tension."""
    nearest = min(place for place, _ in layers)
    to_ratio = fy / (depth * width * fc)
    compressed = to_ratio * sum(area for place, area in layers if place == nearest and place < depth / 2)
    stretched = to_ratio * sum(area for _, area in layers) - compressed
    balance = max(0.01, compressed) / max(0.01, stretched)
    return 0.016 / 1.5 * math.pow(balance * fc / MPA, 0.225) * math.pow(min(shear_span / depth, 9.0), 0.35)


def yield_rotation(curvature: float, depth: float, shear_span: float, wall: bool) -> float:
    """Eq. C8.7.2.7a and b, without the term for the slip of the bars."""
    by_shear = 0.002 * (1 - 0.125 * shear_span / depth) if wall else 0.0013 * (1 + 1.5 * depth / shear_span)
    return curvature * shear_span / 3 + by_shear


def cyclic_shear(
    depth: float,
    width: float,
    layers: Layers,
    stirrup_area_per_m: float,
    shear_span: float,
    compression: float,
    fcd: float,
    fyd: float,
    wall: bool,
) -> tuple[float, float]:
    """Eq. C8.7.2.8 and 9: the strength at N = 0, and the slope of its chord from there to `compression`."""
    places = [place for place, _ in layers]
    area = width * max(places)
    percentage = max(0.5, 100 * sum(bars for _, bars in layers) / (width * depth))
    concrete = 0.16 * percentage * (1 - 0.16 * min(5.0, shear_span / depth)) * math.sqrt(fcd / MPA) * MPA * area
    arm = min(max(places) - min(places), 0.9 * max(places), 0.8 * depth if wall else depth)
    unloaded = _CYCLIC_SHARE * (concrete + stirrup_area_per_m * arm * fyd)
    # Beyond 0.55 Ac fc the term for the axial force stops growing, and by 0.88 Ac fc it has vanished.
    load = compression / (area * fcd)
    slope = depth * max(0.75 - 0.85 * load, 0.0) / (2 * shear_span) * 0.55 / max(load, 0.55)
    return unloaded / 1.15, slope / 1.15


def strut_shear(depth: float, width: float, effective: float, compression: float, fcd: float) -> float:
    """NTC eq. 4.1.28 at 45 degrees, with the loss from a high compression but not the gain from a low one."""
    share = max(0.0, min(1.0, 2.5 * (1 - compression / (depth * width * fcd))))
    return 0.9 * effective * width * share * 0.5 * fcd / 2
