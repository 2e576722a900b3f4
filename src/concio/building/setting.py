"""The few facts of a building on which an edition's rules may depend."""

from collections.abc import Mapping, Sequence

from concio.building.details import Details
from concio.building.material import Material
from concio.building.parts import Analysis
from concio.building.site import Site
from concio.building.storeys import FullStorey
from concio.codes.edition import Setting


def setting_of(
    site: Site,
    existing: bool,
    materials: Mapping[str, Material],
    storeys: Sequence[FullStorey],
    details: Details,
    analysis: Analysis,
) -> Setting:
    walls = [wall for storey in storeys for wall in storey.walls if materials[wall.material].is_masonry]
    reinforced = bool(walls) and all(wall.reinforcement for wall in walls)
    return Setting(site.zone, site.use_class, existing, reinforced, details.fbk_horizontal, analysis.independent_loads)
