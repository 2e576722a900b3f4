"""Between what people type and what the models take: letter case on the way in, plain words on the way out."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, get_args, get_origin

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from concio.building.floors import UNION_TAGS
from concio.messages import FieldPath, Message, Problem, say, suggestion

_MOST_PROBLEMS = 500
_IN_METRES: tuple[str, ...] = (
    "thickness",
    "height",
    "width",
    "sill",
    "snap_tolerance",
    "depth",
    "rise",
    "spacing",
    "cover",
    "level",
)
_IN_METRES += ("course", "overlap", "gap", "bearing")
_UNITS = {
    **dict.fromkeys(_IN_METRES, "m"),
    **dict.fromkeys(("fm", "tau0", "fv0", "fh", "fb", "fbt", "fy", "fc", "fv", "E", "G", "mortar_strength"), "MPa"),
    "anchorage": "kN/m",
    "shear_strength": "kN/m",
    "diameter": "mm",
    "weight": "kN/m3",
    "modulus": "kN/m3",
    "web": "m",
    "flange": "m",
    "ag": "g",
    "tc_star": "s",
}
_DECIMAL_COMMA = re.compile(r"[+-]?\d*,\d+")


@cache
def _keys(model: type[BaseModel]) -> dict[str, Any]:
    """The file's keys for a model, each with its annotation."""
    return {field.alias or name: field.annotation for name, field in model.model_fields.items()}


@cache
def _inner_model(annotation: Any) -> tuple[type[BaseModel] | None, bool]:
    """The model within an annotation, and whether it sits in a mapping whose keys are free."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation, False
    for argument in get_args(annotation):
        model, in_mapping = _inner_model(argument)
        if model:
            return model, in_mapping or get_origin(annotation) is dict
    return None, False


def tidy(model: type[BaseModel], data: Any) -> Any:
    """Spell the keys as the model does, and drop those that were left empty."""
    if isinstance(data, list | tuple):
        return [tidy(model, item) if isinstance(item, Mapping) else item for item in data]
    if not isinstance(data, Mapping):
        return data
    keys = _keys(model)
    tidied: dict[str, Any] = {}
    for typed, value in data.items():
        spellings = (key for key in keys if key.lower() == str(typed).lower() and key not in data and key not in tidied)
        key = typed if typed in keys else next(spellings, str(typed))
        inner, in_mapping = _inner_model(keys[key]) if key in keys else (None, False)
        if inner and in_mapping and isinstance(value, Mapping):
            tidied[key] = {name: tidy(inner, item) for name, item in value.items() if item is not None}
        elif isinstance(value, bool):
            tidied[key] = str(value)  # or a number field would take it as 1
        elif value is not None or key not in keys:
            tidied[key] = tidy(inner, value) if inner else value
    return tidied


def explain(model: type[BaseModel], error: ValidationError) -> Iterator[Problem]:
    details = error.errors(include_url=False)[:_MOST_PROBLEMS]
    paths = [tuple(key for key in detail["loc"] if key not in (*UNION_TAGS, "[key]")) for detail in details]
    parents = {path[:size] for path in paths for size in range(len(path))}
    remedies = {
        (path[:-1], suggestion(str(path[-1]), _keys_at(model, path)))
        for path, detail in zip(paths, details, strict=True)
        if detail["type"] == "extra_forbidden"
    }
    for path, detail in zip(paths, details, strict=True):
        # One mistake, one message: a misspelt key is not also missing, nor a list short for its bad items.
        misspelt = detail["type"] == "missing" and (path[:-1], suggestion(str(path[-1]), [str(path[-1])])) in remedies
        if not misspelt and not (detail["type"] == "too_short" and path in parents):
            yield Problem(*_words(model, path, detail), path)


def _keys_at(model: type[BaseModel], path: FieldPath) -> list[str]:
    steps = iter(key for key in path[:-1] if isinstance(key, str))
    for key in steps:
        inner, in_mapping = _inner_model(_keys(model).get(key))
        model = inner or model
        if in_mapping:
            next(steps, None)
    return list(_keys(model))


def _words(model: type[BaseModel], path: FieldPath, detail: ErrorDetails) -> tuple[Message, Message]:
    kind, value, context = detail["type"], detail["input"], detail.get("ctx", {})
    key = next((step for step in reversed(path) if isinstance(step, str)), "")
    shown = "" if isinstance(value, Mapping | list | tuple) or value is None else str(value)[:60]
    use_point = say("Write decimals with a point, as in 0.36, and keep commas to separate values.")
    match kind:
        case "missing":
            return say("It is missing."), say("Add '{key}'.", key=key)
        case "extra_forbidden" if key.isdecimal() and value is None:
            return say("A decimal comma has split a number in two, leaving '{value}'.", value=key), use_point
        case "extra_forbidden" if " " in key and ":" not in key and value is None:
            return say("A comma has split a text in two, leaving '{value}'.", value=key), say("Put the text in quotes.")
        case "extra_forbidden" if ":" in key:
            return say("'{key}' is not a known key.", key=key), say("Put a space after the colon.")
        case "extra_forbidden":
            return say("'{key}' is not a known key.", key=key), suggestion(key, _keys_at(model, path))
        case "unknown_name" if key == "diaphragm":
            remedy = say("Write {{thickness, E1, E2, G}}, or one of: {names}.", names=context["names"])
            return say("'{value}' is not a known value.", value=shown), remedy
        case "unknown_name" if key == "profile":
            remedy = say("Name an IPE 80 to 600 or an HEA or HEB 100 to 400, or give depth, width, web and flange.")
            return say("'{value}' is not a known value.", value=shown), remedy
        case "unknown_name" if key == "span":
            return say("'{value}' is not a known value.", value=shown), say(
                "Write degrees from the x axis, or two_way."
            )
        case "unknown_name" if key == "code":
            what = say("The edition '{value}' is not available here.", value=shown)
            return what, say("Use one of: {names}.", names=context["names"])
        case "unknown_name":
            return say("'{value}' is not a known value.", value=shown), suggestion(shown, context["names"])
        case "not_a_pair" if isinstance(value, list | tuple) and len(value) > 2:
            return say(
                "There are {count} numbers where two belong: a decimal comma, or a z?", count=len(value)
            ), use_point
        case "not_a_pair":
            return say("Two numbers are expected."), say("Write them in brackets, as in [5.2, 0.1].")
        case "float_parsing" | "int_parsing" if _DECIMAL_COMMA.fullmatch(shown):
            return say("'{value}' has a decimal comma.", value=shown), use_point
        case "float_parsing" | "float_type" | "finite_number":
            what = say("A number is expected, not '{value}'.", value=shown)
            if key in ("lat", "lon"):
                return what, say("Give decimal degrees north and east, such as lat 42.349, lon 13.398.")
            return what, say("Write a plain number, without a unit.")
        case "int_parsing" | "int_type" | "int_from_float" | "int_parsing_size":
            return say("A whole number is expected, not '{value}'.", value=shown), say("Write it in digits alone.")
        case "bool_parsing" | "bool_type":
            return say("'{value}' is not a known value.", value=shown), say("Write true or false.")
        case "less_than_equal" | "greater_than_equal" if key in ("cpe", "cpi"):
            return _out_of_range(key, shown, context)[0], use_point
        case "less_than_equal" | "greater_than_equal" | "greater_than":
            return _out_of_range(key, shown, context)
        case "too_long" | "string_too_long":
            what = say("It is longer than the limit of {most}.", most=context["max_length"])
            return what, say("Shorten or split it.")
        case "string_too_short" if context["min_length"] > 1:
            return say("It is too short."), say("Write a few words.")
        case "too_short" | "string_too_short":
            return say("It is too short."), say("Give at least {least}.", least=context["min_length"])
        case "tuple_type":
            return say("A list is expected."), say("Put the items in brackets, or start each line with '- '.")
        case "model_type" | "dict_type":
            return say("Keys with values are expected."), say("Write them as 'key: value'; 'concio new' shows how.")
        case _:
            return say("Text is expected."), say("Write a single word or phrase, in quotes if need be.")


def _out_of_range(key: str, shown: str, context: Mapping[str, Any]) -> tuple[Message, Message]:
    unit = _UNITS.get(key)
    remedy = say("Give it in {unit}.", unit=unit) if unit else say("Give a value within the limit.")
    if "le" not in context:
        least = context.get("ge", context.get("gt"))
        what = say("{value} is too small: the limit is {least}.", value=shown, least=least)
        return what, remedy if float(shown) > 0 else say("Give a value within the limit.")
    value = float(shown)
    if key in _IN_METRES and value / 100 <= context["le"] * 10:
        # No wall is 360 cm thick, and no storey 3,000 cm high.
        in_mm = value / 100 > context["le"] / (2 if key == "thickness" else 1)
        metres = f"{value / (1000 if in_mm else 100):g}"
        if in_mm:
            remedy = say("It looks like millimetres: in metres, write {metres}.", metres=metres)
        else:
            remedy = say("It looks like centimetres: in metres, write {metres}.", metres=metres)
    return say("{value} is too large: the limit is {most}.", value=shown, most=context["le"]), remedy
