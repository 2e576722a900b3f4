"""Placeholder."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ConformityRules:
    pass
