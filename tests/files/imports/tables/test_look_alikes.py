"""Ordinary tables that resemble untidy ones, and units and codes that resemble others."""

import pytest

from joe_desktop.files.imports import Choices, import_text, units
from joe_desktop.model import Dose
from tests.files.imports.making import drawn, means, named, project_of, refusal

START = project_of(
    drawn("Temp", 24, units="°C"), drawn("Silt", 100, units="mg/L"), drawn("Loss", 100, units="%")
)


def read(text, start=START):
    return import_text(start, text.replace("|", "\n"))


def ids(text):
    return [watershed.id for watershed in read(text).project.watersheds]


@pytest.mark.parametrize(
    "rows",
    ["A,1,2,3|B,2,4,6|C,3,6,9",
     "Ash,12.1,2.01,20|Elm,12.3,2.03,20.2|Oak,12.2,2.02,20.1|Yew,12.25,2.02,20.1",
     "w1,10,2,20|w2,20,4,40|w3,15,3,30",
     "ALL,1,5,3|BER,2,4,6|MIN,7,1,1",
     "101,12.1,2,3|102,12.3,2,3|Mainstem,12.25,2,3"],
)  # fmt: skip
def test_no_watershed_is_lost_for_resembling_a_total(rows):
    assert ids(f"id,Temp,Silt,Loss|{rows}") == [row.split(",")[0] for row in rows.split("|")]


def test_a_watershed_after_a_subtotal_is_kept():
    assert ids("id,Temp|101,10|102,20|Subtotal,30|103A,17") == ["101", "102", "103A"]


@pytest.mark.parametrize(
    "rows",
    ["Mean,,12.5|Std. Dev.,,1|Range,,1|N,,2", "99,All watersheds,12.5", "MIN,,12|AVG,,12.5"],
)
def test_statistics_under_named_watersheds_are_set_aside(rows):
    assert ids(f"id,name,Temp|ASH,a,12|ELM,b,13|{rows}") == ["ASH", "ELM"]


@pytest.mark.parametrize(
    ("theirs", "ours", "number", "expected"),
    [("ML/d", "m3/s", 86.4, 1), ("mL/L", "L/m3", 2, 2), ("Mg/ha", "kg/ha", 2, 2000),
     ("Mg/L", "mg/L", 2, 2), ("MG/L", "g/L", 2, 0.002), ("Mm³", "m3", 2, 2e6),
     ("umhos/cm", "µS/cm", 50, 50)],
)  # fmt: skip
def test_mega_is_not_milli(theirs, ours, number, expected):
    assert units.conversion(theirs, ours).value(number) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("ours", "theirs", "answer"),
    [("°C", "°F change", None), ("°C", "Δ°F", None), ("°C change", "°F", None), ("°C", "°F", True)],
)
def test_a_difference_of_temperature_has_no_zero_to_move(ours, theirs, answer):
    start = project_of(drawn("Heat", 5, units=ours))
    project = import_text(start, f"id,Heat ({theirs})\n1,3.6", Choices(differences=answer)).project
    assert means(project)["Heat"] == {"1": pytest.approx(2)}


def test_a_name_never_makes_a_temperature_a_difference():
    start = project_of(drawn("Sunrise temp", 24, units="°C"), drawn("Warming", 5, units="°C"))
    project, report = read("id,Sunrise temp (°F)|1,59", start)
    assert means(project)["Sunrise temp"] == {"1": 15} and "Is it a difference" in report.text()
    assert "give the units as °F change" in refusal(read, "id,Warming (°F)|1,3.6", start)


@pytest.mark.parametrize("title", ["Unit of measure", "Result_Unit", "MeasureUnitCode"])
def test_other_titles_for_a_column_of_units(title):
    found = means(read(f"id,Stressor,Value,{title}|1,Temp,50,deg F|1,Silt,0.02,g/L").project)
    assert (found["Temp"], found["Silt"]) == ({"1": 10}, {"1": 20})


@pytest.mark.parametrize(
    "table",
    ["id,Unit,Temp|a,North,1|b,South,2", "id,Temp,Unit|a,1,F|b,2,B", "id,Unit,Temp|a,ES,1|b,ES,2",
     "id,Temp,Passability|a,1,High|b,2,Low"],
)  # fmt: skip
def test_a_familiar_title_over_other_content_is_not_used(table):
    project, report = read(table)
    assert (means(project)["Temp"], report.warnings) == ({"a": 1, "b": 2}, [])
    assert "not used" in report.skipped[0]


def test_codes_are_judged_in_the_units_of_their_rows():
    assert means(read("id,Temp (°F)|1,50|2,9999|3,999").project)["Temp"] == {"1": 10}
    project = read("id,Stressor,Value,Units|1,Silt,999,µg/L|2,Silt,9999,mg/L").project
    assert means(project)["Silt"] == {"1": 0.999}
    assert means(read("id,Silt|1,5|2,-99|3,-1").project)["Silt"] == {"1": 5, "3": -1}


def test_a_code_is_no_limit():
    project = read("id,Stressor,Mean,SD,Low,High|1,Temp,12,1,-9999,-9999|2,Temp,9,1,0,-999").project
    assert named(project, "Temp").doses == {"1": Dose(12, 1), "2": Dose(9, 1, "normal", 0)}


def test_a_signed_percentage_among_values_is_doubted():
    assert "not as changes" in read("id,Loss|1,+20%").report.warnings[0]
    assert read("id,Loss|1,20%").report.warnings == []


def test_a_second_table_with_no_gap_before_it():
    for first, second in (("a", "b"), ("7101", "7102")):
        report = read(f"id,Temp,Stn,Silt|{first},1,{second},20|{second},2,{first},10").report
        assert "column C: It holds the ids in another order" in report.warnings[0]
    assert read("id,Temp,Silt,Loss|1,5,2,20|2,6,1,10").report.warnings == []


def test_a_column_of_labels_is_a_better_id_than_the_row_numbers():
    assert ids("FID,WSC_STN,Temp|0,07AF002,12|1,07AG003,13") == ["07AF002", "07AG003"]
