"""Sums of money as people write them: 250k, $1.5M, 12,000."""

import re

from joe_desktop.files.tables.cells import Cell, Unreadable, is_blank, quoted, text
from joe_desktop.files.tables.numbers import DecimalMarks, is_number, read_number
from joe_desktop.model import InputError

_SUM = re.compile(r"[$£€]?\s*([+−-]?[\d.,'\s]+?(?:e[+-]?\d+)?)\s*(k|m|million)?\s*[$£€]?", re.I)
_TIMES = {"k": 1e3, "m": 1e6, "million": 1e6}
_COMMAS_GROUP = DecimalMarks(".", ".")


def bare_sum(cell: Cell) -> Cell:
    """Without its currency sign, and with a k or an M worked out. What is no sum is refused."""
    if isinstance(cell, Unreadable) or is_blank(cell):
        return cell
    found = _SUM.fullmatch(text(cell))
    if not found or not is_number(found[1]):
        raise InputError(
            f"{quoted(cell)} is not a sum of money. Enter one figure, such as 12,000, 250k or 1.5M."
        )
    amount = read_number(found[1], _COMMAS_GROUP) or 0.0
    if amount < 0:
        raise InputError(f"{quoted(cell)} is below zero, and a sum of money cannot be.")
    if found[2]:
        return float(f"{amount * _TIMES[found[2].lower()]:.15g}")
    # Which mark is the decimal one in a plain 1,234 is for the cells around it to say.
    return found[1] if isinstance(cell, str) else cell


def parse_sum(written: str) -> float | None:
    """One sum on its own, in which commas separate thousands. None for a blank."""
    return read_number(bare_sum(written), _COMMAS_GROUP)
