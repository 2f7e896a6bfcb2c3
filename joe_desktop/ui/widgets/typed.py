"""Numbers typed or pasted in the window, which reads back whatever it prints."""

import re
from collections.abc import Sequence

from PySide6.QtCore import QLocale

from joe_desktop.files.tables import parse_numbers
from joe_desktop.files.tables.money import bare_sum
from joe_desktop.files.tables.numbers import Signs

_MONEY = re.compile(r"[$£€]\s*(\d[\d,. ]*)")
_GROUPED = re.compile(r"[+−-]?[1-9]\d{0,2},\d{3}\s*%?")


def as_printed(texts: Sequence[str]) -> list[str]:
    """`50,000` and `$50,000` become `50000`.

    Where the other cells or this computer use a decimal comma, `1,234` stays in doubt.
    """
    bare = [money[1] if (money := _MONEY.fullmatch(text.strip())) else text for text in texts]
    if "," in Signs.of(bare).marks:
        return bare
    points = QLocale().decimalPoint() == "."
    # Nobody writes a decimal with three zeros, so round thousands are safe anywhere.
    return [
        text.replace(",", "")
        if _GROUPED.fullmatch(text.strip()) and (points or ",000" in text)
        else text
        for text in bare
    ]


def typed_numbers(texts: Sequence[str], *, percent_as_share: bool = False) -> list[float | None]:
    return parse_numbers(as_printed(texts), percent_as_share=percent_as_share)


def typed_sum(text: str) -> float | None:
    """Money, also as 250k or $1.5M."""
    bare = bare_sum(text)
    return typed_number(bare) if isinstance(bare, str) else bare


def typed_number(text: str, *, percent_as_share: bool = False) -> float | None:
    return typed_numbers([text], percent_as_share=percent_as_share)[0]
