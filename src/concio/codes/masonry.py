"""What an edition says of a masonry, and of the piers and spandrels made of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from concio.codes.units import MPA
from concio.messages import Message

STRENGTHS = ("fm", "tau0", "fv0")
MODULI = ("E", "G")


class Sourced(NamedTuple):
    """A mean value in the file's units, with the confidence factor that divides it and where it comes from."""

    mean: float
    origin: Message
    confidence_factor: float = 1.0


class Measurement(NamedTuple):
    parameter: str
    method: str
    values: Sequence[float]


@dataclass(frozen=True)
class Survey:
    """What the engineer knows of a masonry that is a row of the code's table."""

    row: str
    knowledge: str
    corrections: Sequence[str] = ()
    mortar_strength: float | None = None
    measurements: Sequence[Measurement] = ()


@dataclass(frozen=True)
class Masonry:
    """Keys of `values`: weight (kN/m3); fm, E, G and, where known, tau0, fv0, fh, fb, fbt, fv_lim (MPa)."""

    values: Mapping[str, Sourced] = field(hash=False)
    interlocking: float = 1.0
    stepped_shear: bool = False
    hollow_blocks: bool = False
    mesh: float = 0.0  # design strength of a jacket's mesh on each face, kN/m

    @property
    def weight(self) -> float:
        return self.values["weight"].mean

    def design(self, parameter: str) -> float:
        """Mean over confidence factor, for nonlinear analysis (Circolare 2019 C8.7.1), in kPa."""
        value = self.values[parameter]
        return MPA * value.mean / value.confidence_factor


@dataclass(frozen=True)
class PierRules:
    """Design values in kPa, and drift limits. A strength that is None is a criterion that does not apply."""

    compression: float
    diagonal_tension: float | None
    cohesion: float | None
    friction: float
    sliding_cap: float | None
    stepped: tuple[float, float, float] | None  # global cohesion, global friction, tensile strength of the units
    shear_drift: float
    flexure_drift: float
    flexure_drift_unloaded: float | None  # the limit is at most this times (1 - stress / strength)
    strength: float


@dataclass(frozen=True)
class SpandrelRules:
    """Strengths in kN and kNm that do not follow the axial force, and drift limits."""

    moment: float
    shear: float
    tension: float  # along its axis, without the tie
    tie_force: float
    shear_drift: float
    flexure_drift: float
    residual_shear: float
    residual_drift: float
