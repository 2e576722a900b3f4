"""How sure the safety index is, and what to find out next."""

from collections.abc import Iterator

import numpy as np

from concio.assessment.uncertainty.estimates import Estimate
from concio.assessment.uncertainty.inputs import Input
from concio.assessment.uncertainty.run import Spread
from concio.assessment.uncertainty.states import StateSpread
from concio.messages import Message, Text, figure, joined, say
from concio.report.document import Block, Figure, Heading, Paragraph, Table, Verdict, bullets, index_number, number
from concio.report.figures.charts import Series, chart, points
from concio.report.figures.drawing import ACCENT, GREEN, INK, ORANGE, RED, Drawing
from concio.report.sections.advice import advice
from concio.report.sections.full_tables import Titled
from concio.report.words import PART_NAMES, VERDICT_NAMES

TITLE = say("Uncertainty: separate from the code's verdict")
_BARS = 30
_DECISIVE = 1.25  # the ratio of two medians
_PLUS_MINUS = "\u00a0±\u00a0"


def _with_error(found: Estimate, decimals: int, scale: float = 1.0) -> Message:
    return joined(
        [number(found.value, decimals, scale), number(max(found.error, 0.51 / scale / 10**decimals), decimals, scale)],
        _PLUS_MINUS,
    )


def _index_with_error(found: Estimate) -> Message:
    return joined([index_number(found.value), number(max(found.error, 0.01), 2)], _PLUS_MINUS)


def _chance(found: Estimate, decimals: int) -> Message:
    """What always or never happened is bounded by the rule of three."""
    if 0 < found.value < 1:
        return _with_error(found, decimals, 100)
    return joined(
        [">" if found.value else "<", number(abs(found.value - 3 * min(found.error, 1 / 3)), decimals, 100)], "\u00a0"
    )


def _rate(one: StateSpread) -> Text:
    if one.rate is None:
        return "-"
    return (
        joined(["≥", number(one.rate.value, 1, 100)], "\u00a0")
        if (one.capped or 0) > 0.05
        else _with_error(one.rate, 3, 100)
    )


def _conventions(spread: Spread) -> Iterator[Block]:
    for name, medians in spread.by_choice.items():
        if max(medians.values(), default=0.0) > _DECISIVE * min(medians.values(), default=0.0):
            listed = tuple(
                joined([str(choice).lower(), index_number(median)], ": ") for choice, median in medians.items()
            )
            yield Paragraph(
                say(
                    "Half of the samples take each choice of '{name}', and their medians differ ({medians}). If you "
                    "know which holds, state it under 'analysis'.",
                    name=name,
                    medians=listed,
                )
            )


def uncertainty_summary(spread: Spread) -> Iterator[Block]:
    results, state, one = spread.results, spread.leading, spread.states.get(spread.leading)
    if one:
        headline = say(
            "At {state} the index lies between {low} and {high} in 9 samples out of 10, with a median of {median}. "
            "The chance that it is under {target} is {chance}%.",
            state=state,
            low=index_number(one.fractile(5).value),
            high=index_number(one.fractile(95).value),
            median=index_number(one.fractile(50).value),
            target=spread.target,
            chance=_chance(one.shortfall, 1),
        )
    yield Paragraph(headline if one else say("Too few samples came to a result."))
    yield from _conventions(spread)
    apart = say(
        "This is NOT the code's verdict, which stays: {verdict}, index {index}. The code lowers the strengths for "
        "what is not known; the samples scatter them instead, with no confidence factor, and vary loads, drift limits "
        "and conventions too.",
        verdict=VERDICT_NAMES[results.verdict],
        index=index_number(results.index),
    )
    yield Verdict(apart, "inconclusive")
    yield states_table(spread)
    yield Paragraph(
        say(
            "{count} samples, seed {seed:d}. ± is one standard error of the sampling. The rate is that at which the "
            "state is exceeded.",
            count=len(spread.samples),
            seed=spread.seed,
        )
    )
    yield from bullets(say("What to find out next, in order"), advice(spread))


def states_table(spread: Spread) -> Table:
    rows: list[list[Text]] = [
        [
            state,
            index_number(spread.results.zeta_e[state]),
            *(_index_with_error(one.fractile(share)) for share in (5, 50, 95)),
            _chance(one.shortfall, 0),
            _rate(one),
        ]
        for state, one in spread.states.items()
    ]
    return Table(
        [say("State"), say("By the code"), "5%", say("Median"), "95%", say("Under target (%)"), say("Rate (% a year)")],
        rows,
    )


def _distribution(one: Input) -> Text:
    if one.distribution == "choice":
        return joined([str(choice).lower() for choice in dict.fromkeys(one.parameters)], " | ")
    first, second = (figure(value, 3) for value in one.parameters)
    if not one.varies:
        return say("held at {value} {unit}", value=first, unit=one.unit)
    if one.distribution == "uniform":
        return say("uniform, from {least} to {most} {unit}", least=first, most=second, unit=one.unit)
    return say(
        "lognormal, median {median} {unit}, dispersion {dispersion}",
        median=first,
        dispersion=second,
        unit=one.unit or "×",
    )


def ranking_table(spread: Spread) -> Table:
    ranked = {one.input: one for one in spread.ranking[0]}
    rows: list[list[Text]] = []
    for one in dict.fromkeys([*ranked, *spread.inputs]):
        found = ranked.get(one)
        effect = (number(found.share, 0, 100), number(found.gain, 2)) if found and found.is_clear else ("-", "-")
        rows.append([one.title, one.name, _distribution(one), *effect])
    return Table(
        [say("Uncertain input"), say("Name"), say("Distribution"), say("Share (%)"), say("Effect on the index")],
        rows,
        (0, 1, 2),
    )


def _histogram(spread: Spread) -> Drawing:
    indices, by_code = spread.states[spread.leading].indices, spread.results.index
    counts, edges = np.histogram(indices, _BARS, (0.0, max(float(indices.max()), 0.1)))
    shares, top = 100 * counts / len(indices), 100 * counts.max() / len(indices)
    series = [Series(points(np.repeat(edges, 2), [0, *np.repeat(shares, 2), 0]), say("Samples"), ACCENT, 1.8)]
    series.append(Series([(spread.target, 0), (spread.target, top)], say("Target"), RED, 1.2, True))
    series += [Series([(by_code, 0), (by_code, top)], say("By the code"), INK, 1.2)] if by_code is not None else []
    return chart(series, say("Safety index at {state}", state=spread.leading), say("Share of the samples (%)"))


def _fragility(spread: Spread) -> Drawing:
    series, reach = [], max(float(one.curve[0][-1]) for one in spread.states.values())
    for (state, one), colour in zip(
        spread.states.items(), (GREEN, ACCENT, ORANGE, RED)[-len(spread.states) :], strict=True
    ):
        pgas, (chances, errors) = one.curve[0], 100 * np.array(one.curve[1]).T
        series.append(Series(points([*pgas, reach], [*chances, chances[-1]]), state, colour, 1.8))
        series += [
            Series(points(pgas, np.clip(chances + side * errors, 0, 100)), None, colour, 0.5, True) for side in (-2, 2)
        ]
    return chart(series, say("Peak ground acceleration (g)"), say("Probability of exceeding (%)"))


def _fragility_table(spread: Spread) -> Table:
    rows: list[list[Text]] = [
        [
            state,
            number(one.demand, 3),
            _with_error(one.median_capacity, 3),
            _with_error(one.dispersion, 2),
            number(one.rate and 1 / max(one.rate.value, 1e-9), 0),
            number(one.extrapolated, 0, 100),
        ]
        for state, one in spread.states.items()
    ]
    return Table(
        [
            say("State"),
            say("Demand (g)"),
            say("Median PGA (g)"),
            "β",
            say("Once in (years)"),
            say("Outside the hazard table (%)"),
        ],
        rows,
    )


def uncertainty_blocks(spread: Spread) -> Iterator[Block]:
    yield from uncertainty_summary(spread)
    yield from bullets(say("Caution"), list(spread.warnings))
    if spread.leading not in spread.states:
        return
    yield Figure(_histogram(spread), say("The distribution of the safety index."))
    yield Heading(say("What the index depends on"))
    yield Paragraph(
        say(
            "The share is of the variance of the index's logarithm; together the inputs, one at a time, explain "
            "{explained:.0%} of it. The effect is the index with that input at its ninth decile, over that at "
            "its first, or with its "
            "last choice over its first. A dash means no effect that stands out of the noise.",
            explained=spread.ranking[1],
        )
    )
    yield ranking_table(spread)
    rows: list[list[Text]] = [
        [PART_NAMES.get(part, say("Own weight")), *(place or ("-", "-")), number(share, 0, 100)]
        for part, place, share in spread.weakest[:6]
    ]
    yield Table([say("What governs"), say("Storey"), say("Wall"), say("Share of the samples (%)")], rows, (0, 1, 2))
    yield Heading(say("Fragility"))
    yield Figure(_fragility(spread), say("Fragility curves, with two standard errors on either side."))
    yield _fragility_table(spread)
    yield from bullets(say("Basis of the analysis"), list(_basis(spread)))


def _basis(spread: Spread) -> Iterator[Message]:
    names, pairs = [one.name for one in spread.inputs], dict[float, list[str]]()
    for i, j in np.argwhere(np.triu(spread.correlations, 1)).tolist():
        pairs.setdefault(float(spread.correlations[i, j]), []).append(f"{names[i]} – {names[j]}")
    yield say(
        "A masonry of the code's table is uniform over the table's range, which its tests narrow. Every other "
        "distribution, and every correlation, is concio's own or the file's: the code gives none."
    )
    yield from (
        say("Correlation {value}: {pairs}.", value=value, pairs=tuple(listed)) for value, listed in pairs.items()
    )
    yield say(
        "A material is the same throughout the building. Geometry, ties, anchors, and concrete, steel and timber are "
        "not sampled; the code's partial and behaviour factors stay."
    )
    yield say(
        "The scatter between earthquakes of one PGA is {scatter} ('record_scatter'). Without it, and with the median "
        "hazard, the rates are too low. Outside 30 to 2475 years the hazard is extrapolated, up to a rate of 10% a "
        "year.",
        scatter=spread.results.frame.subject.building.uncertainty.record_scatter,
    )


def uncertainty_tables(spread: Spread) -> Iterator[Titled]:
    names, states = [one.name for one in spread.inputs], list(spread.states)
    rows: list[list[Text]] = [
        [
            *(number(sample.indices[state] if sample.settled else None, 4) for state in states),
            *(number(one, 5) if isinstance(one := values[name], float) else str(one) for name in names),
        ]
        for sample, values in zip(spread.samples, spread.values, strict=True)
    ]
    yield say("Uncertainty"), states_table(spread)
    yield say("Uncertain inputs"), ranking_table(spread)
    yield say("Samples"), Table([*states, *names], rows, ())
