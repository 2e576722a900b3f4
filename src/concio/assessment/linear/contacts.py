"""Where floors meet walls."""

from collections.abc import Sequence

import numpy as np
import shapely

from concio.mesh.decks import Deck
from concio.mesh.frame import Frame
from concio.mesh.layout import Array, Point

SHORTEST_CONTACT = 0.5  # m: less than this is a corner

_ON_AXIS = 0.01  # m


def contact_lengths(lines: Sequence[tuple[Point, Point]], decks: Sequence[Deck]) -> Array:
    """How much of each line lies on the floors or along their edges."""
    if not (lines and decks):
        return np.zeros(len(lines))
    covered = shapely.union_all(shapely.buffer([deck.polygon for deck in decks], _ON_AXIS, join_style="mitre"))
    return np.asarray(shapely.length(shapely.intersection(shapely.linestrings(np.array(lines)), covered)))


def extent_in_height(frame: Frame) -> tuple[float, float]:
    """The level of the lowest foundation, and the building's height above it."""
    base = min([stretch.z0 for run in frame.runs for stretch in run.stretches] + [post.z0 for post in frame.posts])
    return base, frame.subject.storeys[-1].top - base
