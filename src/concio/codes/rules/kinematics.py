"""The checks of a local mechanism, as an edition states them. Accelerations in g, damping in per cent."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from concio.codes.spectra import Spectrum
from concio.codes.verification import Quantity, Side, Verification
from concio.messages import Message


class Branch(NamedTuple):
    """A capacity curve, in the displacement of the equivalent oscillator."""

    collapse: float  # where the actions that last leave no multiplier
    breaks_at: float  # where a restraint's loss takes over half of the multiplier
    falls_at: float  # where a floor or a vault loses its support
    multiplier: Callable[[float], float]


class Rocker(NamedTuple):
    """A mechanism as one oscillator."""

    alpha0: float
    e_star: float
    confidence_factor: float
    own_period: float  # zero unless it stands free, and vibrates before it rocks
    branches: tuple[Branch, ...]  # each is a safe model of it


class Place(NamedTuple):
    """Where in the building a mechanism is shaken."""

    height: float  # zero on the ground
    building_height: float
    storeys: int
    period: float | None  # the building's in that direction, if it was computed
    centroid: float  # the height of the weights that move


class Term(NamedTuple):
    """A demand: `factor` times one ordinate of the ground's spectrum, which the formula calls Se."""

    factor: float
    period: float
    damping: float
    formula: str
    values: Mapping[str, Quantity]

    def under(self, spectrum: Spectrum) -> float:
        return self.factor * spectrum.elastic(self.period, self.damping)


class Criterion(NamedTuple):
    """The capacity must reach the largest of the demands."""

    title: Message
    clause: str
    unit: str
    capacity: Side
    values: Mapping[str, Quantity]
    demands: Sequence[Term]

    def bearable_scale(self, spectrum: Spectrum) -> float:
        return self.capacity.value / max(term.under(spectrum) for term in self.demands)

    def verification(self, key: str, spectrum: Spectrum, storey: str, part: str, detail: Message) -> Verification:
        term = max(self.demands, key=lambda one: one.under(spectrum))
        ordinate = Quantity(spectrum.elastic(term.period, term.damping), "g")
        values = {**self.values, "Se": ordinate, **term.values}
        demand = Side(term.formula, term.under(spectrum))
        return Verification(
            key, self.title, self.clause, demand, self.capacity, self.unit, values, storey, part, detail
        )


@dataclass(frozen=True)
class KinematicRules:
    """Each check is asked for a limit state and its spectrum. A linear capacity is proportional to alpha0."""

    linear: Callable[[str, Spectrum, Rocker, Place], Criterion]
    nonlinear: Callable[[str, Spectrum, Rocker, Place], list[Criterion]]  # the best counts; none if it does not apply
    partial_factor: float  # on the masonry's strengths
    stress_block: float
    confidence_without_strength: float  # where the hinges ignore crushing; 1 if FC does not divide the capacity
    clause: str
    advisory: tuple[str, ...] = ()  # states that are checked, but bind no mechanism
