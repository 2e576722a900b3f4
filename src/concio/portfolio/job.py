"""All that a worker needs to assess one building, with no access to the client's disk."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from concio.formats.files import decode, read_bytes
from concio.formats.overlay import MAX_MEGABYTES, read_description


@cache
def program_digest() -> str:
    """Of all that can change a result or its words. The version's number may outlive a correction."""
    digest, package = hashlib.sha256(), Path(__file__).parents[1]
    for path in sorted(
        (one for one in package.rglob("*") if one.suffix in (".py", ".csv", ".wkt", ".toml")), key=lambda one: one.parts
    ):
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


@dataclass(frozen=True)
class Job:
    file: str  # its name alone, so that a folder can be moved
    contents: tuple[bytes, ...]  # its own, and those of the surveys that it names in turn
    overrides: Mapping[str, Any]
    code: str | None
    program: str

    @classmethod
    def of(cls, path: Path, overrides: Mapping[str, Any], code: str | None) -> "Job":
        """Raises `InputError`. Only a file that may name a survey is parsed here, since the client is one process."""
        content, surveys = read_bytes(path, MAX_MEGABYTES), list[Path]()
        if "survey" in decode(content, str(path)).lower():
            read_description(str(path), content=content, admit=surveys.append)
        return cls(
            path.name,
            (content, *(read_bytes(one, MAX_MEGABYTES) for one in surveys)),
            overrides,
            code,
            program_digest(),
        )

    @property
    def key(self) -> str:
        parts = [
            self.file,
            [hashlib.sha256(one).hexdigest() for one in self.contents],
            self.overrides,
            self.code,
            self.program,
        ]
        return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()
