"""From coordinates to a hazard curve."""

from functools import cache
from pathlib import Path

import shapely

from concio.codes.hazard.curve import HazardCurve
from concio.codes.hazard.datum import ed50_from_wgs84
from concio.codes.hazard.grid import grid_hazard
from concio.codes.hazard.islands import island_hazard
from concio.messages import refuse, say

DATUMS = ("wgs84", "ed50")


def hazard_at(lat: float, lon: float, datum: str) -> HazardCurve:
    found = _find(lat, lon, datum)
    if found is not None:
        return found
    what = say("Latitude {lat}, longitude {lon} is outside Italy's hazard map.", lat=lat, lon=lon)
    if _find(lon, lat, datum) is not None:
        remedy = say("Latitude and longitude look swapped: try lat {lat}, lon {lon}.", lat=str(lon), lon=str(lat))
    else:
        remedy = say("Give decimal degrees north and east, such as lat 42.349, lon 13.398.")
    raise refuse(what, remedy, ("lat",))


def _find(lat: float, lon: float, datum: str) -> HazardCurve | None:
    if not (35 < lat < 48 and 6 < lon < 19) or shapely.contains_xy(_abroad(), lon, lat):
        return None
    if datum == "wgs84":
        lat, lon = ed50_from_wgs84(lat, lon)
    # Islands first: several lie within reach of a mainland node whose values are not theirs.
    return island_hazard(lat, lon) or grid_hazard(lat, lon)


@cache
def _abroad() -> shapely.Geometry:
    """Foreign land that the grid spills over, from Natural Earth 1:10m, kept about 3 km clear of the border."""
    return shapely.from_wkt(Path(__file__).with_name("abroad.wkt").read_text(encoding="ascii"))
