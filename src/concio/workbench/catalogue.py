"""All that the page needs to know before it has a building: its forms, made from the file's schema, and its words."""

from collections.abc import Mapping
from functools import cache
from typing import Any, TypeVar

from concio.assessment.damage import MODE_NAMES
from concio.building.fitting import SECTION_KEYS
from concio.building.material import material_keys
from concio.building.works.search_options import ILLUSTRATIVE
from concio.codes.editions import DEFAULT_EDITION, EDITIONS
from concio.codes.sections import REQUIRED
from concio.formats.editable import schema_options, whole_schema
from concio.messages import render
from concio.messages.text import italian
from concio.report.figures import elevations
from concio.report.words import MODE_LETTERS
from concio.workbench.choices import CHOICES
from concio.workbench.labels import HINTS, LABELS
from concio.workbench.starters import PARTS

Json = dict[str, Any]
_Found = TypeVar("_Found")
_NAMING = {
    "material": "materials",
    **dict.fromkeys(("storey", "storeys", "like", "free_from", "control_storey"), "storeys"),
    **dict.fromkeys(("wall", "walls", "released_from", "untouched"), "walls"),
}
_APART = ("concio", "materials")  # the version is not edited, and the materials have a page of their own
_PROSE = 1000  # letters


@cache
def catalogue(lang: str) -> Json:
    schema, tables = whole_schema(), {key: one.buildings.masonry for key, one in EDITIONS.items() if one.buildings}
    return {
        "words": italian() if lang == "it" else {},
        "building": _group(schema, lang),
        "material": _group(schema["$defs"]["Material"], lang),
        "materialKeys": {kind: material_keys(kind) for kind in ("table", "own", *REQUIRED)},
        "sectionKeys": {kind: [*needed, *optional] for kind, (needed, optional) in SECTION_KEYS.items()},
        "tables": {key: {"rows": one.rows, "corrections": one.corrections} for key, one in tables.items()},
        "defaultCode": DEFAULT_EDITION,
        "parts": PARTS,
        "plain": {"rigid": elevations.RIGID, "pier": elevations.PIER, "spandrel": elevations.SPANDREL},
        "modes": {
            mode: {
                "name": render(name, lang),
                "letter": render(MODE_LETTERS[mode], lang),
                "yielded": elevations.YIELDED[mode],
                "failed": elevations.FAILED[mode],
            }
            for mode, name in MODE_NAMES.items()
        },
    }


def _looked_up(table: Mapping[str, _Found], model: str, key: str) -> _Found | None:
    return table.get(f"{model}.{key}", table.get(key))


def _group(described: Json, lang: str) -> Json:
    model, required = described["title"], described.get("required", ())
    fields = {
        key: _field(model, key, inner, lang) | {"required": key in required}
        for key, inner in described["properties"].items()
        if key not in _APART
    }
    return {"kind": "group", "fields": fields}


def _field(model: str, key: str, described: Json, lang: str) -> Json:
    (name, unit), hint = LABELS.get(f"{model}.{key}") or LABELS[key], _looked_up(HINTS, model, key)
    default = None if key == "method" else described.get("default")  # that one follows the edition
    labels = {"label": render(name, lang), "unit": unit, "hint": hint and render(hint, lang), "default": default}
    return labels | _shape(model, key, described, lang)


def _shape(model: str, key: str, described: Json, lang: str) -> Json:
    first, *others = (one for one in schema_options(described) if one.get("type") != "null")
    if "enum" in first:
        names = _looked_up(CHOICES, model, key) or {}
        options = [(value, render(names.get(value, value), lang)) for value in first["enum"]]
        return {"kind": "choice", "options": options, "other": _shape(model, key, others[0], lang) if others else None}
    if "properties" in first:
        return _group(first, lang)
    if first["type"] == "object":
        each, keys = first["additionalProperties"], first["propertyNames"]["enum"]
        return {"kind": "group", "fields": {one: _field(model, one, each, lang) | _priced(one) for one in keys}}
    if first["type"] == "array":
        return (
            {"kind": "list", "item": _shape(model, key, first["items"], lang)} if "items" in first else {"kind": "pair"}
        )
    if first["type"] == "string":
        return {"kind": "prose" if first.get("maxLength", 0) > _PROSE else "text", "names": _NAMING.get(key)}
    return {"kind": "boolean" if first["type"] == "boolean" else "number"}


def _priced(technique: str) -> Json:
    price = ILLUSTRATIVE.get(technique)
    return {"unit": f"€/{price.unit}", "default": price.euros} if price else {}
