"""The curves of an incremental dynamic analysis."""

from collections.abc import Iterator

import numpy as np

from concio.assessment.history.incremental import COLLAPSE, Incremental
from concio.messages import Text, say
from concio.report.document import Block, Figure, Paragraph, Table, number
from concio.report.figures.charts import Series, chart
from concio.report.figures.drawing import ACCENT, RED
from concio.report.figures.traces import fragility_chart


def _state_name(state: str) -> Text:
    return say("Collapse") if state == COLLAPSE else state


def fragility_table(ida: Incremental) -> Iterator[Block]:
    yield Paragraph(
        say(
            "Incremental dynamic analysis. Groups of records: {count}. The lognormal curves hold the scatter between "
            "records alone. Sa is at {period:.2f} s.",
            count=len(ida.ladders),
            period=ida.period,
        )
    )
    rows: list[list[Text]] = []
    for state, one in ida.fragilities.items():
        spectral = ida.fragility(state, spectral=True)
        figures = (one.median, one.dispersion, one.median_error, spectral.median) if one and spectral else (None,) * 4
        rows.append(
            [
                _state_name(state),
                *map(number, figures, (3, 2, 0, 3), (1, 1, 100, 1)),
                number(one.reached if one else 0, 0),
            ]
        )
    yield Table(
        [say("State"), say("Median PGA (g)"), "β", say("Its error (%)"), say("Median Sa (g)"), say("Reached by")], rows
    )


def ida_figures(ida: Incremental) -> Iterator[Block]:
    series, ends = [], []
    for place, one in enumerate(ida.ladders):
        stood = [(0.0, 0.0), *((100 * stage.drift, stage.pga) for stage in one.standing)]
        series.append(Series(stood, None if place else say("Records"), ACCENT, 1.0))
        ends += stood[-1:] if one.stages[-1].outcome == "collapsed" else []
    series += [Series(ends, say("Last before collapse"), RED, mark=(4, 0.0))] if ends else []
    yield Figure(
        chart(series, say("Drift (%)"), say("Peak ground acceleration (g)")),
        say("The largest drift of a wall as each record grows."),
    )
    if curves := {state: one for state, one in ida.fragilities.items() if one}:
        reached = {
            state: np.array([at for one in ida.ladders if (at := one.reaching(ida.limits[state]))]) for state in curves
        }
        drawing = fragility_chart(
            {_state_name(state): one for state, one in curves.items()},
            {_state_name(state): (at, len(ida.ladders)) for state, at in reached.items()},
        )
        yield Figure(drawing, say("Fragility curves, with the steps that they were fitted to."))
