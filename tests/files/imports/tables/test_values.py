import pytest

from joe_desktop.files.imports import (
    Choices,
    NearMatch,
    has_titles,
    import_scenarios,
    import_text,
    import_values,
    parse_doses,
)
from joe_desktop.model import Change, Dose, Level, Part, Project, Watershed, new_id, replace
from tests.files.imports.making import (
    MAGNITUDE,
    drawn,
    means,
    named,
    project_of,
    refusal,
    text_file,
    workbook,
)

LONG = "id,Stressor,Stressor_cat,Mean\n"
SILT = project_of(drawn("Silt", doses={"1": Dose(2, 0.5, low=0, high=8)}), ids=["1"])
MORTALITY = project_of(drawn("Deaths", 1, combine="mortality"), drawn("Silt"))
LEVELS = drawn("Silt", levels=(Level("clear", 1), Level("Very cloudy", 8)))


def magnitude(tmp_path, *row):
    return workbook(tmp_path / "m.xlsx", Now=[MAGNITUDE, [1701010201, "Lick", "Silt", "NA", *row]])


def test_a_magnitude_row(tmp_path):
    project, _ = import_values(Project(), magnitude(tmp_path, 2, 0.5, "Lognormal", None, 9, "May"))
    assert project.watersheds == (Watershed("1701010201", "Lick"),)
    assert project.stressors[0].doses == {"1701010201": Dose(2, 0.5, "lognormal", None, 9, "May")}
    assert project.stressors[0].id == new_id("Silt")


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ((2, -1), "cell F2: The SD is negative (-1). Enter 0 or more."),
        ((2, 1, "gamma"), 'cell G2: Distribution cannot be "gamma". Use normal or lognormal.'),
        ((-2, 1, "lognormal"), "cell E2: A lognormal value cannot be negative"),
        ((2, "10%"), 'cell F2: An SD of "10%" could be a share of the value'),
    ],
)
def test_a_bad_magnitude_row(tmp_path, row, message):
    found = refusal(import_values, Project(), magnitude(tmp_path, *row))
    assert f"m.xlsx, sheet Now, {message}" in found


def test_reversed_limits_do_no_harm_without_an_sd(tmp_path):
    project, _ = import_values(Project(), magnitude(tmp_path, 2, 0, "normal", 5, 0))
    assert means(project) == {"Silt": {"1701010201": 2}}


def test_rows_that_name_an_additive_stressor_are_its_parts():
    project, report = import_text(MORTALITY, LONG + "1,Angling,deaths,0.1\n1,Natural ,Deaths,0.3")
    assert means(project) == {
        "Deaths: Angling": {"1": 0.1},
        "Deaths: Natural": {"1": 0.3},
        "Silt": {},
    }
    assert "(Angling, Natural) combine as mortalities" in report.text()


def test_repeated_rows_with_different_labels_are_parts():
    project, report = import_text(MORTALITY, LONG + "1,Silt,Roads,1\n1,Silt,Fire,2\n2,Silt,Fire,4")
    assert means(project)["Silt: Fire"] == {"1": 2, "2": 4}
    assert "The parts of Silt (Roads, Fire) are added" in report.text()


def test_a_label_that_differs_only_between_watersheds_makes_no_parts():
    project, _ = import_text(MORTALITY, LONG + "1,Silt,WQ,1\n2,Silt,NA,2")
    assert means(project)["Silt"] == {"1": 1, "2": 2}


def test_rows_that_agree_count_once_and_rows_that_differ_are_a_conflict():
    project, report = import_text(Project(), LONG + "1,Silt,WQ,1\n1,Silt,wq,1")
    assert means(project) == {"Silt": {"1": 1}} and "row 3" in report.skipped[0]
    message = refusal(import_text, Project(), LONG + "1,Silt,WQ,1\n1,Silt,WQ,2")
    assert "cell D3: Silt in watershed 1 is also given in cell D2" in message


def test_parts_in_a_wide_table_and_a_whole_that_would_lose_them():
    project = import_text(MORTALITY, LONG + "1,Angling,Deaths,0.1\n2,Natural,Deaths,0.3").project
    changed, _ = import_text(project, "id,Deaths: Angling,natural\n1,0.2,35%")
    assert means(changed)["Deaths: Angling"] == {"1": 0.2}
    assert means(changed)["Deaths: Natural"] == {"1": 0.35, "2": 0.3}
    assert "has the parts Angling, Natural" in refusal(import_text, project, "id,Deaths\n1,0.5")


@pytest.mark.parametrize("title", ["Silt SD", "silt_sd", "Silt (SD)", "SD of Silt", "SD"])
def test_a_column_of_sds(title):
    project, _ = import_text(Project(), f"id,Flow,Silt,{title}\n1,7,2,0.5")
    assert [s.doses["1"] for s in project.stressors] == [Dose(7), Dose(2, 0.5)]


def test_sds_without_their_values_are_refused():
    assert "cell C1: It is not clear" in refusal(import_text, Project(), "id,A,Silt SD\n1,7,0.5")


def test_named_levels():
    project, _ = import_text(project_of(LEVELS), "id,Silt\n1,very  cloudy\n2,3\n3,")
    assert means(project) == {"Silt": {"1": 8, "2": 3}}
    assert parse_doses(LEVELS, ["Clear", "2,5", "-"]) == [1, 2.5, None]
    message = refusal(import_text, project_of(LEVELS), "id,Silt\n1,murky")
    assert "cell B2" in message and "one of: clear, Very cloudy" in message


@pytest.mark.parametrize(("top", "dose"), [(100, 12), (1, 0.12)])
def test_a_percentage_takes_the_units_of_its_curve(tmp_path, top, dose):
    project = project_of(drawn("Silt", top))
    formatted = workbook(tmp_path / "v.xlsx", {"B2": "0%"}, Data=[["id", "Silt"], [1, 0.12]])
    for read, report in (import_text(project, "id,Silt\n1,12%"), import_values(project, formatted)):
        assert means(read) == {"Silt": {"1": dose}}
        assert f"12 % as {dose}" in report.text()


def test_a_new_value_keeps_the_uncertainty_and_an_empty_cell_keeps_the_value():
    project, report = import_text(SILT, "id,Silt\n1,3")
    assert project.stressors[0].doses["1"] == Dose(3, 0.5, low=0, high=8)
    assert "This changes 1 value" in report.warnings[0]
    assert import_text(SILT, "id,Silt\n1,9").project.stressors[0].doses["1"] == Dose(9, 0.5)
    assert import_text(SILT, "id,Silt\n1,NA").project == SILT


def test_a_near_match_is_offered_and_not_taken():
    start = project_of(drawn("Sediment"))
    project, report = import_text(start, "id,Sedimnet\n1,3")
    assert means(project) == {"Sediment": {}, "Sedimnet": {"1": 3}}
    assert report.near_matches == [NearMatch("Sedimnet", "Sediment")]
    accepted = Choices(names=dict(report.near_matches))
    assert means(import_text(start, "id,Sedimnet\n1,3", accepted).project) == {"Sediment": {"1": 3}}


def test_only_units_in_a_title_are_passed_over():
    start = project_of(drawn("Silt", units="mg/L"))
    assert means(import_text(start, "id,Silt (mg/L)\n1,3").project) == {"Silt": {"1": 3}}
    assert import_text(start, "id,Silt (max)\n1,3").report.near_matches == [("Silt (max)", "Silt")]


def test_unmatched_watersheds_are_listed_both_ways():
    project, report = import_text(SILT, "id,Silt\n2,3")
    assert [w.id for w in project.watersheds] == ["1", "2"]
    assert "and added: 2" in report.unmatched[0] and "not in the table: 1" in report.unmatched[1]
    assert import_text(SILT, "id,Silt\n2,3", Choices(add_watersheds=False)).project == SILT


def test_lost_leading_zeros_and_names_are_matched_aloud():
    start = replace(SILT, watersheds=(Watershed("0102"), Watershed("1"), Watershed("9", "Pine")))
    project, report = import_text(start, "id,Flow\n102,3\n01,4\n1,5\npine,6")
    assert means(project)["Flow"] == {"0102": 3, "01": 4, "1": 5, "9": 6}
    assert "102 as 0102, pine as 9" in report.text()


def test_any_column_can_be_given_a_role():
    choices = Choices(roles={0: "stressor", 1: "id", 2: "mean"})
    assert means(
        import_text(project_of(drawn("Silt")), "what,where,how much\nSilt,7,3", choices)[0]
    ) == {"Silt": {"7": 3}}


@pytest.mark.parametrize(
    ("table", "warning"),
    [
        ("id,Silt\n1,-1\n2,4", "the value -1"),
        ("id,Silt\n1,300\n2,400", "Every value of Silt is beyond its curve"),
        (LONG + "1,Angling,Deaths,12", "each must be from 0 to 1"),
        (LONG + "1,Angling,Deaths,0.1\n1,Deaths,Deaths,0.1", "count as one more part"),
        ("id,Stressor,Mean,SD,Up_Limit\n1,Silt,5,1,4", "outside its own limits"),
        ("id,name,Stressor,Mean\n1,Lick,Silt,5\n1,Pine,Flow,5", "One id has two names"),
    ],
)
def test_doubtful_values_are_read_with_a_warning(table, warning):
    assert warning in import_text(MORTALITY, table).report.warnings[0]


def test_limits():
    rows = "".join(f"{number},1\n" for number in range(50_001))
    assert "50,001 watersheds; the limit is 50,000" in refusal(
        import_text, Project(), "id,A\n" + rows
    )
    wide = "id" + "".join(f",S{number}" for number in range(201)) + "\n1" + ",1" * 201
    assert "201 stressors; the limit is 200" in refusal(import_text, Project(), wide)


def test_tables_of_values_become_the_climate_models_of_a_scenario(tmp_path):
    project = SILT
    for model, value in (("wet", 3), ("dry", 5), ("dry", 6)):
        path = text_file(tmp_path / f"{model}.csv", f"id,Silt,Other\n1,{value},1\n")
        project, report = import_values(project, path, Choices(scenario="2050s"))
    assert project.stressors == SILT.stressors and "left out: Other" in report.unmatched[0]
    (scenario,) = project.scenarios
    assert [(r.name, r.doses["silt"]["1"].mean) for r in scenario.replacements] == [
        ("wet", 3),
        ("dry", 6),
    ]


def test_a_scenario_column_splits_a_table_of_values():
    project, _ = import_text(Project(), "id,Scenario,Silt\n1,2050s,5\n1,Baseline,2")
    assert means(project) == {"Silt": {"1": 2}}
    assert project.scenarios[0].replacements[0].doses == {new_id("Silt"): {"1": Dose(5)}}


def scenarios(tmp_path, rows, project=SILT):
    path = text_file(tmp_path / "s.csv", "Scenario,Stressor,Metric,Multiplier\n" + rows)
    return import_scenarios(project, path)


def test_a_scenario_table_scales_only_the_named_column(tmp_path):
    deaths = drawn("Deaths", parts=(Part("angling", "Angling"),))
    start = replace(SILT, stressors=(*SILT.stressors, deaths))
    project, _ = scenarios(
        tmp_path, "Hot,silt,Mean,120%\nhot,Silt,SD,2\nShut,Angling,Mean,0", start
    )
    assert [(s.name, s.actions) for s in project.scenarios] == [
        (action.name, (action.id,)) for action in project.actions
    ]
    assert [action.changes for action in project.actions] == [
        (Change("silt", "multiply", 1.2, "mean"), Change("silt", "multiply", 2, "sd")),
        (Change("angling", "multiply", 0, "mean"),),
    ]
    assert named(project, "Silt") == SILT.stressors[0]


def test_a_change_to_an_unknown_stressor_is_kept_and_reported(tmp_path):
    project, report = scenarios(tmp_path, "Hot,Silts,Mean,2")
    assert project.actions[0].changes[0].target_name == "Silts"
    assert "Silts" in report.unmatched[0] and report.near_matches == [("Silts", "Silt")]


def test_a_scenario_table_may_name_watersheds():
    project, _ = import_text(SILT, "Scenario,HUC_ID,Stressor,Metric,Multiplier\nHot,1,Silt,Mean,2")
    assert project.actions[0].watersheds == ("1",)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("Hot,Silt,Median,2", "cell C2: Metric cannot be"),
        ("Hot,Silt,Mean,", "cell D2: A multiplier must be 0 or more"),
        ("Hot,Silt,Mean,2\nHot,Silt,Mean,3", "cell D3: Row 2 has another multiplier"),
        ("Baseline,Silt,Mean,2", "cell A2: The name Baseline is kept"),
    ],
)
def test_a_bad_scenario_table(tmp_path, rows, message):
    assert f"s.csv, {message}" in refusal(scenarios, tmp_path, rows)


@pytest.mark.parametrize(
    ("text", "titled"),
    [("id\tA\n1\t2", True), ("Creek\tsilt\nA\t2\n", True), ("1\t2\n3\t4", False),
     ("Lick\t2\nPine\t3", False), ("clear\tclear\nclear\tclear", False), ("0,5\n1,5", False)],
)  # fmt: skip
def test_a_pasted_block_with_titles_is_told_from_plain_cells(text, titled):
    assert has_titles(project_of(LEVELS), text) is titled
