"""The members' elastic properties, and their deformations in terms of the nodes' movements."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from concio.codes import concrete
from concio.codes.masonry import Masonry
from concio.codes.sections import SHEAR_FACTOR, MemberMaterial, Shape, member_material, rectangle
from concio.codes.steel_profiles import steel_shape
from concio.codes.units import MM
from concio.mesh.layout import Array
from concio.mesh.members import Bar, Jamb, Member, Panel

Materials = Mapping[str, Masonry | MemberMaterial]

_UNLOADED = 1e-6
_STEEL = member_material("steel", {"fy": 235.0})


class Rigidity(NamedTuple):
    axial: float  # EA
    bending: float  # EI
    shear: float  # G times the shear area


def bar_shape(bar: Bar, material: MemberMaterial) -> Shape:
    if material.kind == "steel":
        return steel_shape(bar.part.section.plates, not bar.turned)
    return rectangle(bar.depth, bar.thickness)


def rigidity(member: Member, materials: Materials, cracked: float) -> Rigidity:
    """Masonry and concrete crack; steel and timber do not."""
    if isinstance(member, Bar):
        material = materials[member.part.material]
        assert isinstance(material, MemberMaterial)
        shape, factor = bar_shape(member, material), cracked if material.kind == "concrete" else 1.0
        e, g = factor * material.E, factor * material.G
        if isinstance(member, Jamb):
            # The weight stays on the piers, and the frame's head and sill bend as its jambs do.
            held = member.length / (member.length + member.span)
            return Rigidity(_UNLOADED * e * shape.area, held * e * shape.inertia, g * shape.shear_area)
        return Rigidity(member.axial_share * e * shape.area, e * shape.inertia, g * shape.shear_area)
    assert isinstance(member, Panel)
    wall, made_of = member.wall, materials[member.wall.material]
    if member.kind == "tie" and wall.tie:
        return Rigidity(_STEEL.E * concrete.bar_area(wall.tie.diameter * MM), 1.0, 1.0)  # nothing bends it
    if member.kind == "ring_beam" and wall.ring_beam:
        made_of = member_material("concrete", {"fc": wall.ring_beam.fc, "fy": wall.ring_beam.fy})
    e, g = (made_of.design("E"), made_of.design("G")) if isinstance(made_of, Masonry) else (made_of.E, made_of.G)
    depth, area = member.depth, cracked * member.area
    return Rigidity(e * area, e * area * depth**2 / 12, g * area / SHEAR_FACTOR)


def elastic_stiffness(members: Sequence[Member], materials: Materials, cracked: float) -> Array:
    return beam_stiffness(members, [rigidity(member, materials, cracked) for member in members])


def beam_stiffness(members: Sequence[Member], rigidities: Sequence[Rigidity]) -> Array:
    """Rows of (axial, Mi + Mj, Mi - Mj) stiffness of a Timoshenko beam; in these terms the matrix is diagonal."""
    axial, bending, shear = np.array(rigidities).T
    length = np.array([member.length for member in members])
    return np.column_stack([axial / length, 1 / (length / (12 * bending) + 1 / (shear * length)), 4 * bending / length])


def deformations(members: Sequence[Member], nodes: int) -> sparse.csr_array:
    """From (u, w, rotation) of each node to each member's shortening and half sum and difference of end rotations.

    End rotations are measured from the chord; rotations turn x towards z.
    """
    length, bends = np.array([(member.length, member.kind != "tie") for member in members], dtype=float).T
    points, first_rows = np.array([member.ends for member in members]), 3 * np.arange(len(members))
    cos, sin = (points[:, 1] - points[:, 0]).T / length
    rows, columns, values = [], [], []
    for side, sign in enumerate((1.0, -1.0)):
        ends = [member.end if side else member.start for member in members]
        index, x, z = np.array([(node.index, node.x, node.z) if node else (-1, 0, 0) for node in ends]).T
        dx, dz, held = points[:, side, 0] - x, points[:, side, 1] - z, index >= 0
        axial = sign * cos, sign * sin, sign * (sin * dx - cos * dz)
        sway = -sign * sin / length, sign * cos / length, 0.5 + sign * (cos * dx + sin * dz) / length
        rows.append(first_rows[held] + np.array([[0, 0, 0, 1, 1, 1, 2]]).T)
        columns.append(3 * index[held].astype(int) + np.array([[0, 1, 2, 0, 1, 2, 2]]).T)
        values.append(np.array([*axial, *(bends * term for term in sway), bends * sign / 2])[:, held])
    places = np.hstack(rows).ravel(), np.hstack(columns).ravel()
    return sparse.csr_array((np.hstack(values).ravel(), places), shape=(3 * len(members), 3 * nodes))
