"""Placeholder."""

from collections.abc import Iterator

from concio.assessment.forces.run import Forces
from concio.report.document import Block


def forces_blocks(found: Forces) -> Iterator[Block]:
    yield from ()
