"""Statistics of quasi-random samples. Their errors come from independent replicates, as the points of one are not."""

import math
import warnings
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr, ndtri

from concio.codes.action import SiteHazard
from concio.codes.hazard import RETURN_PERIODS
from concio.mesh.layout import Array

REPLICATES = 8
LEAST_INDEX = 0.01  # in logarithms, it stands for anything lower
MOST_RATE = 0.1  # a year, as in DM 58/2017


class Estimate(NamedTuple):
    value: float
    error: float  # one standard error


def normal_scores(correlations: Array, count: int, seed: int) -> tuple[Array, np.ndarray]:
    """Scrambled Sobol points, a row each, and the replicate that each belongs to."""
    from scipy.stats import qmc  # slow to import

    sizes = [len(one) for one in np.array_split(np.arange(count), min(REPLICATES, count // 2))]
    with warnings.catch_warnings(action="ignore"):  # a size that is no power of two is only less even
        points = [
            qmc.Sobol(len(correlations), seed=np.random.default_rng([seed, k])).random(size)
            for k, size in enumerate(sizes)
        ]
    scores = ndtri(np.clip(np.vstack(points), 1e-6, 1 - 1e-6)) @ np.linalg.cholesky(correlations).T
    return scores, np.repeat(np.arange(len(sizes)), sizes)


def estimate(statistic: Callable[[Array], float | np.floating], values: Array, replicates: np.ndarray) -> Estimate:
    parts = [float(statistic(values[replicates == one])) for one in np.unique(replicates)]
    return Estimate(float(statistic(values)), float(np.std(parts, ddof=min(len(parts) - 1, 1))) / math.sqrt(len(parts)))


def probability(chances: Array, replicates: np.ndarray) -> Estimate:
    """What never happened in so many samples may still happen once in as many."""
    found = estimate(np.mean, chances, replicates)
    return found._replace(error=max(found.error, 1 / len(chances)))


def exceeded(capacities: Array, intensity: float, scatter: float) -> Array:
    """For each sample, the chance that an earthquake of that intensity passes its capacity."""
    return np.asarray(ndtr(np.log(intensity / np.maximum(capacities, 1e-12)) / max(scatter, 1e-12)))


def yearly_rates(hazard: SiteHazard, capacities: Array, scatter: float) -> Array:
    """For each sample. The hazard is straight in logarithms between its nine points, and goes on so beyond them."""
    pgas = np.maximum.accumulate(np.log([hazard.spectrum(period).pga for period in RETURN_PERIODS]))
    pgas, rates = pgas + 1e-9 * np.arange(len(pgas)), -np.log(RETURN_PERIODS)
    nodes, weights = np.polynomial.hermite_e.hermegauss(21)
    at = np.log(np.maximum(capacities, 1e-12))[:, None] + scatter * nodes
    low, high = ((rates[b] - rates[a]) / (pgas[b] - pgas[a]) for a, b in ((0, 1), (-2, -1)))
    found = np.interp(at, pgas, rates) + low * np.minimum(at - pgas[0], 0) + high * np.maximum(at - pgas[-1], 0)
    return np.asarray(np.exp(np.minimum(found, math.log(MOST_RATE))) @ weights / weights.sum())
