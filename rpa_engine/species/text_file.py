"""Read a small text file, whichever editor or spreadsheet saved it."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from rpa_engine.decoding import decode

_MOST_BYTES = 50_000_000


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
    text, code_page = decode(data)
    text = text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n")
    return DecodedText(text, certain=not code_page)
