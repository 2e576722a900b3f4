"""Measurements are set against the edition's limits, and the worst of each criterion in each place is kept."""

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from concio.assessment.conformity.criteria import CRITERIA, Criterion
from concio.codes.rules.conformity import Limit
from concio.codes.verification import Quantity, Side, Verification
from concio.mesh.members import Panel
from concio.messages import Message

_ROUNDING = 1e-9


class Place(NamedTuple):
    storey: str | None = None
    part: str | None = None
    detail: Message | Panel | None = None


_EVERYWHERE = Place()


class _Entry(NamedTuple):
    usage: float
    value: float
    limit: float
    of: float
    place: Place
    workings: Mapping[str, Quantity]


class Ledger:
    def __init__(self, limits: Mapping[str, Limit], criteria: Mapping[str, Criterion] = CRITERIA) -> None:
        self.limits, self._criteria = limits, criteria
        self.unstated: dict[str, None] = {}  # the keys of `details` that were needed
        self._worst: dict[tuple[str, str | None, str | None], _Entry] = {}

    def usage(self, key: str, value: float, of: float = 1.0, limit: float | None = None) -> float:
        """Over 1 if it fails, however small its limit."""
        if key not in self.limits:
            return 0.0
        bound = self._limit(key, limit) * of
        demand, capacity = (bound, value) if self._criteria[key].is_least else (value, bound)
        return demand / capacity - _ROUNDING if capacity > 0 else 1e9 * demand

    def add(
        self,
        key: str,
        value: float,
        place: Place = _EVERYWHERE,
        of: float = 1.0,
        limit: float | None = None,
        workings: Mapping[str, Quantity] | None = None,
    ) -> None:
        """`of` is what the limit multiplies, and `limit` is for a criterion whose limit comes from a table."""
        usage, known = self.usage(key, value, of, limit), self._worst.get((key, *place[:2]))
        if key in self.limits and usage > (known.usage + _ROUNDING if known else -math.inf):
            entry = _Entry(usage, float(value), self._limit(key, limit), float(of), place, workings or {})
            self._worst[key, place.storey, place.part] = entry

    def stated(self, key: str, name: str, value: float | None) -> None:
        """A criterion on the key `name` of `details`."""
        if value is not None:
            self.add(key, value)
        elif key in self.limits:
            self.unstated[name] = None

    def _limit(self, key: str, tabulated: float | None) -> float:
        limit = self.limits[key].value if tabulated is None else tabulated
        assert limit is not None
        return limit

    def checks(self) -> tuple[Verification, ...]:
        """In the order of the criteria."""
        order = {key: position for position, key in enumerate(self._criteria)}
        entries = sorted(self._worst.items(), key=lambda item: order[item[0][0]])
        return tuple(self._check(key, entry) for (key, _, _), entry in entries)

    def _check(self, key: str, entry: _Entry) -> Verification:
        title, symbol, unit, reference, is_least = self._criteria[key]
        values, formula = {**entry.workings, symbol: Quantity(entry.value, unit)}, f"{entry.limit:.7g}"
        if reference:
            values[reference], formula = Quantity(entry.of, unit), f"{formula} * {reference}"
        measured, bound = Side(symbol, entry.value), Side(formula, entry.limit * entry.of)
        demand, capacity = (bound, measured) if is_least else (measured, bound)
        storey, part, detail = entry.place
        words = detail.words if isinstance(detail, Panel) else detail
        return Verification(key, title, self.limits[key].clause, demand, capacity, unit, values, storey, part, words)


def worst_of_each(checks: Iterable[Verification]) -> tuple[Verification, ...]:
    worst: dict[str, Verification] = {}
    for check in checks:
        known = worst.setdefault(check.key, check)
        if (check.usage, check.demand.value) > (known.usage, known.demand.value):
            worst[check.key] = check
    return tuple(worst.values())
