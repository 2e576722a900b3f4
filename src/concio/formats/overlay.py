"""A building file as data, laid over the one that it names as its `survey`."""

import hashlib
import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from concio.building.source import Source, folded
from concio.formats import yaml_tree
from concio.formats.files import decode, read_bytes
from concio.messages import FieldPath, Problem, refuse, say

MAX_MEGABYTES = 1
MAX_SURVEYS = 5
_MERGED = ("site", "materials", "analysis", "details", "suggest", "uncertainty", "report")


def read_description(
    file: str,
    within: int = 0,
    content: bytes | None = None,
    admit: Callable[[Path], object] = lambda _: None,
    surveys: Sequence[bytes] = (),
) -> tuple[dict[Any, Any], Source]:
    """`content` stands in for the file's, and `surveys` for those that it names in turn.

    `admit` is shown each survey before it is read, and may raise.
    """
    content = read_bytes(Path(file), MAX_MEGABYTES) if content is None else content
    tree, digest = yaml_tree.parse(decode(content, file), file), (Path(file).name, hashlib.sha256(content).hexdigest())
    if not isinstance(tree.data, dict):
        what = say("The file is empty.") if tree.data is None else say("It is not a building file.")
        raise refuse(what, say("'concio new' writes one to start from."), file=file, line=1)
    source, keys = Source(file, tree.lines, digests=(digest,)), {str(key).lower(): key for key in tree.data}
    if "survey" not in keys:
        return tree.data, source
    named = tree.data.pop(keys["survey"])
    if not isinstance(named, str):
        raise source.error([Problem(say("Text is expected."), say("Name the file of the survey."), ("survey",))])
    if within >= MAX_SURVEYS:
        what = say("The files name each other in a ring, or over {most} deep.", most=MAX_SURVEYS)
        raise source.error([Problem(what, say("Name the file of the survey."), ("survey",))])
    if "storeys" in keys:
        what = say("A file with a 'survey' takes its storeys from it.")
        raise source.error([Problem(what, say("Describe the changes under 'interventions'."), ("storeys",))])
    path = Path(file).parent / named.replace("\\", "/")
    admit(path)
    if not (surveys or os.path.isfile(path)):  # noqa: PTH113 (Path.is_file raises on a name that is too long)
        what = say("There is no file '{name}'.", name=str(path))
        raise source.error([Problem(what, say("Give its name from this file's folder."), ("survey",))])
    return _overlaid(
        *read_description(str(path), within + 1, surveys[0] if surveys else None, admit, surveys[1:]), tree.data, source
    )


def _overlaid(
    survey: dict[Any, Any], below: Source, own: dict[Any, Any], source: Source
) -> tuple[dict[Any, Any], Source]:
    data, replaced, earlier = dict(survey), list[FieldPath](), 0
    for key, value in ((key, value) for key, value in own.items() if value is not None):
        name, old = str(key).lower(), _taken(data, key)
        if name == "interventions" and isinstance(old, list) and isinstance(value, list):
            data[key], earlier = old + value, len(old)
        elif name in _MERGED and isinstance(old, dict) and isinstance(value, dict):
            data[key], replaced = dict(old), replaced + [folded((name, inner)) for inner in value]
            for inner, item in value.items():
                _taken(data[key], inner)
                data[key][inner] = item
        else:
            data[key], replaced = value, [*replaced, (name,)]
    kept = {path: line for path, line in below.lines.items() if path[:1] not in replaced and path[:2] not in replaced}
    lines = {_shifted(path, earlier): line for path, line in source.lines.items()}
    files = {path: below.files.get(path, below.file) for path in kept if path not in lines}
    return data, replace(source, lines=kept | lines, files=files, digests=source.digests + below.digests)


def _taken(holder: dict[Any, Any], key: Any) -> Any:
    """Remove a key in any letter case, and give its value."""
    return holder.pop(next((known for known in holder if str(known).lower() == str(key).lower()), key), None)


def _shifted(path: FieldPath, earlier: int) -> FieldPath:
    if path[:1] == ("interventions",) and path[1:] and isinstance(position := path[1], int):
        return path[0], position + earlier, *path[2:]
    return path
