"""The page, styles and fields of the Word file. Its look lives in styles, so that the engineer can change it there."""

from typing import Any

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Cm, Pt, RGBColor

from concio.report.writers.columns import PADDING, TEXT_WIDTH

TONES = {"pass": ("1B6B3A", "E6F4EA"), "fail": ("B3261E", "FDECEA"), "inconclusive": ("7A4D00", "FFF3C4")}
_INK, _ACCENT, _GREY = "1F2933", "1F5FA8", "52606D"
_LOCALES = {"en": "en-GB", "it": "it-IT"}
_HEADINGS_LIST = 90  # any number that the blank document's own lists do not use
# In a paragraph's properties, Word wants borders and shading before any of these.
_AFTER_SHADING = ("w:tabs", "w:spacing", "w:ind", "w:contextualSpacing", "w:jc", "w:outlineLvl")


def element(xml: str) -> Any:
    """Any user's text in it must be escaped already."""
    return parse_xml(f"<w:body {nsdecls('w')}>{xml}</w:body>")[0]


def blank_document(lang: str) -> Document:
    document = docx.Document()
    page = document.sections[0]
    page.page_width, page.page_height, page.footer_distance = Cm(21), Cm(29.7), Cm(1)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Cm(2)
    for language in document.styles.element.iter(qn("w:lang")):
        language.set(qn("w:val"), _LOCALES[lang])
    for mode in document.settings.element.iter(qn("w:compatSetting")):
        if mode.get(qn("w:name")) == "compatibilityMode":
            mode.set(qn("w:val"), "15")
    _text_styles(document)
    _number_headings(document)
    table: Any = document.styles.add_style("Report Table", WD_STYLE_TYPE.TABLE)
    lines = "".join(f'<w:{side} w:val="single" w:sz="4" w:color="D9DEE3"/>' for side in ("bottom", "insideH"))
    margins = "".join(f'<w:{side} w:w="{20 * PADDING:.0f}" w:type="dxa"/>' for side in ("left", "right"))
    table.element.append(
        element(f"<w:tblPr><w:tblBorders>{lines}</w:tblBorders><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>")
    )
    return document


def _style(document: Document, name: str, size: float, colour: str, bold: bool, before: float, after: float) -> Any:
    styles = document.styles
    style: Any = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, name[:3] == "toc")
    for inherited in [*style.element.iter(qn("w:rFonts"), qn("w:pBdr"), qn("w:contextualSpacing"))]:
        inherited.getparent().remove(inherited)
    style.base_style = None if name == "Normal" else styles["Normal"]
    font, spacing = style.font, style.paragraph_format
    font.name, font.size, font.bold, font.italic = "Calibri", Pt(size), bold, False
    font.color.rgb = RGBColor.from_string(colour)
    spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1.0
    return style


def _text_styles(document: Document) -> None:
    _style(document, "Normal", 10, _INK, False, 3, 4)
    _style(document, "Title", 22, _INK, True, 0, 6)
    _style(document, "Subtitle", 13, _ACCENT, False, 0, 0)
    _style(document, "Heading 1", 15, _ACCENT, True, 16, 5)
    _style(document, "Heading 2", 12, _INK, True, 11, 3)
    _style(document, "TOC Heading", 15, _ACCENT, True, 0, 6).paragraph_format.page_break_before = True
    _style(document, "List Title", 10, _INK, True, 6, 1).paragraph_format.keep_with_next = True
    _style(document, "List Bullet", 10, _INK, False, 0, 1)
    _style(document, "Caption", 9, _GREY, False, 2, 8).paragraph_format.keep_together = True
    _style(document, "Table Text", 9, _INK, False, 1, 1)
    _style(document, "Gap", 4, _INK, False, 0, 0)
    picture = _style(document, "Picture", 10, _INK, False, 6, 0).paragraph_format
    picture.keep_with_next, picture.alignment = True, WD_ALIGN_PARAGRAPH.CENTER
    _shade(_style(document, "Calculation", 9.5, _INK, False, 1, 1), "9AA5B1", "F5F7FA", 12)
    for outcome, (dark, light) in TONES.items():
        _shade(_style(document, f"Verdict {outcome}", 12, dark, True, 8, 8), dark, light, 24)
    footer = _style(document, "Footer", 8, _GREY, False, 0, 0).paragraph_format.tab_stops
    footer.clear_all()
    footer.add_tab_stop(Pt(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT)
    for level in (1, 2):
        entry = _style(document, f"toc {level}", 10, _INK, level == 1, 4 if level == 1 else 0, 0).paragraph_format
        entry.tab_stops.add_tab_stop(Cm(1.2))
        entry.tab_stops.add_tab_stop(Pt(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)


def _shade(style: Any, bar: str, fill: str, eighths: int) -> None:
    style.paragraph_format.left_indent, style.paragraph_format.keep_together = Pt(8), True
    for xml in (
        f'<w:pBdr><w:left w:val="single" w:sz="{eighths}" w:space="6" w:color="{bar}"/></w:pBdr>',
        f'<w:shd w:val="clear" w:color="auto" w:fill="{fill}"/>',
    ):
        style.element.pPr.insert_element_before(element(xml), *_AFTER_SHADING)


def _number_headings(document: Document) -> None:
    """By Word itself, so that the numbers follow the engineer's edits."""
    levels = "".join(
        f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="decimal"/><w:pStyle w:val="Heading{level + 1}"/>'
        f'<w:lvlText w:val="{pattern}"/><w:pPr><w:ind w:left="567" w:hanging="567"/></w:pPr></w:lvl>'
        for level, pattern in enumerate(("%1", "%1.%2"))
    )
    numbering: Any = document.part.numbering_part.element
    numbering.insert_element_before(
        element(f'<w:abstractNum w:abstractNumId="{_HEADINGS_LIST}">{levels}</w:abstractNum>'), "w:num"
    )
    number = numbering.add_num(_HEADINGS_LIST).numId
    for level in (0, 1):
        listed = document.styles[f"Heading {level + 1}"].element.get_or_add_pPr().get_or_add_numPr()
        listed.get_or_add_ilvl().val, listed.get_or_add_numId().val = level, number


def open_field(paragraph: Any, instruction: str) -> None:
    for part in (
        '<w:fldChar w:fldCharType="begin"/>',
        f'<w:instrText xml:space="preserve"> {instruction} </w:instrText>',
        '<w:fldChar w:fldCharType="separate"/>',
    ):
        paragraph.add_run().element.append(element(part))


def close_field(paragraph: Any) -> None:
    paragraph.add_run().element.append(element('<w:fldChar w:fldCharType="end"/>'))


def add_field(paragraph: Any, instruction: str) -> None:
    open_field(paragraph, instruction)
    close_field(paragraph)
