"""A drawing's lines, to trace walls over."""

from pathlib import Path

from concio.formats.cad.dxf.drawing import read_drawing
from concio.formats.cad.dxf.units import in_metres, likeliest
from concio.formats.cad.lines import xy
from concio.formats.cad.reading import read_source
from concio.formats.cad.sketch import METRES
from concio.messages import choose, refuse, say


def read_backdrop(path: Path, units: str | None = None) -> dict[str, list[list[tuple[float, float]]]]:
    """Each layer's polylines, in the coordinates that an import with the same units gives the building."""
    kind, content = read_source(Path(path))
    if kind != "dxf":
        raise refuse(say("It is not a DXF."), say("Export the plan as DXF."), file=str(path))
    drawing = read_drawing(content, str(path))
    strokes, _ = in_metres(drawing, choose(units, METRES, "units") if units else likeliest(drawing)[0])
    layers: dict[str, list[list[tuple[float, float]]]] = {}
    for stroke in strokes:
        layers.setdefault(stroke.layer, []).append([xy(point) for point in stroke.points.tolist()])
    return {name: layers[name] for name in drawing.layers}
