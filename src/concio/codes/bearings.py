"""Elastomeric bearings, OPCM 3431 §10.4.1 and annex 10.A, in m and kN."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from concio.codes.units import MM, MPA
from concio.codes.verification import Quantity, Side, Verification
from concio.messages import say

_BULK = 2000 * MPA
_MOST_TENSION = 1 * MPA  # §10.8.2
_MOST_STRAIN, _MOST_SHEAR_STRAIN = 5.0, 2.0
_LEAST_OVERLAP = 1e-4  # of the area, so that a bearing which has rolled off still has finite figures


@dataclass(frozen=True)
class Rubber:
    size: float  # the diameter, or the side
    round: bool
    layers: int
    layer: float
    modulus: float
    plate: float
    fy: float
    bond_strain: float
    rotation: float

    @property
    def area(self) -> float:
        return self.size**2 * (math.pi / 4 if self.round else 1.0)

    @property
    def shape(self) -> float:
        """S1: the loaded area over the free one, the same for both shapes."""
        return self.size / (4 * self.layer)

    @property
    def height(self) -> float:
        """Of the rubber. The two outer layers count 1.4 times if they are over 3 mm."""
        return self.layer * (self.layers + (0.8 if self.layer > 3 * MM else 0.0))

    @property
    def stiffness(self) -> float:
        return self.modulus * self.area / self.height

    @property
    def vertical_stiffness(self) -> float:
        return self.area / self.height / (1 / (6 * self.modulus * self.shape**2) + 4 / (3 * _BULK))

    @property
    def tension(self) -> float:
        return min(2 * self.modulus, _MOST_TENSION) * self.area

    def overlap(self, moved: float) -> float:
        """Ar. A square one is taken to move along its diagonal, which leaves the least."""
        if self.round:
            angle = 2 * math.acos(min(moved / self.size, 1.0))
            return max((angle - math.sin(angle)) * self.size**2 / 4, _LEAST_OVERLAP * self.area)
        diagonal, straight = max(self.size - moved / math.sqrt(2), 0.0) ** 2, self.size * (self.size - moved)
        return max(min(diagonal, straight), _LEAST_OVERLAP * self.area)

    def checks(self, moved: float, load: float, clause: str) -> Iterator[Verification]:
        size, ti, te, overlap, g = self.size, self.layer, self.height, self.overlap(moved), self.modulus
        known = {
            "V": Quantity(load, "kN"),
            "dE": Quantity(moved, "m"),
            "Ar": Quantity(overlap, "m²"),
            "D": Quantity(size, "m"),
            "ti": Quantity(ti, "m"),
            "te": Quantity(te, "m"),
            "S1": Quantity(self.shape),
            "G": Quantity(g, "kPa"),
            "alpha": Quantity(self.rotation),
            "ts": Quantity(self.plate, "m"),
            "gamma_star": Quantity(self.bond_strain),
            "fyk": Quantity(self.fy, "kPa"),
        }
        turned = 0.75 if self.round else 1.0
        total = 1.5 * load / (self.shape * g * overlap) + moved / te + turned * self.rotation * size**2 / (2 * ti * te)
        rows = (
            (
                *("rubber_strain", say("Total strain of the rubber"), "", "V S1 G Ar dE te alpha D ti"),
                Side(f"1.5*V/(S1*G*Ar) + dE/te + {turned:g}*alpha*D^2/(2*ti*te)", total),
                Side(f"{_MOST_STRAIN:g}", _MOST_STRAIN),
            ),
            (
                *("rubber_shear", say("Shear strain of the rubber"), "", "dE te gamma_star"),
                Side("dE/te", moved / te),
                Side("min(gamma_star/1.5, 2)", min(self.bond_strain / 1.5, _MOST_SHEAR_STRAIN)),
            ),
            (
                *("plate_stress", say("Stress in the bearing's plates"), "kPa", "V ti Ar ts fyk"),
                Side("1.3*V*2*ti/(Ar*ts)", 2.6 * load * ti / (overlap * self.plate)),
                Side("fyk", self.fy),
            ),
            (
                *("bearing_buckling", say("Buckling of the bearing"), "kN", "V G Ar S1 D te"),
                Side("V", load),
                Side("G*Ar*S1*D/te/2", g * overlap * self.shape * size / te / 2),
            ),
        )
        for key, title, unit, symbols, demand, capacity in rows:
            yield Verification(key, title, clause, demand, capacity, unit, {one: known[one] for one in symbols.split()})
