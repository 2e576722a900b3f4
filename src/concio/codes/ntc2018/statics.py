"""Placeholder."""

from concio.codes.rules.statics import StaticRules

RULES = StaticRules()
