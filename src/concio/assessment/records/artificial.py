"""Artificial records: random phases under an envelope, with amplitudes that are corrected towards a spectrum."""

from dataclasses import replace

import numpy as np

from concio.assessment.records.matching import Match, Target
from concio.assessment.records.measures import accelerations, integral
from concio.codes.accelerograms import SHORTEST, STATIONARY
from concio.codes.units import GRAVITY
from concio.formats.records.record import Group, Record
from concio.mesh.layout import Array

STEP, RISE = 0.01, 2.5  # s
_SAMPLES = 8192  # of the noise, which is longer than the record so that its frequencies lie close
_SHORTEST_PERIOD, _LONGEST_PERIOD, _PERIODS = 0.03, 5.0, 100
_ROUNDS = 16
_SPARE = 1.005  # over the least factor, since the files round their samples


def envelope(times: Array) -> Array:
    end = RISE + STATIONARY
    return np.minimum(np.minimum(times / RISE, 1.0), (SHORTEST - times) / (SHORTEST - end)) ** 2


def artificial_set(target: Target, count: int, seed: int) -> list[Group]:
    """Pairs. A pair does not depend on how many follow it, but for the factor that lifts the mean where it is low."""

    def pairs(lift: float) -> list[Group]:
        return [Group(replace(x, values=lift * x.values), replace(y, values=lift * y.values)) for x, y in made]

    made = [[_record(target, [seed, number, axis]) for axis in (0, 1)] for number in range(1, count + 1)]
    return pairs(max(_SPARE * Match(target, pairs(1.0)).least_scale, 1.0))


def _record(target: Target, seed: list[int]) -> Record:
    times, random = np.linspace(0, SHORTEST, round(SHORTEST / STEP) + 1), np.random.default_rng(seed)
    longest, shape = max(_LONGEST_PERIOD, 1.2 * float(target.periods[-1])), envelope(times)
    periods = np.geomspace(longest, _SHORTEST_PERIOD, _PERIODS)
    wanted, frequencies = target.at(periods), np.fft.rfftfreq(_SAMPLES, STEP)

    def on_frequencies(values: Array) -> Array:
        return np.asarray(np.interp(frequencies, 1 / periods, values))

    band = np.minimum(frequencies * longest, 1.0) ** 4 / (1 + (frequencies * _SHORTEST_PERIOD) ** 8)
    noise = band * on_frequencies(wanted * np.sqrt(periods)) * np.exp(2j * np.pi * random.random(len(frequencies)))
    tried: list[tuple[float, int, Record]] = []
    for _ in range(_ROUNDS):
        values = _at_rest_after(shape * np.fft.irfft(noise)[: len(times)], shape, times)
        record = Record(f"artificial-{seed[1]}{'xy'[seed[2]]}.csv", values, STEP, artificial=True)
        ratios = wanted / accelerations(record, periods)
        tried.append((float((np.log(ratios) ** 2).mean()), len(tried), record))
        noise = noise * on_frequencies(ratios)
    best = min(tried)[2]
    peak = float(abs(best.values).max()) / GRAVITY
    return best if peak >= target.spectrum.pga else _with_peak(best, target.spectrum.pga / peak, shape, times)


def _with_peak(record: Record, factor: float, shape: Array, times: Array) -> Record:
    """The peak is raised to ag S over a few samples, which the spectrum at longer periods hardly feels."""
    values, place = record.values, int(np.argmax(abs(record.values)))
    offset = (times - times[place]) / (2 * STEP)
    wavelet = (1 - 2 * offset**2) * np.exp(-(offset**2))
    return replace(
        record, values=_at_rest_after(values + (_SPARE * factor - 1) * values[place] * wavelet, shape, times)
    )


def _at_rest_after(values: Array, shape: Array, times: Array) -> Array:
    """Less the slow drift that would leave the ground moving, or displaced, at the end."""

    def ends(series: Array) -> list[float]:
        velocity = integral(series, STEP)
        return [velocity[-1], integral(velocity, STEP)[-1]]

    drifts = np.array([shape, shape * times])
    return np.asarray(values - np.linalg.solve(np.transpose([ends(one) for one in drifts]), ends(values)) @ drifts)
