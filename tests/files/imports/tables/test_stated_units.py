"""Units that only a number format, some of the rows or an accepted name give."""

import zipfile

import pytest

from joe_desktop.files.imports import Choices, import_file, import_text
from joe_desktop.model import Dose
from tests.files.imports.making import (
    CURVE,
    drawn,
    means,
    named,
    project_of,
    refusal,
    response,
    workbook,
)

START = project_of(
    drawn("Temp", 24, units="°C"), drawn("Silt", 100, units="mg/L"), drawn("Flow", 9, units="m3/s")
)


@pytest.fixture
def read(tmp_path):
    def formatted(rows, **formats):
        return import_file(START, workbook(tmp_path / "v.xlsx", formats, Values=rows))

    return formatted


@pytest.mark.parametrize(
    "number_format",
    ['0.0" g/L"', r"0.00\ \g\/\L", r'#,##0.00\ "g/L"_);[Red]\(#,##0.00\)', 'General" g/L"'],
)
def test_units_in_a_number_format_are_converted(read, number_format):
    project, report = read([["id", "Silt"], ["a", 0.02]], B2=number_format)
    assert (means(project)["Silt"], report.warnings) == ({"a": 20}, [])
    assert any("converted from g/L to mg/L" in note for note in report.notes)


@pytest.mark.parametrize(
    "number_format", ['0.0" mg/L"', '0.0,"g/L"', '[>99]0.0," g/L";0" mg/L"', '0"*"', "0.0_)"]
)
def test_formats_that_change_nothing(read, number_format):
    project, report = read([["id", "Silt"], ["a", 50]], B2=number_format)
    assert (means(project)["Silt"], report.warnings) == ({"a": 50}, [])


@pytest.mark.parametrize(
    ("rows", "temp", "silt"),
    [([["id", "Stressor", "Value"], ["a", "Temp", 50], ["a", "Silt", 0.02]], "C2", "C3"),
     ([["Stressor", "a", "b"], ["Temp", 50], ["Silt", 0.02]], "B2", "B3"),
     ([["id", "Temp", None, "id", "Silt"], ["a", 50, None, "b"], ["b", None, None, "a", 0.02]],
      "B2", "E3")],
)  # fmt: skip
def test_a_format_stays_with_its_cell_in_any_layout(read, rows, temp, silt):
    found = means(read(rows, **{temp: r"0\°\F", silt: '0.00" g/L"'}).project)
    assert (found["Temp"], found["Silt"]) == ({"a": 10}, {"a": 20})


def test_a_format_that_cannot_be_converted_or_contradicts_the_title(read):
    warning = read([["id", "Silt"], ["a", 5]], B2='0" NTU"').report.warnings[0]
    assert "NTU, which cannot be converted to mg/L" in warning
    project, report = read([["id", "Silt (mg/L)"], ["a", 5]], B2='0" g/L"')
    assert means(project)["Silt"] == {"a": 5}
    assert "formatted as g/L" in report.warnings[0]


def test_an_sd_goes_with_its_value(read):
    rows, grams = [["id", "Silt", "Silt SD"], ["a", 0.02, 0.005]], '0.000" g/L"'
    assert named(read(rows, B2=grams, C2=grams).project, "Silt").doses == {"a": Dose(20, 5)}
    assert "cell C2: The SD of Silt is formatted" in refusal(read, rows, B2=grams, C2='0" mg/L"')


def test_formats_of_a_watershed_and_of_a_new_stressor(read):
    rows = [["id", "passability", "adults_per_ha", "Depth"], ["a", 50, 2, 3]]
    project, report = read(rows, B2='0"%"', C2='0" fish/km²"', D2='0" cm"')
    (watershed,) = project.watersheds
    assert (watershed.passability, watershed.adults_per_ha) == (0.5, 2)
    assert "formatted as fish/km²" in report.warnings[0]
    assert named(project, "Depth").units == "cm"


def test_what_an_ods_cell_shows_after_its_number(tmp_path):
    def cell(shown, value=None):
        kind = f'o:value-type="float" o:value="{value}"' if value else 'o:value-type="string"'
        return f"<table:table-cell {kind}><text:p>{shown}</text:p></table:table-cell>"

    rows = [cell("id") + cell("Silt"), cell("a") + cell("0,02 g/L", 0.02),
            cell("b") + cell("0.1 g/L", 90), cell("c") + cell("5.00E+01", 50)]  # fmt: skip
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    body = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    with zipfile.ZipFile(tmp_path / "v.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="V">{body.replace(" o:", " office:")}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    project = import_file(START, tmp_path / "v.ods").project
    assert means(project)["Silt"] == {"a": 20, "b": 90, "c": 50}


def test_a_curve_states_units_by_its_format_or_under_its_title(tmp_path):
    formats = dict.fromkeys(["A2", "A3"], '0" g/L"')
    project = import_file(project_of(), response(tmp_path / "a.xlsx", formats=formats)).project
    assert named(project, "Silt").units == "g/L"
    path = response(tmp_path / "b.xlsx", [CURVE, ["(g/L)", "%"], [0, 100], [1, 0]], Units="mg/L")
    assert "units g/L, and Main gives mg/L" in import_file(project_of(), path).report.warnings[0]


def test_formats_of_multipliers(read):
    def amounts(*numbers, **formats):
        rows = [[f"S{n}", "Silt", "Mean", number] for n, number in enumerate(numbers)]
        project = read([["Scenario", "Stressor", "Metric", "Multiplier"], *rows], **formats).project
        return [change.amount for action in project.actions for change in action.changes]

    assert amounts(120, D2='0"%"') == [1.2]
    assert amounts(20, -10, D2='+0"%";-0"%"', D3='+0"%";-0"%"') == [1.2, 0.9]
    assert amounts(1.5, 1.2, D2="[Color10]+0%", D3='0.0"x"') == [2.5, 1.2]
    assert "an amount to add" in refusal(amounts, 2, D2='+0.0" °C"')


def test_units_on_only_some_rows_are_questioned():
    def warnings(rows):
        return import_text(START, f"id,Stressor,Value,Units\n{rows}").report.warnings

    assert "Others state no units" in warnings("a,Temp,50,°F\nb,Temp,59,")[0]
    assert warnings("a,Temp,50,°F\nb,Temp,,") == warnings("a,Temp,9,°C\nb,Temp,12,") == []


@pytest.mark.parametrize(
    ("title", "name", "unit"),
    [("Temp.F", "Temp", "F"), ("TempF", "Temp", "F"), ("Temp (°F)*", "Temp", "°F"),
     ("Silt.g.L", "Silt", "g/L"), ("Silt (g/L) 2020", "Silt", "g/L"),
     ("Flow (mean cfs)", "Flow", "cfs"), ("Flow (gal/s)", "Flow", "gal/s"),
     ("Temp.C", "Temp", ""), ("Silt (mg/L) 2020", "Silt", ""), ("Flow in May", "Flow", "")],
)  # fmt: skip
def test_accepting_a_name_does_not_hide_its_units(title, name, unit):
    report = import_text(START, f"id,{title}\na,5", Choices(names={title: name})).report
    assert [f"may be in {unit}, but" in each for each in report.warnings] == [True] * bool(unit)


def test_more_codes_for_no_data_are_questioned(tmp_path):
    assert "the value 99.9" in import_text(START, "id,Temp\na,12\nb,99.9").report.warnings[0]
    path = response(tmp_path / "r.xlsx", [CURVE, [0, 100], [-9999, 50], [10, 0]])
    assert "a point at the value -9999" in import_file(project_of(), path).report.warnings[0]


def test_cubic_decametres_and_decisiemens():
    start = project_of(drawn("Flow", units="m3/s"), drawn("Salt", 900, units="µS/cm"))
    found = means(import_text(start, "id,Flow (dam³/d),Salt (dS/m)\na,86.4,0.3").project)
    assert found == {"Flow": {"a": 1}, "Salt": {"a": 300}}
