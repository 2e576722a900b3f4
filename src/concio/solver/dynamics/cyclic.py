"""What cycles add to the beam of element.py. Pushed one way, it stays that beam.

In unreinforced masonry a hinge is a crack that the axial force closes again, so its loop is a narrow flag. A diagonal
crack leaves the panel softer, and weaker each time that it is worked again. Sliding is friction. Any other member is
elastic-perfectly plastic.
"""

import math
from typing import Any

import numpy as np

from concio.solver.compiler import inlined
from concio.solver.element import BENDS, CRACKS, flow_axially, measure, within_strength
from concio.solver.lanes import Lanes, Rack, any_lane, load, spread, where
from concio.solver.law import INTACT, NONE
from concio.solver.sparse import Array, Three
from concio.solver.strength import rocking_moment

CLOSING = 0.8  # the moment at which a hinge closes, over that at which it opens
SOFTENING = 0.7  # the share of a diagonal crack's slip that unloading recovers
MOST_LOSS, HALF_LOSS_SLIP = 0.2, 0.005  # of the cracking strength; the repeated slip, as a drift, that costs half of it
_LEAST_STIFFNESS = 1e-3
_NO_FLOW = 1e-12

# A member's rows in the rack of what its past has left. The two ends of a pair follow each other.
SET_AXIAL, SET_SWAY, SET_BENDING, SHEAR_LEFT, MOMENT_LEFT, STIFFNESS, KEPT = range(7)
OPENING, OPENED_AT, SLID, CRACKED, REPEATED, PAST_ROWS = 7, 9, 11, 12, 13, 14


def first_past(laws: np.ndarray, states: np.ndarray) -> Array:
    past = np.zeros((len(laws), PAST_ROWS))
    for row, name in enumerate(("set_axial", "set_sway", "set_bending", "shear_left", "moment_left")):
        past[:, row] = states[name]
    past[:, STIFFNESS], past[:, KEPT] = laws["sway_stiffness"], 1.0
    return past.ravel()


@inlined
def cyclic_forces(law: Any, past: Rack, row: int, strains: Three) -> tuple[Three, Three]:
    """N, s and t; then the way of shearing, and how much each hinge has closed."""
    sway_stiffness, bending_stiffness = load(past, row + STIFFNESS), law["bending_stiffness"]
    axial = law["axial_stiffness"] * (strains[0] - load(past, row + SET_AXIAL))
    s = sway_stiffness * (strains[1] - load(past, row + SET_SWAY))
    t = bending_stiffness * (strains[2] - load(past, row + SET_BENDING))
    start = end = spread(0.0)
    if any_lane(abs(load(past, row + OPENING)) + abs(load(past, row + OPENING + 1)) > 0):
        start, end = _closings(law, past, row, (axial, s, t))
    trial = axial, s + sway_stiffness * (start + end) * 0.5, t + bending_stiffness * (start - end) * 0.5
    left = load(past, row + SHEAR_LEFT), load(past, row + MOMENT_LEFT)
    axial, s, t, way = within_strength(law, trial, left, sway_stiffness, load(past, row + KEPT))
    return (axial, s, t), (way, start, end)


@inlined
def _closings(law: Any, past: Rack, row: int, trial: Three) -> tuple[Lanes, Lanes]:
    """Each open hinge closes until its moment is back at the closing moment, or until it is shut."""
    (axial, s, t), start, end = trial, load(past, row + OPENING), load(past, row + OPENING + 1)
    # No more than it took to open it: a changing axial force must not pump energy into the structure.
    start_moment, end_moment = load(past, row + OPENED_AT), load(past, row + OPENED_AT + 1)
    if law["squash"] < NONE:
        now = rocking_moment(law["depth"], axial, law["squash"])
        start_moment, end_moment = min(start_moment, now), min(end_moment, now)
    start_lacks = math.copysign(CLOSING * start_moment, start) - (s + t) * 0.5
    end_lacks = math.copysign(CLOSING * end_moment, end) - (s - t) * 0.5
    sway, bending = load(past, row + STIFFNESS), law["bending_stiffness"]
    flexibility, across = 4 / (sway + bending), (sway - bending) * 0.25
    # A quadratic programme in a box of two sides, which these three projections solve.
    first = _within(start, (start_lacks + end_lacks) / sway + (start_lacks - end_lacks) * (1 / bending))
    second = _within(end, (end_lacks - across * first) * flexibility)
    return _within(start, (start_lacks - across * second) * flexibility), second


@inlined
def _within(opening: Lanes, closing: Lanes) -> Lanes:
    return where(opening > 0, min(max(closing, 0.0), opening), max(min(closing, 0.0), opening))


@inlined
def remember(law: Any, state: Any, past: Array, strains: Three, forces: Three, found: Three) -> None:
    """Bring one lane's member to a deformation. Its flow in each mode is the most so far, as on a pushover."""
    (shortening, sway, bending), (axial, s, t), (way, start_closed, end_closed) = strains, forces, found
    flow_axially(law, state, shortening, axial)
    past[SET_AXIAL] = state["set_axial"]
    set_sway, set_bending = sway - s / past[STIFFNESS], bending - t / law["bending_stiffness"]
    sway_flow = set_sway - past[SET_SWAY] + (start_closed + end_closed) / 2
    bending_flow = set_bending - past[SET_BENDING] + (start_closed - end_closed) / 2
    if abs(sway_flow) + abs(bending_flow) + abs(start_closed) + abs(end_closed) > _NO_FLOW:
        past[SET_SWAY], past[SET_BENDING] = set_sway, set_bending
        if state["stage"] == INTACT:
            slip = 0.0 if way == BENDS else math.copysign(max(abs(sway_flow) - abs(bending_flow), 0.0), sway_flow)
            _hinge(law, past, 0, start_closed, sway_flow - slip + bending_flow, (s + t) / 2)
            _hinge(law, past, 1, end_closed, sway_flow - slip - bending_flow, (s - t) / 2)
            if law["unreinforced"] > 0:
                state["flexure"] = max(state["flexure"], abs(past[OPENING]), abs(past[OPENING + 1]))
            else:
                state["flexure"] = max(
                    state["flexure"], abs(set_sway - past[SLID] - past[CRACKED] - slip) + abs(set_bending)
                )
            if way == CRACKS:
                _crack(law, state, past, slip, s)
            else:
                past[SLID] += slip
                state["sliding"] = max(state["sliding"], abs(past[SLID]))
    measure(law, state, strains, axial, s)


@inlined
def _hinge(law: Any, past: Array, end: int, closed: float, opened: float, moment: float) -> None:
    if law["unreinforced"] > 0:
        before = past[OPENING + end] - closed
        past[OPENING + end] = before + opened
        if abs(opened) > _NO_FLOW:
            work = abs(before) * past[OPENED_AT + end] + abs(opened * moment)
            past[OPENED_AT + end] = work / (abs(before) + abs(opened))


@inlined
def _crack(law: Any, state: Any, past: Array, slip: float, s: float) -> None:
    added = 1 / past[STIFFNESS] - 1 / law["sway_stiffness"]
    past[CRACKED] += slip
    wider = min(max(abs(past[CRACKED] + added * s) - state["diagonal"], 0.0), abs(slip))
    state["diagonal"] += wider
    if law["unreinforced"] > 0 and s != 0:
        room = 1 / (_LEAST_STIFFNESS * law["sway_stiffness"]) - 1 / past[STIFFNESS]
        softer = min(SOFTENING * wider / abs(s), room)
        past[STIFFNESS] = 1 / (1 / past[STIFFNESS] + softer)
        past[CRACKED] -= softer * s
        past[SET_SWAY] -= softer * s
        past[REPEATED] += abs(slip) - wider
        past[KEPT] = 1 - MOST_LOSS * past[REPEATED] / (past[REPEATED] + HALF_LOSS_SLIP)


@inlined
def note_failure(state: Any, past: Array) -> None:
    """What is left of a failed member is friction."""
    past[SHEAR_LEFT], past[MOMENT_LEFT], past[KEPT] = state["shear_left"], state["moment_left"], 1.0
    past[OPENING] = past[OPENING + 1] = 0.0
