"""Linear analysis by OPCM 3431 §4.5, §8.1.3, §8.1.5.2 and §11.5.4.2, the rules of zone 4, and joints."""

import math
from dataclasses import replace

from concio.codes.borrowing import borrowed
from concio.codes.edition import Setting
from concio.codes.floor_spectra import estimated_period
from concio.codes.ntc2018 import linear
from concio.codes.opcm3431.action import IMPORTANCE, ZONES
from concio.codes.opcm3431.materials import BLOCKS
from concio.codes.opcm3431.panels import storey_drift
from concio.codes.rules.linear import Behaviour, Joints, LinearRules, Typology
from concio.codes.verification import Side

# §8.4 and §11.6: Sd in g, by whether the building exists and is reinforced
_ZONE_4 = {(False, False): 0.07, (False, True): 0.04, (True, False): 0.08, (True, True): 0.05}
_CLAUSES = {
    "linear_static": "§4.5.2",
    "response_spectrum": "§4.5.3",
    "second_order": "§4.11.1.1",
    "mixed": "§8.5",
    "pier_flexure": "§8.2.2.1",
    "sliding": "§8.2.2.2",
    "diagonal": "§11.5.8.1",
    "spandrel": "§8.2.2.4",
    "reinforced": "§8.3.2",
    "out_of_plane": "§8.1.5.2, §8.2.2.3",
    "drift": "§4.11.2",
    "joint": "§4.2",
    "diaphragm": "§4.11.1.5",
    "foundation": "§8.1.8",
}


def behaviour(kind: Typology, overstrength: float | None) -> Behaviour:
    """Without capacity design. Confined masonry, which the text does not know, counts as unreinforced."""
    if kind.existing:
        basic, irregular, usual = 2.0, 1.5, 1.5
    elif kind.system == "reinforced":
        basic, irregular, usual = 2.5, 2.0, 1.3 if kind.one_storey else 1.5
    else:
        basic, irregular, usual = 2.0, 1.5, 1.4 if kind.one_storey else 1.8
    clause = "OPCM 3431 §11.5.4.2" if kind.existing else "OPCM 3431 §8.1.3"
    return Behaviour(basic, overstrength or usual, 1.0 if kind.regular_in_height else irregular / basic, clause)


def _joints(zone: int) -> Joints:
    """§4.2, which takes the zone's own ag."""
    formula, share = f"100*{ZONES[zone]}/0.35", ZONES[zone] / 0.35 / 100
    return Joints(lambda z, _: Side(f"z/{formula}", z * share), lambda height, _: Side(f"H/{formula}", height * share))


RULES = replace(
    linear.RULES,
    behaviour=behaviour,
    solid_units=None,
    partial_factors=lambda existing: linear.partial_factors(existing)._replace(masonry=2.0),  # §8.1.1
    static_period=lambda displacement, height: estimated_period(height),  # eq. 4.1
    ductility=lambda q, period, spectrum: q,  # §4.8
    strength_states=lambda use_class: {"SLU": math.inf},
    drift_limits=lambda system: {"SLD": storey_drift(system == "reinforced")},
    stiff_wall=lambda bars, row, *size: linear.stiff_wall(bars, None if row in BLOCKS else row, *size),  # Tab. 8.1
    foundation_factor=1.0,
    clauses={key: borrowed(clause) for key, clause in linear.RULES.clauses.items()}
    | {key: f"OPCM 3431 {clause}" for key, clause in _CLAUSES.items()},
    unverified={},
)


def rules(setting: Setting) -> LinearRules:
    general = replace(RULES, joints=_joints(setting.zone or 1))
    if setting.zone != 4:
        return general
    ordinate = IMPORTANCE[setting.use_class] * _ZONE_4[setting.existing, setting.reinforced]
    clause = "OPCM 3431 §11.6" if setting.existing else "OPCM 3431 §8.4"
    lateral = replace(
        general,
        behaviour=lambda kind, overstrength: Behaviour(1.0, 1.0, 1.0, clause),
        design_ordinate=lambda spectrum, period, q: ordinate,
        flat_ordinate=ordinate,
        other_direction=0.0,
        clauses={**general.clauses, "out_of_plane": "OPCM 3431 §8.4, §8.2.2.3"},
    )
    return replace(general, lateral=lateral)
