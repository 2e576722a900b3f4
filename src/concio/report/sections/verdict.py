"""The one screen that answers: is it safe, what governs, what fails, and what was left out."""

from collections.abc import Sequence

from concio.assessment.damage import reached
from concio.assessment.local import Local
from concio.assessment.pushover_set import worst
from concio.assessment.pushovers import Pushover
from concio.assessment.results import Results
from concio.messages import Message, Text, joined, say
from concio.report.document import Block, Paragraph, Table, Verdict, bullets, index_number
from concio.report.sections.mechanisms import remedy_words
from concio.report.sections.parts import part_blocks
from concio.report.sections.risk import risk_words
from concio.report.sections.tables import capacity_period, check_blocks, index_notes, state_result
from concio.report.words import PART_NAMES, STATE_NAMES, STOP_NAMES, state_name

_MOST_UNMET = 12
_WITHOUT_INDEX = ("conformity", "nonstructural", "forces", "static", "por")  # run alone, each prints its own section
_WITHOUT_INDEX_BY_COEFFICIENTS = ("lateral_forces", "prescriptions", "earth_thrust")


def verdict_blocks(results: Results, most: int | None = None) -> list[Block]:
    """`most` shortens the lists that grow with the building."""
    return finding_blocks(results, most) + limit_blocks(results.not_checked, results.unverified)


def limit_blocks(not_checked: Sequence[Message], unverified: Sequence[Message]) -> list[Block]:
    return bullets(say("NOT checked"), not_checked) + bullets(
        say("Used here, but not verified against a source"), unverified
    )


def finding_blocks(results: Results, most: int | None = None) -> list[Block]:
    risk = [risk_words(results.risk)] if results.risk and results.risk.risk.yearly else []
    blocks: list[Block] = [Verdict(joined([headline(results), *risk]), results.verdict)]
    blocks += bullets(say("Where it gives way"), [f.words for f in results.own_weight.failures], most)
    blocks += bullets(say("Why it cannot pass"), results.obstacles, most)
    if results.governing:
        blocks += _indices(results)
        blocks += _causes(results, most or _MOST_UNMET, whole=most is None)
    blocks += bullets(say("Requirements not met"), [one.words for one in results.unmet], most or _MOST_UNMET)
    if results.static_verdict:
        static = results.parts["static"]
        blocks.append(Verdict(static_headline(results), results.static_verdict))
        reasons = [say("The worst: {check}.", check=check.words) for check in static.unmet[:1]] or static.obstacles
        blocks += [Paragraph(joined(reasons))] if reasons else []
    if most and results.only in (*_WITHOUT_INDEX, *_WITHOUT_INDEX_BY_COEFFICIENTS) and results.only in results.parts:
        blocks += part_blocks(results.parts[results.only])
    return blocks


def headline(results: Results) -> Message:
    state = STATE_NAMES.get(results.governing_state, results.governing_state)
    index = index_number(results.zeta_e[results.governing_state])
    if results.own_weight.failures:
        return say("FAIL: the building cannot carry its own weight.")
    if results.verdict == "inconclusive":
        if not results.converged:
            return say("INCONCLUSIVE: an analysis did not converge, so the building has not passed.")
        if results.obstacles:
            return say("INCONCLUSIVE: the code does not allow this method for this building, so it has not passed.")
        return say("NO SEISMIC VERDICT: nothing that was run gives one.")
    if results.verdict == "pass":
        if "simple" in results.parts and "mechanisms" in results.parts:
            return say("PASS, as a simple building, with no global analysis. The indices are the local mechanisms'.")
        if "simple" in results.parts:
            return say("PASS, as a simple building, for the global response only.")
        if results.only == "mechanisms":
            return say("PASS, for local mechanisms only: safety index {index} at {state}.", index=index, state=state)
        if results.only == "out_of_plane":
            return say("PASS, for the walls out of plane only: safety index {index}.", index=index)
        if results.only and results.only != "superstructure" and results.frame.base:
            return say("PASS, for what was run only: safety index {index} at {state}.", index=index, state=state)
        if results.only:
            return say("PASS, for the global response only: safety index {index} at {state}.", index=index, state=state)
        return say("PASS in an earthquake: safety index {index} at {state}.", index=index, state=state)
    if not results.failed_states:
        return say("FAIL: a requirement of the code is not met.")
    if not results.complete:
        return say(
            "FAIL: safety index at most {index} at {state}; some analyses did not converge.", index=index, state=state
        )
    return say("FAIL: safety index {index} at {state}.", index=index, state=state)


def static_headline(results: Results) -> Message:
    part = results.parts["static"]
    if part.unmet:
        return say(
            "Static loads, apart from the earthquake: FAIL. Checks not met: {failed} of {count}.",
            failed=len(part.unmet),
            count=len(part.requirements),
        )
    if results.static_verdict == "fail":
        return say("Static loads, apart from the earthquake: FAIL.")
    if results.static_verdict == "pass":
        return say("Static loads, apart from the earthquake: the walls PASS.")
    return say("Static loads, apart from the earthquake: INCONCLUSIVE.")


def _indices(results: Results) -> list[Block]:
    if results.only == "pushover":
        return _pushover_checks(results)
    parts = {name: part for name, part in results.seismic.items() if part.findings}
    compared = parts if len(parts) > 1 else {}
    least = {state: one.finding.safety for state in results.action.spectra if (one := results.least(state))}
    headings = [say("State"), say("Index"), say("Fixed shape"), say("TR (years)"), *(PART_NAMES[n] for n in compared)]
    rows: list[list[Text]] = []
    for state, safety in least.items():
        each = (part.findings[state].safety.value if state in part.findings else None for part in compared.values())
        figures = [index_number(safety.value), index_number(safety.fixed_shape), capacity_period(safety)]
        rows.append(
            [
                state_name(state),
                *figures,
                *map(index_number, each),
                state_result(safety.passed, state in results.required_states),
            ]
        )
    if results.frame.subject.rules.coefficients:  # there is no spectrum to hold fixed, and no return period
        headings, rows = headings[:2] + headings[4:], [row[:2] + row[4:] for row in rows]
        note = say(
            "Index: the seismic coefficient withstood over that required ({clause}); 1 or more passes.",
            clause=_index_clause(results),
        )
        return [Table([*headings, say("Result")], rows, (0, len(headings))), Paragraph(note)]
    table = Table([*headings, say("Result")], rows, (0, len(headings)))
    return [table, Paragraph(joined(index_notes(least, results.required_states, _index_clause(results))))]


def _pushover_checks(results: Results) -> list[Block]:
    least = {state: one.checks[state] for state in results.action.spectra if (one := worst(results.pushovers, state))}
    return check_blocks(least, results.required_states, _index_clause(results)) if least else []


def _index_clause(results: Results) -> str:
    return results.frame.subject.edition.action.index_clause


def _causes(results: Results, most: int, whole: bool) -> list[Block]:
    """What governs, and then what comes closest in each other part."""
    state, governing, blocks = results.governing_state, results.governing, list[Block]()
    ranked = sorted(results.seismic.items(), key=lambda item: not governing or item[0] != governing.part)
    for position, (name, part) in enumerate(item for item in ranked if state in item[1].findings):
        finding = part.findings[state]
        words = [say("Governing: {cause}.", cause=finding.cause)]
        if position:
            index = index_number(finding.safety.value)
            words = [say("{part}: index {index}, in {cause}.", part=PART_NAMES[name], index=index, cause=finding.cause)]
        pushover = worst(results.pushovers, state) if name == "pushover" else None
        if isinstance(part, Local) and finding.position is not None:
            words += remedy_words(part.mechanisms[finding.position])
        blocks.append(Paragraph(joined([*words, *(pushover_words(results, pushover) if pushover else ())])))
        if pushover and (not position or whole):
            blocks += what_fails(results, pushover, most)
    return blocks


def pushover_words(results: Results, pushover: Pushover) -> list[Message]:
    if pushover.oscillator is None:
        return [say("The building has no strength against it.")]
    cause = STOP_NAMES[pushover.stop]
    if pushover.failed_wall:
        storey, wall = pushover.failed_wall
        cause = say("{cause} in wall {wall}, storey {storey}", cause=cause, wall=wall, storey=storey)
    words = say(
        "Peak base shear {shear:.0f} kN, {share:.0%} of the weight; it ends by {cause} at {end:.1f} mm.",
        shear=pushover.curve.peak,
        share=pushover.curve.peak / results.frame.weight,
        cause=cause,
        end=1000 * pushover.oscillator.ultimate,
    )
    if not pushover.limited_by:
        return [words]
    return [
        words,
        say(
            "One member sets the capacity ({clause}): {failure}.",
            clause=results.frame.subject.rules.clauses.one_member,
            failure=pushover.limited_by.words,
        ),
    ]


def what_fails(results: Results, governing: Pushover, most: int | None) -> list[Block]:
    if governing.failures:
        return bullets(say("What fails in it"), [failure.words for failure in governing.failures], most)
    yielded = reached(results.frame, governing.damage, governing.damage.yielded_at)
    return bullets(say("No member reaches its drift limit; these yield"), [f.words for f in yielded], most)
