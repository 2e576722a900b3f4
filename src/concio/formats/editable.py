"""A description as an editor holds it: keys and names spelt as the model does, and numbers as numbers.

It need not be valid. A value that is not what its key takes stays as it was typed.
"""

import math
from collections.abc import Iterator
from functools import cache
from typing import Any

from concio.building.fields import known_name
from concio.building.names import match_names
from concio.formats.building_file import schema

_Schema = dict[str, Any]
_TRUTHS = {
    **dict.fromkeys(("true", "yes", "on", "y", "t", "1"), True),
    **dict.fromkeys(("false", "no", "off", "n", "f", "0"), False),
}
whole_schema = cache(schema)


def editable(data: dict[str, Any]) -> dict[str, Any]:
    converted: dict[str, Any] = _converted(data, whole_schema())
    match_names(converted)
    return converted


def schema_options(described: _Schema) -> Iterator[_Schema]:
    if "$ref" in described:
        yield whole_schema()["$defs"][described["$ref"].rpartition("/")[2]]
    elif choices := described.get("anyOf", described.get("oneOf")):
        yield from (option for choice in choices for option in schema_options(choice))
    else:
        yield described


def _converted(value: Any, described: _Schema) -> Any:
    options = {option.get("type"): option for option in schema_options(described)}
    if isinstance(value, dict):
        return _mapping(value, options.get("object", {}))
    if isinstance(value, list):
        listed = options.get("array", {})
        return [_converted(item, listed.get("items") or listed.get("prefixItems", [{}])[0]) for item in value]
    if value is None:
        return None
    text = str(value).lower() if isinstance(value, bool) else str(value)
    if "boolean" in options:
        return _TRUTHS.get(text.lower(), text)
    if options.keys() & {"number", "integer"} and (number := _number(text)) is not None:
        return number
    return known_name(options.get("string", {}).get("enum", ()), text) or text


def _mapping(value: dict[str, Any], described: _Schema) -> dict[str, Any]:
    if isinstance(each := described.get("additionalProperties"), dict):  # the keys are the user's
        blank: dict[str, Any] | None = {} if "$ref" in each else None
        items = ((key, blank if item is None else item) for key, item in value.items())
        return {key: _converted(item, each) for key, item in items if item is not None}
    properties, converted = described.get("properties", {}), dict[str, Any]()
    spellings = {key.lower(): key for key in (*properties, "survey")}
    for typed, item in value.items():
        key = spellings.get(typed.lower(), typed)
        key = typed if key in value or key in converted else key
        if item is not None or key not in properties:
            converted[key] = _converted(item, properties.get(key, {}))
    return converted


def _number(text: str) -> float | None:
    try:
        number = float(text)
    except ValueError:
        return None
    if not math.isfinite(number):
        return None
    return int(number) if number.is_integer() and abs(number) < 1e15 else number
