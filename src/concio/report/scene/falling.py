"""A local mechanism cut out of the tiles, and set moving."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from concio.mechanisms.mechanism import Mechanism
from concio.mesh.layout import Array, Plane, Point
from concio.report.figures.mechanism import posed_at
from concio.report.scene.tiles import Tile

_ROTATIONS = np.linspace(0, 0.22, 23).tolist()  # rad: far enough to be seen, whether or not it would have fallen
_SLIVER, _FAR = 1e-4, 1e8


class Fall(NamedTuple):
    moving: list[Tile]
    still: list[Tile]
    displacements: Array  # of the moving ones, by state, corner and axis


def fall(mechanism: Mechanism, tiles: Sequence[Tile]) -> Fall:
    parts = list(_parts(mechanism))
    moving, still = list[tuple[int, Tile]](), list[Tile]()
    for tile in tiles:
        near = [(block, shape) for plane, block, shape in parts if plane is tile.plane]
        left: BaseGeometry = shapely.make_valid(shapely.Polygon(tile.corners)) if near else shapely.Polygon()
        taken = len(moving)
        for block, shape in near:
            moving += [(block, tile._replace(kind="moving", corners=one)) for one in _quads(left.intersection(shape))]
            left = left.difference(shape)
        still += [tile._replace(corners=one) for one in _quads(left)] if len(moving) > taken else [tile]
    blocks = np.repeat([block for block, _ in moving], 4)
    points = np.array([(*tile.plane.point(x), z) for _, tile in moving if tile.plane for x, z in tile.corners])
    move = _opening if mechanism.kind == "horizontal_bending" else _turning
    states = [move(mechanism, points.reshape(-1, 3), blocks, rotation) for rotation in _ROTATIONS]
    return Fall([tile for _, tile in moving], still, np.array(states))


def _parts(mechanism: Mechanism) -> Iterator[tuple[Plane, int, BaseGeometry]]:
    """Each with its plane and its block."""
    levels = [-_FAR, *(block.hinge.imag for block in mechanism.chain.blocks[1:]), _FAR]
    for plane, outline in (*((mechanism.plane, one) for one in mechanism.elevation), *mechanism.carried):
        shape = shapely.make_valid(shapely.Polygon([(at.real, at.imag) for at in outline]))
        for block, (low, high) in enumerate(pairwise(levels)):
            yield plane, block, shape.intersection(shapely.box(-_FAR, low, _FAR, high))


def _quads(shape: BaseGeometry) -> Iterator[list[Point]]:
    """Upright cuts at its corners leave trapezoids."""
    if shape.area < _SLIVER:
        return
    for x0, x1 in pairwise(sorted(set(shapely.get_coordinates(shape)[:, 0].tolist()))):
        for piece in shapely.get_parts(shape.intersection(shapely.box(x0, -_FAR, x1, _FAR))):
            if piece.area > _SLIVER:
                xs, zs = shapely.get_coordinates(piece).T
                left, right = zs[xs < (x0 + x1) / 2], zs[xs > (x0 + x1) / 2]
                yield [(x0, left.min()), (x1, right.min()), (x1, right.max()), (x0, left.max())]


def _turning(mechanism: Mechanism, points: Array, blocks: np.ndarray, rotation: float) -> Array:
    """The chain's plane stands upright, through the corner or the middle of the part."""
    origin = mechanism.plane.point(mechanism.elevation[0][0].real)
    base = np.array(origin) if mechanism.kind == "corner" else np.mean(mechanism.ends, axis=0)
    at, moved = (points[:, :2] - base) @ mechanism.towards + 1j * points[:, 2], np.zeros(len(points), complex)
    for block, pose in enumerate(posed_at(mechanism.chain, rotation)):
        moved = np.where(blocks == block, pose.moved + (at - pose.hinge) * pose.turn - at, moved)
    return np.column_stack([np.outer(moved.real, mechanism.towards), moved.imag])


def _opening(mechanism: Mechanism, points: Array, blocks: np.ndarray, rotation: float) -> Array:
    """Each leaf swings out about its sloping crack."""
    (apex, _, end), plane = mechanism.elevation[1], mechanism.plane
    xs = (points[:, :2] - plane.origin) @ plane.direction
    from_apex = abs(xs - apex.real) + 1j * (points[:, 2] - apex.imag)
    lever = (from_apex * abs(end - apex) / (end - apex)).imag
    return np.column_stack([np.outer(lever * math.sin(rotation), mechanism.towards), np.zeros(len(points))])
