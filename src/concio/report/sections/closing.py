"""The end of a report: its limits, the engineer's conclusions, and the signature."""

from collections.abc import Iterator, Sequence

from concio.building.subject import Subject
from concio.messages import Message, joined, say
from concio.report.document import Block, Signature, bullets, chapter, prose
from concio.report.sections.verdict import limit_blocks


def ending_blocks(
    subject: Subject, warnings: Sequence[Message], not_checked: Sequence[Message], unverified: Sequence[Message]
) -> Iterator[Block]:
    listed = bullets(say("Warnings"), warnings or [say("None.")])
    yield from chapter(say("Warnings and limits"), listed + limit_blocks(not_checked, unverified))
    yield from chapter(say("Conclusions"), prose(subject.building.report.conclusions))
    yield _signature(subject)


def _signature(subject: Subject) -> Signature:
    texts = subject.building.report
    return Signature(
        joined([say("Place and date"), texts.date], "\n"),
        joined([say("The engineer (stamp and signature)"), texts.engineer], "\n"),
    )
