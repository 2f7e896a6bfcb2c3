import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy.stats import norm

from joe_desktop.analysis.uncertainty.monte_carlo import capacity_draws, simulate
from joe_desktop.analysis.uncertainty.robustness import compare, cumulative_uncertainty, trials
from joe_desktop.model import Dose, replace
from joe_desktop.model.edits import with_settings
from tests.analysis.builders import action, project, random_project, stressor, taking

SHIFTED = taking(
    project(stressor("s", [Dose(0.4, 0.05), 0.3]), count=3), action("Act", ("s", "add", 0.1))
)


def test_a_shift_of_two_sds():
    found = compare(SHIFTED, "plan")
    assert_allclose(found.bar, [0.4 + 0.05 * 1.645, 0.3, np.nan], atol=0.003)
    assert_allclose(found.p_obvious, [norm.sf(1.645 - 2), 1, np.nan], atol=0.02)
    assert_allclose([found.p_better[0], found.p_worse[0], found.change[0]], [1, 0, 0.1])
    assert found.p_objective[0] == pytest.approx(0.5, abs=0.015)
    assert found.p_objective_before[0] == pytest.approx(norm.sf(2), abs=0.005)


def test_against_another_scenario_in_one_watershed():
    found = compare(SHIFTED, "", "plan", watersheds=[1])
    assert_allclose(found.p_worse, [np.nan, 1, np.nan])


def test_doing_nothing_improves_nothing():
    found = compare(taking(SHIFTED), "plan")
    assert_allclose([found.p_better[:2], found.p_obvious[:2]], [[0, 0], [0, 0]])


def test_with_no_draws_the_best_estimates_are_compared():
    assert compare(with_settings(SHIFTED, draws=0), "plan").p_objective[:2].tolist() == [1, 0]


def test_uncertainty_is_added_largest_first():
    base = project(*map(stressor, "abc", [[Dose(0.5, 0.05)], [0.8], [Dose(0.5, 0.1)]]))
    layers = cumulative_uncertainty(base, 0)
    assert [layer.name for layer in layers] == ["c", "a"]
    both = 0.8 * np.sqrt((0.25 + 0.05**2) * (0.25 + 0.1**2) - 0.25**2)
    assert_allclose([layer.draws.std() for layer in layers], [0.04, both], rtol=0.03)
    assert cumulative_uncertainty(SHIFTED, 1) == cumulative_uncertainty(SHIFTED, 2) == []


def test_the_last_layer_is_the_whole_monte_carlo():
    base = random_project(2)
    assert_array_equal(cumulative_uncertainty(base, 1)[-1].draws, capacity_draws(base, "", [1])[0])


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.integers(0, 10_000))
def test_one_pass_gives_the_single_runs_and_an_obvious_gain_is_a_gain(seed):
    base = random_project(seed, count=5)
    places = (None, ("w1",), ())[seed % 3]
    base = taking(base, *(replace(each, watersheds=places) for each in base.actions[:2]))
    for trial in trials(base, ["", "plan"]):
        alone, found = simulate(base, trial.comparison.scenario), trial.comparison
        for field in ("mean", "sd", "p05", "p95", "p_fsa", "p_objective"):
            np.testing.assert_array_equal(getattr(trial.uncertainty, field), getattr(alone, field))
        assert not (found.p_obvious > found.p_better).any()
    gain = capacity_draws(base, "plan", range(5)) - capacity_draws(base, "", range(5))
    assert_array_equal(np.nan_to_num(found.p_better), (gain > 1e-9).mean(axis=1))


def test_watersheds_that_are_alike_get_the_draws_that_each_would_alone():
    values = [Dose(0.5, 0.1), Dose(0.5, 0.1, high=0.55), None, Dose(0.5, 0.2)] * 3
    base = project(stressor("s", values), stressor("t", [0.9] * 12))
    together = capacity_draws(base, "", range(12), 50)
    for row in range(12):
        np.testing.assert_array_equal(together[row], capacity_draws(base, "", [row], 50)[0])
