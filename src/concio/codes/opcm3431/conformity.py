"""Regularity, the limits for new masonry and simple buildings, by OPCM 3431 §4.2, §4.3.1, chapter 8 and §11.5.10."""

from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from concio.codes.edition import Setting
from concio.codes.ntc2018 import conformity
from concio.codes.rules.conformity import ConformityRules, Limit, PierLimits

# Tab. 8.2, in per cent of the floor, by the number of storeys
_ACCELERATIONS = (0.07, 0.10, 0.15, 0.20, 0.25, 0.30, 0.35, 0.40, 0.45, 0.4725)
_SHARES = {
    ("unreinforced", 1): (3.5, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0, 6.0, 6.0, 6.5),
    ("unreinforced", 2): (4.0, 4.0, 4.5, 5.0, 5.5, 6.0, 6.5, 6.5, 6.5, 7.0),
    ("unreinforced", 3): (4.5, 4.5, 5.0, 5.5, 6.0, 6.5, 7.0),
    ("reinforced", 1): (2.5, 3.0, 3.0, 3.0, 3.5, 3.5, 4.0, 4.0, 4.5, 4.5),
    ("reinforced", 2): (3.0, 3.5, 3.5, 3.5, 4.0, 4.0, 4.5, 5.0, 5.0, 5.0),
    ("reinforced", 3): (3.5, 4.0, 4.0, 4.0, 4.5, 5.0, 5.5, 5.5, 6.0, 6.0),
    ("reinforced", 4): (4.0, 4.5, 4.5, 5.0, 5.5, 5.5, 6.0, 6.0, 6.5, 6.5),
}
_HEIGHTS = {1: (7.5, 13.0), 2: (11.0, 19.0), 3: (16.0, 25.0)}  # Tab. 4.2, m: unreinforced and reinforced

# The criteria that NTC 2008 kept, by subject. Their figures are those of NTC 2018, but for `_FIGURES`.
_GROUPS = {
    "plan": "symmetry elongation rigid_floor walls_off_rigid_floor",
    "height": "discontinuous_walls discontinuous_columns mass_change stiffness_loss stiffness_gain setback "
    "total_setback",
    "materials": "units unit_strength unit_strength_horizontal mortar reinforced_mortar filled_joints",
    "layout": "floor_spacing unsupported_walls thrusting_floors walls_off_diaphragm",
    "piers": "pier_thickness pier_slenderness pier_shape",
    "details": "ring_beam stirrup_diameter stirrup_spacing confining_stirrup_spacing missing_lintels corner_length "
    "connections released_walls",
    "bars": "bar_diameter bed_bar_spacing least_bed_bars most_bed_bars least_upright_bars most_upright_bars end_bars "
    "upright_bar_spacing bar_detailing",
    "simple": "acceleration storeys reinforced_storeys storey_height concrete_walls line_length line_distance "
    "load_on_walls wall_spacing reinforced_wall_spacing seismic_stress",
    "area": "wall_area",
    "existing": "sound_masonry hazards_secured",
}
_FIGURES = {"setback": 0.20, "reinforced_mortar": 5.0, "filled_joints": 1.0, "confining_stirrup_spacing": 0.25}
_CLAUSES = {
    "plan": "§4.3.1",
    "height": "§4.3.1",
    "materials": "§8.1.2",
    "layout": "§8.1.4",
    "piers": "Tab. 8.1",
    "details": "§8.2.3",
    "bars": "§8.3.3",
    "simple": "§8.1.9",
    "area": "Tab. 8.2",
    "existing": "§11.5.10",
}


def shared_limits(clauses: Mapping[str, str]) -> dict[str, Limit]:
    figures = {key: limit.value for key, limit in conformity.RULES.limits.items()} | _FIGURES
    return {key: Limit(clauses[group], figures[key]) for group, keys in _GROUPS.items() for key in keys.split()}


def pier_limits(zone: int, system: str, units: str | None, acceleration: float) -> list[PierLimits]:
    """Tab. 8.1. NTC 2018 kept its rows, with an ag S in place of each zone; confined masonry has none of its own."""
    standing_for = {4: 0.075, 3: 0.15}.get(zone, 1.0)
    return conformity.pier_limits("unreinforced" if system == "confined" else system, units, standing_for)


def wall_share(system: str, storeys: int, acceleration: float) -> float | None:
    row, column = _SHARES.get((system, storeys), ()), bisect_left(_ACCELERATIONS, acceleration - 1e-12)
    return row[column] / 100 if column < len(row) else None


def rules(setting: Setting) -> ConformityRules:
    zone = setting.zone or 1
    limits = shared_limits({group: f"OPCM 3431 {clause}" for group, clause in _CLAUSES.items()})
    limits["recess_shorter"] = Limit("OPCM 3431 §4.3.1", 0.25)
    if zone in _HEIGHTS:
        limits["height"] = Limit("OPCM 3431 Tab. 4.2", _HEIGHTS[zone][setting.reinforced])
    return replace(
        conformity.RULES,
        state="SLU",
        limits=limits,
        pier_limits=partial(pier_limits, zone),
        low_acceleration=0.0,
        weak_units=("hollow",) if zone == 4 else conformity.RULES.weak_units,
        joint_limits=lambda joints, acceleration: None,
        wall_share=wall_share,
        most_acceleration=lambda system, storeys: _ACCELERATIONS[len(_SHARES.get((system, storeys), ())) - 1],
        seismic_factor=lambda static, existing: 2.0,  # §8.1.1
        simple_clause="OPCM 3431 §11.5.10" if setting.existing else "OPCM 3431 §8.1.9",
    )
