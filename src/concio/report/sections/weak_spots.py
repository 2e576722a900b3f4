"""Where the governing failure lies, for a picture."""

from collections.abc import Sequence

import numpy as np

from concio.assessment.aggregates.storeys import Storeys
from concio.assessment.aggregates.walls import Walls
from concio.assessment.damage import MODES, Damage, Failure, reached
from concio.assessment.local import Local
from concio.assessment.pushover_set import PushoverSet
from concio.assessment.results import Results
from concio.mesh.frame import Frame
from concio.mesh.layout import Array, Point, Run, Stretch
from concio.report.figures.elevations import wall_outline
from concio.report.figures.solid import Patch
from concio.report.sections.parts import part_checks


def weak_spots(results: Results) -> tuple[list[Patch], Point | None]:
    """With the side from which they are best seen."""
    patches = _patches(results)
    if not patches:
        return [], None
    plane = patches[0].plane
    centre = np.mean([end for run in results.frame.runs for end in run.ends], axis=0)
    side = -1.0 if plane.across((centre[0], centre[1])) > -0.01 else 1.0
    return patches, (side * plane.normal[0], side * plane.normal[1])


def _patches(results: Results) -> list[Patch]:
    frame, governing = results.frame, results.governing
    if governing is None:
        return _damaged(results)
    position = governing.finding.position or 0
    match part := results.parts[governing.part]:
        case Local():
            mechanism = part.mechanisms[position].mechanism
            return [Patch(mechanism.plane, [(at.real, at.imag) for at in one]) for one in mechanism.elevation]
        case PushoverSet():
            return _damaged(results)
        case Walls():
            runs = (run for run in frame.runs if any(run.ends == one.ends for one in part.walls[position].runs))
            return [_whole(run, stretch) for run in runs for stretch in run.stretches]
        case Storeys():
            return wall_patches(frame, part.pushes[position].storey, None)
        case _:
            check = part_checks(part)[position]
            return wall_patches(frame, check.storey, check.part)


def _whole(run: Run, stretch: Stretch) -> Patch:
    return Patch(run.plane, wall_outline(stretch))


def wall_patches(frame: Frame, storey: str | None, wall: str | None) -> list[Patch]:
    """Without a wall, all those of the storey."""
    runs = (run for run in frame.runs if frame.storey_name(run) == storey)
    return [_whole(run, one) for run in runs for one in run.stretches if wall in (None, one.wall.id, run.name)]


def failures_in_order(results: Results) -> Sequence[Failure]:
    """Under gravity or in the governing pushover. Piers and columns come first, since they carry the building."""
    return _history(results)[0] if results.governing is None or results.governing.part == "pushover" else ()


def _history(results: Results) -> tuple[Sequence[Failure], Damage, Array]:
    """Before an ultimate state, yielding is what counts."""
    if results.governing is None:
        return results.own_weight.failures, results.own_weight.damage, results.own_weight.damage.failed_at
    pushover = results.pushovers[results.governing.finding.position or 0]
    if pushover.failures and results.governing_state in results.frame.subject.edition.curve.ultimate_shares:
        return (*filter(None, [pushover.limited_by]), *pushover.failures), pushover.damage, pushover.damage.failed_at
    return (
        reached(results.frame, pushover.damage, pushover.damage.yielded_at),
        pushover.damage,
        pushover.damage.yielded_at,
    )


def _damaged(results: Results) -> list[Patch]:
    frame, (failures, damage, displacements) = results.frame, _history(results)
    named = [(one.storey, one.wall, one.element, one.mode) for one in failures[:1]]
    members = [
        one
        for one, at, mode in zip(frame.members, displacements, damage.mode, strict=True)
        if np.isfinite(at) and (frame.storey_name(one), one.name, one.kind, MODES[mode]) in named
    ]
    return [Patch(m.plane, [(m.box[i], m.box[j]) for i, j in ((0, 2), (1, 2), (1, 3), (0, 3))]) for m in members]
