"""The container of an .xls file (Microsoft's Compound File Binary format, [MS-CFB])."""

import struct
from collections.abc import Sequence

SIGNATURE = b"\xd0\xcf\x11\xe0"
_END = 0xFFFFFFFA
"""Sector numbers from here up mark the end of a chain, or a free sector."""
_ENTRY = 128
_MINI_SECTOR = 64
_MINI_LIMIT = 4096


def _numbers(data: bytes) -> tuple[int, ...]:
    return struct.unpack(f"<{len(data) // 4}I", data)


def _chain(data: bytes, size: int, table: Sequence[int], sector: int) -> bytes:
    pieces: list[bytes] = []
    while sector < _END:
        if len(pieces) * size >= len(data) or sector * size >= len(data):
            raise ValueError("a chain of sectors loops, or leaves the file")
        pieces.append(data[sector * size : (sector + 1) * size])
        sector = table[sector]
    return b"".join(pieces)


def read_stream(data: bytes, names: Sequence[str]) -> bytes | None:
    """The stream with one of these names. Damage raises ValueError, LookupError or struct.error."""
    (shift,) = struct.unpack_from("<H", data, 30)
    counts = _numbers(data[40:76])
    directory, mini_table, more_tables = counts[2], counts[5], counts[7]
    if shift not in (9, 12) or max(counts[n] for n in (0, 1, 6, 8)) << shift > len(data):
        raise ValueError("the header claims more than the file holds")
    size = 1 << shift
    body = data[size:]
    places = list(_numbers(data[76:512]))
    while more_tables < _END:
        *further, more_tables = _numbers(body[more_tables * size : (more_tables + 1) * size])
        places += further
        if len(places) > len(body):
            raise ValueError("the allocation table loops")
    used = dict.fromkeys(place for place in places if place < _END)
    table = _numbers(b"".join(body[place * size : (place + 1) * size] for place in used))
    entries = _chain(body, size, table, directory)
    small = _chain(body, size, table, struct.unpack_from("<I", entries, 116)[0])
    small_table = _numbers(_chain(body, size, table, mini_table))
    for offset in range(0, len(entries), _ENTRY):
        name = entries[offset : offset + 64].decode("utf-16-le", "replace").partition("\x00")[0]
        start, length = struct.unpack_from("<II", entries, offset + 116)
        if length > len(data):
            raise ValueError("a stream is longer than the file")
        if name in names:
            if length < _MINI_LIMIT:
                return _chain(small, _MINI_SECTOR, small_table, start)[:length]
            return _chain(body, size, table, start)[:length]
    return None
