"""Real workbooks against the results of CEMPRA 0.2.0, within the tolerances published with them."""

import csv

import numpy as np
import pytest
from numpy.testing import assert_allclose

from joe_desktop.analysis.capacity import best_estimate
from joe_desktop.analysis.monte_carlo import simulate
from joe_desktop.files.imports import load_workbooks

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
