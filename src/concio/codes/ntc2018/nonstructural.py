"""Placeholder."""

from concio.codes.rules.nonstructural import NonstructuralRules

RULES = NonstructuralRules()
