"""The elastic building on its devices, by its modes or by time history. Its own modes stand for its frame."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy import linalg

from concio.assessment.history.bodies import Bodies, Matrix
from concio.assessment.isolation.demand import Demand, Plan
from concio.assessment.isolation.equivalent import Equivalent, Swing
from concio.assessment.isolation.nonlinear import device_rows, on_devices
from concio.assessment.study import Study
from concio.codes.isolation import DAMPED_FROM
from concio.codes.spectra import Spectrum, pseudo_displacement
from concio.codes.units import GRAVITY
from concio.formats.records.record import Group
from concio.mesh.layout import Array
from concio.solver.dynamics.running import MOST_ENERGY_ERROR, Quake, Start, shake
from concio.solver.dynamics.structure import Gauges, Prepared, Structure
from concio.solver.law import elastic_laws, unloaded_states
from concio.solver.oscillators import elastic_peaks

FLOOR_PERIODS = np.concatenate([[0.0], np.geomspace(0.04, 2.0, 30)])
_ENOUGH_MASS, _DAMPING = 0.95, 0.05
_STEP, _TAIL = 0.005, 6.0  # s


class Response(NamedTuple):
    """With one bound of the devices."""

    demand: Demand
    envelope: Callable[[Matrix], Array] | None = None  # of a gauge on the frame, by axis; none for lateral forces
    floor: Array | None = None  # the base's 5% spectrum at FLOOR_PERIODS, g
    residual: float = 0.0
    converged: bool = True


class Reduced:
    """Its freedoms are the modes on a fixed base, and then the base's three."""

    def __init__(self, study: Study, plan: Plan) -> None:
        frame, vibration, self.plan, self.study = study.frame, study.vibration, plan, study
        count = int(((vibration.participation**2).cumsum(axis=1).min(axis=0) < _ENOUGH_MASS).sum()) + 1
        shapes, self.omega = vibration.shapes[:, :count], 2 * np.pi / vibration.periods[:count]
        bodies, spread = Bodies(frame, frame.masses.mass), linalg.block_diag(shapes, np.eye(3))
        whole = bodies.inertia(bodies.whole)
        self.mass, self.pulls = spread.T @ (whole @ spread), bodies.pulls[:2] @ spread
        self.tilting = bodies.summed(bodies.tilting[None], bodies.whole) @ spread
        # The modes that are left out follow the base's acceleration statically.
        loads = whole[:-3, -3:].toarray()
        rest = study.system.elastic_response(loads) - shapes @ (shapes.T @ loads / self.omega[:, None] ** 2)
        self.basis = np.hstack([shapes, -rest])

    def by_modes(self, system: Equivalent, swings: Sequence[Swing], spectrum: Spectrum, scale: float) -> Response:
        plan, count = self.plan, len(system.base.places)
        rows = np.tensordot(plan.units, system.base.rigid(np.vstack([system.base.places, system.base.corners])), 1)
        springs = (system.stiffnesses(axis, swing.displacement) for axis, swing in enumerate(swings))
        devices = sum(along[:count].T @ (k[:, None] * along[:count]) for along, k in zip(rows, springs, strict=True))
        squares, shapes = linalg.eigh(linalg.block_diag(np.diag(self.omega**2), devices + 1e-6 * np.eye(3)), self.mass)
        periods = 2 * np.pi / np.sqrt(squares)
        dampings = [np.where(periods >= DAMPED_FROM * one.period, one.damping, 100 * _DAMPING) for one in swings]
        ordinates = [
            [pseudo_displacement(spectrum.elastic(t, xi), t) for t, xi in zip(periods, one, strict=True)]
            for one in dampings
        ]
        amplitudes = scale * np.array(ordinates) * (plan.units @ self.pulls @ shapes)
        correlations = [_correlation(periods, np.clip(one, 0.1, 30.0) / 100) for one in dampings]

        def combined(by_mode: Array) -> Array:
            peaks = [by_mode * one for one in amplitudes]
            sums = [(one @ rho * one).sum(axis=-1) for one, rho in zip(peaks, correlations, strict=True)]
            return np.asarray(np.sqrt(np.maximum(sums, 0.0)))

        acceleration = np.diag(combined(plan.units @ self.pulls @ shapes * squares)) / system.base.weight
        moved = np.diag(combined(plan.units @ shapes[-3:-1]))
        _, arms, radii = plan.twisting(system, swings)
        points = combined(rows @ shapes[-3:]) + (moved * plan.accidental / radii)[:, None, None] * arms
        moments = np.diag(combined(plan.units @ self.tilting @ shapes * squares))
        coordinates = np.vstack([shapes[:-3], -shapes[-3:] * squares])
        return Response(
            plan.demand(system, acceleration, moved, points, moments),
            lambda gauge: combined(gauge @ self.basis @ coordinates),
        )

    def by_history(
        self, system: Equivalent, swings: Sequence[Swing], groups: Sequence[Group], scale: float
    ) -> Response:
        """The mean of the records' peaks, with the accidental eccentricity added as for lateral forces."""
        base, plan, modes = system.base, self.plan, len(self.omega)
        devices, size = device_rows(self.study.frame, system.factor), modes + 3

        def derive(moved: Array, inertia: Array) -> Array:
            forces, centre = inertia[:, :2] @ plan.units.T / base.weight, moved[:, modes : modes + 2] @ plan.units.T
            more = on_devices(base, devices, moved[:, modes:], inertia[:, 2:4], 0 * moved[:, :1])
            return np.hstack([moved[:, :modes], inertia[:, 4:], forces, centre, more])

        quakes = [Quake([(one.values, one.step) for one in group.horizontal], scale, _TAIL) for group in groups]
        prepared = Prepared(self._structure(devices), _STEP)
        runs = shake(
            prepared,
            Start(np.zeros(size), unloaded_states(elastic_laws(0))),
            quakes,
            derive,
            range(size),
            self.study.jobs,
        )
        count, traces = len(devices), [one.trace[:, :size] for one in runs if one.trace is not None]
        found = Demand(
            *np.split(np.mean([one.peaks[size:] for one in runs], axis=0), np.cumsum([2, 2, count, count, count]))
        )
        _, arms, radii = plan.twisting(system, swings)
        twisted = 1 + ((plan.accidental / radii)[:, None] * arms).max(axis=0)
        floors = [
            elastic_peaks(one[:, modes + axis], _STEP, FLOOR_PERIODS, _DAMPING)[1] for one in traces for axis in (0, 1)
        ]

        def envelope(gauge: Matrix) -> Array:
            """Both components act at once, so each axis takes the share that the combinations add up again."""
            read = (gauge @ self.basis).T.astype(np.float32)
            pieces = (
                [abs(part @ read).max(axis=0) for part in np.array_split(one.astype(np.float32), 32)] for one in traces
            )
            peaks = np.mean([np.max(one, axis=0) for one in pieces], axis=0).astype(float)
            return np.array([peaks / (1 + self.study.subject.rules.linear.other_direction)] * 2)

        return Response(
            found._replace(travel=found.travel * twisted[:count], corner=found.corner * twisted[count:].max()),
            envelope,
            np.mean(floors, axis=0) / GRAVITY,
            float(np.mean([np.hypot(*one.residuals[size + 2 : size + 4]) for one in runs])),
            all(one.ending == "completed" and one.energy_error <= MOST_ENERGY_ERROR for one in runs),
        )

    def _structure(self, devices: np.ndarray) -> Structure:
        size, base = len(self.mass), self.plan.base
        ground = [np.eye(2, 3) * total / GRAVITY for total in (base.weight, self.plan.tilt)]
        return Structure(
            laws=elastic_laws(0),
            deformation=Matrix((0, size)),
            linear=Matrix(np.diag([*self.omega**2, 0, 0, 0])),
            mass=Matrix(np.where(abs(self.mass) > 1e-9, self.mass, 0.0)),
            pulls=np.vstack([self.pulls, np.zeros(size)]),
            gravity=np.zeros(size),
            weight=base.weight,
            damping=Matrix(np.diag([*(2 * _DAMPING * self.omega), 0, 0, 0])),
            stiffness_damping=0.0,
            lag=0.0,
            gauges=Gauges(
                Matrix(np.eye(size)),
                0,
                Matrix(np.vstack([self.pulls, self.tilting, np.eye(size)[-3:]])),
                np.vstack([*ground, np.diag([1.0, 1.0, 0.0])]),
                Matrix((2, size)),
            ),
            groups=Matrix((0, 1)),
            devices=devices,
        )


def _correlation(periods: Array, dampings: Array) -> Array:
    """Of two modes with unlike damping, NTC 2018 eq. 7.3.5a."""
    ratio, one, other = periods[:, None] / periods, dampings[:, None], dampings
    apart = (1 - ratio**2) ** 2 + 4 * one * other * ratio * (1 + ratio**2) + 4 * (one**2 + other**2) * ratio**2
    return np.asarray(8 * np.sqrt(one * other) * (one + ratio * other) * ratio**1.5 / apart)
