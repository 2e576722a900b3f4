"""What follows from a unit's place in its aggregate, whichever the method."""

from collections.abc import Iterator, Mapping, Sequence

from concio.assessment.cases import PATTERN_NAMES, Case
from concio.assessment.checks import Check
from concio.assessment.outcome import Finding
from concio.building.subject import Subject
from concio.messages import Message, say


def action_factor(subject: Subject) -> float:
    unit = subject.building.aggregate
    return (unit and unit.action_factor) or 1.0


def twisting_storeys(subject: Subject) -> list[bool]:
    """Only the storeys of an inner unit that its neighbours hold may be taken to translate."""
    unit, names = subject.building.aggregate, [storey.name for storey in subject.storeys]
    if unit is None or unit.position != "inner":
        return [True] * len(names)
    held = names.index(unit.free_from) if unit.free_from else len(names)
    return [index >= held for index in range(len(names))]


def unit_obstacles(subject: Subject, clause: str) -> Iterator[Message]:
    unit = subject.building.aggregate
    if not subject.existing:
        yield say("This method is for existing buildings only ({clause}). Use the pushovers.", clause=clause)
    if unit and unit.action_factor is None and unit.position in subject.rules.aggregates.amplified:
        yield say(
            "An end or corner unit also takes horizontal action from its neighbours ({clause}), and none was added. "
            "Estimate it, and give 'action_factor' under 'aggregate'.",
            clause=clause,
        )


def unused_factor(subject: Subject) -> Iterator[Message]:
    """For the methods that take the building as standing alone."""
    if action_factor(subject) > 1:
        yield say("This method does not apply 'action_factor'. Choose the method 'storeys' or 'walls', or remove it.")


def case_words(case: Case) -> Message:
    words = say("{direction}, {pattern} pattern", direction=case.direction, pattern=PATTERN_NAMES[case.pattern])
    return (
        Message("{words}, e = {e:.2f} m", (("words", words), ("e", case.eccentricity))) if case.eccentricity else words
    )


def least_findings(checked: Sequence[tuple[Mapping[str, Check], Message, int]]) -> dict[str, Finding]:
    """From each analysis's checks, cause and position. A failed check outranks a passed one."""
    findings = {}
    for state in dict.fromkeys(state for checks, _, _ in checked for state in checks):
        found = [Finding(checks[state].index, cause, position) for checks, cause, position in checked if checks]
        # Rounding keeps twins from swapping places.
        findings[state] = min(found, key=lambda one: (one.passed, round(one.safety.value, 9)))
    return findings
