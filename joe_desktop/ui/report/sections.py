"""A report's sections, block by block."""

from itertools import groupby

from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage

from joe_desktop.files.exports.report import look, maps
from joe_desktop.files.exports.report.blocks import (
    Block,
    Chart,
    Map,
    Report,
    ReportTable,
    Section,
    Text,
    paragraphs,
)
from joe_desktop.model import Settings
from joe_desktop.ui.report.charts import bars_height, draw_chart
from joe_desktop.ui.report.paper import BOTTOM, LEFT, TOP, WIDTH, Align, Paper, Type, Words
from joe_desktop.ui.report.tables import draw_table

TONES = {
    "plain": Type(),
    "point": Type(),
    "heading": Type(11.5, True, look.ACCENT),
    "muted": Type(8.5, ink=look.MUTED),
    "notice": Type(8),
}
GAP = 16
HALF = (WIDTH - GAP) / 2
CURVE_POINTS = 140
CHART_POINTS = 190
MAP_POINTS = (230, 340)
TILES_ACROSS = 6


def draw_section(paper: Paper, report: Report, section: Section) -> None:
    first = section is report.sections[0]
    if not first:
        paper.y += 22
        paper.need(130 if all(isinstance(block, Text) for block in section.blocks) else 280)
    _write(
        paper, report.title if first else section.name, Type(19 if first else 15, True, look.ACCENT)
    )
    _text(paper, Text(section.purpose, "muted"))
    for are_curves, blocks in groupby(section.blocks, _is_curve):
        if are_curves:
            _curves(paper, [block for block in blocks if isinstance(block, ReportTable)])
            continue
        for block in blocks:
            _block(paper, block, report.settings)


def _is_curve(block: Block) -> bool:
    return isinstance(block, ReportTable) and block.detail and block.chart is not None


def _block(paper: Paper, block: Block, settings: Settings) -> None:
    if isinstance(block, Text):
        _text(paper, block)
    elif isinstance(block, ReportTable):
        _table(paper, block, settings)
    elif isinstance(block, Chart):
        height = bars_height(block) if block.categories else CHART_POINTS
        _heading(paper, block.title, height)
        draw_chart(paper, block, QRectF(LEFT, paper.y, WIDTH, height))
        paper.y += height
    else:
        _map(paper, block, settings)


def _write(paper: Paper, text: str, style: Type, indent: float = 0, tint: str = "") -> None:
    for piece in paragraphs(text):
        words = Words(piece, style, WIDTH - indent - (6 if tint else 0))
        pad = 4 if tint else 0
        paper.need(words.height + 2 * pad)
        if tint:
            paper.fill(QRectF(LEFT, paper.y, WIDTH, words.height + 2 * pad), tint)
        paper.put(words, LEFT + indent, paper.y + pad)
        paper.y += words.height + 2 * pad + 3


def _heading(paper: Paper, text: str, with_next: float = 50) -> None:
    paper.y += 8 * (paper.y > TOP)
    paper.need(with_next + 22)
    _write(paper, text, TONES["heading"])


def _text(paper: Paper, text: Text) -> None:
    style = TONES[text.tone]
    if text.tone == "heading":
        _heading(paper, text.text)
    elif text.tone == "notice":
        _write(paper, text.text, style, 6, look.NOTICE)
    elif text.tone == "point" and (pieces := paragraphs(text.text)):
        paper.need(Words(pieces[0], style, WIDTH - 12).height)
        paper.put(Words("•", style), LEFT + 2, paper.y)
        _write(paper, text.text, style, 12)
    else:
        _write(paper, text.text, style)


def _table(paper: Paper, table: ReportTable, settings: Settings) -> None:
    beside = bars_height(table.chart) if table.chart else 0
    if table.title:
        _heading(paper, table.title, max(beside + 30, min(len(table), 8) * 14 + 40))
    _text(paper, Text(table.note, "muted"))
    if table.detail:
        return
    if table.chart is None or beside > BOTTOM - paper.y:
        draw_table(paper, table, settings, WIDTH)
    else:
        page, end = paper.number, paper.y + beside
        draw_chart(paper, table.chart, QRectF(LEFT + HALF + GAP, paper.y, HALF, beside))
        draw_table(paper, table, settings, HALF)
        paper.y = max(paper.y, end) if paper.number == page else paper.y
    paper.y += 4


def _curves(paper: Paper, curves: list[ReportTable]) -> None:
    """Two abreast: a name, the chart, and what is said of it."""
    for start in range(0, len(curves), 2):
        pair = curves[start : start + 2]
        titles = [Words(curve.title[:200], Type(10, True), HALF) for curve in pair]
        notes = [
            Words(" ".join(c.note.split())[:2_000], Type(7.5, ink=look.MUTED), HALF) for c in pair
        ]
        above = max(title.height for title in titles) + 8
        height = above + CURVE_POINTS + max(note.height for note in notes) + 6
        paper.need(height)
        for x, curve, title, note in zip(
            (LEFT, LEFT + HALF + GAP), pair, titles, notes, strict=False
        ):
            paper.put(title, x, paper.y + 6)
            if curve.chart:
                draw_chart(paper, curve.chart, QRectF(x, paper.y + above, HALF, CURVE_POINTS))
            paper.put(note, x, paper.y + above + CURVE_POINTS + 2)
        paper.y += height


def _map(paper: Paper, block: Map, settings: Settings) -> None:
    if maps.as_tiles(block):
        _heading(paper, block.title, 90)
        _tiles(paper, block, settings)
    else:
        _heading(paper, block.title, MAP_POINTS[0] + 16)
        height = min(BOTTOM - paper.y - 16, MAP_POINTS[1])
        image = QImage.fromData(maps.picture(block, WIDTH, height))
        paper.painter.drawImage(QRectF(LEFT, paper.y, WIDTH, height), image)
        paper.y += height
    _text(paper, Text(block.note, "muted"))


def _tiles(paper: Paper, block: Map, settings: Settings) -> None:
    width = WIDTH / TILES_ACROSS
    for heading, places in maps.tile_rows(block, TILES_ACROSS):
        styles = [Type(7, False, maps.INKS[place.fsa], Align.AlignHCenter) for place in places]
        labels = [
            Words(maps.tile_label(place, settings), style, width - 8)
            for place, style in zip(places, styles, strict=True)
        ]
        height = max(label.height for label in labels) + 8
        paper.need(height + 16 * bool(heading))
        _text(paper, Text(heading, "muted"))
        for index, (place, label) in enumerate(zip(places, labels, strict=True)):
            x = LEFT + index * width
            paper.fill(QRectF(x, paper.y, width - 2, height), maps.FILLS[place.fsa])
            paper.put(label, x + 3, paper.y + (height - label.height) / 2)
        paper.y += height + 2
