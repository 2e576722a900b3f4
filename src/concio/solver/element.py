"""The elastic-perfectly plastic beam.

Its forces are the axial force N (compression positive), s = Mi + Mj and t = Mi - Mj. Its stiffness is diagonal in
them, and its domain is |s| + |t| <= 2 Mu(N), |s| <= Vu(N) h, so the return to the domain has a closed form.
"""

import math
from typing import Any

import numpy as np

from concio.solver.compiler import compiled
from concio.solver.strength import diagonal_shear, rocking_moment, sliding_shear, stepped_shear

NONE = math.inf  # a criterion or a limit that does not apply

LAW = np.dtype(
    [
        (name, np.float64)
        for name in (
            *("axial_stiffness", "sway_stiffness", "bending_stiffness"),
            *("length", "depth", "thickness"),
            # A finite squash load makes a panel: no tension, and strengths that follow the axial force.
            *("squash", "diagonal_tension", "cohesion", "friction", "sliding_cap"),
            *("stepped_cohesion", "stepped_friction", "unit_tension"),
            *("moment", "shear"),  # strengths that do not follow it
            *("shear_drift", "flexure_drift", "unloaded_drift", "unloaded_drift_slope"),
            *("residual_shear", "residual_drift"),
        )
    ]
)

INTACT, RESIDUAL, SPENT = 0, 1, 2
STATE = np.dtype(
    [
        (name, np.float64)
        for name in (
            *("set_axial", "set_sway", "set_bending"),  # plastic deformations
            *("flexure", "sliding", "diagonal"),  # plastic drift gathered in each mode
            *("shear_left", "moment_left"),  # what failure leaves of the strengths
            *("axial", "shear", "drift", "usage", "stage"),  # usage is the drift over its limit
        )
    ]
)


def unloaded_states(count: int) -> np.ndarray:
    states = np.zeros(count, STATE)
    states["shear_left"] = states["moment_left"] = NONE
    return states


@compiled
def _moment(law: Any, state: Any, axial: float) -> float:
    moment = float(min(law["moment"], state["moment_left"]))
    if law["squash"] < NONE:
        return min(moment, rocking_moment(law["depth"], axial, law["squash"]))
    return moment


@compiled
def _sliding(law: Any, axial: float, moment: float, lever: float) -> float:
    shear = sliding_shear(law["depth"], law["thickness"], axial, law["cohesion"], law["friction"], moment, lever)
    if law["sliding_cap"] < NONE:
        return min(shear, sliding_shear(law["depth"], law["thickness"], axial, law["sliding_cap"], 0.0, moment, lever))
    return shear


@compiled
def forces(law: Any, state: Any, shortening: float, sway: float, bending: float) -> tuple[float, float, float, bool]:
    """N, s and t at a total deformation, from the last accepted state; and whether sliding is the weaker in shear."""
    axial = law["axial_stiffness"] * (shortening - state["set_axial"])
    trial_s = law["sway_stiffness"] * (sway - state["set_sway"])
    trial_t = law["bending_stiffness"] * (bending - state["set_bending"])
    s, t, length = abs(trial_s), abs(trial_t), law["length"]
    moment, shear = _moment(law, state, axial), min(law["shear"], state["shear_left"])
    sliding = corner_sliding = NONE
    if law["squash"] < NONE:
        if axial <= 0 or axial >= law["squash"]:
            return min(max(axial, 0.0), law["squash"]), 0.0, 0.0, False
        depth, thickness = law["depth"], law["thickness"]
        if law["diagonal_tension"] < NONE:
            shear = min(shear, diagonal_shear(depth, thickness, length, axial, law["diagonal_tension"]))
        if law["unit_tension"] < NONE:
            cohesion, friction = law["stepped_cohesion"], law["stepped_friction"]
            shear = min(shear, stepped_shear(depth, thickness, length, axial, cohesion, friction, law["unit_tension"]))
        if law["cohesion"] < NONE:
            corner_sliding = _sliding(law, axial, moment, 0.0)
            sliding = max(_sliding(law, axial, t / 2, length / 2), corner_sliding)

    # Shear flow changes s alone. If that is not enough, the ends hinge as well.
    sheared = min(s, min(shear, sliding) * length)
    if sheared + t <= 2 * moment:
        s = sheared
    else:
        share = law["sway_stiffness"] / (law["sway_stiffness"] + law["bending_stiffness"])
        hinged = min(max(s - share * (s + t - 2 * moment), 0.0), 2 * moment)
        sliding = corner_sliding
        s = min(hinged, min(shear, sliding) * length)
        t = 2 * moment - s
    return axial, math.copysign(s, trial_s), math.copysign(t, trial_t), sliding < shear


@compiled
def advance(law: Any, state: Any, shortening: float, sway: float, bending: float) -> None:
    """Bring a state to a deformation."""
    axial, s, t, slides = forces(law, state, shortening, sway, bending)
    if axial >= law["squash"]:
        state["set_axial"] = shortening - axial / law["axial_stiffness"]
    set_sway, set_bending = sway - s / law["sway_stiffness"], bending - t / law["bending_stiffness"]
    sway_flow, bending_flow = abs(set_sway - state["set_sway"]), abs(set_bending - state["set_bending"])
    if sway_flow + bending_flow > 1e-12:
        if state["stage"] == INTACT:
            # One hinge flows equally in both; more sway than that is shear, unless both ends have hinged.
            excess = max(sway_flow - bending_flow, 0.0) if t != 0 or abs(s) < 2 * _moment(law, state, axial) else 0.0
            state["flexure"] += sway_flow + bending_flow - excess
            state["sliding"] += excess if slides else 0.0
            state["diagonal"] += 0.0 if slides else excess
        state["set_sway"], state["set_bending"] = set_sway, set_bending
    state["axial"], state["shear"], state["drift"] = axial, s / law["length"], abs(sway) + abs(bending)
    state["usage"] = _usage(law, state)


@compiled
def _usage(law: Any, state: Any) -> float:
    """The larger end rotation over its limit, which moves from flexure's to shear's as shear nears half the flow."""
    if state["stage"] != INTACT:
        return float(state["drift"] / law["residual_drift"]) if state["stage"] == RESIDUAL else 0.0
    sheared = state["sliding"] + state["diagonal"]
    in_shear = min(2 * sheared / (sheared + state["flexure"]), 1.0) if sheared > 0 else 0.0
    flexure_drift = min(law["flexure_drift"], law["unloaded_drift"] - law["unloaded_drift_slope"] * state["axial"])
    return float(state["drift"] * (in_shear / law["shear_drift"] + (1 - in_shear) / flexure_drift))


@compiled
def fail(law: Any, state: Any) -> None:
    """Take a member past its drift limit. `release` then takes its strength away."""
    keeps_some = state["stage"] == INTACT and law["residual_shear"] > 0 and state["drift"] < law["residual_drift"]
    state["stage"] = RESIDUAL if keeps_some else SPENT
    state["usage"] = _usage(law, state)


@compiled
def release(law: Any, state: Any, share: float) -> None:
    """Take away a share of the shear that a failed member still carries beyond its due."""
    due = law["residual_shear"] if state["stage"] == RESIDUAL else 0.0
    state["shear_left"] = min(state["shear_left"], due + (1 - share) * max(abs(state["shear"]) - due, 0.0))
    # A spent pier keeps its axial force, with its eccentricity; any other spent member keeps no moment.
    if state["stage"] == SPENT and law["squash"] == NONE:
        state["moment_left"] = (1 - share) * min(state["moment_left"], law["moment"])
