"""Curves not in percent, changes written as percentages, and sharing under other titles."""

import pytest

from joe_desktop.files.imports import Choices, import_file, import_text
from joe_desktop.files.project_file import save_project
from joe_desktop.files.sources import load_source
from joe_desktop.model import Point, Project
from tests.files.imports.making import CURVE, drawn, project_of, refusal, response, workbook

SILT = project_of(drawn("Silt"))


def read(tmp_path, curve, scale=None, **main):
    path = response(tmp_path / "r.xlsx", curve, **main)
    project, report = import_file(Project(), path, Choices(curve_scale=scale))
    return project.stressors[0], report


@pytest.mark.parametrize(
    ("title", "top", "low"),
    [("FSA score (0-5)", 5, 1), ("Capacity, 0 to 5", 5, 1), ("Score /5", 5, 1), ("FSA", 5, 1),
     ("Capacity (0–1)", 1, 0.2), ("Proportion", 1, 0.2), ("Rank out of 10", 10, 2),
     ("Capacity (0-5)", 100, 20)],
)  # fmt: skip
def test_a_title_that_gives_the_scale(tmp_path, title, top, low):
    stressor, report = read(tmp_path, [["Silt", title], [0, top], [10, low]])
    assert ([point.mean for point in stressor.curve.points], report.warnings) == ([1, 0.2], [])


@pytest.mark.parametrize(("top", "scale"), [(1, 1), (4, 5)])
def test_a_curve_that_never_passes_five_is_questioned(tmp_path, top, scale):
    curve = [CURVE, [0, top, 0, 0, scale], [10, scale / 5, scale / 10, scale / 10, 100]]
    stressor, report = read(tmp_path, curve)
    assert stressor.curve.points[0].mean == top / 100
    assert f"--curve-scale {scale}" in report.warnings[0] and report.doubtful_scale
    stressor, report = read(tmp_path, curve, scale)
    assert (stressor.curve.points[1], report.warnings) == (Point(10, 0.2, 0.1, 0.1, 1), [])
    assert read(tmp_path, curve, 100)[1].warnings == []


def test_the_scale_leaves_a_curve_in_percent_alone(tmp_path):
    project, _ = load_source(response(tmp_path / "r.xlsx"), curve_scale=1)
    assert [point.mean for point in project.stressors[0].curve.points] == [1, 0.2]
    assert "1, 5 or 100" in refusal(load_source, "example:athabasca", curve_scale=10)


def test_a_curves_swapped_limits_units_and_a_title_of_loss(tmp_path):
    stressor, report = read(
        tmp_path, [["Silt (g/L)", "Mortality %", *CURVE[2:]], [0, 50, 2, 90, 10]]
    )
    assert (stressor.units, stressor.curve.points) == ("g/L", (Point(0, 0.5, 0.02, 0.1, 0.9),))
    assert "what is lost" in report.warnings[0] and "swapped" in report.warnings[1]


def test_units_that_differ_between_main_and_the_curves_title(tmp_path):
    report = read(tmp_path, [["Silt (g/L)", "Capacity"], [0, 50]], Units="mg/L")[1]
    assert "units g/L, and Main gives mg/L" in report.warnings[0]


@pytest.mark.parametrize("title", ["Shared with", "Audience", "Sharing level"])
def test_other_titles_for_sharing(tmp_path, title):
    assert read(tmp_path, [CURVE, [0, 50]], **{title: "community"})[0].sharing == "community"


def test_a_limit_on_sharing_where_it_is_not_read(tmp_path):
    assert "sheet Main, cell K2" in refusal(read, tmp_path, [CURVE, [0, 50]], Circle="Team")
    assert "sheet Silt, cell F2" in refusal(
        read, tmp_path, [CURVE, [0, 50, 0, 0, 100, "community"]]
    )


def scenario(amount, title="Multiplier"):
    return import_text(SILT, f"Scenario\tStressor\tMetric\t{title}\nWorse\tSilt\tMean\t{amount}")


@pytest.mark.parametrize(
    ("written", "amount"),
    [("+20%", 1.2), ("+ 20 %", 1.2), ("-20%", 0.8), ("−12,5 %", 0.875), ("120%", 1.2),
     ("x1.2", 1.2), ("+0%", 1), ("-100%", 0)],
)  # fmt: skip
def test_a_signed_percentage_is_a_change(written, amount):
    project, report = scenario(written)
    assert (project.actions[0].changes[0].amount, report.warnings) == (amount, [])


def test_multipliers_that_are_in_doubt():
    assert "20 % as × 0.2" in scenario("20%").report.warnings[0]
    assert scenario("120", "Multiplier (%)").project.actions[0].changes[0].amount == 1.2
    assert "could be a multiplier, an amount to add" in refusal(scenario, "+2")
    assert scenario("20", "% change").project.actions[0].changes[0].amount == 1.2
    assert "could be a multiplier" in refusal(scenario, "0.2", "Change")
    assert "large: × 120" in scenario("120").report.warnings[0]
    assert "0 or more" in refusal(scenario, "-120%")


@pytest.mark.parametrize(
    ("formats", "second"), [({"D2": "+0%;-0%"}, 1), ({"D2": "0%", "D3": "0%"}, -0.1)]
)
def test_a_change_in_a_workbooks_cell(tmp_path, formats, second):
    rows = [["Scenario", "Stressor", "Metric", "Multiplier"], ["A", "Silt", "Mean", 0.2]]
    path = workbook(tmp_path / "s.xlsx", formats, S=[*rows, ["B", "Silt", "Mean", second]])
    assert import_file(SILT, path).project.actions[0].changes[0].amount == 1.2


@pytest.mark.parametrize("full", [4, 20])
def test_any_scale_from_zero_in_a_title(tmp_path, full):
    stressor, _ = read(tmp_path, [["Silt", f"Score (0-{full})"], [0, full], [10, full / 4]])
    assert [point.mean for point in stressor.curve.points] == [1, 0.25]


@pytest.mark.parametrize(
    ("title", "top"),
    [("Survival, age 0-1 (%)", 1), ("Fry of 0-50 mm", 40), ("Left (0-90 %)", 90), ("2019/20", 15)],
)
def test_ages_and_sizes_in_a_title_are_no_scale(tmp_path, title, top):
    assert read(tmp_path, [["Silt", title], [0, top]])[0].curve.points[0].mean == top / 100


def test_a_scale_that_starts_at_one_is_doubted(tmp_path):
    report = read(tmp_path, [["Silt", "Score (1-10)"], [0, 10], [10, 1]])[1]
    assert "titled Score (1-10), but is read as a percentage" in report.warnings[0]


def test_a_scale_or_a_layer_that_applies_to_nothing_is_reported(tmp_path):
    path = response(tmp_path / "r.xlsx", [CURVE, [0, 1]])
    project, warnings = load_source(path, curve_scale=1)
    assert not any("not used" in warning for warning in warnings)
    save_project(project, tmp_path / "p.joe")
    layer, scale = load_source(tmp_path / "p.joe", layer="lakes", curve_scale=5)[1]
    assert "layer lakes is not used" in layer and "curves of p.joe stay as they were" in scale
    assert "every curve passes 5" in load_source(response(path), curve_scale=1)[1][-1]
