"""The hinge height or wedge angle at which a chain is activated first."""

from collections.abc import Callable, Iterable

from concio.mechanisms.chain import Chain, activation

_GOLDEN = 0.381966


def weakest(build: Callable[[float], Chain], trials: Iterable[float], tolerance: float | None = None) -> float:
    """The best of the trials; with a tolerance, refined between its neighbours by golden sections."""
    points = sorted(set(trials))
    if len(points) == 1:
        return points[0]
    values = [round(activation(build(point)), 10) for point in points]
    least = min(values)
    index = values.index(least)
    low, best, high = points[max(index - 1, 0)], points[index], points[min(index + 1, len(points) - 1)]
    while tolerance and high - low > tolerance:
        below = best - low > high - best + 1e-9
        trial = best - _GOLDEN * (best - low) if below else best + _GOLDEN * (high - best)
        if (value := round(activation(build(trial)), 10)) < least:
            (low, high), best, least = (low, best) if below else (best, high), trial, value
        else:
            low, high = (trial, high) if below else (low, trial)
    return best
