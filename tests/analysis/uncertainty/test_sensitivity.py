import numpy as np
import pytest
from numpy.testing import assert_allclose

from joe_desktop.analysis.uncertainty.sensitivity import (
    curve_sensitivity,
    dose_sensitivity,
    mostly_from_values,
    ranked,
    removal_gains,
    shares_of_all,
    uncertainty_shares,
)
from joe_desktop.model import Dose, Group, Project
from tests.analysis.builders import FALLING, curve, project, stressor, surface

TWO = project(stressor("a", [0.2, 0.6], FALLING), stressor("b", [0.5, 0.1], FALLING))


def first(effects, watershed=0):
    top = ranked(effects, watershed)[0]
    return top.name, pytest.approx((top.low[watershed], top.high[watershed], top.size[watershed]))


def test_each_dose_is_moved_by_a_share():
    assert first(dose_sensitivity(TWO)) == ("b", (0.44, 0.36, 0.08))
    assert first(dose_sensitivity(TWO, share=0.5), 1) == ("a", (0.63, 0.09, 0.54))


def test_a_dose_on_a_peak_matters_although_both_moves_agree():
    peak = project(stressor("a", [1], curve((0, 0), (1, 1), (2, 0))))
    assert first(dose_sensitivity(peak)) == ("a", (0.9, 0.9, 0.1))


def test_each_curves_loss_is_scaled():
    assert first(curve_sensitivity(TWO)) == ("b", (0.36, 0.44, 0.08))


def test_the_guides_gain_from_removing_a_stressor():
    gains = removal_gains(project(stressor("a", [2.1 / 5]), stressor("b", [3.3 / 5])))
    assert [gain.high[0] for gain in gains] == pytest.approx([0.66, 0.42])


def test_removing_a_groups_lowest_member_leaves_the_next():
    group = Group("g", "G", "minimum", ("a", "b"))
    gains = removal_gains(project(stressor("a", [0.2]), stressor("b", [0.7]), groups=(group,)))
    assert [gain.size[0] for gain in gains] == pytest.approx([0.5, 0])


def test_surfaces_take_part():
    base = project(stressor("r", [0.5]), stressor("c", [0.5]), surfaces=(surface("r", "c"),))
    assert first(removal_gains(base)) == ("r", (0.5, 0.8, 0.3))
    assert first(dose_sensitivity(base)) == ("r", (0.53, 0.47, 0.06))
    assert first(curve_sensitivity(base)) == ("Joint", (0.45, 0.55, 0.1))


def test_whose_uncertainty_matters_and_where_it_comes_from():
    base = project(
        stressor("value", [Dose(0.5, 0.05), 0.5]),
        stressor("drawn", [0, 1], curve((0, 0.5, 0.1), (1, 1))),
        stressor("known", [0.5, 0.5]),
        count=3,
    )
    doubts = uncertainty_shares(base)
    assert [doubt.name for doubt in doubts] == ["drawn", "value", "known"]
    assert_allclose([doubt.size[:2] for doubt in doubts], [[0.8, 0], [0.2, 0], [0, 0]], atol=0.015)
    assert [doubt.from_values[0] for doubt in doubts[:2]] == [0, 1]
    assert doubts[1].high[0] == pytest.approx(0.25 * (0.5 + 1.645 * 0.05), abs=0.001)
    assert np.isnan(doubts[0].size[2])


def test_an_empty_project():
    for analysis in (dose_sensitivity, curve_sensitivity, removal_gains, uncertainty_shares):
        assert analysis(Project()) == []


def test_a_doubt_is_scaled_by_the_square_of_what_the_others_leave():
    """Capacity is 0.2 x 0.8. Its SD is 0.02 x 0.8 from the first and 0.02 x 0.2 from the second."""
    unsure = curve((0, 0, 0.02), (1, 1, 0.02))
    doubts = uncertainty_shares(
        project(stressor("a", [Dose(0.2, 0.02)]), stressor("b", [0.8], unsure))
    )
    assert shares_of_all(doubts) == pytest.approx({"a": 16 / 17, "b": 1 / 17}, abs=0.005)
    assert [mostly_from_values(doubt) for doubt in doubts] == [True, False]
