"""Chains of dimensions."""

import cmath
import math
from collections.abc import Iterable
from itertools import pairwise

from concio.report.document import number
from concio.report.figures.drawing import INK, Label, Layer, Point, Shape
from concio.report.figures.labelling import Labeller, label_width

_SIZE, _TICK = 9.5, 2.5


def thinned(stops: Iterable[float], scale: float) -> list[float]:
    """Less those, in metres, that are too close to the last for a figure to fit. Both ends stay."""
    first, *others = sorted(stops)
    kept = [first]

    def fits(one: float, other: float) -> bool:
        return (other - one) * scale >= label_width(number(other - one, 2), _SIZE) + 3

    for stop in others:
        if fits(kept[-1], stop) and fits(stop, others[-1]):
            kept.append(stop)
    return [*kept, others[-1]]


def dimension_chain(points: list[Point], scale: float, labeller: Labeller) -> list[Shape]:
    """Through points in a line, from left to right or upward. The figures stand over it."""
    ends = [complex(*point) for point in points]
    along = cmath.rect(1, cmath.phase(ends[-1] - ends[0]))
    for start, end in pairwise(ends):
        at, length = (start + end) / 2 - 7j * along, number(abs(end - start) / scale, 2)
        angle = math.degrees(cmath.phase(along))
        labeller.place([Label((at.real, at.imag), length, angle=angle, size=_SIZE, layer=Layer.DIMENSIONS)])
    lines = [(ends[0], ends[-1]), *((end - _TICK * (1 - 1j) * along, end + _TICK * (1 - 1j) * along) for end in ends)]
    return [Shape([(one.real, one.imag) for one in line], INK, width=0.6, layer=Layer.DIMENSIONS) for line in lines]
