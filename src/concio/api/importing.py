"""concio.import_file"""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from concio.api.arguments import checked
from concio.api.result import Result
from concio.building.fields import OneOf, Part, StoreyHeight, Thickness
from concio.formats.cad.floors import Cover
from concio.formats.cad.names import clean
from concio.formats.cad.notes import add_notes, to_fill_in
from concio.formats.cad.reading import read_sketch
from concio.formats.cad.settling import PARTITION, settled
from concio.formats.cad.sketch import METRES, Options, Sketch, Tally
from concio.formats.cad.writing import building_text
from concio.formats.files import write_atomically
from concio.messages import LANGUAGES, choose, refuse, say
from concio.report.sections.imported import import_summary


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

    def __init__(self, sketch: Sketch, covers: Sequence[Cover], name: str) -> None:
        super().__init__(_data(sketch), import_summary(sketch, name), sketch.warnings)
        self._sketch, self._covers, self._name = sketch, covers, name

    def text(self, lang: str = "en") -> str:
        """The building file, with its comments in `en` or `it`."""
        return building_text(self._sketch, self._covers, self._name, choose(lang, LANGUAGES, "lang"))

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
    """Read a DXF plan or an IFC model. Walls thinner than `partition` (m) become load.

    The rest applies to a DXF: its `units`; the layers of its `walls`, `doors` and `windows`, guessed if None; the
    storey's `height`; and the `thickness` of walls drawn as axes, both in m.
    """
    layers = {"walls": walls, "doors": doors, "windows": windows}
    listed = {role: [names] if isinstance(names, str) else names for role, names in layers.items()}
    request = checked(_Request, units=units, height=height, thickness=thickness, partition=partition, **listed)
    sketch = read_sketch(Path(path), Options(**dict(request)))
    least = PARTITION if request.partition is None else request.partition
    covers = settled(sketch, least, str(path))
    add_notes(sketch, covers, least)
    return Imported(sketch, covers, clean(Path(path).name))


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
