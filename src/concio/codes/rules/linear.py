"""Placeholder."""

from dataclasses import dataclass


@dataclass(frozen=True)
class LinearRules:
    pass
