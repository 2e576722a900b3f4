"""concio.site"""

from collections.abc import Sequence
from typing import Annotated

from pydantic import Field

from concio.api.arguments import checked, checked_edition, checked_site
from concio.api.result import Result
from concio.assessment.site import action_dict, ordinates
from concio.building.fields import Part
from concio.building.site import site_action
from concio.codes.editions import DEFAULT_EDITION
from concio.codes.hazard import RETURN_PERIODS
from concio.messages import Problems, refuse, say
from concio.report.sections.summaries import site_summary


class _Request(Part):
    return_period: Annotated[float, Field(ge=RETURN_PERIODS[0], le=RETURN_PERIODS[-1])] | None = None
    periods: Annotated[tuple[Annotated[float, Field(ge=0, le=100)], ...], Field(max_length=10_000)]
    damping: Annotated[float, Field(ge=0, le=100)]
    q: Annotated[float, Field(ge=1, le=10)] | None = None


def site(
    lat: float | None = None,
    lon: float | None = None,
    *,
    ag: float | None = None,
    f0: float | None = None,
    tc_star: float | None = None,
    datum: str = "wgs84",
    soil: str = "A",
    topography: str = "T1",
    nominal_life: float = 50,
    use_class: str = "II",
    return_period: float | None = None,
    code: str = DEFAULT_EDITION,
    periods: Sequence[float] = (),
    damping: float = 5.0,
    q: float | None = None,
    zone: int | None = None,
    epsilon: float | None = None,
    beta: float | None = None,
    importance: float | None = None,
) -> Result:
    """Hazard and spectra at coordinates, or for given ag (g), F0 and Tc* (s).

    With `periods` it gives the spectra's ordinates at `damping` per cent, and with `q` the design spectra too.
    Under a DM the ordinates are C R, times those of `epsilon`, `beta` and `importance` (or its use class's) given.
    """
    edition, problems = checked_edition(code), Problems()
    coefficients = {"epsilon": epsilon, "beta": beta, "importance": importance}
    with problems.gathering():
        request = checked(_Request, return_period=return_period, periods=periods, damping=damping, q=q)
    with problems.gathering():
        place = checked_site(
            edition,
            lat=lat,
            lon=lon,
            ag=ag,
            f0=f0,
            tc_star=tc_star,
            datum=datum,
            soil=soil,
            topography=topography,
            nominal_life=nominal_life,
            use_class=use_class,
            zone=zone,
            **coefficients,
        )
    problems.raise_any()
    by_coefficients = bool(edition.buildings and edition.buildings.coefficients)
    later = {"return_period": return_period, "q": q, "damping": None if request.damping == 5 else damping}
    for key, value in (later if by_coefficients else coefficients).items():
        if value is not None:
            raise refuse(say("{code} has no '{name}'.", code=edition.title, name=key), say("Leave it out."), (key,))
    if request.q is not None and not request.periods:
        raise refuse(say("The design spectra need periods."), say("Add '{key}'.", key="--periods"), ("q",))
    if request.return_period is not None and place.lat is None:
        raise refuse(say("A return period needs coordinates."), say("Add '{key}'.", key="lat"), ("return_period",))
    action = site_action(place, edition, request.return_period, bare=True)
    columns = {
        state: ordinates(spectrum, request.periods, request.damping, request.q) if request.periods else {}
        for state, spectrum in action.spectra.items()
    }
    data = {
        "code": edition.key,
        "action": {state: values | columns[state] for state, values in action_dict(action).items()},
        **({"periods": list(request.periods), "damping": request.damping} if request.periods else {}),
    }
    warnings = list(action.warnings)
    if 0 < request.damping < 0.5:
        warnings.append(say("Damping is in per cent: {value} was taken as {value}%.", value=request.damping))
    return Result(data, site_summary(action, edition.action.clause, request.periods, columns), warnings)
