"""The building file: reading it, starting one, and its schema for editors."""

import json
import os
from pathlib import Path
from typing import Any

from concio.building.model import Building, validated
from concio.formats.files import write_atomically
from concio.formats.overlay import read_description
from concio.messages import refuse, say


def load(path: str | os.PathLike[str], *, code: str | None = None, zone: int | None = None) -> Building:
    """Read a building file, YAML or JSON. Raises `InputError` with every problem found.

    `code` and `zone` replace the file's.
    """
    return validated(*read_description(str(path)), code, zone)


def starter(lang: str) -> Path:
    return Path(__file__).with_name("starter_it.yaml" if lang == "it" else "starter_en.yaml")


def new(path: str | os.PathLike[str], *, lang: str = "en") -> None:
    """Write a commented starting file. One that exists is never overwritten."""
    if os.path.lexists(path):
        raise refuse(say("The file already exists."), say("Choose another name."), file=str(path))
    template = starter(lang)
    if Path(path).suffix.lower() == ".json":
        write_atomically(Path(path), json.dumps(load(template).to_dict(), indent=2) + "\n")
    else:
        write_atomically(Path(path), template.read_text(encoding="utf-8"))


def schema() -> dict[str, Any]:
    """The JSON Schema of the building file."""
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **Building.model_json_schema()}
