"""The earthquake as a product of coefficients, in g."""

from collections.abc import Callable
from dataclasses import dataclass

from concio.codes.spectra import pseudo_displacement


@dataclass(frozen=True)
class CoefficientSpectrum:
    """A design spectrum: it has no return period, and damping does not change it."""

    seismicity: int  # S
    intensity: float  # C
    response: Callable[[float], float]  # R, by period
    tc: float  # up to which R is constant
    epsilon: float
    beta: float
    importance: float
    least_importance: float  # that of the use class
    return_period: float | None = None

    @property
    def pga(self) -> float:
        return self.elastic(0.0)

    @property
    def coefficients(self) -> dict[str, float]:
        """Those of a stiff building, by their symbols."""
        factors = {"epsilon": self.epsilon, "beta": self.beta, "I": self.importance}
        return {"C": self.intensity, "R": self.response(0.0), **factors}

    def elastic(self, period: float, damping: float = 5.0) -> float:
        return self.intensity * self.response(period) * self.epsilon * self.beta * self.importance

    def displacement(self, period: float, damping: float = 5.0) -> float:
        return pseudo_displacement(self.elastic(period), period)
