"""What only the first sheet has: large figures, a map's key, and links to the other sheets."""

from collections.abc import Iterator, Sequence
from typing import Any

from joe_desktop.files.exports.report import look
from joe_desktop.files.exports.report.blocks import Figures, Section
from joe_desktop.files.exports.workbook.cells import Entry
from joe_desktop.files.exports.workbook.grid import BOLD, Grid, height, lines
from joe_desktop.files.exports.workbook.rows import Row, Rows
from joe_desktop.files.exports.workbook.styles import FIGURE, LINK, WRAPPED, Formats, Style
from joe_desktop.results.plan_key import KeyEntry
from joe_desktop.wording.figures import shortened

CARDS = (39, 1, 40, 1, 39)
KEY = (75, 3, 42)
LINKS = (27, 93)
LAYOUTS = (CARDS, KEY, LINKS)


def figure_rows(block: Figures, grid: Grid) -> Iterator[Row]:
    spans = grid.spans(CARDS)[::2]
    for field, style in FIGURE.items():
        texts = [getattr(figure, field) for figure in block.figures]
        count = max(lines(text, (CARDS[0] - 3) / BOLD, style.size) for text in texts)
        entries: list[Entry] = [(span, t, style) for span, t in zip(spans, texts, strict=False)]
        yield entries, height(count, style.size) + style.air


def key_rows(key: Sequence[KeyEntry], grid: Grid) -> Iterator[Row]:
    for entry in key:
        _, swatch, words = grid.spans(KEY)
        text = f"{shortened(entry.name, 120)} ({entry.watersheds:,})"
        entries: list[Entry] = [
            (swatch, None, Style(paper=entry.colour, boxed=True)),
            (words, text, Style(size=9, wrap=True, indent=1)),
        ]
        yield entries, max(height(lines(text, KEY[2] - 2, 9), 9), height(1))


def add_links(rows: Rows, grid: Grid, formats: Formats, sections: Sequence[Section]) -> None:
    name, purpose = grid.spans(LINKS)
    sheet: Any = rows.sheet
    for section in sections:
        about: Entry = purpose, section.purpose, WRAPPED._replace(ink=look.MUTED)
        rows.add([(name, None, LINK), about], height(lines(section.purpose, LINKS[1] - 2)))
        target = f"internal:'{section.name}'!A1"
        sheet.write_url(rows.count - 1, name[0], target, formats[LINK], section.name)
