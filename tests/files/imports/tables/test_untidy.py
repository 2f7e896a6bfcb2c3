"""Tables as people make them: each form gives the right numbers, or says why it cannot."""

import openpyxl
import pytest
from hypothesis import given as for_any
from hypothesis import settings
from hypothesis import strategies as st

from joe_desktop.files.imports import Choices, add_files, import_file, import_text, write_template
from joe_desktop.model import Dose, Watershed, replace
from tests.files.imports.making import (
    drawn,
    geojson,
    means,
    named,
    project_of,
    refusal,
    square,
    text_file,
    workbook,
)

START = project_of(
    drawn("Temp", 24, units="°C"), drawn("Silt", 2000, units="mg/L"), drawn("Loss", 100, units="%")
)
RIGHT = {"Temp": {"01": 12, "02": 15}, "Silt": {"01": 400, "02": 1500}}


def read(text, start=START, **choices):
    return import_text(start, text.replace("|", "\n"), Choices(**choices))


def given(project):
    return {name: values for name, values in means(project).items() if values}


@pytest.mark.parametrize(
    "table",
    [
        "HUC12,Temp,,Site,Silt|01,12,,02,1500|02,15,,01,400",
        "id,Temp,id,Silt|01,12,02,1500|02,15,01,400",
        "id,Temp,,,id,Silt|01,12,,,01,400|02,15,,,02,1500",
        "id,Temp,,Where,Silt|01,12,,02,1500|02,15,,01,400",
        "Site,Temp,,HUC_ID,Silt|01,12,,02,1500|02,15,,01,400",
        "id,name,Temp,,Stream,Silt|01,Ash,12,,Elm,1500|02,Elm,15,,Ash,400",
        "id,name,Temp,,id,name,Silt|01,Ash,12,,02,Elm,1500|02,Elm,15,,01,Ash,400",
        "id,Temp,Silt,,id,Temp,Silt|01,12,400,,02,15,1500",
        "Loggers,,,Samples,|id,Temp,,id,Silt|01,12,,02,1500|02,15,,01,400|Mean,13.5,,,",
        "Stressor,01,02|Temp,12,15|Silt,400,1500",
        "Survey,,|,01,02|Temp,12,15|Silt,400,1500",
        "id,01,02|name,Ash,Elm|Temp,12,15|Silt,400,1500",
        "Variable,Units,01,02,Mean|Temp,°C,12,15,13.5|Silt,g/L,0.4,1.5,0.95",
        "id,Temp,Silt|,°F,g/L|01,53.6,0.4|02,59,1.5",
        "id,Temp,Silt|Units,(K),µg/L|01,285.15,400000|02,288.15,1500000",
        "id,Temp (deg F),Silt [kg/m³]|01,53.6,0.4|02,59,1.5",
        'id,Temp_C,"Silt, g l-1"|01,12,0.4|02,15,1.5',
        "id,Stressor,Value,Unit|01,Temp,12,C|02,Temp,59,F|01,Silt,400,ppm|02,Silt,1.5,g/L",
        "id,Stressor,Value|01,Temp (°F),53.6|02,Temp (°F),59|01,Silt,400|02,Silt,1500",
        "Units,°F,g/L|id,Temp,Silt|01,53.6,0.4|02,59,1.5",
        "id,Temp,Units,Silt,Silt unit|01,53.6,F,0.4,g/L|02,15,C,1500,mg/L",
        "id,Temp,Silt,,Site,Temp,Silt|01,12,400,,02,15,1500",
        "id,name,Temp,Silt|01,a,12,400|02,b,15,1500|99,Basin total,27,1900",
        "id,Temp,Silt|01,12,400|02,15,1500|N,2,2|Mean,13.5,950|Std. Error,1.5,550",
        "ID,HUC_ID,Stressor,Value|1,01,Temp,12|2,02,Temp,15|3,01,Silt,400|4,02,Silt,1500",
        "ID,HUC10,Stressor,Value|1,01,Temp,12|2,02,Temp,15|3,01,Silt,400|4,02,Silt,1500",
        "COMID,id,Temp,Silt|7,01,12,400|8,02,15,1500",
        "id,Water,|,Temp,Silt|01,12,400|02,15,1500",
        ",Heat,Mud|id,Temp,Silt|01,12,400|02,15,1500",
        "id,Temp,Silt|,2020,2020|01,12,400|02,15,1500",
        "Values for 2024,,|id,Temp,Silt|01,12,400|02,15,1500",
        "OBJECTID,id,ToHUC,GNIS_ID,Shape_Area,Temp,Silt|1,01,02,7,9.5,12,400|2,02,,8,3.5,15,1500",
    ],
)
def test_every_layout_gives_the_same_values(table):
    project = read(table).project
    assert (given(project), len(project.stressors)) == (RIGHT, 3)
    assert sorted(watershed.id for watershed in project.watersheds) == ["01", "02"]


@pytest.mark.parametrize(
    "titles",
    [
        "id,Temp,,Silt,|,Mean,SD,Mean,SD",
        ",Temp,,Silt,|id,Mean,SD,Mean,SD",
        "id,Temp,Temp,Silt,Silt|id,Avg,St dev,Avg,St dev",
        "id,Temp,,Silt,|,Moyenne,Écart-type,Moyenne,Écart-type|,°C,°C,mg/L,mg/L",
        "Site,Temp (°C),,Silt (mg/L),|,Value,SD,Value,SD",
        "id,Temp,,Silt,|,,SD,,SD",
        "id,Temp (°C),Temp SD (°C),Silt,SD",
    ],
)
def test_titles_in_several_rows(titles):
    project = read(f"{titles}|01,12.5,1,400,30").project
    assert named(project, "Temp").doses == {"01": Dose(12.5, 1)}
    assert named(project, "Silt").doses == {"01": Dose(400, 30)}


@pytest.mark.parametrize(
    ("titles", "first", "second"),
    [
        ("id,Temp,,Silt,|,2020,2050,2020,2050", "2020", "2050"),
        (",Temp,,Silt,|id,2020,2050,2020,2050", "2020", "2050"),
        ("id,Temp,Temp,Silt,Silt|id,Summer,Winter,Summer,Winter", "Summer", "Winter"),
    ],
)
def test_years_under_each_stressor_are_a_question(titles, first, second):
    table = f"{titles}|01,12,14,400,500"
    assert f"each of {first}, {second}. Which is meant?" in refusal(read, table)
    assert given(read(table, period=second).project) == {"Temp": {"01": 14}, "Silt": {"01": 500}}


def test_years_over_the_stressors_are_a_question_too():
    table = ",2020,,2050,|id,Temp,Silt,Temp,Silt|01,12,400,14,500"
    assert "each of 2020, 2050" in refusal(read, table)
    assert given(read(table, period="2020").project) == {"Temp": {"01": 12}, "Silt": {"01": 400}}


@settings(max_examples=25, derandomize=True, deadline=None)
@for_any(st.lists(st.integers(0, 24), min_size=4, max_size=4), st.permutations(range(4)))
def test_order_and_orientation_change_no_value(numbers, order):
    expected = {"Temp": {f"w{n}": numbers[n] for n in range(4)}}
    expected["Silt"] = {f"w{n}": 100 * n for n in range(4)}
    beside = "".join(f"|w{n},{numbers[n]},,w{m},{100 * m}" for n, m in enumerate(order))
    assert given(read(f"id,Temp,,Site,Silt{beside}").project) == expected
    rows = [["id", *(f"w{n}" for n in order)]]
    rows += [[name, *(str(values[f"w{n}"]) for n in order)] for name, values in expected.items()]
    assert given(read("|".join(map(",".join, rows))).project) == expected


def test_a_fault_in_a_rearranged_table_names_the_files_own_cell():
    assert "cell C2:" in refusal(read, "Stressor,01,02|Temp,12,warm|Silt,1,2")
    assert "cell E2:" in refusal(read, "id,Temp,,id,Silt|01,12,,02,mud|02,15,,01,400")


def test_rows_of_titles_that_contradict_each_other_are_refused():
    assert "is not a number" in refusal(
        read, "id,name,Temp,,Silt,|SD,Mean,SD,Mean,,|1,4,2,12,Ash,01"
    )


@pytest.mark.parametrize(("units", "dose"), [("", 0.35), ("%", 35)])
def test_a_percentage_on_a_curve_that_ends_a_little_over_one(units, dose):
    start = project_of(drawn("Flow", 1.5, units=units))
    assert given(read("id,Flow|1,35%", start).project) == {"Flow": {"1": dose}}


def test_a_second_table_below_the_first_is_refused():
    assert "row 4: A second table" in refusal(read, "id,Temp|01,12|,|id,2050|01,14")


def test_a_second_table_that_shares_no_id_is_doubted():
    assert "second table" in read("id,Temp,,Site,Silt|01,12,,Elm,4").report.warnings[0]


def test_spread_and_limits_are_converted_with_the_value():
    titles = "id,Stressor,Mean,SD,Distribution,Low,High,Units"
    project = read(f"{titles}|1,Temp,59,1.8,,32,68,°F|1,Silt,1,0.5,lognormal,0,2,g/L").project
    assert named(project, "Temp").doses["1"] == Dose(15, 1, "normal", 0, 20)
    assert named(project, "Silt").doses["1"] == Dose(1000, 0.5, "lognormal", 0, 2000)


def test_shares_and_percentages_are_converted_once():
    assert given(read("id,Loss|,proportion|1,0.12|2,35%").project) == {"Loss": {"1": 12, "2": 35}}


@pytest.mark.parametrize("table", ["id,Silt (NTU)|1,4", "id,Silt,Temp|,NTU,°C|1,4,9"])
def test_units_that_cannot_be_converted_are_both_named(table):
    project, report = read(table)
    assert means(project)["Silt"] == {"1": 4}
    assert "in NTU, which cannot be converted to mg/L" in report.warnings[0]


@pytest.mark.parametrize("table", ["Mud in g/L,|id,Silt|1,4", "id,Silt|1,4|Note: all in g/L,"])
def test_units_in_a_heading_or_a_footnote_are_a_warning(table):
    assert "mentions g/L" in read(table).report.warnings[0]


def test_another_measure_beside_the_stressors_own_is_kept_apart():
    assert given(read("id,Silt,Silt (NTU)|1,4,9").project) == {
        "Silt": {"1": 4},
        "Silt (NTU)": {"1": 9},
    }


def test_a_named_row_that_sums_the_others_is_doubted():
    assert "Kaikki is the sum" in read("id,Temp|Ash,2|Elm,4|Oak,9|Kaikki,15").report.warnings[0]


def test_an_sd_in_other_units_is_refused():
    assert "SDs of Temp are in %" in refusal(read, "id,Temp,Temp SD (%)|1,12,10")


def test_a_new_stressor_keeps_its_units_and_habitat_is_converted():
    project = read("id,Flow,habitat,adults_per_ha|,m3/s,km²,fish/km2|1,3,2.5,300").project
    assert named(project, "Flow").units == "m3/s"
    assert (project.watersheds[0].habitat_ha, project.watersheds[0].adults_per_ha) == (250, 3)


@pytest.mark.parametrize(
    ("table", "doubted"),
    [("id,Loss|1,0.12|2,1", True), ("id,Loss|1,0.12|2,1.5", False), ("id,Loss|1,0|2,0", False),
     ("id,Loss (%)|1,0.12|2,0.5", False)],
)  # fmt: skip
@pytest.mark.parametrize("scenario", ["", "Later"])
def test_proportions_on_a_curve_in_percent(table, doubted, scenario):
    assert ("Loss is 1 or less" in read(table, scenario=scenario).report.text()) == doubted


@pytest.mark.parametrize(
    "code",
    ["-9999.00", "-999", "-99", "-99.9", "9999", "999.9", "-32768", "-3.4028235E+38", "1e20"],
)
def test_a_code_far_off_the_curve_is_no_value(code):
    project, report = read(f"id,Temp|1,12|2,{code}")
    assert means(project)["Temp"] == {"1": 12}
    assert "code for no data" in report.notes[0]


def test_a_number_like_a_code_that_the_curve_covers_is_a_value():
    project, report = read("id,Silt|1,999|2,99")
    assert (means(project)["Silt"], report.warnings) == ({"1": 999, "2": 99}, [])


@pytest.mark.parametrize(
    "label",
    ["Mean (all sites)", "Basin total", "Avg", "Subtotal", "Sub-total", "Total for Elm River",
     "Berland subtotal", "Moyenne générale", "Sous-total", "TOTAL:", "Median", "Overall",
     "All watersheds", "Average (n=2)", "0101 Total", "Yhteensä"],
)  # fmt: skip
def test_totals_are_set_aside(label):
    project, report = read(f"id,Temp|01,12|02,15|{label},13.5")
    assert means(project)["Temp"] == RIGHT["Temp"]
    assert "row 4: A total" in report.skipped[0]


@pytest.mark.parametrize("label", ["Mean Creek", "Sumas", "MAX-01", "Total Lake", "SD 4", "Elm"])
def test_a_watershed_with_such_a_name_is_kept(label):
    assert label in means(read(f"id,Temp|01,12|02,15|{label},20").project)["Temp"]


def test_hidden_rows_and_columns_are_read_with_a_note(tmp_path):
    path = workbook(
        tmp_path / "v.xlsx", V=[["id", "Temp", "Silt"], ["01", 12, 400], ["02", 15, 1500]]
    )
    book = openpyxl.load_workbook(path)
    book["V"].row_dimensions[3].hidden = book["V"].column_dimensions["C"].hidden = True
    book.save(path)
    project, report = import_file(START, path)
    assert given(project) == RIGHT
    assert "row 3: Hidden" in report.notes[0] and report.notes[1].endswith("same: Silt.")


def test_swapped_limits_are_swapped_back():
    project, report = read("id,Stressor,Mean,SD,Low_Limit,Up_Limit|1,Temp,2,1,10,0")
    assert named(project, "Temp").doses["1"] == Dose(2, 1, "normal", 0, 10)
    assert "swapped" in report.warnings[0]


@pytest.mark.parametrize("title", ["HUC8", "huc_8", "HUC_ID", "id"])
def test_a_huc_gets_back_its_zero_and_its_parent(title):
    project, report = read(f"{title},Temp|5990101,2|11990201,6")
    assert [w.parent_huc for w in project.watersheds] == ["059901", "119902"]
    assert "5990101 as 05990101" in report.notes[0]


@pytest.mark.parametrize(
    "table", ["COMID,Temp|5990101,2|11990201,6", "id,Temp|5990101,2|5990102,6"]
)
def test_other_ids_get_no_zero(table):
    assert read(table).project.watersheds[0].id == "5990101"


@pytest.mark.parametrize("title", ["COMID", "HYBAS_ID", "LINEAR_FEATURE_ID", "MY_UNIT_ID"])
def test_the_titles_that_agencies_give_to_ids(title):
    assert given(read(f"OBJECTID,{title},Temp|1,88,12").project) == {"Temp": {"88": 12}}


def test_the_column_that_matches_the_map_holds_the_ids(tmp_path):
    values = text_file(tmp_path / "v.csv", "Depth,Key number,Temp\n3,71,12\n4,72,15")
    outlines = geojson(tmp_path / "m.geojson", ({"K": 71}, square(0)), ({"K": 72}, square(1)))
    project = add_files(START, values=values, boundaries=outlines).project
    assert means(project)["Temp"] == {"71": 12, "72": 15}


def test_of_several_codes_the_finest_is_the_id():
    assert given(read("HUC12,COMID,Temp|7,71,12|7,72,15").project) == {"Temp": {"71": 12, "72": 15}}


@pytest.mark.parametrize("title", ["downstream", "ToHUC", "HU_12_DS", "NEXT_DOWN"])
def test_links_and_passability(title):
    project, report = read(f"id,{title},passability|01,2,25%|02,03,|03,99,0.5")
    found = [(w.downstream, w.passability) for w in project.watersheds]
    assert found == [("02", 0.25), ("03", 1), ("", 0.5)]
    assert "outlet: 03 (into 99)" in report.text()


def test_a_river_can_be_reversed_in_one_table():
    start = replace(START, watersheds=(Watershed("a", downstream="b"), Watershed("b")))
    project = read("id,downstream|b,a|a,outlet", start).project
    assert [watershed.downstream for watershed in project.watersheds] == ["", "a"]


@pytest.mark.parametrize(
    ("table", "message"),
    [("id,downstream|a,b|b,a", "a → b → a"), ("id,downstream|a,a", "a → a"),
     ("id,passability|a,50", "cell B2: The passability of a must be a share between 0 and 1")],
)  # fmt: skip
def test_a_loop_or_a_bad_share_is_refused_by_name(table, message):
    assert message in refusal(read, table)


def test_the_empty_table_has_the_columns_for_links(tmp_path):
    write_template(START, tmp_path / "t.csv", "watersheds")
    assert (tmp_path / "t.csv").read_text("utf-8").strip().endswith("downstream,passability")


def test_a_limit_on_sharing_in_an_unused_column_stops_the_import():
    assert 'cell C3: "Community" looks like' in refusal(read, "id,Temp,Who|1,2,|2,3,Community")


def test_sharing_of_comments_and_counts_is_read():
    titles = "id,Stressor,Value,Comments,Comment sharing"
    doses = named(read(f"{titles}|1,Temp,2,a,community|2,Temp,2,b,").project, "Temp").doses
    assert [dose.comment_sharing for dose in doses.values()] == ["community", "team"]
    assert read("id,adults,count_sharing|1,9,team").project.watersheds[0].count_sharing == "team"


def test_a_change_is_not_taken_for_a_value():
    assert '"+20%" is a change' in refusal(read, "id,Silt|1,+20%", scenario="Worse")


def test_a_project_that_could_not_be_saved_is_refused(monkeypatch):
    monkeypatch.setattr("joe_desktop.files.project_file.MAX_UNPACKED_BYTES", 10)
    assert "Pasted table: " in refusal(read, "id,Temp|1,2")
