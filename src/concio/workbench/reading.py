"""One revision of a building file, read as far as it can be."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import Any

from concio.api.checking import checked_frame
from concio.building.model import gives_frame, validated
from concio.building.source import Source
from concio.building.storeys import LISTS
from concio.formats import yaml_tree
from concio.formats.editable import editable
from concio.formats.files import decode
from concio.formats.overlay import read_description
from concio.mesh.frame import Frame
from concio.messages import InputError, Problem, refuse, say
from concio.workbench.document import Document, content_of, digest_of

# Only so that a frame can be drawn before the engineer has filled these in. They never reach an analysis.
_ANY_SITE = {"lat": 42.0, "lon": 13.0, "soil": "A", "zone": 1}
_ANY_MASONRY = {"type": "squared_stone", "knowledge": "LC1"}
_ANY_MEMBER = {"concrete": {"fc": 20, "fy": 400}, "steel": {"fy": 235}, "timber": {"fm": 20, "fc": 20, "fv": 2}}


@dataclass(frozen=True)
class Meshing:
    problems: tuple[Problem, ...]
    frame: Frame | None = None  # with problems, only for drawing


class Reading:
    def __init__(self, document: Document, content: bytes | None = None) -> None:
        """`content` is read in place of the document's own."""
        self._folder, self._file = document.folder, str(document.path)
        self._content = document.content if content is None else content
        self._surveys: dict[Path, str] = {}
        self._described: tuple[dict[str, Any], Source] | InputError
        try:
            self._described = read_description(self._file, content=self._content, admit=self._watch)
            if gives_frame(self._described[0]):
                what = say("The workbench draws walls, and this file gives only a frame.")
                raise refuse(what, say("Use 'concio assess' or 'concio history' on it."), file=self._file)
        except InputError as error:
            self._described = error
        self.revision = digest_of(self._content + "".join(self._surveys.values()).encode())

    def _watch(self, survey: Path) -> None:
        self._surveys[survey] = self._digest(self._folder.admitted(survey))

    def _digest(self, survey: Path) -> str:
        try:
            return digest_of(content_of(self._folder.admitted(survey)))
        except InputError:
            return ""

    def is_of(self, document: Document) -> bool:
        return document.content == self._content and all(self._digest(at) == was for at, was in self._surveys.items())

    @cached_property
    def whole(self) -> dict[str, Any] | None:
        """With what its survey gives. None if only a text editor can mend it."""
        data = None if isinstance(self._described, InputError) else editable(self._described[0])
        return data if data is not None and _is_drawable(data) else None

    @cached_property
    def own(self) -> dict[str, Any] | None:
        if self.whole is None or not self._surveys:
            return self.whole
        return editable(yaml_tree.parse(decode(self._content, self._file), self._file).data)

    @property
    def surveyed(self) -> dict[str, Any] | None:
        """Of a file with a survey: the whole, less the interventions that the file itself adds."""
        if self.whole is None or self.own is None or not self._surveys:
            return None
        works = self.whole.get("interventions", [])
        return self.whole | {"interventions": works[: len(works) - len(self.own.get("interventions", ()))]}

    @cached_property
    def meshing(self) -> Meshing:
        if isinstance(self._described, InputError):
            return Meshing(self._described.problems)
        data, source = self._described
        try:
            return Meshing((), checked_frame(validated(data, source)))
        except InputError as error:
            problems = error.problems
        lacking = {problem.path[:1] for problem in problems}
        if self.whole is not None and lacking <= {("site",), ("materials",)}:
            try:
                return Meshing(problems, checked_frame(validated(_stood_in(self.whole, lacking), source)))
            except InputError as error:
                problems += tuple(one for one in error.problems if one.path[:1] == ("storeys",))
        return Meshing(problems)

    def frame(self) -> Frame:
        """To be analysed. Raises `InputError`."""
        if self.meshing.problems or self.meshing.frame is None:
            raise InputError(self.meshing.problems)
        return self.meshing.frame


def _stood_in(data: dict[str, Any], lacking: set[Any]) -> dict[str, Any]:
    def any_like(kind: object) -> dict[str, Any]:
        return {"type": kind, **_ANY_MEMBER[str(kind)]} if str(kind) in _ANY_MEMBER else _ANY_MASONRY

    materials = {name: any_like(one.get("type")) for name, one in data.get("materials", {}).items()}
    return data | {key: value for key, value in (("site", _ANY_SITE), ("materials", materials)) if (key,) in lacking}


def _is_drawable(data: dict[str, Any]) -> bool:
    """The editor needs lists where lists belong, and points that are points."""

    def mappings(holder: dict[str, Any], key: str) -> list[dict[str, Any]]:
        items = holder.get(key, [])
        if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
            raise TypeError
        return items

    with suppress(TypeError, AttributeError, KeyError):
        storeys, points = mappings(data, "storeys"), []
        mappings(
            {"all": [data.get("site", {}), *data.get("materials", {}).values(), *mappings(data, "interventions")]},
            "all",
        )
        for key, part in [(name, one) for storey in storeys for name in LISTS for one in mappings(storey, name)]:
            mappings(part, "openings")
            ends = {"walls": ("from", "to"), "beams": ("from", "to"), "columns": ("at",)}.get(key)
            points += [part[end] for end in ends] if ends else [*part["outline"], *chain(*part.get("holes", ()))]
        return all(len(point) == 2 and all(isinstance(value, int | float) for value in point) for point in points)
    return False
