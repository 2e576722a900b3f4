"""Tables of what was assumed: materials, loads, floors, walls, columns and beams."""

import math
from collections.abc import Iterator
from typing import Any

from concio.building.frames import Beam, Column
from concio.codes.diaphragms import PRESETS
from concio.codes.masonry import Masonry, Sourced
from concio.codes.sections import MemberMaterial
from concio.codes.units import MPA
from concio.mesh.decks import Deck
from concio.mesh.frame import Frame
from concio.mesh.members import MEMBER_NAMES
from concio.messages import Message, Text, figure, joined, say
from concio.report.document import Block, Table, number
from concio.report.formulas import symbol
from concio.report.vocabulary import (
    CORRECTION_NAMES,
    LINTEL_NAMES,
    MATERIAL_NAMES,
    TEST_NAMES,
    category_name,
    diaphragm_name,
)

_PARAMETERS = {
    "fm": 2,
    "fh": 2,
    "tau0": 3,
    "fv0": 3,
    "fv_lim": 2,
    "fb": 1,
    "fbt": 2,
    "fc": 1,
    "fy": 0,
    "fv": 1,
    "E": 0,
    "G": 0,
    "weight": 1,
}


def _parameter(key: str) -> str:
    return "w (kN/m³)" if key == "weight" else f"{symbol(key)} (MPa)"


def knowledge_blocks(frame: Frame) -> list[Block]:
    rows: list[list[Text]] = []
    tests: list[list[Text]] = []
    for name, material in frame.subject.building.materials.items():
        kind = MATERIAL_NAMES[material.type] if material.type else say("Masonry with values given by the user")
        corrections = joined([CORRECTION_NAMES[one] for one in material.corrections] or ["-"], ", ")
        rows.append([name, kind, material.knowledge or "-", corrections])
        tests += [
            [name, _parameter(one.parameter), TEST_NAMES[one.method], joined([figure(v) for v in one.values], "; ")]
            for one in material.tests
        ]
    headings = [say("Material"), say("Type"), say("Knowledge level"), say("Corrections")]
    blocks: list[Block] = [Table(headings, rows, (0, 1, 2, 3))]
    tested = Table([say("Material"), say("Parameter"), say("Test"), say("Results")], tests, (0, 1, 2, 3))
    return [*blocks, tested] if tests else blocks


def materials_table(frame: Frame) -> Table:
    rows: list[list[Text]] = []
    for name, material in frame.materials.items():
        values = material.values if isinstance(material, Masonry) else _member_values(frame, name, material)
        for row, key in enumerate(key for key in _PARAMETERS if key in values):
            (mean, origin, factor), decimals = values[key], _PARAMETERS[key]
            figures = number(mean, decimals), number(factor, 2), number(mean / factor, decimals)
            rows.append(["" if row else name, _parameter(key), *figures, origin])
    return Table([say("Material"), say("Parameter"), say("Mean"), "FC", say("Used"), say("Origin")], rows, (0, 1, 5))


def _member_values(frame: Frame, name: str, material: MemberMaterial) -> dict[str, Sourced]:
    given = frame.subject.materials[name].model_fields_set
    return {
        key: Sourced(
            getattr(material, key) / (1.0 if key == "weight" else MPA),
            say("given by the user") if key in given else say("the usual value"),
            material.confidence_factor if key.startswith("f") else 1.0,
        )
        for key in ("fc", "fy", "fm", "fv", "E", "G", "weight")
        if getattr(material, key)
    }


def loads_blocks(frame: Frame) -> Iterator[Block]:
    """Floors of a storey that are alike share a row, and so do walls."""
    seismic, areas = frame.subject.rules.loads.seismic, dict[tuple[Any, ...], float]()
    for storey, decks in zip(frame.subject.storeys, frame.decks, strict=True):
        for deck in decks:
            floor, kind = (
                deck.floor,
                say("balcony") if deck.path[-2] == "balconies" else diaphragm_name(deck.floor.diaphragm),
            )
            kind = say("roof at {pitch}°, {kind}", pitch=floor.roof.pitch, kind=kind) if floor.roof else kind
            key = storey.name, kind, floor.category, floor.g1, floor.g2, floor.imposed
            areas[key] = areas.get(key, 0.0) + deck.polygon.area * deck.weight_scale

    def cells(category: str, *loads: float) -> list[Text]:
        return [category_name(category), *(number(one, 2) for one in (*loads, seismic.combine(0, 0, 1, category)))]

    if areas:
        headings: list[Text] = [
            say("Storey"),
            say("Floor"),
            say("Category"),
            "g1 (kN/m²)",
            "g2 (kN/m²)",
            "q (kN/m²)",
            "ψ",
        ]
        rows = [[*key[:2], *cells(*key[2:]), number(area, 1)] for key, area in areas.items()]
        yield Table([*headings, say("Area (m²)")], rows, (0, 1, 2))
    lines: dict[tuple[Any, ...], list[str]] = {}
    for storey in frame.subject.storeys:
        for wall in storey.walls:
            for load in filter(None, (wall.top_load, *wall.neighbours)):
                lines.setdefault((storey.name, load.category, load.g1, load.g2, load.q), []).append(wall.id)
    if lines:
        headings = [say("Storey"), say("On walls"), say("Category"), "g1 (kN/m)", "g2 (kN/m)", "q (kN/m)", "ψ"]
        yield Table(headings, [[key[0], ", ".join(walls), *cells(*key[1:])] for key, walls in lines.items()], (0, 1, 2))


def walls_table(frame: Frame) -> Table:
    rows: list[list[Text]] = [
        [
            storey.name,
            wall.id,
            *(number(value, 2) for value in (*wall.start, *wall.end, math.dist(wall.start, wall.end), wall.thickness)),
            wall.material,
            LINTEL_NAMES[wall.lintel],
            number(wall.tie.diameter if wall.tie else None, 0),
            number(wall.ring_beam.height if wall.ring_beam else None, 2),
        ]
        for storey in frame.subject.storeys
        for wall in storey.walls
    ]
    sizes = ("x1 (m)", "y1 (m)", "x2 (m)", "y2 (m)", "L (m)", "t (m)")
    headings: list[Text] = [say("Storey"), say("Wall"), *sizes, say("Material")]
    return Table([*headings, say("Lintel"), say("Tie (mm)"), say("Ring beam (m)")], rows, (0, 1, 8, 9))


def floors_table(frame: Frame) -> list[Block]:
    """Nothing if all are rigid."""
    alike: dict[tuple[Text, ...], dict[Message, None]] = {}
    for deck in (deck for decks in frame.decks for deck in decks):
        if membrane := deck.membrane:
            moduli = (number(value, 0 if value >= 100 else 1) for value in (membrane.E1, membrane.E2, membrane.G))
            cells = (number(membrane.thickness, 3), *moduli, _origin(deck))
            alike.setdefault(cells, {})[deck.name] = None
    rows = [[joined(list(names), "; "), *cells] for cells, names in alike.items()]
    headings: list[Text] = [say("Flexible floor"), "t (m)", "E1 (MPa)", "E2 (MPa)", "G (MPa)", say("Origin")]
    return [Table(headings, rows, (0, 5))] if rows else []


def _origin(deck: Deck) -> Message:
    word = deck.floor.diaphragm
    if not isinstance(word, str):
        return say("given by the user")
    return PRESETS[word].source if word in PRESETS else say("derived from the vault's rise and thickness")


def members_table(frame: Frame) -> list[Block]:
    rows: list[list[Text]] = []
    parts: list[tuple[str, int, Column | Beam, bool]] = [
        ("column", post.storey, post.column, post.fixed) for post in frame.posts
    ]
    parts += [("beam", span.storey, span.beam, span.fixed) for span in frame.spans]
    for kind, storey, part, fixed in parts:
        section, plates = part.section, part.section.plates
        size = section.profile or joined([figure(1000 * plates.depth), figure(1000 * plates.width)], " × ")
        bars = f"{section.bars + section.side_bars} ⌀{section.diameter:g}" if section.bars else "-"
        hoops = f"⌀{section.stirrups.diameter:g} / {1000 * section.stirrups.spacing:g}" if section.stirrups else "-"
        name, ends = frame.subject.storeys[storey].name, say("fixed") if fixed else say("pinned")
        rows.append([name, MEMBER_NAMES[kind], part.id, part.material, size, bars, hoops, ends])
    headings = [
        say("Storey"),
        say("Member"),
        say("Name"),
        say("Material"),
        say("Section (mm)"),
        say("Bars"),
        say("Stirrups"),
        say("Ends"),
    ]
    return [Table(headings, rows, tuple(range(8)))] if rows else []
