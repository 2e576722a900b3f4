"""Arguments are held to the same rules, and get the same messages, as the building file."""

from typing import Any, TypeVar

from pydantic import ValidationError

from concio.building.fields import Part
from concio.building.site import Site, site_problems
from concio.building.spelling import explain
from concio.messages import InputError

_Part = TypeVar("_Part", bound=Part)


def checked(model: type[_Part], **arguments: Any) -> _Part:
    try:
        return model.model_validate({name: value for name, value in arguments.items() if value is not None})
    except ValidationError as error:
        raise InputError(explain(model, error)) from None


def checked_site(**arguments: Any) -> Site:
    site = checked(Site, **arguments)
    if problems := list(site_problems(site)):
        raise InputError(problems)
    return site
