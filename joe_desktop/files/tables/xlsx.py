"""The marks of an .xlsx workbook, read by openpyxl.

It is ten times slower than calamine, so it is asked only for what the workbook may hold.
"""

import html
import io
import re
import warnings
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from joe_desktop.files.tables import marks
from joe_desktop.files.tables.marks import Marks
from joe_desktop.files.tables.sheet import require_room

_FORMULA = re.compile(rb"[<:]f[\s>/]")
_ERROR_OR_FAR = re.compile(rb"\st=[\"']e[\"']|\sr=[\"'](?:[A-Za-z]{3}|[A-Za-z]{2}\d{5}|\w?\d{7})")
_HIDDEN = re.compile(rb"\shidden=[\"'](?:1|true)")
_BUILT_IN_PERCENT = re.compile(rb"xf\s[^<>]*numFmtId=[\"'](?:9|10)[\"']")
_FORMAT = re.compile(r"formatCode=([\"'])(.*?)\1")
_UNCALCULATED = re.compile(rb"fullCalcOnLoad=[\"'](?:1|true)")
_SHARED_STRING = re.compile(rb' t="s"[^<>]{0,99}><v>(\d{1,9})<')
_LONG_TEXT = 1_000


def xlsx_marks(data: bytes, parts: Mapping[str, bytes], file: str) -> dict[str, Marks]:
    """By sheet name. `parts` are the archive's members, by lower-case name."""

    def holds(sign: re.Pattern[bytes]) -> bool:
        return any(sign.search(xml) for name, xml in parts.items() if "worksheets/" in name)

    found: dict[str, Marks] = defaultdict(Marks)
    # Some programs store 0 for every formula, and ask Excel to calculate on opening.
    stand_ins = (None, 0) if _UNCALCULATED.search(parts["xl/workbook.xml"]) else (None,)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        typed = _cells(data, file, stored=False) if holds(_FORMULA) else ()
        formulas = {(sheet, place) for sheet, place, cell in typed if cell.data_type == "f"}
        if formulas or holds(_ERROR_OR_FAR) or _has_telling_format(parts):
            for sheet, place, cell in _cells(data, file, stored=True):
                if cell.data_type == "e":
                    found[sheet].cells[place] = marks.error_cell(cell.value or "#VALUE!")
                elif cell.data_type != "n":
                    continue
                elif cell.value in stand_ins and (sheet, place) in formulas:
                    found[sheet].cells[place] = marks.NO_STORED_VALUE
                elif cell.value is not None:
                    found[sheet].show(place, float(cell.value), cell.number_format)
        if holds(_HIDDEN):
            _mark_hidden(data, found)
    return found


def _has_telling_format(parts: Mapping[str, bytes]) -> bool:
    styles = parts.get("xl/styles.xml", b"")
    codes = (html.unescape(code) for _, code in _FORMAT.findall(styles.decode(errors="replace")))
    return bool(_BUILT_IN_PERCENT.search(styles)) or any(map(marks.is_telling, codes))


def _cells(data: bytes, file: str, stored: bool) -> Iterator[tuple[str, tuple[int, int], Any]]:
    """Each cell with its sheet and place. A formula's cell has its `stored` value, or itself."""
    from openpyxl import load_workbook
    from openpyxl.cell.read_only import EMPTY_CELL

    book: Any = load_workbook(io.BytesIO(data), read_only=True, data_only=stored, keep_links=False)
    for sheet in book.worksheets:
        # The size that a sheet states is often wrong.
        sheet.reset_dimensions()
        width = 0
        for row, content in enumerate(sheet.iter_rows()):
            filled = [column for column, cell in enumerate(content) if cell.value is not None]
            if filled:
                width = max(width, filled[-1] + 1)
                require_room(row + 1, width, f"{file}, sheet {sheet.title}")
            for column, cell in enumerate(content):
                if cell is not EMPTY_CELL:
                    yield sheet.title, (row, column), cell


def _mark_hidden(data: bytes, found: Mapping[str, Marks]) -> None:
    from openpyxl import load_workbook

    for sheet in load_workbook(io.BytesIO(data), keep_links=False).worksheets:
        rows, columns = sheet.row_dimensions.items(), sheet.column_dimensions.values()
        found[sheet.title].hidden_rows = [range(n - 1, n) for n, row in rows if row.hidden]
        found[sheet.title].hidden_columns = [
            range(each.min - 1, each.max)
            for each in columns
            if each.hidden and each.min and each.max
        ]


def repeated_text(parts: Mapping[str, bytes]) -> int:
    """How many bytes the cells' text unpacks to. A string is stored once, however often used."""
    lengths = [len(item) for item in parts.get("xl/sharedstrings.xml", b"").split(b"</si>")]
    if max(lengths) < _LONG_TEXT:
        return 0
    used = (int(found[1]) for xml in parts.values() for found in _SHARED_STRING.finditer(xml))
    return sum(lengths[index] for index in used if index < len(lengths))
