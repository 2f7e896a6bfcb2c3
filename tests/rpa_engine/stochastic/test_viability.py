import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import rpa_engine as rpa
from rpa_engine.stochastic import environment, simulation
from rpa_engine.stochastic.draws import Draws
from rpa_engine.stochastic.risk_curve import Logistic, PowerLaw, RiskCurve


def test_with_halvings_alone_risk_is_binomial(paper):
    # The generation time is 3, so 3 % a generation is 1 % a year.
    profile = paper('[catastrophes]\nper_generation = 0.03\nannual = "divide"')
    risks = rpa.extinction_risk(profile, [75, 150, 300])
    assert risks == pytest.approx(stats.binom.sf([0, 1, 2], 100, 0.01), abs=0.01)
    # Four or more halvings have a chance of 1.8 %, and five or more 0.3 %.
    assert rpa.mvp(profile).adults == pytest.approx(50 * 2**4, abs=1)


def test_with_noise_alone_the_mvp_is_that_of_a_random_walk(paper):
    # The reflection principle, with Siegmund's correction of 0.583 steps for yearly censuses.
    found = rpa.mvp(paper("[variation]\ngrowth_sd = 0.1"), catastrophe=0, risk=0.05)
    assert found.low < 50 * math.exp(1.96 - 0.0583) < found.high


@settings(derandomize=True, deadline=None, max_examples=20)
@given(st.lists(st.floats(0, 1e7), min_size=2, max_size=8))
def test_risk_falls_as_abundance_rises(species, sizes):
    risks = rpa.extinction_risk(species, [49, *sorted(50 + s for s in sizes)], replicates=2000)
    assert risks[0] == 1
    assert (np.diff(risks) <= 0).all()


def test_the_mvp_agrees_with_simulating_that_size_directly(species):
    size = rpa.mvp(species, risk=0.1, replicates=4000).adults

    def risk(seed):
        return rpa.project(species, [size], np.full((1, 4000), size), [[]], seed=seed).p_extinct[0]

    assert risk(seed=1) == pytest.approx(0.1, abs=0.002)  # the same years
    assert risk(seed=2) == pytest.approx(0.1, abs=0.02)  # other years


def test_more_catastrophes_or_less_risk_need_more_fish(species):
    sizes = [
        rpa.mvp(species, catastrophe=rate, risk=risk, replicates=2000).adults
        for rate, risk in ((0, 0.1), (0.15, 0.1), (0.15, 0.02))
    ]
    assert 50 < sizes[0] < sizes[1] < sizes[2]


def test_stable_means_stable_along_trajectories(paper):
    profile = paper("[variation]\nyoung_log_sd = 0.8")
    mean = rpa.life_cycle(simulation.stable(profile), None)
    random, fish = np.random.default_rng(5), np.ones((2, 4000))
    for _ in range(300):
        young = mean.fertility[0, 1] * random.lognormal(0, 0.8, 4000)
        fish = np.array([young * fish[1], 0.5 * fish.sum(axis=0)])
    assert np.log(fish[1]).mean() / 300 == pytest.approx(0, abs=0.002)
    assert mean.fertility[0, 1] < 0.9  # a mean matrix that is stable would have 1


def test_yearly_rates_have_the_stated_spread_and_correlation(cutthroat):
    drawn = environment.varying_rates(cutthroat, Draws(1, range(10), slice(0, 10_000)))
    first, second, third = (
        -np.log(stage.survival * drawn[f"survival:{stage.name}"].ravel())
        for stage in cutthroat.stages[:3]
    )
    assert first.mean() == pytest.approx(-math.log(0.3), rel=0.005)
    assert first.std() / first.mean() == pytest.approx(0.165, rel=0.01)
    rho = np.corrcoef([first, second, third, np.log(drawn["survival:young"].ravel())])[0]
    assert rho == pytest.approx([1, 0.75, 0.75**2, 0], abs=0.015)
    assert (274 * drawn["fecundity:Over 203 mm"]).std() == pytest.approx(4, rel=0.02)


def test_catastrophes_have_the_stated_chance_and_severity(cutthroat):
    left = environment.shocks(cutthroat, Draws(1, range(50), slice(0, 10_000)), 0.1)["survival:all"]
    assert (left < 1).mean() == pytest.approx(0.1, rel=0.02)
    assert 1 - left[left < 1].mean() == pytest.approx(0.5 + 0.5 * 0.762 / 2.262, rel=0.005)


def test_a_draw_does_not_depend_on_how_work_is_divided():
    whole = Draws(3, range(6), slice(0, 100))
    piece = Draws(3, range(2, 5), slice(37, 90))
    assert (whole.normal(2, 1)[2:5, 37:90] == piece.normal(2, 1)).all()
    assert (whole.uniform(6)[2:5, 37:90] == piece.uniform(6)).all()


def test_time_to_extirpation_on_paper(paper):
    # 1,000 x 0.9^t first falls below 50 in year 29.
    assert rpa.time_to_extirpation(paper(), 1000, 0.9, catastrophe=0) == (29, 29, 29)


def test_published_rows_are_interpolated_but_never_extrapolated(cutthroat):
    trout = rpa.load_profile("athabasca-rainbow")
    assert rpa.published_mvp(trout) == 270_425
    between = rpa.published_mvp(trout, risk=math.sqrt(0.01 * 0.03))
    assert between == pytest.approx(math.sqrt(270_425 * 7_139), abs=1)
    assert rpa.published_mvp(trout, risk=0.2) is None
    assert rpa.published_mvp(trout, threshold=10) is None
    assert rpa.published_mvp(cutthroat) == 4_208


def test_the_cost_benefit_point_of_the_chub_is_near_one_percent():
    curve = PowerLaw(46, -0.671)  # the report's equation, whose point it gives as 443,514
    assert curve.cost_benefit_point() == pytest.approx(443_514, rel=0.1)


def test_fits_recover_their_own_forms():
    adults = np.geomspace(50, 1e6, 60)
    assert RiskCurve(adults, 7 * adults**-0.77).power_law() == pytest.approx((7, -0.77))
    risk = 1 / (1 + np.exp(3.5 * np.log10(adults) - 7))
    assert RiskCurve(adults, risk).logistic() == pytest.approx((7, -3.5))
    assert 2 * Logistic(7.0, -3.5).adults(0.01) == pytest.approx(4208, rel=0.03)


def test_unit_risk_with_a_matrix_of_correlations():
    assert rpa.unit_risk([0.04, 0.01], [[1, 1], [1, 1]]) == pytest.approx(0.02)
    with pytest.raises(ValueError, match="correlation"):
        rpa.unit_risk([0.04, 0.01], [[1, 0.2], [0.5, 1]])


def test_habitat_counts_the_younger_fish(paper_text):
    text = paper_text.replace("0.5 }", "0.5, area = 2 }").replace("20 }", "20, area = 8 }")
    assert rpa.minimum_habitat(rpa.parse_profile(text), 5000) == (pytest.approx(5), "ha")
    assert rpa.minimum_habitat(rpa.parse_profile(paper_text), 5000) is None


@pytest.mark.parametrize(
    "option",
    [
        {"risk": 0},
        {"risk": math.nan},
        {"catastrophe": 15},
        {"threshold": 0},
        {"replicates": 0},
        {"replicates": 50},
        {"replicates": 10**9},
        {"seed": -1},
    ],
)
def test_a_bad_setting_is_named(cutthroat, option):
    with pytest.raises(ValueError, match=next(iter(option))):
        rpa.mvp(cutthroat, **option)


def test_years_to_extirpation_spread_as_a_random_walks_first_passage():
    # Inverse Gaussian, with mean ln(100) / -ln(0.8) and shape (ln(100) / 0.26)^2: 95 % of passages
    # take 12.2 to 32.8 years. A yearly census sees each about a year later.
    gone = rpa.time_to_extirpation(rpa.load_profile("athabasca-rainbow"), 5_000, 0.8, catastrophe=0)
    assert (gone.low, gone.high) == pytest.approx((13.2, 33.8), abs=1.5)
