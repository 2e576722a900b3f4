"""Bad input: what is wrong, where, and what to do about it."""

import difflib
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from concio.messages.text import Message, render, say

FieldPath = tuple[str | int, ...]


@dataclass(frozen=True)
class Problem:
    what: Message
    remedy: Message
    path: FieldPath = ()
    file: str | None = None
    line: int | None = None

    @property
    def field(self) -> str:
        """The path as people read it: storeys[0].walls[2].thickness."""
        return "".join(f"[{key}]" if isinstance(key, int) else f".{key}" for key in self.path).removeprefix(".")

    def describe(self, lang: str = "en") -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part is not None)
        return ": ".join(filter(None, (place, self.field, f"{render(self.what, lang)} {render(self.remedy, lang)}")))


class InputError(ValueError):
    """Input that concio cannot work with. Each of `problems` has `file`, `line`, `field` and `describe(lang)`."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(problem.describe() for problem in self.problems)


def refuse(
    what: Message, remedy: Message, path: FieldPath = (), file: str | None = None, line: int | None = None
) -> InputError:
    return InputError([Problem(what, remedy, path, file, line)])


def suggestion(typed: str, known: Collection[str]) -> Message:
    """The remedy for a name that is not among the known ones."""
    by_lower = {name.lower(): name for name in known}
    close = difflib.get_close_matches(typed.lower()[:100], by_lower, n=1, cutoff=0.6)
    if close:
        return say("Did you mean '{name}'?", name=by_lower[close[0]])
    return say("Use one of: {names}.", names=tuple(known))


def choose(typed: str, known: Collection[str], field: str) -> str:
    """The known name that was typed, in any letter case."""
    for name in known:
        if name.lower() == typed.strip().lower():
            return name
    raise refuse(say("'{value}' is not a known value.", value=typed), suggestion(typed, known), (field,))


class Problems:
    """Gathers the problems of several steps, so that the user hears of them all at once."""

    def __init__(self) -> None:
        self.found: list[Problem] = []

    @contextmanager
    def gathering(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.found += error.problems

    def raise_any(self) -> None:
        if self.found:
            raise InputError(self.found)
