"""Yearly counts, as typed or pasted."""

import re
from collections import Counter

from joe_desktop.model import InputError
from joe_desktop.ui.text import exact
from joe_desktop.ui.widgets.typed import typed_numbers
from joe_desktop.wording.translation import tr

Counts = tuple[tuple[float, float], ...]

_YEAR = re.compile(r"(1[89]|2[01])\d\d")
_YEAR_FIRST = re.compile(rf"({_YEAR.pattern})\s*[,:= ]\s*(?P<count>.*)")
_MOST_COUNTS = 1_000


def read_counts(text: str) -> Counts:
    """Years and counts in two columns or two rows, or counts alone for years that follow on.

    Titles are passed over, and so is a year with no count.
    """
    rows = [_cells(line) for line in text.strip().splitlines()]
    if len(rows) > 1 and not any(re.fullmatch(r"[\d,. +−-]+", cell) for cell in rows[0]):
        rows = rows[1:]
    if not rows:
        return ()
    if len(rows) <= 2 < len(rows[0]) == len(rows[-1]):
        across = zip(*rows, strict=True)
        return read_counts("\n".join("\t".join(cells) for cells in across))
    if len(rows) > _MOST_COUNTS:
        raise InputError(tr("Give at most {most:,} counts.").format(most=_MOST_COUNTS))
    if all(len(row) == 1 for row in rows):
        years, cells = [float(n + 1) for n in range(len(rows))], [row[0] for row in rows]
    else:
        years, cells = _years_and_cells([row for row in rows if any(row)])
    pairs = zip(years, typed_numbers(cells), strict=True)
    counts = tuple((year, count) for year, count in pairs if count is not None)
    if any(count <= 0 for _, count in counts):
        raise InputError(tr("Every count must be above 0: the trend is fitted to their logs."))
    if len(counts) < 3:
        raise InputError(tr("A trend needs at least three counts."))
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
    return [pair[1], pair["count"]] if pair else [line.strip()]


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
