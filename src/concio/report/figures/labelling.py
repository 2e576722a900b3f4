"""How much room a label takes, and placing labels so that none covers another."""

import cmath
import math
from collections.abc import Iterable
from functools import lru_cache

import shapely

from concio.messages import LANGUAGES, Text, render
from concio.report.figures.drawing import Label

_WIDTHS = {
    **dict.fromkeys(" .,:;!|'ijlftI/[]·", 0.28),
    **dict.fromkeys("r()-*²³", 0.34),
    **dict.fromkeys("cksvxyzJ", 0.5),
    **dict.fromkeys("mwMW%@—", 0.87),
}


@lru_cache(maxsize=4096)
def text_width(words: str) -> float:
    """In ems of Arial, near enough."""
    return sum(_WIDTHS.get(one) or (1.0 if one >= "\u2e80" else 0.7 if one.isupper() else 0.56) for one in words)


def label_width(text: Text, size: float = 11.0) -> float:
    """A drawing serves both languages."""
    return size * max(text_width(render(text, lang)) for lang in LANGUAGES)


def shortened(name: str, room: float, size: float = 11.0) -> str:
    while len(name) > 2 and label_width(name, size) > room:
        name = name[: len(name) * 9 // 10 - 1] + "…"
    return name


def label_box(label: Label) -> shapely.Polygon:
    width, half = label_width(label.text, label.size), 0.45 * label.size
    left = -width * {"start": 0.0, "middle": 0.5, "end": 1.0}[label.anchor]
    turn, corners = cmath.rect(1, math.radians(label.angle)), ((0, -1), (1, -1), (1, 1), (0, 1))
    points = [complex(*label.at) + turn * complex(left + along * width, up * half) for along, up in corners]
    return shapely.Polygon([(point.real, point.imag) for point in points])


class Labeller:
    """Keeps those that were placed, within a drawing of that size."""

    def __init__(self, width: float, height: float) -> None:
        self.labels, self._taken, self._sheet = list[Label](), list[shapely.Polygon](), shapely.box(0, 0, width, height)

    def place(self, choices: Iterable[Label], avoid: shapely.Geometry | None = None) -> bool:
        """The first that has room, if any does."""
        for label in choices:
            box = label_box(label)
            if self._sheet.contains(box) and not shapely.intersects([*self._taken, avoid], box).any():
                self.labels.append(label)
                self._taken.append(box.buffer(1.5, join_style="mitre"))
                return True
        return False
