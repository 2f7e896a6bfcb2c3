import pytest

from joe_desktop.analysis.curves.flow_index import withdrawal_curve
from joe_desktop.analysis.curves.reading import curve_mean
from joe_desktop.model import InputError


def test_below_a_fifth_of_the_mean_flow_habitat_falls_in_a_straight_line():
    assert curve_mean(withdrawal_curve(0.1), [0, 30, 100]) == pytest.approx([1, 0.7, 0])


def test_a_fuller_river_loses_nothing_until_it_is_down_to_a_fifth():
    # At 50 % of the mean, taking 60 % leaves 20 %, and taking 80 % leaves 10 %: half the score.
    assert curve_mean(withdrawal_curve(0.5), [60, 80, 100]) == pytest.approx([1, 0.5, 0])


def test_a_dry_river_is_refused():
    with pytest.raises(InputError, match="above zero"):
        withdrawal_curve(0)
