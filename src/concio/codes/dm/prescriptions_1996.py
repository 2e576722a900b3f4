"""The same by DM 16/1/1996. Only the heights of its Table 2 were compared with its text."""

from collections.abc import Iterator

from concio.codes.dm import prescriptions_1984 as earlier
from concio.codes.rules.coefficients import Checklist, Level, PrescriptionRules
from concio.messages import say

_REINFORCED_HEIGHTS = {6: 25.0, 9: 19.0, 12: 13.0}  # Table 2

# Tables 4a and 4b, in per cent of the floor, from the ground up
_WALL_SHARES_AT_12 = ((6,), (6, 6), (7, 6, 6))
_WALL_SHARES = ((5,), (5, 5), (6, 5, 5), (6, 6, 5, 5), (7, 7, 6, 6, 5))

_IN_PLACE_OF_CALCULATION = {
    "plan_ratio": 3,
    "cross_walls": 7,
    "storeys": None,
    "wall_area": None,
    "seismic_stress": 1,
    "imposed_load": 4,
}
_NEW: dict[str, dict[str, float | None]] = {
    "C.5.1": {
        "thrusting_floors": 0,
        "walls_off_diaphragm": 0,
        "released_walls": 0,
        "connections": 1,
        "ring_beam": 800,
        "ring_beam_depth": 0.15,
        "ring_beam_diameter": 16,
        "stirrup_diameter": 6,
        "stirrup_spacing": 0.25,
        "floor_spacing": 5,
        "slenderness": 12,
        "corner_length": 1,
        "unit_strength": None,
        "unit_strength_horizontal": None,
    },
    "C.5.2": {"weak_lintels": 0, "lime_mortar": 0, "allowed_units": 1, "thickness": None, **_IN_PLACE_OF_CALCULATION},
}


def _street(level: Level, height: float, width: float) -> Iterator[tuple[str, float]]:
    if level.seismicity > 6:
        yield "street_height", max(width, 3.0) if width <= 11 else 11 + 3 * (width - 11)


def _allows_units(level: Level, units: str) -> bool:
    return level.storeys <= 2 if units == "banded_stone" else units in ("solid", "semisolid", "squared_stone")


def _least_thickness(level: Level, units: str) -> float:
    """Table 3 for banded stone."""
    if units != "banded_stone":
        return 0.24
    return 0.40 if level.seismicity < 12 else 0.50 if level.storey else 0.65


def _wall_share(level: Level) -> float | None:
    table = _WALL_SHARES_AT_12 if level.seismicity == 12 else _WALL_SHARES
    return table[level.storeys - 1][level.storey] / 100 if level.storeys <= len(table) else None


RULES = PrescriptionRules(
    new=Checklist(
        earlier.limits("DM 1996", _NEW),
        advisory=tuple(_IN_PLACE_OF_CALCULATION),
        unseen=(
            ("B.10, C.5.1", earlier.FOUNDATIONS),
            ("C.5.1", say("the rules of DM 20/11/1987")),
            ("C.5.2", earlier.MORTAR),
            ("C.5.2", say("symmetry of the plan and alignment of the openings")),
        ),
    ),
    existing=Checklist(
        earlier.limits("DM 1996", {"C.9.8": {"untied_walls": 0, "thrusting_roofs": 0}}),
        advisory=earlier.SITING,
        unseen=(
            ("C.9.3", earlier.FOUNDATIONS),
            *(("C.9.8", subject) for subject in (earlier.WALLS, earlier.FLOORS, earlier.STAIRS, earlier.VAULTS)),
        ),
    ),
    most_height=lambda seismicity, reinforced: (_REINFORCED_HEIGHTS if reinforced else earlier.HEIGHTS)[seismicity],
    basement=4.0,
    street=_street,
    allows_units=_allows_units,
    least_thickness=_least_thickness,
    unit_strengths={"solid": (7.0, None), "semisolid": (5.0, 1.5)},
    wall_share=_wall_share,
    most_pier_aspect=3.0,
    stress_factor=10.0,  # N / (0.5 A) within the allowable fk / 5
    reinforced_clause="DM 1996 C.5.3",
)
