"""How much each input matters: the logarithm of the index is fitted as a sum of one curve for each.

All are fitted together, so an input gets no credit for another that it is merely correlated with.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import fdtrc, ndtr

from concio.assessment.uncertainty.inputs import Input
from concio.mesh.layout import Array

_TENTH = 1.2816  # the normal score of the ninth decile
_CHANCE = 0.01  # of an effect as large from noise alone
_NEGLIGIBLE = 0.005


class Influence(NamedTuple):
    input: Input
    share: float  # of the variance
    gain: float  # the index at the input's ninth decile over that at its first; or its last choice over its first
    is_clear: bool  # it stands out of the sampling's noise


def _columns(one: Input, scores: Array, curved: bool) -> Array:
    if one.distribution == "choice":
        return (scores > 0).astype(float)[:, None]
    even = 3.4641 * (ndtr(scores) - 0.5) if one.distribution == "uniform" else scores
    return np.asarray(even[:, None] ** np.arange(1, 3 if curved else 2))


def ranked(inputs: Sequence[Input], scores: Array, logarithms: Array) -> tuple[list[Influence], float]:
    """With the share of the variance that the sum explains. With too few samples for it, each is fitted alone."""
    count, centred = len(logarithms), logarithms - logarithms.mean()
    curved, together, total = count >= 6 * len(inputs), count >= len(inputs) + 6, float(centred @ centred)
    blocks = [_columns(one, column, curved) for one, column in zip(inputs, scores.T, strict=True)]
    blocks = [block - block.mean(axis=0) for block in blocks]
    if total < 1e-12 * count:
        return [Influence(one, 0.0, 1.0, False) for one in inputs], 1.0

    def fit(chosen: Sequence[Array]) -> tuple[list[Array], float]:
        table = np.hstack([np.zeros((count, 0)), *chosen])
        factors = np.linalg.lstsq(table, centred)[0]
        return np.split(factors, np.cumsum([one.shape[1] for one in chosen])[:-1]), float(
            ((centred - table @ factors) ** 2).sum()
        )

    factors, left = fit(blocks) if together else ([fit([one])[0][0] for one in blocks], total)
    free = count - 1 - sum(one.shape[1] for one in blocks)
    variances = np.array([((block @ own) ** 2).sum() for block, own in zip(blocks, factors, strict=True)])
    explained = max(1 - left / free / (total / (count - 1)), 0.0) if together else 0.0
    shares, found = variances / max(variances.sum(), 1e-30) * (explained if together else 1.0), []
    for place, (one, own, share) in enumerate(zip(inputs, factors, shares.tolist(), strict=True)):
        low, high = _columns(one, np.array([-_TENTH, _TENTH]), curved) @ own
        lost = fit(blocks[:place] + blocks[place + 1 :])[1] - left if together else 0.0
        clear = (
            together
            and share > _NEGLIGIBLE
            and fdtrc(len(own), free, max(lost, 0.0) / len(own) / max(left / free, 1e-30)) < _CHANCE
        )
        found.append(Influence(one, share, float(np.exp(high - low)), bool(clear)))
    return sorted(found, key=lambda one: (not one.is_clear, -round(one.share, 12))), explained
