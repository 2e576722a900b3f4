"""Placeholder."""

from collections.abc import Iterator

from concio.assessment.aggregates.run import Por, Storeys, Walls
from concio.report.document import Block


def storeys_blocks(found: Storeys) -> Iterator[Block]:
    yield from ()


def walls_blocks(found: Walls) -> Iterator[Block]:
    yield from ()


def por_blocks(found: Por) -> Iterator[Block]:
    yield from ()
