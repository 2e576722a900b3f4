"""Flexible floors as orthotropic membranes, cut into cells that follow the walls and the joists.

The cells are polygons of any shape (lowest-order virtual elements), so no arbitrary diagonal enters the model.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely

from concio.building.parts import Membrane
from concio.codes.units import MPA
from concio.mesh.layout import TOUCHING, Array, Point
from concio.mesh.snapping import Deck


def membrane_cells(decks: Sequence[Deck], walls: Sequence[tuple[Point, Point]]) -> Iterator[tuple[Array, Array]]:
    """The corners of each cell, anticlockwise, and a matrix S whose S'S is its stiffness on their (x, y) movements."""
    if all(isinstance(deck.floor.diaphragm, str) for deck in decks):
        return
    corners = [shapely.get_coordinates(deck.polygon) for deck in decks]
    lines = np.concatenate([np.array(walls), *(np.stack([ring[:-1], ring[1:]], axis=1) for ring in corners)])
    vertices, rooms = _arrangement(lines)
    cuts = [cut for room, deck in _covered(rooms, decks) for cut in _cuts(room, vertices, _span(deck))]
    cells = _arrangement(np.concatenate([lines, np.array(cuts)]))[1] if cuts else rooms
    for cell, deck in _covered(cells, decks):
        ring = shapely.get_coordinates(shapely.orient_polygons(cell).exterior)[:-1]
        assert isinstance(deck.floor.diaphragm, Membrane)
        yield ring, cell_stiffness_root(ring, deck.floor.diaphragm, _span(deck))


def _span(deck: Deck) -> float:
    """A two-way floor takes E1 along its longer side."""
    if not isinstance(deck.floor.span, str):
        return math.radians(deck.floor.span)
    sides = np.diff(shapely.get_coordinates(shapely.oriented_envelope(deck.polygon))[:3], axis=0)
    dx, dy = max(sides.tolist(), key=lambda side: math.hypot(*side))
    return math.atan2(dy, dx)


def _covered(faces: Sequence[shapely.Polygon], decks: Sequence[Deck]) -> Iterator[tuple[shapely.Polygon, Deck]]:
    for face in faces:
        inside = face.representative_point()
        deck = next((deck for deck in decks if deck.polygon.contains(inside)), None)
        if deck and isinstance(deck.floor.diaphragm, Membrane):
            yield face, deck


def _arrangement(lines: Array) -> tuple[Array, list[shapely.Polygon]]:
    """Vertices and faces. Points that touch are made one first, or rounding on skew walls would leave slivers."""
    points = np.unique(shapely.get_coordinates(shapely.node(shapely.multilinestrings(lines))), axis=0)
    dots = np.asarray(shapely.points(points))
    first, second = shapely.STRtree(dots).query(dots, "dwithin", TOUCHING)
    points = np.delete(points, second[second > first], axis=0)
    edges = set()
    for start, end in lines:
        length = math.dist(start, end)
        if length > TOUCHING:
            dx, dy = (end - start) / length
            along, across = ((points - start) @ np.array([[dx, -dy], [dy, dx]])).T
            on = np.flatnonzero((abs(across) <= TOUCHING) & (along >= -TOUCHING) & (along <= length + TOUCHING))
            chain = on[np.argsort(along[on])].tolist()
            edges |= {(min(pair), max(pair)) for pair in pairwise(chain)}
    faces = shapely.polygonize([shapely.LineString(ends) for ends in points[sorted(edges)]])
    return points, list(shapely.get_parts(faces))


def _cuts(room: shapely.Polygon, vertices: Array, span: float) -> Iterator[Array]:
    """Lines along and across the joists through each vertex: a cell that ignored one would lock in shear."""
    west, south, east, north = room.bounds
    reach = math.hypot(east - west, north - south) * np.array([[-1.0], [1.0]])
    own = vertices[shapely.dwithin(room, shapely.points(vertices), TOUCHING)]
    directions = np.array([[math.cos(span), math.sin(span)], [-math.sin(span), math.cos(span)]])
    lines = shapely.linestrings((own[:, None, None] + reach * directions[:, None]).reshape(-1, 2, 2))
    for piece in shapely.get_parts(shapely.intersection(lines, room)):
        if piece.length > 2 * TOUCHING and not shapely.dwithin(room.boundary, piece.centroid, 2 * TOUCHING):
            yield shapely.get_coordinates(piece)[[0, -1]]


def cell_stiffness_root(ring: Array, membrane: Membrane, span: float) -> Array:
    """Exact for uniform strain, without Poisson's effect. What is not uniform is resisted in shear."""
    axes = np.array([[math.cos(span), -math.sin(span)], [math.sin(span), math.cos(span)]])
    centred = ring - ring.mean(axis=0)
    chords = np.roll(centred, -1, axis=0) - np.roll(centred, 1, axis=0)
    normals = np.column_stack([chords[:, 1], -chords[:, 0]]) / 2
    area = float(centred[:, 0] @ normals[:, 0])
    gradient = normals / area  # the mean gradient of each corner's shape function
    along, across = (gradient @ axes).T
    strains = np.array(
        [
            np.outer(along, axes[:, 0]).ravel(),
            np.outer(across, axes[:, 1]).ravel(),
            (np.outer(across, axes[:, 0]) + np.outer(along, axes[:, 1])).ravel(),
        ]
    )
    moduli = MPA * membrane.thickness * np.array([[membrane.E1], [membrane.E2], [membrane.G]])
    not_uniform = np.eye(len(ring)) - 1 / len(ring) - centred @ gradient.T
    return np.vstack([np.sqrt(area * moduli) * strains, np.sqrt(moduli[2]) * np.kron(not_uniform, np.eye(2))])
