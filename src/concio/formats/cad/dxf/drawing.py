"""The lines of a DXF's model space, in its own units, with blocks expanded and curves as chords."""

import io
import logging
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from ezdxf import path as paths
from ezdxf.document import Drawing as Document
from ezdxf.filemanagement import read
from ezdxf.lldxf.const import DXFError
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.lldxf.tagger import binary_tags_loader

from concio.formats.cad.dxf.hatching import hatch_lines
from concio.formats.cad.names import clean, layer_kind
from concio.formats.cad.reading import BINARY_DXF, as_text, damaged
from concio.messages import InputError, refuse, say

MOST_ENTITIES, MOST_POINTS, MOST_NESTING = 300_000, 5_000_000, 16
_CHORDS = 8  # to a quarter of a circle
_FARTHEST = 1e12
_HEADER_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_OUTLINES = ("LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "SOLID", "TRACE")
_OBJECTS = ("AEC_", "ACAD_PROXY_ENTITY", "REGION", "3DSOLID", "3DFACE", "MESH")  # may be walls, but hold no plan lines

logging.getLogger("ezdxf").addHandler(logging.NullHandler())


@dataclass(frozen=True, eq=False)
class Stroke:
    layer: str
    points: np.ndarray  # complex
    width: float = 0.0
    is_curved: bool = False
    is_hidden: bool = False  # frozen or switched off
    symbol: str | None = None  # doors, windows, openings or other, if its block's name says so
    block_size: float = np.inf  # across the innermost block that holds it
    is_dashed: bool = False


@dataclass(frozen=True)
class Drawing:
    strokes: list[Stroke]
    layers: dict[str, int]  # the strokes on each
    units: str | None  # as the header has them
    references: list[str]  # the external drawings that it shows but does not hold
    objects: list[str]  # the kinds of entity that may be walls and cannot be read
    broken: list[str]  # the layer of each entity that is degenerate or absurdly far


def read_drawing(content: bytes, file: str) -> Drawing:
    try:
        document = _document(content, file)
        reader = _Reader(document, file)
        reader.count(document.modelspace(), ())
        strokes = list(reader.strokes(document.modelspace()))
        units = _HEADER_UNITS.get(document.header.get("$INSUNITS", 0)) if reader.has_units else None
    except InputError:
        raise
    except Exception:  # ezdxf meets bad data with errors of every kind
        raise damaged(file) from None
    far = {stroke for stroke in strokes if not np.all(abs(stroke.points) < _FARTHEST)}
    strokes, broken = [one for one in strokes if one not in far], sorted([*reader.broken, *(one.layer for one in far)])
    if broken and not strokes:
        raise damaged(file)
    strokes = [replace(one, is_hidden=True) if one.layer in reader.hidden else one for one in strokes]
    for k in hatch_lines([stroke.points for stroke in strokes]):
        strokes[k] = replace(strokes[k], symbol=strokes[k].symbol or "other", block_size=0.0)
    layers = dict(sorted(Counter(stroke.layer for stroke in strokes).items()))
    return Drawing(strokes, layers, units, sorted(reader.references), sorted(reader.objects), broken)


def _document(content: bytes, file: str) -> Document:
    if content.startswith(BINARY_DXF):
        if b"EOF\0" not in content[-16:]:
            raise damaged(file)
        return Document.load(binary_tags_loader(content))
    text = re.sub(r"(?<![ \t])[ \t]+$", "", as_text(content, file), flags=re.MULTILINE).strip(" \n\0\x1a")
    if "EOF" not in text[-200:].split():
        raise damaged(file)
    document = read(io.StringIO(text + "\n"))
    if "$INSUNITS" not in text:  # ezdxf would supply its own default
        document.header["$INSUNITS"] = 0
    return document


class _Reader:
    def __init__(self, document: Document, file: str) -> None:
        self._document, self._file = document, file
        self._counts: dict[str, int] = {}
        self._blocks: dict[str, list[Stroke]] = {}
        self._names: dict[str, str] = {}
        self.references: set[str] = set()
        self.objects: set[str] = set()
        self.broken: list[str] = []
        self.has_units = (document.loaded_dxfversion or "") > "AC1009"
        names = [(self._layer(layer.dxf.name), layer) for layer in document.layers]
        self.hidden = {name for name, layer in names if layer.is_frozen() or layer.is_off()}
        self._frozen = {name for name, layer in names if layer.is_frozen()}
        self._linetypes = {name: layer.dxf.linetype for name, layer in names}
        self._dashed = {one.dxf.name.lower() for one in document.linetypes if len(one.simplified_line_pattern()) > 1}
        self._copied = 0  # points, out of blocks

    def _layer(self, name: str) -> str:
        """Letter case does not tell layers apart."""
        if name not in self._names:
            plain = clean(decode_dxf_unicode(name)) or "0"
            self._names[name] = self._names.setdefault(plain.lower(), plain)
        return self._names[name]

    def count(self, entities: Iterable[Any], within: tuple[str, ...]) -> int:
        """What the entities expand to, found without expanding them."""
        total = 0
        for entity in entities:
            if entity.dxftype() != "INSERT":
                total += 1
                continue
            name = entity.dxf.name.lower()
            if name in within or len(within) >= MOST_NESTING:
                what = say("A block holds itself, or blocks are nested over {most} deep.", most=MOST_NESTING)
                raise refuse(what, say("Explode the blocks, and save the plan again."), file=self._file)
            if name not in self._counts:
                self._counts[name] = self.count(self._document.blocks.get(name) or (), (*within, name))
            total += (1 + self._counts[name]) * max(entity.dxf.row_count, 1) * max(entity.dxf.column_count, 1)
        if total > MOST_ENTITIES:
            raise self._too_large()
        return total

    def _too_large(self) -> InputError:
        what = say(
            "With its blocks expanded it has over {most} entities, or {points:d} points.",
            most=MOST_ENTITIES,
            points=MOST_POINTS,
        )
        return refuse(what, say("Save the plan alone in a new drawing."), file=self._file)

    def strokes(self, entities: Iterable[Any]) -> Iterator[Stroke]:
        for entity in entities:
            kind = entity.dxftype()
            if kind.startswith(_OBJECTS):
                self.objects.add(clean(kind))
            if kind not in ("INSERT", "LINE", "HATCH", "MLINE", *_OUTLINES) or entity.dxf.get("invisible", 0):
                continue
            layer = self._layer(entity.dxf.layer)
            linetype = entity.dxf.linetype.lower()
            is_dashed = (self._linetypes.get(layer, "").lower() if linetype == "bylayer" else linetype) in self._dashed
            if kind == "INSERT":
                for insert in entity.multi_insert() if entity.mcount > 1 else [entity]:
                    yield from self._inserted(insert, layer)
            elif kind == "LINE":
                yield Stroke(layer, _points([entity.dxf.start, entity.dxf.end]), is_dashed=is_dashed)
            elif kind == "MLINE":
                lines = (part for part in entity.virtual_entities() if part.dxftype() == "LINE")
                yield from (replace(stroke, layer=layer) for stroke in self.strokes(lines))
            elif kind == "POLYLINE" and not (entity.is_2d_polyline or entity.is_3d_polyline):
                self.objects.add("MESH")
            else:
                yield from self._outlines(entity, layer, is_dashed)

    def _outlines(self, entity: Any, layer: str, is_dashed: bool) -> list[Stroke]:
        try:
            whole = paths.from_hatch(entity) if entity.dxftype() == "HATCH" else [paths.make_path(entity)]
            width, drawn = _width(entity), [path for one in whole for path in one.sub_paths() if len(path)]
            return [
                Stroke(layer, _points(path.flattening(_FARTHEST, _CHORDS)), width, path.has_curves, is_dashed=is_dashed)
                for path in drawn
            ]
        except (ValueError, ArithmeticError, IndexError, DXFError):  # old drawings gather degenerate curves
            self.broken.append(layer)
            return []

    def _true_name(self, name: str) -> str:
        """A dynamic block that has been stretched or flipped is saved as an anonymous copy, such as *U12."""
        block = self._document.blocks.get(name)
        if block is not None and block.block_record.has_xdata("AcDbBlockRepBTag"):
            for code, handle in block.block_record.get_xdata("AcDbBlockRepBTag"):
                if code == 1005 and (record := self._document.entitydb.get(handle)) is not None:
                    return str(record.dxf.name)
        return name

    def _inserted(self, insert: Any, layer: str) -> Iterator[Stroke]:
        name = insert.dxf.name
        if name not in self._blocks:
            block = self._document.blocks.get(name)
            if block is None or (block.block is not None and block.block.is_xref and not len(block)):
                self.references.add(clean(name))
            self._blocks[name] = _as_block(list(self.strokes(block or ())), layer_kind(self._true_name(name)))
        self._copied += sum(len(stroke.points) for stroke in self._blocks[name])
        if self._copied > MOST_POINTS:
            raise self._too_large()
        matrix = insert.matrix44()
        origin, x, y = _points([matrix.origin, matrix.ux, matrix.uy])
        scale = float(abs(x) + abs(y)) / 2
        # A block on a door's layer is a door, whatever layers its lines are on.
        symbol = kind if (kind := layer_kind(layer)) in ("doors", "windows", "openings") else None
        for stroke in self._blocks[name]:
            yield Stroke(
                layer if stroke.layer == "0" else stroke.layer,
                origin + x * stroke.points.real + y * stroke.points.imag,
                stroke.width * scale,
                stroke.is_curved,
                stroke.is_hidden or layer in self._frozen,
                stroke.symbol or symbol,
                stroke.block_size * scale,
                stroke.is_dashed,
            )


def _as_block(strokes: list[Stroke], kind: str | None) -> list[Stroke]:
    if not strokes:
        return []
    points = np.concatenate([stroke.points for stroke in strokes])
    size = float(max(np.ptp(points.real), np.ptp(points.imag)))
    symbol = None if kind in ("walls", "partitions") else kind
    return [replace(one, symbol=one.symbol or symbol, block_size=min(one.block_size, size)) for one in strokes]


def _points(vertices: Iterable[Any]) -> np.ndarray:
    return np.array([complex(vertex.x, vertex.y) for vertex in vertices])


def _width(entity: Any) -> float:
    """The least along a polyline."""
    if entity.dxftype() == "LWPOLYLINE":
        widths = [min(pair) for pair in entity.get_points("se")]
        return float(entity.dxf.const_width or min(widths[:-1], default=0.0))
    if entity.dxftype() == "POLYLINE":
        usual = entity.dxf.default_start_width
        return float(min((vertex.dxf.start_width or usual for vertex in entity.vertices[:-1]), default=0.0))
    return 0.0
