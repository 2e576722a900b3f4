"""The first page, for the owner."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from concio.assessment.damage import Failure
from concio.assessment.results import Results
from concio.assessment.retrofit.comparison import Comparison
from concio.building.subject import Subject
from concio.messages import Message, Text, joined, say
from concio.report.document import Block, Figure, Paragraph, Table, Verdict, index_number
from concio.report.figures.drawing import FULL_WIDTH
from concio.report.figures.risk_scale import risk_scale
from concio.report.figures.solid import solid_view
from concio.report.sections.caveats import cautions
from concio.report.sections.comparison import AFTER, BEFORE, comparison_headline
from concio.report.sections.risk import risk_words
from concio.report.sections.verdict import headline, static_headline
from concio.report.sections.weak_spots import failures_in_order, wall_patches, weak_spots
from concio.report.sections.works import changed_parts
from concio.report.words import PART_NAMES

_PICTURE = FULL_WIDTH - 80, 290
_WORKED_ON = "#f8c58e"
_PLAINLY = {
    "fail": say("The building does NOT pass the seismic check."),
    "inconclusive": say("The calculation does not show that the building is safe."),
}
_RISK = say("PAM is the expected yearly loss, as a share of the cost of rebuilding; IS-V is the safety index at SLV.")
_STATES = {
    "SLO": say("SLO is the frequent earthquake after which the building must stay in use."),
    "SLD": say("SLD is the frequent earthquake that may do only light damage."),
    "SLV": say("SLV is the strong earthquake in which the building may be damaged, but must protect lives."),
    "SLU": say("SLU is the strong earthquake in which the building may be damaged, but must protect lives."),
    "SLC": say("SLC is the rare earthquake in which the building must not collapse."),
}
_OUTWARD = say("That is a part of a wall that falls out of its plane.")
_IN_PLANE = say(
    "That is damage to the walls in their own plane, as the whole building sways. Piers are the parts of a "
    "wall between openings, and spandrels those over them."
)
_MEANINGS = {
    **dict.fromkeys(("mechanisms", "out_of_plane"), _OUTWARD),
    **dict.fromkeys(("pushover", "storeys", "walls", "storey_shear"), _IN_PLANE),
    "isolation": say("That is a limit of the devices on which the building stands, or of the space round it."),
}


def assessment_cover(results: Results) -> Iterator[Block]:
    yield from facts(results.frame.subject)
    yield from _static(results) if results.static_verdict == "fail" else ()
    yield Verdict(headline(results), results.verdict)
    yield from _explained(results)
    if results.risk and (name := results.risk.risk.risk_class):
        drawing = risk_scale({say("This building") if results.risk.complete else say("At best"): name})
        yield Figure(drawing, joined([risk_words(results.risk), _RISK]))
    yield from _paragraph([*_first_to_fail(results), *_unmet(results)])
    yield from picture_blocks(results)
    yield from _static(results) if results.static_verdict != "fail" else ()
    yield _pointer(results)


def comparison_cover(comparison: Comparison, after: Results) -> Iterator[Block]:
    """`after` has the report's own warnings and unverified rules too."""
    before = comparison.before
    yield from facts(after.frame.subject)
    yield comparison_headline(comparison)
    yield Verdict(
        say("Against the whole earthquake, after the work: {verdict}", verdict=headline(after)), after.verdict
    )
    yield from _static(after) if after.static_verdict == "fail" else ()
    yield from _explained(after)
    sides = {AFTER: after} if comparison.warnings else {BEFORE: before, AFTER: after}
    if risks := {name: one.risk for name, one in sides.items() if one.risk and one.risk.risk.risk_class}:
        caption = joined([*(joined([name, risk_words(risk)], ": ") for name, risk in risks.items()), _RISK])
        yield Figure(risk_scale({name: risk.risk.risk_class or "" for name, risk in risks.items()}), caption)
    weakest = [say("After the work, the weakest point is: {cause}.", cause=cause)] if (cause := _cause(after)) else []
    yield from _paragraph([*weakest, *_unmet(after)])
    changed = (one for one in changed_parts(before.frame.subject, after.frame.subject) if isinstance(one.part, str))
    patches = [patch for storey, wall in changed for patch in wall_patches(after.frame, storey, str(wall))]
    caption = say("The building after the work, with its roof off. The walls that are worked on are orange.")
    yield Figure(solid_view(after.frame, (_PICTURE[0], 220), patches, None, (None, _WORKED_ON)), caption)
    yield from _static(after) if after.static_verdict != "fail" else ()
    yield _pointer(after)


def _paragraph(sentences: Sequence[Message]) -> list[Block]:
    return [Paragraph(joined(sentences))] if sentences else []


def _explained(results: Results) -> Iterator[Block]:
    if listed := list(cautions(results)):
        yield Verdict(joined(listed), "inconclusive")
    yield from _paragraph(list(_meaning(results)))


def _static(results: Results) -> Iterator[Block]:
    if results.static_verdict:
        yield Verdict(static_headline(results), results.static_verdict)
    if results.static_verdict == "pass":
        yield Paragraph(say("That covers the walls alone: not floors, lintels, roofs or foundations."))
    elif results.static_verdict and (unmet := results.parts["static"].unmet):
        words = say(
            "Some walls fail the check under everyday loads, with no earthquake. That needs attention first. The "
            "worst: {check}.",
            check=replace(unmet[0], detail=None).words,
        )
        yield Paragraph(words)


def facts(subject: Subject) -> list[Block]:
    texts = subject.building.report
    rows: list[list[Text]] = [
        [say("Project"), texts.project],
        [say("Address"), texts.address],
        [say("Client"), texts.client],
        [say("Engineer"), texts.engineer],
        [say("Date"), texts.date],
        [say("Code"), subject.edition.title],
    ]
    return [Table((), [row for row in rows if row[1]], (0, 1))]


def _meaning(results: Results) -> Iterator[Message]:
    state = results.governing_state
    yield from [_PLAINLY[results.verdict]] if results.verdict in _PLAINLY else []
    if results.frame.subject.works.done:
        yield say("These results are those of the building with its interventions in place.")
    if (index := results.zeta_e[state]) is None or results.own_weight.failures:
        return
    share = Message("{share:d}%", (("share", int(100 * index + 1e-10)),))
    yield say(
        "The safety index is the earthquake that the building withstands, over the one that the code asks of a new "
        "building on this site; 1 or more passes. The checks that were made give {share} of that earthquake.",
        share=share if results.settled else say("at most {index}", index=share),
    )
    yield from [_STATES[state]] if state in _STATES else []


def _named(failure: Failure) -> Message:
    return replace(failure, displacement=0.0).words


def _cause(results: Results) -> Message | None:
    """In a pushover, what fails matters more to the owner than which one it is."""
    if failures := failures_in_order(results):
        return _named(failures[0])
    return results.governing.finding.cause if results.governing else None


def _first_to_fail(results: Results) -> Iterator[Message]:
    governing, failures = results.governing, failures_in_order(results)
    earlier = min(failures, key=lambda one: one.displacement, default=None)
    if (cause := _cause(results)) is None:
        return
    if governing and governing.finding.passed:
        yield say("The weakest point: {cause}.", cause=cause)
    elif earlier and earlier.displacement < failures[0].displacement:
        yield say("The first of the load-bearing parts to give way: {cause}.", cause=cause)
        yield say("Damage starts earlier, at {failure}.", failure=_named(earlier))
    else:
        yield say("What gives way first: {cause}.", cause=cause)
    yield from [_MEANINGS[governing.part]] if governing and governing.part in _MEANINGS else []
    if governing and len(indices := results.indices_by_part(results.governing_state)) > 1:
        each = [joined([PART_NAMES[name], index_number(index)]) for name, index in indices.items()]
        yield say("The index of each analysis: {indices}.", indices=joined(each, "; "))


def _unmet(results: Results) -> Iterator[Message]:
    if unmet := results.unmet:
        yield say("Requirements not met: {count}. The worst: {check}.", count=len(unmet), check=unmet[0].heading)


def picture_blocks(results: Results) -> Iterator[Block]:
    if results.frame.subject.given:
        return
    patches, facing = weak_spots(results)
    caption = say("The building with its roof off, and cut open if need be. The weakest part is red.")
    drawing = solid_view(results.frame, _PICTURE, patches, facing)
    yield Figure(drawing, caption if patches else say("The building with its roof off."))


def _pointer(results: Results) -> Paragraph:
    words = say(
        "Read this page with the chapter 'Warnings and limits', which lists warnings ({warnings}), checks that were "
        "NOT made ({gaps}), and rules that were not verified against a source ({rules}).",
        warnings=len(results.warnings),
        gaps=len(results.not_checked),
        rules=len(results.unverified),
    )
    return Paragraph(words)
