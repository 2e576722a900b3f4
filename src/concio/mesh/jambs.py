"""The frame of an opening: its two jambs sway with the piers beside it."""

from collections.abc import Iterator, Sequence

from concio.building.frames import Column
from concio.mesh.layout import Box, Run
from concio.mesh.members import Jamb, Panel


def jamb_members(runs: Sequence[Run], piers: Sequence[Panel]) -> Iterator[Jamb]:
    for run, stretch in ((one, stretch) for one in runs for stretch in one.stretches):
        for opening, (box, _) in zip(stretch.wall.openings, stretch.openings, strict=True):
            if (frame := opening.frame) is None:
                continue
            plates, own = frame.section.plates, [pier for pier in piers if pier.run is run]
            for x0, edge in ((box.x0, box.x0), (box.x1 - plates.depth, box.x1)):
                pier = min(own, key=lambda one: min(abs(one.box.x0 - edge), abs(one.box.x1 - edge)))
                part = Column(
                    id=stretch.wall.id, at=run.plane.point(edge), material=frame.material, section=frame.section
                )
                # Between the axes of the head and the sill.
                upright = Box(x0, x0 + plates.depth, box.z0 + plates.depth / 2, box.z1 - plates.depth / 2)
                place = run.plane, run.storey, part.id, upright, plates.width, pier.start, pier.end
                yield Jamb("jamb", *place, part, upright.height, run=run, span=box.width - plates.depth)
