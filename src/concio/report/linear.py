"""Placeholder."""

from collections.abc import Iterator

from concio.assessment.linear.run import Linear
from concio.report.document import Block


def linear_blocks(found: Linear) -> Iterator[Block]:
    yield from ()
