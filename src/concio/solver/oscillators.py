"""The peaks of single oscillators of unit mass under a ground acceleration that is linear between its samples."""

import math

import numpy as np

from concio.solver.compiler import compiled
from concio.solver.sparse import Array

_SAMPLES_A_CYCLE = 10  # with fewer, the peak can fall well between two samples
_MOST_PARTS = 40
_PLASTIC_SAMPLES_A_CYCLE = 40
_STRENGTHS = np.geomspace(1, 0.01, 48)  # over the elastic force, tried from the strongest down


def elastic_peaks(ground: Array, step: float, periods: Array, damping: float) -> Array:
    """A row of displacements and one of absolute accelerations, exact at the samples (Nigam and Jennings 1969).

    `damping` is a ratio under 1. The oscillator goes on swinging after the record's end, and that counts too.
    """
    peaks = np.array([np.zeros(len(periods)), np.full(len(periods), abs(ground).max())])
    parts = np.ceil(np.minimum(_SAMPLES_A_CYCLE * step / np.maximum(periods, 1e-9) - 1e-9, _MOST_PARTS)).astype(int)
    for count in np.unique(parts[periods > 0]).tolist():
        chosen = (parts == count) & (periods > 0)
        omega = 2 * np.pi / periods[chosen]
        motion = np.zeros((4, len(omega)))
        factors = np.vstack([_recurrence(omega, damping, step / count), omega**2, 2 * damping * omega])
        _swing(np.ascontiguousarray(ground), count, factors, motion)
        peaks[:, chosen] = np.maximum(
            motion[2:], _free_peak(motion[0], motion[1], omega, damping) * omega ** [[0], [2]]
        )
    return peaks


def _recurrence(omega: Array, damping: float, step: float) -> Array:
    """Rows of the factors on (u, v, ground before, ground after) that give the next u, then those for v."""
    damped = omega * math.sqrt(1 - damping**2)
    decay, sin, cos = np.exp(-damping * omega * step), np.sin(damped * step), np.cos(damped * step)
    uu, uv = decay * (cos + damping * omega / damped * sin), decay * sin / damped
    vu, vv = -(omega**2) * uv, decay * (cos - damping * omega / damped * sin)
    # The forced motion is -(a + slope t) / omega² + 2 damping slope / omega³; the free motion starts from the rest.
    offset, speed = 2 * damping / omega**3 / step, -1 / omega**2 / step
    u_slope, v_slope = offset * (1 - uu) + speed * (step - uv), speed * (1 - vv) - offset * vu
    return np.array([uu, uv, (uu - 1) / omega**2 - u_slope, u_slope, vu, vv, vu / omega**2 - v_slope, v_slope])


def _free_peak(moved: Array, speed: Array, omega: Array, damping: float) -> Array:
    damped = omega * math.sqrt(1 - damping**2)
    turn = np.arctan2(speed * damped, omega**2 * moved + damping * omega * speed) % np.pi
    swing = moved * np.cos(turn) + (speed + damping * omega * moved) / damped * np.sin(turn)
    return np.asarray(abs(swing) * np.exp(-damping * omega * turn / damped))


@compiled
def _swing(ground: Array, parts: int, factors: Array, motion: Array) -> None:
    for sample in range(len(ground) - 1):
        rise = (ground[sample + 1] - ground[sample]) / parts
        for part in range(parts):
            before = ground[sample] + part * rise
            after = before + rise
            for k in range(motion.shape[1]):
                u, v = motion[0, k], motion[1, k]
                motion[0, k] = factors[0, k] * u + factors[1, k] * v + factors[2, k] * before + factors[3, k] * after
                motion[1, k] = factors[4, k] * u + factors[5, k] * v + factors[6, k] * before + factors[7, k] * after
                motion[2, k] = max(motion[2, k], abs(motion[0, k]))
                motion[3, k] = max(motion[3, k], abs(factors[8, k] * motion[0, k] + factors[9, k] * motion[1, k]))


def plastic_peaks(ground: Array, step: float, period: float, damping: float, strengths: Array) -> Array:
    """Displacements of elastic-perfectly plastic oscillators; the strengths are accelerations."""
    parts = min(math.ceil(_PLASTIC_SAMPLES_A_CYCLE * step / period), _MOST_PARTS)
    motion = np.zeros((5, len(strengths)))
    motion[2] = -ground[0]
    _yield(np.ascontiguousarray(ground), parts, step / parts, 2 * math.pi / period, damping, strengths, motion)
    return np.asarray(motion[4])


@compiled
def _yield(
    ground: Array, parts: int, step: float, omega: float, damping: float, strengths: Array, motion: Array
) -> None:
    """Average acceleration; with two straight branches its equation needs no iteration."""
    stiffness, drag, rate = omega * omega, 2 * damping * omega, 2 / step
    inertia = rate * rate + rate * drag
    elastic_share = stiffness / (inertia + stiffness)
    for sample in range(len(ground) - 1):
        for part in range(parts):
            shaking = ground[sample] + (part + 1) * (ground[sample + 1] - ground[sample]) / parts
            for k in range(len(strengths)):
                v, a, force = motion[1, k], motion[2, k], motion[3, k]
                push = (2 * rate + drag) * v + a - shaking
                force = min(max(force + elastic_share * (push - force), -strengths[k]), strengths[k])
                moved = (push - force) * (1 / inertia)
                motion[0, k] += moved
                motion[1, k], motion[2, k], motion[3, k] = rate * moved - v, rate * (rate * moved - 2 * v) - a, force
                motion[4, k] = max(motion[4, k], abs(motion[0, k]))


def strength_for(ground: Array, step: float, period: float, damping: float, ductility: float) -> float | None:
    """The highest strength that asks for this ductility, as an acceleration.

    None if even 1% of the elastic does not.
    """
    stiffness = (2 * math.pi / period) ** 2
    elastic = stiffness * float(plastic_peaks(ground, step, period, damping, np.array([math.inf]))[0])
    strengths = elastic * _STRENGTHS
    for _ in range(2 if elastic > 0 else 0):
        enough = np.flatnonzero(
            stiffness * plastic_peaks(ground, step, period, damping, strengths) >= ductility * strengths
        )
        if not enough.size:
            return None
        strengths = np.linspace(strengths[max(enough[0] - 1, 0)], strengths[enough[0]], len(_STRENGTHS))
    return float(strengths.mean())
