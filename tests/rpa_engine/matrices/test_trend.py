import math

import numpy as np
import pytest

import rpa_engine as rpa


def test_the_two_conventions_for_a_listing():
    assert rpa.growth_from_listing("threatened", 6.56) == pytest.approx(0.982, abs=5e-4)
    assert rpa.growth_from_listing("threatened", 4.5, "A1") == pytest.approx(0.93, abs=5e-3)
    assert rpa.growth_from_listing("endangered", 2, "A2") == pytest.approx(0.5 ** (1 / 10))
    assert rpa.growth_from_listing("endangered", 2, "A1") == pytest.approx(0.3 ** (1 / 6))


def test_growth_from_weight():
    assert rpa.growth_from_weight(1) == pytest.approx(math.exp(2.64))


def test_counts_with_uneven_years():
    assert rpa.growth_from_counts([1000, 800, 512], [2000, 2001, 2003]) == pytest.approx([0.8] * 3)


def test_the_interval_of_a_trend():
    # Three counts cannot tell real change from rough counting, so the wider interval holds.
    # Logs 0, 1, 0 are steps of 1 and -1: standard error 1, and t = 12.706 at one degree of freedom.
    found = rpa.growth_from_counts([1, math.e, 1])
    assert math.log(found.high) == pytest.approx(12.706, rel=1e-4)


@pytest.mark.parametrize("counts", [[5, 4], [0, 0, 0], [5, -1, 3], [5, math.nan, 3]])
def test_counts_that_give_no_trend(counts):
    with pytest.raises(ValueError, match="count"):
        rpa.growth_from_counts(counts)


def test_a_rise_that_wanders_is_not_shown_to_be_growth():
    counts = [80, 72, 66, 75, 88, 97, 90, 104, 121, 110, 128, 140, 122, 135, 118, 126]
    assert rpa.growth_from_counts(counts) == pytest.approx((1.033, 0.965, 1.101), abs=5e-4)


def test_a_zero_counts_as_half_of_the_smallest_count():
    found = rpa.growth_from_counts([14, 9, 0, 12, 17, 11, 15])
    assert found == rpa.growth_from_counts([14, 9, 4.5, 12, 17, 11, 15])
    assert found.rate == pytest.approx(1.012, abs=5e-4)
    assert found[1:] == pytest.approx((0.52, 1.98), abs=5e-3)


def test_the_grizzly_counts(real_surveys):
    years, counts = np.loadtxt(real_surveys / "grizzly.csv", delimiter=",", skiprows=1).T
    assert rpa.growth_from_counts(counts, years) == pytest.approx((1.021, 0.986, 1.058), abs=5e-4)


def test_years_may_repeat_and_come_in_any_order():
    found = rpa.growth_from_counts([40, 10, 10, 20], [2002, 2000, 2000, 2001])
    assert found == pytest.approx([2] * 3)


@pytest.mark.parametrize("years", [10, 20, 39])
@pytest.mark.parametrize(("change", "counting"), [(0.2, 0), (0.2, 0.2), (0.1, 0.4), (0, 0.3)])
def test_the_interval_holds_the_truth(years, change, counting):
    # A plain line through the logs holds it in under half of the long series with real change.
    random = np.random.default_rng(years)
    logs = random.normal(math.log(0.97), change, (400, years)).cumsum(axis=1)
    logs += random.normal(0, counting, logs.shape)
    found = [rpa.growth_from_counts(500 * np.exp(series)) for series in logs]
    assert np.mean([each.low <= 0.97 <= each.high for each in found]) >= 0.88
    assert np.median([each.rate for each in found]) == pytest.approx(0.97, abs=0.01)
