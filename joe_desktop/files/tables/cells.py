"""What one cell holds: text, a name, an id or nothing."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache

from joe_desktop.model import InputError

Cell = str | float

_NO_VALUE = frozenset(
    ["", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "<null>", "-", "--", "–", "—", "−",
     "s.o.", "s/o", "n.d.", "n/d", "#n/d"]
)  # fmt: skip
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\u00ad"))
_WHOLE = re.compile(r"(\d+)[.,]0{1,2}|(\d{4,})[.,]0+", re.ASCII)
_GROUPED = re.compile(r"[1-9]\d{0,2}([, ])\d{3}(\1\d{3})+([.,]0{1,2})?", re.ASCII)
_SCIENTIFIC = re.compile(r"\d(?:[.,](\d+))?[eE](\+?)(\d{1,2})", re.ASCII)
_EXCEL_DIGITS = 15


class Percent(float):
    """A number that was shown with a % sign. Its value is the one shown: 12 for 12 %."""

    @property
    def share(self) -> float:
        return float(f"{self / 100:.15g}")


class FormattedPercent(Percent):
    """A workbook cell that stores 0.12 and shows 12 %."""


class SignedPercent(FormattedPercent):
    """One whose format shows a plus sign, as for a change."""


class Padded(float):
    """A workbook's whole number that is shown with leading zeros, as ids often are."""

    shown: str

    def __new__(cls, shown: str) -> "Padded":
        cell = super().__new__(cls, shown)
        cell.shown = shown
        return cell


class Unreadable(str):
    """A cell that must not pass for a value, an id or a blank. `why` has the cause and remedy."""

    why: str

    def __new__(cls, shown: str, why: str) -> "Unreadable":
        cell = super().__new__(cls, shown)
        cell.why = why
        return cell


def text(cell: Cell) -> str:
    """The cell as it is shown, without the spaces around it."""
    if isinstance(cell, str):
        if cell.isascii():
            return cell.strip()
        return unicodedata.normalize("NFC", cell).translate(_INVISIBLE).strip()
    if isinstance(cell, Padded):
        return cell.shown
    return f"{cell:.15g}%" if isinstance(cell, Percent) else f"{cell:.15g}"


def name(cell: Cell) -> str:
    """The cell's text on one line, with single spaces."""
    return " ".join(text(cell).split())


@lru_cache(maxsize=4096)
def key(words: str) -> str:
    """A name without its letter case and stray spaces, for comparing."""
    return unicodedata.normalize("NFKC", name(words)).casefold().replace("’", "'")


@lru_cache(maxsize=4096)
def loose_key(words: str) -> str:
    """Only the letters and digits of a title, without accents: `Low_Limit` is `lowlimit`."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", words).casefold()))


def is_blank(cell: Cell) -> bool:
    """Empty, or one of the usual ways to write "no value"."""
    return isinstance(cell, str) and text(cell).lower() in _NO_VALUE


def quoted(cell: Cell) -> str:
    shown = name(cell)
    return f'"{shown}"' if len(shown) <= 60 else f'"{shown[:57]}..."'


def normalise_id(cell: Cell) -> str:
    """Ids are text: leading zeros stay, and what a spreadsheet added to a whole number goes."""
    if isinstance(cell, Unreadable):
        raise InputError(cell.why)
    if not isinstance(cell, str) and abs(cell) >= 10**_EXCEL_DIGITS:
        raise _ruined(text(cell))
    shown = name(cell)
    if shown.isdigit():
        return shown
    if whole := _WHOLE.fullmatch(shown):
        return whole[1] or whole[2]
    if grouped := _GROUPED.fullmatch(shown):
        return shown.removesuffix(grouped[3] or "").replace(grouped[1], "")
    # Without a decimal mark or a plus sign, 5E12 is somebody's code and not a number.
    if (number := _SCIENTIFIC.fullmatch(shown)) and (number[1] or number[2]):
        value = Decimal(shown.replace(",", "."))
        if len(number[1] or "") < int(number[3]) or value != int(value):
            raise _ruined(shown)
        return str(int(value))
    return shown


def _ruined(shown: str) -> InputError:
    return InputError(
        f"The id {shown} has been rounded by a spreadsheet, and its last digits are lost. "
        "Format the column as text and enter the ids again from their source."
    )
