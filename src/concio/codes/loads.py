"""Imposed loads and their combinations, NTC 2018 §2.5 and §3.1.4."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

CONCRETE_WEIGHT = 25.0  # kN/m3, Tab. 3.1.I


class Category(NamedTuple):
    """qk in kN/m2 (Tab. 3.1.II; None where it is set case by case) and the factors of Tab. 2.5.I."""

    imposed: float | None
    psi0: float
    psi1: float
    psi2: float


_DWELLING, _CROWD, _STORE = (0.7, 0.5, 0.3), (0.7, 0.7, 0.6), (1.0, 0.9, 0.8)

# A bare letter takes the heaviest of its subcategories.
CATEGORIES = {
    "A": Category(2.0, *_DWELLING),
    "A_stairs": Category(4.0, *_DWELLING),
    "B": Category(3.0, *_DWELLING),
    "B1": Category(2.0, *_DWELLING),
    "B2": Category(3.0, *_DWELLING),
    "B_stairs": Category(4.0, *_DWELLING),
    "C": Category(5.0, *_CROWD),
    "C1": Category(3.0, *_CROWD),
    "C2": Category(4.0, *_CROWD),
    "C3": Category(5.0, *_CROWD),
    "C4": Category(5.0, *_CROWD),
    "C5": Category(5.0, *_CROWD),
    "D": Category(5.0, *_CROWD),
    "D1": Category(4.0, *_CROWD),
    "D2": Category(5.0, *_CROWD),
    "E": Category(6.0, *_STORE),
    "E1": Category(6.0, *_STORE),
    "E2": Category(None, *_STORE),
    "F": Category(2.5, *_CROWD),
    "G": Category(5.0, *_DWELLING),
    "H": Category(0.5, 0.0, 0.0, 0.0),
    "snow": Category(None, 0.5, 0.2, 0.0),
    "snow_above_1000m": Category(None, 0.7, 0.5, 0.2),
}
ROOF_CATEGORIES = ("H", "snow", "snow_above_1000m")


@dataclass(frozen=True)
class Combination:
    """Factors on G1, G2 and the variable loads. `leading` and `accompanying` name a psi, or None for 1."""

    name: str
    equation: str
    gamma_g1: float
    gamma_g2: float
    gamma_q: float
    leading: str | None
    accompanying: str
    categories: Mapping[str, Category] = field(default_factory=lambda: CATEGORIES, hash=False)

    def combine(self, g1: float, g2: float, q: float, category: str, leads: bool = True) -> float:
        psi = self.leading if leads else self.accompanying
        share: float = getattr(self.categories[category], psi) if psi else 1.0
        return self.gamma_g1 * g1 + self.gamma_g2 * g2 + self.gamma_q * share * q

    def heaviest(self, g1: float, g2: float, variable: Iterable[tuple[str, float]]) -> float:
        """The largest total, with each category of (category, load) leading in turn."""
        loads = list(variable)
        return self.combine(g1, g2, 0.0, "A") + max(
            (sum(self.combine(0, 0, q, category, category == leader) for category, q in loads) for leader, _ in loads),
            default=0.0,
        )


SEISMIC = Combination("seismic", "2.5.5", 1.0, 1.0, 1.0, "psi2", "psi2")
COMBINATIONS = (
    Combination("fundamental", "2.5.1", 1.3, 1.5, 1.5, None, "psi0"),  # Tab. 2.6.I, column A1, unfavourable
    Combination("characteristic", "2.5.2", 1.0, 1.0, 1.0, None, "psi0"),
    Combination("frequent", "2.5.3", 1.0, 1.0, 1.0, "psi1", "psi2"),
    Combination("quasi_permanent", "2.5.4", 1.0, 1.0, 1.0, "psi2", "psi2"),
    SEISMIC,
    Combination("exceptional", "2.5.6", 1.0, 1.0, 1.0, "psi2", "psi2"),
)
