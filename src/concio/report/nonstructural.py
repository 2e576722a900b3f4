"""Placeholder."""

from collections.abc import Iterator

from concio.assessment.nonstructural.run import Nonstructural
from concio.report.document import Block


def nonstructural_blocks(found: Nonstructural) -> Iterator[Block]:
    yield from ()
