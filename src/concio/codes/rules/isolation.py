"""What an edition says of base isolation."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from concio.codes.spectra import Spectrum
from concio.messages import Message


@dataclass(frozen=True)
class IsolationRules:
    spectrum: Callable[[Spectrum], Spectrum]  # the site's, as it is taken for an isolated building
    device_state: str
    device_factor: float  # on that state's action
    q: Callable[[float], float]  # of the superstructure, from its overstrength
    drift_share: float  # of the limits on a fixed base
    recentring: float  # the least rise of the force from half the displacement to all of it, over the weight
    most_friction: float | None  # of sliders and pendulums
    spare_travel: float  # on the displacement of sliders, in a system that does not recentre
    clauses: Mapping[str, str]
    unverified: tuple[Message, ...] = ()
