"""A hatch that has been exploded leaves lines that would pass for the faces of walls."""

from collections.abc import Sequence

import numpy as np

_FEWEST = 30  # lines a constant step apart
_SAME_ANGLE = 2e-3  # radians


def hatch_lines(polylines: Sequence[np.ndarray]) -> set[int]:
    """Their positions in the list. Nothing here depends on the drawing's unit."""
    single = np.array([k for k, points in enumerate(polylines) if len(points) == 2 and points[0] != points[1]], int)
    if len(single) < _FEWEST:
        return set()
    starts, ends = np.array([polylines[k] for k in single]).T
    angles = (np.angle(ends - starts) + 0.1) % np.pi - 0.1
    order = np.argsort(angles)
    found: set[int] = set()
    for family in np.split(order, np.flatnonzero(np.diff(angles[order]) > _SAME_ANGLE) + 1):
        if len(family) >= _FEWEST:
            offsets = np.sort(((starts[family] - starts[0]) * np.exp(-1j * np.median(angles[family]))).imag)
            steps = np.diff(offsets)
            steps = steps[steps > 1e-4 * np.ptp(offsets)]
            if len(steps) >= _FEWEST and np.mean(abs(steps / np.median(steps) - 1) < 0.02) > 0.8:
                found.update(single[family].tolist())
    return found
