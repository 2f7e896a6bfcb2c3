"""Fitting tables to a sheet's columns, and text to its rows."""

import math
import string
from collections.abc import Sequence

from joe_desktop.files.exports.report.blocks import Column, Table
from joe_desktop.files.exports.report.figures import shown
from joe_desktop.files.exports.workbook.styles import LINE_POINTS, ROW_POINTS, SIZE
from joe_desktop.model import Settings

PLAIN_WIDTH = 4.25
WIDEST = {"id": 24, "text": 46, "words": 50}
TALLEST_ROW_POINTS = 409
WIDEST_LETTER = 1.6
_LETTERS = {
    **dict.fromkeys(string.ascii_uppercase, 1.35),
    **dict.fromkeys(string.ascii_lowercase + string.digits + "_$àâçéèêô", 1.05),
    **dict.fromkeys(" fijlrtI.,:;'()-/“”·•", 0.56),
    **dict.fromkeys("mw", 1.5),
}

Span = tuple[int, int]
"""The first and last of the sheet's columns, counted from 0."""


def length(text: str) -> float:
    """In units of column width. Capitals and other scripts are wider than plain letters."""
    return sum(_LETTERS.get(letter, WIDEST_LETTER) for letter in text)


def lines(text: str, width: float, size: float = SIZE) -> int:
    count = 0
    for line in text.splitlines():
        needed = length(line) * size / SIZE
        count += 1 if needed <= width else _wrapped(line, width * SIZE / size)
    return max(count, 1)


def _wrapped(line: str, width: float) -> int:
    count, used = 1, 0.0
    for word in map(length, line.split(" ")):
        if used and used + word > width:
            count, used = count + 1, 0
        whole_lines, used = divmod(used + word, width)
        count, used = count + int(whole_lines), used + _LETTERS[" "]
    return count


def height(line_count: int, size: float = SIZE) -> float:
    needed = line_count * LINE_POINTS * size / SIZE + ROW_POINTS - LINE_POINTS
    return min(needed, TALLEST_ROW_POINTS)


def wanted_width(column: Column, settings: Settings) -> float:
    """Room for the values, and for the title on up to three lines."""
    texts = {value for value in column.values if isinstance(value, str)}
    if numbers := [value for value in column.values if isinstance(value, int | float)]:
        texts |= {shown(end, column, settings) + "0" for end in (min(numbers), max(numbers))}
        texts.add(
            "-0.0000" if column.kind == "number" and not column.spec.endswith(("f", "%")) else ""
        )
    content = min(max(map(length, texts), default=0), WIDEST.get(column.kind, 24))
    longest_word = max(map(length, column.title.split()), default=0)
    title = min(max(longest_word, length(column.title) / 2.6) * 1.1, 26)
    return math.ceil(max(content, title, 4) + 2.5)


class Grid:
    """A sheet's columns. Its first table sets their widths, and later ones merge cells to fit."""

    def __init__(self, widths: Sequence[float], least_total: float) -> None:
        self.widths = list(widths)
        while sum(self.widths) < least_total:
            self.widths.append(PLAIN_WIDTH)

    def width(self, span: Span) -> float:
        return sum(self.widths[span[0] : span[1] + 1])

    def span(self, first: int, wanted: float) -> Span:
        """From `first`, as many columns as make up that width."""
        last = first
        while True:
            if last == len(self.widths):
                self.widths.append(PLAIN_WIDTH)
            if self.width((first, last)) >= wanted:
                return first, last
            last += 1

    def place(self, table: Table, settings: Settings, room: float) -> list[Span]:
        """Columns of text give way, and wrap, until the table fits in `room`."""
        wanted = [wanted_width(column, settings) - 0.5 for column in table.columns]
        while True:
            spans: list[Span] = []
            for width in wanted:
                spans.append(self._within(spans[-1][1] + 1 if spans else 0, width))
            texts = [i for i, column in enumerate(table.columns) if column.is_text]
            widest = max(texts, key=wanted.__getitem__, default=None)
            total = self._padded((0, spans[-1][1]))
            if total <= room or widest is None or wanted[widest] < 14:
                self.span(0, total)
                return spans
            wanted[widest] *= 0.9

    def _within(self, first: int, wanted: float) -> Span:
        """As `span`, without adding columns."""
        last = first
        while self._padded((first, last)) < wanted:
            last += 1
        return first, last

    def _padded(self, span: Span) -> float:
        beyond = span[1] + 1 - max(len(self.widths), span[0])
        return self.width(span) + PLAIN_WIDTH * max(beyond, 0)
