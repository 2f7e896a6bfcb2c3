"""Any table file as a list of sheets. Its content says what it is, whatever its extension."""

import re
from dataclasses import dataclass
from pathlib import Path

from joe_desktop.files.tables.decoding import code_page_warning, decode
from joe_desktop.files.tables.delimited import read_delimited
from joe_desktop.files.tables.local import local_file, read_bytes
from joe_desktop.files.tables.sheet import Sheet
from joe_desktop.files.tables.spreadsheet import is_spreadsheet, read_spreadsheet
from joe_desktop.model import InputError

PASTED = "Pasted table"
_NOT_TABLES = re.compile(r"\s*(<[?!a-zA-Z][^\n,;\t]*[>\n]|%PDF|\{\\rtf|\[?\s*\{\s*\")")


@dataclass(frozen=True)
class Book:
    name: str
    sheets: tuple[Sheet, ...]
    warnings: tuple[str, ...] = ()
    code_page: str = ""
    """Set when the text is not Unicode."""


def read_book(given: Path | str, code_page: str = "") -> Book:
    path = local_file(given)
    data = read_bytes(path)
    if is_spreadsheet(data):
        return Book(path.name, read_spreadsheet(data, path.name))
    text, used = decode(data, path.name, code_page)
    if _NOT_TABLES.match(text[:1000]):
        raise InputError(
            f"{path.name}: This is a web page or a document, not a table. "
            "Open it in a spreadsheet and save it as .xlsx or CSV."
        )
    warnings = (code_page_warning(text, path.name, used),) if used and not code_page else ()
    return Book(path.name, (read_delimited(text, path.name),), warnings, used)


def text_book(text: str) -> Book:
    whole = text.encode(errors="replace").decode().lstrip("\ufeff")
    return Book(PASTED, (read_delimited(whole, PASTED),))
