"""What the commands without a solver tell the user."""

from collections.abc import Mapping, Sequence

from concio.assessment.outside_curve import CurveCheck
from concio.codes.action import Action
from concio.codes.loads import COMBINATIONS, Combination
from concio.mesh.frame import Frame
from concio.messages import Text, joined, say
from concio.report.document import Block, Paragraph, Table, number
from concio.report.formulas import symbol
from concio.report.sections.tables import action_blocks, check_blocks, model_words

_ORDINATES = {"se": "Se (g)", "sve": "Sve (g)", "sde": "SDe (m)", "sd": "Sd (g)", "svd": "Svd (g)", "r": "R"}
COMBINATION_NAMES = {
    "fundamental": say("fundamental"),
    "characteristic": say("characteristic"),
    "frequent": say("frequent"),
    "quasi_permanent": say("quasi-permanent"),
    "seismic": say("seismic"),
    "exceptional": say("exceptional"),
}


def _equation(combination: Combination, frame: Frame) -> str:
    """An edition without combinations of its own borrows them."""
    borrowed = frame.subject.edition.action.zoned and any(combination is one for one in COMBINATIONS)
    return f"NTC 2018, {combination.equation}" if borrowed else combination.equation


def combinations_table(frame: Frame) -> Table:
    totals, listed = frame.vertical_loads(), frame.subject.rules.loads.combinations
    rows: list[list[Text]] = [
        [COMBINATION_NAMES[c.name], _equation(c, frame), number(totals[c.name], 0)] for c in listed
    ]
    return Table([say("Combination"), say("Equation"), say("Vertical load (kN)")], rows, (0, 1))


def factors_table(frame: Frame) -> Table:
    def variable(one: Combination, psi: str | None) -> Text:
        return joined([number(one.gamma_q, 1), *([symbol(psi)] if psi else [])], " · ")

    totals, listed = combinations_table(frame), frame.subject.rules.loads.combinations
    rows = [
        [
            *row[:2],
            *(number(g, 1) for g in (c.gamma_g1, c.gamma_g2)),
            variable(c, c.leading),
            variable(c, c.accompanying),
            row[2],
        ]
        for row, c in zip(totals.rows, listed, strict=True)
    ]
    factors: list[Text] = ["γG1", "γG2", say("Leading Q"), say("Other Q")]
    return Table([*totals.headings[:2], *factors, totals.headings[2]], rows, (0, 1))


def frame_summary(frame: Frame) -> list[Block]:
    return [
        Paragraph(say("The building is valid, and its frame was built. No analysis was run.")),
        Paragraph(model_words(frame)),
        *(() if frame.subject.given else (combinations_table(frame),)),
    ]


def site_summary(
    action: Action, clause: str, periods: Sequence[float], columns: Mapping[str, Mapping[str, list[float]]]
) -> list[Block]:
    blocks = action_blocks(action, clause)
    if periods:
        keys = list(next(iter(columns.values())))
        rows = [
            [state, number(period, 3), *(number(values[key][row], 4) for key in keys)]
            for state, values in columns.items()
            for row, period in enumerate(periods)
        ]
        blocks.append(Table([say("State"), "T (s)", *(_ORDINATES[key] for key in keys)], rows))
    return blocks


def curve_summary(result: CurveCheck, read_as: Text) -> list[Block]:
    oscillator = result.oscillator
    words = say(
        "Equivalent oscillator: k* = {k:.0f} kN/m, T* = {t:.3f} s, Fy* = {fy:.1f} kN ({clause}).",
        clause=result.edition.curve.clause,
        k=oscillator.k_star,
        t=oscillator.t_star,
        fy=oscillator.fy_star,
    )
    return [
        Paragraph(read_as),
        Paragraph(words),
        *check_blocks(result.checks, tuple(result.checks), result.edition.action.index_clause),
    ]
