"""How the summary's cells look."""

from functools import cache
from typing import Any, NamedTuple

from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils.indexed_list import IndexedList

from joe_desktop.files.exports.report import look
from joe_desktop.model.colours import FSA_COLOURS, FSA_INKS, NO_SCORE_COLOUR

FONT = "Arial"
SIZE = 10
ROW_POINTS = 15.75
LINE_POINTS = 12.75
"""Both are whole numbers of pixels, so charts and pictures end where their rows do."""
CHARACTER_POINTS = 5.25
"""The width of one unit of column width."""


class Style(NamedTuple):
    size: float = SIZE
    bold: bool = False
    ink: str = look.INK
    paper: str = ""
    align: str = "left"
    vertical: str = "center"
    wrap: bool = False
    indent: int = 0
    rule: str = ""
    """The colour of the line below."""
    boxed: bool = False
    format: str = "General"
    air: float = 0
    """Points added to the height of a paragraph's row."""
    quoted: bool = False


TITLE = Style(size=18, bold=True, ink=look.ACCENT, wrap=True)
HEADER = Style(bold=True, ink="#ffffff", paper=look.ACCENT, vertical="top", wrap=True, indent=1)
BODY = Style(rule=look.RULE, indent=1)
WRAPPED = BODY._replace(wrap=True)
ID = WRAPPED._replace(format="@")
WORDS = "0;-0;0;@"
"""The format of text in a column of figures."""
TONES = {
    "plain": Style(wrap=True, vertical="top"),
    "point": Style(wrap=True, vertical="top", air=1.5),
    "heading": Style(size=13, bold=True, ink=look.ACCENT, wrap=True, vertical="bottom", air=12),
    "muted": Style(ink=look.MUTED, wrap=True, air=3),
    "notice": Style(size=9, paper=look.NOTICE, wrap=True, indent=1, air=6),
}


def set_default_font(book: Any) -> None:
    """Column widths are counted in the default font, so it must be one that every system has."""
    font = Font(name=FONT, size=SIZE)
    book._fonts = IndexedList([font])
    book._named_styles["Normal"].font = font


@cache
def flush_right(style: Style, format: str) -> Style:
    """LibreOffice indents from the right unevenly, so the format leaves the space."""
    padded = ";".join(f"{part}_)_0" for part in format.split(";"))
    return style._replace(align="right", indent=0, format=padded)


def scored(style: Style, fsa: int) -> Style:
    paper, ink = (FSA_COLOURS[fsa], FSA_INKS[fsa]) if fsa >= 0 else (NO_SCORE_COLOUR, look.INK)
    return style._replace(paper=paper, ink=ink, align="center", indent=0)


def argb(colour: str) -> str:
    return f"FF{colour[1:].upper()}"


def style_id(sheet: Any, style: Style) -> int:
    """Its number among the workbook's styles."""
    cell = WriteOnlyCell(sheet)
    cell.font = Font(name=FONT, size=style.size, bold=style.bold, color=argb(style.ink))
    cell.alignment = Alignment(
        horizontal=style.align, vertical=style.vertical, wrap_text=style.wrap, indent=style.indent
    )
    cell.number_format = style.format
    cell.quotePrefix = style.quoted
    if style.paper:
        cell.fill = PatternFill("solid", fgColor=argb(style.paper))
    if style.boxed:
        edge = Side("medium", "FFFFFFFF")
        cell.border = Border(left=edge, right=edge, top=edge, bottom=edge)
    elif style.rule:
        cell.border = Border(bottom=Side("thin", argb(style.rule)))
    return int(cell.style_id)
