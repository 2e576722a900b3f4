"""The names that an edition's masonry table knows, and which models of a panel it has."""

from collections.abc import Callable
from dataclasses import dataclass

from concio.codes.masonry import Survey


@dataclass(frozen=True)
class MasonryRules:
    rows: tuple[str, ...]
    corrections: tuple[str, ...]
    cohesive_rows: tuple[str, ...]  # those that have an fv0
    stepped_shear: bool
    bare_spandrels: bool  # they may bend by interlocking, and by a tie without a lintel
    range_of: Callable[[Survey, str], tuple[float, ...]]  # a parameter's least and most, before any correction
    sliding_cap: float | None = None  # on the mean sliding strength, MPa; if None it follows from fb
    existing_needs_lintel: bool = False  # a ring beam does not stand in for one under an existing spandrel
    strengthened_confidence: float = 1.0  # the least factor of a masonry whose strengthening was not tested
