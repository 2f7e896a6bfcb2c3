"""Fitting tables to a sheet's columns, and text to its rows. Widths are counted in digits."""

import math
from bisect import bisect_right
from collections.abc import Iterable
from functools import lru_cache, partial
from itertools import accumulate, pairwise

from joe_desktop.files.exports.report.blocks import Column, ReportTable
from joe_desktop.files.exports.report.figures import shown
from joe_desktop.files.exports.workbook.styles import LINE_POINTS, ROW_POINTS, SIZE
from joe_desktop.model import Settings

STEP = 3
"""Where tables share a sheet their columns are multiples of this, so that their edges meet."""
PADDING = 2
BOLD = 1.08
WIDEST = {"id": 24, "text": 46, "words": 50}
TALLEST_ROW_POINTS = 409
LONGEST_PIECE = 8_000
MOST_LINES = 28
"""In one row: a few short of what Excel's tallest holds, as it may wrap sooner than we reckon."""
WIDEST_LETTER = 1.8
_ARIAL = {
    0.41: "ijl'’",
    0.5: " ftI.,:;/!·",
    0.61: 'r()-“”"•',
    0.9: "cksvxyzJç",
    1.0: "abdeghnopquL0123456789_$?–àâéèêô",
    1.1: "FTZ+<>=×−",
    1.2: "ABEKPSVXY&É",
    1.3: "CDHNRUw",
    1.5: "GMOQm",
    1.6: "%",
}
# A little over, as spreadsheets differ, and a spare line does less harm than a hidden one.
_LETTERS = {letter: width * 1.02 for width, letters in _ARIAL.items() for letter in letters}

Span = tuple[int, int]
"""The first and last of the sheet's columns, counted from 0."""


def length(text: str) -> float:
    return sum(_LETTERS.get(letter, WIDEST_LETTER) for letter in text)


@lru_cache(maxsize=4_096)
def lines(text: str, width: float, size: float = SIZE) -> int:
    return max(sum(_wrapped(line, width * SIZE / size) for line in text.splitlines()), 1)


def _wrapped(line: str, width: float) -> int:
    count, used = 1, 0.0
    for word in map(length, line.split(" ")):
        if used and used + word > width:
            count, used = count + 1, 0
        whole_lines, used = divmod(used + word, width)
        count, used = count + int(whole_lines), used + _LETTERS[" "]
    return count


def pieces(text: str, width: float) -> list[str]:
    """The whole text, cut after a space or a line's end into parts that each fit one row."""
    found = []
    while lines(text[:LONGEST_PIECE], width) > MOST_LINES or len(text) > LONGEST_PIECE:
        ends = range(min(len(text), LONGEST_PIECE))
        most = max(bisect_right(ends, MOST_LINES, key=partial(_lines_up_to, text, width)) - 1, 1)
        end = max(text.rfind(" ", 0, most), text.rfind("\n", 0, most)) + 1 or most
        found.append(text[:end])
        text = text[end:]
    return [*found, text]


def _lines_up_to(text: str, width: float, end: int) -> int:
    return lines(text[:end], width)


def height(line_count: int, size: float = SIZE) -> float:
    needed = line_count * LINE_POINTS * size / SIZE + ROW_POINTS - LINE_POINTS
    return min(needed, TALLEST_ROW_POINTS)


def wanted_width(column: Column, settings: Settings) -> int:
    """Room for the values, and for the title on about three lines."""
    texts = {value for value in column.values if isinstance(value, str)}
    if numbers := [value for value in column.values if isinstance(value, int | float)]:
        texts |= {shown(end, column, settings) + "." for end in (min(numbers), max(numbers))}
        if column.kind == "number" and not column.spec.endswith(("f", "%")):
            texts.add("-0.00000")
    content = min(max(map(length, texts), default=0), WIDEST.get(column.kind, 24))
    longest_word = max(map(length, column.title.split()), default=0)
    title = min(max(longest_word, length(column.title) / 2.6) * BOLD, 26)
    return math.ceil(max(content, title, 3) + PADDING + 0.3)


def fitted(table: ReportTable, widths: Iterable[int], room: int) -> list[int]:
    """Widths that fill `room`. Text gives up to half of its own; past that, the table overruns."""
    found = [math.ceil(width / STEP) * STEP for width in widths]
    places = [i for i, column in enumerate(table.columns) if column.kind != "id"]
    texts = [i for i in places if table.columns[i].kind in ("text", "words")]
    least = [max(12, width / 2) for width in found]
    while sum(found) > room and (wide := [i for i in texts if found[i] > least[i]]):
        found[max(wide, key=found.__getitem__)] -= STEP
    long = [i for i in texts if table.columns[i].kind == "words" and found[i] > WIDEST["words"]]
    while sum(found) < room:
        found[min(long or places, key=found.__getitem__)] += STEP
    return found


class Grid:
    """A sheet's columns: one between each two edges that anything on the sheet has."""

    def __init__(self, layouts: Iterable[Iterable[int]]) -> None:
        self.edges = sorted({0}.union(*map(accumulate, layouts)))
        self.widths = [right - left for left, right in pairwise(self.edges)]
        self._index = {edge: index for index, edge in enumerate(self.edges)}

    def spans(self, widths: Iterable[int]) -> list[Span]:
        edges = pairwise(accumulate(widths, initial=0))
        return [(self._index[left], self._index[right] - 1) for left, right in edges]

    def width(self, span: Span) -> int:
        return self.edges[span[1] + 1] - self.edges[span[0]]
