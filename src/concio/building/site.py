"""The site as it is described, and the seismic action that follows."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated

from pydantic import Field

from concio.building.fields import MAX_ITEMS, OneOf, Part, SpectrumPoint
from concio.building.retaining import RetainingWall
from concio.building.wind import Wind
from concio.codes.action import (
    EXCEEDANCE,
    USE_FACTORS,
    Action,
)
from concio.codes.edition import Edition
from concio.codes.hazard import DATUMS, Rock, hazard_at
from concio.codes.rules.action import Location
from concio.codes.spectra import SOILS, TOPOGRAPHIES, TabulatedSpectrum
from concio.messages import InputError, Problem, say

_State = Annotated[str, OneOf(EXCEEDANCE)]
_Ag = Annotated[float, Field(ge=0.001, le=1.0)]
_F0 = Annotated[float, Field(ge=2.0, le=4.0)]
_TcStar = Annotated[float, Field(ge=0.05, le=2.0)]
_SHORTEST_TABLE = 2.0  # s


class RockHazard(Part):
    ag: _Ag = Field(description="Peak acceleration on rock, g.")
    f0: _F0
    tc_star: _TcStar = Field(description="s")


class SiteSpectrum(Part):
    points: Annotated[tuple[SpectrumPoint, ...], Field(min_length=3, max_length=4 * MAX_ITEMS)] = Field(
        description="[period in s, Se in g] at the surface, at 5% damping, from 0 to at least 2 s."
    )
    tc: Annotated[float, Field(ge=0.05, le=4.0)] | None = Field(
        default=None, description="End of the plateau, s. By default, peak pseudo-velocity over peak acceleration."
    )


class Site(Part):
    lat: float | None = Field(default=None, description="Degrees north.")
    lon: float | None = Field(default=None, description="Degrees east.")
    datum: Annotated[str, OneOf(DATUMS)] = "wgs84"
    ag: _Ag | None = Field(
        default=None, description="With f0 and tc_star, the SLV hazard on rock in place of coordinates; g."
    )
    f0: _F0 | None = None
    tc_star: _TcStar | None = None
    hazard: dict[_State, RockHazard] | None = Field(
        default=None, description="The hazard on rock by limit state, in place of coordinates."
    )
    spectra: dict[_State, SiteSpectrum] | None = Field(
        default=None, description="Spectra from a site study by limit state, in place of coordinates and soil."
    )
    soil: Annotated[str, OneOf(SOILS)] | None = None
    topography: Annotated[str, OneOf(TOPOGRAPHIES)] = "T1"
    slope_position: Annotated[float, Field(ge=0, le=1)] = Field(
        default=1.0, description="Height on the slope or ridge: 0 at the foot, 1 at the crest."
    )
    nominal_life: Annotated[float, Field(ge=1, le=1000)] = Field(default=50, description="Years.")
    use_class: Annotated[str, OneOf(USE_FACTORS)] = "II"
    school: bool | None = Field(default=None, description="In use class III, it sets what a retrofit must reach.")
    heritage: bool = Field(default=False, description="A listed building, whose improvement has no threshold.")
    wind: Wind | None = Field(default=None, description="For the static check of the walls.")
    zone: Annotated[int, Field(ge=1, le=4)] | None = Field(
        default=None, description="Seismic zone, for OPCM 3431 and the DM editions."
    )
    epsilon: Annotated[float, Field(ge=1, le=1.3)] | None = Field(
        default=None, description="DM editions: the foundation coefficient. By default 1.3 on soils D and E, else 1."
    )
    beta: Annotated[float, Field(ge=1, le=10)] | None = Field(
        default=None, description="DM editions: the structure coefficient. By default 4."
    )
    importance: Annotated[float, Field(ge=1, le=2)] | None = Field(
        default=None, description="DM editions: the seismic protection coefficient I. By default the use class's."
    )
    street_width: Annotated[float, Field(ge=0.5, le=1000)] | None = Field(
        default=None, description="DM editions: from the building to the far edge of the narrowest street, m."
    )
    retaining_walls: Annotated[tuple[RetainingWall, ...], Field(max_length=MAX_ITEMS)] = Field(
        default=(), description="DM editions: those whose earth thrust is wanted."
    )


def site_problems(site: Site, edition: Edition) -> Iterator[Problem]:
    """Paths start at the site."""
    yield from edition.action.problems(_location(site))
    for index, wall in enumerate(site.retaining_walls):
        path = "retaining_walls", index
        if any(other.id == wall.id for other in site.retaining_walls[:index]):
            yield Problem(say("'{name}' is used twice.", name=wall.id), say("Give each its own name."), (*path, "id"))
        if wall.wall_friction > wall.friction:
            what = say("The friction on the wall is greater than that in the soil.")
            yield Problem(what, say("Lower it: two thirds of the soil's is usual."), (*path, "wall_friction"))
    if not edition.action.zoned:
        yield from _hazard_problems(site)


def _hazard_problems(site: Site) -> Iterator[Problem]:
    ways = [keys for keys in (("lat", "lon"), ("ag", "f0", "tc_star"), ("hazard",), ("spectra",)) if _given(site, keys)]
    if len(ways) != 1:
        yield Problem(
            say("The seismic action must be given in exactly one way."),
            say("Give lat and lon; or ag, f0 and tc_star; or hazard; or spectra."),
        )
        return
    for key in (*ways[0], *(() if site.spectra is not None else ("soil",))):
        if getattr(site, key) is None:
            yield Problem(say("It is missing."), say("Add '{key}'.", key=key), (key,))
    if site.lat is not None and site.lon is not None:
        try:
            hazard_at(site.lat, site.lon, site.datum)
        except InputError as error:
            yield from error.problems
    for state, spectrum in (site.spectra or {}).items():
        periods = [period for period, _ in spectrum.points]
        if periods[0] != 0 or periods[-1] < _SHORTEST_TABLE or any(a >= b for a, b in pairwise(periods)):
            yield Problem(
                say("The periods must rise from 0 to at least {last} s.", last=_SHORTEST_TABLE),
                say("List [period, Se] pairs in order, the first being [0, peak ground acceleration]."),
                ("spectra", state, "points"),
            )


def _given(site: Site, keys: tuple[str, ...]) -> bool:
    return any(getattr(site, key) is not None for key in keys)


def _location(site: Site) -> Location:
    rocks = {state: Rock(given.ag, given.f0, given.tc_star) for state, given in (site.hazard or {}).items()}
    if site.ag and site.f0 and site.tc_star:
        rocks["SLV"] = Rock(site.ag, site.f0, site.tc_star)
    tables = {
        state: TabulatedSpectrum(tuple(t for t, _ in given.points), tuple(se for _, se in given.points), given.tc)
        for state, given in (site.spectra or {}).items()
    }
    stated = {key: getattr(site, key) for key in Location._fields if key in Site.model_fields}
    return Location(rocks=rocks, tables=tables, **stated)


def site_action(site: Site, edition: Edition, return_period: float | None = None, bare: bool = False) -> Action:
    """The action of a site without problems; for one return period, under the key `custom`."""
    return edition.action.action(_location(site)._replace(bare=bare), return_period)
