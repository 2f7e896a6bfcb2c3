"""The fast samplers against SciPy's distributions."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy import stats

from joe_desktop.analysis.uncertainty.monte_carlo import capacity_draws
from joe_desktop.analysis.uncertainty.streams import Chunk, stream
from joe_desktop.model import Dose, Settings, View, replace
from tests.analysis.builders import IDENTITY, curve, project, stressor, surface

DRAWS = 10_000


def draws(dose, shape=IDENTITY, **settings):
    base = project(stressor("s", [dose], shape), settings=Settings(**settings))
    return capacity_draws(base, "", [0])[0]


def shares(purpose, identity="s"):
    """The uniform numbers behind the draws, so that each draw has an exact value to match."""
    return stats.norm.cdf(stream(Chunk(1, 0, DRAWS), identity, purpose).scores)


def beta_quantile(share, mean, sd, low=0.0, high=1.0):
    mean = np.where(mean == 0, 0.001, np.where(mean == 1, 0.999, mean))
    sd = np.where(sd < np.sqrt(mean * (1 - mean)), sd, 0.8 * np.sqrt(mean * (1 - mean)))
    size = mean * (1 - mean) / sd**2 - 1
    beta = stats.beta(mean * size, (1 - mean) * size)
    return beta.isf(beta.sf(low) - share * (beta.sf(low) - beta.sf(high)))


def test_the_streams_are_uniform_and_independent():
    assert stats.kstest(shares("dose"), "uniform").pvalue > 0.01
    others = np.corrcoef([shares("dose"), shares("response"), shares("dose", "t")])[0, 1:]
    assert np.abs(others).max() < 4 / np.sqrt(DRAWS)


@pytest.mark.parametrize(
    ("mean", "sd", "low", "high"),
    [
        (0.5, 0.05, -np.inf, np.inf),
        (0.2, 0.1, 0.2, 1),
        (0.5, 3, 0.1, 0.9),
        (0.1, 0.01, 0.6, np.inf),
        (0.9, 0.001, 0, 0.3),
        (0.5, 0.1, 0.6, 0.600001),
    ],
)
def test_a_normal_dose_is_truncated_not_clipped(mean, sd, low, high):
    limits = [None if np.isinf(limit) else limit for limit in (low, high)]
    exact = stats.truncnorm((low - mean) / sd, (high - mean) / sd, mean, sd).ppf(shares("dose"))
    assert_allclose(draws(Dose(mean, sd, "normal", *limits)), exact, atol=1e-3 * exact.std())


def test_a_lognormal_dose_has_its_median_and_log_sd():
    lognormal = stats.lognorm(0.8, scale=0.2)
    exact = lognormal.ppf(shares("dose") * lognormal.cdf(0.9))
    assert_allclose(draws(Dose(0.2, 0.8, "lognormal", -1, 0.9)), exact, rtol=1e-3)


@pytest.mark.parametrize(
    ("dose", "value"),
    [
        (Dose(0.5, 0, low=1, high=0), 0.5),
        (Dose(0.5, 0, low=0.7), 0.5),
        (Dose(0.5, 0.1, low=0.7, high=0.7), 0.7),
        (Dose(0, 0.5, "lognormal"), 0),
        (Dose(0.5, 1e-320, low=0.6), 0.6),
    ],
)
def test_degenerate_doses(dose, value):
    assert_allclose(draws(dose), value)


def test_the_default_cv_goes_to_doses_with_no_sd():
    assert draws(Dose(0.4), default_cv=0.25).std() == pytest.approx(0.1, rel=0.03)
    assert draws(Dose(0.4, 0.02), default_cv=0.25).std() == pytest.approx(0.02, rel=0.03)
    assert np.isfinite(draws(Dose(-1, 0, "lognormal"), default_cv=0.25)).all()
    swapped = draws(Dose(0.5, 0, low=0.5, high=0), default_cv=0.25)
    assert swapped.mean() == pytest.approx(0.5 - 0.125 * np.sqrt(2 / np.pi), abs=0.003)


@pytest.mark.parametrize(
    "spread",
    [
        (0.5, 0.1, 0, 1),
        (0.9, 0.2, 0, 1),
        (1, 0.1, 0, 1),
        (0, 0.1, 0, 1),
        (0.3, 0.6, 0, 1),
        (0.6, 0.2, 0.5, 0.7),
        (0.2, 0.02, 0.6, 1),
        (0.5, 1e-4, 0, 1),
    ],
)
def test_a_response_is_a_truncated_beta(spread):
    error = draws(0, curve((0, *spread))) - beta_quantile(shares("response"), *spread)
    assert np.abs(error).mean() < 2e-3 * spread[1]


def test_limits_that_leave_no_probability_give_the_nearer_limit():
    assert_allclose(draws(0, curve((0, 0.1, 0.002, 0.9, 1))), 0.9, atol=1e-3)
    assert_allclose(draws(0, curve((0, 0.5, 0.1, 0.3, 0.3))), 0.3)


def test_only_a_curve_at_zero_gives_no_fish():
    assert draws(0, curve((0, 0.02, 0.13))).min() > 0
    assert (draws(0, curve((0, 0, 0.1))) == 0).mean() > 0.95


def test_rounding_at_the_edges_changes_nothing():
    assert_allclose(draws(0, curve((0, 1e-134, 0.25, 0.25))), draws(0, curve((0, 0, 0.25, 0.25))))
    exact = beta_quantile(shares("response"), 0, 0.25, 1e-74)
    assert np.abs(draws(0, curve((0, 0, 0.25, 1e-74))) - exact).mean() < 1e-3


def percent(low, high):
    return st.integers(low, high).map(lambda figure: figure / 100)


points = st.tuples(percent(0, 100), percent(1, 30), percent(0, 30), percent(70, 100))


@settings(max_examples=20)
@given(st.tuples(st.sampled_from([0, 0.3, 1]), percent(5, 30)), points)
def test_an_uncertain_dose_on_an_uncertain_curve(start, end):
    start = (*start, 0, 1)
    dose = stats.truncnorm(-5 / 3, 5 / 3, 0.5, 0.3).ppf(shares("dose")[:1000])
    spread = [a + dose * (b - a) for a, b in zip(start, end, strict=True)]
    found = draws(Dose(0.5, 0.3, "normal", 0, 1), curve((0, *start), (1, *end)))[:1000]
    assert np.abs(found - beta_quantile(shares("response")[:1000], *spread)).mean() < 1e-3


@pytest.mark.parametrize("sd", [0, 0.01])
def test_steps_jumps_and_log_scales_are_drawn_as_they_are_read(sd):
    dose = stats.norm(2, 1).ppf(shares("dose"))
    cases = {
        curve((1, 0.9, sd), (2, 0.5, sd), (3, 0.1, sd), shape="step"): np.select(
            [dose < 2, dose < 3], [0.9, 0.5], 0.1
        ),
        curve((2, 0.9, sd), (2, 0.1, sd)): np.where(dose < 2, 0.9, 0.1),
        curve((1, 0.9, sd), (4, 0.1, sd), scale="log"): 0.9 - 0.4 * np.log2(np.clip(dose, 1, 4)),
    }
    for shape, mean in cases.items():
        exact = beta_quantile(shares("response"), mean, sd) if sd else mean
        assert_allclose(draws(Dose(2, 1), shape), exact, atol=2e-3)


@pytest.mark.parametrize("dose_sd", [0, 0.1])
def test_a_surface_is_drawn_at_its_drawn_doses(dose_sd):
    pair = stressor("r", [Dose(0.5, dose_sd)]), stressor("c", [0.5])
    found = capacity_draws(project(*pair, surfaces=(surface("r", "c", sd=0.1),)), "", [0])[0]
    mean = 0.8 - 0.6 * (0.5 + dose_sd * stats.norm.ppf(shares("dose", "r")))
    assert_allclose(found, beta_quantile(shares("response", "joint"), mean, 0.1), atol=2e-3)


def test_a_pool_takes_one_view_a_draw():
    views = tuple(View(str(mean), curve((0, mean))) for mean in (0.1, 0.4, 0.9))
    pooled = replace(stressor("s", [0]), views=views, pooled=True)
    values, counts = np.unique(capacity_draws(project(pooled), "", [0]), return_counts=True)
    assert values.tolist() == [0.1, 0.4, 0.9]
    assert stats.chisquare(counts).pvalue > 0.01
