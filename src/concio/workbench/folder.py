"""The project's folder. Every path that the workbench reads or writes is admitted here first."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path
from urllib.parse import quote, unquote

from concio.formats.files import decode, read_bytes
from concio.formats.overlay import MAX_MEGABYTES
from concio.messages import InputError, refuse, say

SUFFIXES = (".yaml", ".yml", ".json")
UNSAVED = ".unsaved"
_OWN = ".concio"
_UNFIT = re.compile(r'[<>:"|?*\x00-\x1f\ud800-\udfff]|(^|/)(\.|(con|prn|aux|nul|com\d|lpt\d)(\.|/|$))|[ ./]$|^$', re.I)
_LONGEST_NAME, _DEEPEST, _MOST_LOOKED_AT = 150, 2, 300


class Folder:
    def __init__(self, root: Path) -> None:
        self.root = root.resolve()

    def admitted(self, path: Path) -> Path:
        """With its links followed. The name alone is judged first, since following it may already reach a server."""
        with suppress(OSError, ValueError, RuntimeError):
            if Path(os.path.normpath(path)).is_relative_to(self.root) and path.resolve().is_relative_to(self.root):
                return path.resolve()
        what = say("It is outside the project's folder, {folder}.", folder=str(self.root))
        raise refuse(what, say("Move it there, or start 'concio serve' on a folder that holds both."), file=str(path))

    def file(self, name: str) -> Path:
        return self.admitted(self.root / _fit(name))

    def name_of(self, path: Path) -> str:
        return path.relative_to(self.root).as_posix()

    def kept(self, path: Path, suffix: str) -> Path:
        """Where the workbench keeps something about a building file."""
        return self.admitted(self.root / _OWN / (quote(self.name_of(path), safe=" ") + suffix))

    def upload(self, name: str) -> Path:
        return self.admitted(self.root / _OWN / "uploads" / _fit(name))

    def buildings(self) -> list[str]:
        """With those that were never saved."""
        found = [self.name_of(path) for path in islice(self._candidates(), _MOST_LOOKED_AT) if self._is_building(path)]
        with suppress(InputError):
            found += [unquote(path.stem) for path in self.admitted(self.root / _OWN).glob(f"*{UNSAVED}")]
        return sorted(set(found), key=lambda name: (name.count("/"), name.lower()))

    def _candidates(self) -> Iterator[Path]:
        for place, folders, files in islice(os.walk(self.root), _MOST_LOOKED_AT):
            deeper = len(Path(place).relative_to(self.root).parts) < _DEEPEST
            folders[:] = sorted(name for name in folders if deeper and not name.startswith("."))
            yield from (Path(place, name) for name in sorted(files) if name.lower().endswith(SUFFIXES))

    def _is_building(self, path: Path) -> bool:
        try:
            admitted = self.file(self.name_of(path))
            text = decode(read_bytes(admitted, MAX_MEGABYTES), "").lower() if admitted.is_file() else ""
        except InputError:
            return False
        return "concio" in text and ("storeys" in text or "survey" in text) and '"verdict"' not in text


def _fit(name: str) -> str:
    name = name.replace("\\", "/")
    if _UNFIT.search(name) or len(name) > _LONGEST_NAME:
        what = say(
            "'{name}' cannot be a file's name here.", name=name[:_LONGEST_NAME].encode(errors="replace").decode()
        )
        raise refuse(what, say("Use letters, digits, spaces and hyphens."))
    return name
