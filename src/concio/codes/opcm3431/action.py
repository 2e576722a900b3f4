"""The action of a seismic zone, OPCM 3431 §3.2 and §4.7. Accelerations in g."""

import math
from collections.abc import Iterator
from contextlib import suppress

from concio.codes.action import Action
from concio.codes.borrowing import INDEX_CLAUSE
from concio.codes.hazard import hazard_at
from concio.codes.rules.action import ActionRules, Location
from concio.codes.spectra import TOPOGRAPHIES, VERTICAL_CORNERS, CodeSpectrum, shape
from concio.messages import InputError, Message, Problem, refuse, say

ZONES = {1: 0.35, 2: 0.25, 3: 0.15, 4: 0.05}  # §3.2.1
# Tab. 3.1: S, TB and TC
SOILS = {"A": (1.0, 0.15, 0.40), **dict.fromkeys("BCE", (1.25, 0.15, 0.50)), "D": (1.35, 0.20, 0.80)}
TD = 2.0
IMPORTANCE = {"I": 1.0, "II": 1.0, "III": 1.2, "IV": 1.4}  # Tab. 4.3, whose categories run the other way
_AMPLIFICATION = 2.5
_MOST_GROUND = 1.6  # S ST, §3.2.3
_REDUCTIONS = {"SLD": 2.5, "SLU": 1.0}  # §3.2.6


class ZoneSpectrum(CodeSpectrum):
    """Eq. 3.2, 3.5 and 3.7 have the shape of the NTC. Its ag holds the importance factor and the state's reduction."""

    def vertical_design(self, period: float, q: float) -> float:
        """Eq. 3.8."""
        return self._vertical(period, 1 / q)

    def _vertical(self, period: float, eta: float) -> float:
        """Eq. 3.4 with Tab. 3.2."""
        return 0.9 * self.ag * 3.0 * shape(period, eta, 3.0, *VERTICAL_CORNERS)


def action(site: Location, return_period: float | None) -> Action:
    if return_period is not None:
        what = say("OPCM 3431 has no action for a return period of one's choice.")
        raise refuse(what, say("Leave it out, or choose an NTC edition."), ("return_period",))
    assert site.zone is not None and site.soil is not None
    (ss, tb, tc), importance = SOILS[site.soil], IMPORTANCE[site.use_class]
    st = min(TOPOGRAPHIES[site.topography], _MOST_GROUND / ss) if importance > 1 else 1.0
    ag = importance * ZONES[site.zone]
    spectra = {
        state: ZoneSpectrum(ag / reduction, _AMPLIFICATION, None, ss, st, None, tb, tc, TD, math.inf, None)
        for state, reduction in _REDUCTIONS.items()
    }
    origin = say(
        "zone {zone} of OPCM 3431; ag is {ag} g times the importance factor {factor:.1f}, and over 2.5 at SLD",
        zone=site.zone,
        ag=ZONES[site.zone],
        factor=importance,
    )
    return Action(spectra, origin, None, tuple(_warnings(site, importance)))


def _warnings(site: Location, importance: float) -> Iterator[Message]:
    if site.rocks or site.tables:
        yield say("OPCM 3431 takes its action from the zone: the hazard or the spectra that were given are not used.")
    if importance == 1 and TOPOGRAPHIES[site.topography] > 1:
        yield say("OPCM 3431 §3.2.3 amplifies for topography only in use classes III and IV, so ST is 1.")


def problems(site: Location) -> Iterator[Problem]:
    if site.zone is None:
        yield Problem(say("OPCM 3431 needs the seismic zone."), _zone_remedy(site), ("zone",))
    if site.soil is None:
        yield Problem(say("It is missing."), say("Add '{key}'.", key="soil"), ("soil",))


def _zone_remedy(site: Location) -> Message:
    if site.lat is not None and site.lon is not None:
        with suppress(InputError):
            ag = hazard_at(site.lat, site.lon, site.datum).at(475.0).ag
            return say(
                "Give the municipality's legal zone, 1 to 4, as 'zone' or --zone. Here ag at 475 years is {ag:.3f} g, "
                "which suggests zone {zone}.",
                ag=ag,
                zone=max((zone for zone, most in ZONES.items() if ag <= most), default=1),
            )
    return say("Give the municipality's legal zone, 1 to 4, as 'zone' or --zone.")


RULES = ActionRules(
    states=tuple(_REDUCTIONS),
    leading="SLU",
    zoned=True,
    problems=problems,
    action=action,
    clause="OPCM 3431 §3.2",
    index_clause=INDEX_CLAUSE,
)
