"""Heights, streets, joints and masonry by DM 19/6/1984, C.2 to C.5 and C.9. Lengths in m, but diameters in mm."""

from collections.abc import Iterator, Mapping

from concio.codes.rules.coefficients import Checklist, Level, PrescriptionRules
from concio.codes.rules.conformity import Limit
from concio.messages import say

HEIGHTS = {6: 16.0, 9: 11.0, 12: 7.5}  # Table 1
SITING = ("height", "height_from_foundations", "street_width", "street_height")  # these bind new buildings only

# Table 2, at the top storey: where S is 6 or 9, and where it is 12. Then the step, a brick's width or 15 cm.
_THICKNESS = {
    "solid": (0.24, 0.36, 0.12),
    "squared_stone": (0.24, 0.36, 0.15),
    "semisolid": (0.30, 0.40, 0.15),
    "banded_stone": (0.40, 0.50, 0.15),
}

_Limits = Mapping[str, Mapping[str, float | None]]
_EVERY_BUILDING: _Limits = {
    "C.2": dict.fromkeys(SITING[:2]),
    "C.3": dict.fromkeys(SITING[2:]),
    "C.4.2": {"joint_width": 0.01},
}
_NEW: _Limits = {
    "C.5 a": {"thrusting_floors": 0},
    "C.5 b": {"released_walls": 0},
    "C.5 b, l, m": {"connections": 1},
    "C.5 c": {
        "ring_beam_shape": 0.5,
        "ring_beam_bars": 4,
        "ring_beam_diameter": 16,
        "stirrup_diameter": 6,
        "stirrup_spacing": 0.25,
    },
    "C.5 d": {"end_pier": 0.5, "inner_pier": 1},
    "C.5 e": {"cross_walls": 7},
    "C.5 f": {"lime_mortar": 0},
    "Allegato I": {"unit_strength": None, "unit_strength_horizontal": None},
    "C.5 f, g": {"allowed_units": 1},
    "C.5 h": {"thickness": None},
    "C.5 i": {"floor_spacing": 7},
    "C.5 l": {"weak_lintels": 0},
    "C.5 m": {"other_floors": 0},
}
_EXISTING: _Limits = {"C.9.4": {"missing_ring_beam": 0}, "C.9.8": {"thrusting_roofs": 0}}


def limits(decree: str, own: _Limits) -> dict[str, Limit]:
    clauses = {**_EVERY_BUILDING, **own}.items()
    return {key: Limit(f"{decree} {clause}", value) for clause, values in clauses for key, value in values.items()}


def _street(level: Level, height: float, width: float) -> Iterator[tuple[str, float]]:
    if level.seismicity > 6 and (level.storeys > 2 or round(height, 9) > 7):
        yield "street_width", 10.0
        yield "street_height", 2 * width


def _allows_units(level: Level, units: str) -> bool:
    if units == "semisolid":
        return level.storeys - level.storey <= 3
    return level.storeys <= 2 if units == "banded_stone" else units in _THICKNESS


def _least_thickness(level: Level, units: str) -> float | None:
    if units not in _THICKNESS:
        return None
    above = level.storeys - 1 - level.storey
    steps = {6: above // 2, 9: max(above - (level.storeys <= 3), 0), 12: above}[level.seismicity]
    return round(_THICKNESS[units][level.seismicity == 12] + steps * _THICKNESS[units][2], 9)


FOUNDATIONS, MORTAR = say("foundations"), say("cement mortar")
STAIRS, VAULTS = say("stairs and cantilevers"), say("ties and cracks of arches and vaults")
FLOORS, WALLS = say("state and anchorage of floors"), say("cracks and leaning of walls")

RULES = PrescriptionRules(
    new=Checklist(
        limits("DM 1984", _NEW),
        advisory=(),
        unseen=(
            ("B.10, C.5 h, n", FOUNDATIONS),
            ("C.5 b", say("flues at junctions")),
            ("C.5 c", say("continuity of the ring beams' bars")),
            ("C.5 f", MORTAR),
            ("C.5 f", say("holes of the units")),
            ("C.5 m", say("make of the floors that are not a preset")),
        ),
    ),
    existing=Checklist(
        limits("DM 1984", _EXISTING),
        advisory=SITING,
        unseen=(
            ("C.9.1, C.9.9", FOUNDATIONS),
            ("C.9.2", VAULTS),
            ("C.9.3", WALLS),
            ("C.9.4", say("depth of the ring beams against that of the floors")),
            ("C.9.5", FLOORS),
            ("C.9.6, C.9.7", STAIRS),
        ),
    ),
    most_height=lambda seismicity, reinforced: HEIGHTS[seismicity],
    basement=4.0,
    street=_street,
    allows_units=_allows_units,
    least_thickness=_least_thickness,
    unit_strengths={"solid": (10.0, None), "semisolid": (8.0, 2.0)},  # means: to ask them of fbk is safe
    wall_share=lambda level: None,
    most_pier_aspect=float("inf"),
    stress_factor=1.0,
    reinforced_clause="DM 1984 C.7",
)
