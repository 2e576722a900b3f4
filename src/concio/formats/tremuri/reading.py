"""From the blocks of a TREMURI file to the data of a building file."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from concio.building.fields import MAX_STOREYS
from concio.building.model import FORMAT_VERSION, Building, validated
from concio.building.source import Source
from concio.formats.cad.reading import as_text
from concio.formats.files import within_limit
from concio.formats.tremuri import members, nodes
from concio.formats.tremuri.blocks import MAX_MEGABYTES, Block, Row, blocks_of
from concio.formats.tremuri.draft import Draft, Item
from concio.messages import FieldPath, InputError, Problems, refuse, render, say

_SAME_LEVEL = 1.0  # m
# In the order in which they depend on each other, whatever the file's.
_READERS: dict[str, Callable[[Draft, Row], None]] = {
    "walls": nodes.wall,
    "materials": members.material,
    "masonry": members.masonry,
    "plane_nodes": nodes.plane_node,
    "space_nodes": nodes.space_node,
    "panels": members.panel,
    "elastic_beams": members.elastic_beam,
    "plastic_beams": members.plastic_beam,
    "masses": nodes.mass,
    "sharing": nodes.sharing,
    "restraints": nodes.restraint,
}
_LISTS = ("walls", "nodes", "panels", "beams", "floors")
_USUAL = {"offset": [0, 0], "offsets": [0] * 4, "tie": False, "prestrain": 0, "whole_section": False, "fixed": []}
_MOST_PROBLEMS = 50


def read_draft(content: bytes, file: str) -> Draft:
    blocks, draft = blocks_of(as_text(within_limit(content, MAX_MEGABYTES, file), file), file), Draft()
    for kind, read in _READERS.items():
        _each(draft, read, [row for block in blocks if block.kind == kind for row in block.rows])
    for block in (block for block in blocks if block.kind == "floors"):
        corners = 3 if "3n" in (word.lower() for word in block.heading.words) else 4
        _each(draft, partial(members.floor, corners=corners), block.rows)
    if not any(one["kind"] == "pier" for one in draft.of("panels").values()):
        raise refuse(say("There is no pier."), say("Check that it is the right file."), file=file)
    _others(draft, blocks)
    draft.assume(
        say(
            "The panels are concio's own, with the file's moduli and strengths: TREMURI's Gc, beta and tensile "
            "strength are not used, and spandrels follow the code."
        )
    )
    return draft


def _each(draft: Draft, read: Callable[[Draft, Row], None], rows: Sequence[Row]) -> None:
    problems = Problems()
    for row in rows:
        with problems.gathering():
            read(draft, row)
    if problems.found:
        raise InputError(problems.found[:_MOST_PROBLEMS])


def _others(draft: Draft, blocks: Sequence[Block]) -> None:
    options: list[str] = []
    draft.analysis = {"cracked_stiffness": 1, "p_delta": False}
    for block in blocks:
        heading = block.heading
        if block.kind is None and (block.rows or heading.words):
            draft.lacking.append(
                say(
                    "Line {line}: the block /{block}, with {count} rows.",
                    line=heading.line,
                    block=heading.block,
                    count=len(block.rows),
                )
            )
        for row in block.rows if block.kind == "settings" else ():
            if row.words[0].lower() == "pdelta":
                draft.analysis["p_delta"] = row.number(1, 1.0) != 0
            else:
                options.append(row.words[0][:40])
        if block.kind == "dynamic" and len(heading.words) > 5:
            draft.analysis.setdefault(
                "history", {"rayleigh": {"mass": heading.number(4), "stiffness": heading.number(5)}}
            )
        if (
            block.kind == "gravity"
            and len(heading.words) > 5
            and (heading.number(3) or heading.number(4) or abs(abs(heading.number(5)) - 9.81) > 0.2)
        ):
            draft.lacking.append(say("Line {line}: a gravity that is not 9.81 m/s² downward.", line=heading.line))
        if block.kind == "end" and block.rows:
            draft.unused.append(say("The {count} lines after /{block}.", count=len(block.rows), block=heading.block))
    if not blocks or blocks[-1].kind != "end":
        draft.assume(say("The file has no /fine: check that it is not cut short."))
    if options:
        draft.unused.append(say("TREMURI's own settings: {names}.", names=tuple(dict.fromkeys(options))))
    asked = (block for block in blocks if block.kind in ("dynamic", "gravity", "analyses", "output", "levels"))
    if names := tuple(dict.fromkeys(f"/{block.heading.block.lower()}" for block in asked)):
        draft.unused.append(say("Its analyses, records and output, but for the damping: {names}.", names=names))


def _levels(draft: Draft) -> tuple[list[float], int]:
    """The ground, and the top of each storey: the floors or, without any, the levels at which most piers end.

    Also the number of the storey that is pushed. What stands over it, as gables and chimneys do, is one more.
    """
    heights = {name: node["z"] for name, node in draft.of("nodes").items()}
    piers = [
        sorted(heights[name] for name in one["nodes"]) for one in draft.of("panels").values() if one["kind"] == "pier"
    ]
    floors = [max(heights[name] for name in one["nodes"]) for one in draft.of("floors").values()]
    levels, groups = [min(low for low, _ in piers)], list[list[float]]()
    tops = [z for z in floors if z > levels[0] + _SAME_LEVEL]
    for z in sorted(tops or [high for _, high in piers]):
        if groups and z - groups[-1][0] <= _SAME_LEVEL:
            groups[-1].append(z)
        else:
            groups.append([z])
    most = max(map(len, groups))
    levels += [max(group[-1], levels[0] + 0.01) for group in groups if tops or 3 * len(group) >= most][
        : MAX_STOREYS - 1
    ]
    pushed, highest = len(levels) - 1, max(heights.values())
    return levels + [highest] * (highest > levels[-1] + _SAME_LEVEL / 2), pushed


def _plain(value: Any) -> Any:
    """Without usual values, and without the noise of changed units."""
    if isinstance(value, dict):
        return {key: item for key, one in value.items() if (item := _plain(one)) != _USUAL.get(key)}
    if isinstance(value, list):
        return list(map(_plain, value))
    if isinstance(value, float):
        value = float(f"{value:.10g}") if abs(value) > 1e-13 else 0.0
        return int(value) if value.is_integer() and abs(value) < 1e9 else value
    return value


def building_data(draft: Draft, name: str, lang: str) -> Item:
    levels, pushed = _levels(draft)
    used = {one["material"] for key in ("panels", "beams") for one in draft.of(key).values()}
    frame = {
        "left_out": [render(one, lang) for one in draft.lacking],
        "levels": levels,
        "materials": {
            key: {k: v for k, v in one.items() if k != "id"}
            for key, one in draft.of("materials").items()
            if key in used
        },
        **{key: list(draft.of(key).values()) for key in _LISTS},
        "masses": [one for one, _ in draft.masses],
    }
    analysis = draft.analysis | {"control_storey": str(pushed)}
    data: Item = _plain(
        {
            "concio": FORMAT_VERSION,
            "name": name,
            "analysis": analysis,
            "frame": {key: one for key, one in frame.items() if one},
        }
    )
    return data


def as_building(draft: Draft, name: str, file: str) -> Building:
    """Its problems name the lines of the TREMURI file."""
    lines: dict[FieldPath, int] = {
        ("frame", "materials", name): draft.rows["materials", name].line for name in draft.of("materials")
    }
    lines |= {
        ("frame", key, place): draft.rows[key, name].line for key in _LISTS for place, name in enumerate(draft.of(key))
    }
    lines |= {("frame", "masses", place): row.line for place, (_, row) in enumerate(draft.masses)}
    return validated(building_data(draft, name, "en"), Source(file, lines))
