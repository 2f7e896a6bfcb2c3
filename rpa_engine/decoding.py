"""Bytes to text, for every file that a user gives to either package."""

from typing import NamedTuple

_UNICODE = ("ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
_CODE_PAGES = ("cp1252", "mac-roman")


class Decoded(NamedTuple):
    text: str
    code_page: str
    """Empty for Unicode. A code page cannot be known for sure, so accents may be wrong."""


def decode(data: bytes, code_page: str = "") -> Decoded:
    """``code_page`` is the user's choice, for text that is not Unicode.

    Raises ``ValueError`` if the bytes are not text.
    """
    import chardet

    # Old DOS programs end a file with Ctrl-Z.
    data = data.removesuffix(b"\x1a")
    encoding = chardet.detect(
        data,
        include_encodings=[*_UNICODE, *_CODE_PAGES],
        max_bytes=len(data) + 1,
        compat_names=False,
    )["encoding"]
    if encoding is None:
        raise ValueError("is not a text file")
    used = "" if encoding in _UNICODE else code_page or encoding
    return Decoded(data.decode(used or encoding, errors="replace").lstrip("\ufeff"), used)
