"""What Excel would offer to repair, though LibreOffice and openpyxl let it pass."""

import math
import re
import zipfile
from xml.etree import ElementTree

from openpyxl.utils.cell import range_boundaries

REFERENCE = re.compile(r"('[^']+'|\w+)!([$A-Z0-9:]+)")


def assert_excel_opens(path):
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if name.endswith((".xml", ".rels"))]
        parts = {name: ElementTree.fromstring(archive.read(name)) for name in names}
    book = parts["xl/workbook.xml"]
    titles = [sheet.get("name") for sheet in book.iterfind(".//{*}sheet")]
    assert len({title.casefold() for title in titles}) == len(titles)
    assert all(re.fullmatch(r"[^\\/?*:\[\]']{1,31}", title) for title in titles)
    sheets = {t: parts[f"xl/worksheets/sheet{n}.xml"] for n, t in enumerate(titles, 1)}
    check_names(book, sheets)
    check_formats(parts["xl/styles.xml"])
    cells = {title: check_sheet(sheet) for title, sheet in sheets.items()}
    for name, part in parts.items():
        if name.startswith("xl/charts/chart"):
            check_chart(part, cells)
        for anchor in part.iterfind("{*}twoCellAnchor"):
            for axis in ("col", "row"):
                start, end = (int(anchor.findtext(f"{{*}}{e}/{{*}}{axis}")) for e in ("from", "to"))
                assert 0 <= start < end


def covered(reference):
    left, top, right, bottom = range_boundaries(reference)
    return [(x, y) for x in range(left, right + 1) for y in range(top, bottom + 1)]


def check_names(book, sheets):
    names = book.findall(".//{*}definedName")
    assert len({(name.get("name"), name.get("localSheetId")) for name in names}) == len(names)
    for name in names:
        own = list(sheets)[int(name.get("localSheetId"))]
        references = REFERENCE.findall(name.text)
        assert {title.strip("'") for title, _ in references} == {own}
        if name.get("name") == "_xlnm._FilterDatabase":
            assert references[0][1].replace("$", "") == sheets[own].find("{*}autoFilter").get("ref")


def check_formats(styles):
    codes = [each.get("formatCode") for each in styles.iterfind(".//{*}numFmt")]
    assert len(codes) < 200
    assert styles.find(".//{*}font/{*}scheme[@val='minor']") is None, "the theme's font would show"
    for code in codes:
        assert len(code) < 255 and code.count(";") < 4 and code.count('"') % 2 == 0
        assert re.sub('"[^"]*"', "", code).isascii()


def check_sheet(sheet):
    """Returns the places that hold something."""
    filled = set()
    for cell in sheet.iterfind(".//{*}c"):
        assert cell.find("{*}f") is None
        if len(cell):
            filled.update(covered(cell.get("r")))
        text = "".join(cell.itertext())
        assert len(text.encode("utf-16-le")) <= 2 * 32_767
        if cell.get("t") == "n" and text:
            assert math.isfinite(float(text))
    assert all(0 < float(row.get("ht", 1)) <= 409.5 for row in sheet.iterfind(".//{*}row"))
    assert all(0 < float(column.get("width")) <= 255 for column in sheet.iterfind(".//{*}col"))
    assert len(sheet.findall(".//{*}brk")) <= 1_023
    merges = [covered(merge.get("ref")) for merge in sheet.iterfind(".//{*}mergeCell")]
    merged = {place for merge in merges for place in merge}
    assert len(merged) == sum(map(len, merges)), "merged cells overlap"
    assert all(len(merge) > 1 and filled.isdisjoint(merge[1:]) for merge in merges)
    for sortable in sheet.iterfind("{*}autoFilter"):
        assert merged.isdisjoint(covered(sortable.get("ref")))
    return filled


def check_chart(chart, cells):
    assert 0 < len(chart.findall(".//{*}ser")) <= 255
    for formula in chart.iterfind(".//{*}f"):
        title, reference = REFERENCE.fullmatch(formula.text).groups()
        assert covered(reference)[0] in cells[title.strip("'")]
    for source in (*chart.iterfind(".//{*}numRef"), *chart.iterfind(".//{*}strRef")):
        reference = REFERENCE.fullmatch(source.findtext("{*}f"))[2]
        assert int(source.find(".//{*}ptCount").get("val")) == len(covered(reference))
        assert source.find(".//{*}pt") is not None, "Protected View would draw nothing"
    for legend in chart.iterfind(".//{*}legend"):
        assert legend.find("{*}overlay[@val='1']") is None
    for scaling in chart.iterfind(".//{*}scaling"):
        limit = {child.tag.partition("}")[2]: child.get("val") for child in scaling}
        low, high = float(limit.get("min", 1e-300)), float(limit.get("max", 1.7e308))
        assert low < high and (low > 0 or "logBase" not in limit)
    assert all(float(unit.get("val")) > 0 for unit in chart.iterfind(".//{*}majorUnit"))
