"""Line charts, and that of the spectra."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from concio.codes.action import Action
from concio.messages import Text, say
from concio.report.document import number
from concio.report.figures.drawing import FAINT, GREEN, INK, PAPER, RED, Drawing, Label, Point, Shape, marker
from concio.report.words import state_name

SPECTRA_AXES = say("Period (s)"), "Se (g)"
_WIDTH, _HEIGHT, _LEFT, _RIGHT, _TOP, _BOTTOM = 760, 290, 62, 200, 14, 44


class Series(NamedTuple):
    points: Sequence[Point]
    name: Text | None = None
    colour: str = INK
    width: float = 1.6
    dashed: bool = False
    mark: tuple[int, float] | None = None  # corners and turn: points in place of a line, hollow if dashed

    def drawn(self, points: Sequence[Point]) -> list[Shape]:
        if not self.mark:
            return [Shape(points, self.colour, None, self.width, self.dashed)]
        fill = PAPER if self.dashed else self.colour
        return [marker(point, self.mark[0], self.colour, fill, turn=self.mark[1]) for point in points]


def _ticks(least: float, most: float) -> tuple[list[float], int]:
    span = max(most - least, 1e-6)
    power = 10 ** math.floor(math.log10(span / 6))
    step = next(size * power for size in (1, 2, 5, 10) if span / (size * power) <= 8)
    ticks = [k * step for k in range(math.floor(least / step), math.ceil((least + span) / step) + 1)]
    return ticks, max(-math.floor(math.log10(step) + 1e-9), 0)


def chart(
    series: Sequence[Series], x_title: Text, y_title: Text, headroom: float = 1.0, signed: bool = False
) -> Drawing:
    """Both axes start at zero, unless it is `signed`."""
    columns = list(zip((0.0, 0.0), *(point for one in series for point in one.points), strict=True))
    (xs, x_decimals), (ys, y_decimals) = (_ticks(headroom * min(one) * signed, headroom * max(one)) for one in columns)
    right, bottom = _WIDTH - _RIGHT, _HEIGHT - _BOTTOM

    def at(x: float, y: float) -> Point:
        across, up = (x - xs[0]) / (xs[-1] - xs[0]), (max(y, ys[0]) - ys[0]) / (ys[-1] - ys[0])
        return _LEFT + across * (right - _LEFT), bottom - up * (bottom - _TOP)

    shapes = [Shape([at(x, ys[0]), at(x, ys[-1])], "#e4e7eb") for x in xs]
    shapes += [Shape([at(xs[0], y), at(xs[-1], y)], "#e4e7eb") for y in ys]
    shapes.append(Shape([at(xs[0], ys[-1]), at(xs[0], ys[0]), at(xs[-1], ys[0])]))
    labels = [Label((at(x, 0)[0], bottom + 12), number(x, x_decimals)) for x in xs]
    labels += [Label((_LEFT - 6, at(0, y)[1]), number(y, y_decimals), "end") for y in ys]
    labels += [Label(((_LEFT + right) / 2, _HEIGHT - 10), x_title), Label((10, bottom / 2), y_title, angle=-90)]
    shapes += [shape for s in series for shape in s.drawn([at(*point) for point in s.points])]
    for row, named in enumerate(s for s in series if s.name):
        y = _TOP + 10 + 19 * row
        shapes += named.drawn([(right + 29, y)] if named.mark else [(right + 16, y), (right + 42, y)])
        labels.append(Label((right + 48, y), named.name or "", "start"))
    return Drawing(_WIDTH, _HEIGHT, shapes, labels)


def points(xs: Iterable[float], ys: Iterable[float]) -> list[Point]:
    return [(float(x), float(y)) for x, y in zip(xs, ys, strict=True)]


def spectra_chart(action: Action) -> Drawing:
    return chart(spectra_series(action), *SPECTRA_AXES)


def spectra_series(action: Action) -> list[Series]:
    periods = [step / 100 for step in range(301)]
    styles = {"SLO": (FAINT, 1.0, True), "SLD": (GREEN, 1.0, False), "SLC": (RED, 2.0, True)}
    return [
        Series([(t, spectrum.elastic(t)) for t in periods], state_name(state), *styles.get(state, (INK, 2.0, False)))
        for state, spectrum in reversed(list(action.spectra.items()))
    ]
