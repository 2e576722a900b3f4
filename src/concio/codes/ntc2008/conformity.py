"""Regularity, the limits for new masonry and simple buildings, by NTC 2008: OPCM 3431's, with §4.5 added."""

from dataclasses import replace

from concio.codes.edition import Setting
from concio.codes.opcm3431 import conformity as earlier
from concio.codes.rules.conformity import ConformityRules, Limit

_CLAUSES = {
    "plan": "NTC 2008 §7.2.2",
    "height": "NTC 2008 §7.2.2",
    "materials": "NTC 2008 §7.8.1.2",
    "layout": "NTC 2008 §7.8.1.4",
    "piers": "NTC 2008 Tab. 7.8.II",
    "details": "NTC 2008 §7.8.5.1",
    "bars": "NTC 2008 §4.5.7, §7.8.5.2",
    "simple": "NTC 2008 §7.8.1.9",
    "area": "NTC 2008 Tab. 7.8.III",
    "existing": "Circ. 617 C8.7.1.7",
}
_OWN: dict[str, dict[str, float | None]] = {
    "§7.2.2": {"recess_longer": 0.25, "constant_walls": 0.50},
    "§7.2.3": {"secondary_piers": 0.15},
    "§4.5.4": {"wall_thickness": None, "pier_length": 0.3},
    "§4.5.7": {"reinforced_units": 1, "reinforced_mortar": 10},
    "§4.5.6.4": {
        "plan_ratio": 3,
        "slenderness": 12,
        "slenderness_with_bars": 12,
        "imposed_load": 3,
        "static_stress": 0.65,
    },
    "§7.8.1.9": {"zone": 2},
}
_LIMITS = earlier.shared_limits(_CLAUSES) | {
    key: Limit(f"NTC 2008 {clause}", value) for clause, group in _OWN.items() for key, value in group.items()
}


def rules(setting: Setting) -> ConformityRules:
    """Without a zone, the allowances of zones 3 and 4 do not apply."""
    clause = _CLAUSES["existing" if setting.existing else "simple"]
    return replace(earlier.rules(setting), state="SLV", limits=_LIMITS, simple_clause=clause)
