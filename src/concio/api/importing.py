"""concio.import_file"""

import os
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from concio.api.arguments import checked
from concio.api.result import Result
from concio.building.fields import OneOf, Part, StoreyHeight, Thickness
from concio.building.subject import Subject
from concio.formats.cad.names import clean
from concio.formats.cad.notes import add_notes, to_fill_in
from concio.formats.cad.reading import read_sketch, read_source, refuse_options
from concio.formats.cad.settling import PARTITION, settled
from concio.formats.cad.sketch import METRES, Options, Sketch, Tally
from concio.formats.cad.writing import building_text
from concio.formats.files import within_limit, write_atomically
from concio.formats.overlay import MAX_MEGABYTES, read_description
from concio.formats.tremuri.reading import as_building, read_draft
from concio.formats.tremuri.writing import frame_text
from concio.mesh.build import build_frame
from concio.messages import LANGUAGES, InputError, Message, choose, refuse, say
from concio.report.document import Block
from concio.report.sections.imported import SITE_TO_FILL_IN, frame_import_summary, import_summary


class _Request(Part):
    units: Annotated[str, OneOf(METRES)] | None = None
    walls: tuple[str, ...] | None = None
    doors: tuple[str, ...] | None = None
    windows: tuple[str, ...] | None = None
    height: StoreyHeight | None = None
    thickness: Thickness | None = None
    partition: Annotated[float, Field(ge=0, le=1)] | None = None


class Imported(Result):
    """A draft of a building file, with what was assumed, what was left out and what must be filled in."""

    def __init__(
        self, data: dict[str, Any], summary: Sequence[Block], warnings: Sequence[Message], text: Callable[[str], str]
    ) -> None:
        super().__init__(data, summary, warnings)
        self._text = text

    def text(self, lang: str = "en") -> str:
        """The building file, with its comments in `en` or `it`."""
        return self._text(choose(lang, LANGUAGES, "lang"))

    def write(self, path: str | os.PathLike[str], *, lang: str = "en") -> None:
        """A file that exists is never overwritten."""
        if os.path.lexists(path):
            raise refuse(say("The file already exists."), say("Choose another name."), file=str(path))
        if Path(path).suffix.lower() == ".json":
            raise refuse(say("JSON cannot hold the comments."), say("End its name with .yaml."), file=str(path))
        write_atomically(Path(path), self.text(lang))


def import_file(
    path: str | os.PathLike[str],
    *,
    units: str | None = None,
    walls: Sequence[str] | None = None,
    doors: Sequence[str] | None = None,
    windows: Sequence[str] | None = None,
    height: float | None = None,
    thickness: float | None = None,
    partition: float | None = None,
) -> Imported:
    """Read a DXF plan, an IFC model or a TREMURI text model. Walls thinner than `partition` (m) become load.

    The rest applies to a DXF: its `units`; the layers of its `walls`, `doors` and `windows`, guessed if None; the
    storey's `height`; and the `thickness` of walls drawn as axes, both in m.
    """
    layers = {"walls": walls, "doors": doors, "windows": windows}
    listed = {role: [names] if isinstance(names, str) else names for role, names in layers.items()}
    request = checked(_Request, units=units, height=height, thickness=thickness, partition=partition, **listed)
    (kind, content), options, name = read_source(Path(path)), Options(**dict(request)), clean(Path(path).name)
    if kind == "tremuri":
        refuse_options(options)
        return _frame(content, str(path), name)
    sketch = read_sketch(Path(path), kind, content, options)
    least = PARTITION if request.partition is None else request.partition
    covers = settled(sketch, least, str(path))
    add_notes(sketch, covers, least)
    return Imported(
        _data(sketch), import_summary(sketch, name), sketch.warnings, partial(building_text, sketch, covers, name)
    )


def _frame(content: bytes, file: str, name: str) -> Imported:
    draft = read_draft(content, file)
    building, text = as_building(draft, name, file), partial(frame_text, draft, name)
    try:
        read_description(file, content=within_limit(text("en").encode(), MAX_MEGABYTES, file))
    except InputError:
        raise refuse(
            say("The model is too large for a building file."), say("Shorten or split it."), file=file
        ) from None
    try:
        frame, warnings = build_frame(Subject.of(building)), []
    except InputError as error:
        frame, warnings = (
            None,
            [
                say("Its frame cannot be built yet. {what} {remedy}", what=one.what, remedy=one.remedy)
                for one in error.problems
            ],
        )
    warnings += [say("Left out: {what}", what=one) for one in draft.lacking]
    data = {
        "format": "tremuri",
        "result": {key: len(draft.of(key)) for key in ("walls", "nodes", "panels", "beams", "floors")},
        "model": frame and frame.summary(),
        "assumed": list(map(str, draft.assumed)),
        "left_out": list(map(str, (*draft.lacking, *draft.unused))),
        "to_fill_in": [str(SITE_TO_FILL_IN)],
    }
    return Imported(
        data, frame_import_summary(draft, name, frame), [*warnings, *(frame.warnings if frame else ())], text
    )


def _tally(tally: Tally) -> dict[str, float]:
    return {"walls": tally.walls, "openings": tally.openings, "wall_volume": round(tally.volume, 3)}


def _data(sketch: Sketch) -> dict[str, Any]:
    members = {key: sum(len(getattr(level, key)) for level in sketch.levels) for key in ("columns", "beams")}
    layers = [{"name": name, "role": role, "entities": count} for name, role, count in sketch.layers or ()]
    return {
        "format": sketch.format,
        "units": sketch.units,
        "origin": [sketch.origin.real, sketch.origin.imag],
        "source": _tally(sketch.source),
        "result": _tally(sketch.result) | {"storeys": len(sketch.levels)} | members,
        "differences": [{"reason": str(reason)} | _tally(change) for reason, change in sketch.differences],
        "assumed": list(map(str, sketch.assumed)),
        "left_out": list(map(str, sketch.left_out)),
        "to_fill_in": list(map(str, to_fill_in(sketch))),
    } | ({"layers": layers} if layers else {})
