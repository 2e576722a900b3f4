"""Placeholder."""

from collections.abc import Iterator

from concio.assessment.statics.run import Statics
from concio.report.document import Block


def statics_blocks(found: Statics) -> Iterator[Block]:
    yield from ()
