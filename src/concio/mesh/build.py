"""The steps from a building to its frame."""

from collections.abc import Sequence
from functools import partial
from itertools import chain

import numpy as np
from scipy import sparse

from concio.building.material import material_doubts, section_material
from concio.building.subject import Subject
from concio.codes.masonry import Masonry
from concio.codes.units import GRAVITY
from concio.mesh.base import rigid_base
from concio.mesh.connecting import Parts, Skeleton, connect
from concio.mesh.decks import floor_decks
from concio.mesh.doubts import doubts, on_beams
from concio.mesh.frame import Frame
from concio.mesh.framing import place_frames
from concio.mesh.given.build import given_frame
from concio.mesh.layout import Carrier, Plane
from concio.mesh.leaning import geometric_stiffness, leaning
from concio.mesh.loads import RunLoads, beam_loads, floor_loads, wall_loads, weight_a_metre
from concio.mesh.motion import as_matrix
from concio.mesh.piers import voids
from concio.mesh.snapping import Findings, wall_runs
from concio.mesh.stiffness import Materials, deformations, elastic_stiffness
from concio.mesh.support import loose_freedom
from concio.mesh.weights import gravity_forces, point_masses
from concio.messages import Problem, say

_LINK_STIFFNESS = 1000.0  # times the median axial stiffness of the walls' members


def build_frame(subject: Subject) -> Frame:
    """Raises `InputError` for what can be seen only once the walls are put together."""
    if subject.given:
        return given_frame(subject, subject.given)
    options, findings = subject.building.analysis, Findings()
    materials = _materials(subject, findings)
    storeys = _placed(subject, materials, findings)
    plane = _only_plane(storeys, options.snap_tolerance)
    loads = _loads(storeys, materials, plane is not None, options.snap_tolerance, findings)
    loads = {on: one.ruled(subject.rules.loads, on.storey == len(storeys) - 1) for on, one in loads.items()}
    runs, posts = [run for parts in storeys for run in parts.runs], [post for parts in storeys for post in parts.posts]
    columns = {post: weight_a_metre(post.column, materials) * (post.z1 - post.z0) for post in posts}
    openings = {run: voids(run) for run in runs}
    skeleton = connect(subject, storeys, openings, plane, findings)

    lowest = [stretch for run in storeys[0].runs for stretch in run.stretches]
    datum = float(np.average([s.z0 for s in lowest], weights=[(s.x1 - s.x0) * s.wall.thickness for s in lowest]))
    masses = point_masses(skeleton, loads, columns, datum)
    if masses is None:
        what, remedy = say("The building has no mass."), say("Give its masonry a weight, or add floors or loads.")
        raise subject.source.error([Problem(what, remedy, ("storeys",))])
    on_foundations = sum(load.extent * load.g1 for run in runs if run.founded for load in loads[run].foot)
    on_foundations += sum(weight / 2 for post, weight in columns.items() if post.column.foundation)
    unshaken = sum(
        line.extent * line.seismic.combine(0, 0, (1 - line.mass_share) * line.q, line.category)
        for one in loads.values()
        for line in one.top
        if line.mass_share < 1
    )

    freedoms, members = skeleton.freedoms, skeleton.members
    nodes, dofs = sorted(freedoms.nodes, key=lambda node: node.index), len(freedoms.levels)
    node_motion = as_matrix([form for node in nodes for form in freedoms.nodes[node]], dofs)
    stiffness = elastic_stiffness(members, materials, options.cracked_stiffness)
    links, springs = as_matrix(freedoms.links, dofs), as_matrix(freedoms.springs, dofs)
    of_walls = [member.kind in ("pier", "spandrel") for member in members]
    link_stiffness = _LINK_STIFFNESS * float(np.median(stiffness[of_walls, 0]))
    gravity, standing = gravity_forces(skeleton, loads, columns)
    weight = float(masses.mass.sum()) * GRAVITY + on_foundations + unshaken
    frame = Frame(
        subject=subject,
        materials=materials,
        runs=tuple(runs),
        posts=tuple(posts),
        spans=tuple(span for parts in storeys for span in parts.spans),
        decks=tuple(tuple(parts.decks) for parts in storeys),
        bands=tuple(skeleton.bands),
        members=tuple(members),
        loads=loads,
        column_weight=sum(columns.values()),
        planar=plane is not None,
        rigid=all(level.is_rigid for level in skeleton.levels),
        node_motion=node_motion,
        deformation=deformations(members, len(nodes)) @ node_motion,
        member_stiffness=stiffness,
        linear_stiffness=sparse.csr_array(link_stiffness * (links.T @ links) + springs.T @ springs),
        gravity=gravity[:dofs],
        masses=masses,
        weight=weight,
        weight_on_foundations=on_foundations,
        snaps=tuple(findings.snaps),
        warnings=(*subject.works.warnings, *findings.warnings, *doubts(subject, storeys, skeleton, openings)),
        on_beams=on_beams(subject, skeleton.bands),
        standing=standing,
        base=rigid_base(subject, runs, posts, masses, weight),
    )
    if (loose := loose_freedom(frame.stiffness)) is not None:
        raise subject.source.error([_loose_problem(subject, skeleton, loose)])
    return leaning(frame, partial(geometric_stiffness, skeleton)) if subject.p_delta else frame


def _materials(subject: Subject, findings: Findings) -> Materials:
    lists = (storey.listed(key) for storey in subject.storeys for key in ("walls", "columns", "beams"))
    used = {part.material for listed in lists for _, part in listed}
    used |= {floor.vault.material for storey in subject.storeys for floor in storey.floors if floor.vault}
    walls = [wall for storey in subject.storeys for wall in storey.walls]
    used |= {opening.frame.material for wall in walls for opening in wall.openings if opening.frame}
    used |= {treated.base for treated in subject.works.treated.values()}
    described = {name: material for name, material in subject.materials.items() if name in used}
    surveyed = {name: material for name, material in described.items() if name not in subject.works.treated}
    findings.warnings += [doubt for name, material in surveyed.items() for doubt in material_doubts(name, material)]
    return {
        name: subject.masonry(name) if one.is_masonry else section_material(one, subject.usual_confidence)
        for name, one in described.items()
    }


def _placed(subject: Subject, materials: Materials, findings: Findings) -> list[Parts]:
    options, storeys = subject.building.analysis, []
    runs = wall_runs(subject.storeys, options.snap_tolerance, findings)
    posts, spans = place_frames(subject.storeys, runs, subject.materials, options.snap_tolerance, findings)
    masonries = {name: material for name, material in materials.items() if isinstance(material, Masonry)}
    for storey, walls, columns, beams in zip(subject.storeys, runs, posts, spans, strict=True):
        carriers: list[Carrier] = [*walls, *beams]
        decks = floor_decks(storey, carriers, masonries, options.cracked_stiffness, options.snap_tolerance, findings)
        storeys.append(Parts(walls, columns, beams, decks))
    return storeys


def _only_plane(storeys: Sequence[Parts], tolerance: float) -> Plane | None:
    lines = [line for parts in storeys for line in parts.carriers]
    longest = max(lines, key=lambda line: line.x1 - line.x0).plane
    points = [end for line in lines for end in line.ends] + [post.point for parts in storeys for post in parts.posts]
    parallel = all(abs(longest.sine(line.plane)) < 0.1 for line in lines)
    return longest if parallel and all(abs(longest.across(point)) <= tolerance for point in points) else None


def _loads(
    storeys: Sequence[Parts], materials: Materials, planar: bool, tolerance: float, findings: Findings
) -> dict[Carrier, RunLoads]:
    loads: dict[Carrier, RunLoads] = {}
    for parts in storeys:
        loads |= {run: wall_loads(run, materials) for run in parts.runs}
        loads |= {span: beam_loads(span, materials) for span in parts.spans}
        for deck in parts.decks:
            for carrier, load, way in floor_loads(deck, parts.carriers, planar, tolerance, findings):
                if way:
                    loads[carrier].thrusts.append((load, way))
                else:
                    loads[carrier].top.append(load)
    return loads


def _loose_problem(subject: Subject, skeleton: Skeleton, freedom: int) -> Problem:
    nodes = skeleton.freedoms.nodes
    for band in skeleton.bands:
        if band.span and any(freedom in nodes[node].upward | nodes[node].rotation for node in band.nodes):
            remedy = say("Let both of its ends reach a wall, a column or another beam, or fix the one that does.")
            return Problem(say("The beam lacks a support."), remedy, band.span.path)
    index = skeleton.freedoms.levels[freedom]
    swaying = (
        post for post, top in skeleton.tops.items() if post.storey == index and freedom in top.plan[0] | top.plan[1]
    )
    pinned = (post for post in skeleton.tops if post.storey == index and not subject.storeys[index].walls)
    if post := next(chain(swaying, pinned), None):
        remedy = say("Give columns and beams 'ends: fixed', or join them to the walls by a floor with a diaphragm.")
        return Problem(say("Nothing holds the column sideways."), remedy, post.path)
    return Problem(
        say(
            "Storey {name}, or a part of it, can slide or twist with no wall to resist.",
            name=subject.storeys[index].name,
        ),
        say("It needs walls in two directions that do not all meet at one point, and floors that reach them."),
        ("storeys", index),
    )
