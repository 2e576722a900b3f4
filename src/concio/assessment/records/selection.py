"""Picking and scaling the records whose mean fits a spectrum best."""

from collections.abc import Sequence

import numpy as np

from concio.assessment.records.matching import Target
from concio.formats.records.record import Group, Record
from concio.mesh.layout import Array
from concio.messages import refuse, say

_AIM = 1.05  # the mean over the code's spectrum: inside the band, and on its safe side
_OUTSIDE, _SCATTER, _SCALING = 20.0, 0.3, 0.03  # weights against the misfit of the mean
_STARTS = 12
_TRIM = 1.3  # how far a record's factor may leave the one that fits it alone
_MARGIN = 1e-3  # keeps a mean on the band's edge inside it once the factors are rounded


def candidates(records: Sequence[Record], count: int) -> list[Group]:
    """The two horizontal components of each station, if there are enough such pairs; otherwise single ones."""
    unique = list({one.digest: one for one in reversed(records) if not one.vertical and one.values.any()}.values())[
        ::-1
    ]
    stations: dict[str, list[Record]] = {}
    for record in unique:
        stations.setdefault(record.origin or record.file, []).append(record)
    pairs = [Group(same[0], same[1]) for same in stations.values() if len(same) == 2]
    if len(unique) < count:
        what = say(
            "There are {found} different horizontal records, and {count} are wanted.", found=len(unique), count=count
        )
        raise refuse(what, say("Add records, or ask for fewer."), ("select",))
    return pairs if len(pairs) >= count else [Group(one) for one in unique]


def best_set(groups: Sequence[Group], target: Target, count: int, most_scale: float) -> list[Group]:
    shapes = np.array([target.ratios(group).mean(axis=0) for group in groups])
    scales = np.clip(_AIM * np.exp(-np.log(shapes).mean(axis=1)), 1 / most_scale, most_scale)
    scaled = shapes * scales[:, None]
    own = _SCATTER * np.sqrt((np.log(scaled / _AIM) ** 2).mean(axis=1)) + _SCALING * abs(np.log(scales))
    found = {
        _improved(first, scaled, own, target, count) for first in np.argsort(own, kind="stable")[:_STARTS].tolist()
    }
    trimmed = {
        chosen: _trimmed(shapes[list(chosen)], scales[list(chosen)], target, most_scale) for chosen in sorted(found)
    }

    def cost(chosen: tuple[int, ...]) -> tuple[bool, float]:
        mean, (least, most) = trimmed[chosen] @ shapes[list(chosen)] / count, target.bounds
        return bool(((mean < least) | (mean > most)).any()), float(_misfit(mean, target) + own[list(chosen)].mean())

    best = min(trimmed, key=cost)
    return [
        groups[index]._replace(scale=round(scale, 4)) for index, scale in zip(best, trimmed[best].tolist(), strict=True)
    ]


def _misfit(means: Array, target: Target) -> Array:
    least, most = target.bounds
    outside = np.maximum(np.maximum(least - means, means - most), 0.0)
    return np.asarray(np.sqrt(((means - _AIM) ** 2).mean(axis=-1)) + _OUTSIDE * outside.mean(axis=-1))


def _improved(first: int, scaled: Array, own: Array, target: Target, count: int) -> tuple[int, ...]:
    """Add the best record until the set is full, then exchange one at a time for as long as that helps."""

    def best_beside(others: list[int]) -> int:
        costs = _misfit((scaled[others].sum(axis=0) + scaled) / (len(others) + 1), target) + own / (len(others) + 1)
        costs[others] = np.inf
        return int(np.argmin(costs.round(12)))

    chosen, seen = [first], set[tuple[int, ...]]()
    while len(chosen) < count:
        chosen.append(best_beside(chosen))
    while (key := tuple(sorted(chosen))) not in seen:
        seen.add(key)
        for place in range(count):
            chosen[place] = best_beside(chosen[:place] + chosen[place + 1 :])
    return key


def _trimmed(shapes: Array, scales: Array, target: Target, most_scale: float) -> Array:
    """A linear programme in the factors, the mean's distance from its aim at each period, and its breach of the
    band."""
    from scipy.optimize import linprog  # slow to import

    (count, periods), (least, most) = shapes.shape, target.bounds
    mean, each, none, one = shapes.T / count, np.eye(periods), np.zeros((periods, periods)), np.ones((periods, 1))
    rows = np.block([[mean, -each, 0 * one], [-mean, -each, 0 * one], [-mean, none, -one], [mean, none, -one]])
    limits = np.concatenate(
        [np.full(periods, _AIM), np.full(periods, -_AIM), -least - _MARGIN, np.minimum(most, 1e3) - _MARGIN]
    )
    costs = np.concatenate([np.zeros(count), np.full(periods, 1 / periods), [_OUTSIDE]])
    ranges = [(max(scale / _TRIM, 1 / most_scale), min(scale * _TRIM, most_scale)) for scale in scales.tolist()]
    solution = linprog(costs, rows, limits, bounds=[*ranges, *[(0.0, None)] * (periods + 1)])
    return scales if solution.x is None else np.asarray(solution.x[:count])
