"""Problems and warnings, each with the part of the building that it is about."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from concio.building.subject import Subject
from concio.messages import Message, Problem, render
from concio.workbench.views.pieces import Json


def problem_words(problem: Problem, lang: str) -> str:
    """As on the command line, but with the file's name alone."""
    place = ":".join(str(part) for part in (problem.file and Path(problem.file).name, problem.line) if part)
    return ": ".join(filter(None, (place, problem.field, _sentence(problem, lang))))


def _sentence(problem: Problem, lang: str) -> str:
    return f"{render(problem.what, lang)} {render(problem.remedy, lang)}"


def problems_json(problems: Iterable[Problem], lang: str) -> list[Json]:
    return [{"text": _sentence(one, lang), "full": problem_words(one, lang), "path": one.path} for one in problems]


def warnings_json(warnings: Iterable[Message], subject: Subject, lang: str) -> list[Json]:
    return [{"text": render(one, lang), "places": list(_places(one, subject))} for one in dict.fromkeys(warnings)]


def _values(message: Message) -> Iterator[tuple[str, Any]]:
    for key, value in message.values:
        if isinstance(value, Message):
            yield from _values(value)
        else:
            yield from ((key, item) for item in value) if isinstance(value, tuple | list) else [(key, value)]


def _places(warning: Message, subject: Subject) -> Iterator[Json]:
    """A warning names its storey and its wall among its values. Walls in line are joined by a plus."""
    values = list(_values(warning))
    texts = {value for _, value in values if isinstance(value, str)}
    named = [value for key, value in values if key in ("wall", "walls", "name") and isinstance(value, str)]
    ids = {*named, *(part for name in named for part in name.split(" + "))}
    for storey in [storey for storey in subject.storeys if storey.name in texts] or subject.storeys:
        for key in ("walls", "columns", "beams"):
            yield from (
                {"storey": storey.name, "list": key, "id": one.id} for _, one in storey.listed(key) if one.id in ids
            )
