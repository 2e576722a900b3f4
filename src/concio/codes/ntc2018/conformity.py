"""Placeholder."""

from concio.codes.rules.conformity import ConformityRules

RULES = ConformityRules()
