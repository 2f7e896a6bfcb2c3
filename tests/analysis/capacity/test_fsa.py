import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from joe_desktop.analysis.capacity import fsa
from joe_desktop.model import Settings
from joe_desktop.wording import capacity as capacity_words

PERCENT, FIVE = Settings(), Settings(five_point_scale=True)


def test_a_threshold_belongs_to_the_higher_score():
    capacities = [math.nan, 0, 1e-300, 0.1999, 0.2, 0.4999, 0.5, 0.6999, 0.7, 0.9999, 1]
    assert fsa.score(capacities).tolist() == [-1, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5]


def test_rounding_does_not_cost_a_score():
    assert fsa.score([0.7 - 1e-12, 0.7 - 1e-8, 1 - 1e-12]).tolist() == [4, 3, 5]


def test_a_project_may_change_the_thresholds():
    thresholds = (0.1, 0.3, 0.6, 0.9)
    assert fsa.score([0.15, 0.65, 0.9], thresholds).tolist() == [2, 4, 5]


@pytest.mark.parametrize(
    ("value", "settings", "text"),
    [
        (0.2772, PERCENT, "28 %"),
        (0.6996, PERCENT, "69.96 %"),
        (0.695, PERCENT, "69.5 %"),
        (0.9996, PERCENT, "99.96 %"),
        (0.7 - 1e-12, PERCENT, "70 %"),
        (0.004, PERCENT, "0.4 %"),
        (1e-30, PERCENT, "< 0.1 %"),
        (0, PERCENT, "0 %"),
        (math.nan, PERCENT, "–"),
        (0.42, FIVE, "2.1 of 5"),
        (0.698, FIVE, "3.49 of 5"),
        (0.334, Settings(thresholds=(0.2, 0.333, 0.7, 1)), "33.4 %"),
    ],
)
def test_format_capacity(value, settings, text):
    assert capacity_words.format_capacity(value, settings) == text


@given(st.sampled_from([0.2, 0.5, 0.7, 1]), st.floats(1, 10), st.sampled_from([PERCENT, FIVE]))
def test_a_shown_figure_keeps_its_score(threshold, digits, settings):
    value = threshold - 10**-digits
    shown = float(capacity_words.format_capacity(value, settings).split()[0])
    assert fsa.score(shown / (5 if settings is FIVE else 100)) == fsa.score(value)


def test_format_change():
    changes = [0.12, -0.01, 0.004, 1e-5, 0]
    texts = ["+12 points", "−1 point", "+0.4 points", "a gain of under 0.1 points", "no change"]
    assert [capacity_words.format_change(change, PERCENT) for change in changes] == texts
    short = [
        capacity_words.short_change(change, PERCENT) for change in [*changes, -1e-5, float("nan")]
    ]
    assert short == ["+12", "−1", "+0.4", "≈ 0", "0", "≈ 0", "–"]
