"""The one tolerant reader behind every import and paste."""

from joe_desktop.files.tables.book import Book, read_book, text_book
from joe_desktop.files.tables.cells import is_blank, key, normalise_id
from joe_desktop.files.tables.delimited import parse_clipboard
from joe_desktop.files.tables.numbers import parse_block, parse_number, parse_numbers
from joe_desktop.files.tables.sheet import Sheet
from joe_desktop.files.tables.table import InputTable

__all__ = [
    "Book",
    "InputTable",
    "Sheet",
    "is_blank",
    "key",
    "normalise_id",
    "parse_block",
    "parse_clipboard",
    "parse_number",
    "parse_numbers",
    "read_book",
    "text_book",
]  # fmt: skip
