"""The marks of an .xls workbook. Record names and layouts are those of [MS-XLS]."""

import struct
from collections.abc import Iterator

from joe_desktop.files.tables import marks
from joe_desktop.files.tables.marks import Marks

_EOF, _BOF, _BOUND_SHEET, _FORMAT, _XF, _DIMENSIONS = 0x0A, 0x809, 0x85, 0x41E, 0xE0, 0x200
_NUMBER, _RK, _MUL_RK, _FORMULA, _BOOL_ERR = 0x203, 0x27E, 0xBD, 0x06, 0x205
_LABELS = (0xFD, 0x204, 0xD6)
_FILE_PASS, _SST, _ROW, _COL_INFO = 0x2F, 0xFC, 0x208, 0x7D
_BIFF8 = b"\x00\x06"
_ERRORS = {0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?",
           0x24: "#NUM!", 0x2A: "#N/A"}  # fmt: skip


def _records(stream: bytes, offset: int) -> Iterator[tuple[int, bytes]]:
    """Those of one sheet, or of the workbook's own part, without any chart inside it."""
    depth = 0
    while True:
        kind, length = struct.unpack_from("<HH", stream, offset)
        offset += 4 + length
        depth += (kind == _BOF) - (kind == _EOF)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, stream[offset - length : offset]


def is_locked(stream: bytes) -> bool:
    return any(kind == _FILE_PASS for kind, _ in _records(stream, 0))


def xls_marks(stream: bytes) -> dict[str, Marks]:
    """By sheet name."""
    unicode = stream[4:6] == _BIFF8

    def text(data: bytes, length: int) -> str:
        if unicode and data[0] & 1:
            return data[1 : 1 + 2 * length].decode("utf-16-le", "replace")
        return data[unicode : unicode + length].decode("latin-1")

    codes, styles, sheets = dict(marks.BUILT_IN_FORMATS), [], {}
    for kind, data in _records(stream, 0):
        if kind == _FORMAT:
            codes[int.from_bytes(data[:2], "little")] = text(data[3 + unicode :], data[2])
        elif kind == _XF:
            styles.append(int.from_bytes(data[2:4], "little"))
        elif kind == _BOUND_SHEET:
            sheets[text(data[7:], data[6])] = int.from_bytes(data[:4], "little")
        elif kind == _SST and int.from_bytes(data[4:8], "little") > len(stream):
            raise ValueError("there are more strings than bytes")
    used = enumerate(codes.get(number, "") for number in styles)
    formats = {style: code for style, code in used if marks.is_telling(code)}
    return {name: _sheet_marks(stream, start, formats, unicode) for name, start in sheets.items()}


def _sheet_marks(stream: bytes, start: int, formats: dict[int, str], unicode: bool) -> Marks:
    found = Marks()
    if struct.unpack_from("<H", stream, start) != (_BOF,):
        raise ValueError("a sheet does not start where it is said to")
    for kind, data in _records(stream, start):
        if kind == _DIMENSIONS:
            top, rows, left, columns = struct.unpack_from("<IIHH" if unicode else "<4H", data)
            if not (top <= rows <= 1 << 16 and left <= columns <= 257):
                raise ValueError("a sheet is larger than the format allows")
        if kind == _ROW and data[12] & 0x20:
            (row,) = struct.unpack_from("<H", data)
            found.hidden_rows.append(range(row, row + 1))
        if kind == _COL_INFO and data[8] & 1:
            left, right = struct.unpack_from("<HH", data)
            found.hidden_columns.append(range(left, right + 1))
        if kind not in (_NUMBER, _RK, _MUL_RK, _FORMULA, _BOOL_ERR, *_LABELS):
            continue
        row, first = struct.unpack_from("<HH", data)
        for column, (style, value) in enumerate(_values(kind, data), start=first):
            found.reach(row + 1, column + 1)
            if isinstance(value, str):
                found.cells[row, column] = marks.error_cell(value)
            elif value is not None and style in formats:
                found.show((row, column), value, formats[style])
    return found


def _values(kind: int, data: bytes) -> list[tuple[int, float | str | None]]:
    """Each cell's style, with its number or its error; None for anything else."""
    if kind in (_RK, _MUL_RK):
        packed = data[4:10] if kind == _RK else data[4:-2]
        return [(style, _unpacked(rk)) for style, rk in struct.iter_unpack("<Hi", packed)]
    (style,) = struct.unpack_from("<H", data, 4)
    if kind == _NUMBER or (kind == _FORMULA and data[12:14] != b"\xff\xff"):
        return [(style, struct.unpack_from("<d", data, 6)[0])]
    if kind == _FORMULA and data[6] == 2:
        return [(style, _ERRORS.get(data[8], "#VALUE!"))]
    if kind == _BOOL_ERR and data[7]:
        return [(style, _ERRORS.get(data[6], "#VALUE!"))]
    return [(style, None)]


def _unpacked(rk: int) -> float:
    """An RK number is an integer or the top of a double, and may be in hundredths."""
    value = float(rk >> 2) if rk & 2 else struct.unpack("<d", struct.pack("<4xi", rk & ~3))[0]
    return value / 100 if rk & 1 else value
