"""Tables of what was assumed: materials, floors, columns and beams."""

from concio.building.frames import Beam, Column
from concio.codes.diaphragms import PRESETS
from concio.codes.masonry import Masonry, Sourced
from concio.codes.sections import MemberMaterial
from concio.codes.units import MPA
from concio.mesh.decks import Deck
from concio.mesh.frame import Frame
from concio.mesh.members import MEMBER_NAMES
from concio.messages import Message, Text, say
from concio.report.document import Block, Table, number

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


def materials_table(frame: Frame) -> Table:
    rows: list[list[Text]] = []
    for name, material in frame.materials.items():
        values = material.values if isinstance(material, Masonry) else _member_values(frame, name, material)
        for row, key in enumerate(key for key in _PARAMETERS if key in values):
            (mean, origin, factor), decimals = values[key], _PARAMETERS[key]
            figures = number(mean, decimals), number(factor, 2), number(mean / factor, decimals)
            rows.append(["" if row else name, "w (kN/m³)" if key == "weight" else f"{key} (MPa)", *figures, origin])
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


def floors_table(frame: Frame) -> list[Block]:
    """Nothing if all are rigid."""
    rows: dict[Message, list[Text]] = {}
    for deck in (deck for decks in frame.decks for deck in decks):
        if membrane := deck.membrane:
            moduli = (number(value, 0 if value >= 100 else 1) for value in (membrane.E1, membrane.E2, membrane.G))
            rows[deck.name] = [deck.name, number(membrane.thickness, 3), *moduli, _origin(deck)]
    headings: list[Text] = [say("Flexible floor"), "t (m)", "E1 (MPa)", "E2 (MPa)", "G (MPa)", say("Origin")]
    return [Table(headings, list(rows.values()), (0, 5))] if rows else []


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
        size = section.profile or f"{1000 * plates.depth:g} × {1000 * plates.width:g}"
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
