"""From walls, beams and columns in place to nodes and members that are tied together, level by level."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import shapely

from concio.building.subject import Subject
from concio.mesh.bands import Band, Node, level_bands, level_junctions, seated_band
from concio.mesh.columns import Joint, column_members, ground_joint, level_joint, meetings
from concio.mesh.couplings import join_crossings, join_lines, seat
from concio.mesh.decks import Deck
from concio.mesh.footings import footings
from concio.mesh.framing import beam_band, overlap
from concio.mesh.jambs import jamb_members
from concio.mesh.layout import Box, Carrier, Plane, Post, Run, Span
from concio.mesh.level import Level
from concio.mesh.members import Bar, Member
from concio.mesh.motion import Freedoms, NodeMotion
from concio.mesh.panels import pier_members, spanning_members, tie_members
from concio.mesh.piers import Pier, Void, piers
from concio.mesh.snapping import Findings
from concio.mesh.support import hanging_problems, low_wall_problems, stacking_problems, unsupported
from concio.messages import Problem, say


@dataclass(frozen=True)
class Parts:
    """A storey in place."""

    runs: Sequence[Run] = ()
    posts: Sequence[Post] = ()
    spans: Sequence[Span] = ()
    decks: Sequence[Deck] = ()

    @property
    def carriers(self) -> tuple[Carrier, ...]:
        return (*self.runs, *self.spans)


@dataclass
class Skeleton:
    freedoms: Freedoms = field(default_factory=Freedoms)
    levels: list[Level] = field(default_factory=list)
    members: list[Member] = field(default_factory=list)
    footings: list[tuple[Run, Node]] = field(default_factory=list)
    feet: dict[Post, Joint] = field(default_factory=dict)
    tops: dict[Post, Joint] = field(default_factory=dict)

    @property
    def bands(self) -> list[Band]:
        return [band for level in self.levels for band in level.bands]


def connect(
    subject: Subject,
    storeys: Sequence[Parts],
    openings: Mapping[Run, list[Void]],
    plane: Plane | None,
    findings: Findings,
) -> Skeleton:
    """`plane` is that of a planar model. Raises `InputError` as soon as going on would only add misleading problems."""
    options, skeleton = subject.building.analysis, Skeleton()
    standing = {run: piers(run, between, options.pier_height) for run, between in openings.items()}
    for run in (run for run, found in standing.items() if not found):
        what = say("The wall has no pier: its openings leave no masonry that stands on the floor.")
        remedy = say("Narrow the openings, or leave the wall out.")
        findings.problems.append(Problem(what, remedy, run.stretches[0].path))
    for below, above in pairwise([*storeys, Parts()]):
        findings.problems += low_wall_problems(below.runs, below.decks, options.snap_tolerance)
        findings.problems += stacking_problems(below.runs, above.runs, options.snap_tolerance)
    for index, (below, above) in enumerate(pairwise([*storeys, Parts()])):
        findings.stop_at_problems(subject.source)
        bands = _bands(subject, index, below, above, standing, skeleton)
        skeleton.members += [member for band in bands for member in spanning_members(band, openings, subject.works)]
        _connect_level(subject, bands, below, above, plane is not None, skeleton, findings)
    findings.stop_at_problems(subject.source)

    freedoms = skeleton.freedoms
    skeleton.footings += footings(freedoms, list(openings), standing)
    pier_panels = pier_members(list(freedoms.nodes))
    skeleton.members[:0] = pier_panels
    skeleton.members += jamb_members(list(openings), pier_panels)
    ties = (tie for band in skeleton.bands for tie in tie_members(band))
    # A rigid floor leaves a tie nothing to hold.
    skeleton.members += [t for t in ties if t.start and freedoms.nodes[t.start].along != freedoms.nodes[t.end].along]
    for post, top in skeleton.tops.items():
        if post.column.foundation:
            skeleton.feet[post] = ground_joint(freedoms, post, plane)
        skeleton.members += column_members(freedoms, post, skeleton.feet[post], top, plane)
    return skeleton


def _bands(
    subject: Subject, index: int, below: Parts, above: Parts, standing: Mapping[Run, list[Pier]], skeleton: Skeleton
) -> list[Band]:
    """The beams' members are added to the skeleton on the way."""
    z, tolerance = subject.storeys[index].top, subject.building.analysis.snap_tolerance
    numbers, carried = skeleton.freedoms.node_numbers, [run for run in above.runs if not run.founded]
    seated = [
        run
        for run in carried
        if any(span.plane is run.plane and overlap(span, run, tolerance) > 2 * tolerance for span in below.spans)
    ]
    walls = level_bands(index, z, [*below.runs, *(run for run in carried if run not in seated)], standing, numbers)
    walls += [seated_band(run, standing[run], numbers) for run in seated]
    beams = []
    for span in below.spans:
        band, supports = beam_band(span, z, walls, below.spans, (*below.posts, *above.posts), tolerance, numbers)
        beams.append(band)
        depth = span.beam.section.plates.depth
        for left, right in pairwise(band.nodes):
            free = next(end - start for start, end in pairwise(supports) if end > (left.x + right.x) / 2)
            box = Box(left.x, right.x, z - depth / 2, z + depth / 2)
            skeleton.members.append(
                Bar("beam", span.plane, index, span.name, box, span.thickness, left, right, span.beam, free)
            )
    return walls + beams


def _connect_level(
    subject: Subject,
    bands: list[Band],
    below: Parts,
    above: Parts,
    planar: bool,
    skeleton: Skeleton,
    findings: Findings,
) -> None:
    options, freedoms = subject.building.analysis, skeleton.freedoms
    tolerance = options.snap_tolerance
    junctions = level_junctions(bands, tolerance)
    ends = meetings(below.posts, above.posts, bands, below.decks, tolerance)
    level = Level(bands, junctions, below.decks, [(end.point, end.bands) for end in ends], planar, tolerance, freedoms)
    skeleton.levels.append(level)
    spanned = {member.start for member in skeleton.members}
    for band in bands:
        for node in band.nodes:
            freedoms.nodes[node] = NodeMotion(level.along[node], freedoms.new(level.index), freedoms.new(level.index))
        for left, right in pairwise(band.nodes):
            if left not in spanned and not band.seated:  # the lintel or the floor's edge still keeps the piers apart
                freedoms.link(level.along[left], level.along[right])
    joined = list(join_crossings(freedoms, junctions, options.flange_effect, tolerance))
    join_lines(level, tolerance)
    findings.problems += hanging_problems(bands, joined)
    findings.problems += [unsupported(node) for band in bands if band.seated for node in seat(level, band)]
    for end, plan in zip(ends, level.at_columns, strict=True):
        joint = level_joint(level, end, plan, tolerance)
        if end.below:
            skeleton.tops[end.below] = joint
            over = (deck for deck in below.decks if shapely.intersects_xy(deck.polygon, *end.point))
            if not any(band.span or band.below for band in end.bands) and any(deck.floor.g1 for deck in over):
                what = say("No beam brings the floor's weight to the column.")
                remedy = say("Add the beams that it carries; in a flat slab, the strips between the columns.")
                findings.problems.append(Problem(what, remedy, end.below.path))
        if end.above:
            skeleton.feet[end.above] = joint
            if not (end.below or any(band.span or band.below for band in end.bands)):
                what = say("The column stands on nothing: no column, wall or beam is under it.")
                remedy = say("Move it, or give it a 'foundation' if it is on the ground.")
                findings.problems.append(Problem(what, remedy, end.above.path))
