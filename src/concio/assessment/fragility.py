"""A lognormal fragility curve, from intensities at which a state was reached or is known not to have been."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import log_ndtr, ndtr

from concio.mesh.layout import Array

_ROUNDS = 500


class Fragility(NamedTuple):
    median: float
    dispersion: float | None  # of the logarithm; none without two different values
    median_error: float | None  # one standard error, of the logarithm too
    reached: int
    not_reached: int

    def at(self, intensities: Array) -> Array:
        return np.asarray(
            ndtr(np.log(np.maximum(intensities, 1e-12) / self.median) / max(self.dispersion or 0.0, 1e-9))
        )


def fitted(reached: Sequence[float], survived: Sequence[float] = ()) -> Fragility | None:
    """By maximum likelihood: each survivor is given what is expected of it, until that settles (EM)."""
    if not reached:
        return None
    known, bounds = np.log(reached), np.log(survived)
    count, everything = len(known) + len(bounds), np.concatenate([known, bounds])
    if np.ptp(known) < 1e-9 and not (bounds > known[0]).any():
        return Fragility(reached[0], None, None, len(known), len(bounds))
    mean, spread = float(everything.mean()), float(everything.std())
    for _ in range(_ROUNDS if len(bounds) else 0):
        z = (bounds - mean) / spread
        beyond = np.exp(-(z**2) / 2 - log_ndtr(-z)) / math.sqrt(2 * math.pi)
        squares = (mean**2 + spread**2 + spread * (bounds + mean) * beyond).sum() + (known**2).sum()
        mean = float((mean + spread * beyond).sum() + known.sum()) / count
        spread = math.sqrt(max(squares / count - mean**2, 1e-18))
    return Fragility(math.exp(mean), spread, spread / math.sqrt(len(known)), len(known), len(bounds))
