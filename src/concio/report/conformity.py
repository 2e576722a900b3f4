"""Placeholder."""

from collections.abc import Iterator

from concio.assessment.conformity.run import Conformity
from concio.report.document import Block


def conformity_blocks(found: Conformity) -> Iterator[Block]:
    yield from ()
