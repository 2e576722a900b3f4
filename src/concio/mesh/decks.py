"""Floors with their outlines on the axes of the walls and beams, their holes cut, and their stiffness worked out."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from concio.building.floors import Floor, Membrane
from concio.building.storeys import FullStorey
from concio.codes.diaphragms import PRESETS, vault_membrane
from concio.codes.masonry import MODULI, Masonry
from concio.codes.units import MPA
from concio.mesh.layout import EXACT, TOUCHING, Array, Carrier, Point
from concio.mesh.snapping import Findings, on_axes
from concio.messages import FieldPath, Message, say

_SMALLEST_PIECE = 0.01  # m2


@dataclass(frozen=True, eq=False)
class Deck:
    """A floor or a balcony, or one of the pieces that its holes leave."""

    floor: Floor
    path: FieldPath
    name: Message
    polygon: shapely.Polygon
    weight_scale: float  # moving the outline onto the axes must not change the floor's weight
    membrane: Membrane | None

    @property
    def is_rigid(self) -> bool:
        return self.floor.diaphragm == "rigid"

    @property
    def shear_stiffness(self) -> float:
        """G t, kN/m."""
        return math.inf if self.is_rigid else self.membrane.G * MPA * self.membrane.thickness if self.membrane else 0.0

    @cached_property
    def edges(self) -> Array:
        rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(self.polygon)]
        return np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])

    @property
    def mass_height(self) -> float:
        """Above the storey's top. A roof has two slopes, and its centre of mass is halfway up them."""
        roof = self.floor.roof
        return self.floor.level + (extent(self.floor) / 4 * math.tan(math.radians(roof.pitch)) if roof else 0.0)


def extent(floor: Floor) -> float:
    """Along the span; without one, the longest side."""
    corners = np.array(floor.outline)
    if isinstance(floor.span, str):
        return float(np.linalg.norm(corners - np.roll(corners, 1, axis=0), axis=1).max())
    return float(np.ptp(corners @ (math.cos(math.radians(floor.span)), math.sin(math.radians(floor.span)))))


def floor_decks(
    storey: FullStorey,
    carriers: Sequence[Carrier],
    masonries: Mapping[str, Masonry],
    cracked: float,
    tolerance: float,
    findings: Findings,
) -> list[Deck]:
    floors = [
        (floor, path, say("Storey {storey}, floor {number}", storey=storey.name, number=number))
        for number, (path, floor) in enumerate(storey.listed("floors"), start=1)
    ]
    floors += [
        (balcony.as_floor(), path, say("Storey {storey}, balcony {number}", storey=storey.name, number=number))
        for number, (path, balcony) in enumerate(storey.listed("balconies"), start=1)
    ]
    decks = []
    for floor, path, name in floors:
        typed = shapely.Polygon(floor.outline)
        area, (whole, moved) = typed.area, _snapped(floor.outline, carriers, tolerance)
        pieces = [whole]
        if floor.holes:
            area = typed.difference(shapely.union_all([shapely.Polygon(hole) for hole in floor.holes])).area
            holes = shapely.union_all([_snapped(hole, carriers, tolerance)[0] for hole in floor.holes])
            # Opening the shape removes the slivers that are left where a hole's edge all but follows the floor's.
            left = whole.difference(holes).buffer(-TOUCHING, join_style="mitre").buffer(TOUCHING, join_style="mitre")
            pieces = [piece for piece in shapely.get_parts(left.simplify(TOUCHING)) if piece.area > _SMALLEST_PIECE]
        if moved > TOUCHING:
            findings.snaps.append(
                say("{floor}: a corner was moved by {distance:.3f} m onto the walls' axes.", floor=name, distance=moved)
            )
        membrane, snapped_area = _membrane(floor, masonries, cracked), sum(piece.area for piece in pieces)
        decks += [Deck(floor, path, name, piece, area / snapped_area, membrane) for piece in pieces]
    return decks


def _snapped(outline: Sequence[Point], carriers: Sequence[Carrier], tolerance: float) -> tuple[shapely.Polygon, float]:
    corners = [on_axes(corner, carriers, tolerance) for corner in outline]
    polygon, typed = shapely.Polygon(corners), shapely.Polygon(outline)
    moved = max(map(math.dist, corners, outline))
    if not polygon.is_valid or polygon.area < typed.area / 2:
        polygon, moved = typed, 0.0
    return shapely.Polygon(shapely.get_coordinates(polygon.simplify(EXACT))), moved


def _membrane(floor: Floor, masonries: Mapping[str, Masonry], cracked: float) -> Membrane | None:
    if isinstance(floor.diaphragm, Membrane):
        return floor.diaphragm
    if preset := PRESETS.get(floor.diaphragm):
        return Membrane(thickness=preset.thickness, E1=preset.E1, E2=preset.E2, G=preset.G)
    if floor.diaphragm == "vault" and (vault := floor.vault):
        moduli = (cracked * masonries[vault.material].values[key].mean for key in MODULI)
        along, across, shear = vault_membrane(vault.type, extent(floor), vault.rise, vault.thickness, *moduli)
        return Membrane(thickness=vault.thickness, E1=along, E2=across, G=shear)
    return None
