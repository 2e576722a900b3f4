"""Tells the formats apart by their content, and passes a file to its reader."""

import re
from dataclasses import asdict
from pathlib import Path

from concio.formats.cad.sketch import Options, Sketch
from concio.formats.files import decode, read_bytes
from concio.formats.tremuri.blocks import is_tremuri
from concio.messages import InputError, Problem, refuse, say

MOST_MEGABYTES = 200
BINARY_DXF = b"AutoCAD Binary DXF"


def read_source(path: Path) -> tuple[str, bytes]:
    """The file's format and its content."""
    content, file = read_bytes(path, MOST_MEGABYTES), str(path)
    head = content[:4096].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    if not head:
        raise refuse(say("The file is empty."), say("Export it again."), file=file)
    if re.match(rb"AC(10\d\d|[12]\.\d)", head):
        remedy = say("Save it as DXF from your CAD program (Save As, or DXFOUT), or use the free ODA File Converter.")
        raise refuse(say("It is a DWG, which concio cannot read."), remedy, file=file)
    if head.startswith(BINARY_DXF) or re.match(rb"999\s*[\r\n]|0\s*[\r\n]\s*SECTION", head):
        return "dxf", content
    if b"ISO-10303-21" in head or (head.startswith(b"PK") and path.suffix.lower() in (".ifczip", ".zip", ".ifc")):
        return "ifc", content
    if is_tremuri(content[:200_000].replace(b"\0", b"")):
        return "tremuri", content
    remedy = say("Export the plan as DXF, or the model as IFC 2x3 or 4 (.ifc or .ifczip, not XML).")
    raise refuse(say("It is neither a DXF nor an IFC file, nor a TREMURI model."), remedy, file=file)


def refuse_options(options: Options, allowed: str = "") -> None:
    if given := [key for key, value in asdict(options).items() if value is not None and key != allowed]:
        raise InputError(Problem(say("It applies only to a DXF."), say("Leave it out."), (key,)) for key in given)


def read_sketch(path: Path, kind: str, content: bytes, options: Options) -> Sketch:
    if kind == "dxf":
        from concio.formats.cad.dxf.plan import read_plan

        return read_plan(content, str(path), options)
    refuse_options(options, "partition")
    try:
        from concio.formats.cad.ifc.model import read_model
    except ImportError:
        remedy = say('In concio\'s folder, run: pip install ".[{extra}]"', extra="ifc")
        raise refuse(say("Reading IFC needs the package ifcopenshell."), remedy, file=str(path)) from None
    return read_model(content, str(path))


def as_text(content: bytes, file: str) -> str:
    """An unknown code page can garble only names."""
    try:
        return decode(content, file)
    except InputError:
        return content.decode("latin-1").replace("\r\n", "\n")


def damaged(file: str) -> InputError:
    return refuse(say("The file is incomplete or damaged."), say("Copy or export it again."), file=file)
