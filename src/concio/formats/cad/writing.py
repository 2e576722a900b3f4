"""The building file's text, with its comments in one language."""

import json
import re
import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

from concio.codes.vocabulary import ROWS
from concio.formats.cad.describing import MEMBER_MATERIALS, Data, masonry_keys, member_kinds, storeys_data
from concio.formats.cad.floors import Cover, Floor
from concio.formats.cad.notes import to_fill_in
from concio.formats.cad.sketch import Level, Sketch, Wall
from concio.messages import Message, Text, joined, render, say

_WIDTH = 118
_ASSUMED = say("ASSUMED")

_Row = tuple[str, Text | None]  # a line and its comment


def building_text(sketch: Sketch, covers: Sequence[Cover], name: str, lang: str) -> str:
    rows = [
        ("concio: 1", None),
        (f"name: {_quoted(name)}", None),
        *_site(sketch),
        *_materials(sketch),
        ("storeys:", None),
    ]
    for level, over, data in zip(sketch.levels, covers, storeys_data(sketch, covers), strict=True):
        rows += _storey(level, over, data)
    lines = [f"{line}  # {render(comment, lang)}" if comment else line for line, comment in rows]
    return "\n".join([*_header(sketch, name, lang), *lines, ""])


def _header(sketch: Sketch, name: str, lang: str) -> Iterator[str]:
    def wrapped(text: Message, first: str = "# ") -> list[str]:
        return textwrap.wrap(render(text, lang), _WIDTH, initial_indent=first, subsequent_indent="#".ljust(len(first)))

    yield from wrapped(say("Imported from {name}. It is a draft: compare it with the survey before use.", name=name))
    yield from wrapped(say("Units: m, kN, MPa. Write decimals with a point. Then run 'concio check' on this file."))
    for title, notes in (
        (say("FILL IN"), to_fill_in(sketch)),
        (say("Warnings"), sketch.warnings),
        (_ASSUMED, sketch.assumed),
        (say("Left out"), sketch.left_out),
    ):
        yield from ("#", f"# {render(title, lang)}:") if notes else ()
        for note in notes:
            yield from wrapped(note, "#   - ")


def _fill_in(hint: Text) -> Message:
    return say("FILL IN: {hint}", hint=hint)


def _site(sketch: Sketch) -> Iterator[_Row]:
    yield "site:", sketch.site_note
    for key, value in zip(("lat", "lon"), sketch.site or (None, None), strict=True):
        yield (
            (f"  {key}:", _fill_in(say("decimal degrees, WGS84"))) if value is None else (f"  {key}: {value:.6f}", None)
        )
    yield "  soil:", _fill_in("A, B, C, D, E")


def _materials(sketch: Sketch) -> Iterator[_Row]:
    yield "materials:", None
    others = {wall.material for level in sketch.levels for wall in level.walls if wall.kind in MEMBER_MATERIALS}
    for source, key in masonry_keys(sketch).items():
        named = [say("in the source: {name}", name=source)] if source else []
        if source in others:
            named.append(say("NOT masonry, by its name"))
        yield f"  {key}:", joined(named, "; ") if named else None
        yield "    type:", _fill_in(", ".join(ROWS[:8]))
        yield "    knowledge:", _fill_in("LC1, LC2, LC3")
    for kind in member_kinds(sketch):
        yield f"  {kind}: {_flow(MEMBER_MATERIALS[kind])}", _ASSUMED


def _storey(level: Level, over: Cover, data: Data) -> Iterator[_Row]:
    yield f"  - name: {_quoted(level.name)}", None
    yield f"    height: {data['height']}", None
    yield ("    walls:" if level.walls else "    walls: []"), None
    for wall, described in zip(level.walls, data.get("walls", ()), strict=True):
        yield from _wall(wall, described)
    for key in (key for key in ("columns", "beams") if key in data):
        yield f"    {key}:", None
        for member, described in zip(getattr(level, key), data[key], strict=True):
            yield (
                f"      - {_flow(described)}",
                joined([member.label, say("ASSUMED: all but its place and size")], "; "),
            )
    if over.floors:
        yield "    floors:", None
    for floor, described in zip(over.floors, data.get("floors", ()), strict=True):
        yield from _floor(floor, described)
    if over.balconies:
        yield "    balconies:", None
        yield from ((f"      - {_flow(described)}", say("ASSUMED: its loads")) for described in data["balconies"])


def _wall(wall: Wall, data: Data) -> Iterator[_Row]:
    comment = joined([wall.label, say("ASSUMED: its thickness")], "; ") if wall.is_guessed else wall.label
    if not wall.holes:
        yield f"      - {_flow(data)}", comment
        return
    yield f"      - {_flow({key: value for key, value in data.items() if key != 'openings'})[:-1]},", comment
    yield "         openings: [", None
    for opening in data["openings"]:
        yield f"           {_flow(opening)}{']}' if opening is data['openings'][-1] else ','}", None


def _floor(floor: Floor, data: Data) -> Iterator[_Row]:
    for key, value in data.items():
        comment = None if key in ("outline", "holes") else _ASSUMED
        if key == "g2" and floor.partitions:
            comment = say("ASSUMED, with {load:.2f} of partitions", load=floor.partitions)
        yield f"      {'-' if key == 'outline' else ' '} {key}: {_flow(value)}", comment


def _quoted(name: str) -> str:
    return json.dumps(name, ensure_ascii=False)


def _flow(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_flow(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_flow, value)) + "]"
    return value if isinstance(value, str) and re.fullmatch(r"[A-Za-z]\w*", value) else json.dumps(value)
