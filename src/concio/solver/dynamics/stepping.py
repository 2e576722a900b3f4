"""Finding the balance at the end of one step of time, in all lanes together.

As in a pushover, the iteration runs on the elastic factors, with Anderson acceleration. A member resists with
f + b df + c (k de - df): its force, the stiffness damping on that force, and a slight lag of its plastic flow.
"""

import math
from typing import Any

from concio.solver.anderson import accelerate
from concio.solver.compiler import compiled, inlined, inner
from concio.solver.dynamics import motion as rows
from concio.solver.dynamics.cyclic import PAST_ROWS, cyclic_forces
from concio.solver.dynamics.devices import at_device, device_force
from concio.solver.dynamics.keeping import base_of, keep
from concio.solver.dynamics.motion import MEMBER_ROWS, Motion
from concio.solver.dynamics.structure import Body, Stride
from concio.solver.lanes import LANES, Lanes, Rack, load, spread, store, where
from concio.solver.sparse import Three, add_product, dot, load_three, solve, store_three, take_off, three_times

_MOST_ITERATIONS = 60
_BALANCE = 1e-3  # the root sum of squares of all out-of-balance forces, over the peak base shear so far
_LEAST_SHEAR = 1e-3  # of the weight
_REACH = 1.0


@compiled
def run(body: Body, stride: Stride, motion: Motion, ground: Rack, first: int, end: int, slot: int) -> int:
    """Take steps until a lane is stuck, and return the one at which it is, or `end`.

    `ground` has three rows a step. Readings go to the step's own place, or to `slot` if that is not negative.
    """
    status, figures = motion.status, motion.figures
    for index in range(first, end):
        moving = 0
        for lane in range(LANES):
            figures[rows.MOVING, lane] = status[lane]["steps"] > 0 and status[lane]["stop"] == rows.RUNNING
            moving += figures[rows.MOVING, lane] > 0
        if moving == 0:
            break
        shaking = load_three(ground, 3 * index)
        _forecast(body, stride, motion, shaking)
        stuck = _balance(body, stride, motion)
        keep(body, stride, motion, shaking, index if slot < 0 else slot)
        if stuck:
            return index
    return end


@inlined
def _elastic(law: Any, strains: Three) -> Three:
    return (
        law["axial_stiffness"] * strains[0],
        law["sway_stiffness"] * strains[1],
        law["bending_stiffness"] * strains[2],
    )


@inner
def _forecast(body: Body, stride: Stride, motion: Motion, shaking: Three) -> None:
    """The step's constant forces, and the movement if yielding goes on as in the last step: exact while elastic."""
    movement, velocity, constant, scratch, step = (
        motion.movement,
        motion.velocity,
        motion.constant,
        motion.scratch,
        stride.step,
    )
    loads, right, last = body.loads, motion.residual, motion.last
    for dof in range(len(constant)):
        pulled = shaking[0] * loads[0, dof] + shaking[1] * loads[1, dof] + shaking[2] * loads[2, dof]
        store(constant, dof, loads[3, dof] - pulled)
        store(scratch, dof, load(velocity, dof) + load(movement, dof) * (2 / step))
    add_product(body.damping, scratch, 1.0, constant, 0)
    for dof in range(len(constant)):
        store(scratch, dof, (load(scratch, dof) + load(velocity, dof)) * (2 / step) + load(motion.acceleration, dof))
    add_product(body.mass, scratch, 1.0, constant, 0)
    add_product(body.linear, movement, stride.viscous, constant, 0)
    for dof in range(len(constant)):
        store(right, dof, load(constant, dof))
    for member in range(len(body.laws)):
        row = MEMBER_ROWS * member
        elastic, forces = _elastic(body.laws[member], load_three(last, row)), load_three(last, row + rows.FORCES)
        rates = load_three(last, row + rows.RATES)
        relief = (
            _relief(stride, elastic[0], forces[0], rates[0]),
            _relief(stride, elastic[1], forces[1], rates[1]),
            _relief(stride, elastic[2], forces[2], rates[2]),
        )
        take_off(body.deformation, member, relief, right)
        for offset in range(3):
            carried = (stride.viscous - stride.lagging) * forces[offset] + stride.lagging * elastic[offset]
            store(motion.trial, row + rows.CARRIED + offset, carried)
    for axis in range(3 if len(body.devices) else 0):
        store(right, body.base[axis], load(right, body.base[axis]) - load(motion.figures, rows.BASE_FORCES + axis))
    solve(stride.factors, right, motion.guess)


@inlined
def _relief(stride: Stride, elastic: Lanes, force: Lanes, rate: Lanes) -> Lanes:
    """What a member is expected to resist with, less what the elastic factors already count."""
    return force - (1 + stride.viscous) * elastic - (1 + stride.viscous - stride.lagging) * stride.step * rate


@inner
def _balance(body: Body, stride: Stride, motion: Motion) -> bool:
    """A lane that has found its balance stays there, so it does not matter what runs beside it."""
    figures = motion.figures
    tolerance = _BALANCE * max(load(figures, rows.PEAK_SHEAR), _LEAST_SHEAR * body.weight)
    for iteration in range(_MOST_ITERATIONS + 1):
        _evaluate(body, stride, motion)
        unbalanced = where(
            math.sqrt(dot(motion.residual, motion.residual)) <= tolerance, 0.0, load(figures, rows.MOVING)
        )
        store(figures, rows.COUNT, where(unbalanced > 0, spread(float(iteration)), -1.0))
        waiting = 0
        for lane in range(LANES):
            waiting += figures[rows.COUNT, lane] >= 0
        if waiting == 0:
            return False
        if iteration < _MOST_ITERATIONS:
            solve(stride.factors, motion.residual, motion.scratch)
            accelerate(motion.memory, motion.guess, motion.residual, motion.scratch, load(figures, rows.COUNT), _REACH)
    for lane in range(LANES):
        if figures[rows.COUNT, lane] >= 0:
            figures[rows.MOVING, lane], motion.status[lane]["stop"] = 0.0, rows.STUCK
    return True


@inner
def _evaluate(body: Body, stride: Stride, motion: Motion) -> None:
    residual, trial = motion.residual, motion.trial
    for dof in range(len(residual)):
        store(residual, dof, load(motion.constant, dof))
    add_product(stride.resisting, motion.guess, -1.0, residual, 0)
    own, lagging = 1 + stride.viscous - stride.lagging, stride.lagging
    for member in range(len(body.laws)):
        law, row, strains = body.laws[member], MEMBER_ROWS * member, three_times(body.deformation, member, motion.guess)
        forces, found = cyclic_forces(law, motion.past, PAST_ROWS * member, strains)
        elastic, carried = _elastic(law, strains), load_three(trial, row + rows.CARRIED)
        resisting = (
            own * forces[0] + lagging * elastic[0] - carried[0],
            own * forces[1] + lagging * elastic[1] - carried[1],
            own * forces[2] + lagging * elastic[2] - carried[2],
        )
        store_three(trial, row, strains)
        store_three(trial, row + rows.FORCES, forces)
        store_three(trial, row + rows.FOUND, found)
        take_off(body.deformation, member, resisting, residual)
    for lane in range(LANES if len(body.devices) else 0):
        if motion.figures[rows.MOVING, lane] > 0:
            _resist_with_devices(body, stride, motion, lane)


@inner
def _resist_with_devices(body: Body, stride: Stride, motion: Motion, lane: int) -> None:
    """They are soft beside the base's inertia, so the factors leave them out."""
    now, before = base_of(body, motion.guess, lane), base_of(body, motion.movement, lane)
    had, rate = base_of(body, motion.velocity, lane), 2 / stride.step
    speed = (
        rate * (now[0] - before[0]) - had[0],
        rate * (now[1] - before[1]) - had[1],
        rate * (now[2] - before[2]) - had[2],
    )
    along_x = along_y = torque = 0.0
    for index in range(len(body.devices)):
        device, slip = body.devices[index], (motion.slips[2 * index, lane], motion.slips[2 * index + 1, lane])
        x, y = device_force(device, at_device(device, now), at_device(device, speed), slip)
        along_x, along_y, torque = along_x + x, along_y + y, torque + device["x"] * y - device["y"] * x
    for axis, force in enumerate((along_x, along_y, torque)):
        motion.figures[rows.TRIAL_BASE_FORCES + axis, lane] = force
        motion.residual[body.base[axis], lane] -= force
