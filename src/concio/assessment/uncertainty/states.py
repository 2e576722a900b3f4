"""The spread of one limit state's index, its fragility, and how often it is exceeded."""

from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np

from concio.assessment.uncertainty.estimates import (
    LEAST_INDEX,
    MOST_RATE,
    Estimate,
    estimate,
    exceeded,
    probability,
    yearly_rates,
)
from concio.codes.action import SiteHazard
from concio.codes.hazard import RETURN_PERIODS
from concio.mesh.layout import Array

FRACTILES = (5, 16, 50, 84, 95)
_POINTS = 60


@dataclass(frozen=True)
class StateSpread:
    indices: Array  # of the samples that came to one
    replicates: np.ndarray
    unsettled: int  # the others
    demand: float  # ag S, g
    target: float
    scatter: float
    hazard: SiteHazard | None

    @property
    def capacities(self) -> Array:
        return self.demand * self.indices

    def fractile(self, per_cent: int) -> Estimate:
        return estimate(partial(np.percentile, q=per_cent, method="hazen"), self.indices, self.replicates)

    @cached_property
    def shortfall(self) -> Estimate:
        """A sample that did not converge has not reached the target."""
        found, share = (
            probability((self.indices < self.target).astype(float), self.replicates),
            len(self.indices) / (len(self.indices) + self.unsettled),
        )
        return found._replace(value=1 - share * (1 - found.value))

    @cached_property
    def median_capacity(self) -> Estimate:
        return estimate(np.median, self.capacities, self.replicates)

    @cached_property
    def dispersion(self) -> Estimate:
        return estimate(
            lambda one: np.hypot(one.std(), self.scatter),
            np.log(np.maximum(self.indices, LEAST_INDEX)),
            self.replicates,
        )

    @cached_property
    def curve(self) -> tuple[Array, list[Estimate]]:
        reach = max(float(np.percentile(self.capacities, 99)) * 1.15 * np.exp(2 * self.scatter), 0.1 * self.demand)
        pgas = np.linspace(reach / _POINTS, reach, _POINTS)
        return pgas, [
            probability(exceeded(self.capacities, pga, self.scatter), self.replicates) for pga in pgas.tolist()
        ]

    @cached_property
    def rate(self) -> Estimate | None:
        if self.hazard is None:
            return None
        return estimate(np.mean, yearly_rates(self.hazard, self.capacities, self.scatter), self.replicates)

    @property
    def extrapolated(self) -> float | None:
        """The share of the capacities that lie outside the hazard table."""
        if self.hazard is None:
            return None
        least, most = (self.hazard.spectrum(RETURN_PERIODS[end]).pga for end in (0, -1))
        return float(((self.capacities < least) | (self.capacities > most)).mean())

    @property
    def capped(self) -> float | None:
        """The share of the samples whose rate is held at its most, which makes the mean a lower bound."""
        return (
            None
            if self.hazard is None
            else float(np.isclose(yearly_rates(self.hazard, self.capacities, 0.0), MOST_RATE).mean())
        )

    def to_dict(self) -> dict[str, Any]:
        pgas, chances = self.curve
        return {
            "mean": estimate(np.mean, self.indices, self.replicates)._asdict(),
            "fractiles": {str(one): self.fractile(one)._asdict() for one in FRACTILES},
            "shortfall": self.shortfall._asdict(),
            "fragility": {
                "median": self.median_capacity._asdict(),
                "dispersion": self.dispersion._asdict(),
                "pga": pgas.tolist(),
                "probability": [one.value for one in chances],
                "error": [one.error for one in chances],
            },
            "annual_rate": self.rate and self.rate._asdict(),
            "extrapolated": self.extrapolated,
            "capped": self.capped,
        }
