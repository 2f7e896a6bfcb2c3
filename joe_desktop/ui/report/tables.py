"""A table on paper, with its header again on each page."""

from PySide6.QtCore import QRectF

from joe_desktop.files.exports.report import look
from joe_desktop.files.exports.report.blocks import Column, ReportTable
from joe_desktop.files.exports.report.figures import shown
from joe_desktop.model import Settings
from joe_desktop.model.colours import FSA_COLOURS, FSA_INKS
from joe_desktop.ui.report.paper import LEFT, Align, Paper, Type, Words

SIZE = 7.5
PAD = 3.5
MOST_ROWS = 2_000
MOST_LINES = 60


def draw_table(paper: Paper, table: ReportTable, settings: Settings, width: float) -> list[float]:
    """Returns where its header ends, and then each row."""
    columns = [column for column in table.columns if not column.detail]
    texts = [[shown(value, c, settings) for value in c.values[:MOST_ROWS]] for c in columns]
    widths = _widths(columns, texts, width)
    styles = [Type(SIZE, align=_align(column)) for column in columns]
    header = [
        Words(column.title, style._replace(bold=True, ink="#ffffff"), room - 2 * PAD)
        for column, style, room in zip(columns, styles, widths, strict=True)
    ]
    paper.need(60)
    _row(paper, header, widths, [look.ACCENT] * len(columns))
    edges = [paper.y]
    for index, row in enumerate(zip(*texts, strict=True)):
        cells, fills = [], []
        for column, text, style, room in zip(columns, row, styles, widths, strict=True):
            fsa = column.values[index] if column.kind == "score" else None
            fill = column.fills.get(text, "")
            if isinstance(fsa, int):
                fill, style = FSA_COLOURS[fsa], style._replace(bold=True, ink=FSA_INKS[fsa])
            elif fill:
                style = style._replace(bold=True, ink=look.ink_on(fill))
            elif table.ends_in_total and index == len(table) - 1:
                fill, style = look.PANEL, style._replace(bold=True)
            cells.append(_cell(text, style, room - 2 * PAD))
            fills.append(fill)
        if paper.need(max(cell.height for cell in cells) + PAD):
            _row(paper, header, widths, [look.ACCENT] * len(columns))
        _row(paper, cells, widths, fills)
        edges.append(paper.y)
    if len(table) > MOST_ROWS:
        rest = f"{len(table) - MOST_ROWS:,} more rows are in the Excel summary."
        _row(paper, [Words(rest, Type(SIZE, ink=look.MUTED))], [width], [""])
    return edges


def _cell(text: str, style: Type, width: float) -> Words:
    """A row cannot run over a page, so the very longest text is cut, and says so."""
    words = Words(text, style, width)
    if words.layout.lineCount() <= MOST_LINES:
        return words
    end = words.layout.lineAt(MOST_LINES - 4).textStart()
    return Words(f"{text[:end]}… (the rest is in the Excel summary)", style, width)


def _align(column: Column) -> Align:
    if column.kind == "score":
        return Align.AlignHCenter
    return Align.AlignLeft if column.is_text else Align.AlignRight


def _widths(columns: list[Column], texts: list[list[str]], room: float) -> list[float]:
    """Every column gets its longest word, and text shares what is left."""

    def widest(candidates: set[str], bold: bool = False) -> float:
        longest = sorted(candidates, key=lambda text: (-len(text), text))[:8]
        sizes = (Words(text[:200], Type(SIZE, bold)).width for text in longest)
        return max(sizes, default=0) + 2 * PAD + 1

    least, wanted = [], []
    for column, cells in zip(columns, texts, strict=True):
        wraps = column.kind in ("text", "words")
        pieces = {word for text in cells for word in text.split()} if wraps else set(cells)
        least.append(min(max(widest(pieces), widest(set(column.title.split()), True)), 110))
        title = widest({column.title}, True) / 2
        wanted.append(max(min(widest(set(cells)), 330), title + PAD, least[-1]))
    if sum(wanted) <= room or sum(least) >= room:
        sizes = wanted if sum(wanted) <= room else least
        return [size * min(room / sum(sizes), 3) for size in sizes]
    share = (room - sum(least)) / (sum(wanted) - sum(least))
    return [low + share * (high - low) for low, high in zip(least, wanted, strict=True)]


def _row(paper: Paper, cells: list[Words], widths: list[float], fills: list[str]) -> None:
    height = max(cell.height for cell in cells) + PAD
    x: float = LEFT
    for cell, width, fill in zip(cells, widths, fills, strict=True):
        if fill:
            paper.fill(QRectF(x, paper.y, width + 0.3, height), fill)
        paper.put(cell, x + PAD, paper.y + PAD / 2)
        x += width
    paper.y += height
    paper.line((LEFT, paper.y), (x, paper.y))
