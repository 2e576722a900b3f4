"""An element's triangles in the model's axes and in metres, and the shadows that they cast."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import ifcopenshell.geom
import ifcopenshell.util.placement
import ifcopenshell.util.unit
import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from concio.formats.cad.ifc.soundness import Soundness
from concio.formats.cad.lines import Line, swollen

_GRID = 1e-4  # m
_NOT_A_BODY = ("axis", "footprint", "box", "annotation", "clearance", "cog", "profile")


@dataclass(frozen=True, eq=False)
class Solid:
    corners: np.ndarray  # triangle, corner, coordinate

    @property
    def plan(self) -> np.ndarray:
        return np.asarray(self.corners[..., 0] + 1j * self.corners[..., 1])

    @property
    def bottom(self) -> float:
        return float(self.corners[..., 2].min())

    @property
    def top(self) -> float:
        return float(self.corners[..., 2].max())

    @property
    def normals(self) -> np.ndarray:
        """Each as long as its triangle is large."""
        return np.cross(self.corners[:, 1] - self.corners[:, 0], self.corners[:, 2] - self.corners[:, 0]) / 2

    @property
    def volume(self) -> float:
        """It means nothing if the faces are not all turned the same way."""
        return abs(float(((self.corners[:, 0] - self.corners.mean(axis=(0, 1))) * self.normals).sum())) / 3

    @property
    def is_closed(self) -> bool:
        return bool(np.linalg.norm(self.normals.sum(axis=0)) < 1e-3 * np.linalg.norm(self.normals, axis=1).sum())

    @cached_property
    def footprint(self) -> BaseGeometry:
        return _shadow(self.corners[..., :2])

    def elevation(self, line: Line, within: float = np.inf) -> BaseGeometry:
        """Along a line and up, of the faces that lie within that distance of it."""
        local = (self.plan - line.start) / line.direction
        near = abs(local.imag).max(axis=1) <= within
        return _shadow(np.stack([local.real, self.corners[..., 2]], axis=-1)[near])


def _shadow(triangles: np.ndarray) -> BaseGeometry:
    shapes = np.asarray(shapely.polygons(triangles)) if len(triangles) else np.array([], object)
    whole = shapely.union_all(shapes[shapely.area(shapes) > 1e-7], grid_size=_GRID)
    return swollen(swollen(whole, 5 * _GRID), -5 * _GRID).simplify(10 * _GRID)


class Shapes:
    def __init__(self, model: Any) -> None:
        self.scale = float(ifcopenshell.util.unit.calculate_unit_scale(model))
        self.origin = 0j
        self._soundness = Soundness(model)
        self._settings = ifcopenshell.geom.settings()
        self._settings.set("use-world-coords", True)

    def solid(self, element: Any) -> Solid | None:
        """Of its own body, or else of its parts. None if it has neither, or they cannot be built."""
        found = [self._triangles(element)]
        if not found[0].size:
            found += [self._triangles(part) for part in parts(element) if part.is_a("IfcBuildingElementPart")]
        corners = np.concatenate(found) - (self.origin.real, self.origin.imag, 0)
        return Solid(corners) if corners.size and bool(np.all(abs(corners) < 1e8)) else None

    def _triangles(self, element: Any) -> np.ndarray:
        shown = representations(element) if self._soundness.holds(element) else []
        bodies = [one for one in shown if str(one.RepresentationIdentifier).lower() not in _NOT_A_BODY]
        for body in sorted(bodies, key=lambda one: one.RepresentationIdentifier != "Body"):
            try:
                shape = ifcopenshell.geom.create_shape(self._settings, element, body)
            except RuntimeError:
                continue
            mesh = shape.geometry
            return np.asarray(np.reshape(mesh.verts, (-1, 3))[np.array(mesh.faces, int).reshape(-1, 3)])
        return np.zeros((0, 3, 3))

    def placement(self, element: Any) -> np.ndarray:
        matrix = np.eye(4)
        if element.ObjectPlacement and element.ObjectPlacement.is_a("IfcLocalPlacement"):
            with np.errstate(invalid="ignore"):  # a null direction spoils the rotation, which a solid does without
                matrix = np.array(ifcopenshell.util.placement.get_local_placement(element.ObjectPlacement), float)
        matrix[:3, 3] = matrix[:3, 3] * self.scale - (self.origin.real, self.origin.imag, 0)
        return matrix

    def axis(self, element: Any) -> list[complex]:
        """The corners of its axis, if it has one that is a polyline."""
        items = [
            item for one in representations(element) if one.RepresentationIdentifier == "Axis" for item in one.Items
        ]
        if len(items) == 1 and items[0].is_a("IfcPolyline"):
            corners = [point.Coordinates for point in items[0].Points]
        elif len(items) == 1 and items[0].is_a("IfcIndexedPolyCurve"):
            corners = items[0].Points.CoordList
        else:
            return []
        matrix = self.placement(element)
        return [complex(*(matrix @ (x * self.scale, y * self.scale, 0, 1))[:2]) for x, y, *_ in corners]


def representations(element: Any) -> list[Any]:
    return list(element.Representation.Representations or ()) if element.Representation else []


def parts(element: Any) -> list[Any]:
    return [part for relation in element.IsDecomposedBy for part in relation.RelatedObjects]
