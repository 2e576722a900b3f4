"""Small buildings for hand calculations."""

from pathlib import Path

import concio
from concio.building.subject import Subject
from concio.mesh.build import build_frame

EXAMPLES = Path(__file__).parents[1] / "examples"
SITE = {"lat": 42.349, "lon": 13.398, "datum": "ed50", "soil": "A"}
WEIGHTLESS = {"fm": 3.0, "tau0": 0.2, "E": 1500, "G": 500, "weight": 0, "confidence_factor": 1.0}
TIMBER = {"thickness": 0.03, "E1": 10000, "E2": 300, "G": 15}
E, G = 750e3, 250e3  # cracked, kPa


def wall(name, start, end, *openings, thickness=0.4, **more):
    keys = ("at", "width", "height", "sill")
    listed = [dict(zip(keys, opening, strict=False)) for opening in openings]
    return {"id": name, "from": start, "to": end, "thickness": thickness, "material": "m", "openings": listed, **more}


def rectangle(width, depth):
    return [[0, 0], [width, 0], [width, depth], [0, depth]]


def box_walls(width, depth):
    a, b, c, d = rectangle(width, depth)
    return [wall("south", a, b), wall("east", b, c), wall("north", d, c), wall("west", a, d)]


def floor(outline, diaphragm="rigid", span=90, g1=5.0, **more):
    return {"outline": outline, "diaphragm": diaphragm, "span": span, "g1": g1, "q": 0, **more}


def storey(walls, *floors, height=3.0):
    return {"height": height, "walls": walls, "floors": list(floors)}


def building(*storeys, material=None, **more):
    return concio.Building.from_dict(
        {
            "concio": 1,
            "site": SITE,
            "materials": {"m": WEIGHTLESS | (material or {})},
            "storeys": [{"name": f"s{index + 1}", **one} for index, one in enumerate(storeys)],
            **more,
        }
    )


def pier(length, height, axial, material=None, **more):
    """A cantilever under an axial force."""
    one = wall("pier", [0, 0], [length, 0], top_load={"g1": axial / length})
    return building(storey([one], height=height), material=material, **more)


def frame_of(described):
    return build_frame(Subject.of(described))


def assessed(described, only="pushover", **options):
    return concio.assess(described, only=only, **options).to_dict()
