"""Linear analysis by NTC 2008 §7.3 and §7.8.1, with Circolare 617/2009 C8.7.1.2."""

from dataclasses import replace

from concio.codes.ntc2018 import linear as later
from concio.codes.opcm3431 import linear as earlier
from concio.codes.opcm3431.panels import storey_drift
from concio.codes.rules.linear import Behaviour, Joints, Typology
from concio.codes.verification import Side

_CLAUSES = {
    "linear_static": "NTC 2008 §7.3.3.2",
    "response_spectrum": "NTC 2008 §7.3.3.1",
    "second_order": "NTC 2008 §7.3.1",
    "mixed": "NTC 2008 §7.8.4",
    "pier_flexure": "NTC 2008 §7.8.2.2.1",
    "sliding": "NTC 2008 §7.8.2.2.2",
    "diagonal": "Circ. 617 C8.7.1.5",
    "spandrel": "NTC 2008 §7.8.2.2.4",
    "reinforced": "NTC 2008 §7.8.3.2",
    "out_of_plane": "NTC 2008 §7.8.1.5.2, §7.8.2.2.3",
    "drift": "NTC 2008 §7.3.7.2",
    "joint": "NTC 2008 §7.2.2",
    "diaphragm": "NTC 2008 §7.3.6.1",
    "foundation": "NTC 2008 §7.2.5",
}


def behaviour(kind: Typology, overstrength: float | None) -> Behaviour:
    """The figures of OPCM 3431, but a new building takes KR, and averages au/a1 with 1 if irregular in plan."""
    kept = earlier.behaviour(kind, overstrength)
    if kind.existing:
        return kept._replace(clause="Circ. 617 C8.7.1.2")
    ratio = kept.overstrength if overstrength or kind.regular_in_plan else (kept.overstrength + 1) / 2
    return Behaviour(kept.basic, ratio, 1.0 if kind.regular_in_height else 0.8, "NTC 2008 §7.3.1, §7.8.1.3")


def storey_drifts(is_reinforced: bool) -> dict[str, float]:
    """§7.3.7.2."""
    return {"SLO": 2 / 3 * storey_drift(is_reinforced), "SLD": storey_drift(is_reinforced)}


RULES = replace(
    earlier.RULES,
    behaviour=behaviour,
    ductility=later.ductility,  # eq. 7.3.9
    strength_states=later.RULES.strength_states,  # §7.3.7.1
    drift_limits=lambda system: storey_drifts(system == "reinforced"),
    joints=Joints(
        least_gap=later.RULES.joints.least_gap,
        neighbour=lambda height, pga: Side("H/100*agS/0.5", height / 100 * pga / 0.5),
    ),
    foundation_factor=1.1,
    clauses={**earlier.RULES.clauses, **_CLAUSES},
    unverified={"tabulated": later.RULES.unverified["tabulated"]},
)
