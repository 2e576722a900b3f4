"""The steps from a building to its frame."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np
from scipy import sparse

from concio.building.material import masonry, material_doubts
from concio.building.model import Subject
from concio.codes.loads import SEISMIC
from concio.codes.units import GRAVITY
from concio.mesh.bands import Band, level_bands, level_junctions
from concio.mesh.doubts import doubts, on_beams
from concio.mesh.frame import Frame, Masses
from concio.mesh.layout import Array, Run
from concio.mesh.level import Level
from concio.mesh.loads import RunLoads, floor_loads, nodal_forces, wall_loads, weight_points
from concio.mesh.members import Member, deformations, elastic_stiffness, pier_members, spanning_members
from concio.mesh.motion import Form, Freedoms, as_matrix, combine
from concio.mesh.piers import Void, piers, voids
from concio.mesh.snapping import Deck, Findings, floor_decks, wall_runs
from concio.mesh.support import bearings, hanging_problems, loose_freedom
from concio.messages import Problem, say

_LINK_STIFFNESS = 1000.0  # times the median axial stiffness of the members


def build_frame(subject: Subject) -> Frame:
    """Raises `InputError` for what can be seen only once the walls are put together."""
    options, findings = subject.building.analysis, Findings()
    used = {wall.material for storey in subject.storeys for wall in storey.walls}
    described = {name: material for name, material in subject.building.materials.items() if name in used}
    materials = {name: masonry(material, subject.rules) for name, material in described.items()}
    findings.warnings += [doubt for name, material in described.items() for doubt in material_doubts(name, material)]

    by_storey = wall_runs(subject.storeys, options.snap_tolerance, findings)
    runs = [run for level in by_storey for run in level]
    planar = _is_planar(runs, options.snap_tolerance)
    loads = {run: wall_loads(run, materials) for run in runs}
    decks = []
    for storey, level in zip(subject.storeys, by_storey, strict=True):
        decks.append(tuple(floor_decks(storey, level, options.snap_tolerance, findings)))
        for run, load in floor_loads(storey, decks[-1], level, planar, options.snap_tolerance, findings):
            loads[run].top.append(load)

    openings = {run: voids(run) for run in runs}
    bands_by_level = _bands(subject, by_storey, openings, findings)
    bands = [band for level in bands_by_level for band in level]
    members = pier_members(bands) + [member for band in bands for member in spanning_members(band, openings)]

    freedoms = Freedoms()
    node_forms: list[Form] = []
    levels = [
        _connect(subject, level, level_decks, members, planar, freedoms, node_forms, findings)
        for level, level_decks in zip(bands_by_level, decks, strict=True)
    ]
    band_loads = {band: _band_loads(band, loads) for band in bands}
    masses = _masses(subject, levels, band_loads, freedoms, findings)

    dofs = len(freedoms.levels)
    node_motion = as_matrix(node_forms, dofs)
    stiffness = elastic_stiffness(members, materials, options.cracked_stiffness)
    links, membranes = as_matrix(freedoms.links, dofs), as_matrix(freedoms.membranes, dofs)
    link_stiffness = _LINK_STIFFNESS * float(np.median(stiffness[:, 0]))
    on_foundations = sum(load.extent * load.g1 for run in by_storey[0] for load in loads[run].foot)
    frame = Frame(
        subject=subject,
        materials=materials,
        runs=tuple(runs),
        decks=tuple(decks),
        bands=tuple(bands),
        members=tuple(members),
        loads=loads,
        planar=planar,
        rigid=all(level.is_rigid for level in levels),
        node_motion=node_motion,
        deformation=deformations(members, len(node_forms) // 3) @ node_motion,
        member_stiffness=stiffness,
        linear_stiffness=sparse.csr_array(link_stiffness * (links.T @ links) + membranes.T @ membranes),
        gravity=node_motion.T @ _nodal_gravity(band_loads, len(node_forms)),
        masses=masses,
        weight=float(masses.mass.sum()) * GRAVITY + on_foundations,
        weight_on_foundations=on_foundations,
        snaps=tuple(findings.snaps),
        warnings=(*findings.warnings, *doubts(subject, by_storey, decks, bands, openings)),
        on_beams=on_beams(subject, bands),
    )
    if (loose := loose_freedom(frame.stiffness)) is not None:
        storey = subject.storeys[freedoms.levels[loose]]
        what = say("Storey {name}, or a part of it, can slide or twist with no wall to resist.", name=storey.name)
        remedy = say("It needs walls in two directions that do not all meet at one point, and floors that reach them.")
        findings.problems.append(Problem(what, remedy, ("storeys", freedoms.levels[loose])))
    _stop_at_problems(subject, findings)
    return frame


def _stop_at_problems(subject: Subject, findings: Findings) -> None:
    if findings.problems:
        raise subject.source.error(findings.problems)


def _is_planar(runs: Sequence[Run], tolerance: float) -> bool:
    longest = max(runs, key=lambda run: run.x1 - run.x0).plane
    return all(
        abs(longest.sine(run.plane)) < 0.1 and abs(longest.across(end)) <= tolerance for run in runs for end in run.ends
    )


def _bands(
    subject: Subject, by_storey: list[list[Run]], openings: Mapping[Run, list[Void]], findings: Findings
) -> list[list[Band]]:
    standing = {run: piers(run, between, subject.building.analysis.pier_height) for run, between in openings.items()}
    for run in (run for run, found in standing.items() if not found):
        what = say("The wall has no pier: its openings leave no masonry that stands on the floor.")
        findings.problems.append(
            Problem(what, say("Narrow the openings, or leave the wall out."), run.stretches[0].path)
        )
    _stop_at_problems(subject, findings)
    levels: list[list[Band]] = []
    for index, (below, above) in enumerate(pairwise([*by_storey, []])):
        nodes = sum(len(band.nodes) for level in levels for band in level)
        levels.append(level_bands(index, below, above, standing, nodes))
    return levels


def _connect(
    subject: Subject,
    bands: Sequence[Band],
    decks: Sequence[Deck],
    members: Sequence[Member],
    planar: bool,
    freedoms: Freedoms,
    node_forms: list[Form],
    findings: Findings,
) -> Level:
    """Give a level's nodes their freedoms, appended to `node_forms`, and link the walls that meet."""
    options = subject.building.analysis
    junctions = level_junctions(bands, options.snap_tolerance)
    level = Level(bands, junctions, decks, planar, options.snap_tolerance, freedoms)
    spanned = {member.start for member in members if member.kind != "pier"}
    for band in bands:
        for node in band.nodes:
            node_forms += [level.along[node], freedoms.new(level.index), freedoms.new(level.index)]
        for left, right in pairwise(band.nodes):
            if left not in spanned:  # the lintel or the floor's edge still keeps the piers apart
                freedoms.link(level.along[left], level.along[right])
    joined = list(bearings(junctions, options.snap_tolerance))
    for pair in joined:
        if options.flange_effect or not all(node.below for node, _ in pair):
            one, other = (
                combine((1.0, node_forms[3 * node.index + 1]), (x - node.x, node_forms[3 * node.index + 2]))
                for node, x in pair
            )
            freedoms.link(one, other)
    findings.problems += hanging_problems(bands, joined)
    _stop_at_problems(subject, findings)
    return level


def _band_loads(band: Band, loads: Mapping[Run, RunLoads]) -> Array:
    carried = [load for run in band.below for load in loads[run].top]
    carried += [load for run in band.above for load in loads[run].foot]
    return np.concatenate([load.under(SEISMIC) for load in carried])


def _nodal_gravity(band_loads: Mapping[Band, Array], size: int) -> Array:
    forces = np.zeros(size)
    for band, loads in band_loads.items():
        for node, force, x in nodal_forces(band, loads):
            forces[3 * node.index + 1] -= force
            forces[3 * node.index + 2] -= force * (x - node.x)
    return forces


def _masses(
    subject: Subject, levels: Sequence[Level], band_loads: Mapping[Band, Array], freedoms: Freedoms, findings: Findings
) -> Masses:
    rows, motions = [], []
    for level in levels:
        for band in level.bands:
            for node, weight, x in weight_points(band, band_loads[band], [x for x, _ in level.braces[band]]):
                rows.append((weight / GRAVITY, *band.plane.point(x), node.z, level.index))
                motions.append(level.mass_motion(band, node, x))
            if not level.is_braced(band):
                run = (*band.below, *band.above)[0]
                findings.warnings.append(
                    say(
                        "Storey {storey}, wall {wall}: no floor or cross wall holds it out of its plane. Its mass was "
                        "passed to the nearest walls; check it for overturning.",
                        storey=subject.storeys[run.storey].name,
                        wall=run.name,
                    )
                )
    if not rows:
        what = say("The building has no mass.")
        raise subject.source.error(
            [Problem(what, say("Give its masonry a weight, or add floors or loads."), ("storeys",))]
        )
    table, dofs = np.array(rows), len(freedoms.levels)
    along_x, along_y = (as_matrix([motion[axis] for motion in motions], dofs) for axis in (0, 1))
    return Masses(table[:, 0], table[:, 1:3], table[:, 3], table[:, 4].astype(np.intp), along_x, along_y)
