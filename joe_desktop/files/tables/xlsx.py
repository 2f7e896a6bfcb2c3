"""The marks of an .xlsx workbook."""

import posixpath
import re
from collections.abc import Mapping
from xml.etree import ElementTree

from joe_desktop.files.tables import marks
from joe_desktop.files.tables.marks import Marks

_REFERENCE = re.compile(r"([A-Za-z]+)(\d+)")
_FORMULA_ERROR_OR_FAR = rb"[<:]f[\s>/]|\st=[\"']e[\"']|\sr=[\"'](?:[A-Za-z]{2}|[A-Za-z]?\d{6})"
_SHARED_STRING = re.compile(rb' t="s"[^<>]{0,99}><v>(\d{1,9})<')
_HIDDEN = re.compile(rb"<(?:\w+:)?(row|col)(\s[^<>]*?hidden=[\"'](?:1|true)[^<>]*)>")
_NUMBERED = re.compile(rb"\s(r|min|max)=[\"'](\d{1,9})")
_LONG_TEXT = 1_000
_CHUNK = 1 << 16


def xlsx_marks(parts: Mapping[str, bytes]) -> dict[str, Marks]:
    """By sheet name. `parts` are the archive's members, by lower-case name."""
    workbook = ElementTree.fromstring(parts["xl/workbook.xml"])
    links = ElementTree.fromstring(parts["xl/_rels/workbook.xml.rels"])
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    formats = _telling_formats(parts.get("xl/styles.xml"))
    # Some programs store 0 for every formula, and ask Excel to calculate on opening.
    settings = workbook.find("{*}calcPr")
    uncalculated = settings is not None and settings.get("fullCalcOnLoad") in ("1", "true")
    styled = [rb"\ss=[\"']%b[\"']" % style.encode() for style in formats]
    worth_a_look = re.compile(b"|".join([_FORMULA_ERROR_OR_FAR, *styled]))
    found = {}
    for sheet in workbook.iterfind("{*}sheets/{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        path = posixpath.join("/xl", targets.get(link, "")).replace("/xl/xl/", "/xl/")
        xml = parts.get(posixpath.normpath(path).lstrip("/").lower(), b"")
        if "0" in formats or worth_a_look.search(xml):
            each = _sheet_marks(xml, formats, uncalculated)
        else:
            each = Marks()
        if b"hidden=" in xml:
            _mark_hidden(xml, each)
        found[sheet.get("name", "")] = each
    return found


def _mark_hidden(xml: bytes, found: Marks) -> None:
    for tag, attributes in _HIDDEN.findall(xml):
        at = {name: int(number) for name, number in _NUMBERED.findall(attributes)}
        if tag == b"row" and b"r" in at:
            found.hidden_rows.append(range(at[b"r"] - 1, at[b"r"]))
        elif b"min" in at and b"max" in at:
            found.hidden_columns.append(range(at[b"min"] - 1, at[b"max"]))


def repeated_text(parts: Mapping[str, bytes]) -> int:
    """How many bytes the cells' text unpacks to. A string is stored once, however often used."""
    lengths = [len(item) for item in parts.get("xl/sharedstrings.xml", b"").split(b"</si>")]
    if max(lengths) < _LONG_TEXT:
        return 0
    used = (int(found[1]) for xml in parts.values() for found in _SHARED_STRING.finditer(xml))
    return sum(lengths[index] for index in used if index < len(lengths))


def _telling_formats(xml: bytes | None) -> dict[str, str]:
    """Number formats by the number of their cell style."""
    if not xml:
        return {}
    styles = ElementTree.fromstring(xml)
    codes = {str(number): code for number, code in marks.BUILT_IN_FORMATS.items()} | {
        each.get("numFmtId", ""): each.get("formatCode", "")
        for each in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    used = (codes.get(xf.get("numFmtId", ""), "") for xf in styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(style): code for style, code in enumerate(used) if marks.is_telling(code)}


def _sheet_marks(xml: bytes, formats: dict[str, str], uncalculated: bool) -> Marks:
    found, row = Marks(), -1
    parser: ElementTree.XMLPullParser = ElementTree.XMLPullParser()
    for start in range(0, len(xml), _CHUNK):
        parser.feed(xml[start : start + _CHUNK])
        for *_, element in parser.read_events():
            if not isinstance(element, ElementTree.Element) or _tag(element) != "row":
                continue
            row, column = int(element.get("r", row + 2)) - 1, -1
            for cell in element:
                row, column = _place(cell.get("r", "")) or (row, column + 1)
                if len(cell):
                    found.reach(row + 1, column + 1)
                    _mark(cell, (row, column), formats, uncalculated, found)
            element.clear()
    return found


def _tag(element: ElementTree.Element) -> str:
    return element.tag.rpartition("}")[2]


def _place(reference: str) -> tuple[int, int] | None:
    found = _REFERENCE.fullmatch(reference)
    if not found:
        return None
    column = 0
    for letter in found[1][:8].upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(found[2]) - 1, column - 1


def _mark(
    cell: ElementTree.Element,
    place: tuple[int, int],
    formats: dict[str, str],
    uncalculated: bool,
    found: Marks,
) -> None:
    content = {_tag(child): child.text or "" for child in cell}
    kind, value = cell.get("t", "n"), content.get("v")
    is_formula = "f" in content and "is" not in content
    is_empty_text = kind == "str" and value == ""
    if kind == "e":
        found.cells[place] = marks.error_cell(value or "#VALUE!")
    elif is_formula and (not (value or is_empty_text) or (uncalculated and value == "0")):
        found.cells[place] = marks.NO_STORED_VALUE
    elif kind == "n" and value and (number_format := formats.get(cell.get("s", "0"))):
        found.show(place, float(value), number_format)
