"""What a report must say beyond the assessment's own warnings."""

from collections.abc import Iterator
from dataclasses import replace

from concio.assessment.results import Results
from concio.messages import Message, say
from concio.report.document import index_number
from concio.report.sections.computer import NO_JUDGEMENT, estimate_name
from concio.report.words import PART_NAMES


def cautions(results: Results) -> Iterator[Message]:
    """Whatever makes the verdict say less than it seems to. They stand beside it."""
    if results.only:
        yield say("This is NOT a whole assessment: only one part was run ({part}).", part=PART_NAMES[results.only])
    if results.frame.planar:
        yield say("The model is ONE wall plane, pushed only along itself. It says nothing of a whole building.")
    if not results.settled:
        yield say("The assessment is not whole: the true indices may be lower.")
    index, lower = results.index, results.cautious_index
    if index is not None and lower is not None and lower < min(1.0, index - 0.005):
        yield say(
            "A pushover ends so near a drop in strength that the index may be {lower}: rely on that, which fails.",
            lower=index_number(lower),
        )


def with_caveats_of_report(results: Results) -> Results:
    unusual = [
        say(
            "A plausibility check is outside its usual range. {name}: ratio {ratio:.2f}.",
            name=estimate_name(one),
            ratio=one.ratio,
        )
        for one in results.estimates
        if not one.is_usual
    ]
    unjudged = [] if results.frame.subject.building.report.judgement else [NO_JUDGEMENT]
    sheet = (
        [say("The layout of the Civil Protection's sheet, and the exponent of its indicator.")] if results.sheet else []
    )
    return replace(results, warnings=(*results.warnings, *unusual, *unjudged), unverified=(*results.unverified, *sheet))
