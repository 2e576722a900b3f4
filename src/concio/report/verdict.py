"""The one screen that answers: is it safe, what governs, what fails, and what was left out."""

from concio.assessment.damage import reached
from concio.assessment.pushover_set import worst
from concio.assessment.pushovers import Pushover
from concio.assessment.results import Results
from concio.messages import Message, say
from concio.report.document import Block, Paragraph, Verdict, bullets, index_number
from concio.report.tables import check_blocks
from concio.report.words import STOP_NAMES, failure_words


def verdict_blocks(results: Results, most: int | None = None) -> list[Block]:
    """`most` shortens the lists that grow with the building."""
    blocks: list[Block] = [Verdict(_headline(results), results.verdict)]
    blocks += bullets(say("Where it gives way"), [failure_words(f) for f in results.own_weight.failures], most)
    if governing := worst(results.pushovers, results.governing_state):
        least = {state: worst(results.pushovers, state) or governing for state in results.action.spectra}
        blocks += check_blocks(
            {state: pushover.checks[state] for state, pushover in least.items()}, results.required_states
        )
        blocks.append(Paragraph(_governing_words(results, governing)))
        if governing.limited_by:
            words = say(
                "One member sets the capacity (C8.7.2.3): {failure}.", failure=failure_words(governing.limited_by)
            )
            blocks.append(Paragraph(words))
        blocks += _what_fails(results, governing, most)
    blocks += bullets(say("NOT checked"), results.not_checked)
    return blocks + bullets(say("Used here, but not verified against a source"), results.unverified)


def _headline(results: Results) -> Message:
    state = results.governing_state
    index = index_number(results.zeta_e[state])
    if results.own_weight.failures:
        return say("FAIL: the building cannot carry its own weight.")
    if results.verdict == "inconclusive" and results.converged:
        return say("INCONCLUSIVE: the code does not allow these pushovers for this building, so it has not passed.")
    if results.verdict == "inconclusive":
        return say("INCONCLUSIVE: an analysis did not converge, so the building has not passed.")
    if results.verdict == "pass":
        return say("PASS, for the global response only: safety index {index} at {state}.", index=index, state=state)
    if not results.complete:
        return say(
            "FAIL: safety index at most {index} at {state}; some analyses did not converge.", index=index, state=state
        )
    return say("FAIL: safety index {index} at {state}.", index=index, state=state)


def _governing_words(results: Results, governing: Pushover) -> Message:
    if governing.oscillator is None:
        return say("Governing: {case}, against which the building has no strength.", case=governing.words)
    cause = STOP_NAMES[governing.stop]
    if governing.failed_wall:
        storey, wall = governing.failed_wall
        cause = say("{cause} in wall {wall}, storey {storey}", cause=cause, wall=wall, storey=storey)
    return say(
        "Governing: {case}. Peak base shear {shear:.0f} kN, {share:.0%} of the weight; it ends by {cause} at "
        "{end:.1f} mm.",
        case=governing.words,
        shear=governing.curve.peak,
        share=governing.curve.peak / results.frame.weight,
        cause=cause,
        end=1000 * governing.oscillator.ultimate,
    )


def _what_fails(results: Results, governing: Pushover, most: int | None) -> list[Block]:
    if governing.failures:
        return bullets(say("What fails in it"), [failure_words(failure) for failure in governing.failures], most)
    yielded = reached(results.frame, governing.damage, governing.damage.yielded_at)
    return bullets(say("No member reaches its drift limit; these yield"), [failure_words(f) for f in yielded], most)
