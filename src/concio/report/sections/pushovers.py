"""The pushovers: all of them in a table, and the governing one along each axis in full."""

from collections.abc import Iterator

import numpy as np

from concio.assessment.cases import PATTERN_NAMES
from concio.assessment.proofs import proofs
from concio.assessment.pushover_set import worst
from concio.assessment.pushovers import Pushover
from concio.assessment.results import Results
from concio.assessment.workings import oscillator_working
from concio.mesh.layout import Plane
from concio.messages import Text, joined, say
from concio.report.document import Block, Figure, Heading, Paragraph, Table, index_number, number
from concio.report.figures.curves import capacity_chart, spectral_chart
from concio.report.figures.deformed import deformed_plan
from concio.report.figures.elevations import drawn_planes
from concio.report.sections.model import wall_figures
from concio.report.sections.tables import capacity_period, check_blocks
from concio.report.sections.verdict import pushover_words, what_fails
from concio.report.sections.verifications import STARRED, worked, worked_steps
from concio.report.words import STOP_NAMES

_MOST_FAILURES = 8


def pushover_blocks(results: Results) -> Iterator[Block]:
    pushovers, state = results.pushovers, results.governing_state
    if not pushovers:
        return
    yield Heading(say("The {count} pushovers", count=len(pushovers)))
    yield Paragraph(
        say(
            "Checks at {state} ({clause}). No step is out of balance by more than {share:.3%} of its peak shear.",
            state=state,
            clause=results.frame.subject.edition.curve.clause,
            share=max(pushover.max_residual for pushover in pushovers),
        )
    )
    yield pushovers_table(results, state)
    for axis, along in _by_axis(results).items():
        if governing := worst(along, state):
            yield Heading(say("The governing pushover along {axis}", axis=axis))
            yield from _governing(results, along, governing)
        else:
            yield Figure(capacity_chart(along, None, state), say("Capacity curves along {axis}.", axis=axis))


def _by_axis(results: Results) -> dict[str, list[Pushover]]:
    """The user's own directions count as one, or each would take several pages."""
    others = " / ".join(dict.fromkeys(one.case.axis for one in results.pushovers if one.case.axis not in "XY"))
    groups: dict[str, list[Pushover]] = {}
    for one in results.pushovers:
        groups.setdefault(one.case.axis if one.case.axis in "XY" else others, []).append(one)
    return groups


def pushovers_table(results: Results, state: str) -> Table:
    headings: list[Text] = [say("No."), say("Push"), say("Pattern"), "e (m)", say("Peak (kN)"), "T* (s)"]
    headings += [say("Capacity (mm)"), say("Demand (mm)"), "q*", say("TR (years)"), say("Index"), say("Ends by")]
    rows, governing = [_row(pushover, state) for pushover in results.pushovers], worst(results.pushovers, state)
    return Table(headings, rows, (1, 2, 11), governing.number - 1 if governing else None)


def _row(pushover: Pushover, state: str) -> list[Text]:
    case, check, oscillator = pushover.case, pushover.checks.get(state), pushover.oscillator
    figures: list[Text] = ["-"] * 5
    if check:
        figures = [number(check.capacity, 1, 1000), number(check.demand, 1, 1000), number(check.q_star, 2)]
        figures += [capacity_period(check.index), index_number(check.index.value)]
    return [
        number(pushover.number, 0),
        case.direction,
        PATTERN_NAMES[case.pattern],
        number(case.eccentricity, 2),
        number(pushover.curve.peak, 0),
        number(oscillator.t_star if oscillator else None, 3),
        *figures,
        STOP_NAMES[pushover.stop],
    ]


def curve_checks(results: Results, pushover: Pushover) -> Iterator[Block]:
    """At the governing state, worked out."""
    state, clause = results.governing_state, results.frame.subject.edition.curve.clause
    if working := oscillator_working(results, pushover, state):
        yield worked_steps(working, STARRED)
    for proof in proofs(
        pushover.oscillator, pushover.checks[state], state, results.action.spectra[state], None, clause
    ):
        yield worked(proof, STARRED)


def _governing(results: Results, along: list[Pushover], pushover: Pushover) -> Iterator[Block]:
    frame, state, number_ = results.frame, results.governing_state, pushover.number
    yield Paragraph(joined([say("It is {case}.", case=pushover.words), *pushover_words(results, pushover)]))
    caption = say("The capacity curve of pushover {number}, with its bilinear and limit states.", number=number_)
    yield Figure(capacity_chart(along, pushover, state), caption)
    yield from check_blocks(pushover.checks, results.required_states, frame.subject.edition.action.index_clause)
    yield from curve_checks(results, pushover)
    if drawing := spectral_chart(pushover, results.action.spectra[state], state):
        yield Figure(drawing, say("Pushover {number} in the plane of acceleration and displacement.", number=number_))
    if not (frame.planar or frame.subject.given) and (drawing := deformed_plan(frame, pushover)):
        yield Figure(
            drawing,
            say("The deformed plan of the control storey at the last step of pushover {number}.", number=number_),
        )
    yield from what_fails(results, pushover, _MOST_FAILURES)
    caption = say(
        "Damage at the end of pushover {number}, in the walls along the push and in any other where a member fails. A "
        "member yields at its strength, and fails at its drift limit: a letter gives the way, and a cross the failure.",
        number=number_,
    )
    yield from wall_figures(frame, _shown_planes(results, pushover), pushover.damage, caption)


def _shown_planes(results: Results, pushover: Pushover) -> list[Plane]:
    failed = {results.frame.members[index].plane for index in np.flatnonzero(np.isfinite(pushover.damage.failed_at))}
    planes = drawn_planes(results.frame)
    return [plane for plane in planes if plane in failed or abs(pushover.case.unit @ plane.direction) > 0.7]


def gravity_blocks(results: Results) -> Iterator[Block]:
    """If the building does not stand."""
    if results.own_weight.failures:
        yield Heading(say("Failure under gravity alone"))
        caption = say("The members that fail under gravity alone are crossed.")
        yield from wall_figures(results.frame, drawn_planes(results.frame), results.own_weight.damage, caption)
