"""Bytes to text, with what to tell the user when that is in doubt."""

import re

from joe_desktop.model import InputError
from rpa_engine import decoding

CODE_PAGES = {"cp1252": "Windows (Western)", "mac-roman": "Macintosh", "cp850": "MS-DOS"}
"""Those that the user can choose between."""


def decode(data: bytes, file: str, code_page: str = "") -> decoding.Decoded:
    try:
        return decoding.decode(data, code_page)
    except ValueError:
        raise InputError(
            f"{file}: This is not a table, or it is damaged. "
            "Tables can be CSV, TSV, .xlsx, .xls or .ods files."
        ) from None


def code_page_warning(text: str, file: str, code_page: str) -> str:
    """A code page is always a guess, so show the user a word that depends on it."""
    word = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text)
    return (
        f"{file}: The file does not say its encoding. It was read as {CODE_PAGES[code_page]} "
        f'text; if "{word[0] if word else ""}" looks wrong, save it again as UTF-8.'
    )
