"""Puts a set of files in a folder, so that one that cannot be written costs neither the others nor itself."""

import io
import os
import re
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from concio.formats.files import write_atomically
from concio.messages import InputError, Message, Problem, joined, refuse, say

AUTHOR = "concio"  # an office file that anyone else saved last has been edited
_OFFICE = (".docx", ".xlsx")
_ENCRYPTED = b"\xd0\xcf\x11\xe0"  # how one with a password starts


class Delivery:
    def __init__(self, folder: Path) -> None:
        self.folder, self.paths, self.problems = folder, list[Path](), list[Problem]()
        self._spare_folder: Path | None = None

    def put(self, name: str, content: str | bytes) -> None:
        path = self.folder / name
        try:
            _refuse_held(path)
            copy = _keep_edited(path)
            write_atomically(path, content)
        except InputError as error:
            (problem,), saved = error.problems, self._rescue(path, content)
            stale = [say("It still holds an earlier run.")] if os.path.isfile(path) else []  # noqa: PTH113
            self.problems.append(Problem(joined([problem.what, *stale, saved]), problem.remedy, file=str(path)))
        else:
            self.paths += [path, copy] if copy else [path]

    def _rescue(self, path: Path, content: str | bytes) -> Message:
        try:
            try:
                write_atomically(spare := _unused(path, "new"), content)
            except InputError:
                self._spare_folder = self._spare_folder or Path(tempfile.mkdtemp(prefix="concio-"))
                write_atomically(spare := self._spare_folder / path.name, content)
        except (InputError, OSError):
            return say("There was no other place to save it.")
        return say("The new one was saved as {path}.", path=str(spare))


def _unused(path: Path, word: str) -> Path:
    names = (path.with_stem(f"{path.stem}-{word}-{number}") for number in count(1))
    return next(name for name in names if not os.path.lexists(name))


def _refuse_held(path: Path) -> None:
    """Only Windows would refuse by itself to replace a file that is open or read-only."""
    if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises in a folder that cannot be read)
        return
    if owner := next((one for one in _owner_files(path) if os.path.lexists(one)), None):
        remedy = say("Close it and run again. If it is not open, delete {name} beside it.", name=owner.name)
        raise refuse(say("It is open in another program."), remedy)
    if not path.stat().st_mode & 0o222:
        raise refuse(say("It is read-only."), say("Allow writing to it, or choose another place."))


def _owner_files(path: Path) -> Iterator[Path]:
    """Office and LibreOffice keep one beside what they have open. Word drops up to two letters of a long name."""
    yield from (path.with_name(f"~${path.name[start:]}") for start in range(3))
    yield path.with_name(f".~lock.{path.name}#")


def _keep_edited(path: Path) -> Path | None:
    """The engineer's own changes to a report, or a signature on it, must outlive the next run."""
    try:
        content = path.read_bytes() if path.suffix in (*_OFFICE, ".pdf") else b""
    except OSError:
        return None
    if not (b"/ByteRange" in content if path.suffix == ".pdf" else _is_edited(content)):
        return None
    write_atomically(copy := _unused(path, "edited"), content)
    return copy


def _is_edited(content: bytes) -> bool:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, archive.open("docProps/core.xml") as stream:
            return not re.search(f"lastModifiedBy[^>]*>{AUTHOR}<".encode(), stream.read(100_000))
    except (KeyError, RuntimeError, zipfile.BadZipFile, zlib.error):
        return content.startswith((b"PK", _ENCRYPTED))
