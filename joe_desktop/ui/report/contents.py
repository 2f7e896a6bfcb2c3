"""The list of contents, and what Qt cannot write: bookmarks, links and alternative text."""

import io
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF

from joe_desktop.files.exports.report import look
from joe_desktop.files.exports.report.blocks import Report, Section
from joe_desktop.files.exports.text import writable
from joe_desktop.ui.report.paper import LEFT, PAGE, WIDTH, Align, Paper, Type, Words
from joe_desktop.ui.report.sections import TONES, write
from joe_desktop.wording.summary import terms
from joe_desktop.wording.translation import tr

NAME_POINTS = 125


class Entry(NamedTuple):
    section: Section
    page: int
    top: float


def draw_contents(paper: Paper, report: Report, entries: Sequence[Entry]) -> list[QRectF]:
    """On one page. Returns where each entry is."""
    write(paper, tr("Contents"), Type(15, True, look.ACCENT))
    purposes = [tr("The brief: what to do, and how sure that is.")]
    purposes += [entry.section.purpose for entry in entries[1:]]
    places = [
        _line(paper, entry.section.name, purpose, str(entry.page))
        for entry, purpose in zip(entries, purposes, strict=True)
    ]
    rest = tr("Every other table is in the Excel summary, and most are in the full PDF.")
    paper.y += 4
    write(paper, "" if report.full else rest, TONES["muted"])
    paper.y += 14
    write(paper, tr("The words used"), TONES["heading"])
    for term, meaning in terms().items():
        _line(paper, term, meaning)
    return places


def _line(paper: Paper, name: str, about: str, page: str = "") -> QRectF:
    words = Words(about, Type(8.5, ink=look.MUTED), WIDTH - NAME_POINTS - 24)
    area = QRectF(LEFT, paper.y, WIDTH, words.height + 6)
    paper.put(Words(name, Type(8.5, True)), LEFT, paper.y + 3)
    paper.put(words, LEFT + NAME_POINTS, paper.y + 3)
    paper.put(Words(page, Type(8.5, align=Align.AlignRight), WIDTH), LEFT, paper.y + 3)
    paper.y = area.bottom()
    paper.line((LEFT, paper.y), (LEFT + WIDTH, paper.y))
    return area


def bound(
    drawn: bytes, paper: Paper, entries: Sequence[Entry], links: Sequence[QRectF], contents: int
) -> bytes:
    """The last page that was drawn is the list of contents. It moves to the page `contents`."""
    from pypdf import PdfReader, PdfWriter
    from pypdf.annotations import Link
    from pypdf.generic import ArrayObject, DictionaryObject, Fit, NameObject, TextStringObject

    reader, writer = PdfReader(io.BytesIO(drawn)), PdfWriter()
    *pages, last = reader.pages
    for page in (*pages[: contents - 1], last, *pages[contents - 1 :]):
        writer.add_page(page)
    writer.add_metadata(reader.metadata or {})
    for entry, area in zip(entries, links, strict=True):
        fit = Fit.xyz(0, PAGE[1] - entry.top + 12)
        writer.add_outline_item(title=entry.section.name, page_number=entry.page - 1, fit=fit)
        link = Link(rect=_corners(area), target_page_index=entry.page - 1, fit=fit)
        added = writer.add_annotation(contents - 1, link)
        # pypdf writes the page's number here, where the standard asks for the page itself.
        target = writer.pages[entry.page - 1].indirect_reference
        added[NameObject("/Dest")] = ArrayObject([target, NameObject("/XYZ"), *fit.fit_args])
        if entry is entries[0]:
            writer.add_outline_item(title=tr("Contents"), page_number=contents - 1)
    for number, area, text in paper.descriptions:
        # A link that leads nowhere shows nothing, and its contents are its alternative text.
        note = DictionaryObject(Link(rect=_corners(area), url="about:blank"))
        del note["/A"]
        note[NameObject("/Contents")] = TextStringObject(writable(text))
        writer.add_annotation(number - 1, note)
    writer.page_mode = "/UseOutlines"
    file = io.BytesIO()
    writer.write(file)
    return file.getvalue()


def _corners(area: QRectF) -> tuple[float, float, float, float]:
    """A PDF measures up from the foot of the page."""
    return area.left(), PAGE[1] - area.bottom(), area.right(), PAGE[1] - area.top()
