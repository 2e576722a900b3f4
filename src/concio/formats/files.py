"""Bytes and text from disk and back, whatever saved them."""

import codecs
import os
import uuid
from pathlib import Path

from concio.messages import InputError, refuse, say

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


def read_bytes(path: Path, most_megabytes: int) -> bytes:
    try:
        with path.open("rb") as stream:
            content = stream.read(most_megabytes * 2**20 + 1)
    except FileNotFoundError:
        raise refuse(say("There is no such file."), say("Check the name and the folder."), file=str(path)) from None
    except (OSError, ValueError) as error:
        what = say("It cannot be read ({reason}).", reason=getattr(error, "strerror", None) or str(error))
        raise refuse(what, say("Name a file that you can open, not a folder."), file=str(path)) from None
    return within_limit(content, most_megabytes, str(path))


def within_limit(content: bytes, most_megabytes: int, file: str) -> bytes:
    if len(content) > most_megabytes * 2**20:
        what = say("The file is larger than the limit of {most} MB.", most=most_megabytes)
        raise refuse(what, say("Check that it is the right file."), file=file)
    return content


def decode(content: bytes, file: str) -> str:
    """UTF-8, UTF-16 or UTF-32, else Windows-1252; with line ends as \\n."""
    # Old DOS programs end a file with Ctrl-Z.
    return _decoded(content, file)[0].lstrip("\ufeff").rstrip("\0\x1a").replace("\r\n", "\n").replace("\r", "\n")


def encoded_like(text: str, model: bytes, file: str) -> bytes:
    """With the encoding, mark and line ends of the model; in UTF-8 if that encoding lacks a letter."""
    old, encoding = _decoded(model, file)
    text = "\ufeff" * old.startswith("\ufeff") + (text.replace("\n", "\r\n") if "\r\n" in old else text)
    try:
        return text.encode(encoding)
    except UnicodeEncodeError:
        return text.encode("utf-8")


def _decoded(content: bytes, file: str) -> tuple[str, str]:
    head = content[:200]
    encodings = [encoding for mark, encoding in _MARKS if content.startswith(mark)][:1]
    if not encodings and head.count(0) > len(head) // 3:
        encodings = ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text.rstrip("\0"):
            return text, encoding
    raise refuse(say("It is not a text file."), say("Save it as plain text in UTF-8."), file=file)


def write_atomically(path: Path, content: str | bytes) -> None:
    """The file is either whole and new, or as it was."""
    temporary = path.parent / f".concio-{uuid.uuid4().hex}.tmp"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with temporary.open("xb") as stream:
                stream.write(content.encode("utf-8", errors="replace") if isinstance(content, str) else content)
                stream.flush()
                os.fsync(stream.fileno())
            temporary.replace(path)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as error:
        raise _unwritable(path, error) from None


def _unwritable(path: Path, error: OSError) -> InputError:
    return refuse(
        say("It cannot be written ({reason}).", reason=error.strerror or str(error)),
        say("Close it in other programs, or choose another place."),
        file=str(path),
    )
