"""A corner falls outward along its bisector, as a wedge of each of its two walls."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from concio.mechanisms.bays import pushing
from concio.mechanisms.chain import Block, Chain, Force
from concio.mechanisms.mechanism import Mechanism, confidence
from concio.mechanisms.restraints import floor_anchors
from concio.mechanisms.search import weakest
from concio.mechanisms.surroundings import Junction, overlap
from concio.mechanisms.survey import Face, Survey
from concio.mechanisms.wedges import wedge
from concio.mesh.layout import Plane

_WEDGE_ANGLES = (15.0, 30.0, 45.0)  # degrees from the vertical
_ANGLE_TOLERANCE = 2.0
_LEAST_SINE = 0.7  # a blunter corner is a bend in a wall


class _Corner(NamedTuple):
    """In one storey. Each wall is described as the cross wall of the other."""

    arms: tuple[Junction, Junction]
    faces: tuple[Face, Face]


def corners(survey: Survey) -> Iterator[Mechanism]:
    stacks: dict[tuple[Plane, Plane, float, float], dict[int, _Corner]] = {}
    order = {plane: position for position, plane in enumerate(survey.planes)}
    for face in survey.faces.values():
        for arm in face.junctions:
            other = survey.faces[arm.cross]
            back = [one for one in other.junctions if one.cross is face.run]
            alone = sum(one.cross is arm.cross for one in face.junctions) == 1 and len(back) == 1
            if alone and order[face.run.plane] < order[arm.cross.plane] and arm.sine >= _LEAST_SINE:
                key = face.run.plane, arm.cross.plane, back[0].way, arm.way
                stacks.setdefault(key, {})[face.run.storey] = _Corner((back[0], arm), (face, other))
    for stack in stacks.values():
        for storey in stack:
            column = [stack[storey]]
            while (above := stack.get(storey + len(column))) and not above.faces[0].run.founded:
                column.append(above)
            if not any(_stopped(corner) for corner in column) and _reaches_top(survey, column[-1]):
                yield from _falling(survey, column)


def _stopped(corner: _Corner) -> bool:
    """It is not bonded, or it points into the building."""
    for (arm, other), face in zip((corner.arms, corner.arms[::-1]), corner.faces, strict=True):
        x0, x1 = sorted((arm.there, arm.there + arm.way * min(arm.length, 2.0)))
        props = [(edge.x0, edge.x1) for edge in face.props if edge.side == -other.side]
        if arm.released or overlap(props, x0, x1) > (x1 - x0) / 2:
            return True
    return False


def _reaches_top(survey: Survey, corner: _Corner) -> bool:
    """No wall stands on it that would have to be lifted."""
    return not any(
        above.run.x0 - 0.5 < arm.there < above.run.x1 + 0.5
        for arm in corner.arms
        for above in survey.planes[arm.cross.plane].get(arm.cross.storey + 1, ())
    )


def _falling(survey: Survey, column: Sequence[_Corner]) -> Iterator[Mechanism]:
    arms = column[0].arms
    walls, foot = [arm.stretch.wall for arm in arms], max(arm.stretch.z0 for arm in arms)
    if any(wall.material not in survey.frame.masonries for wall in walls):
        return
    inward = sum(arm.way * complex(*arm.cross.plane.direction) for arm in arms)
    cos, outward = abs(inward) / 2, -inward / abs(inward)
    sin, way = math.sqrt(1 - cos**2), (outward.real, outward.imag)
    tip, strength = min(wall.thickness for wall in walls) / 2 / sin, min(survey.strengths[w.material] for w in walls)

    def chain(angle: float) -> Chain:
        weights, forces = [], list[Force]()
        for corner in column:
            for arm, other, face in zip(corner.arms, corner.arms[::-1], corner.faces, strict=True):
                held, top = other.stretch.wall, arm.stretch.z1
                cut = wedge(survey, face, arm.there, arm.way, foot, held.thickness / 2, math.tan(math.radians(angle)))
                weights += cut.weights(0.0, -cos)
                pushes = pushing([face], cut.x0, cut.x1, way)
                forces += [Force(complex(-cos * abs(x - arm.there), z), size, "thrust") for size, x, z in pushes]
                forces += [one._replace(size=sin * one.size).at(0.0) for one in floor_anchors(face, cut.x0, cut.x1)]
                if cut.grip and held.ring_beam:
                    forces.append(Force(complex(0.0, top), -cut.grip, "ring_beam", 0.0, arm.stretch.wall.id))
                if pull := survey.pull(arm, held):
                    rod, force, elongation = pull
                    forces.append(Force(complex(tip, rod.z), -cos * force, "tie", elongation, rod.wall.id))
        # The crushed zone is a triangle, with the hinge at its centre.
        area = survey.crushed_depth(sum(weight.size for weight in weights), 1.0, strength.crushing)
        return Chain([Block(complex(tip - 2 / 3 * math.sqrt(area * cos / sin), foot), weights, forces)])

    angle, top = weakest(chain, _WEDGE_ANGLES, _ANGLE_TOLERANCE), max(arm.stretch.z1 for arm in column[-1].arms)
    edges, leaves = [], []
    for arm, other in zip(arms, walls[::-1], strict=True):
        reach = min(other.thickness / 2 + (top - foot) * math.tan(math.radians(angle)), arm.length)
        edges.append(((0.0, foot), (other.thickness / 2, foot), (reach, top), (0.0, top)))
        leaves.append([complex(arm.there + arm.way * s, z) for s, z in edges[-1]])
    yield Mechanism(
        kind="corner",
        wall=walls[0].id,
        storeys=tuple(corner.faces[0].run.storey for corner in column),
        chain=chain(angle),
        sections=[[[complex(-cos * s if s else tip, z) for s, z in edges[0]]]],
        plane=arms[0].cross.plane,
        elevation=leaves[:1],
        towards=way,
        hinge_height=foot,
        shaken_at=None if all(arm.cross.founded for arm in arms) else foot,
        confidence_factor=confidence(survey, (one.stretch.wall.material for each in column for one in each.arms)),
        grip=complex(0.0, top),
        grip_height=top,
        wedge_angle=angle,
        other_wall=walls[1].id,
        carried=[(arms[1].cross.plane, leaves[1])],
    )
