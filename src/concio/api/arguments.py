"""Arguments are held to the same rules, and get the same messages, as the building file."""

import os
from typing import Annotated, Any, TypeVar

from pydantic import Field, ValidationError

from concio.building.fields import OneOf, Part
from concio.building.site import Site, site_problems
from concio.building.spelling import explain
from concio.codes.edition import Edition
from concio.codes.editions import EDITIONS
from concio.messages import InputError, refuse, say

_Part = TypeVar("_Part", bound=Part)


def checked(model: type[_Part], /, **arguments: Any) -> _Part:
    try:
        return model.model_validate({name: value for name, value in arguments.items() if value is not None})
    except ValidationError as error:
        raise InputError(explain(model, error)) from None


class _Code(Part):
    code: Annotated[str, OneOf(EDITIONS)]


def checked_edition(code: str) -> Edition:
    return EDITIONS[checked(_Code, code=code).code]


class _Jobs(Part):
    jobs: Annotated[int, Field(ge=1, le=1024)] | None = None


def checked_jobs(jobs: int | None) -> int:
    return checked(_Jobs, jobs=jobs).jobs or os.cpu_count() or 1


def checked_site(edition: Edition, **arguments: Any) -> Site:
    site = checked(Site, **arguments)
    no_place, no_rock = (
        site.lat is None and site.lon is None,
        site.ag is None and site.f0 is None and site.tc_star is None,
    )
    if no_place == no_rock and not edition.action.zoned:
        what = say("The seismic action must be given in exactly one way.")
        raise refuse(what, say("Give --lat and --lon; or --ag, --f0 and --tc-star."))
    if problems := list(site_problems(site, edition)):
        raise InputError(problems)
    return site
