"""A house of known geometry, drawn in the ways that practices draw. Metres."""

import cmath
import math
from itertools import pairwise

import ezdxf
import shapely

AXES = [(0, 0, 10, 0, 0.4), (0, 8, 10, 8, 0.4), (0, 0, 0, 8, 0.4), (10, 0, 10, 8, 0.4), (4, 0, 4, 8, 0.3)]
PARTITION = (4, 5, 10, 5, 0.1)
DOORS = [(1.5, 0, 2.5, 0, 0.4), (4, 2, 4, 2.8, 0.3)]
WINDOWS = [(6, 0, 7.2, 0, 0.4), (10, 2, 10, 3.5, 0.4)]
HOUSE = {  # as drafts.layout gives it
    (0, 0, 1000, 0, 40): [(200, 0, 100, 0), (660, 0, 120, 90)],
    (0, 800, 1000, 800, 40): [],
    (0, 0, 0, 800, 40): [],
    (1000, 0, 1000, 800, 40): [(1000, 275, 150, 90)],
    (400, 0, 400, 800, 30): [(400, 240, 80, 0)],
}


def strip(x0, y0, x1, y1, thickness, cap="square"):
    return shapely.LineString([(x0, y0), (x1, y1)]).buffer(thickness / 2, cap_style=cap)


def section(axes=(*AXES, PARTITION), gaps=(*DOORS, *WINDOWS)):
    """The rings of the masonry that a plan cuts."""
    solid = shapely.union_all([strip(*axis) for axis in axes])
    solid = solid.difference(shapely.union_all([strip(*gap[:4], gap[4] + 0.002, "flat") for gap in gaps]))
    return [list(ring.simplify(1e-6).coords) for ring in shapely.get_rings(shapely.get_parts(solid))]


class Sheet:
    def __init__(self, per_metre=100, header=5, angle=0, shift=0j, version="R2010"):
        self.document = ezdxf.new(version, units=header)
        self.space = self.document.modelspace()
        self.scale, self.turn, self.shift = per_metre, cmath.rect(1, math.radians(angle)), shift

    def at(self, x, y):
        point = (complex(x, y) * self.turn + self.shift) * self.scale
        return point.real, point.imag

    def back(self, point):
        return (point - self.shift) / self.turn

    def draw(self, rings, layer="MURI", style="lines"):
        for points in ([self.at(*point) for point in ring] for ring in rings):
            attributes = {"layer": layer}
            if style == "lines":
                for start, end in pairwise(points):
                    self.space.add_line(start, end, attributes)
            elif style == "polyline":
                self.space.add_polyline2d(points, dxfattribs=attributes)
            elif style == "hatch":
                self.space.add_hatch(dxfattribs=attributes).paths.add_polyline_path(points[:-1])
            else:
                self.space.add_lwpolyline(points, dxfattribs=attributes)
        return self

    def symbols(self, doors=DOORS, windows=WINDOWS, door_layer="PORTE", window_layer="FINESTRE"):
        """Blocks a metre wide and thick, scaled and turned into place. The doors are mirrored."""
        if "S1" not in self.document.blocks:
            door, window = self.document.blocks.new("S1"), self.document.blocks.new("S2")
            door.add_line((0, 0), (0, 1))
            door.add_arc((0, 0), 1, 0, 90)
            window.add_polyline2d([(0, -0.1), (1, -0.1), (1, 0.1), (0, 0.1)], close=True)
        for name, layer, places in (("S1", door_layer, doors), ("S2", window_layer, windows)):
            for x0, y0, x1, y1, thickness in places:
                way = complex(x1 - x0, y1 - y0)
                start = complex(x0, y0) - (1j * way / abs(way) * thickness / 2 if name == "S1" else 0)
                size = {"xscale": abs(way), "yscale": -abs(way) if name == "S1" else thickness}
                attributes = {key: value * self.scale for key, value in size.items()}
                attributes |= {"layer": layer, "rotation": math.degrees(cmath.phase(way * self.turn))}
                self.space.add_blockref(name, self.at(start.real, start.imag), attributes)
        return self

    def save(self, folder, **options):
        self.document.saveas(folder / "plan.dxf", **options)
        return folder / "plan.dxf"


def house(**options):
    return Sheet(**options).draw(section()).symbols()
