"""A report's sections, block by block."""

import math
from collections.abc import Sequence
from contextlib import nullcontext
from itertools import groupby, pairwise
from typing import TypeGuard

from PySide6.QtCore import QBuffer, QRectF
from PySide6.QtGui import QImage

from joe_desktop.files.exports.report import look, maps
from joe_desktop.files.exports.report.blocks import (
    Block,
    Chart,
    Figures,
    Map,
    PageBreak,
    Report,
    ReportTable,
    Section,
    Text,
    paragraphs,
)
from joe_desktop.files.exports.report.descriptions import describe_map
from joe_desktop.model import Settings
from joe_desktop.ui.report.charts import bars_height, draw_bare_bars, draw_chart
from joe_desktop.ui.report.paper import BOTTOM, LEFT, TOP, WIDTH, Align, Paper, Type, Words
from joe_desktop.ui.report.tables import draw_table
from joe_desktop.wording.figures import shortened

TONES = {
    "plain": Type(),
    "point": Type(),
    "heading": Type(11.5, True, look.ACCENT),
    "muted": Type(8.5, ink=look.MUTED),
    "notice": Type(8),
    "lead": Type(12.5, True),
    "small": Type(7, ink=look.MUTED),
}
GAP = 16
HALF = (WIDTH - GAP) / 2
CURVE_POINTS = 140
CHART_POINTS = 190
MAP_POINTS = (230, 340)
PAIRED_MAP_POINTS = 280
LEAST_BRIEF_MAP = 130
BESIDE_MAP = 0.42
"""The share of the width that goes to the words beside a plan's map."""
BRIEF_SCALES = (1, 0.95, 0.9, 0.85, 0.8, 0.75, 0.7)
"""Smaller type could not be read, so a page that needs it runs on instead."""
KEY_POINTS = 170
TILES_ACROSS = 6


def draw_section(paper: Paper, report: Report, section: Section) -> tuple[int, float]:
    """Returns the page on which it starts, and how far down."""
    first = section is report.sections[0]
    if not first and paper.y > TOP:
        paper.y += 22
        paper.need(130 if all(isinstance(block, Text) for block in section.blocks) else 280)
    if first:
        start = paper.number, paper.y
        write(paper, report.title, Type(19, True, look.ACCENT))
        _text(paper, Text(section.purpose, "muted"))
        _brief(paper, section.blocks, report.settings)
        return start
    title = paper.hold(Words(section.name, Type(15, True, look.ACCENT), WIDTH))
    _hold(paper, section.purpose, TONES["muted"])
    for are_curves, blocks in groupby(section.blocks, _is_curve):
        if are_curves:
            _curves(paper, [block for block in blocks if isinstance(block, ReportTable)])
            continue
        for block in blocks:
            _block(paper, block, report.settings)
    paper.release()
    return title.page, title.y


def _brief(paper: Paper, blocks: Sequence[Block], settings: Settings) -> None:
    """Each of its pages is drawn smaller if need be, so that long names add no third one."""
    for is_break, group in groupby(blocks, lambda block: isinstance(block, PageBreak)):
        if is_break:
            paper.turn()
            continue
        page = list(group)
        left, scale, spare = BOTTOM - paper.y, 1.0, 0.0
        for smaller in BRIEF_SCALES:
            # Smaller type has longer lines, and so fewer of them.
            if (over := _least_height(page, settings, WIDTH / smaller) - left / smaller) <= 0:
                scale, spare = smaller, -over
                break
        with paper.shrunk(scale) if scale < 1 else nullcontext():
            _brief_page(paper, page, settings, spare)


def _brief_page(
    paper: Paper, blocks: Sequence[Block], settings: Settings, spare: float | None
) -> None:
    """Its map takes the height that the page has to spare. With None it is only measured."""
    beside = _beside_map(blocks)
    for place, block in enumerate(blocks):
        if place in beside:
            continue
        if not _is_picture(block):
            _block(paper, block, settings)
            continue
        if block.title:
            _heading(paper, block.title, _least_map(block))
        top, width = paper.y, paper.width
        if beside:
            paper.width = width * BESIDE_MAP
            for each in beside:
                _block(paper, blocks[each], settings)
            paper.y = _key(paper, block, LEFT, paper.y + 6, paper.width) + 4
            paper.width = width
        least = max(paper.y - top, LEAST_BRIEF_MAP * 1.5) if beside else _least_map(block)
        height = max(min(least + (spare or 0), MAP_POINTS[block.boundaries is not None]), least)
        paper.y = top
        if spare is None:
            paper.y += height
        elif beside:
            area = QRectF(LEFT + width * BESIDE_MAP, top, width * (1 - BESIDE_MAP), height)
            _draw_map(paper, block, area)
            paper.y = area.bottom()
        else:
            _picture(paper, block, height)
        _text(paper, Text(block.note, "small"))


def _beside_map(blocks: Sequence[Block]) -> range:
    """The heading and paragraph above a plan's map go beside it, which leaves it more height."""
    for place, block in enumerate(blocks):
        if _is_picture(block) and block.key:
            headings = (n for n in range(place) if getattr(blocks[n], "tone", "") == "heading")
            return range(max(headings, default=place), place)
    return range(0)


def _is_picture(block: Block) -> TypeGuard[Map]:
    return isinstance(block, Map) and not maps.as_tiles(block)


def _least_map(block: Map) -> float:
    return max(LEAST_BRIEF_MAP, sum(words.height + 3 for words in _key_lines(block)))


def _least_height(blocks: Sequence[Block], settings: Settings, width: float) -> float:
    """Found by drawing them on endless paper that is thrown away."""
    file = QBuffer()
    file.open(QBuffer.OpenModeFlag.WriteOnly)
    with Paper(file, "", "") as scrap:
        scrap.y, scrap.bottom, scrap.width = TOP + 1, math.inf, width
        _brief_page(scrap, blocks, settings, None)
        return scrap.needed - TOP


def _is_curve(block: Block) -> bool:
    return isinstance(block, ReportTable) and block.detail and block.chart is not None


def _block(paper: Paper, block: Block, settings: Settings) -> None:
    if isinstance(block, Text):
        _text(paper, block)
    elif isinstance(block, ReportTable):
        _table(paper, block, settings)
    elif isinstance(block, Chart):
        height = bars_height(block) if block.categories else CHART_POINTS
        _heading(paper, block.title)
        paper.need(height)
        draw_chart(paper, block, QRectF(LEFT, paper.y, paper.width, height))
        paper.y += height
    elif isinstance(block, Figures):
        _figures(paper, block)
    elif isinstance(block, PageBreak):
        paper.turn()
    else:
        _map(paper, block, settings)


def _figures(paper: Paper, block: Figures) -> None:
    pad, count = 9, len(block.figures)
    width = (paper.width - pad * (count - 1)) / count
    room, rows = width - 2 * pad, []
    longest = max(Words(each.value, Type(22, True)).width for each in block.figures)
    for field, style in (
        ("title", Type(8.5, True)),
        ("value", Type(22 * min(1, 0.98 * room / longest), True, look.ACCENT)),
        ("caption", Type(8, ink=look.MUTED)),
    ):
        rows.append([Words(getattr(each, field), style, room) for each in block.figures])
    heights = [max(words.height for words in row) for row in rows]
    height = sum(heights) + 14
    paper.y += 4
    paper.need(height)
    for index, card in enumerate(zip(*rows, strict=True)):
        x = LEFT + index * (width + pad)
        paper.fill(QRectF(x, paper.y, width, height), look.PANEL)
        for line, words in enumerate(card):
            paper.put(words, x + pad, paper.y + 7 + sum(heights[:line]))
    paper.y += height + 5


def write(paper: Paper, text: str, style: Type, indent: float = 0, tint: str = "") -> None:
    for piece in paragraphs(text):
        words = Words(piece, style, paper.width - indent - (6 if tint else 0))
        pad = 4 if tint else 0
        paper.need(words.height + 2 * pad)
        if tint:
            paper.fill(QRectF(LEFT, paper.y, paper.width, words.height + 2 * pad), tint)
        paper.put(words, LEFT + indent, paper.y + pad)
        paper.y += words.height + 2 * pad + 3


def _heading(paper: Paper, text: str, with_next: float = 28) -> None:
    paper.y += 8 * (paper.y > TOP)
    _hold(paper, text, TONES["heading"], with_next + 3)


def _hold(paper: Paper, text: str, style: Type, with_next: float = 0) -> None:
    for piece in paragraphs(text):
        paper.hold(Words(piece, style, paper.width), with_next)


def _text(paper: Paper, text: Text) -> None:
    style = TONES[text.tone]
    if text.tone == "heading":
        _heading(paper, text.text)
    elif text.tone == "notice":
        write(paper, text.text, style, 6, look.NOTICE)
    elif text.tone == "point" and (pieces := paragraphs(text.text)):
        paper.need(Words(pieces[0], style, paper.width - 12).height)
        paper.put(Words("•", style), LEFT + 2, paper.y)
        write(paper, text.text, style, 12)
    elif text.tone == "lead":
        paper.y += 4
        write(paper, text.text, style)
    else:
        write(paper, text.text, style)


def _table(paper: Paper, table: ReportTable, settings: Settings) -> None:
    if table.title:
        _heading(paper, table.title, min(len(table), 8) * 14 + 40)
    if table.detail:
        _text(paper, Text(table.note, "muted"))
        return
    _hold(paper, table.note, TONES["muted"])
    page = paper.number
    edges = draw_table(paper, table, settings, HALF + 40 if table.chart else paper.width)
    if table.chart and paper.number == page:
        left = LEFT + HALF + 48
        rows = [
            QRectF(left, top, LEFT + paper.width - left, end - top) for top, end in pairwise(edges)
        ]
        draw_bare_bars(paper, table.chart, rows)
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
        _heading(paper, block.title)
        paper.need(MAP_POINTS[0] + 16)
        most = PAIRED_MAP_POINTS if block.paired else MAP_POINTS[1]
        _picture(paper, block, min(BOTTOM - paper.y - 16, most))
    _text(paper, Text(block.note, "muted"))


def _picture(paper: Paper, block: Map, height: float) -> None:
    paper.need(height)
    area = QRectF(LEFT, paper.y, paper.width - KEY_POINTS * bool(block.key), height)
    _draw_map(paper, block, area)
    keyed = sum(words.height + 3 for words in _key_lines(block))
    end = _key(paper, block, area.right() + 8, paper.y + max(height - keyed, 0) / 2)
    paper.y = max(area.bottom(), end)


def _draw_map(paper: Paper, block: Map, area: QRectF) -> None:
    image = maps.picture(block, area.width(), area.height())
    pixels = image.tobytes()  # The QImage borrows them.
    paper.painter.drawImage(
        area, QImage(pixels, *image.size, 3 * image.width, QImage.Format.Format_RGB888).copy()
    )
    paper.describe(area, describe_map(block))


def _key(paper: Paper, block: Map, x: float, y: float, width: float = KEY_POINTS) -> float:
    """Returns how far down it ends."""
    for entry, words in zip(block.key, _key_lines(block, width), strict=True):
        paper.fill(QRectF(x, y + 1, 9, 9), entry.colour)
        paper.put(words, x + 14, y)
        y += words.height + 3
    return y - 3


def _key_lines(block: Map, width: float = KEY_POINTS) -> list[Words]:
    names = (f"{shortened(entry.name, 120)} ({entry.watersheds:,})" for entry in block.key)
    return [Words(name, Type(7.5), width - 22) for name in names]


def _tiles(paper: Paper, block: Map, settings: Settings) -> None:
    width = paper.width / TILES_ACROSS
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
