"""Line charts: spectra and capacity curves."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from concio.assessment.pushovers import Pushover
from concio.codes.action import Action
from concio.messages import Text, say
from concio.report.document import number
from concio.report.figures.drawing import ACCENT, FAINT, INK, Drawing, Label, Point, Shape

_WIDTH, _HEIGHT, _LEFT, _RIGHT, _TOP, _BOTTOM = 760, 330, 62, 190, 14, 44
_RED, _GREEN = "#b3261e", "#1b6b3a"


class Series(NamedTuple):
    points: Sequence[Point]
    name: Text | None = None
    colour: str = INK
    width: float = 1.6
    dashed: bool = False


def _ticks(most: float) -> tuple[list[float], int]:
    most = max(most, 1e-6)
    power = 10 ** math.floor(math.log10(most / 6))
    step = next(size * power for size in (1, 2, 5, 10) if most / (size * power) <= 8)
    return [k * step for k in range(math.ceil(most / step) + 1)], max(-math.floor(math.log10(step) + 1e-9), 0)


def chart(series: Sequence[Series], x_title: Text, y_title: Text) -> Drawing:
    (xs, x_decimals), (ys, y_decimals) = (_ticks(max(p[axis] for s in series for p in s.points)) for axis in (0, 1))
    right, bottom = _WIDTH - _RIGHT, _HEIGHT - _BOTTOM

    def at(x: float, y: float) -> Point:
        return _LEFT + x / xs[-1] * (right - _LEFT), bottom - max(y, 0) / ys[-1] * (bottom - _TOP)

    shapes = [Shape([at(x, 0), at(x, ys[-1])], "#e4e7eb") for x in xs] + [
        Shape([at(0, y), at(xs[-1], y)], "#e4e7eb") for y in ys
    ]
    shapes.append(Shape([at(0, ys[-1]), at(0, 0), at(xs[-1], 0)]))
    labels = [Label((at(x, 0)[0], bottom + 12), number(x, x_decimals)) for x in xs]
    labels += [Label((_LEFT - 6, at(0, y)[1]), number(y, y_decimals), "end") for y in ys]
    labels += [Label(((_LEFT + right) / 2, _HEIGHT - 10), x_title), Label((10, bottom / 2), y_title, angle=-90)]
    shapes += [Shape([at(*point) for point in s.points], s.colour, None, s.width, s.dashed) for s in series]
    for row, named in enumerate(s for s in series if s.name):
        y = _TOP + 10 + 20 * row
        shapes.append(Shape([(right + 16, y), (right + 42, y)], named.colour, None, named.width, named.dashed))
        labels.append(Label((right + 48, y), named.name or "", "start"))
    return Drawing(_WIDTH, _HEIGHT, shapes, labels)


def spectra_chart(action: Action) -> Drawing:
    periods = [step / 100 for step in range(301)]
    styles = {"SLO": (FAINT, True), "SLD": (_GREEN, False), "SLV": (INK, False), "SLC": (_RED, True)}
    styles = dict.fromkeys(action.spectra, (INK, False)) | styles
    series = [
        Series([(t, spectrum.elastic(t)) for t in periods], state, styles[state][0], dashed=styles[state][1])
        for state, spectrum in reversed(list(action.spectra.items()))
    ]
    return chart(series, say("Period (s)"), "Se (g)")


def _in_mm(points: Iterable[Point]) -> list[Point]:
    return [(1000 * displacement, shear) for displacement, shear in points]


def curve_points(pushover: Pushover) -> list[Point]:
    return _in_mm(zip(pushover.curve.displacement.tolist(), pushover.curve.base_shear.tolist(), strict=True))


def capacity_chart(pushovers: Sequence[Pushover], worst: Pushover | None, state: str) -> Drawing:
    """All the curves of one axis, with the bilinear, capacity and demand of the worst."""
    series = []
    for converged, name, colour in ((True, say("Other pushovers"), FAINT), (False, say("Not converged"), _RED)):
        group = [p for p in pushovers if p.converged == converged and p is not worst]
        series += [
            Series(curve_points(p), None if k else name, colour, 0.8, not converged) for k, p in enumerate(group)
        ]
    if worst:
        series.append(Series(curve_points(worst), say("Pushover {number}", number=worst.number), INK, 2.0))
        oscillator, check, top = worst.oscillator, worst.checks[state], max(p.curve.peak for p in pushovers)
        if oscillator and check.demand is not None:
            strength = oscillator.gamma * oscillator.fy_star
            corners = [(0.0, 0.0), (oscillator.yield_displacement, strength), (oscillator.ultimate, strength)]
            series += [
                Series(_in_mm(corners), say("Bilinear"), ACCENT, dashed=True),
                Series(
                    _in_mm([(check.capacity, 0), (check.capacity, top)]), say("Capacity, {state}", state=state), _GREEN
                ),
                Series(
                    _in_mm([(check.demand, 0), (check.demand, top)]),
                    say("Demand, {state}", state=state),
                    _RED,
                    dashed=True,
                ),
            ]
    return chart(series, say("Control displacement (mm)"), say("Base shear (kN)"))
