"""A drawing's unit, from what it shows as well as from its header, which often keeps a template's."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from concio.formats.cad.dxf.drawing import Drawing, Stroke
from concio.formats.cad.dxf.layers import roles_of
from concio.formats.cad.names import layer_kind
from concio.formats.cad.sketch import METRES, Options, origin_near

_RARITY = {"in": 1.0, "ft": 2.5}
_TRUST_IN_HEADER, _CLOSE = 2.0, 2.0
_USUAL_EXTENT, _USUAL_THICKNESS, _USUAL_DOOR = 14.0, 0.3, 0.8  # m
_SAMPLES = 300


def in_metres(drawing: Drawing, units: str) -> tuple[list[Stroke], complex]:
    """The strokes, and the point of the drawing that became their origin."""
    scale = METRES[units]
    firsts = np.array([stroke.points[0] for stroke in drawing.strokes] or [0j])
    origin = origin_near(scale * complex(np.median(firsts.real), np.median(firsts.imag)))
    return [
        replace(one, points=one.points * scale - origin, width=one.width * scale, block_size=one.block_size * scale)
        for one in drawing.strokes
    ], origin


def likeliest(drawing: Drawing) -> list[str]:
    """The unit that makes the plan most like a building, then any that do nearly as well.

    It takes no account of the user's choice of layers, so that a backdrop and an import agree.
    """
    layers = set(roles_of(drawing, Options()).walls)
    walls = [stroke for stroke in drawing.strokes if stroke.layer in layers and not stroke.symbol] or drawing.strokes
    extent, thickness, door = _extent(walls), _thickness(walls), _door(drawing.strokes)

    def surprise(unit: str) -> float:
        """A sum of squared deviations, each capped where a drawing may simply lack the thing measured."""
        scale = METRES[unit]
        total = _RARITY.get(unit, 0.0) - (_TRUST_IN_HEADER if unit == drawing.units else 0.0)
        total += math.log(extent * scale / _USUAL_EXTENT) ** 2 / 0.8 if extent else 0.0
        if thickness:  # between axes it measures a room
            ratio = math.log(thickness * scale / _USUAL_THICKNESS)
            total += min((ratio / 0.6) ** 2, 4 if ratio > 0 else 12)
        return total + (min((math.log(door * scale / _USUAL_DOOR) / 0.3) ** 2, 6) if door else 0.0)

    ranked = sorted(METRES, key=surprise)
    return [unit for unit in ranked if surprise(unit) < surprise(ranked[0]) + _CLOSE]


def _extent(strokes: Sequence[Stroke]) -> float:
    """Without the few far points of a frame or a stray line."""
    points = np.concatenate([stroke.points for stroke in strokes] or [np.zeros(1, complex)])
    return max(float(np.ptp(np.percentile(part, [8, 92], method="nearest"))) for part in (points.real, points.imag))


def _thickness(strokes: Sequence[Stroke]) -> float:
    """The usual distance from a long line to the next parallel one."""
    straight = [stroke.points for stroke in strokes if not stroke.is_curved]
    if not straight:
        return 0.0
    starts, ends = np.concatenate([one[:-1] for one in straight]), np.concatenate([one[1:] for one in straight])
    order = np.argsort(-abs(ends - starts))[: 20 * _SAMPLES]
    starts, ends = starts[order], ends[order]
    gaps = []
    for start, end in zip(starts[:_SAMPLES], ends[:_SAMPLES], strict=True):
        if length := abs(end - start):
            one, two = (starts - start) / (end - start), (ends - start) / (end - start)
            facing = ((one.real - 0.5) * (two.real - 0.5) < 0) & (abs((two - one).imag) < 0.05 * abs((two - one).real))
            apart = abs(one.imag + two.imag)[facing] / 2
            gaps += [length * near.min()] if (near := apart[(apart > 0.008) & (apart < 0.5)]).size else []
    return float(np.median(gaps)) if len(gaps) >= 4 else 0.0


def _door(strokes: Sequence[Stroke]) -> float:
    """The usual radius of a quarter circle among the doors."""
    radii = [
        radius
        for stroke in strokes
        if (radius := swing_radius(stroke)) and (stroke.symbol or layer_kind(stroke.layer)) in ("doors", "openings")
    ]
    return float(np.median(radii)) if radii else 0.0


def swing_radius(stroke: Stroke) -> float:
    """0 unless the stroke is about a quarter of a circle."""
    if not stroke.is_curved:
        return 0.0
    chord, length = abs(stroke.points[-1] - stroke.points[0]), abs(np.diff(stroke.points)).sum()
    return float(chord) / math.sqrt(2) if 1.07 * chord < length < 1.15 * chord else 0.0
