"""What beams hand to the walls under them."""

from collections import defaultdict

import shapely

from concio.mechanisms.fabric import Load, Strip, line_strips
from concio.mesh.frame import Frame
from concio.mesh.layout import Run, Span

_PAD = 0.1  # m: half the length of wall under a beam


def beam_reactions(frame: Frame) -> dict[Run, list[Load]]:
    """Each support takes the beam's load as far as halfway to the next."""
    reactions: dict[Run, list[Load]] = defaultdict(list)
    for span in frame.spans:
        supports = _supports(frame, span)
        carried = Load([strip for line in frame.loads[span].top for strip in line_strips(line, 0.0)])
        places = sorted(supports)
        for index, at in enumerate(places):
            start = (places[index - 1] + at) / 2 if index else span.x0
            end = (at + places[index + 1]) / 2 if index + 1 < len(places) else span.x1
            for run in supports[at] if (lump := carried.between(start, end)) else ():
                x = min(max(run.plane.along(span.plane.point(at)), run.x0), run.x1)
                x0, x1 = max(x - _PAD, run.x0), min(x + _PAD, run.x1)
                load = lump.size / len(supports[at]) / (x1 - x0) if lump else 0.0
                reactions[run].append(Load([Strip(x0, x1, load, load, run.z1, run.z1)], run.thickness / 2))
    return reactions


def _supports(frame: Frame, span: Span) -> dict[float, list[Run]]:
    """By position along the beam. A column, or an end on another beam, has no wall."""
    tolerance, axis = frame.subject.building.analysis.snap_tolerance, shapely.LineString(span.ends)
    found: dict[float, list[Run]] = {}
    for run in (run for run in frame.runs if run.storey == span.storey):
        link = shapely.shortest_line(axis, shapely.LineString(run.ends))
        if link.length <= run.thickness / 2 + tolerance:
            x, y = link.coords[0]
            found.setdefault(round(span.plane.along((x, y)), 4), []).append(run)
    posts = (post for post in frame.posts if post.storey == span.storey)
    others = [span.plane.along(p.point) for p in posts if axis.distance(shapely.Point(p.point)) <= p.radius + tolerance]
    return found | {at: [] for at in (*others, span.x0, span.x1) if all(abs(at - x) > 1.0 for x in found)}
