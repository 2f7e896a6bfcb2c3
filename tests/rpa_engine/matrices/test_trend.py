import math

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
    # Logs 0, 1, 0: slope 0, standard error sqrt(1/3), and t = 12.706 with one degree of freedom.
    found = rpa.growth_from_counts([1, math.e, 1])
    assert math.log(found.high) == pytest.approx(12.706 / math.sqrt(3), rel=1e-4)


@pytest.mark.parametrize("counts", [[5, 4], [5, 0, 3], [5, math.nan, 3]])
def test_counts_that_give_no_trend(counts):
    with pytest.raises(ValueError, match="count"):
        rpa.growth_from_counts(counts)
