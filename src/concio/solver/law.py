"""What the solver is told of each member, and what it keeps of the member's history."""

import math
from typing import Any

import numpy as np

from concio.solver.compiler import formula, inlined

NONE = math.inf  # a criterion or a limit that does not apply
MOST_SIDES = 16

# Each field with the value that leaves a member elastic. Compression is positive.
_DEFAULTS = {
    **dict.fromkeys(("axial_stiffness", "sway_stiffness", "bending_stiffness"), 0.0),
    **dict.fromkeys(("length", "depth", "thickness"), 0.0),
    # A limit of zero opens a gap, which closes again; any other yields.
    **dict.fromkeys(("tension", "compression"), NONE),
    # A finite squash load makes an unreinforced panel, with the criteria of strength.py.
    **dict.fromkeys(("squash", "diagonal_tension", "cohesion", "friction", "sliding_cap"), NONE),
    **dict.fromkeys(("stepped_cohesion", "stepped_friction", "unit_tension"), NONE),
    **dict.fromkeys(("moment", "shear"), NONE),  # strengths that do not follow the axial force
    # A section: its moment is the least of some lines in the axial force, and its shear is one more line.
    "sides": 0.0,
    "unloaded_shear": NONE,
    "shear_slope": 0.0,
    **dict.fromkeys(("brittle_shear", "brittle_flexure"), 0.0),  # 1 if reaching the strength is failure
    **dict.fromkeys(("shear_drift", "flexure_drift", "unloaded_drift"), NONE),
    **dict.fromkeys(("unloaded_drift_slope", "residual_shear", "residual_drift"), 0.0),
    "bearing": 0.0,  # 1 if the structure cannot stand without it
    "unreinforced": 0.0,  # 1 if under cycles its hinges close again and its cracks soften it
    "prestrain": 0.0,  # the shortening at which it carries no force
}
_LINES = ("side_moments", "side_slopes")
LAW = np.dtype([*((name, np.float64) for name in _DEFAULTS), *((name, np.float64, MOST_SIDES) for name in _LINES)])

INTACT, RESIDUAL, SPENT = 0, 1, 2
CRUSHES, SHEARS, SNAPS = 1, 2, 3
STATE = np.dtype(
    [
        (name, np.float64)
        for name in (
            *("set_axial", "set_sway", "set_bending"),  # plastic deformations
            *("flexure", "sliding", "diagonal"),  # plastic drift gathered in each mode
            *("crushing", "stretch"),  # plastic axial strain gathered each way
            "brittle",  # the brittle failure that decides its usage, if one does
            *("shear_left", "moment_left"),  # what failure leaves of the strengths
            *("axial", "shear", "drift", "usage", "stage"),  # a member fails when its usage reaches 1
        )
    ]
)


@formula
def plastic_flow(state: Any) -> Any:
    """Of one state, or of an array of them."""
    return state["flexure"] + state["sliding"] + state["diagonal"] + state["crushing"] + state["stretch"]


@inlined
def copy_state(target: Any, source: Any) -> None:
    """Field by field, which the compiler keeps in registers; assigning the record is slower."""
    target["set_axial"], target["set_sway"] = source["set_axial"], source["set_sway"]
    target["set_bending"], target["flexure"] = source["set_bending"], source["flexure"]
    target["sliding"], target["diagonal"] = source["sliding"], source["diagonal"]
    target["crushing"], target["stretch"], target["brittle"] = source["crushing"], source["stretch"], source["brittle"]
    target["shear_left"], target["moment_left"] = source["shear_left"], source["moment_left"]
    target["axial"], target["shear"], target["drift"] = source["axial"], source["shear"], source["drift"]
    target["usage"], target["stage"] = source["usage"], source["stage"]


def elastic_laws(count: int) -> np.ndarray:
    laws = np.zeros(count, LAW)
    for name, value in _DEFAULTS.items():
        laws[name] = value
    return laws


def unloaded_states(laws: np.ndarray) -> np.ndarray:
    states = np.zeros(len(laws), STATE)
    states["shear_left"] = states["moment_left"] = NONE
    states["set_axial"] = laws["prestrain"]
    return states


def member_stiffness(laws: np.ndarray) -> np.ndarray:
    return np.column_stack([laws[name] for name in ("axial_stiffness", "sway_stiffness", "bending_stiffness")])
