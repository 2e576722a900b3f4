"""Drawings to scale as one DXF file, in metres and on named layers."""

import io
from collections.abc import Iterable, Sequence

from ezdxf import units
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace

from concio.messages import Text, render
from concio.report.figures.drawing import Drawing, Label, Layer, Point, View
from concio.report.writers.svg import plain

_ANCHORS = {
    "start": TextEntityAlignment.MIDDLE_LEFT,
    "middle": TextEntityAlignment.MIDDLE_CENTER,
    "end": TextEntityAlignment.MIDDLE_RIGHT,
}
_COLOURS = {Layer.FLOORS: 5, Layer.OPENINGS: 4, Layer.PIERS: 1, Layer.SPANDRELS: 3, Layer.DIMENSIONS: 8}
_CAPITALS = 0.7  # their height over the font's size


def as_dxf(rows: Iterable[Sequence[tuple[Text, Drawing]]], lang: str) -> str:
    """Each row runs to the right, under the one before. The first drawing keeps its own coordinates."""
    file = new("R2010", units=units.M)
    file.styles.get("Standard").dxf.font = "arial.ttf"
    for layer in Layer:
        file.layers.add(render(layer.value, lang), color=_COLOURS.get(layer, 7))
    corner: Point | None = None
    for row in rows:
        right, lowest = 0.0, 0.0
        for title, drawing in row:
            view = drawing.view
            assert view is not None
            corner = corner or (view.west - view.margin / view.scale, view.north + view.margin / view.scale)
            _draw(file.modelspace(), title, drawing, View(corner[0] + right, corner[1], view.scale, 0.0), lang)
            right, lowest = right + drawing.width / view.scale + 2, max(lowest, drawing.height / view.scale)
        corner = corner and (corner[0], corner[1] - lowest - 3)
    file.write(stream := io.StringIO())
    return stream.getvalue()


def _draw(space: Modelspace, title: Text, drawing: Drawing, view: View, lang: str) -> None:
    def in_metres(point: Point) -> Point:
        return round(view.west + point[0] / view.scale, 6), round(view.north - point[1] / view.scale, 6)

    for shape in drawing.shapes:
        layer = {"layer": render(shape.layer.value, lang)}
        space.add_lwpolyline(map(in_metres, shape.points), close=shape.fill is not None, dxfattribs=layer)
    for label in (*drawing.labels, Label((0, -10), title, "start", size=16)):
        layer, height = {"layer": render(label.layer.value, lang)}, _CAPITALS * label.size / view.scale
        text = space.add_text(_literal(plain(label.text, lang)), height=height, rotation=-label.angle, dxfattribs=layer)
        text.set_placement(in_metres(label.at), align=_ANCHORS[label.anchor])


def _literal(words: str) -> str:
    """CAD programs read %%, %<, ^ and \\U+ as codes."""
    words = words.replace("%", "%%%") if "%%" in words or "%<" in words else words
    return words.replace("^", "^ ").replace("\\U+", "\\U+005CU+").replace("\n", " ")
