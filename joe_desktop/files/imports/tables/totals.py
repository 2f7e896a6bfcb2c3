"""Telling a row of totals or averages from a watershed."""

import math
import re
import unicodedata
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
_WATERS = frozenset(["creek", "cr", "ck", "river", "r", "lake", "brook", "stream", "fork", "run",
                     "pond", "ruisseau", "riviere", "lac"])  # fmt: skip


@lru_cache(maxsize=4096)
def _words(label: str) -> list[str]:
    plain = unicodedata.normalize("NFKD", label[:200]).encode("ascii", "ignore").decode()
    return re.findall("[a-z]+", plain.lower())


def says_total(label: str) -> bool:
    """`Mean (all sites)` and `Berland subtotal` do. `Mean Creek` and `MAX-01` are watersheds."""
    words = _words(label)
    if label.strip() in ("Σ", "∑"):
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
    return not _PLAIN.isdisjoint(words) and (_TOTALS | _FILLERS).issuperset(words)


def adds_up(table: InputTable, columns: list[int]) -> int:
    """In how many columns the last row is the others' sum or mean; 0 unless it is in all."""
    fits = 0
    for column in columns:
        *above, last = map(_number, table.down(column))
        given = [number for number in above if number is not None]
        if last is not None and len(set(given)) > 1:
            sums = (sum(given), sum(given) / len(given))
            if not any(math.isclose(last, each, rel_tol=0.01) for each in sums):
                return 0
            fits += 1
    return fits


def _number(cell: cells.Cell) -> float | None:
    return next(iter(readings(cell).values()), None) if isinstance(cell, str) else cell
