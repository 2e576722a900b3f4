"""The picture that a building file names for its report."""

from dataclasses import replace
from pathlib import Path

from concio.building.report_texts import LOGO
from concio.building.subject import Subject
from concio.formats.files import read_bytes
from concio.messages import InputError, Problem, say

_MOST_MEGABYTES = 5
PICTURE_MARKS = (b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff")


def logo_path(subject: Subject) -> Path | None:
    name = subject.building.report.logo
    return subject.source.folder_of(LOGO) / name.replace("\\", "/") if name else None


def read_logo(subject: Subject) -> bytes | None:
    """Raises `InputError`."""
    if (path := logo_path(subject)) is None:
        return None
    try:
        content = read_bytes(path, _MOST_MEGABYTES)
    except InputError as error:
        raise subject.source.error(replace(problem, path=LOGO) for problem in error.problems) from None
    if not content.startswith(PICTURE_MARKS):
        raise unreadable_logo(subject)
    return content


def unreadable_logo(subject: Subject) -> InputError:
    what = say("It is not a PNG or JPEG picture that can be read.")
    return subject.source.error([Problem(what, say("Save the picture again as PNG."), LOGO)])
