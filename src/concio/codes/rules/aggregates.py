"""What an edition says of the simplified analyses of a unit in an aggregate."""

from dataclasses import dataclass


@dataclass(frozen=True)
class AggregateRules:
    storeys_clause: str
    walls_clause: str
    amplified: tuple[str, ...]  # the positions whose horizontal action takes a factor for the neighbours' share
