import pytest
from hypothesis import given
from hypothesis import strategies as st

from joe_desktop.analysis.learning.surveys import yearly
from joe_desktop.analysis.learning.trends import trends
from joe_desktop.files.imports import (
    Choices,
    import_file,
    import_surveys,
    import_text,
    import_watersheds,
    write_template,
)
from joe_desktop.model import InputError, Project, Stressor, Watershed

ALDER = Project(watersheds=(Watershed("007", "Alder"),))


def read(text, project=None, **choices):
    return import_text(project or Project(), text, Choices(surveys=True, **choices))


def records(project, row=0):
    return [(r.year, r.value, r.site) for r in project.watersheds[row].surveys.records]


def test_a_zero_is_a_value_and_a_blank_is_not():
    text = "Watershed,Year,Site,catch_rate\nalder,2021,B,0\nalder,2020,A,\nalder,2020,B,2.5"
    project, report = read(text, ALDER)
    assert records(project) == [(2020, 2.5, "B"), (2021, 0, "B")]
    assert len(project.watersheds) == 1 and "1 row has no value" in report.text()


@pytest.mark.parametrize(
    ("title", "kind", "unit", "value"),
    [
        ("adults", "adults", "", 4),
        ("current_adults", "adults", "", 4),
        ("adults_per_ha", "adults_per_ha", "", 4),
        ("Adults (fish/ha)", "adults_per_ha", "", 4),
        ("Adults (fish/m2)", "adults_per_ha", "", 40_000),
        ("Adults (fish/km)", "catch_rate", "Adults (fish/km)", 4),
        ("Adults per 100 m", "catch_rate", "Adults per 100 m", 4),
        ("Adults (redds)", "catch_rate", "Adults (redds)", 4),
        ("catch_rate", "catch_rate", "", 4),
        ("Redds", "catch_rate", "Redds", 4),
    ],
)
def test_the_title_gives_the_kind(title, kind, unit, value):
    found = read(f"id,year,{title}\nA,2020,4").project.watersheds[0].surveys
    assert (found.kind, found.unit, found.records[0].value) == (kind, unit, value)


def test_of_several_columns_the_user_chooses():
    text = "Waterbody,Year,BLTR/100m,RNTR/100m\nA,2020,1,2"
    with pytest.raises(InputError, match="It could be: BLTR/100m, RNTR/100m"):
        read(text)
    assert records(read(text, survey_column="rntr/100m").project) == [(2020, 2, "")]
    with pytest.raises(InputError, match="No column has the title BKTR"):
        read(text, survey_column="BKTR")


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("A,2021,many", 'cell C3: "many" is not a number'),
        ("A,2021,-3", "cell C3: A survey's value cannot be below 0"),
        ("A,2021,3%", "cell C3: This is a percentage"),
        ("A,2202,3", "cell B3: 2202 is not a year"),
        ("A,21,3", "cell B3: 21 is not a year"),
        ("A,2021/22,3", 'cell B3: "2021/22" is not a year'),
        (",2021,3", "cell A3: The row has no watershed id"),
        ("A,2021,3,5", "row 3: The row has more cells"),
        ("A,,Redds", "cell C3: The column seems to change"),
    ],
)
def test_a_bad_row_is_named(row, said):
    with pytest.raises(InputError, match=said):
        read(f"id,year,adults\nA,2020,1\n{row}\nA,2022,2")


def test_rows_that_are_no_survey_are_left_out_and_named():
    text = "id,year,adults\nA,2020,1\nTotal,,1\nid,year,adults\nA,2021,-9999\nA,2022-08-01,2"
    project, report = read(text)
    assert records(project) == [(2020, 1, ""), (2022, 2, "")] and len(project.watersheds) == 1
    assert "row 3: There is a value but no year" in report.warnings[0]
    assert "-9999 is read as no value" in report.text()


def test_counts_that_may_be_parts_of_a_whole_are_questioned():
    assert "not their sum" in read("id,year,site,adults\nA,2020,x,1\nA,2020,y,3").report.text()
    assert "not their sum" not in read("id,year,site,cpue\nA,2020,x,1\nA,2020,y,3").report.text()


def test_later_surveys_join_earlier_ones_and_a_correction_is_reported():
    text = "id,year,adults\nA,2020,1\nA,2021,2"
    first = read(text).project
    again, report = read(text, first)
    assert again == first and not report.warnings
    later, report = read("id,year,adults\nA,2022,4\nA,2021,3", first)
    assert records(later) == [(2020, 1, ""), (2021, 3, ""), (2022, 4, "")]
    assert "are replaced in A" in report.warnings[0]


@pytest.mark.parametrize("title", ["adults", "BLTR/100m"])
def test_surveys_of_another_kind_or_species_are_not_mixed_in(title):
    first = read("id,year,RNTR/100m\nA,2020,1").project
    with pytest.raises(InputError, match="of one kind"):
        read(f"id,year,{title}\nA,2021,1", first)


def test_one_restricted_row_restricts_the_watershed():
    text = "id,year,adults,Sharing\nA,2020,1,open\nA,2021,,community\nB,2020,2,"
    assert [w.count_sharing for w in read(text).project.watersheds] == ["community", "open"]
    text = "id,year,adults,Sharing\nA,2020,1,Community only\nB,2020,2,Anyone"
    assert [w.count_sharing for w in read(text).project.watersheds] == ["community", "open"]


@pytest.mark.parametrize(
    "text",
    [
        "id,year,adults,Sharing\nA,2020,1,Members of the Nation",
        "id,year,adults,Remark\nA,2020,1,Confidential",
        "id,year,adults,Sharing\nA,2020,1,\nA,,,community",
    ],
)
def test_a_limit_on_sharing_that_would_not_be_kept_stops_the_import(text):
    with pytest.raises(InputError, match=r"(?i)sharing"):
        read(text)


def test_references_come_with_the_surveys():
    text = "id,year,cpue,reference_catch_rate,reference_adults\nA,2020,1,2.5,80\nA,2021,2,2.5,"
    (found,) = read(text).project.watersheds
    assert (found.reference_catch_rate, found.reference_adults) == (2.5, 80)


def test_only_fish_over_the_years_are_taken_for_surveys_unasked(tmp_path):
    path = tmp_path / "table.csv"
    path.write_text("id,year,current_adults\nA,2020,1\nA,2021,3\n")
    project, report = import_watersheds(Project(), path)
    assert len(records(project)) == 2 and "read as surveys" in report.text()
    assert import_file(Project(), path).project == project
    path.write_text("id,year,current_adults\nA,2020,1\nB,2021,3\n")
    assert [w.current_adults for w in import_file(Project(), path).project.watersheds] == [1, 3]
    path.write_text("id,year,Crossings/100m\nA,2020,1\nA,2021,1\n")
    roads = Project(stressors=(Stressor("roads", "Crossings/100m"),))
    assert import_file(roads, path).project.stressors[0].doses["A"].mean == 1


def test_a_template_that_is_filled_in_is_read(tmp_path):
    write_template(ALDER, path := tmp_path / "surveys.csv", "surveys")
    path.write_text(path.read_text("utf-8-sig").replace("Alder,,,,,", "Alder,2020,x,,7,"))
    found = import_file(ALDER, path).project
    assert (found.watersheds[0].surveys.kind, records(found)) == ("adults_per_ha", [(2020, 7, "x")])


@given(
    st.lists(
        st.tuples(st.sampled_from("ABC"), st.integers(1950, 2030), st.integers(0, 9_999)),
        min_size=1,
    )
)
def test_no_row_is_lost_or_moved(rows):
    project = read("id,year,adults\n" + "\n".join(f"{a},{b},{c}" for a, b, c in rows)).project
    found = [(w.id, r.year, r.value) for w in project.watersheds for r in w.surveys.records]
    assert sorted(found) == sorted(rows)


def test_tri_creeks(real_surveys):
    path = real_surveys / "alberta" / "tri-creeks.csv"
    project = import_file(Project(), path, Choices(survey_column="RNTR/100m")).project
    recent = {w.id: yearly(w.surveys).recent for w in project.watersheds}
    assert recent == pytest.approx({"WAMPUS CREEK": 89.86, "DEERLICK CREEK": 83.88}, abs=0.006)


def test_kakwa_as_it_was_saved(real_surveys):
    path = real_surveys / "alberta" / "kakwa.csv"
    project, report = import_surveys(Project(), path, Choices(survey_column="BLTR_100m"))
    series = yearly(project.watersheds[0].surveys)
    means = dict(zip(series.years.tolist(), series.values, strict=True))
    # The file's own Grand Total rows give these means.
    assert [means[y] for y in (1983, 1984, 2008)] == pytest.approx([0.1666667, 0.6296296, 3.387179])
    assert "row 24, 176: There is a value but no year" in report.text()
    with pytest.raises(InputError, match="seems to change here, from BLTR to"):
        import_surveys(Project(), path, Choices(survey_column="BLTR"))


def test_bull_trout_series_with_zeros_have_trends(real_surveys):
    choices = Choices(id_column="popn_stream", survey_column="value")
    project = import_surveys(Project(), real_surveys / "bull-trout" / "adults.csv", choices).project
    assert sum(len(w.surveys.records) for w in project.watersheds) == 5_692
    with_zeros = [trend for trend in trends(project) if trend.zero_years]
    assert len(with_zeros) > 50 and all(t.low < t.growth < t.high for t in with_zeros)


BY_YEAR = "Redds, by creek\nCreek,Site,2019,2020,2021\nAlder,A,1990,2000,2010\nBirch,A,0,,7"


def test_a_table_may_have_a_column_for_each_year():
    project, report = read(BY_YEAR)
    assert records(project) == [(2019, 1990, "A"), (2020, 2000, "A"), (2021, 2010, "A")]
    assert records(project, 1) == [(2019, 0, "A"), (2021, 7, "A")]
    assert project.watersheds[0].surveys.kind == "catch_rate"
    assert "read as a catch rate" in report.text() and "1 cell has no value" in report.text()
    with pytest.raises(InputError, match=r"E4.*below 0"):
        read(BY_YEAR.replace(",7", ",-7"))


@pytest.mark.parametrize("said", [{"survey_column": "adults"}, {"roles": {3: "survey_adults"}}])
def test_the_user_says_once_what_all_the_years_count(said):
    project, report = read(BY_YEAR, **said)
    assert project.watersheds[0].surveys.kind == "adults" and len(records(project)) == 3
    assert not report.warnings


def test_a_row_of_totals_and_a_restriction_are_seen_across_years_too():
    assert "read as a watershed" in read(BY_YEAR + "\nTotal,,1990,2000,2017").report.warnings[-1]
    project, _ = read("id,2019,2020,sharing\nAlder,1,2,team")
    assert project.watersheds[0].count_sharing == "team"
    with pytest.raises(InputError, match="limit on sharing"):
        read("id,2019,2020,Confidential\nAlder,1,2,maybe")


def test_two_creeks_of_one_name_are_not_averaged_in_silence():
    text = "state,Creek,day,year,redds\nMT,Bear,1,2020,4\n{},Bear,2,2020,90"
    (warning,) = read(text.format("OR")).report.warnings
    assert "differ in state." in warning and warning.endswith("concerns Bear.")
    assert not read(text.format("MT")).report.warnings
