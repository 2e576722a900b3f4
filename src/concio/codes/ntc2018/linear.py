"""Placeholder."""

from concio.codes.rules.linear import LinearRules

RULES = LinearRules()
