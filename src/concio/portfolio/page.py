"""The summary as one page with a ranking and a map. It needs no network, and its template escapes all text."""

import math
from pathlib import Path

import numpy as np

from concio._version import __version__
from concio.codes.hazard.grid import grid_nodes
from concio.messages import say
from concio.portfolio.rows import Row, Summary
from concio.portfolio.tables import HEADINGS, cells, gaps, headline
from concio.report.document import number
from concio.report.writers.html import template

MOST_ROWS = 5000
_KILOMETRES = 111.2  # in a degree of latitude
_BANDS = ((0.3, "#7f0000"), (0.6, "#e34a33"), (1.0, "#fdbb54"), (math.inf, "#2b8cbe"))
_UNKNOWN = "#9aa5b1"


def _colour(row: Row) -> str:
    """Only a pass gets the colour of one."""
    if row.zeta_e is None or (row.zeta_e >= 1 and row.verdict != "pass"):
        return _UNKNOWN
    return next(colour for limit, colour in _BANDS if row.zeta_e < limit)


def _map(rows: list[Row]) -> dict[str, object] | None:
    """In km from the middle, with north up. The nodes of the hazard grid draw the land."""
    placed = [(place, row) for place, row in enumerate(rows) if row.lat is not None]
    if not placed:
        return None
    degrees = np.array([(row.lon, row.lat) for _, row in placed], dtype=float)
    middle = (degrees.min(axis=0) + degrees.max(axis=0)) / 2
    scales = _KILOMETRES * np.array([math.cos(math.radians(middle[1])), -1.0])
    spots, land = (degrees - middle) * scales, (grid_nodes() - middle) * scales
    half = max(0.6 * float(np.ptp(spots, axis=0).max()), 0.3)
    return {
        "half": half,
        "middle": middle.tolist(),
        "scales": scales.tolist(),
        "land": "".join(
            f"M{x:.0f} {y:.0f}h0" for x, y in land[(abs(land) < 3 * half).all(axis=1) & (half > 25)].tolist()
        ),
        "spots": [
            (place, x, y, _colour(row), row)
            for (place, row), (x, y) in zip(placed, spots.round(4).tolist(), strict=True)
        ][::-1],
    }


def as_page(summary: Summary, lang: str) -> str:
    ranking = summary.ranking(lang)
    rows, limits = ranking[:MOST_ROWS], [number(limit, 1) for limit, _ in _BANDS[:-1]]
    names = [
        *(say("under {limit}", limit=limit) for limit in limits),
        say("pass"),
        say("no index, or no pass for another reason"),
    ]
    notes = [
        say(
            "The index is at the state of life safety; 1 or more passes. Click a heading to sort, and a row or a dot "
            "to find it. Drag the map, and zoom it with the wheel."
        )
    ]
    if len(ranking) > len(rows):
        notes.append(say("Only the first {count} are shown here: the other files have them all.", count=MOST_ROWS))
    return template(Path(__file__).with_name("page.html"), lang).render(
        lang=lang,
        title=say("Seismic ranking of a portfolio"),
        headline=headline(summary),
        notes=notes,
        headings=[say("No."), *HEADINGS],
        rows=[(row, cells(row), _colour(row)) for row in rows],
        map=_map(rows),
        legend=list(zip([*(colour for _, colour in _BANDS), _UNKNOWN], names, strict=True)),
        search=say("Filter"),
        warnings=summary.warnings,
        gaps=list(gaps(summary, lang))[1:],
        footer=say("concio {version}", version=__version__),
    )
