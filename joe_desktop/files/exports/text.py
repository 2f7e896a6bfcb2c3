"""Typed text, made safe for files that would read it as something else."""

import re

MAX_CELL_CHARACTERS = 32_767

_UNWRITABLE = re.compile("[\x00-\x08\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LINE_BREAKS = re.compile("\r\n|[\r\x0b\x0c]")
_EXCEL_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_FORMULA = re.compile(r"\s*[=+\-@]|\t")
_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?")


def writable(text: str) -> str:
    """Without the control characters and half characters that XML and UTF-8 cannot hold."""
    return _UNWRITABLE.sub("\ufffd", _LINE_BREAKS.sub("\n", text))


def cell_text(text: str) -> str:
    """For a workbook, which reads `_x0041_` as `A` and holds only so much in a cell."""
    return within_cell(_EXCEL_ESCAPE.sub("_x005F_", writable(text)))


def within_cell(text: str) -> str:
    units = text.encode("utf-16-le")
    if len(units) <= 2 * MAX_CELL_CHARACTERS:
        return text
    return units[: 2 * MAX_CELL_CHARACTERS - 2].decode("utf-16-le", errors="ignore") + "…"


def csv_text(text: str) -> str:
    """A CSV has no types, so text that would start a formula gets a leading apostrophe."""
    text = writable(text)
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text
