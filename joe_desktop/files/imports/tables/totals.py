"""Telling a row of totals or averages from a watershed: its numbers must prove it."""

import re
import statistics
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from functools import lru_cache
from itertools import groupby

from joe_desktop.files.imports.report import ImportReport, listed
from joe_desktop.files.imports.tables.layout import Layout
from joe_desktop.files.imports.tables.titles import AMOUNTS, VALUES
from joe_desktop.files.tables import cells
from joe_desktop.files.tables.numbers import readings

Statistic = Callable[[Sequence[float]], float]
_SUM_OR_MEAN: tuple[Statistic, ...] = (sum, statistics.fmean)
_BY_WORDS: dict[str, tuple[Statistic, ...]] = {
    "total totals subtotal grandtotal mean average avg overall all totaux moyenne "
    "ensemble": _SUM_OR_MEAN,
    "sum somme": (sum,),
    "median mediane": (statistics.median,),
    "sd stdev dev deviation ecart": (statistics.stdev,),
    "se error": (lambda values: statistics.stdev(values) / len(values) ** 0.5,),
    "min minimum": (min,),
    "max maximum": (max,),
    "range": (lambda values: max(values) - min(values),),
    "n count": (len,),
}
_STATISTICS = {word: each for words, each in _BY_WORDS.items() for word in words.split()}
_BY_CHANCE = ("min", "minimum", "max", "maximum", "range", "n", "count")
"""A watershed's whole number may easily equal one of these, so they count only beside a total."""
_WATERS = ("creek", "river", "lake", "brook", "stream", "fork", "pond")
_FRENCH_WATERS = ("riviere", "ruisseau", "lac", "fleuve", "branche")


@lru_cache(maxsize=4096)
def statistic_in(label: str) -> str:
    """`mean` for `Mean (all sites)`, `total` for `Berland total`, and "" for `Mean Creek`."""
    plain = unicodedata.normalize("NFKD", label[:200]).encode("ascii", "ignore").decode()
    words = re.findall("[a-z]+", plain.lower())
    if not words or (len(words) < 4 and words[-1] in _WATERS):
        return ""
    if len(words) == 2 and words[0] in _FRENCH_WATERS:
        return ""
    found = [word for word in (words[0], words[-1]) if word in _STATISTICS]
    return found[0] if found and (found[0] not in _BY_CHANCE or len(words) == 1) else ""


def total_rows(
    layout: Layout, rows: list[int], key_column: int, known: Collection[str], report: ImportReport
) -> list[int]:
    """The rows that are labelled as a summary and are one. A `known` id never is."""
    sheet = layout.table.sheet
    ids = {row: cells.name(sheet.cell(row, key_column)) for row in rows}
    said = {
        row: word
        for row in rows
        if ids[row] not in known and (word := _label(layout, row, ids[row]))
    }
    found = _proven(layout, rows, said)
    # In a long table, a row that names no stressor cannot be a value.
    if layout.shape == "long" and (column := layout.column("stressor")) is not None:
        found = sorted({*found, *(row for row in said if cells.is_blank(sheet.cell(row, column)))})
    if all(said[row] in _BY_CHANCE for row in found):
        found = []
    if doubted := [r for r in said if r not in found and sum in _STATISTICS[said[r]]]:
        report.warnings.append(
            f"{sheet.where_rows(doubted)}: These are not the sum or the mean of other rows, so "
            f"they are read as watersheds: {listed(dict.fromkeys(ids[row] for row in doubted))}. "
            "Delete any that is not one."
        )
    # A last row with another label, or none, may be a total in words that are not known.
    if len(rows) < 3 or said or ids[last := rows[-1]] in known or re.search(r"\d", ids[last]):
        return found
    if layout.shape == "wide" and _proven(layout, rows, {last: "total"}):
        if not ids[last] or all(ids[row].isdigit() for row in rows[:-1]):
            return [last]
        if len(rows) > 3:
            report.warnings.append(
                f"{sheet.where(last)}: {ids[last]} is the sum or the mean of the rows above it. "
                "If it is not a watershed, delete it."
            )
    return found


def _label(layout: Layout, row: int, its_id: str) -> str:
    sheet = layout.table.sheet
    others = layout.columns("name") if its_id else range(len(layout.roles))
    labels = (its_id, *(cells.name(sheet.cell(row, column)) for column in others))
    return next(filter(None, map(statistic_in, labels)), "")


def _proven(layout: Layout, rows: list[int], said: dict[int, str]) -> list[int]:
    """Those that summarise all the other rows, or the run of rows just above or just below.

    A row that only repeats its neighbours' numbers proves nothing, unless another row is proven.
    """
    sheet, columns = layout.table.sheet, layout.columns(VALUES, "mean", *AMOUNTS)
    subjects = layout.columns("stressor", "part", "scenario")
    groups = defaultdict(list)
    for row in rows if said else ():
        groups[tuple(cells.key(cells.name(sheet.cell(row, c))) for c in subjects)].append(row)

    def summarises(row: int, others: list[int]) -> bool:
        fits = []
        for column in columns:
            if (shown := _number(sheet.cell(row, column))) is not None:
                numbers = (_number(sheet.cell(other, column)) for other in others)
                given = [number for number in numbers if number is not None]
                fits.append(_fits(shown, given, _STATISTICS[said[row]]))
                if not fits[-1]:
                    return False
        return bool(fits)

    def numbers_of(row: int) -> list[float | None]:
        return [_number(sheet.cell(row, column)) for column in columns]

    found, is_proof = [], False
    for group in groups.values():
        runs = [list(run) for _, run in groupby(group, said.__contains__)]
        everything = [row for row in group if row not in said]
        for place, run in enumerate(runs):
            beside = [*runs[max(place - 1, 0) : place], *runs[place + 1 : place + 2]]
            beside += [everything] * (place in (0, len(runs) - 1))
            for row in run[:20] if run[0] in said and len(everything) > 1 else ():
                summarised = [r for each in beside if summarises(row, each) for r in each]
                found += [row] * bool(summarised)
                is_proof = is_proof or any(numbers_of(r) != numbers_of(row) for r in summarised)
    return sorted(found) if is_proof else []


def _fits(shown: float, given: list[float], options: tuple[Statistic, ...]) -> bool:
    if len(given) < 2:
        return given == [shown] and sum in options
    # Only as far off as rounding makes it, and never much coarser than the other rows' figures.
    finest = min(map(_rounding, given))
    slack = min(_rounding(shown), max(finest, abs(shown) / 100))
    try:
        return any(abs(statistic(given) - shown) <= slack for statistic in options)
    except OverflowError:
        return False


def _rounding(number: float) -> float:
    return 0.51 * 10 ** -len(f"{number:.6f}".rstrip("0").partition(".")[2])


def _number(cell: cells.Cell) -> float | None:
    return next(iter(readings(cell).values()), None) if isinstance(cell, str) else cell
