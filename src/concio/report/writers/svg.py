"""A drawing as SVG."""

import re
from html import escape

from concio.messages import Text, render
from concio.report.figures.drawing import Drawing, Label, Shape

_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def plain(text: Text, lang: str) -> str:
    """With a space for each control character, which XML cannot hold."""
    return _NOT_IN_XML.sub(" ", render(text, lang))


def as_svg(drawing: Drawing, lang: str, font: str = "Arial, Helvetica, sans-serif", enlarged: float = 1.0) -> str:
    """Labels are laid out for Arial; a narrower font can be `enlarged`."""
    width, height = round(drawing.width), round(drawing.height)
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" role="img" '
        f'stroke-linejoin="round" font-family="{font}">'
    )
    labels = (_label(label, lang, enlarged) for label in drawing.labels)
    return "\n".join([opening, *map(_shape, drawing.shapes), *labels, "</svg>"])


def _shape(shape: Shape) -> str:
    points = " ".join([f"{x:.1f},{y:.1f}" for x, y in shape.points])
    stroke = f' stroke="{shape.stroke}" stroke-width="{shape.width}"' if shape.stroke else ""
    dashes = ' stroke-dasharray="5 3"' if shape.dashed else ""
    return (
        f'<{"polygon" if shape.fill else "polyline"} points="{points}" fill="{shape.fill or "none"}"{stroke}{dashes}/>'
    )


def _label(label: Label, lang: str, enlarged: float) -> str:
    turn = f" rotate({label.angle:.1f})" if label.angle else ""
    return (
        f'<text transform="translate({label.at[0]:.1f},{label.at[1]:.1f}){turn}" dy=".33em" '
        f'text-anchor="{label.anchor}" font-size="{label.size * enlarged:.1f}" fill="{label.colour}">'
        f"{escape(plain(label.text, lang))}</text>"
    )
