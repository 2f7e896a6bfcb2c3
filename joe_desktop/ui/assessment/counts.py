"""Yearly counts, as typed or pasted."""

import csv
import re
from collections import Counter
from itertools import dropwhile

from joe_desktop.model import InputError
from joe_desktop.ui.text import exact
from joe_desktop.ui.widgets.typed import typed_numbers
from joe_desktop.wording.translation import tr

Counts = tuple[tuple[float, float], ...]

_YEAR = re.compile(r"(1[89]|2[01])\d\d")
_YEAR_FIRST = re.compile(rf"({_YEAR.pattern})\s*[,:= ]\s*(?P<count>[\d,. ]*\d|[^,\"]*)")
_FIGURE = re.compile(r"[+−-]?\d[\d,. ]*")
_MOST_COUNTS = 1_000


def read_counts(text: str) -> Counts:
    """Years and counts in two columns or two rows, or counts alone for years that follow on.

    Titles are passed over, and so is a year with no count.
    """
    if not text.strip():
        return ()
    lines = (_cells(line) for line in text.strip().splitlines())
    rows = list(dropwhile(lambda row: not any(map(_FIGURE.fullmatch, row)), lines)) or [[""]]
    if len(rows) <= 2 < len(rows[0]) == len(rows[-1]):
        across = zip(*rows, strict=True)
        return read_counts("\n".join("\t".join(cells) for cells in across))
    if len(rows) > _MOST_COUNTS:
        raise InputError(tr("Give at most {most:,} counts.").format(most=_MOST_COUNTS))
    if all(len(row) == 1 for row in rows):
        years, cells = [float(n + 1) for n in range(len(rows))], [row[0] for row in rows]
    else:
        years, cells = _years_and_cells([list(filter(None, row)) for row in rows if any(row)])
    _require_plain(cells)
    pairs = zip(years, typed_numbers(cells), strict=True)
    counts = tuple((year, count) for year, count in pairs if count is not None)
    if any(count < 0 for _, count in counts):
        raise InputError(tr("A count cannot be below 0."))
    if len(counts) < 3:
        raise InputError(tr("A trend needs at least three counts."))
    if not any(count for _, count in counts):
        raise InputError(tr("Every count is 0, so there is no trend to find."))
    return counts


def counts_text(counts: Counts) -> str:
    if all(_YEAR.fullmatch(exact(year)) for year, _ in counts):
        return "\n".join(f"{exact(year)}\t{exact(count)}" for year, count in counts)
    by_year = dict(counts)
    return "\n".join(exact(by_year.get(year)) for year in range(1, int(max(by_year)) + 1))


def _cells(line: str) -> list[str]:
    if re.search(r"[\t;]", line):
        return [cell.strip() for cell in re.split(r"[\t;]", line)]
    pair = _YEAR_FIRST.fullmatch(line.strip())
    if pair and not pair["count"].startswith(","):
        return [pair[1], pair["count"]]
    cells = [cell.strip() for cell in next(csv.reader([line[:10_000].replace("\0", "")]), [])]
    return cells if any(map(_YEAR.fullmatch, cells)) else [line.strip(", ")]


def _require_plain(cells: list[str]) -> None:
    if all(map(_YEAR.fullmatch, cells)) and len(cells) == int(cells[-1]) - int(cells[0]) + 1 > 2:
        raise InputError(tr("These look like years. Give a count beside each."))
    dotted = next((cell for cell in cells if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", cell)), None)
    if dotted and any(re.fullmatch(r"\d{3,}", cell) for cell in cells):
        message = tr("{cell} could be a decimal or thousands. Type it with no separator.")
        raise InputError(message.format(cell=dotted))


def _years_and_cells(rows: list[list[str]]) -> tuple[list[float], list[str]]:
    if all(_YEAR.fullmatch(row[-1]) for row in rows) and not all(
        _YEAR.fullmatch(row[0]) for row in rows
    ):
        rows = [row[::-1] for row in rows]
    for row in rows:
        if any(row[2:]) or not _YEAR.fullmatch(row[0]):
            message = tr("“{line}” is not a year and a count, such as 2020 and 350.")
            raise InputError(message.format(line=" ".join(row)[:40]))
    year, times = Counter(row[0] for row in rows).most_common(1)[0]
    if times > 1:
        raise InputError(tr("{year} has more than one count.").format(year=year))
    return [float(row[0]) for row in rows], [row[1] if len(row) > 1 else "" for row in rows]
