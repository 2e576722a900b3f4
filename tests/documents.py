"""A report as its reader gets it, from each format."""

import re
from html.parser import HTMLParser

import docx
import pypdf
from docx.oxml.ns import qn

FORMATS = ("html", "pdf", "docx")


class _Lines(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.text = ""
        self.feed(re.sub(r"<style>.*?</style>", "", page, flags=re.S))

    def handle_endtag(self, tag):
        self.text += " " if tag in ("td", "th") else ""

    def handle_data(self, text):
        self.text += text


def text_of(folder, kind):
    """A line a paragraph or a table's row; in the PDF, as the page breaks them."""
    path = folder / f"report.{kind}"
    if kind == "html":
        return _Lines(path.read_text(encoding="utf-8")).text
    if kind == "pdf":
        return "\n".join(page.extract_text() for page in pypdf.PdfReader(path).pages)
    blocks = docx.Document(path).element.body.xpath("w:p | w:tbl/w:tr")
    return "\n".join(" ".join(paragraph.text for paragraph in block.iter(qn("w:p"))) for block in blocks)


def squeezed(text):
    return "".join(text.split())
