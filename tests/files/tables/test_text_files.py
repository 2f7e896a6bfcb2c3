import string

import pytest
from hypothesis import given
from hypothesis import strategies as st

from joe_desktop.files.exports.text import csv_text
from joe_desktop.files.imports import Choices, import_text, import_values
from joe_desktop.model import Project
from rpa_engine.decoding import decode
from tests.files.imports.making import means, refusal, text_file

CLEAN = "id,name,Silt,Flow\n0101,Rivière,1.5,1200\n0102,Été,2,\n"


def read(tmp_path, text, encoding="utf-8", **choices):
    path = text_file(tmp_path / "v.csv", text, encoding)
    return import_values(Project(), path, Choices(**choices))


def assert_clean(project):
    assert means(project) == {"Silt": {"0101": 1.5, "0102": 2}, "Flow": {"0101": 1200}}
    assert [(w.id, w.name) for w in project.watersheds] == [("0101", "Rivière"), ("0102", "Été")]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_unicode_needs_no_remark(tmp_path, encoding):
    project, report = read(tmp_path, CLEAN, encoding)
    assert_clean(project)
    assert not report.warnings


@pytest.mark.parametrize("encoding", ["cp1252", "mac-roman"])
def test_a_code_page_is_guessed_aloud(tmp_path, encoding):
    project, report = read(tmp_path, CLEAN, encoding)
    assert_clean(project)
    assert "Rivière" in report.warnings[0]


def test_the_user_can_name_the_code_page(tmp_path):
    project, report = read(tmp_path, CLEAN, "cp850", code_page="cp850")
    assert_clean(project)
    assert not report.warnings


@pytest.mark.parametrize("name", ["Tsilhqot’in", "Smith’s Creek – upper", "Lac Île", "Cañon"])
def test_ordinary_windows_text(tmp_path, name):
    project, _ = read(tmp_path, f"id,name,Silt\n1,{name},2\n", "cp1252")
    assert project.watersheds[0].name == name


@given(st.text(string.ascii_letters + string.digits + ",; \n", min_size=1))
def test_plain_text_is_never_put_down_to_a_code_page(text):
    assert decode(text.encode()) == (text, "")


def test_an_accent_far_down_a_long_file():
    text = "1,Lick,2\n" * 40_000 + "2,Rivière,3\n"
    assert decode(text.encode("cp1252")) == (text, "cp1252")


FORMS = {
    "semicolons": "id;name;Silt;Flow\r\n0101;Rivière;1,5;1\u00a0200\r\n0102;Été;2;\r\n",
    "tabs": CLEAN.replace(",", "\t"),
    "declared": "sep=;\n" + CLEAN.replace(",", ";"),
    "old mac lines": CLEAN.replace("\n", "\r"),
    "doubled returns": CLEAN.replace("\n", "\r\r\n"),
    "quoted": '"id","name","Silt","Flow"\n"0101", "Rivière" ,"1.5","1,200"\n="0102",Été,2,""\n',
    "point for thousands": "id;name;Silt;Flow\n0101;Rivière;1,5;1.200\n0102;Été;2;NA\n",
    "case and spaces": " HUC_id , NAME ,Silt , Flow\n 0101 , Rivière , 1.5 ,1200\n0102,Été,2,n/a\n",
    "title": "Stressors, by watershed\nYear:,2024\nWatershed:,Berland,River\n\n" + CLEAN,
    "empty rows and columns": ",,\n,id,,name,Silt,Flow,\n,,,\n,0101,,Rivière,1.5,1200,\n\n"
    ",0102,,Été,2,-,\n",
    "decomposed accents": CLEAN.replace("è", "e\u0300"),
    "footer": CLEAN + "Total,,3.5,1200\nSource: field notes\n",
    "fenced": f"```\n{CLEAN}```\nPrepared by the field crew\n",
    "trailing commas": CLEAN.replace("1200\n", "1200,\n").replace("2,\n", "2,,\n"),
    "units": CLEAN.replace("Flow\n", "Flow\n,,mg/L,m3/s\n"),
    "repeated titles": CLEAN.replace("0102", "id,name,Silt,Flow\n0102"),
    "row numbers": ",id,name,Silt,Flow\n1,0101,Rivière,1.5,1200\n2,0102,Été,2,\n",
    "watershed as the name": CLEAN.replace("id,name", "HUC10,Watershed"),
    "watershed as the id": CLEAN.replace("id,", "Watershed,"),
    "long": "id,name,stressor,value\n0101,Rivière,Silt,1.5\n0101,Rivière,Flow,1200\n"
    "0102,Été,silt ,2\n",
}


@pytest.mark.parametrize("form", FORMS)
def test_an_ordinary_file_gives_the_same_as_a_clean_one(tmp_path, form):
    assert_clean(read(tmp_path, FORMS[form]).project)
    assert_clean(import_text(Project(), FORMS[form]).project)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('id,Silt\n1,"1,234"\n', 'v.csv, cell B2: "1,234" could be 1234 or 1.234'),
        ("id;Silt\n1;1.234\n", 'v.csv, cell B2: "1.234" could be 1234 or 1.234'),
        ("id,Silt\n1,2\n2,high\n", 'v.csv, cell B3: "high" is not a number. Enter one number'),
        ("id,Silt\n1.70E+09,2\n", "v.csv, cell A2: The id 1.70E+09 has been rounded"),
        ("id,Silt\n1,2\n,3\n", "v.csv, cell A3: The row has no watershed id"),
        ("id,Silt,Flow\n1,2,3\n2,0,5,3\n", "v.csv, row 3: The row has 4 cells"),
        ("id,Silt,Flow,Notes\n1,2,3,\n2,0,5,3,\n", "v.csv, row 3: The row has 5 cells"),
        ('id,name,Silt\n1,"Lick,2\n2,Pine,3\n', "v.csv, row 2: A quotation mark is not closed"),
        ("id,Silt,silt\n1,2,3\n", "cell C2: Silt in watershed 1 is also given in cell B2"),
        ("id,stressor,value,value\n1,Silt,2,3\n", "cell D1: This column and column C both hold"),
        ("id,Silt\n", "v.csv, row 1: There are no rows of data"),
        ("1,2\n3,4\n", "v.csv, row 1: No column holds the watersheds' ids"),
        ("id,Mean,SD\n1,2,3\n", "No column holds the stressors' names"),
        ("\n\n", "every cell is empty"),
        ("", "The file is empty"),
        ("<!DOCTYPE html>\n<html>", "a web page or a document"),
        ("id,Silt\n1,\x01\x02\n", "not a table, or it is damaged"),
    ],
)
def test_a_doubtful_file_is_refused_with_its_place(tmp_path, text, message):
    assert message in refusal(read, tmp_path, text)


@pytest.mark.parametrize(("mark", "number"), [(".", 1234), (",", 1.234)])
def test_the_user_can_settle_an_ambiguous_number(tmp_path, mark, number):
    project, _ = read(tmp_path, "id\tSilt\n1\t1,234\n", decimal=mark)
    assert means(project) == {"Silt": {"1": number}}


def test_a_point_that_nothing_confirms_is_mentioned(tmp_path):
    project, report = read(tmp_path, "id\tSilt\n1\t1.234\n")
    assert means(project) == {"Silt": {"1": 1.234}}
    assert "cell B2" in report.warnings[0]


def test_a_file_that_mixes_two_encodings_is_questioned(tmp_path):
    (path := tmp_path / "v.csv").write_bytes(CLEAN.encode() + "0103,Doré,1,1\n".encode("cp1252"))
    assert "looks wrong, save it again" in import_values(Project(), path).report.warnings[0]


def test_a_row_that_is_cut_short_is_mentioned(tmp_path):
    assert "row 3: There are fewer cells" in read(tmp_path, "id,A,B\n1,2,3\n2,4").report.text()


@pytest.mark.parametrize("name", ["=1+1", "+Creek", "-Creek", "@home", "'Twas Creek"])
def test_text_that_was_defused_reads_back_as_typed(tmp_path, name):
    project, _ = read(tmp_path, f"id,name,Silt\n1,{csv_text(name)},2\n")
    assert project.watersheds[0].name == name
