import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import score
from joe_desktop.analysis.uncertainty import draws, monte_carlo
from joe_desktop.analysis.uncertainty.monte_carlo import capacity_draws, simulate
from joe_desktop.model import Dose, Group, Project, replace
from joe_desktop.model.edits import put_stressor, with_settings
from tests.analysis.builders import curve, in_parts, project, random_project, stressor, taking

seeds = st.integers(0, 10_000)


def uniform(low=0.0, high=1.0):
    return Dose((low + high) / 2, 1e3, low=low, high=high)


def assert_sums_up_its_draws(base, scenario=""):
    found = simulate(base, scenario)
    drawn = capacity_draws(base, scenario, range(len(base.watersheds)))
    assert_allclose(found.mean, drawn.mean(axis=1))
    assert_allclose(found.sd, drawn.std(axis=1, ddof=1), atol=1e-12)
    assert_allclose([found.p05, found.p50, found.p95], np.quantile(drawn, [0.05, 0.5, 0.95], 1))
    assert_array_equal(found.p_fsa.T, [(score(drawn) == fsa).mean(axis=1) for fsa in range(6)])
    assert_array_equal(found.p_objective, (score(drawn) >= 3).mean(axis=1))


def test_the_chance_of_each_score():
    found = simulate(project(stressor("s", [uniform(), 0.7, 0]), count=4))
    assert_allclose(found.p_fsa[0], [0, 0.2, 0.3, 0.2, 0.3, 0], atol=0.015)
    assert found.p_fsa[1:3].tolist() == [[0, 0, 0, 0, 1, 0], [1, 0, 0, 0, 0, 0]]
    assert (found.mean[1], found.sd[1], found.p05[1]) == (0.7, 0, 0.7)
    assert found.uncertain.tolist() == [True, False, False, False]
    assert np.isnan([found.mean[3], found.p_objective[3], *found.p_fsa[3]]).all()


@pytest.mark.parametrize(("kind", "mean"), [("minimum", 1 / 3), ("maximum", 2 / 3)])
def test_a_group_picks_its_member_draw_by_draw(kind, mean):
    members = stressor("a", [uniform(), None]), stressor("b", [uniform(), uniform()])
    found = simulate(project(*members, groups=(Group("g", "G", kind, ("a", "b")),)))
    assert_allclose(found.mean, [mean, 0.5], atol=0.01)


def test_each_part_has_its_own_uncertainty():
    found = simulate(
        project(in_parts("m", x=[uniform(), None], y=[uniform(), uniform()], z=[0, 0]))
    )
    assert_allclose(found.mean, [1 / 4, 1 / 2], atol=0.01)
    assert found.sd[0] == pytest.approx(np.sqrt(1 / 9 - 1 / 16), abs=0.01)


@given(seeds)
def test_summaries_come_from_the_same_draws_before_and_after_an_edit(seed):
    base = random_project(seed)
    base = taking(base, *base.actions)
    assert_sums_up_its_draws(base)
    assert_sums_up_its_draws(base, "plan")
    edited = replace(base.stressors[seed % 6], curve=curve((0, 1), (1, 0.2, 0.1)))
    assert_sums_up_its_draws(put_stressor(base, edited))


@given(seeds)
def test_draws_ignore_order_and_whatever_else_is_in_the_project(seed):
    base = random_project(seed)
    drawn = capacity_draws(base, "", [0, 1, 2])
    harmless = stressor("added", [Dose(0.5, 0.2)] * 3, curve((0, 1), (1, 1)))
    turned = replace(
        base, stressors=(harmless, *base.stressors[::-1]), watersheds=base.watersheds[::-1]
    )
    assert_array_equal(capacity_draws(turned, "", [2, 1, 0]), drawn)
    assert_array_equal(capacity_draws(base, "", [1], 50), drawn[1:2, :50])
    assert_array_equal(capacity_draws(taking(base), "plan", [0, 1, 2]), drawn)


def test_results_ignore_threads_and_block_sizes(monkeypatch):
    base = random_project(3, count=12, draws=20_000)
    monkeypatch.setattr(draws, "THREADS", 1)
    alone = simulate(base)
    for name, value in (("THREADS", 3), ("BLOCK", 1), ("SLAB", 140_000), ("KEPT", 300_000)):
        monkeypatch.setattr(draws, name, value)
    monkeypatch.setattr(monte_carlo, "_kept", {})
    for name, value in vars(simulate(base)).items():
        assert_array_equal(value, getattr(alone, name))
    edited = replace(base.stressors[5], curve=curve((0, 1), (1, 0.2, 0.1)))
    assert_sums_up_its_draws(put_stressor(base, edited))


def test_a_change_of_settings_is_never_hidden_by_reuse():
    base = project(stressor("s", [uniform()]), stressor("t", [Dose(0.5, low=0, high=1)]))
    for change in ({}, {"seed": 2}, {"draws": 50}, {"default_cv": 0.25}):
        assert_sums_up_its_draws(with_settings(base, **change))
    simulate(base)
    assert simulate(with_settings(base, objective=1)).p_objective[0] == 1
    lower = simulate(with_settings(base, thresholds=(0.1, 0.25, 0.7, 1)))
    assert lower.p_objective[0] == pytest.approx(0.5, abs=0.015)


def test_the_seed_matters_and_later_draws_are_new():
    base = project(stressor("s", [uniform()]))
    first = capacity_draws(base, "", [0], 40_000)
    assert len(np.unique(first)) == 40_000
    assert not np.isin(capacity_draws(with_settings(base, seed=2), "", [0]), first).any()


@given(seeds)
def test_no_draws_is_the_best_estimate(seed):
    base = random_project(seed, draws=0)
    assert_allclose(capacity_draws(base, "", [0, 1, 2])[:, 0], best_estimate(base).capacity)
    assert np.isnan(simulate(base).p_objective).all()


def test_a_cancelled_run_leaves_nothing_half_done():
    base = random_project(5, count=40, draws=10_000)

    def cancel(share):
        raise InterruptedError

    with pytest.raises(InterruptedError):
        simulate(base, progress=cancel)
    assert_sums_up_its_draws(base)


def test_empty_projects():
    assert simulate(Project()).p_fsa.shape == (0, 6)
    assert np.isnan(simulate(project(count=2)).mean).all()
    assert capacity_draws(random_project(1), "", []).shape == (0, 200)
