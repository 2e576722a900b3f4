"""The plan of an isolated building's devices."""

import numpy as np

from concio.mesh.frame import Frame
from concio.report.document import number
from concio.report.figures.drawing import (
    ACCENT,
    FAINT,
    FULL_WIDTH,
    INK,
    ORANGE,
    PAPER,
    RED,
    Drawing,
    Label,
    Shape,
    View,
    marker,
)

_MARGIN = 44


def devices_plan(frame: Frame) -> Drawing:
    assert frame.base
    base, everything = frame.base, np.vstack([frame.base.places, frame.base.corners])
    (west, south), (east, north) = everything.min(axis=0).tolist(), everything.max(axis=0).tolist()
    view = View(west, north, min((FULL_WIDTH - 2 * _MARGIN) / (east - west), 330 / (north - south), 40.0), _MARGIN)
    shapes = [
        Shape([view.at(*end) for end in run.ends], FAINT, None, run.thickness * view.scale)
        for run in frame.runs
        if run.founded
    ]
    labels = []
    for device, place, load in zip(base.devices, base.places.tolist(), base.loads.tolist(), strict=True):
        x, y = view.at(*place)
        shapes.append(
            marker(
                (x, y), 24 if device.bears else 4, ACCENT if device.bears else ORANGE, PAPER, 9 if device.bears else 11
            )
        )
        labels.append(Label((x, y), number(base.described.devices.index(device) + 1, 0), size=10, colour=INK))
        labels += [Label((x + 11, y - 17), number(load, 0), "start", size=9.5)] if device.bears else []
    x, y = view.at(*base.centre.tolist())
    shapes += [Shape([(x - 7, y), (x + 7, y)], RED, width=1.5), Shape([(x, y - 7), (x, y + 7)], RED, width=1.5)]
    width, height = view.at(east, south)
    return Drawing(width + _MARGIN, height + _MARGIN / 2, shapes, labels)
