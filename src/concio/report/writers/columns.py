"""The widths of a table's columns on an A4 page, which PDF and Word share."""

from typing import NamedTuple

from concio.report.document import Table
from concio.report.figures.labelling import text_width
from concio.report.writers.svg import plain

TEXT_WIDTH = 481.0  # points: 17 cm
PADDING = 3.0  # on each side of a cell
_SIZES = (9.0, 8.5, 8.0, 7.5, 7.0)
_LONGEST_WORD = 10.0  # em; a longer one may be broken
_NARROWER, _BOLDER = 0.97, 1.08  # the documents' fonts against Arial


class Grid(NamedTuple):
    headings: list[str]
    rows: list[list[str]]
    widths: list[float]
    font_size: float


def grid(table: Table, lang: str) -> Grid:
    """In the largest type at which no word is broken and few cells wrap."""
    headings, rows = (
        [plain(one, lang) for one in table.headings],
        [[plain(one, lang) for one in row] for row in table.rows],
    )
    least, most = [], []
    for column, cells in enumerate(zip(*([headings] if headings else []), *rows, strict=True)):
        bold = _BOLDER if table.marked_row is not None or not headings else 1.0
        whole = bold * max(map(text_width, set(cells[bool(headings) :])), default=0.0)
        word = bold * _longest_word(" ".join(set(cells))) if column in table.text_columns else whole
        least.append(_NARROWER * max(word, _BOLDER * _longest_word(cells[0]), 1.0))
        heading = _BOLDER * text_width(cells[0]) if headings else 0.0
        most.append(max(least[-1], _NARROWER * max(whole, heading if heading < 9 else heading * 0.6)))
    room = TEXT_WIDTH - 2 * PADDING * len(least)
    wanted = sum(low + min(0.4 * (high - low), 5.0) for low, high in zip(least, most, strict=True))
    size = next((size for size in _SIZES if size * wanted <= room), _SIZES[-1])
    widths = _shared([size * one for one in least], [size * one + 4 for one in most], room)
    return Grid(headings, rows, [width + 2 * PADDING for width in widths], size)


def _longest_word(text: str) -> float:
    return min(max(map(text_width, set(text.split())), default=0.0), _LONGEST_WORD)


def _shared(least: list[float], most: list[float], room: float) -> list[float]:
    """Short columns are filled first, and the long ones share what is left."""
    if sum(least) >= room:
        return [width * room / sum(least) for width in least]
    widths, spare = list(least), room - sum(least)
    for done, column in enumerate(sorted(range(len(least)), key=lambda one: most[one] - least[one])):
        widths[column] += (added := min(most[column] - least[column], spare / (len(least) - done)))
        spare -= added
    return widths
