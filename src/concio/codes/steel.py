"""Steel beams and columns, NTC 2018 §4.2.3.1 and §4.2.4.1 with Circolare 2019 C8.7.2.4 (m, kN, kPa)."""

import math

from concio.codes.sections import Envelope, MemberMaterial, SectionRules, moment_at
from concio.codes.steel_profiles import PROFILES, Plates, Profile, plates, steel_shape, turned
from concio.codes.units import MPA
from concio.messages import say

GAMMA = 1.05  # Tab. 4.2.VII, for resistance and for buckling
_DUCTILITY = {1: 4.0, 2: 2.5}  # 1 + the rotation capacity of the class, §4.2.3.1
_DUCTILE_LOAD = 0.3  # of the compressive capacity
_ROTATION = say(
    "Rotation limits of steel from the section class (NTC 2018 §4.2.3.1), up to 30% of the compressive capacity, "
    "in place of EN 1998-3 Annex B."
)
_BUCKLING = say("Bending of a steel member that can buckle: a straight line from pure bending to the buckling load.")


def steel_rules(
    material: MemberMaterial,
    profile: Profile,
    strong_axis: bool,
    shear_span: float,
    axial: float,
    buckling_length: float,
) -> SectionRules:
    """Classes 1 and 2 are ductile under a light gravity force `axial`; the rest fail at their elastic moment."""
    if profile.tube and not strong_axis:
        profile, strong_axis = turned(profile), True
    fy = material.fy / material.confidence_factor
    shape, whole = steel_shape(profile, strong_axis), plates(profile, strong_axis)
    in_compression, in_bending, in_shear = _local_buckling(profile, strong_axis, material.fy)
    shear = in_shear * shear_area(profile, strong_axis) * fy / (math.sqrt(3) * GAMMA)  # eq. 4.2.17
    section = _weakened_by_shear(whole, strong_axis, shear * shear_span / fy)

    capacity = in_compression * section.within(section.depth, 1) * fy / GAMMA
    if buckling_length > 0:
        capacity = min(capacity, buckling_load(profile, material.E, in_compression * fy, buckling_length))
    grade = section_class(profile, strong_axis, material.fy, axial * material.confidence_factor)
    ductile = grade in _DUCTILITY and axial <= _DUCTILE_LOAD * capacity
    envelope = _plastic(section, fy) if ductile else _elastic(section, fy / GAMMA, in_bending)
    if not ductile or buckling_length > 0 or in_compression < 1:
        envelope = (*(vertex for vertex in envelope if vertex[0] <= 0), (capacity, 0.0))

    yield_drift = moment_at(envelope, axial) * shear_span / (2 * material.E * shape.inertia)  # eq. C8.7.2.13
    return SectionRules(
        envelope=envelope,
        shear=shear,
        shear_slope=0.0,
        shear_cap=shear,
        brittle_shear=True,
        brittle_flexure=not ductile,
        shear_drift=math.inf,
        flexure_drift=_DUCTILITY[grade] * yield_drift if ductile else math.inf,
        unloaded_drift=math.inf,
        drift_slope=0.0,
        yield_drift=yield_drift,
        unverified=(_ROTATION,) * ductile + (_BUCKLING,) * (buckling_length > 0),
    )


def section_class(profile: Profile, strong_axis: bool, fy: float, axial: float) -> int:
    """Tab. 4.2.III and IV. The result 3 stands for classes 3 and 4."""
    web, flange = _slenderness(profile, fy)
    section = plates(profile, strong_axis=True)
    if strong_axis:
        compressed = min(0.5 + max(axial, 0.0) / (2 * section.core_depth * section.core_width * fy), 1.0)
        web *= (13 * compressed - 1) / 12
    elif axial <= 0:
        web = 0.0  # it lies on the neutral axis
    flange_limits = (33, 38) if profile.tube else (9, 10)
    return 1 + max(sum(web > limit for limit in (33, 38)), sum(flange > limit for limit in flange_limits))


def shear_area(profile: Profile, strong_axis: bool) -> float:
    """Eq. 4.2.18, 4.2.20 and 4.2.22."""
    if profile.tube:
        depth, width, web, *_ = profile if strong_axis else turned(profile)
        return min(steel_shape(profile, strong_axis).area * depth / (depth + width), 2 * depth * web)
    return (profile.depth - profile.flange) * profile.web if strong_axis else 2 * profile.width * profile.flange


def buckling_load(profile: Profile, modulus: float, fy: float, length: float) -> float:
    """Eq. 4.2.42 to 45 about the worse axis. Tab. 4.2.VIII, with tubes taken as cold-formed."""
    imperfections = (0.21, 0.34) if profile.depth > 1.2 * profile.width + 1e-9 else (0.34, 0.49)
    if profile.tube:
        imperfections = (0.49, 0.49)
    elif profile not in PROFILES.values():  # it may be welded
        imperfections = (0.34, 0.49) if profile.flange <= 0.04 else (0.49, 0.76)
    loads = []
    for strong_axis, imperfection in zip((True, False), imperfections, strict=True):
        shape = steel_shape(profile, strong_axis)
        slenderness = length / math.pi * math.sqrt(shape.area * fy / (modulus * shape.inertia))
        phi = (1 + imperfection * (slenderness - 0.2) + slenderness**2) / 2
        loads.append(shape.area * fy / GAMMA / max(phi + math.sqrt(phi**2 - slenderness**2), 1.0))
    return min(loads)


def _slenderness(profile: Profile, fy: float) -> tuple[float, float]:
    """c / (t epsilon) of the web and of the flange."""
    epsilon = math.sqrt(235 * MPA / fy)
    flat = profile.width - 2 * profile.web if profile.tube else (profile.width - profile.web) / 2
    return (profile.depth - 2 * profile.flange) / profile.web / epsilon, flat / profile.flange / epsilon


def _local_buckling(profile: Profile, strong_axis: bool, fy: float) -> tuple[float, float, float]:
    """Shares of fy at which every plate is within class 3 (eq. C4.2.1) in compression and bending, and eq. 4.2.27."""
    web, flange = _slenderness(profile, fy)
    flange_share = min(1.0, (42 if profile.tube else 14) / flange)
    bent_web = web if strong_axis else 1.0
    return min(flange_share, 42 / web) ** 2, min(flange_share, 124 / bent_web) ** 2, min(1.0, 72 / bent_web) ** 2


def _weakened_by_shear(section: Plates, by_web: bool, shear_modulus: float) -> Plates:
    """Eq. 4.2.31 at the shear that comes with the plastic moment. `shear_modulus` is Vc Lv / fy."""
    whole = section.within(section.depth, 2) / 4
    if whole <= shear_modulus / 2:
        return section
    sheared = section.within(section.core_depth, 2) / 4 if by_web else whole
    # With u = 2 V / Vc - 1, equilibrium reads (1 + u) shear_modulus / 2 = whole - u^2 sheared.
    u = (math.sqrt(shear_modulus**2 / 4 + sheared * (4 * whole - 2 * shear_modulus)) - shear_modulus / 2) / sheared / 2
    left = 1 - min(u, 1.0) ** 2
    outer_width = section.outer_width * (1.0 if by_web else left)
    return section._replace(core_width=left * section.core_width, outer_width=outer_width)


def _plastic(section: Plates, fy: float) -> Envelope:
    """Points of the exact domain: a central band carries N, and the rest carries M."""
    core, rim = section.core_depth, section.depth - section.core_depth
    bands = [core * step / 3 for step in (1, 2, 3) if section.core_width > 0]
    bands += [section.depth - rim * step / 5 for step in (4, 3, 2, 1, 0)]
    whole = section.within(section.depth, 2)
    side = [(fy * section.within(band, 1), fy * (whole - section.within(band, 2)) / 4) for band in bands]
    return (*((-force, moment) for force, moment in reversed(side)), (0.0, fy * whole / 4), *side)


def _elastic(section: Plates, fy: float, bending_share: float) -> Envelope:
    force = fy * section.within(section.depth, 1)
    moment = bending_share * fy * section.within(section.depth, 3) / (6 * section.depth)
    return (-force, 0.0), (0.0, moment), (force, 0.0)
