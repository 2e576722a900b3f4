"""Time histories as the rest of concio calls them: queued, and taken by the free lanes of a few threads."""

import math
import threading
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from concio.solver.dynamics import motion as rows
from concio.solver.dynamics.cyclic import first_past
from concio.solver.dynamics.motion import CHUNK, MEMBER_ROWS, Motion, new_motion, reading_rows
from concio.solver.dynamics.stepping import run
from concio.solver.dynamics.structure import SUBSTEPS, Prepared
from concio.solver.lanes import LANES, Rack, rack
from concio.solver.law import INTACT, member_stiffness, plastic_flow
from concio.solver.sparse import Array
from concio.solver.threads import share_out

Ending = Literal["completed", "not_converged", "members_failed", "drift", "crushing"]

_ENDINGS: dict[int, Ending] = {
    rows.RUNNING: "completed",
    rows.STUCK: "not_converged",
    rows.GROUP_FAILED: "members_failed",
    rows.OVERTURNED: "drift",
    rows.CRUSHED: "crushing",
}
MOST_ENERGY_ERROR = 0.01
_DEEPEST = 4  # times that a step is cut


@dataclass(frozen=True)
class Quake:
    components: Sequence[tuple[Array, float] | None]  # along x, y and z: m/s², and the time between samples
    scale: float
    tail: float  # s of free vibration

    @property
    def duration(self) -> float:
        return max(len(values) * step for values, step in filter(None, self.components)) + self.tail

    def at(self, times: Array) -> Array:
        ground = np.zeros((len(times), 3))
        for axis, component in enumerate(self.components):
            if component:
                values, step = component
                first, end = int(times[0] / step), int(times[-1] / step) + 2
                near = np.append(values[first:end], 0.0)
                ground[:, axis] = self.scale * np.interp(times, step * (first + np.arange(len(near))), near)
        return ground


@dataclass(frozen=True)
class Shaken:
    ending: Ending
    culprit: int  # the group, gauge or member of a collapse
    time: float
    peaks: Array  # of whatever the run's `derive` makes of the readings, as the next two
    residuals: Array  # the mean over the second half of the tail
    trace: Array | None  # a row a step
    energies: Array  # input, kinetic, damped, absorbed by the structure, by the devices
    energy_error: float  # the largest imbalance over the largest input
    steps: int
    cut_steps: int
    states: np.ndarray
    events: np.ndarray


@dataclass(frozen=True)
class Start:
    movement: Array
    states: np.ndarray


Derive = Callable[[Array, Array], Array]
"""From the readings of movement and of inertia, a row a step, to the quantities whose peaks are wanted."""


class _Run:
    def __init__(self, index: int, quake: Quake, step: float, traced: Sequence[int] | None) -> None:
        self.index, self.quake, self.traced = index, quake, traced
        self.steps, self.quiet_steps = math.ceil(quake.duration / step), max(int(quake.tail / step / 2), 1)
        self.taken = self.cut = 0
        self.peaks = self.quiet_sum = np.zeros(1)
        self.pieces: list[Array] = []

    def note(self, values: Array, energies: Array) -> None:
        self.peaks = np.maximum(self.peaks, abs(values).max(axis=0, initial=0.0))
        self.quiet_sum = self.quiet_sum + values[max(self.steps - self.quiet_steps - self.taken, 0) :].sum(axis=0)
        self.taken += len(values)
        if self.traced is not None:
            self.pieces.append(np.hstack([values[:, self.traced], energies]))


def shake(
    prepared: Prepared,
    start: Start,
    quakes: Sequence[Quake],
    derive: Derive,
    traced: Sequence[int] | None = None,
    jobs: int = 1,
    progress: Callable[[int], None] = lambda _: None,
) -> list[Shaken]:
    """`traced` are the quantities that are kept at every step, with the energies after them.

    `progress` is told, on the caller's thread, how many have ended; an exception from it cancels the rest.
    """
    queue, done, cancelled = deque(enumerate(quakes)), dict[int, Shaken](), threading.Event()
    (inertia, energies, count), gauges = reading_rows(prepared.body), prepared.structure.gauges
    # Lanes wait for each other, so a short queue is spread over the threads first.
    lanes = min(math.ceil(len(quakes) / jobs), LANES)

    def work(report: Callable[[int], None]) -> None:
        motion, ground, runs = new_motion(prepared.body), rack(3 * CHUNK), dict[int, _Run]()
        while not cancelled.is_set():
            for lane in (lane for lane in range(lanes) if lane not in runs):
                try:
                    runs[lane] = _Run(*queue.popleft(), prepared.step, traced)
                except IndexError:
                    break
                _start(prepared, start, motion, lane, runs[lane].steps)
            if not runs:
                return
            for lane, one in runs.items():
                ground[:, lane] = one.quake.at(
                    prepared.step * (one.taken + np.arange(1, CHUNK + 1, dtype=np.float64))
                ).ravel()
            cuts = _advance(prepared, motion, ground, CHUNK, 0, -1)
            for lane, one in list(runs.items()):
                status = motion.status[lane]
                read = motion.readings[:, lane].reshape(CHUNK, count)[: one.steps - one.taken - status["steps"]]
                movements, inertias = read[:, : gauges.movement.shape[0]], read[:, inertia:][:, : len(gauges.ground)]
                one.note(derive(movements, inertias), read[:, energies:])
                one.cut += int(cuts[lane])
                if status["stop"] != rows.RUNNING or not status["steps"]:
                    done[one.index] = _shaken(motion, lane, runs.pop(lane))
            report(len(done))

    share_out(work, min(jobs, len(quakes)), progress, cancelled)
    progress(len(done))
    return [done[index] for index in range(len(quakes))]


def _advance(prepared: Prepared, motion: Motion, ground: Rack, steps: int, depth: int, slot: int) -> Array:
    """A lane that is stuck takes that step in parts, while the others wait. Returns how many each lane cut."""
    status, cuts, index = motion.status, np.zeros(LANES), 0
    given_up = status["stop"] == rows.STUCK
    while (index := run(prepared.body, prepared.stride(depth), motion, ground, index, steps, slot)) < steps:
        stuck, left = (status["stop"] == rows.STUCK) & ~given_up, status["steps"].copy()
        if depth < _DEEPEST:
            before, parts = motion.figures[rows.GROUND : rows.GROUND + 3], rack(3 * SUBSTEPS)
            shares = np.arange(1, SUBSTEPS + 1)[:, None, None] / SUBSTEPS
            parts[:] = (before + shares * (ground[3 * index : 3 * index + 3] - before)).reshape(-1, LANES)
            status["steps"], status["stop"][stuck] = SUBSTEPS * stuck, rows.RUNNING
            _advance(prepared, motion, parts, SUBSTEPS, depth + 1, index if slot < 0 else slot)
            status["steps"] = left - (stuck & (status["stop"] != rows.STUCK))
            cuts += stuck
        given_up, index = status["stop"] == rows.STUCK, index + 1
    return cuts


def _start(prepared: Prepared, start: Start, motion: Motion, lane: int, steps: int) -> None:
    laws, states, order = prepared.body.laws, start.states, prepared.order
    for one in (motion.movement, motion.velocity, motion.acceleration, motion.dragging, motion.slips, motion.figures):
        one[:, lane] = 0.0
    motion.at_rest[: len(order), lane] = motion.movement[: len(order), lane] = start.movement[order]
    last = np.zeros((len(laws), MEMBER_ROWS))
    strains = last[:, :3] = (prepared.structure.deformation @ start.movement).reshape(-1, 3)
    sets = np.column_stack([states[name] for name in ("set_axial", "set_sway", "set_bending")])
    last[:, rows.FORCES : rows.FORCES + 3] = member_stiffness(laws) * (strains - sets)
    last[:, rows.FORCES] = states["axial"]
    motion.last[:, lane], motion.past[:, lane], motion.states[lane] = last.ravel(), first_past(laws, states), states
    events = motion.events[lane]
    events["yielded_at"] = np.where(plastic_flow(states) > 0, 0.0, math.inf)
    events["failed_at"] = np.where(states["stage"] == INTACT, math.inf, 0.0)
    events["drift"] = events["usage"] = 0.0
    motion.status[lane] = steps, rows.RUNNING, -1


def _shaken(motion: Motion, lane: int, one: _Run) -> Shaken:
    status, figures = motion.status[lane], motion.figures[:, lane]
    return Shaken(
        ending=_ENDINGS[int(status["stop"])],
        culprit=int(status["culprit"]),
        time=float(figures[rows.TIME]),
        peaks=one.peaks,
        residuals=one.quiet_sum / one.quiet_steps,
        trace=np.vstack(one.pieces) if one.pieces else None,
        energies=figures[: rows.ENERGIES].copy(),
        energy_error=float(figures[rows.MOST_IMBALANCE] / most) if (most := figures[rows.MOST_INPUT]) > 0 else 0.0,
        steps=one.taken,
        cut_steps=one.cut,
        states=motion.states[lane].copy(),
        events=motion.events[lane].copy(),
    )
