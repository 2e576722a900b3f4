"""The names that a material may use: those of any edition. Each edition refuses the ones that it lacks."""

from concio.codes.editions import EDITIONS
from concio.codes.ntc2018 import materials

_TABLES = [edition.buildings.masonry for edition in EDITIONS.values() if edition.buildings]
ROWS = tuple(dict.fromkeys(row for table in _TABLES for row in table.rows))
CORRECTIONS = tuple(dict.fromkeys(name for table in _TABLES for name in table.corrections))
KAPPA = materials.KAPPA
TEST_METHODS = tuple(KAPPA)
CONFIDENCE_FACTORS = materials.CONFIDENCE_FACTORS  # the same in every edition that has knowledge levels
