"""Opens an IFC, once it is known to be whole."""

import io
import re
import zipfile
import zlib
from typing import Any

import ifcopenshell

from concio.formats.cad.reading import MOST_MEGABYTES, as_text, damaged
from concio.messages import refuse, say

MOST_ELEMENTS = 20_000
_MOST_DANGLING = 10  # some exporters leave a few


def open_model(content: bytes, file: str) -> tuple[Any, int]:
    """The model, and how many entities it names but does not hold."""
    text = as_text(_unzipped(content, file) if content.startswith(b"PK") else content, file).strip()
    if "END-ISO-10303-21" not in text[-2000:]:
        raise damaged(file)
    schema = re.search(r"FILE_SCHEMA\s*\(\s*\(\s*'(IFC2X3|IFC4)", text[:100_000], re.IGNORECASE)
    if not schema:
        raise refuse(say("It is not IFC 2x3 or IFC 4."), say("Export it again in one of those."), file=file)
    bare = re.sub(r"'[^']*'|/\*.*?\*/", "", text, flags=re.DOTALL)
    dangling = len(set(re.findall(r"#(\d+)", bare)).difference(re.findall(r"#(\d+)\s*=", bare)))
    if dangling > _MOST_DANGLING or bare.count("(") != bare.count(")"):
        raise damaged(file)
    try:
        model = ifcopenshell.file.from_string(_escaped(text[text.index("ISO-10303-21") :]))
        elements = sum(len(model.by_type(kind)) for kind in ("IfcWall", "IfcSlab", "IfcColumn", "IfcBeam"))
    except Exception:  # the parser's errors are of many kinds
        raise damaged(file) from None
    if elements > MOST_ELEMENTS:
        what = say("It has over {most} walls, slabs, columns and beams.", most=MOST_ELEMENTS)
        raise refuse(what, say("Export only the building to be assessed."), file=file)
    return model, dangling


def _escaped(text: str) -> str:
    """Some exporters write accents as they are, which the standard does not allow."""
    return re.sub(r"[^\x00-\x7f]+", lambda run: f"\\X2\\{run[0].encode('utf-16-be').hex().upper()}\\X0\\", text)


def _unzipped(content: bytes, file: str) -> bytes:
    most = MOST_MEGABYTES * 2**20
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            names = [name for name in archive.namelist() if name.lower().endswith(".ifc") and "__MACOSX" not in name]
            if len(names) != 1:
                raise refuse(say("The archive does not hold exactly one IFC."), say("Unpack it first."), file=file)
            with archive.open(names[0]) as stream:
                unpacked = stream.read(most + 1)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError):
        raise damaged(file) from None
    if len(unpacked) > most:
        what = say("The file is larger than the limit of {most} MB.", most=MOST_MEGABYTES)
        raise refuse(what, say("Export only the building to be assessed."), file=file)
    return unpacked
