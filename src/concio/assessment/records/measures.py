"""How strong a record is, and its spectra."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from concio.codes.action import Action
from concio.codes.units import GRAVITY
from concio.formats.records.record import Record
from concio.mesh.layout import Array
from concio.solver.oscillators import elastic_peaks, strength_for

PERIODS = np.concatenate([np.arange(2, 50) / 100, np.arange(25, 50) / 50, np.arange(20, 81) / 20])
_HOUSNER = np.linspace(0.1, 2.5, 121)


class Measures(NamedTuple):
    pga: float  # g
    pgv: float  # m/s
    pgd: float  # m
    arias: float  # m/s
    housner: float  # m
    significant_duration: float  # s, from 5 to 95% of the Arias intensity
    duration: float


def integral(values: Array, step: float) -> Array:
    return np.concatenate([[0.0], np.cumsum(values[1:] + values[:-1]) * step / 2])


def measures(record: Record) -> Measures:
    """Velocity and displacement start from rest, with no correction of the baseline."""
    values, step = record.values, record.step
    velocity, arias = integral(values, step), math.pi / (2 * GRAVITY) * integral(values**2, step)
    start, end = np.interp(arias[-1] * np.array([0.05, 0.95]), arias, record.times)
    pseudo_velocity = 2 * np.pi / _HOUSNER * displacements(record, _HOUSNER)
    return Measures(
        pga=float(abs(values).max()) / GRAVITY,
        pgv=float(abs(velocity).max()),
        pgd=float(abs(integral(velocity, step)).max()),
        arias=float(arias[-1]),
        housner=float(np.trapezoid(pseudo_velocity, _HOUSNER)),
        significant_duration=float(end - start),
        duration=step * (len(values) - 1),
    )


def displacements(record: Record, periods: Array, damping: float = 5.0) -> Array:
    return np.asarray(elastic_peaks(record.values, record.step, periods, damping / 100)[0])


def accelerations(record: Record, periods: Array, damping: float = 5.0) -> Array:
    """Pseudo-accelerations in g."""
    found = displacements(record, periods, damping) * (2 * np.pi / np.maximum(periods, 1e-9)) ** 2
    return np.where(periods > 0, found, abs(record.values).max()) / GRAVITY


class Inelastic(NamedTuple):
    """Of elastic-perfectly plastic oscillators that reach one ductility. None where no strength gives it."""

    ductility: float
    strength: list[float | None]  # over the weight
    sd: list[float | None]  # the peak, m


def inelastic(record: Record, periods: Sequence[float], damping: float, ductility: float) -> Inelastic:
    found = [strength_for(record.values, record.step, t, damping / 100, ductility) if t else None for t in periods]
    peaks = [one and ductility * one * (t / (2 * math.pi)) ** 2 for one, t in zip(found, periods, strict=True)]
    return Inelastic(ductility, [one and one / GRAVITY for one in found], peaks)


@dataclass(frozen=True)
class Described:
    record: Record
    periods: Array
    damping: float
    ductilities: Sequence[float]
    action: Action | None

    @cached_property
    def measures(self) -> Measures:
        return measures(self.record)

    @cached_property
    def sd(self) -> Array:
        return displacements(self.record, self.periods, self.damping)

    @cached_property
    def sa(self) -> Array:
        return accelerations(self.record, self.periods, self.damping)

    @cached_property
    def inelastic(self) -> list[Inelastic]:
        return [inelastic(self.record, self.periods.tolist(), self.damping, one) for one in self.ductilities]

    def to_dict(self) -> dict[str, Any]:
        record, periods, spectra = self.record, self.periods.tolist(), self.action.spectra if self.action else {}
        return {
            "file": record.file,
            "dt": record.step,
            "samples": len(record.values),
            **self.measures._asdict(),
            "damping": self.damping,
            "periods": periods,
            "sd": self.sd.tolist(),
            "sa": self.sa.tolist(),
            "sa_absolute": (
                elastic_peaks(record.values, record.step, self.periods, self.damping / 100)[1] / GRAVITY
            ).tolist(),
            "inelastic": [one._asdict() for one in self.inelastic],
            "site": {
                state: [one.elastic(period, self.damping) for period in periods] for state, one in spectra.items()
            },
        }
