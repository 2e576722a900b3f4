"""The summary: one row a building."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from concio.messages import LANGUAGES, Message
from concio.portfolio.findings import Found
from concio.portfolio.inventory import Item


class Row(NamedTuple):
    id: str
    name: str
    file: str
    status: str
    verdict: str | None
    zeta_e: float | None
    risk_class: str | None
    governing: str | None
    analysis: str | None
    reason: str
    pam: float | None
    zeta_e_slo: float | None
    zeta_e_sld: float | None
    zeta_e_slv: float | None
    zeta_e_slc: float | None
    static_verdict: str | None
    use_class: str | None
    code: str | None
    lat: float | None
    lon: float | None
    warnings: int | None
    more: Mapping[str, str]  # the inventory's own columns


def _floored(index: float | None) -> float | None:
    """So that a failed check never reads as 1."""
    return None if index is None else math.floor(index * 1e4 + 1e-8) / 1e4


def row_of(item: Item, found: Found, lang: str) -> Row:
    states, pam, given = (
        found.get("by_state", {}),
        found.get("pam"),
        [item.overrides.get(key) for key in ("lat", "lon")],
    )
    usable = all(isinstance(one, float) and abs(one) <= 90 for one in given)
    lat, lon = (one and round(one, 6) for one in found.get("place") or (given if usable else (None, None)))
    return Row(
        id=item.id,
        name=item.overrides.get("name") or found.get("name", ""),
        file=item.path.as_posix() if item.path else "",
        status=found["status"],
        zeta_e=_floored(found.get("zeta_e")),
        governing=(found.get("governing") or {}).get(lang),
        reason=found["reason"][lang],
        pam=None if pam is None else round(pam, 3),
        lat=lat,
        lon=lon,
        more=item.more,
        zeta_e_slo=_floored(states.get("SLO")),
        zeta_e_sld=_floored(states.get("SLD")),
        zeta_e_slv=_floored(states.get("SLV")),
        zeta_e_slc=_floored(states.get("SLC")),
        **{
            key: found.get(key)
            for key in ("verdict", "risk_class", "analysis", "static_verdict", "use_class", "code", "warnings")
        },
    )


class Summary:
    """Of a batch, in the order of its input."""

    def __init__(self, count: int, warnings: Sequence[Message]) -> None:
        self.warnings = warnings
        self._rows: dict[str, list[Row | None]] = {lang: [None] * count for lang in LANGUAGES}
        self.gaps: dict[str, Counter[tuple[tuple[str, str], ...]]] = {"not_checked": Counter(), "unverified": Counter()}

    def put(self, number: int, item: Item, found: Found) -> None:
        for lang, rows in self._rows.items():
            rows[number] = row_of(item, found, lang)
        for key, counts in self.gaps.items():
            counts.update(tuple(one.items()) for one in found.get(key, ()))

    def lacking(self) -> list[int]:
        return [number for number, row in enumerate(self._rows["en"]) if row is None]

    def rows(self, lang: str) -> list[Row]:
        return [row for row in self._rows[lang] if row]

    def ranking(self, lang: str) -> list[Row]:
        """What has no index comes first, since nothing shows it to be safe; and what passes comes last."""
        return sorted(
            self.rows(lang), key=lambda row: (row.verdict == "pass", -1.0 if row.zeta_e is None else row.zeta_e)
        )

    @property
    def own_columns(self) -> dict[str, str]:
        """Each with its heading, which must not be one of concio's."""
        names = dict.fromkeys(name for row in self.rows("en") for name in row.more)
        return {name: f"inventory_{name}" if name.lower() in Row._fields else name for name in names}

    def records(self) -> Iterator[dict[str, Any]]:
        columns = self.own_columns
        for row in self.rows("en"):
            yield dict(zip(Row._fields[:-1], row, strict=False)) | {
                title: row.more.get(name) for name, title in columns.items()
            }
