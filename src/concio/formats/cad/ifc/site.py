"""The site's coordinates, unless they are abroad or only a template's."""

import math
from typing import Any

from concio.codes.hazard import hazard_at
from concio.formats.cad.sketch import Sketch
from concio.messages import InputError, say

# A template, or a list of cities, puts the site at the centre of one.
_CITY_CENTRES = {
    "Roma": (41.90, 12.49),
    "Milano": (45.465, 9.19),
    "Napoli": (40.845, 14.255),
    "Torino": (45.07, 7.68),
    "Firenze": (43.77, 11.25),
    "Bologna": (44.495, 11.34),
    "Venezia": (45.44, 12.33),
    "Genova": (44.41, 8.94),
    "Palermo": (38.12, 13.36),
    "Bagnoli Irpino": (40.83, 15.07),
}
_NEAR = 0.03  # degrees


def read_site(model: Any, sketch: Sketch) -> None:
    stated = [one for one in model.by_type("IfcSite") if one.RefLatitude and one.RefLongitude]
    if not stated:
        return
    lat, lon = _degrees(stated[0].RefLatitude), _degrees(stated[0].RefLongitude)
    where = f"lat {lat:.6f}, lon {lon:.6f}"
    try:
        hazard_at(lat, lon, "wgs84")
    except InputError:
        sketch.site_note = say("The model's site, {where}, is outside Italy's hazard map.", where=where)
    else:
        to_the_minute = not any(
            value for angle in (stated[0].RefLatitude, stated[0].RefLongitude) for value in angle[2:]
        )
        if to_the_minute or any(math.dist((lat, lon), centre) < _NEAR for centre in _CITY_CENTRES.values()):
            sketch.site_note = say("The model's site, {where}, may be its program's default.", where=where)
        else:
            sketch.site = lat, lon
            sketch.site_note = say("The site, {where}, is the model's. Check it on a map.", where=where)
    (sketch.warnings if sketch.site else sketch.left_out).append(sketch.site_note)


def _degrees(angle: tuple[int, ...]) -> float:
    """Degrees, minutes, seconds and millionths. Some exporters sign only the first."""
    size = sum(abs(part) / divisor for part, divisor in zip(angle, (1, 60, 3600, 3.6e9), strict=False))
    return -size if min(angle) < 0 else size
