"""Read a small text file, whichever editor or spreadsheet saved it."""

import codecs
from pathlib import Path

_MOST_BYTES = 50_000_000
_MARKS = (  # UTF-32 first: its mark begins with that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_text(path: Path) -> str:
    """The text, with plain line ends. Raises ``ValueError`` with the cause."""
    try:
        with path.open("rb") as file:
            data = file.read(_MOST_BYTES + 1)
    except OSError as error:
        raise ValueError(f"cannot be read ({error.strerror})") from None
    if len(data) > _MOST_BYTES:
        raise ValueError(f"is larger than the limit of {_MOST_BYTES // 10**6} MB")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise ValueError("is a workbook or an archive, not text; save it as a text file")
    text = _decode(data)
    if "\0" in text:
        raise ValueError("is not a text file")
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def _decode(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data.count(0) > len(data) / 4:  # UTF-16 without its mark
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        damaged = data.decode(encoding, errors="replace")
        if any(letter > "\x7f" and letter != "\ufffd" for letter in damaged):
            return damaged  # Unicode, apart from a stray byte
        # Only accents in names depend on the code page; numbers read the same in all of them.
        return data.decode("cp1252", errors="replace")
