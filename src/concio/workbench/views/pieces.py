"""Charts, tables and scenes as JSON."""

import base64
import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from concio.mesh.frame import Frame
from concio.mesh.layout import Array, Plane
from concio.messages import Text, joined, render, say
from concio.report.document import Block, Table
from concio.report.figures.charts import Series
from concio.report.figures.elevations import drawn_planes, in_plane
from concio.report.scene.tiles import Tile
from concio.report.writers.html import as_fragment

Json = dict[str, Any]
_SHORT = 32767


def markup(blocks: Iterable[Block], lang: str) -> str:
    return as_fragment(blocks, lang, styled=False)


def chart_json(series: Iterable[Series], axes: tuple[Text, Text], lang: str) -> Json:
    drawn = [
        one._asdict()
        | {
            "name": one.name and render(one.name, lang),
            "points": [(round(x, 5), round(y, 5)) for x, y in one.points if math.isfinite(y)],
        }
        for one in series
    ]
    return {"axes": [render(axis, lang) for axis in axes], "series": [one for one in drawn if one["points"]]}


def table_json(table: Table, columns: Sequence[int], lang: str) -> Json:
    return {
        "headings": [render(table.headings[column], lang) for column in columns],
        "numeric": [column not in table.text_columns for column in columns],
        "rows": [[render(row[column], lang) for column in columns] for row in table.rows],
    }


def scene_json(frame: Frame, tiles: Sequence[Tile], lang: str) -> Json:
    """Positions are from the first wall, since a graphics card cannot hold map coordinates."""
    corners, planes = np.array([tile.in_space(frame) for tile in tiles]), drawn_planes(frame)
    origin = np.array([*frame.runs[0].ends[0], 0.0])
    numbers = {plane: number for number, plane in enumerate(planes)}

    def plane_of(tile: Tile) -> int:
        if tile.kind != "column":
            return numbers.get(tile.plane, -1) if tile.plane else -1
        return next((numbers[plane] for plane in planes if in_plane(frame, frame.members[tile.member], plane)), -1)

    normals = [(*tile.plane.normal, 0.0) if tile.plane else (0.0, 0.0, 1.0) for tile in tiles]
    return {
        "storeys": [storey.name for storey in frame.subject.storeys],
        "planes": [{"name": render(_plane_name(frame, plane), lang), "direction": plane.direction} for plane in planes],
        "corners": _packed((corners - origin).astype("<f4")),
        "sides": _packed((np.array(normals) * [[tile.thickness / 2] for tile in tiles]).astype("<f4")),
        "tiles": [(tile.kind, tile.storey, tile.name, plane_of(tile), tile.member) for tile in tiles],
    }


def _plane_name(frame: Frame, plane: Plane) -> Text:
    names = list(dict.fromkeys(one.wall.id for run in frame.runs if run.plane is plane for one in run.stretches))
    if not names:
        return say("Frame of beam {name}", name=next(span.name for span in frame.spans if span.plane is plane))
    return joined([*names[:3], *(["…"] if names[3:] else [])], ", ")


def motion_json(displacements: Array) -> Json:
    """By state, corner and axis, as whole multiples of `unit`."""
    largest = max(float(abs(displacements).max(initial=0.0)), 1e-9)
    steps = np.round(displacements * (_SHORT / largest)).astype("<i2")
    return {"count": len(displacements), "largest": largest, "unit": largest / _SHORT, "steps": _packed(steps)}


def _packed(values: np.ndarray) -> str:
    return base64.b64encode(values.tobytes()).decode()
