"""A document as a Word file, with real styles, headings and tables."""

import io
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from typing import Any
from xml.sax.saxutils import escape

from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Pt, RGBColor
from docx.text.paragraph import Paragraph as WordParagraph

from concio.formats.delivery import AUTHOR
from concio.messages import Text, say
from concio.report.document import (
    CONTENTS,
    Block,
    Bullets,
    Document,
    Figure,
    Heading,
    Paragraph,
    Signature,
    Table,
    Verdict,
    Worked,
)
from concio.report.figures.drawing import FULL_WIDTH
from concio.report.writers.columns import TEXT_WIDTH, grid
from concio.report.writers.svg import plain
from concio.report.writers.typesetting import as_pngs, logo_width
from concio.report.writers.word_styles import TONES, add_field, blank_document, close_field, element, open_field

_ROWS_KEPT_TOGETHER = 13


def as_docx(document: Document, lang: str) -> bytes:
    writer = _Writer(lang, iter(as_pngs([figure.drawing for figure in document.figures], lang)))
    if document.logo:
        logo = writer.paragraph("", "Picture")
        logo.add_run().add_picture(io.BytesIO(document.logo), Pt(logo_width(document.logo)))
        logo.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    writer.paragraph(document.kind, "Subtitle")
    writer.paragraph(document.title, "Title")
    writer.blocks(document.cover)
    writer.contents(document.headings)
    writer.blocks(document.body)
    footer = writer.file.sections[0].footer.paragraphs[0]
    footer.add_run(plain(document.footer, lang) + "\t")
    add_field(footer, "PAGE")
    footer.add_run(" / ")
    add_field(footer, "NUMPAGES")
    facts = writer.file.core_properties
    facts.title, facts.author = (plain(one, lang)[:255] for one in (document.title, document.author))
    facts.last_modified_by, facts.comments = AUTHOR, ""
    facts.created = facts.modified = datetime.now(UTC)
    writer.file.save(stream := io.BytesIO())
    return stream.getvalue()


def _bookmark(heading: Heading) -> int:
    chapter, _, section = heading.number.partition(".")
    return 100 * int(chapter) + int(section or 0)


class _Writer:
    def __init__(self, lang: str, pictures: Iterator[bytes]) -> None:
        self.file, self.lang, self.pictures = blank_document(lang), lang, pictures
        self.style_ids = {style.name: style.style_id for style in self.file.styles}  # finding one by name is slow
        self.end: Any = self.file.element.body.sectPr

    def paragraph(self, text: Text, style: str = "Normal") -> Any:
        self.end.addprevious(node := element(f'<w:p><w:pPr><w:pStyle w:val="{self.style_ids[style]}"/></w:pPr></w:p>'))
        paragraph = WordParagraph(node, self.file)
        if words := plain(text, self.lang):
            paragraph.add_run(words)
        return paragraph

    def contents(self, headings: Sequence[Heading]) -> None:
        """Only a word processor knows the page numbers: it adds them when this field is updated."""
        self.paragraph(CONTENTS, "TOC Heading")
        for position, heading in enumerate(headings):
            entry = self.paragraph("", f"toc {heading.level}")
            if not position:
                open_field(entry, r'TOC \o "1-2" \h')
            run = entry.add_run(f"{heading.number}\t{plain(heading.text, self.lang)}").element
            run.addprevious(link := element(f'<w:hyperlink w:anchor="_Toc{_bookmark(heading)}"/>'))
            link.append(run)
        close_field(self.paragraph(say("To add the page numbers, click here and press F9."), "Caption"))

    def blocks(self, blocks: Sequence[Block]) -> None:
        for block in blocks:
            match block:
                case Heading():
                    self._heading(block)
                case Paragraph():
                    self.paragraph(block.text).paragraph_format.keep_with_next = block.leads or None
                case Verdict():
                    self.paragraph(block.text, f"Verdict {block.outcome}")
                case Bullets():
                    self.paragraph(block.title, "List Title")
                    for left, item in enumerate(block.items, start=1 - len(block.items)):
                        self.paragraph(item, "List Bullet").paragraph_format.keep_with_next = -3 < left < 0 or None
                case Worked():
                    self._worked(block)
                case Table():
                    self._table(block)
                case Figure():
                    self._figure(block)
                case Signature():
                    self._signature(block)

    def _heading(self, heading: Heading) -> None:
        paragraph, mark = self.paragraph(heading.text, f"Heading {heading.level}"), _bookmark(heading)
        paragraph.paragraph_format.page_break_before = heading.new_page or heading.number == "1" or None
        paragraph.runs[0].element.addprevious(element(f'<w:bookmarkStart w:id="{mark}" w:name="_Toc{mark}"/>'))
        paragraph.runs[0].element.addnext(element(f'<w:bookmarkEnd w:id="{mark}"/>'))

    def _worked(self, block: Worked) -> None:
        texts = [block.title, *block.items, *([block.result.text] if block.result else [])]
        lines = [self.paragraph(text, "Calculation") for text in texts]
        lines[0].runs[0].bold = True
        for line in lines[:-1]:
            line.paragraph_format.keep_with_next = True
        if block.result:
            font = lines[-1].runs[0].font
            font.bold, font.color.rgb = True, RGBColor.from_string(TONES[block.result.outcome][0])
        self.paragraph("", "Gap")

    def _figure(self, figure: Figure) -> None:
        width = Pt(TEXT_WIDTH * min(figure.drawing.width / FULL_WIDTH, 1.0))
        run = self.paragraph("", "Picture").add_run()
        run.add_picture(io.BytesIO(next(self.pictures)), width)
        run.element.xpath(".//wp:docPr")[0].set("descr", plain(figure.caption, self.lang))
        self.paragraph(figure.caption, "Caption")

    def _signature(self, block: Signature) -> None:
        line = '<w:tcBorders><w:bottom w:val="single" w:sz="4" w:color="auto"/></w:tcBorders>'
        wide, narrow = 0.44 * TEXT_WIDTH, 0.12 * TEXT_WIDTH
        sides = [
            self._cell(plain(side, self.lang), wide, 10, False, line, "<w:keepNext/>")
            for side in (block.left, block.right)
        ]
        gap = self._cell("", narrow, 10, cell='<w:tcBorders><w:bottom w:val="nil"/></w:tcBorders>')
        row = f'<w:tr><w:trPr><w:cantSplit/><w:trHeight w:val="1600"/></w:trPr>{gap.join(sides)}</w:tr>'
        for above in (self.file.paragraphs[-1], self.paragraph("")):  # it must not stand alone on a page
            above.paragraph_format.keep_with_next = True
        self._grid([wide, narrow, wide], [row])

    def _table(self, table: Table) -> None:
        """As XML, since python-docx takes minutes over the cells of a long one."""
        cells, rows = grid(table, self.lang), []
        for row, texts in enumerate([cells.headings, *cells.rows], start=-1):
            style = "<w:keepNext/>" * (row < 1 or row + 1 < len(cells.rows) <= _ROWS_KEPT_TOGETHER)
            cell = '<w:shd w:val="clear" w:color="auto" w:fill="FFF3C4"/>' * (row == table.marked_row)
            if row < 0:
                cell = '<w:tcBorders><w:bottom w:val="single" w:sz="6"/></w:tcBorders><w:vAlign w:val="bottom"/>'
            inner = "".join(
                self._cell(
                    text,
                    cells.widths[column],
                    cells.font_size,
                    row in (-1, table.marked_row) or not (cells.headings or column),
                    cell,
                    style + '<w:jc w:val="right"/>' * (column not in table.text_columns),
                )
                for column, text in enumerate(texts)
            )
            rows += [f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * (row < 0)}</w:trPr>{inner}</w:tr>"] * bool(texts)
        self._grid(cells.widths, rows)

    def _cell(
        self, text: str, width: float, size: float, bold: bool = False, cell: str = "", paragraph: str = ""
    ) -> str:
        font = f'<w:rPr>{"<w:b/>" * bold}<w:sz w:val="{2 * size:.0f}"/></w:rPr>'
        lines = "<w:br/>".join(f'<w:t xml:space="preserve">{escape(line)}</w:t>' for line in text.split("\n"))
        sized = f'<w:tcW w:w="{round(20 * width)}" w:type="dxa"/>'
        style = f'<w:pPr><w:pStyle w:val="TableText"/>{paragraph}{font}</w:pPr>'
        return f"<w:tc><w:tcPr>{sized}{cell}</w:tcPr><w:p>{style}<w:r>{font}{lines}</w:r></w:p></w:tc>"

    def _grid(self, widths: Sequence[float], rows: Sequence[str]) -> None:
        twips = [round(20 * width) for width in widths]
        columns = "".join(f'<w:gridCol w:w="{one}"/>' for one in twips)
        layout = (
            f'<w:tblStyle w:val="ReportTable"/><w:tblW w:w="{sum(twips)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
        )
        table = element(f"<w:tbl><w:tblPr>{layout}</w:tblPr><w:tblGrid>{columns}</w:tblGrid>{''.join(rows)}</w:tbl>")
        self.end.addprevious(table)
        self.paragraph("", "Gap")
