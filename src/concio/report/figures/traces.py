"""Charts of what changes in time, and of fragility."""

from collections.abc import Mapping

import numpy as np

from concio.assessment.fragility import Fragility
from concio.mesh.layout import Array
from concio.messages import Text, say
from concio.report.figures.charts import Series, chart, points
from concio.report.figures.drawing import ACCENT, FAINT, GREEN, INK, ORANGE, RED, Drawing

COLOURS = (INK, ACCENT, ORANGE, GREEN, RED, FAINT)
_PIECES = 600


def telling(*columns: Array) -> np.ndarray:
    """The places of the extremes within each of a few hundred pieces: enough to draw a long series."""
    pieces = np.array_split(np.arange(len(columns[0])), min(_PIECES, len(columns[0])))
    return np.unique(
        [piece[pick(one[piece])] for piece in pieces for one in columns for pick in (np.argmin, np.argmax)]
    )


def time_chart(times: Array, traces: Mapping[Text, Array], title: Text) -> Drawing:
    kept = ((name, values, telling(values)) for name, values in traces.items())
    series = [
        Series(points(times[at], values[at]), name, colour, 0.9)
        for (name, values, at), colour in zip(kept, COLOURS, strict=False)
    ]
    return chart(series, say("Time (s)"), title, signed=True)


def loop_chart(moved: Array, force: Array, name: Text, titles: tuple[Text, Text]) -> Drawing:
    """With the samples at which the path has gone on by a few hundredths of its range."""
    path = np.hypot(*(np.diff(one, prepend=0.0) / (np.ptp(one) or 1.0) for one in (moved, force))).cumsum()
    marks = np.unique(path // max(0.01, path[-1] / 4000), return_index=True)[1]
    at = np.union1d(marks, telling(moved, force)[:: 2 if len(marks) > 3000 else 1])
    return chart([Series(points(moved[at], force[at]), name, ACCENT, 0.6)], *titles, signed=True)


def fragility_chart(curves: Mapping[Text, Fragility], samples: Mapping[Text, tuple[Array, int]]) -> Drawing:
    """`samples` has the intensities at which each state was reached, and out of how many."""
    reach = max(one.median * min(np.exp(2 * (one.dispersion or 0.1)), 4.0) for one in curves.values())
    along, series = np.linspace(0, reach, 200), []
    for (name, curve), colour in zip(curves.items(), (GREEN, ACCENT, ORANGE, RED, INK)[-len(curves) :], strict=True):
        found, count = np.sort(samples[name][0]), samples[name][1]
        found = found[found <= reach]
        steps = points(np.repeat(found, 2), 100 * np.repeat(np.arange(len(found) + 1), 2)[1:-1] / count)
        series += [
            Series(points(along, 100 * curve.at(along)), name, colour, 1.8),
            *([Series(steps, None, colour, 0.6)] if steps else []),
        ]
    return chart(series, say("Peak ground acceleration (g)"), say("Probability of exceeding (%)"))
