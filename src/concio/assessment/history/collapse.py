"""The losses of members that count as the collapse of a building."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

from concio.assessment.cases import pushover_cases
from concio.assessment.walls import WatchedWalls
from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.messages import Message, say
from concio.solver.dynamics.keeping import COLLAPSE_DRIFT
from concio.solver.dynamics.running import Shaken

LOST_SHARE = 0.5  # of a storey's piers along one axis, by area


class Loss(NamedTuple):
    shares: Array  # by member: it happens when those of the failed ones add up to 1
    words: Message


def losses(frame: Frame, walls: WatchedWalls) -> Iterator[Loss]:
    storeys, members = frame.subject.storeys, frame.members
    for run, piers in zip(walls.significant, walls.piers.toarray(), strict=True) if walls.can_fail_alone else ():
        words = say("every pier of wall {wall} fails in storey {storey}", wall=run.name, storey=frame.storey_name(run))
        yield Loss(piers / piers.sum(), words)
    levels, directions = np.array([one.storey for one in members]), np.array([one.plane.direction for one in members])
    areas = np.array([one.area * (one.kind == "pier") for one in members])
    for axis, unit in {case.axis: case.unit for case in pushover_cases(frame) if case.axis in "XY"}.items():
        for level, storey in enumerate(storeys):
            if (along := areas * (levels == level) * (directions @ unit) ** 2).sum() > 1e-3 * areas.max():
                words = say("half of the piers along {axis} fail in storey {storey}", axis=axis, storey=storey.name)
                yield Loss(along / (LOST_SHARE * along.sum()), words)
    for index in (index for index, one in enumerate(members) if one.kind == "column"):
        words = say(
            "column {name} fails in storey {storey}", name=members[index].name, storey=frame.storey_name(members[index])
        )
        yield Loss(np.eye(1, len(members), index)[0], words)


def as_groups(found: list[Loss], members: int) -> sparse.csr_array:
    return sparse.csr_array(np.array([one.shares for one in found]).reshape(-1, members))


def collapse_words(frame: Frame, walls: WatchedWalls, found: list[Loss], shaken: Shaken) -> Message | None:
    if shaken.ending == "members_failed":
        return found[shaken.culprit].words
    if shaken.ending == "drift":
        level, name = walls.names[shaken.culprit]
        storey = frame.subject.storeys[level].name
        return say(
            "the drift of {name} passes {limit:.0%} in storey {storey}", name=name, limit=COLLAPSE_DRIFT, storey=storey
        )
    if shaken.ending == "crushing":
        member = frame.members[shaken.culprit]
        return say("{name} is crushed in storey {storey}", name=member.name, storey=frame.storey_name(member))
    return None
