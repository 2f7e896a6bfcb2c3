import datetime
import shutil
import struct
import subprocess
import zipfile

import openpyxl
import pytest

from joe_desktop.files.imports import Choices, import_file, import_values
from joe_desktop.model import Project
from tests.files.imports.making import means, refusal, rewritten, text_file, workbook

SHEET = "xl/worksheets/sheet1.xml"
OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


def one_value(tmp_path, value, formats=None):
    return workbook(tmp_path / "v.xlsx", formats, Data=[["id", "Silt"], [1, 5], [2, value]])


@pytest.fixture(scope="module")
def converted(tmp_path_factory):
    """A folder with one workbook as LibreOffice saves it in each format."""
    office = shutil.which("soffice")
    if not office:
        pytest.skip("LibreOffice is needed to write .xls and .ods files")
    folder = tmp_path_factory.mktemp("converted")
    source = workbook(
        folder / "v.xlsx",
        {"A2": "00000", "C2": "0%"},
        Broken=[["id", "Silt"], [1, "=1/0"]],
        Data=[["id", "Silt", "Cover"], [102, "=1+1.5", 0.12], [1701010201, "=NA()", "0,5"]],
    )
    book = openpyxl.load_workbook(source)
    book["Data"]["A2"].comment = openpyxl.comments.Comment("Checked in 2020", "")
    merged = book.create_sheet("Merged")
    for row in (["id", "Stressor", "Value"], ["A", "Silt", 1], [None, "Cover", 2]):
        merged.append(row)
    merged.merge_cells("A2:A3")
    merged.row_dimensions[3].hidden = merged.column_dimensions["C"].hidden = True
    book.save(source)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    for suffix in ("xlsx", "xls", "ods"):
        command = [
            office,
            profile,
            "--headless",
            "--convert-to",
            suffix,
            "--outdir",
            folder / "out",
        ]
        subprocess.run([*command, source], check=True, capture_output=True)
    return folder / "out"


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_cells_are_read_as_they_are_shown(converted, suffix):
    path = converted / f"v.{suffix}"
    project, _ = import_values(Project(), path, Choices(sheet="Data"))
    assert means(project) == {"Silt": {"00102": 2.5}, "Cover": {"00102": 12, "1701010201": 0.5}}
    message = refusal(import_values, Project(), path, Choices(sheet="Broken"))
    assert f"v.{suffix}, sheet Broken, cell B2: The cell shows the error #DIV/0!" in message


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_merged_and_hidden_cells_are_alike_in_every_format(converted, suffix):
    project, report = import_values(Project(), converted / f"v.{suffix}", Choices(sheet="Merged"))
    assert means(project) == {"Silt": {"A": 1}, "Cover": {"A": 2}}
    assert "row 3: Hidden" in report.notes[0] and report.notes[1].endswith("same: Value.")


def test_a_fault_of_the_reader_is_not_blamed_on_the_file(tmp_path, monkeypatch):
    monkeypatch.delattr("python_calamine.SheetTypeEnum")
    message = refusal(import_file, Project(), one_value(tmp_path, 2))
    assert "python-calamine failed" in message and "SheetTypeEnum" in message


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_a_truncated_workbook(converted, tmp_path, suffix):
    path = tmp_path / f"cut.{suffix}"
    path.write_bytes((converted / f"v.{suffix}").read_bytes()[:2500])
    assert f"cut.{suffix}: The file is damaged or cut short" in refusal(
        import_file, Project(), path
    )


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ("=B2*2", "a formula with no stored value. Open the workbook"),
        ("#REF!", "shows the error #REF!"),
        (datetime.date(2024, 1, 5), "holds a date"),
        (True, '"TRUE" is not a number'),
        ("lots", '"lots" is not a number'),
    ],
)
def test_a_cell_that_is_no_number(tmp_path, value, message):
    found = refusal(import_values, Project(), one_value(tmp_path, value))
    assert found.startswith("v.xlsx, sheet Data, cell B3: ") and message in found


def test_a_zero_that_only_stands_in_for_a_formula(tmp_path):
    path = one_value(tmp_path, "=B2*2")
    rewritten(path, SHEET, lambda xml: xml.replace(b"<v />", b"<v>0</v>"))
    assert "no stored value" in refusal(import_values, Project(), path)


def test_a_merged_cell_holds_for_each_of_its_rows(tmp_path):
    rows = [["id", "stressor", "value"], [7, "Silt", 1], [None, "Flow", 2]]
    book = openpyxl.load_workbook(path := workbook(tmp_path / "v.xlsx", Data=rows))
    book.active.merge_cells("A2:A3")
    book.save(path)
    assert means(import_values(Project(), path).project) == {"Silt": {"7": 1}, "Flow": {"7": 2}}


def test_the_sheet_with_the_table_is_found_and_others_are_mentioned(tmp_path):
    first, second = ([["id", "Silt"], [1, value]] for value in (5, 6))
    path = workbook(tmp_path / "v.xlsx", About=[["Notes"], ["Draft"]], Now=first, Later=second)
    project, report = import_values(Project(), path)
    assert means(project) == {"Silt": {"1": 5}}
    assert "Only the sheet Now is read, and not Later" in report.warnings[0]
    assert means(import_values(Project(), path, Choices(sheet="Later"))[0]) == {"Silt": {"1": 6}}


def test_content_counts_and_not_the_extension(tmp_path):
    book = one_value(tmp_path, 6).rename(tmp_path / "book.csv")
    text = text_file(tmp_path / "text.xls", "id\tSilt\n1\t5\n2\t6\n")
    for path in (book, text):
        assert means(import_values(Project(), path).project) == {"Silt": {"1": 5, "2": 6}}


def test_a_password_protected_workbook(tmp_path):
    path = tmp_path / "v.xlsx"
    path.write_bytes(OLE + bytes(1016) + "EncryptedPackage".encode("utf-16-le"))
    assert "v.xlsx: The file is password-protected. Save" in refusal(import_file, Project(), path)


def test_files_that_are_no_workbook(tmp_path):
    lock = text_file(tmp_path / "~$v.xlsx", "owner")
    assert "lock file" in refusal(import_file, Project(), lock)
    assert "no such file" in refusal(import_file, Project(), tmp_path / "gone.xlsx")
    assert "a folder" in refusal(import_file, Project(), tmp_path)
    assert "a whole project" in refusal(import_file, Project(), text_file(tmp_path / "a.joe", "x"))
    with zipfile.ZipFile(tmp_path / "letter.docx", "w") as archive:
        archive.writestr("word/document.xml", "<a/>")
    assert "not a workbook" in refusal(import_file, Project(), tmp_path / "letter.docx")


def claiming(path, size):
    """The zip file's last member says that it unpacks to this size."""
    data = bytearray(path.read_bytes())
    struct.pack_into("<I", data, data.rindex(b"PK\x01\x02") + 24, size)
    path.write_bytes(data)
    return path


def test_a_zip_bomb_is_refused_without_unpacking_it(tmp_path):
    path = claiming(one_value(tmp_path, 6), 600_000_000)
    assert "the limit is 500 MB" in refusal(import_file, Project(), path)


def test_a_part_that_is_larger_than_it_claims(tmp_path):
    path = rewritten(one_value(tmp_path, 6), "xl/padding.xml", lambda _: bytes(1_000_000))
    assert "damaged" in refusal(import_file, Project(), claiming(path, 10))


def test_one_long_text_used_in_many_cells(tmp_path):
    text = b"<sst><si><t>" + b"x" * 1_000_000 + b"</t></si></sst>"
    path = rewritten(one_value(tmp_path, 6), "xl/sharedStrings.xml", lambda _: text)
    rows = b'<row><c t="s"><v>0</v></c></row>' * 600 + b"</sheetData>"
    rewritten(path, SHEET, lambda xml: xml.replace(b"</sheetData>", rows))
    assert "the limit is 500 MB" in refusal(import_file, Project(), path)


def test_a_stray_cell_in_the_far_corner_is_refused_by_name(tmp_path):
    far = b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>'
    path = rewritten(one_value(tmp_path, 6), SHEET, lambda xml: xml.replace(b"</sheetData>", far))
    assert "1,048,576 rows and 16,384 columns; the limit" in refusal(import_file, Project(), path)


def test_an_ods_cell_repeated_a_billion_times(tmp_path):
    with zipfile.ZipFile(path := tmp_path / "v.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            '<t:table xmlns:t="urn:oasis:names:tc:opendocument:xmlns:table:1.0">'
            '<t:table-row t:number-rows-repeated="1000000">'
            '<t:table-cell t:number-columns-repeated="1000"><p>1</p></t:table-cell>'
            "</t:table-row></t:table>",
        )
    assert "the limit is 25,000,000 cells" in refusal(import_file, Project(), path)
