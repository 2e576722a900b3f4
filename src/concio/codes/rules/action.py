"""How an edition turns a site into a seismic action."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from concio.codes.action import Action
from concio.codes.hazard import Rock
from concio.codes.spectra import TabulatedSpectrum
from concio.messages import Problem


class Location(NamedTuple):
    """A site as it is described. Each edition takes what it needs."""

    lat: float | None
    lon: float | None
    datum: str
    rocks: Mapping[str, Rock]  # by limit state, in place of coordinates
    tables: Mapping[str, TabulatedSpectrum]
    soil: str | None
    topography: str
    slope_position: float
    nominal_life: float
    use_class: str
    zone: int | None
    epsilon: float | None = None
    beta: float | None = None
    importance: float | None = None
    bare: bool = False  # no building stands on it, so no coefficient of one is assumed


@dataclass(frozen=True)
class ActionRules:
    states: tuple[str, ...]  # from the weakest action
    leading: str  # the state of life safety, whose index is the headline
    zoned: bool  # the action comes from a zone, and not from the hazard at a place
    problems: Callable[[Location], Iterator[Problem]]  # paths start at the site
    action: Callable[[Location, float | None], Action]  # for one return period, under the key `custom`
    clause: str
    index_clause: str
