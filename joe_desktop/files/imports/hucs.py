"""Hydrologic unit codes: pairs of digits, each pair a level inside the one before."""

import re
from collections.abc import Iterable, Sequence

from joe_desktop.files.imports.report import ImportReport, listed
from joe_desktop.files.tables.cells import loose_key
from joe_desktop.model import Watershed

_LEVEL = re.compile(r"huc?(4|6|8|10|12|14|16)(?:id|code)?")
_MAY_BE_HUCS = re.compile(r"id|code|(watershed|basin|location|unit)s?(id|code)?")
_LAST_REGION = 22
_MOST_CHILDREN = 40


def with_zeros(ids: Sequence[str], title: str, where: str, report: ImportReport) -> list[str]:
    """The ids, with the leading zero that a spreadsheet took from those of regions 01 to 09."""
    codes = {each for each in ids if each.isascii() and each.isdigit()}
    length = _full_length(codes, loose_key(title))
    short = sorted(each for each in codes if len(each) == length - 1 and each[0] != "0")
    if short:
        report.notes.append(
            f"{where}: These HUCs had lost their leading zero, and it is restored: "
            f"{listed((f'{each} as 0{each}' for each in short), 5)}."
        )
    lost = set(short)
    return [f"0{each}" if each in lost else each for each in ids]


def _full_length(codes: set[str], title: str) -> int:
    """0 unless the title gives the level, or the codes themselves leave little doubt."""
    if level := _LEVEL.fullmatch(title):
        return int(level[1])
    lengths = {len(code) for code in codes}
    full = max(lengths, default=0) + max(lengths, default=0) % 2
    said = title.startswith("huc") or (len(lengths) == 2 and _MAY_BE_HUCS.fullmatch(title))
    if not (said and full in (8, 10, 12) and lengths <= {full - 1, full}):
        return 0
    padded = [code.zfill(full) for code in codes]
    fits = all(int(c[:2]) <= _LAST_REGION and 0 < int(c[-2:]) <= _MOST_CHILDREN for c in padded)
    return full if fits else 0


def enclosing(ids: Iterable[str], watersheds: Sequence[Watershed]) -> dict[str, str]:
    """For each finer code, the id of the watershed that it lies in."""
    ours = {_paired(w.id): w.id for w in watersheds if w.id.isdigit() and len(w.id) >= 4}
    lengths = sorted({len(code) for code in ours}, reverse=True)
    found = {}
    for each in ids:
        code = _paired(each) if each.isdigit() and len(each) <= 16 else ""
        starts = (code[:length] for length in lengths if length < len(code))
        if outer := next((ours[start] for start in starts if start in ours), None):
            found[each] = outer
    return found


def _paired(code: str) -> str:
    return "0" * (len(code) % 2) + code
