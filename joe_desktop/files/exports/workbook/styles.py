"""How the summary's cells look."""

from functools import cache
from typing import Any, NamedTuple

from joe_desktop.files.exports.report import look
from joe_desktop.model.colours import FSA_COLOURS, FSA_INKS, NO_SCORE_COLOUR

FONT = "Arial"
SIZE = 10
ROW_POINTS = 15.75
LINE_POINTS = 12.75
"""Both are whole numbers of pixels, so charts and pictures end where their rows do."""
CHARACTER_POINTS = 5.25
"""The width of one unit of column width."""
PIXELS_PER_POINT = 4 / 3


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
HEADER = Style(bold=True, ink="#ffffff", paper=look.ACCENT, wrap=True, indent=1)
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
    "lead": Style(size=13, bold=True, wrap=True, air=8),
    "small": Style(size=8, ink=look.MUTED, wrap=True),
}
_CARD = Style(paper=look.PANEL, wrap=True, indent=1)
FIGURE = {
    "title": _CARD._replace(bold=True, vertical="bottom", air=5),
    "value": _CARD._replace(size=22, bold=True, ink=look.ACCENT),
    "caption": _CARD._replace(size=9, ink=look.MUTED, vertical="top", air=4),
}
LINK = BODY._replace(bold=True, ink="#0b5cad")


@cache
def flush_right(style: Style, format: str) -> Style:
    """LibreOffice indents from the right unevenly, so the format leaves the space."""
    padded = ";".join(f"{part}_)_0" for part in format.split(";"))
    return style._replace(align="right", indent=0, format=padded)


def scored(style: Style, fsa: int) -> Style:
    paper, ink = (FSA_COLOURS[fsa], FSA_INKS[fsa]) if fsa >= 0 else (NO_SCORE_COLOUR, look.INK)
    return style._replace(paper=paper, ink=ink, align="center", indent=0)


class Formats(dict[Style, Any]):
    """A workbook's format for each style, made when it is first used."""

    def __init__(self, book: Any) -> None:
        self._book = book

    def __missing__(self, style: Style) -> Any:
        look = {
            "font_name": FONT,
            # With a scheme, Excel would show the theme's font in place of ours.
            "font_scheme": "",
            "font_size": style.size,
            "bold": style.bold,
            "font_color": style.ink,
            "align": style.align,
            "valign": "vcenter" if style.vertical == "center" else style.vertical,
            "text_wrap": style.wrap,
            "indent": style.indent,
            "num_format": style.format,
            "quote_prefix": style.quoted,
        }
        if style.paper:
            look["bg_color"] = style.paper
        if style.boxed:
            look |= {"border": 2, "border_color": "#ffffff"}
        elif style.rule:
            look |= {"bottom": 1, "bottom_color": style.rule}
        self[style] = self._book.add_format(look)
        return self[style]
