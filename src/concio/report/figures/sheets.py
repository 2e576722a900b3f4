"""Small drawings side by side, each under its title."""

from collections.abc import Iterable, Iterator

from concio.messages import Text
from concio.report.figures.drawing import FULL_HEIGHT, FULL_WIDTH, Drawing, Label
from concio.report.figures.labelling import label_width

_TITLE, _GAP = 14, 8
_FIRST = 0.6 * FULL_HEIGHT  # it shares its page with text; those that follow fill theirs


def sheets(legend: Drawing, titled: Iterable[tuple[Text, Drawing]]) -> Iterator[Drawing]:
    """Each with the legend at its top."""
    rows: list[list[tuple[float, Text, Drawing]]] = []
    left = float(FULL_WIDTH)
    for title, drawing in titled:
        width = max(drawing.width, label_width(title) + 16)
        if left + width > FULL_WIDTH:
            rows.append([])
            left = 0.0
        rows[-1].append((left, title, drawing))
        left += width + _GAP
    shapes, labels, top, tallest = list(legend.shapes), list(legend.labels), legend.height + _GAP, _FIRST
    for row in rows:
        height = max(drawing.height for _, _, drawing in row) + _TITLE + _GAP
        if top > legend.height + _GAP and top + height > tallest:
            yield Drawing(FULL_WIDTH, top, shapes, labels)
            shapes, labels, top, tallest = list(legend.shapes), list(legend.labels), legend.height + _GAP, FULL_HEIGHT
        for left, title, drawing in row:
            more_shapes, more_labels = drawing.moved(left, top + _TITLE)
            shapes += more_shapes
            labels += [Label((left + 8, top + 9), title, "start"), *more_labels]
        top += height
    if rows:
        yield Drawing(FULL_WIDTH, top, shapes, labels)
