"""Units in an aggregate: NTC §8.7.1, Circolare C8.7.1.3.2."""

from concio.codes.rules.aggregates import AggregateRules

RULES = AggregateRules(
    storeys_clause="NTC §8.7.1; C8.7.1.3.2",
    walls_clause="NTC §8.7.1; C8.7.1.3.1, C8.7.1.3.2",
    amplified=("end", "corner"),
)
