"""The loads on the foundation of each wall and column, from the elastic frame."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from concio.assessment.forces.sources import Earthquake
from concio.assessment.study import Study
from concio.codes.loads import Combination
from concio.mesh.frame import Frame
from concio.mesh.layout import Array, Plane, Point, Run
from concio.mesh.loads import LineLoad, weight_a_metre
from concio.mesh.lumping import moments, nodal_forces
from concio.mesh.members import Bar, Jamb, Member, Panel


class Reaction(NamedTuple):
    """Downward; along the direction, and tipping towards it; the same to its left, for a column."""

    n: float
    v: float
    m: float
    v_across: float
    m_across: float


class Footing(NamedTuple):
    storey: str
    part: str
    element: str  # wall or column
    centre: Point
    direction: float
    length: float | None
    loads: Mapping[str, Reaction]  # by combination; the seismic one without the earthquake
    earthquake: Reaction  # to be added with either sign

    def to_dict(self) -> dict[str, Any]:
        loads = {name: reaction._asdict() for name, reaction in self.loads.items()}
        return self._asdict() | {"centre": list(self.centre), "loads": loads, "earthquake": self.earthquake._asdict()}


def _listed(frame: Frame) -> list[Combination]:
    return [one for one in frame.subject.rules.loads.combinations if one.name != "exceptional"]


def footings(study: Study, member_forces: sparse.csr_array, quake: Earthquake) -> Iterator[Footing]:
    frame, standing = study.frame, defaultdict[Run | tuple[int, str], list[int]](list)
    for index, member in enumerate(frame.members):
        if member.upright and member.founded:
            standing[member.run if isinstance(member, Panel | Jamb) else (member.storey, member.name)].append(index)
    listed = _listed(frame)
    gauge = sparse.csr_array(_resultants(frame, list(standing.values())) @ member_forces)
    static = (gauge @ study.system.elastic_response(_gravity_loads(frame))).reshape(len(standing), 5, -1)
    shaken = frame.subject.rules.linear.foundation_factor * quake.envelope(gauge).reshape(-1, 5)
    permanent = np.array([combination.gamma_g1 for combination in listed])
    for indices, loads, seismic in zip(standing.values(), static, shaken.tolist(), strict=True):
        member = frame.members[indices[0]]
        weight, offset = _resting(frame, member)
        loads[[0, 2]] += np.outer([weight, weight * offset], permanent)
        reactions = {one.name: Reaction(*column) for one, column in zip(listed, loads.T.tolist(), strict=True)}
        yield Footing(frame.storey_name(member), *_place(member), reactions, Reaction(*seismic))


def _place(member: Member) -> tuple[str, str, Point, float, float | None]:
    plane: Plane = member.plane
    if not isinstance(member, Panel):
        return member.name, "column", plane.origin, plane.angle, None
    run = member.run
    return run.name, "wall", plane.point((run.x0 + run.x1) / 2), plane.angle, run.x1 - run.x0


def _resting(frame: Frame, member: Member) -> tuple[float, float]:
    """The weight that passes through no member, and its distance from the centre."""
    if isinstance(member, Bar):
        return weight_a_metre(member.part, frame.materials) * member.length / 2, 0.0
    assert isinstance(member, Panel)
    run = member.run
    rows = np.concatenate([line.carried for line in frame.loads[run].foot])
    weights, centres, _ = moments(rows, np.array([run.x0, run.x1]))
    return float(weights[0]), float(centres[0]) - (run.x0 + run.x1) / 2


def _resultants(frame: Frame, groups: list[list[int]]) -> sparse.csr_array:
    """From the members' forces to the five of each foundation. A wall's are about its middle, at its lowest level."""
    terms = []
    for number, indices in enumerate(groups):
        for order, index in enumerate(indices):
            member, row, column = frame.members[index], 5 * number, 4 * index
            shear = row + (3 if member.kind == "column" and order else 1)
            terms += [(1.0, row, column), (1.0, shear, column + 1), (1.0, shear + 1, column + 2)]
            if isinstance(member, Panel | Jamb):
                run, box = member.run, member.box
                terms.append((box.x - (run.x0 + run.x1) / 2, row + 2, column))
                terms.append((box.z0 - min(stretch.z0 for stretch in run.stretches), row + 2, column + 1))
    values, rows, columns = zip(*terms, strict=True)
    return sparse.csr_array((values, (rows, columns)), shape=(5 * len(groups), 4 * len(frame.members)))


def _intensity(frame: Frame, combination: Combination) -> Callable[[LineLoad], float]:
    """With the leading category that makes the whole building heaviest."""
    variable = defaultdict[str, float](float)
    for line in (
        line for loads in frame.loads.values() for line in loads.top if line.q and combination.leading != "psi2"
    ):
        variable[line.category] += line.extent * line.q

    def gain(category: str) -> float:
        led, accompanying = (combination.combine(0, 0, variable[category], category, leads) for leads in (True, False))
        return led - accompanying

    leader = max(variable, key=gain, default=None)
    return lambda line: combination.combine(line.g1, line.g2, line.q, line.category, line.category == leader)


def _gravity_loads(frame: Frame) -> Array:
    """On the freedoms, a column for each combination."""
    listed = _listed(frame)
    intensities = [_intensity(frame, combination) for combination in listed]
    on_nodes = np.zeros((frame.node_motion.shape[0] // 3, 3, len(listed)))
    for band in frame.bands:
        lines = [
            line
            for carrier in band.carriers
            for line in (frame.loads[carrier].top if carrier.storey == band.level else frame.loads[carrier].foot)
        ]
        shapes, counts = np.concatenate([line.shape for line in lines]), [len(line.shape) for line in lines]
        known: dict[tuple[float, ...], int] = {}
        for column, intensity in enumerate(intensities):
            sizes, nodes = tuple(map(intensity, lines)), [node.index for node in band.nodes]
            if (same := known.setdefault(sizes, column)) != column:
                on_nodes[nodes, :, column] = on_nodes[nodes, :, same]
                continue
            rows = np.hstack([shapes[:, :2], shapes[:, 2:] * np.repeat(sizes, counts)[:, None]])
            for node, force, x in nodal_forces(band, rows):
                on_nodes[node.index, 1, column] -= force
                on_nodes[node.index, 2, column] -= force * (x - node.x)
    permanent = np.array([combination.gamma_g1 for combination in listed])
    for member in frame.members:
        if isinstance(member, Bar) and member.kind == "column" and member.start:
            half = weight_a_metre(member.part, frame.materials) * member.length * member.axial_share / 2
            on_nodes[[member.start.index, member.end.index], 1] -= half * permanent
    vertical = frame.node_motion.T @ on_nodes.reshape(-1, len(listed))

    # What else the frame's gravity holds, the thrusts and the walls' feet on springs, grows in proportion.
    thrusts = [line for loads in frame.loads.values() for line, _ in loads.thrusts]
    totals = np.array([sum(line.extent * intensity(line) for line in thrusts) for intensity in intensities])
    seismic = listed.index(frame.subject.rules.loads.seismic)
    growth = totals / totals[seismic] if totals[seismic] else permanent
    return np.asarray(vertical + np.outer(frame.gravity - vertical[:, seismic], growth))
