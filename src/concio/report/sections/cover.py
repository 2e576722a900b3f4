"""The first page, for the owner."""

from collections.abc import Iterator
from dataclasses import replace

from concio.assessment.results import Results
from concio.assessment.retrofit.comparison import Comparison
from concio.building.model import Subject
from concio.messages import Message, Text, joined, say
from concio.report.document import Block, Figure, Paragraph, Table, Verdict, index_number
from concio.report.figures.drawing import FULL_WIDTH
from concio.report.figures.risk_scale import risk_scale
from concio.report.figures.solid import solid_view
from concio.report.sections.comparison import AFTER, BEFORE, comparison_headline
from concio.report.sections.risk import risk_words
from concio.report.sections.verdict import headline, static_headline
from concio.report.sections.weak_spots import first_failure, wall_patches, weak_spots
from concio.report.sections.works import changed_parts
from concio.report.words import PART_NAMES

_PICTURE = FULL_WIDTH - 80, 340
_WORKED_ON = "#f8c58e"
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
}


def assessment_cover(results: Results) -> Iterator[Block]:
    yield from _facts(results.frame.subject)
    yield Verdict(headline(results), results.verdict)
    yield from [Paragraph(joined(meaning))] if (meaning := list(_meaning(results))) else []
    if results.risk and (name := results.risk.risk.risk_class):
        drawing = risk_scale({say("This building") if results.risk.complete else say("At best"): name})
        yield Figure(drawing, risk_words(results.risk))
    yield from _first_to_fail(results)
    yield from picture_blocks(results)
    if results.static_verdict:
        yield Verdict(static_headline(results), results.static_verdict)
    yield _pointer(results)


def comparison_cover(comparison: Comparison, after: Results) -> Iterator[Block]:
    """`after` has the comparison's own warnings and unverified rules too."""
    before = comparison.before
    yield from _facts(after.frame.subject)
    yield comparison_headline(comparison)
    yield Verdict(
        say("Against the whole earthquake, after the work: {verdict}", verdict=headline(after)), after.verdict
    )
    yield Paragraph(joined(list(_meaning(after))))
    risks = {
        name: one.risk for name, one in ((BEFORE, before), (AFTER, after)) if one.risk and one.risk.risk.risk_class
    }
    if risks:
        caption = joined([joined([name, risk_words(risk)], ": ") for name, risk in risks.items()])
        yield Figure(risk_scale({name: risk.risk.risk_class or "" for name, risk in risks.items()}), caption)
    for name, results in ((BEFORE, before), (AFTER, after)):
        if cause := _cause(results):
            yield Paragraph(say("{side}, the weakest point: {cause}.", side=name, cause=cause))
    changed = (one for one in changed_parts(before.frame.subject, after.frame.subject) if isinstance(one.part, str))
    patches = [patch for storey, wall in changed for patch in wall_patches(after.frame, storey, str(wall))]
    caption = say("The building after the work, with its roof off. The walls that are worked on are orange.")
    yield Figure(solid_view(after.frame, (_PICTURE[0], 230), patches, None, (None, _WORKED_ON)), caption)
    if after.static_verdict:
        yield Verdict(static_headline(after), after.static_verdict)
    yield _pointer(after)


def _facts(subject: Subject) -> list[Block]:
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
    state, subject = results.governing_state, results.frame.subject
    if results.only:
        yield say("This is NOT a whole assessment: only one part was run ({part}).", part=PART_NAMES[results.only])
    if subject.works.done and results.only is None:
        yield say("All results are those of the building with its interventions in place.")
    if (index := results.zeta_e[state]) is None or results.own_weight.failures:
        return
    share = Message("{share:d}%", (("share", int(100 * index + 1e-10)),))
    yield say(
        "The safety index is the earthquake that the building withstands, over the one that the code asks of a new "
        "building on this site; 1 or more passes. The checks that were made give {share} of that earthquake.",
        share=share if results.settled else say("at most {index}", index=share),
    )
    yield from [_STATES[state]] if state in _STATES else []


def _cause(results: Results) -> Message | None:
    """In a pushover, what fails matters more to the owner than which one it is."""
    if failure := first_failure(results):
        return replace(failure, displacement=0.0).words
    return results.governing.finding.cause if results.governing else None


def _first_to_fail(results: Results) -> Iterator[Block]:
    governing, words = results.governing, list[Message]()
    if cause := _cause(results):
        passes = say("The weakest point, which passes: {cause}.", cause=cause)
        words.append(
            passes if governing and governing.finding.passed else say("What gives way first: {cause}.", cause=cause)
        )
    words += [_MEANINGS[governing.part]] if governing and governing.part in _MEANINGS else []
    if governing and len(indices := results.indices_by_part(results.governing_state)) > 1:
        each = [joined([PART_NAMES[name], index_number(index)]) for name, index in indices.items()]
        words.append(say("The index of each analysis: {indices}.", indices=joined(each, "; ")))
    if unmet := results.unmet:
        words.append(
            say("Requirements not met: {count}. The worst: {check}.", count=len(unmet), check=unmet[0].heading)
        )
    yield from [Paragraph(joined(words))] if words else []


def picture_blocks(results: Results) -> Iterator[Block]:
    patches, facing = weak_spots(results)
    caption = say("The building with its roof off. The part that gives way first is red; its outline shows through.")
    drawing = solid_view(results.frame, _PICTURE, patches, facing)
    yield Figure(drawing, caption if patches else say("The building with its roof off."))


def _pointer(results: Results) -> Paragraph:
    words = say(
        "Read this page with the chapter 'Warnings and limits', which lists warnings ({warnings}), checks that were "
        "NOT made ({gaps}), and rules that were not verified against a source ({rules}).",
        warnings=len(results.warnings) + sum(not one.is_usual for one in results.estimates),
        gaps=len(results.not_checked),
        rules=len(results.unverified),
    )
    return Paragraph(words)
