"""The steps from a given frame's nodes and members to the frame that is analysed."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy import sparse

from concio.building.floors import Membrane
from concio.building.given import Given, GivenFloor
from concio.building.subject import Subject
from concio.codes.units import GRAVITY
from concio.mesh.frame import Frame
from concio.mesh.given.members import Assembly, given_rigidity
from concio.mesh.given.nodes import Joints
from concio.mesh.layout import TOUCHING, Array, Point
from concio.mesh.leaning import leaning
from concio.mesh.loads import RunLoads
from concio.mesh.membrane import cell_stiffness_root
from concio.mesh.motion import Form, as_matrix, combine
from concio.mesh.stiffness import beam_stiffness, deformations
from concio.mesh.support import loose_freedom
from concio.mesh.weights import Masses, Weight
from concio.messages import Message, Problem, say

_STIFFEST = 1e4  # times the piers' median: other programs write rigid links with moduli that would drown the rest
_AT_LEVEL = 0.5  # m


@dataclass(frozen=True, eq=False)
class GivenFrame(Frame):
    given: Given

    @cached_property
    def checked_singly(self) -> list[bool]:
        return [False] * len(self.members)

    def vertical_loads(self) -> dict[str, float]:
        return {"seismic": self.weight}

    def summary(self) -> dict[str, int | float]:
        return super().summary() | {"beams": len(self.given.beams)}


def given_frame(subject: Subject, given: Given) -> Frame:
    joints = Joints(given)
    assembly, dofs = Assembly(given, joints), len(joints.owners)
    members, runs = assembly.members, tuple(assembly.runs.values())
    if problems := list(_member_problems(assembly)):
        raise subject.source.error(problems)
    loads = list(_loads(assembly))
    masses, standing = (
        _masses(assembly, loads),
        [Weight(GRAVITY * mass, joints.rise(name, offset), 0.0, {}) for name, mass, offset in loads],
    )
    if masses is None or not dofs:
        raise subject.source.error(
            [Problem(say("The building has no mass."), say("Check its masses and its restraints."), ("frame",))]
        )
    node_motion = as_matrix(
        [form for name, wall in assembly.nodes for form in joints.in_wall(name, joints.planes[wall])], dofs
    )
    springs = as_matrix([form for floor in given.floors for form in _membrane(joints, floor)], dofs)
    frame = GivenFrame(
        subject=subject,
        materials={},
        runs=runs,
        posts=(),
        spans=(),
        decks=((),) * len(subject.storeys),
        bands=(),
        members=tuple(members),
        loads={run: RunLoads([], [], []) for run in runs},
        column_weight=0.0,
        planar=all(abs(one.plane.sine(runs[0].plane)) < 0.02 for one in runs),
        rigid=False,
        node_motion=node_motion,
        deformation=deformations(members, len(assembly.nodes)) @ node_motion,
        member_stiffness=_stiffness(assembly, subject.building.analysis.cracked_stiffness),
        linear_stiffness=sparse.csr_array(springs.T @ springs),
        gravity=-(as_matrix([one.upward for one in standing], dofs).T @ np.array([one.size for one in standing])),
        masses=masses,
        weight=sum(one.size for one in standing),
        weight_on_foundations=sum(
            one.size for one, (name, _, _) in zip(standing, loads, strict=True) if not joints.upward[name]
        ),
        snaps=(),
        warnings=tuple(_warnings(joints, loads)),
        on_beams=(),
        standing=standing,
        base=None,
        given=given,
    )
    if (loose := loose_freedom(frame.stiffness)) is not None:
        what = say(
            "Node {name}, or the part that it belongs to, can move with nothing to resist.", name=joints.owners[loose]
        )
        raise subject.source.error(
            [
                Problem(
                    what,
                    say("Check the restraints, and what the import left out."),
                    ("frame", "nodes", list(joints.nodes).index(joints.owners[loose])),
                )
            ]
        )
    return leaning(frame, lambda axial: _geometric(frame, axial)) if subject.p_delta else frame


def _member_problems(assembly: Assembly) -> Iterator[Problem]:
    joints, panels = assembly.joints, len(assembly.given.panels)
    for index, member in enumerate(assembly.members):
        path = ("frame", "panels", index) if index < panels else ("frame", "beams", index - panels)
        walls = (joints.nodes[name].wall for name in member.described.nodes)
        if member.length < TOUCHING / 100 or member.start is member.end:
            yield Problem(say("Its two ends are in the same place."), say("Correct it."), path)
        elif any(abs(joints.planes[wall].sine(member.plane)) > 0.02 for wall in walls if wall):
            yield Problem(say("One of its nodes belongs to another wall."), say("Correct it."), path)


def _stiffness(assembly: Assembly, cracked: float) -> Array:
    members, materials = assembly.members, assembly.given.materials
    found = beam_stiffness(
        members, [given_rigidity(one, materials[one.described.material], cracked) for one in members]
    )
    return np.minimum(found, _STIFFEST * np.median(found[[one.kind == "pier" for one in members]], axis=0))


def _loads(assembly: Assembly) -> Iterator[tuple[str, float, Point]]:
    """Each mass with its node and its offset in plan. A member's goes half to each end."""
    given, names = assembly.given, {node: name for (name, _), node in assembly.nodes.items()}
    yield from ((one.node, one.mass, one.offset) for one in given.masses)
    for member in assembly.members:
        half = given.materials[member.described.material].weight * member.area * member.length / GRAVITY / 2
        for node, (x, _) in zip((member.start, member.end), member.ends, strict=True):
            if node and half:
                yield (
                    names[node],
                    half,
                    (member.plane.direction[0] * (x - node.x), member.plane.direction[1] * (x - node.x)),
                )


def _masses(assembly: Assembly, loads: list[tuple[str, float, Point]]) -> Masses | None:
    joints, totals = assembly.joints, defaultdict[str, float](float)
    for name, mass, _ in loads:
        totals[name] += mass
    motions = {name: motion for name, mass in totals.items() if mass > 0 and any(motion := joints.in_plan(name))}
    if not motions:
        return None
    heights = np.array([joints.nodes[name].z for name in motions])
    x, y = (as_matrix([motion[axis] for motion in motions.values()], len(joints.owners)) for axis in (0, 1))
    amounts, position = (
        np.array([totals[name] for name in motions]),
        np.array([joints.points[name] for name in motions]),
    )
    levels = np.array([assembly.level(z - _AT_LEVEL) for z in heights.tolist()], dtype=np.intp)
    return Masses(amounts, position, np.maximum(heights - assembly.given.levels[0], 0.0), levels, x, y)


def _membrane(joints: Joints, floor: GivenFloor) -> Iterator[Form]:
    names = list({joints.points[name]: name for name in floor.nodes}.values())
    ring = np.array([joints.points[name] for name in names])
    if len(ring) < 3 or shapely.MultiPoint(ring).convex_hull.area < TOUCHING:
        return
    if not shapely.Polygon(ring).is_valid:  # its corners were not listed round it
        order = np.argsort(np.arctan2(*(ring - ring.mean(axis=0)).T[::-1]))
    else:
        order = np.arange(len(ring))[:: 1 if shapely.LinearRing(ring).is_ccw else -1]
    stiffest = 1e6 / max(floor.thickness, 1e-9)  # as good as rigid
    moduli = {key: min(getattr(floor, key), stiffest) for key in ("E1", "E2", "G")}
    root = cell_stiffness_root(
        ring[order], Membrane.model_construct(None, thickness=floor.thickness, **moduli), math.radians(floor.angle)
    )
    forms = [form for place in order.tolist() for form in joints.in_plan(names[place])]
    yield from (combine(*zip(row, forms, strict=True)) for row in root.tolist())


def _geometric(frame: Frame, axial: Array) -> sparse.csr_array:
    """Whatever rises leans between its two nodes, in its wall's plane."""
    rising = [
        (one, force)
        for one, force in zip(frame.members, axial.tolist(), strict=True)
        if one.start and one.end.z - one.start.z > one.length / 2 and one.kind != "spandrel"
    ]
    starts, ends = (
        3 * np.array([node.index for node in nodes if node], dtype=np.intp)
        for nodes in ([one.start for one, _ in rising], [one.end for one, _ in rising])
    )
    chords = frame.node_motion[ends] - frame.node_motion[starts]
    weights = np.array([force / (one.end.z - one.start.z) for one, force in rising if one.start])
    return sparse.csr_array(-(chords.T @ sparse.diags_array(weights) @ chords))


def _warnings(joints: Joints, loads: list[tuple[str, float, Point]]) -> Iterator[Message]:
    if names := tuple(dict.fromkeys(name for name, mass, _ in loads if mass and not joints.is_carried(name))):
        yield say(
            "No member carries nodes {names}: their mass is shaken, but their weight reaches no wall.", names=names
        )
