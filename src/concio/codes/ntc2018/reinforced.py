"""Piers of reinforced and of confined masonry: NTC §7.8.3.2 and §7.8.4 with the Circolare (m, kN, kPa)."""

import math
from typing import NamedTuple

from concio.codes.masonry import Masonry
from concio.codes.ntc2018.panels import SLIDING_FRICTION, STRESS_BLOCK, sliding_cap
from concio.codes.plane_sections import reinforced_envelope
from concio.codes.sections import Envelope, Layers, SectionRules
from concio.messages import say

_BAR_STRAIN = 0.01  # §7.8.3.2.1
_CRUSHING = 0.3  # eq. 7.8.10
_CHORD_END = 0.3  # of the compressive strength
_NO_COHESION = say("Shear of reinforced masonry that has no fv0: diagonal cracking (eq. C8.7.1.16) stands in for it.")
_CONFINED = say("Strengths of confined masonry after EN 1996-1-1 §6.9, without the concrete of the posts.")


class _Line(NamedTuple):
    """A shear stress of min(start + slope x mean compression, cap)."""

    start: float
    slope: float
    cap: float


def reinforced_pier_rules(
    masonry: Masonry,
    length: float,
    thickness: float,
    layers: Layers,
    horizontal_area_per_m: float,
    fy: float,
    axial_drift_reduction: bool,
) -> SectionRules:
    """Flexure by §7.8.3.2.1 and shear by eq. 7.8.7 to 10, for a design strength `fy` of the bars."""
    stretched = [(place, area) for place, area in layers if place >= length / 2 - 1e-9]
    effective = sum(place * area for place, area in stretched) / sum(area for _, area in stretched)
    area, bars = effective * thickness, 0.6 * effective * horizontal_area_per_m * fy
    line = _sliding(masonry) if "fv0" in masonry.values else _diagonal_cracking(masonry)
    return SectionRules(
        envelope=_envelope(masonry, length, thickness, layers, fy),
        shear=line.start * area + bars,
        shear_slope=line.slope,
        shear_cap=min(line.cap * area + bars, _CRUSHING * masonry.design("fm") * area),
        brittle_shear=False,
        brittle_flexure=False,
        shear_drift=0.008,
        flexure_drift=0.016,
        unloaded_drift=0.020 if axial_drift_reduction else math.inf,  # C7.8.3.2.1
        drift_slope=0.020 / (length * thickness * masonry.design("fm")) if axial_drift_reduction else 0.0,
        yield_drift=0.0,
        unverified=() if "fv0" in masonry.values else (_NO_COHESION,),
    )


def confined_pier_rules(
    masonry: Masonry,
    length: float,
    thickness: float,
    post_width: float,
    post_steel_area: float,
    fy: float,
    axial_drift_reduction: bool,
) -> SectionRules:
    """A post within each end, each with `post_steel_area`. Only the masonry between them resists shear. C7.8.4."""
    layers = ((post_width / 2, post_steel_area), (length - post_width / 2, post_steel_area))
    between = max(length - 2 * post_width, 0.0)
    lines = [rule(masonry) for key, rule in (("fv0", _sliding), ("tau0", _diagonal_cracking)) if key in masonry.values]
    start, slope, cap = (min(values) for values in zip(*lines, strict=True))
    return SectionRules(
        envelope=_envelope(masonry, length, thickness, layers, fy),
        shear=start * between * thickness,
        shear_slope=slope * between / length,
        shear_cap=min(cap, _CRUSHING * masonry.design("fm")) * between * thickness,
        brittle_shear=False,
        brittle_flexure=False,
        shear_drift=0.005,
        flexure_drift=0.012,
        unloaded_drift=0.015 if axial_drift_reduction else math.inf,
        drift_slope=0.015 / (length * thickness * masonry.design("fm")) if axial_drift_reduction else 0.0,
        yield_drift=0.0,
        unverified=(_CONFINED,),
    )


def _envelope(masonry: Masonry, length: float, thickness: float, layers: Layers, fy: float) -> Envelope:
    stress = STRESS_BLOCK * masonry.design("fm")
    return reinforced_envelope(length, thickness, layers, stress, fy, bar_strain=_BAR_STRAIN, compressed_bars=False)


def _sliding(masonry: Masonry) -> _Line:
    """NTC §11.10.3.3, with the cap of eq. C8.7.1.14."""
    return _Line(masonry.design("fv0"), SLIDING_FRICTION, sliding_cap(masonry) or math.inf)


def _diagonal_cracking(masonry: Masonry) -> _Line:
    """A chord under eq. C8.7.1.16 for a slender pier (b = 1.5), level beyond its end."""
    tau0, end = masonry.design("tau0"), _CHORD_END * masonry.design("fm")
    cap = tau0 * math.sqrt(1 + end / (1.5 * tau0))
    return _Line(tau0, (cap - tau0) / end, cap)
