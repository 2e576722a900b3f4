"""A proposed retrofit as a building file."""

import io
import os
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap

from concio.formats.files import read_bytes
from concio.messages import refuse, say

_MARK = "# Proposed by concio suggest, which may write over this file. Delete this line to keep it."


def proposal_path(folder: Path, survey: str | None, number: int) -> Path:
    return folder / f"{Path(survey or 'building').stem}-proposal-{number}.yaml"


def refuse_other_file(path: Path) -> None:
    if os.path.lexists(path) and not read_bytes(path, most_megabytes=1).startswith(_MARK.encode()):
        raise refuse(say("The file already exists."), say("Choose another folder."), file=str(path))


def survey_reference(survey: str, folder: Path) -> str:
    """With forward slashes, which every system reads."""
    try:
        return Path(os.path.relpath(Path(survey).resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return Path(survey).resolve().as_posix()


def proposal_text(data: dict[str, Any], notes: list[str]) -> str:
    """One line an intervention."""
    listed = [
        {technique: _inline(values) for technique, values in one.items()} for one in data.get("interventions", ())
    ]
    writer, stream = YAML(), io.StringIO()
    writer.width, writer.representer.ignore_aliases = 1000, lambda _: True
    writer.dump(data | {"interventions": listed}, stream)
    return "".join(f"{line}\n" for line in (_MARK, *(f"# {note}" for note in notes))) + stream.getvalue()


def _inline(values: dict[str, Any]) -> CommentedMap:
    mapping = CommentedMap(values)
    mapping.fa.set_flow_style()
    return mapping
