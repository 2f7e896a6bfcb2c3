"""Numbers as people write them, for every table that either package reads."""

import math
import re
from typing import Literal

Mark = Literal[".", ","]
"""The decimal mark."""

_SIGNS = str.maketrans({"−": "-", "–": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "’": "'"})
_GROUPING: dict[Mark, str] = {".": ",", ",": "."}
_FORMS: dict[Mark, re.Pattern[str]] = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}([{group} '])\d{{3}}(?:\1\d{{3}})*)(?:[{mark}]\d*)?"
        rf"|[{mark}]\d+)(?:[eE][+-]?\d+)?",
        re.ASCII,
    )
    for mark, group in _GROUPING.items()
}
_PLAIN: dict[Mark, dict[int, int | None]] = {
    ".": str.maketrans("", "", ", '"),
    ",": str.maketrans(",", ".", ". '"),
}


def readings(written: str) -> dict[Mark, float]:
    """What the text means under each decimal mark that makes it a number.

    ``1,234`` has two readings, ``0,5`` has one, and a word has none. ``12%`` is 12.
    """
    digits = written.removesuffix("%").strip()
    if not digits.isascii():
        digits = digits.translate(_SIGNS)
    found = {
        mark: float(digits.translate(_PLAIN[mark]))
        for mark, form in _FORMS.items()
        if form.fullmatch(digits)
    }
    return {mark: value for mark, value in found.items() if math.isfinite(value)}
