"""Whether the mean spectrum of a set of records is compatible with the code's."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from concio.assessment.records.measures import accelerations
from concio.codes.accelerograms import SHORTEST, Periods, RecordRules, Window
from concio.codes.edition import Edition
from concio.codes.spectra import Spectrum
from concio.codes.verification import Quantity, Side, Verification
from concio.formats.records.record import Group
from concio.mesh.layout import Array
from concio.messages import refuse, say

_SPACING = 0.025  # between two periods at which it is checked, as a share of either
_DAMAGE_STATES = ("SLO", "SLD")


def record_rules(edition: Edition) -> RecordRules:
    if edition.records is None:
        what = say("{code} has no rule for accelerograms.", code=edition.title)
        raise refuse(what, say("Choose a later edition."), ("code",))
    return edition.records


@dataclass(frozen=True)
class Target:
    spectrum: Spectrum
    state: str
    rules: RecordRules
    building: Periods
    natural: bool = True

    @cached_property
    def windows(self) -> tuple[Window, ...]:
        return self.rules.windows(self.building, self.state not in _DAMAGE_STATES, self.natural)

    @cached_property
    def periods(self) -> Array:
        def spread(window: Window) -> Array:
            count = math.ceil(math.log(window.longest / window.shortest) / _SPACING) + 1
            return np.geomspace(window.shortest, window.longest, count)

        return np.unique(np.concatenate([spread(window) for window in self.windows]))

    @cached_property
    def bounds(self) -> tuple[Array, Array]:
        """The least and the most ratio at each period."""
        least, most = np.zeros(len(self.periods)), np.full(len(self.periods), math.inf)
        for window in self.windows:
            within = (self.periods >= window.shortest) & (self.periods <= window.longest)
            least[within], most[within] = np.maximum(least[within], window.least), np.minimum(most[within], window.most)
        return least, most

    def at(self, periods: Array) -> Array:
        return np.array([self.spectrum.elastic(period) for period in periods.tolist()])

    def ratios(self, group: Group) -> Array:
        """A row for each horizontal component."""
        found = [accelerations(one, self.periods) for one in group.horizontal]
        return abs(group.scale) * np.array(found) / self._ordinates

    @cached_property
    def _ordinates(self) -> Array:
        return self.at(self.periods)


@dataclass(frozen=True)
class Match:
    target: Target
    groups: Sequence[Group]

    @cached_property
    def ratios(self) -> list[Array]:
        return [self.target.ratios(group) for group in self.groups]

    @cached_property
    def mean(self) -> Array:
        return np.asarray(np.vstack(self.ratios).mean(axis=0))

    @property
    def compatible(self) -> bool:
        return all(check.passed for check in self.checks)

    @property
    def least_scale(self) -> float:
        """The factor on all the records from which their mean is nowhere too low."""
        return float((self.target.bounds[0] / np.maximum(self.mean, 1e-12)).max())

    @cached_property
    def checks(self) -> tuple[Verification, ...]:
        return *self._checks(), *self._duration()

    def _checks(self) -> Iterator[Verification]:
        target, (least, most) = self.target, self.target.bounds
        sides = [("lowest_mean", say("Least mean spectrum of the records"), least, int(np.argmin(self.mean / least)))]
        if np.isfinite(most).any():
            sides.append(
                ("highest_mean", say("Greatest mean spectrum of the records"), most, int(np.argmax(self.mean / most)))
            )
        for key, title, bound, place in sides:
            period = float(target.periods[place])
            code = target.spectrum.elastic(period)
            mean, limit = (
                Side("Sm", code * float(self.mean[place])),
                Side(f"{bound[place]:g}*Se", code * float(bound[place])),
            )
            values = {"T": Quantity(period, "s"), "Se": Quantity(code, "g"), "Sm": Quantity(mean.value, "g")}
            demand, capacity = (limit, mean) if bound is least else (mean, limit)
            at = say("T = {period:.2f} s", period=period)
            yield Verification(key, title, target.rules.clause, demand, capacity, "g", values, detail=at)

    def _duration(self) -> Iterator[Verification]:
        if made := [one for group in self.groups for one in group.horizontal if one.artificial]:
            shortest = min(round(float(one.times[-1]), 6) for one in made)
            sides, title = (
                (Side(f"{SHORTEST:g}", SHORTEST), Side("t", shortest)),
                say("Duration of the artificial records"),
            )
            yield Verification("duration", title, self.target.rules.clause, *sides, "s", {"t": Quantity(shortest, "s")})

    def to_dict(self) -> dict[str, Any]:
        target = self.target
        return {
            "state": target.state,
            "compatible": self.compatible,
            "least_scale": self.least_scale,
            "periods": target.periods.tolist(),
            "target": target.at(target.periods).tolist(),
            "mean": (self.mean * target.at(target.periods)).tolist(),
            "checks": [check.to_dict() for check in self.checks],
        }


def group_dict(group: Group) -> dict[str, Any]:
    return {**{axis: one and one.file for axis, one in zip("xyz", group.components, strict=True)}, "scale": group.scale}


def distinct(groups: Sequence[Group]) -> int:
    """A group that is only scaled, reversed or turned is no other earthquake."""
    return len({frozenset(one.digest for one in group.horizontal) for group in groups})
