"""The end of a report: its limits, the engineer's conclusions, and the signature."""

from collections.abc import Iterator

from concio.assessment.results import Results
from concio.building.model import Subject
from concio.messages import joined, say
from concio.report.document import Block, Signature, bullets, chapter, prose
from concio.report.sections.verdict import limit_blocks


def closing_blocks(results: Results) -> Iterator[Block]:
    warnings = bullets(say("Warnings"), results.warnings or [say("None.")])
    yield from chapter(say("Warnings and limits"), warnings + limit_blocks(results))
    yield from chapter(say("Conclusions"), prose(results.frame.subject.building.report.conclusions))
    yield _signature(results.frame.subject)


def _signature(subject: Subject) -> Signature:
    texts = subject.building.report
    return Signature(
        joined([say("Place and date"), texts.date], "\n"),
        joined([say("The engineer (stamp and signature)"), texts.engineer], "\n"),
    )
