"""Regularity, the limits for new masonry and simple buildings, by NTC 2018 with Circolare 7/2019."""

from bisect import bisect_left

from concio.codes.diaphragms import PRESETS
from concio.codes.rules.conformity import ConformityRules, JointLimits, Limit, PierLimits
from concio.codes.units import MPA

_LOW, _MODERATE = 0.075, 0.15

# Tab. 7.8.II, in per cent of the floor, by the number of storeys
_ACCELERATIONS = (0.07, 0.10, 0.15, 0.20, 0.25, 0.30, 0.35, 0.40, 0.45, 0.50)
_UNREINFORCED = {
    1: (3.5, 3.5, 4.0, 4.5, 5.5, 6.0, 6.0, 6.0, 6.0, 6.5),
    2: (4.0, 4.0, 4.5, 5.0, 6.0, 6.5, 6.5, 6.5, 6.5, 7.0),
    3: (4.5, 4.5, 5.0, 6.0, 6.5, 7.0, 7.0),
}
_REINFORCED = {
    1: (2.5, 3.0, 3.0, 3.0, 3.5, 3.5, 4.0, 4.0, 4.5, 4.5),
    2: (3.0, 3.5, 3.5, 3.5, 4.0, 4.0, 4.5, 5.0, 5.0, 5.0),
    3: (3.5, 4.0, 4.0, 4.0, 4.5, 5.0, 5.5, 5.5, 6.0, 6.0),
    4: (4.0, 4.5, 4.5, 5.0, 5.5, 5.5, 5.5, 6.0, 6.5, 6.5),
}

# Lengths are in m, but diameters in mm; areas of bars in mm2, their ratios in per cent, strengths in MPa.
_LIMITS: dict[str, dict[str, float | None]] = {
    # The code gives no figure for symmetry, nor for the stair wells of a rigid floor: those two are concio's.
    "NTC §7.2.1 a": {"symmetry": 0.10, "recess": 0.05},
    "NTC §7.2.1 b": {"elongation": 4},
    "NTC §7.2.1 c": {"rigid_floor": 0.85, "walls_off_rigid_floor": 0},
    "NTC §7.2.1 d": {"discontinuous_walls": 0, "discontinuous_columns": 0},
    "NTC §7.2.1 e": {"mass_change": 0.25, "stiffness_loss": 0.70, "stiffness_gain": 1.10, "constant_walls": 0.50},
    "NTC §7.2.1 f": {"strength_change": 0.30},
    "NTC §7.2.1 g": {"setback": 0.10, "total_setback": 0.30},
    "NTC §4.5.4": {"wall_thickness": None, "pier_length": 0.3, "released_walls": 0},
    "NTC §7.8.1.2": {
        "units": None,
        "unit_strength": 5,
        "unit_strength_horizontal": 1.5,
        "mortar": 5,
        **dict.fromkeys(("joints_acceleration", "joints_storeys", "joints_height")),
    },
    "NTC §7.8.1.4": {"floor_spacing": 5, "unsupported_walls": 0, "thrusting_floors": 0, "walls_off_diaphragm": 0},
    "NTC Tab. 7.8.I": dict.fromkeys(("pier_thickness", "pier_slenderness", "pier_shape")),
    "NTC §7.2.3": {"secondary_piers": 0.15},
    "NTC §7.8.6.1": {
        "ring_beam": 800,
        "stirrup_diameter": 6,
        "stirrup_spacing": 0.25,
        "missing_lintels": 0,
        "corner_length": 1,
        "corner_share": 1 / 3,
        "connections": 1,
    },
    "NTC §4.5.7": {
        "reinforced_units": 1,
        "reinforced_joints": 1,
        "reinforced_mortar": 10,
        "bar_diameter": 5,
        "bed_bar_spacing": 0.6,
        "least_bed_bars": 0.04,
        "most_bed_bars": 0.5,
        "least_upright_bars": 0.05,
        "most_upright_bars": 1,
        "end_bars": 200,
        "upright_bar_spacing": 4,
    },
    "NTC §7.8.6.2-3": {"bar_detailing": 1},
    "NTC §7.8.6.3": {
        "confining_side": 0.15,
        "confining_spacing": 4,
        "confining_bars": 300,
        "confining_ratio": 1,
        "confining_stirrup_spacing": 0.15,
    },
    "NTC §4.5.6.4": {
        "storey_height": 3.5,
        "plan_ratio": 3,
        "slenderness": 12,
        "imposed_load": 3,
        "static_stress": 0.65,
    },
    "C4.5.6.4": {"slenderness_with_bars": 15},
    "NTC §7.8.1.9": {
        "acceleration": None,
        "storeys": 3,
        "reinforced_storeys": 4,
        "concrete_walls": 0,
        "line_length": 0.50,
        "line_distance": 0.75,
        "load_on_walls": 0.75,
        "wall_spacing": 7,
        "reinforced_wall_spacing": 9,
        "seismic_stress": 0.25,
    },
    "NTC Tab. 7.8.II": {"wall_area": None},
    "C8.7.1.3.3": {"sound_masonry": 1, "hazards_secured": 1},
}


def pier_limits(system: str, units: str | None, acceleration: float) -> list[PierLimits]:
    """The rows of Tab. 7.8.I that apply; for unknown units, all that could. Rough stone has that of squared stone."""
    unreinforced, stone = system == "unreinforced", units is not None and units.endswith("stone")
    rows = (
        (PierLimits(0.30, 10, 0.5), unreinforced and stone),
        (PierLimits(0.24, 12, 0.4), unreinforced and not stone),
        (PierLimits(0.24, 15, 0.0), system == "reinforced"),
        (PierLimits(0.24, 15, 0.3), system == "confined"),
        (PierLimits(0.24, 12, 0.3), unreinforced and units in (None, "squared_stone") and acceleration <= _MODERATE),
        (PierLimits(0.20, 20, 0.3), units == "semisolid" and acceleration <= _LOW),
        (PierLimits(0.15, 20, 0.3), units in (None, "solid") and acceleration <= _LOW),
    )
    return [row for row, applies in rows if applies]


def joint_limits(joints: str, acceleration: float) -> JointLimits | None:
    """§7.8.1.2."""
    if joints == "thin":
        return JointLimits(_MODERATE, 3, 10.5) if acceleration <= _LOW else JointLimits(_MODERATE, 2, 7.0)
    return JointLimits(_LOW, 2, 7.0) if joints == "unfilled" else None


def wall_share(system: str, storeys: int, acceleration: float) -> float | None:
    """Tab. 7.8.II. Confined masonry takes the rows of unreinforced, C7.8.1.9."""
    row = (_REINFORCED if system == "reinforced" else _UNREINFORCED).get(storeys, ())
    column = bisect_left(_ACCELERATIONS, acceleration - 1e-12)
    return row[column] / 100 if column < len(row) else None


def seismic_factor(static: float, existing: bool) -> float:
    """§7.8.1.1 and C8.7.1."""
    return 2.0 if existing else max(0.8 * static, 2.0)


_TOPPING = PRESETS["clay_concrete"]  # 40 mm of concrete, §7.2.6

RULES = ConformityRules(
    state="SLV",
    limits={key: Limit(clause, value) for clause, group in _LIMITS.items() for key, value in group.items()},
    pier_limits=pier_limits,
    least_thickness={  # §4.5.4
        "solid": 0.15,
        "semisolid": 0.20,
        "hollow": 0.24,
        "squared_stone": 0.24,
        "banded_stone": 0.40,
        "rubble_stone": 0.50,
    },
    low_acceleration=_LOW,
    weak_units=("hollow", "banded_stone", "rubble_stone"),
    reinforced_units=("solid", "semisolid"),
    joint_limits=joint_limits,
    stiff_floor=_TOPPING.G * MPA * _TOPPING.thickness,
    free_top_from=4,
    wall_share=wall_share,
    most_acceleration=lambda system, storeys: 0.35,
    seismic_factor=seismic_factor,
    simplified_factor=4.2,
    simple_clause="NTC §7.8.1.9",
)
