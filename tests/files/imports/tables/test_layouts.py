"""Tables that are laid out or titled in their owners' own ways."""

import pytest

from joe_desktop.files.imports import import_scenarios, import_text
from joe_desktop.model import Dose
from tests.files.imports.making import drawn, means, named, project_of, refusal, text_file

TWO = project_of(drawn("Silt"), drawn("Flow"))


@pytest.mark.parametrize(
    "titles",
    ["Silt;Silt écart-type", "Silt;Silt (É.T.)", "Silt;SiltSD", "Silt_mean;Silt_sd",
     "Mean Silt;SD Silt", "SiltMean;SiltSD"],
)  # fmt: skip
def test_titles_of_a_value_and_its_sd(titles):
    project, _ = import_text(TWO, f"id;{titles}\n1;2,5;0,5\n")
    assert named(project, "Silt").doses == {"1": Dose(2.5, 0.5)}
    assert len(project.stressors) == 2


@pytest.mark.parametrize("title", ["Silt mean", "PSD", "Silt ET"])
def test_a_like_title_stays_a_stressor_of_its_own(title):
    project, _ = import_text(TWO, f"id,{title}\n1,2\n")
    assert means(project) == {"Silt": {}, "Flow": {}, title: {"1": 2}}


@pytest.mark.parametrize("titles", ["Threat,Amount", "Parameter,Value", "Stressor,Result"])
def test_a_long_table_is_known_by_the_stressors_in_it(titles):
    project, report = import_text(TWO, f"Watershed,{titles},Year\n1,silt,3,2020\n1,Flow,4,2020\n")
    assert means(project) == {"Silt": {"1": 3}, "Flow": {"1": 4}}
    assert "is taken for it" in report.warnings[0]


def test_two_columns_that_could_be_the_values_are_not_chosen_between():
    text = "id,Stressor,Spring,Autumn\n1,Silt,3,4\n"
    assert "No column holds the values" in refusal(import_text, TWO, text)


@pytest.mark.parametrize(("title", "cell"), [("Mean", "3.5"), ("Stressor", "Flow")])
def test_one_title_of_a_long_table_does_not_make_a_wide_one_long(title, cell):
    project, _ = import_text(TWO, f"id,Silt,Flow,{title}\n1,3,4,{cell}\n")
    assert (means(project)["Silt"], means(project)["Flow"]) == ({"1": 3}, {"1": 4})


def test_too_many_stressors_are_refused_before_their_cells_are_read():
    titles = ",".join(f"s{n}" for n in range(199))
    text = f"id,Silt,{titles}\n1,text{',1' * 199}\n"
    assert "201 stressors; the limit is 200" in refusal(import_text, TWO, text)


def test_scenarios_with_no_baseline_say_so():
    _, report = import_text(TWO, "id,Scenario,Silt\n1,2020,3\n1,2050,5\n")
    assert "The baseline has no values, since all of these go to 2020, 2050" in report.warnings[0]


@pytest.mark.parametrize(("cell", "name"), [("2050", "2050"), ("Baseline", "warm"), ("", "warm")])
def test_a_scenario_takes_the_name_that_its_rows_give(tmp_path, cell, name):
    path = text_file(tmp_path / "warm.csv", f"id,Scenario,Silt\n1,{cell},3\n")
    assert [each.name for each in import_scenarios(TWO, path).project.scenarios] == [name]


def test_one_multiplier_everywhere_and_another_in_one_watershed_is_ambiguous():
    text = "Scenario,id,Stressor,Metric,Multiplier\na,1,Silt,Mean,0.5\na,,Silt,Mean,0.8\n"
    assert "cell E2: Row 3 multiplies this in every watershed" in refusal(import_text, TWO, text)


def test_multipliers_under_another_title_do_not_pass_for_values():
    text = "Scenario,id,Stressor,Metric,Factor\na,1,Silt,Mean,0.5\n"
    assert "No column holds the values" in refusal(import_text, TWO, text)
