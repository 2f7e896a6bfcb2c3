"""Telling a row of totals or averages from a watershed."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from joe_desktop.files.tables import InputTable, cells
from joe_desktop.files.tables.numbers import readings

_TOTALS = frozenset(
    ["total", "totals", "subtotal", "subtotals", "grandtotal", "sum", "mean", "means", "average",
     "averages", "avg", "ave", "median", "overall", "all", "min", "max", "minimum", "maximum", "sd",
     "stdev", "stddev", "deviation", "count", "summary", "combined", "totaux", "soustotal", "somme",
     "moyenne", "moy", "mediane", "ensemble", "ecart", "totales", "promedio", "media", "suma",
     "summe", "gesamt", "gesamtergebnis", "mittelwert", "durchschnitt",
     "insgesamt", "basinwide", "percentile", "quartile", "variance", "stderr"]
)  # fmt: skip
_FILLERS = frozenset(
    ["grand", "sub", "sous", "general", "generale", "global", "globale", "weighted", "unweighted",
     "ponderee", "area", "study", "basin", "basins", "watershed", "watersheds", "site", "sites",
     "reach", "reaches", "streams", "huc", "hucs", "region", "regional", "province", "provincial",
     "column", "row", "value", "values", "standard", "std", "dev", "type", "n", "wide", "whole",
     "of", "for", "the", "by", "across", "in", "de", "des", "du", "la", "le", "les", "tous",
     "toutes", "bassin", "bassins", "versant", "versants"]
)  # fmt: skip
_PLAIN = frozenset(["total", "totals", "totaux", "subtotal", "average", "avg", "mean", "moyenne"])
_STATISTICS = frozenset(["n", "range", "se", "sem", "cv", "iqr", "mode", "etendue"])
_WATERS = frozenset(["creek", "cr", "ck", "river", "r", "lake", "brook", "stream", "fork", "run",
                     "pond", "ruisseau", "riviere", "lac"])  # fmt: skip


@lru_cache(maxsize=4096)
def _words(label: str) -> list[str]:
    plain = unicodedata.normalize("NFKD", label[:200]).encode("ascii", "ignore").decode()
    return re.findall("[a-z]+", plain.lower())


def says_total(label: str) -> bool:
    """`Mean (all sites)` and `Berland subtotal` do. `Mean Creek` and `MAX-01` are watersheds."""
    words = _words(label)
    if label.strip() in ("Σ", "∑") or words in (["std", "dev"], ["st", "dev"]):
        return True
    if not _TOTALS.intersection(words):
        return False
    if _PLAIN.isdisjoint(words) and re.search(r"(?<!=)(?<!= )(?<!\d)\d", label):
        return False
    if (_TOTALS | _FILLERS).issuperset(words):
        return True
    leads = words[0] in _PLAIN and (words[-1] not in _WATERS or words[1] in _FILLERS)
    return leads or words[-1] in _PLAIN or bool(re.match(r"(sous|sub|grand).total", label, re.I))


def is_only_total(name: str) -> bool:
    """For a row that has an id, whose name must leave no doubt."""
    words = _words(name)
    is_plain = not _PLAIN.isdisjoint(words) or (len(words) > 1 and words[0] == "all")
    return is_plain and (_TOTALS | _FILLERS).issuperset(words)


def is_statistic(label: str) -> bool:
    """A word that is a summary only in the company of others."""
    return cells.loose_key(label) in _STATISTICS


def site_codes(labels: Iterable[str]) -> set[str]:
    """`ALL` and `MIN` are sites among `BER` and `WIL`, unless there is a plain total too."""
    distinct = set(labels)
    doubted = {label for label in distinct if not label.isdigit() and says_total(label)}
    if not doubted or any(not _PLAIN.isdisjoint(_words(label)) for label in doubted):
        return set()
    lengths = {len(each) for each in distinct - doubted if each.isalpha() and each.isupper()}
    return {each for each in doubted if each.isalpha() and each.isupper() and len(each) in lengths}


def adds_up(table: InputTable, columns: list[int]) -> int:
    """In how many columns the last row is the others' sum or mean; 0 unless it is in all."""
    fits = 0
    for column in columns:
        *above, last = map(_number, table.down(column))
        given = [number for number in above if number is not None]
        if last is not None and len(set(given)) > 1:
            sums = (sum(given), sum(given) / len(given))
            # Only as far off as rounding the last row to the figures that it shows would make it.
            rounding = 0.51 * 10 ** -len(f"{last:.6f}".rstrip("0").partition(".")[2])
            if not any(abs(last - each) <= min(rounding, abs(each) / 100) for each in sums):
                return 0
            fits += 1
    return fits


def _number(cell: cells.Cell) -> float | None:
    return next(iter(readings(cell).values()), None) if isinstance(cell, str) else cell
