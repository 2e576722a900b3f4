"""A frame made ready to be shaken: its masses, its damping, its step, and what is read from it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from concio.assessment.cases import pushover_cases
from concio.assessment.given import with_own_drifts
from concio.assessment.history.bodies import Bodies, Matrix, widened
from concio.assessment.history.collapse import as_groups, losses
from concio.assessment.isolation.equivalent import Equivalent
from concio.assessment.isolation.nonlinear import device_rows, on_devices
from concio.assessment.loadings import control_level
from concio.assessment.study import Study
from concio.assessment.walls import watched_walls
from concio.formats.records.record import Group
from concio.mesh.given.build import GivenFrame
from concio.mesh.layout import Array
from concio.solver.dynamics.devices import DEVICE
from concio.solver.dynamics.running import Quake, Shaken, Start, shake
from concio.solver.dynamics.structure import Gauges, Prepared, Structure

_STEPS = (0.005, 0.0025, 0.00125)  # s: each divides the usual steps of records
_STEPS_A_CYCLE = 60
_SECOND_ANCHOR = 4.0  # the first period of Rayleigh's damping, over the second
_LAG = 5e-5  # of the period: forty times this already lowers some peaks by a tenth
_TAIL, _TAIL_CYCLES = 3.0, 4  # s, and periods


@dataclass(frozen=True)
class Settings:
    period: float  # the longer main one, on a fixed base
    mass_damping: float
    stiffness_damping: float
    step: float
    lag: float
    tail: float

    @classmethod
    def of(cls, study: Study, vertical: bool) -> "Settings":
        analysis, vibration, frame = study.subject.building.analysis, study.vibration, study.frame
        found = (vibration.period_along(case.unit) for case in pushover_cases(frame) if case.axis in "XY")
        periods = list(filter(None, found)) or [float(vibration.periods[0])]
        first, ratio, given = 2 * math.pi / max(periods), analysis.history.damping / 100, analysis.history.rayleigh
        stiffness = 2 * ratio / (first + _SECOND_ANCHOR * first)
        factors = (given.mass, given.stiffness) if given else (_SECOND_ANCHOR * first**2 * stiffness, stiffness)
        step = next((one for one in _STEPS if min(periods) / one >= _STEPS_A_CYCLE), _STEPS[-1])
        swing = Equivalent(frame, 1.0).free_period if frame.base else max(periods)
        step /= analysis.refinement * (2 if vertical else 1)
        return cls(max(periods), *factors, step, _LAG * min(periods), max(_TAIL, _TAIL_CYCLES * min(swing, 5.0)))


class Shakeable:
    """`channels` gives the places of each quantity among a run's peaks. Pairs are along x and y.

    Only the code's check shifts the `masses`, and bounds the devices.
    """

    def __init__(self, study: Study, vertical: bool, masses: Array | None = None, device_factor: float = 1.0) -> None:
        frame = self.frame = study.frame
        self.study, self.walls, self.settings = study, watched_walls(frame), Settings.of(study, vertical)
        self.losses, self.levels = list(losses(frame, self.walls)), np.unique(frame.masses.level).tolist()
        self.axes = {case.axis: case.unit for case in pushover_cases(frame) if case.direction in ("+X", "+Y")}
        bodies = Bodies(frame, frame.masses.mass if masses is None else masses, vertical)
        dofs, rest, self.channels = bodies.dofs, study.settlement.rest, dict[str, slice]()
        extra, laws = np.zeros(dofs - frame.dofs), study.system.kernel.laws
        self._devices = device_rows(frame, device_factor) if frame.base else np.zeros(0, DEVICE)
        structure = Structure(
            laws=with_own_drifts(frame, laws) if isinstance(frame, GivenFrame) and masses is None else laws,
            deformation=widened(frame.deformation, frame.deformation.shape[0], dofs),
            linear=widened(frame.linear_stiffness, dofs, dofs),
            mass=bodies.inertia(bodies.whole),
            pulls=bodies.pulls,
            gravity=np.concatenate([frame.gravity, extra]),
            weight=frame.weight,
            damping=self.settings.mass_damping * bodies.inertia(bodies.relative),
            stiffness_damping=self.settings.stiffness_damping,
            lag=self.settings.lag,
            gauges=self._gauges(bodies),
            groups=as_groups(self.losses, len(frame.members)),
            devices=self._devices,
        )
        self._prepared = Prepared(structure, self.settings.step)
        self._start = Start(np.concatenate([study.system.outward(rest.movement), extra]), rest.states)

    def _gauges(self, bodies: Bodies) -> Gauges:
        frame, base, own = self.frame, self.frame.base, np.arange(len(bodies.mass)) < len(bodies.above)
        means = np.zeros((len(self.levels), len(bodies.mass)))
        means[:, own] = frame.masses.mass * (frame.masses.level == np.array(self.levels)[:, None])
        means /= means.sum(axis=1, keepdims=True)
        top, above = means[[self.levels.index(control_level(frame))]], (bodies.mass * own)[None]
        movement = {
            "drifts": widened(self.walls.drifts, len(self.walls.names), bodies.dofs),
            "top": bodies.summed(top, bodies.whole),
            "along": Matrix(Matrix(np.array(list(self.axes.values()))) @ bodies.summed(top, bodies.relative)),
            "levels": bodies.summed(means, bodies.whole),
        }
        sums = {"shear": above, "accelerations": means}
        if base:
            movement["base"] = Matrix(sparse.eye_array(3, bodies.dofs, k=frame.dofs))
            sums |= {"isolation": bodies.mass[None], "tilting": bodies.tilting[None]}
        inertia = {name: bodies.summed(weights, bodies.whole) for name, weights in sums.items()}
        ground = [np.kron(weights.sum(axis=1, keepdims=True), np.eye(2, 3)) for weights in sums.values()]
        sizes = {name: rows.shape[0] for name, rows in (movement | inertia).items()}
        if base:
            inertia["rising"] = Matrix(bodies.pulls[2:])
            ground.append(np.array([[0, 0, bodies.mass.sum()]]))
            sizes |= {"rising": 1, **dict.fromkeys(("travel", "pressing", "lifting"), len(base.places)), "corners": 1}
        for name, end in zip(sizes, np.cumsum(list(sizes.values())).tolist(), strict=True):
            self.channels[name] = slice(end - sizes[name], end)
        stacked = (Matrix(sparse.vstack(list(rows.values()))) for rows in (movement, inertia))
        drag = self.settings.mass_damping * bodies.summed(above, bodies.relative)
        return Gauges(next(stacked), len(self.walls.names), next(stacked), np.vstack(ground), drag)

    def _derive(self, movement: Array, inertia: Array) -> Array:
        read, at = np.hstack([movement, inertia]), self.channels
        if (base := self.frame.base) is None:
            return read
        return np.hstack(
            [read, on_devices(base, self._devices, *(read[:, at[name]] for name in ("base", "tilting", "rising")))]
        )

    def shake(
        self, groups: Sequence[Group], traced: Sequence[str] = (), progress: Callable[[int], None] = lambda _: None
    ) -> list[Shaken]:
        quakes = [
            Quake(
                [(one.values, one.step) if one else None for one in group.components], group.scale, self.settings.tail
            )
            for group in groups
        ]
        places = [place for name in traced for place in range(self.channels[name].start, self.channels[name].stop)]
        return shake(self._prepared, self._start, quakes, self._derive, places or None, self.study.jobs, progress)
