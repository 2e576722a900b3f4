"""A building's seismic weight from its description alone, as by hand: no frame and no load paths."""

import math
from collections.abc import Iterator

import shapely

from concio.building.floors import Floor
from concio.building.storeys import FullStorey
from concio.building.walls import Wall
from concio.codes.loads import CONCRETE_WEIGHT
from concio.mesh.frame import Frame
from concio.mesh.loads import weight_a_metre


def weight_by_hand(frame: Frame) -> float:
    return sum(weight for storey in frame.subject.storeys for weight in _weights(frame, storey))


def _weights(frame: Frame, storey: FullStorey) -> Iterator[float]:
    seismic = frame.subject.rules.loads.seismic
    for wall in storey.walls:
        length, density = math.dist(wall.start, wall.end), frame.materials[wall.material].weight
        yield density * _volume(wall, length, storey.height)
        if wall.ring_beam:
            yield (CONCRETE_WEIGHT - density) * length * wall.thickness * wall.ring_beam.height
        for opening in wall.openings:
            if own := opening.frame:
                sides = 2 * (opening.width + opening.height) - 4 * own.section.plates.depth
                yield sides * weight_a_metre(own, frame.materials)
        for load in filter(None, (wall.top_load, *wall.neighbours)):
            yield length * seismic.combine(load.g1, load.g2, load.q, load.category)
    for floor in (*storey.floors, *(balcony.as_floor() for balcony in storey.balconies)):
        slant = 1 / math.cos(math.radians(floor.roof.pitch)) if floor.roof else 1.0
        yield _area(floor) * seismic.combine(slant * floor.g1, slant * floor.g2, floor.imposed, floor.category)
    for column in storey.columns:
        foot = column.foundation.level if column.foundation else 0.0
        yield weight_a_metre(column, frame.materials) * (storey.height - foot)
    yield from (weight_a_metre(beam, frame.materials) * math.dist(beam.start, beam.end) for beam in storey.beams)


def _area(floor: Floor) -> float:
    holes = shapely.union_all([shapely.Polygon(hole) for hole in floor.holes])
    return shapely.Polygon(floor.outline).difference(holes).area


def _volume(wall: Wall, length: float, storey_height: float) -> float:
    height = (wall.height or storey_height) - (wall.foundation.level if wall.foundation else 0.0)
    holes = sum(one.width * (one.height - (1 - math.pi / 4) * one.rise) for one in wall.openings)
    volume = (length * height - holes) * wall.thickness - sum(one.width * one.height * one.depth for one in wall.niches)
    for crest, share in ((wall.gable, 0.5), (wall.parapet, 1.0)):
        volume += share * length * crest.height * (crest.thickness or wall.thickness) if crest else 0.0
    return volume + sum(one.solid * one.width * one.depth * one.height for one in wall.chimneys)
