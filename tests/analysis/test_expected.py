"""Real workbooks against the results of CEMPRA 0.2.0, within the tolerances published with them."""

import csv

import numpy as np
import pytest
from numpy.testing import assert_allclose

from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.uncertainty.monte_carlo import capacity_draws, simulate
from joe_desktop.files.imports import load_workbooks
from joe_desktop.model import replace
from joe_desktop.model.edits import set_doses

SETS = ["athabasca", "berland", "frep", "matrix", "nanaimo", "nooksack", "parkinson"]
WITHOUT_DRAWS = {"berland"}
"""Its expected.csv has the best estimate only."""


@pytest.mark.parametrize("name", SETS)
def test_results_match(cempra, name):
    folder = cempra / name
    project = load_workbooks(folder / "response.xlsx", folder / "magnitude.xlsx").project
    with (folder / "expected.csv").open(encoding="utf-8") as file:
        expected = {row["location_id"]: row for row in csv.DictReader(file)}
    assert expected.keys() == {watershed.id for watershed in project.watersheds}

    def column(title):
        return np.array([float(expected[watershed.id][title]) for watershed in project.watersheds])

    assert_allclose(best_estimate(project).capacity, column("capacity"), rtol=0, atol=1e-4)
    if name in WITHOUT_DRAWS:
        return
    found, mean, sd = simulate(project), column("mean"), column("sd")
    assert (np.abs(found.mean - mean) <= 5 * sd / np.sqrt(1000) + 0.002).all()
    assert_allclose(found.sd, sd, rtol=0, atol=0.03)


def assert_same_results(project, scenario, by_hand):
    rows = range(len(project.watersheds))
    assert_allclose(best_estimate(project, scenario).capacity, best_estimate(by_hand).capacity)
    drawn = capacity_draws(project, scenario, rows, 50)
    assert_allclose(drawn, capacity_draws(by_hand, "", rows, 50), atol=1e-12)
    assert not np.allclose(drawn, capacity_draws(project, "", rows, 50))


def test_a_scenario_table_gives_what_editing_by_hand_gives(cempra):
    folder = cempra / "athabasca"
    project = load_workbooks(
        folder / "response.xlsx", folder / "magnitude.xlsx", scenarios=folder / "scenarios.xlsx"
    ).project
    (heat,) = (stressor for stressor in project.stressors if stressor.name == "Temperature_adult")
    warmer = {k: replace(v, mean=v.mean * 1.2, sd=v.sd * 1.1) for k, v in heat.doses.items()}
    assert_same_results(project, project.scenarios[0].id, set_doses(project, heat.id, warmer))


def test_a_second_workbook_gives_what_opening_it_gives(cempra):
    response, now = cempra / "nooksack/response.xlsx", cempra / "nooksack/magnitude.xlsx"
    later = cempra / "nooksack/magnitude-mid-century-restored.xlsx"
    project = load_workbooks(response, now, scenarios=later).project
    by_hand = replace(load_workbooks(response, later).project, watersheds=project.watersheds)
    assert_same_results(project, project.scenarios[0].id, by_hand)
