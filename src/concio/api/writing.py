"""The files that an assessment or a comparison is written to."""

import os
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from concio.api.result import Result
from concio.formats.delivery import Delivery
from concio.formats.logo import read_logo, unreadable_logo
from concio.mesh.frame import Frame
from concio.messages import LANGUAGES, InputError, Problem, Text, choose
from concio.report.document import Document, Table

FILES = {
    "html": "report.html",
    "pdf": "report.pdf",
    "docx": "report.docx",
    "xlsx": "tables.xlsx",
    "dxf": "drawings.dxf",
}


def chosen_formats(typed: str | Iterable[str]) -> list[str]:
    """`json` is always written, so alone it means no other."""
    names = typed.replace(",", " ").replace(";", " ").split() if isinstance(typed, str) else typed
    chosen = {choose(str(name).lstrip("."), (*FILES, "json", "all"), "formats") for name in names}
    return [name for name in FILES if chosen & {name, "all"}]


@dataclass
class Output:
    """Each writer is imported only if its format is asked for."""

    json: str
    frame: Frame | None  # for the logo and the drawings
    report: Callable[[], Document]
    tables: Callable[[], Iterable[tuple[Text, Table]]]
    more: Callable[[Path], Iterable[tuple[str, str]]] | None = None  # other files for that folder, by name
    _problems: list[Problem] = field(default_factory=list)

    def write(
        self,
        folder: str | os.PathLike[str],
        lang: str,
        formats: str | Iterable[str],
        progress: Callable[[str, int, int], None] | None,
    ) -> list[Path]:
        lang, names, delivery = choose(lang, LANGUAGES, "lang"), chosen_formats(formats), Delivery(Path(folder))
        delivery.put("results.json", self.json + "\n")
        for name, content in self.more(Path(folder)) if self.more else ():
            delivery.put(name, content)
        names = [name for name in names if name != "dxf" or (self.frame and self.frame.bands)]
        for done, name in enumerate(names):
            if progress:
                progress("writing", done, len(names))
            delivery.put(FILES[name], self._content(name, lang))
        if problems := delivery.problems + self._problems:
            raise InputError(problems)
        return delivery.paths

    def file(self, name: str, lang: str) -> str | bytes:
        """One of `FILES`, without writing it."""
        content = self._content(name, lang)
        if self._problems:
            raise InputError(self._problems)
        return content

    @cached_property
    def _document(self) -> Document:
        """A logo that cannot be read is reported, but costs no report."""
        document = self.report()
        try:
            return replace(document, logo=self._logo())
        except InputError as error:
            self._problems += error.problems
            return document

    def _logo(self) -> bytes | None:
        if self.frame is None or (picture := read_logo(self.frame.subject)) is None:
            return None
        from concio.report.writers.typesetting import fitted_logo

        if (logo := fitted_logo(picture)) is None:
            raise unreadable_logo(self.frame.subject)
        return logo

    def _content(self, name: str, lang: str) -> str | bytes:
        if name == "html":
            from concio.report.writers.html import as_html

            return as_html(self._document, lang)
        if name == "pdf":
            from concio.report.writers.pdf import as_pdf

            return as_pdf(self._document, lang)
        if name == "docx":
            from concio.report.writers.word import as_docx

            return as_docx(self._document, lang)
        if name == "xlsx":
            from concio.report.writers.workbook import as_xlsx

            return as_xlsx(self.tables(), lang)
        from concio.report.cad import cad_rows
        from concio.report.writers.dxf import as_dxf

        assert self.frame
        return as_dxf(cad_rows(self.frame), lang)


class Reported(Result, ABC):
    """A result that has a calculation report."""

    def write(
        self,
        folder: str | os.PathLike[str],
        *,
        lang: str = "en",
        formats: str | Iterable[str] = "html",
        appendix: bool = False,
        progress: Callable[[str, int, int], None] | None = None,
    ) -> list[Path]:
        """Write results.json and the `formats`, and return their paths.

        The formats are `html`, `pdf` and `docx` for the report, `xlsx` for the full tables, `dxf` for plans and
        elevations, or `all`. `appendix` puts the full tables in the report too. `progress` gets the stage `writing`.
        If a file cannot be written, the others are, and then `InputError` says where that one was saved.
        """
        return self._output(appendix).write(folder, lang, formats, progress)

    @abstractmethod
    def _output(self, appendix: bool) -> Output: ...


def output_of(result: Reported, appendix: bool) -> Output:
    return result._output(appendix)
