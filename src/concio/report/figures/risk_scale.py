"""The eight risk classes in a row, with the building's picked out."""

from collections.abc import Mapping

from concio.codes.risk import CLASSES
from concio.messages import Message, Text, joined, say
from concio.report.figures.drawing import FAINT, FULL_WIDTH, INK, Drawing, Label, Shape, marker

_COLOURS = ("#7cc79a", "#9fd69b", "#c6e396", "#f0ee95", "#fbd887", "#f9b97e", "#f4967c", "#e97a74")
_LEFT, _CELL = 130, 62


def risk_scale(marked: Mapping[Message, str]) -> Drawing:
    shapes, labels = list[Shape](), [Label((_LEFT - 10, 42), say("Least risk"), "end", size=12)]
    for position, (name, colour) in enumerate(zip(CLASSES, _COLOURS, strict=True)):
        x, here = _LEFT + position * _CELL, list[Text](words for words, one in marked.items() if one == name)
        corners = [(x + 2, 28), (x + _CELL - 2, 28), (x + _CELL - 2, 56), (x + 2, 56)]
        shapes.append(Shape(corners, INK if here else FAINT, colour, 2.5 if here else 0.5))
        labels.append(Label((x + _CELL / 2, 42), name, size=18 if here else 13))
        if here:
            shapes.append(marker((x + _CELL / 2, 19), 3, INK, INK, 5.5, 0.5))
            labels.append(Label((x + _CELL / 2, 7), joined(here, ", "), size=12))
    labels.append(Label((_LEFT + len(CLASSES) * _CELL + 10, 42), say("Most risk"), "start", size=12))
    return Drawing(FULL_WIDTH, 60, shapes, labels)
