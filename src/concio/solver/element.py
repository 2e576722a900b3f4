"""The elastic-perfectly plastic beam.

Its forces are the axial force N (compression positive), s = Mi + Mj and t = Mi - Mj. Its stiffness is diagonal in
them, and its domain is |s| + |t| <= 2 Mu(N), |s| <= Vu(N) h, so the return to the domain has a closed form.
"""

import math
from typing import Any

from concio.solver.compiler import inlined
from concio.solver.lanes import Lanes, spread, where
from concio.solver.law import CRUSHES, INTACT, NONE, RESIDUAL, SHEARS, SNAPS, SPENT
from concio.solver.strength import diagonal_shear, rocking_moment, sliding_shear, stepped_shear

BENDS, SLIDES, CRACKS = 0.0, 1.0, 2.0
_LEAST_AXIAL = 1e-9  # kN, so that the compressed length stays defined


@inlined
def _section_moment(law: Any, axial: Lanes) -> Lanes:
    moment: Lanes = law["side_moments"][0] + law["side_slopes"][0] * axial
    for side in range(1, int(law["sides"])):
        moment = min(moment, law["side_moments"][side] + law["side_slopes"][side] * axial)
    return max(moment, 0.0)


@inlined
def _section_shear(law: Any, axial: Lanes) -> Lanes:
    shear: Lanes = min(law["unloaded_shear"] + law["shear_slope"] * axial, law["shear"])
    return max(shear, 0.0)


@inlined
def _sliding(law: Any, axial: Lanes, moment: Lanes, lever: float) -> Lanes:
    shear = sliding_shear(law["depth"], law["thickness"], axial, law["cohesion"], law["friction"], moment, lever)
    if law["sliding_cap"] < NONE:
        return min(shear, sliding_shear(law["depth"], law["thickness"], axial, law["sliding_cap"], 0.0, moment, lever))
    return shear


@inlined
def within_strength(
    law: Any, trial: tuple[Lanes, Lanes, Lanes], left: tuple[Lanes, Lanes], sway_stiffness: Lanes, kept: Lanes
) -> tuple[Lanes, Lanes, Lanes, Lanes]:
    """N, s and t brought back from their elastic values, and the way of shearing that limits s, if one does.

    `left` is the shear and the moment that failure has left; `kept` is the share of the strength that cycles have.
    """
    (axial, trial_s, trial_t), (shear_left, moment_left) = trial, left
    axial = min(max(axial, -law["tension"]), law["compression"])
    s, t, length = abs(trial_s), abs(trial_t), law["length"]
    moment, shear = min(moment_left, law["moment"]), shear_left
    sliding = corner_sliding = spread(NONE)
    if law["sides"] == 0:
        shear = min(shear, law["shear"])
    else:
        moment = min(moment, _section_moment(law, axial))
        if law["brittle_shear"] == 0:
            shear = min(shear, _section_shear(law, axial))
    if law["squash"] < NONE:
        depth, thickness, pressed = law["depth"], law["thickness"], max(axial, _LEAST_AXIAL)
        moment = min(moment, rocking_moment(depth, axial, law["squash"]))
        if law["diagonal_tension"] < NONE:
            shear = min(shear, diagonal_shear(depth, thickness, length, axial, law["diagonal_tension"]))
        if law["unit_tension"] < NONE:
            cohesion, friction = law["stepped_cohesion"], law["stepped_friction"]
            shear = min(shear, stepped_shear(depth, thickness, length, axial, cohesion, friction, law["unit_tension"]))
        if law["cohesion"] < NONE:
            corner_sliding = max(_sliding(law, pressed, moment, 0.0), _LEAST_AXIAL)
            sliding = max(_sliding(law, pressed, t / 2, length / 2), corner_sliding)

    # Shear flow changes s alone. If that is not enough, the ends hinge as well.
    shear = shear * kept
    hinges = min(s, min(shear, sliding) * length) + t > 2 * moment
    share = sway_stiffness / (sway_stiffness + law["bending_stiffness"])
    unsheared = where(hinges, min(max(s - share * (s + t - 2 * moment), 0.0), 2 * moment), s)
    sliding = where(hinges, corner_sliding, sliding)
    s = min(unsheared, min(shear, sliding) * length)
    t = where(hinges, 2 * moment - s, t)
    way = where(s < unsheared, where(sliding < shear, SLIDES, CRACKS), BENDS)
    return axial, math.copysign(s, trial_s), math.copysign(t, trial_t), way


@inlined
def advance(
    law: Any, state: Any, strains: tuple[float, float, float], forces: tuple[float, float, float], way: float
) -> None:
    """Bring a state to a deformation and the forces that were found for it."""
    (shortening, sway, bending), (axial, s, t) = strains, forces
    flow_axially(law, state, shortening, axial)
    set_sway, set_bending = sway - s / law["sway_stiffness"], bending - t / law["bending_stiffness"]
    sway_flow, bending_flow = abs(set_sway - state["set_sway"]), abs(set_bending - state["set_bending"])
    if sway_flow + bending_flow > 1e-12:
        if state["stage"] == INTACT:
            # One hinge flows equally in both; more sway than that is shear.
            excess = 0.0 if way == BENDS else max(sway_flow - bending_flow, 0.0)
            state["flexure"] += sway_flow + bending_flow - excess
            state["sliding"] += excess if way == SLIDES else 0.0
            state["diagonal"] += excess if way == CRACKS else 0.0
        state["set_sway"], state["set_bending"] = set_sway, set_bending
    measure(law, state, strains, axial, s)


@inlined
def flow_axially(law: Any, state: Any, shortening: float, axial: float) -> None:
    if axial != 0 and not -law["tension"] < axial < law["compression"]:
        flow = shortening - axial / law["axial_stiffness"] - state["set_axial"]
        state["set_axial"] += flow
        state["crushing"] += max(flow, 0.0) / law["length"]
        state["stretch"] += max(-flow, 0.0) / law["length"]


@inlined
def measure(law: Any, state: Any, strains: tuple[float, float, float], axial: float, s: float) -> None:
    """Note the forces, the drift, and how near the member is to its limit."""
    shortening, sway, bending = strains
    state["axial"], state["shear"], state["drift"] = axial, s / law["length"], abs(sway) + abs(bending)
    state["usage"] = _drift_usage(law, state)
    if law["sides"] > 0 and state["stage"] == INTACT:
        _use_brittle_strengths(law, state, shortening, sway, bending)


@inlined
def _drift_usage(law: Any, state: Any) -> float:
    """The larger end rotation over its limit, which moves from flexure's to shear's as shear nears half the flow."""
    if state["stage"] != INTACT:
        return float(state["drift"] / law["residual_drift"]) if state["stage"] == RESIDUAL else 0.0
    sheared = state["sliding"] + state["diagonal"]
    in_shear = min(2 * sheared / (sheared + state["flexure"]), 1.0) if sheared > 0 else 0.0
    flexure_drift = min(law["flexure_drift"], law["unloaded_drift"] - law["unloaded_drift_slope"] * state["axial"])
    return float(state["drift"] * (in_shear / law["shear_drift"] + (1 - in_shear) / max(flexure_drift, 1e-5)))


@inlined
def _use_brittle_strengths(law: Any, state: Any, shortening: float, sway: float, bending: float) -> None:
    """They are measured on elastic forces, which keep growing past the strength."""
    crushing, shear, flexure = law["axial_stiffness"] * shortening / law["compression"], 0.0, 0.0
    if law["brittle_shear"] > 0:
        shear = abs(state["shear"]) / max(_section_shear(law, state["axial"]), _LEAST_AXIAL)
    if law["brittle_flexure"] > 0:
        moment = (law["sway_stiffness"] * abs(sway) + law["bending_stiffness"] * abs(bending)) / 2
        flexure = moment / max(_section_moment(law, state["axial"]), _LEAST_AXIAL)
    state["brittle"] = 0
    for way, usage in ((CRUSHES, crushing), (SHEARS, shear), (SNAPS, flexure)):
        if usage > state["usage"]:
            state["brittle"], state["usage"] = way, usage


@inlined
def fail(law: Any, state: Any) -> None:
    """Take a member past its limit. A bearing one keeps its axial force, with its eccentricity."""
    keeps_some = state["stage"] == INTACT and law["residual_shear"] > 0 and state["drift"] < law["residual_drift"]
    state["stage"] = RESIDUAL if keeps_some else SPENT
    state["shear_left"] = law["residual_shear"] if keeps_some else 0.0
    if not keeps_some and law["bearing"] == 0:
        state["moment_left"] = 0.0
    state["usage"] = _drift_usage(law, state)
