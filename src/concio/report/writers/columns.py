"""The widths of a table's columns on an A4 page, which PDF and Word share."""

from typing import NamedTuple

import numpy as np

from concio.report.document import Table
from concio.report.figures.labelling import text_width
from concio.report.writers.svg import plain

TEXT_WIDTH = 481.0  # points: 17 cm
PADDING = 3.5  # on each side of a cell
_SIZES = (9.0, 8.5, 8.0, 7.5, 7.0)
_LONGEST_WORD = 10.0  # em; a longer one may be broken
_PLAIN, _BOLD = 0.97, 1.04  # the documents' fonts against Arial


class Grid(NamedTuple):
    headings: list[str]
    rows: list[list[str]]
    widths: list[float]
    font_size: float


def grid(table: Table, lang: str) -> Grid:
    """In the largest type at which no word is broken and few cells wrap."""
    headings = [plain(one, lang) for one in table.headings]
    rows = [[plain(one, lang) for one in row] for row in table.rows]
    least, usual, most = (np.zeros(len(headings or rows[0])) for _ in range(3))
    for column in range(len(least)):
        heading, bold = (
            headings[column] if headings else "",
            [table.marked_row] if headings or column else range(len(rows)),
        )
        cells = [(row[column], _BOLD if position in bold else _PLAIN) for position, row in enumerate(rows)]
        wholes = [weight * text_width(text) for text, weight in cells] or [0.0]
        words = (
            [weight * _longest_word(text) for text, weight in set(cells)] if column in table.text_columns else wholes
        )
        least[column] = max(*words, _BOLD * _longest_word(heading), 1.0) + 0.3  # the estimate can be short
        usual[column] = max(least[column], float(np.quantile(wholes, 0.8)))
        most[column] = max(*wholes, least[column], _BOLD * text_width(heading)) + 0.6
    room = TEXT_WIDTH - 2 * PADDING * len(least)
    wanted = (least + np.minimum(usual - least, 5.0)).sum()
    size = next((size for size in _SIZES if size * wanted <= room), _SIZES[-1])
    widths = size * least * min(room / (size * least.sum()), 1.0)
    # Cells come before headings, and a column gains in proportion to what it lacks.
    for aim in (np.minimum(usual, least + 5.0), usual, most):
        lacking = np.maximum(size * aim - widths, 0.0)
        widths += lacking * min(max(room - widths.sum(), 0.0) / max(lacking.sum(), 1e-9), 1.0)
    return Grid(headings, rows, (widths + 2 * PADDING).tolist(), size)


def _longest_word(text: str) -> float:
    return min(max(map(text_width, text.split()), default=0.0), _LONGEST_WORD)
