import openpyxl
import pytest

from joe_desktop.files.imports import (
    import_file,
    import_text,
    import_values,
    import_watersheds,
    write_template,
)
from joe_desktop.model import Part, Project, Rating, Watershed, replace
from tests.files.imports.making import drawn, means, project_of, refusal, text_file


def read(tmp_path, text, project=None):
    return import_watersheds(project or Project(), text_file(tmp_path / "w.csv", text))


def test_a_watershed_table_with_status_scores(tmp_path):
    project, report = read(
        tmp_path,
        "HUC10;Watershed;Habitat (ha);adults_per_ha;Current adults;reference_adults;objective;"
        "adult_score;adult_comment;adult_quality;historic_timeliness;Elevation\n"
        "0101;Lick;1 200,5;3;400;900;4;2;By eye;5;n/a;1300\n",
    )
    assert project.watersheds == (
        Watershed(
            "0101", "Lick", habitat_ha=1200.5, adults_per_ha=3, current_adults=400,
            reference_adults=900, objective=4, adult=Rating(2, "By eye", quality=5),
            historic=Rating(timeliness="n/a"),
        ),
    )  # fmt: skip
    assert not project.stressors and "Elevation" in report.skipped[0]


@pytest.mark.parametrize("trend", ["trend", "Trend (% a year)"])
def test_a_watershed_table_with_the_rooms_outlook(tmp_path, trend):
    project, _ = read(
        tmp_path,
        f"id,{trend},rebounding,rebounding_reason,stocking_years,reference_catch_rate\n"
        "1,-2.5%,Yes,The fishery closed,5,12.5\n2,3,no,,,\n",
    )
    assert project.watersheds == (
        Watershed("1", trend=-2.5, rebounding=True, rebounding_reason="The fishery closed",
                  stocking_years=5, reference_catch_rate=12.5),
        Watershed("2", trend=3),
    )  # fmt: skip


def test_what_the_table_leaves_empty_stays(tmp_path):
    start = Project(watersheds=(Watershed("1", "Lick", habitat_ha=5, objective=2),))
    project, _ = read(tmp_path, "id,name,habitat_ha,objective\n1,,,4\n", start)
    assert project.watersheds == (Watershed("1", "Lick", habitat_ha=5, objective=4),)


def test_one_table_may_hold_fish_and_stressors():
    project, _ = import_text(Project(), "id,habitat_ha,Silt\n1,5,2")
    assert project.watersheds[0].habitat_ha == 5 and means(project) == {"Silt": {"1": 2}}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,habitat_ha\n1,-5", "cell B2: Habitat area must be a number, zero or more"),
        ("id,adult_score\n1,7", "cell B2: A status score must be between 0 and 5"),
        ("id,objective\n1,2.5", "cell B2: A score must be a whole number"),
        ("id,rebounding\n1,maybe", 'cell B2: Rebounding cannot be "maybe". Use yes or no'),
        ("id,stocking_years\n1,2.5", "cell B2: The number of years must be a whole number"),
        ("id,current_adults\n1,5%", 'cell B2: "5%" is a percentage'),
        ("id,habitat_ha\n1,5\n1,6", "cell B3: Watershed 1 is also in row 2"),
        ("id,stressor,value\n1,Silt,5", "This is a table of stressor values, not a table of wat"),
    ],
)
def test_a_bad_watershed_table(tmp_path, text, message):
    assert message in refusal(read, tmp_path, text)


def test_a_watershed_table_given_as_values(tmp_path):
    path = text_file(tmp_path / "w.csv", "id,habitat_ha\n1,5")
    assert "seems to be a table of watersheds" in refusal(import_values, Project(), path)


START = replace(
    project_of(drawn("=Silt"), drawn("Deaths", parts=(Part("a", "Angling"),)), drawn("Flow SD")),
    watersheds=(Watershed("0101", "=Lick"),),
)


@pytest.mark.parametrize("kind", ["values", "watersheds"])
@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
def test_an_empty_template_reads_back_with_every_column_understood(tmp_path, kind, suffix):
    write_template(START, path := tmp_path / f"t.{suffix}", kind)
    project, report = import_file(START, path)
    assert project == START and not report.warnings and not report.skipped


def test_a_filled_template(tmp_path):
    write_template(START, path := tmp_path / "t.xlsx", "values")
    book = openpyxl.load_workbook(path)
    assert book.active["B2"].data_type == "s"
    book.active["C2"], book.active["D2"], book.active["E2"] = 3, 0.5, 0.1
    book.save(path)
    project, _ = import_file(START, path)
    assert project.stressors[0].doses["0101"].sd == 0.5
    assert means(project)["Deaths: Angling"] == {"0101": 0.1}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('id,reference_adults,habitat_ha\n1,"12,000",3\n', (12_000, 3)),
        ("id;reference_adults;habitat_ha\n1;12\u00a0000;3,125\n", (12_000, 3.125)),
        ('id,reference_adults,habitat_ha\n1,"12,500","3,5"\n', (12.5, 3.5)),
        ("id,reference_adults,habitat_ha,Value\n1,12000,3,High\n", (12_000, 3)),
    ],
)
def test_abundances_as_offices_write_them(tmp_path, text, expected):
    (watershed,) = read(tmp_path, text).project.watersheds
    assert (watershed.reference_adults, watershed.habitat_ha) == expected


def test_an_area_with_one_comma_is_still_ambiguous(tmp_path):
    assert "could be 3125 or 3.125" in refusal(read, tmp_path, 'id,habitat_ha\n1,"3,125"\n')


def test_a_table_far_past_the_limit_is_refused_before_its_rows_are_read(tmp_path):
    rows = "".join(f"{n},1\n" for n in range(60_000))
    assert "the limit is 50,000" in refusal(read, tmp_path, f"id,habitat_ha\n1.70E+09,1\n{rows}")
