"""concio.n2"""

import os
from typing import Annotated

from pydantic import Field

from concio.api.arguments import checked, checked_edition, checked_site
from concio.api.result import Result
from concio.assessment.outside_curve import check_curve
from concio.assessment.scope import refuse_without_curves
from concio.building.fields import Part
from concio.building.site import site_action
from concio.codes.editions import DEFAULT_EDITION
from concio.formats.curve_file import read_curve
from concio.messages import Problems
from concio.report.sections.summaries import curve_summary


class _Request(Part):
    gamma: Annotated[float, Field(ge=0.05, le=10)]
    mass: Annotated[float, Field(ge=0.001, le=1e7)]


def n2(
    curve: str | os.PathLike[str],
    *,
    gamma: float,
    mass: float,
    soil: str,
    ag: float | None = None,
    f0: float | None = None,
    tc_star: float | None = None,
    lat: float | None = None,
    lon: float | None = None,
    datum: str = "wgs84",
    topography: str = "T1",
    nominal_life: float = 50,
    use_class: str = "II",
    code: str = DEFAULT_EDITION,
    sheet: str | None = None,
    zone: int | None = None,
) -> Result:
    """Check the capacity curve in a CSV or xlsx file. `mass` is m* in t; ag, F0 and Tc* are those of SLV."""
    rock = {"ag": ag, "f0": f0, "tc_star": tc_star}
    place = {"lat": lat, "lon": lon, "datum": datum, "nominal_life": nominal_life, "use_class": use_class}
    edition, problems = checked_edition(code), Problems()
    refuse_without_curves(edition)
    with problems.gathering():
        request = checked(_Request, gamma=gamma, mass=mass)
    with problems.gathering():
        action = site_action(
            checked_site(edition, soil=soil, topography=topography, zone=zone, **rock, **place), edition
        )
    with problems.gathering():
        read = read_curve(curve, sheet)
    problems.raise_any()
    result = check_curve(read.curve, request.gamma, request.mass, action, edition)
    return Result(result.to_dict(), curve_summary(result, read.read_as), (*read.warnings, *result.warnings))
