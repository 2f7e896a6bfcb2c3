"""Read a small text file, whichever editor or spreadsheet saved it."""

import codecs
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

_MOST_BYTES = 50_000_000
_MARKS = (  # UTF-32 first: its mark begins with that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class DecodedText(NamedTuple):
    """A file's text. Unless it is ``certain``, letters beyond ASCII may not be those written."""

    text: str
    certain: bool

    def doubts(self, kept: Sequence[str]) -> list[str]:
        """A warning, if any of the words that are kept from the file may be garbled."""
        doubtful = [words for words in kept if "\ufffd" in words]
        if not doubtful and not self.certain:
            doubtful = [words for words in kept if not words.isascii()]
        if not doubtful:
            return []
        return [
            f"the file's encoding is not UTF-8, or is damaged, so '{doubtful[0][:60]}' may be "
            "garbled. If it is, save the file again as UTF-8. The numbers are not affected"
        ]


def read_text(path: Path) -> DecodedText:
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
    text, certain = _decode(data)
    if "\0" in text:
        raise ValueError("is not a text file")
    text = text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    return DecodedText(text, certain)


def _decode(data: bytes) -> DecodedText:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data.count(0) > len(data) / 4:  # UTF-16 without its mark
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        return DecodedText(data.decode(encoding), True)
    except UnicodeDecodeError:
        damaged = data.decode(encoding, errors="replace")
        if any(letter > "\x7f" and letter != "\ufffd" for letter in damaged):
            return DecodedText(damaged, False)  # Unicode, apart from a stray byte
        # Only accents in names depend on the code page; numbers read the same in all of them.
        return DecodedText(data.decode("cp1252", errors="replace"), False)
