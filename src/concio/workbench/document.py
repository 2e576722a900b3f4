"""One building file under edit: its text, its unsaved copy, and what has happened to it on disk."""

import hashlib
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from concio.formats.files import decode, encoded_like, read_bytes, write_atomically
from concio.formats.overlay import MAX_MEGABYTES
from concio.messages import InputError, Problem, refuse, say
from concio.workbench.folder import UNSAVED, Folder
from concio.workbench.notes import Notes
from concio.workbench.versions import Versions


def digest_of(content: bytes | None) -> str:
    return "" if content is None else hashlib.sha256(content).hexdigest()


def content_of(path: Path) -> bytes | None:
    return read_bytes(path, MAX_MEGABYTES) if os.path.lexists(path) else None


class Document:
    def __init__(self, folder: Folder, path: Path, start: bytes | None = None) -> None:
        """`start` is the text of a file that does not exist yet."""
        self.folder, self.path, self.notes = folder, path, Notes.read(folder, path)
        self.unkept: tuple[Problem, ...] = ()  # why there is no unsaved copy, if there should be
        on_disk, unsaved = self.on_disk(), content_of(self._unsaved)
        if start is not None and (on_disk, unsaved) != (None, None):
            raise refuse(say("The file already exists."), say("Choose another name."), file=self.name)
        self.recovered = unsaved not in (None, on_disk)
        self._known = self.notes.edited_from if self.recovered else digest_of(on_disk)
        found = next((one for one in (start, unsaved, on_disk) if one is not None), None)
        self._versions = Versions()
        self._opened = self.content = read_bytes(path, MAX_MEGABYTES) if found is None else found
        if start is not None:
            self._keep()

    @property
    def name(self) -> str:
        return self.folder.name_of(self.path)

    @property
    def _unsaved(self) -> Path:
        return self.folder.kept(self.path, UNSAVED)

    def on_disk(self) -> bytes | None:
        return content_of(self.folder.admitted(self.path))

    @property
    def is_saved(self) -> bool:
        return digest_of(self.content) == self._known

    def edit(self, data: dict[str, Any]) -> None:
        text = self._versions.text_for(data, decode(self.content, self.name), self.name)
        content = encoded_like(text, self._opened, self.name)
        if len(content) > MAX_MEGABYTES * 2**20:
            what = say("The file is larger than the limit of {most} MB.", most=MAX_MEGABYTES)
            raise refuse(what, say("Repeat a storey with 'like'."), file=self.name)
        self.content = content
        self._keep()

    def look_at_disk(self) -> bool:
        """Follow a change there if nothing would be lost. Whether it conflicts with unsaved work."""
        try:
            on_disk = self.on_disk()
        except InputError:  # another program is holding it, and saving will say so
            return False
        if on_disk is None:
            self._known = ""
        elif digest_of(on_disk) != self._known:
            if not self.is_saved and on_disk != self.content and not self._is_as_opened():
                return True
            self.reload()
        return False

    def _is_as_opened(self) -> bool:
        """Some editors save by deleting the file and writing it again."""
        return not self._known and not os.path.lexists(self._unsaved) and self.content == self._opened

    def reload(self) -> None:
        self._opened = self.content = read_bytes(self.folder.admitted(self.path), MAX_MEGABYTES)
        self._known, self._versions = digest_of(self.content), Versions()
        self._keep()

    def save(self) -> None:
        on_disk = self.on_disk()
        if on_disk is not None and digest_of(on_disk) != self._known and on_disk != self.content:
            what = say("Another program has changed the file, so it was not overwritten.")
            raise refuse(what, say("Save under another name, or load the file as it now is."), file=self.name)
        if on_disk is not None and not os.access(self.path, os.W_OK):
            raise refuse(say("The file is read-only."), say("Save under another name."), file=self.name)
        if on_disk != self.content:
            write_atomically(self.path, self.content)
        self._known = digest_of(self.content)
        self._keep()

    def saved_as(self, path: Path) -> "Document":
        """The unsaved work moves to the copy."""
        copy = Document(self.folder, path, self.content)
        copy._versions = self._versions
        copy.save()
        copy.note(backdrops=self.notes.backdrops)
        self._unsaved.unlink(missing_ok=True)
        return copy

    def note(self, **values: Any) -> None:
        if (notes := self.notes.model_copy(update=values)) != self.notes:
            notes.write(self.folder, self.path)
            self.notes = notes

    def _keep(self) -> None:
        self.unkept = ()
        try:
            if self.is_saved:
                with suppress(OSError):
                    self._unsaved.unlink()
            else:
                self.note(edited_from=self._known)
                write_atomically(self._unsaved, self.content)
        except InputError as error:  # a folder that cannot be written must not stop the work
            self.unkept = error.problems
