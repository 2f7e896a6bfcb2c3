"""Bytes to text."""

import codecs
import re

from joe_desktop.model import InputError

CODE_PAGES = {"cp1252": "Windows (Western)", "mac_roman": "Macintosh", "cp850": "MS-DOS"}

# UTF-32 comes first: its little-endian mark starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
# Letters of French and Spanish place names, and the signs in units.
_LIKELY = re.compile(r"[àâçéèêëîïôùûüáíóúñäö°µ²\xa0]|(?<![a-z])[ÀÇÉÈÎ](?=\w)")
_UTF8_LETTER = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2\x80[\x80-\xbf]")


def decode(data: bytes, file: str, code_page: str = "") -> tuple[str, str]:
    """The text, and the code page it was read in if it is not Unicode."""
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), "")
    encoding = marked or _unmarked_utf16(data) or "utf-8"
    try:
        text, code_page = data.decode(encoding), ""
    except UnicodeDecodeError as error:
        if encoding != "utf-8" or _UTF8_LETTER.search(data):
            line = data.count(b"\n", 0, error.start) + 1
            raise InputError(
                f"{file}, line {line}: The text is damaged, or mixes two encodings. "
                "Save it again as UTF-8."
            ) from None
        code_page = code_page or likeliest_code_page(data)
        text = data.decode(code_page, errors="replace")
    # Old DOS programs end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if _CONTROL.search(text):
        raise InputError(
            f"{file}: This is not a table, or it is damaged. "
            "Tables can be CSV, TSV, .xlsx, .xls or .ods files."
        )
    return text, code_page


def _unmarked_utf16(data: bytes) -> str:
    start = data[:400]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return encoding
    return ""


def likeliest_code_page(data: bytes) -> str:
    return max(CODE_PAGES, key=lambda page: _likelihood(data, page))


def _likelihood(data: bytes, code_page: str) -> int:
    return len(_LIKELY.findall(data[:200_000].decode(code_page, errors="replace")))


def code_page_warning(text: str, file: str, code_page: str) -> str:
    """A code page is always a guess, so show the user a word that depends on it."""
    word = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text)
    return (
        f"{file}: The file does not say its encoding. It was read as {CODE_PAGES[code_page]} "
        f'text; if "{word[0] if word else ""}" looks wrong, save it again as UTF-8.'
    )
