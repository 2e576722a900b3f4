"""What an import found, assumed and left out."""

from concio.formats.cad.notes import to_fill_in
from concio.formats.cad.sketch import Sketch, Tally
from concio.formats.tremuri.draft import Draft
from concio.mesh.frame import Frame
from concio.messages import Text, say
from concio.report.document import Block, Paragraph, Table, bullets, number
from concio.report.sections.tables import model_words

SITE_TO_FILL_IN = say("site: lat, lon and soil")
_ROLES = {"walls": say("walls"), "doors": say("doors"), "windows": say("windows")}


def import_summary(sketch: Sketch, name: str) -> list[Block]:
    headline = say(
        "Read {name} ({format}, {units}). Storeys: {storeys}. Columns: {columns}. Beams: {beams}.",
        name=name,
        format=sketch.format.upper(),
        units=sketch.units,
        storeys=len(sketch.levels),
        columns=sum(len(level.columns) for level in sketch.levels),
        beams=sum(len(level.beams) for level in sketch.levels),
    )
    account = [
        _row(say("In the source"), sketch.source),
        *(_row(reason, change) for reason, change in sketch.differences),
        _row(say("In the building file"), sketch.result),
    ]
    layers = [(layer, _ROLES.get(role or "", "-"), str(count)) for layer, role, count in sketch.layers or ()]
    return [
        Paragraph(headline),
        Table(("", say("Walls"), say("Openings"), "m3"), account),
        *([Table((say("Layer"), say("Read as"), say("Entities")), layers, (0, 1))] if layers else []),
        *bullets(say("Assumed"), sketch.assumed),
        *bullets(say("Left out"), sketch.left_out),
        *bullets(say("To fill in"), to_fill_in(sketch)),
    ]


def frame_import_summary(draft: Draft, name: str, frame: Frame | None) -> list[Block]:
    counts = {key: len(draft.of(key)) for key in ("walls", "nodes", "panels", "beams", "floors")}
    headline = say(
        "Read {name} (TREMURI). Walls: {walls}. Nodes: {nodes}. Panels: {panels}. Beams: {beams}. Floors: {floors}.",
        name=name,
        **counts,
    )
    return [
        Paragraph(headline),
        *([Paragraph(model_words(frame))] if frame else []),
        *bullets(say("Assumed"), draft.assumed, 20),
        *bullets(say("Left out, so that the frame differs from its source"), draft.lacking, 20),
        *bullets(say("Left out"), draft.unused, 20),
        *bullets(say("To fill in"), [SITE_TO_FILL_IN]),
    ]


def _row(title: Text, tally: Tally) -> tuple[Text, ...]:
    return title, str(tally.walls), str(tally.openings), number(tally.volume, 2)
