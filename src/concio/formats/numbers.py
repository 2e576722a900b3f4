"""Numbers as people and spreadsheets write them: either decimal mark, with or without groups of thousands."""

import math
import re
from collections.abc import Iterable
from functools import lru_cache

_PATTERNS = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+)(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d{{1,3}})?",
        re.ASCII,
    )
    for mark, group in ((".", ","), (",", "."))
}
_LOOK_ALIKES = str.maketrans({"\u00a0": " ", "\u202f": " ", "\u2009": " ", "\u2212": "-", "\u200b": None})


@lru_cache(maxsize=4096)
def readings(cell: str | float) -> dict[str, float]:
    """The cell's value under each decimal mark that fits it."""
    if not isinstance(cell, str):
        return dict.fromkeys(_PATTERNS, cell) if math.isfinite(cell) else {}
    text = cell.translate(_LOOK_ALIKES).strip()
    found = {
        mark: float(re.sub(rf"[^\deE+{mark}-]", "", text).replace(",", "."))
        for mark, pattern in _PATTERNS.items()
        if len(text) < 60 and pattern.fullmatch(text)
    }
    return {mark: value for mark, value in found.items() if math.isfinite(value)}


def is_number(cell: str | float) -> bool:
    return bool(readings(cell))


def decimal_mark(cells: Iterable[str | float]) -> str | None:
    """The mark that the cells which can be read only one way agree on."""
    marks = {next(iter(found)) for found in map(readings, cells) if len(found) == 1}
    return marks.pop() if len(marks) == 1 else None


def as_number(word: str) -> float | None:
    """Of a program's output, which has no groups of thousands, so a comma is a decimal mark."""
    try:
        value = float(word.replace(",", ".").replace("D", "e").replace("d", "e").replace("−", "-"))
    except ValueError:
        return None
    return value if abs(value) < 1e30 and "_" not in word else None
