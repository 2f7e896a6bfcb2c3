from math import nan

import pytest

from joe_desktop.analysis.curves.answers import Draft, sketch


@pytest.mark.parametrize(
    ("values", "ends"),
    [
        ([4, 29.9, nan], (0, 30)),
        ([0.02, 0.3], (0, 0.3)),
        ([-3.5, 12], (-10, 20)),
        ([0, 0], (0, 100)),
        ([], (0, 100)),
    ],
)
def test_a_first_curve_runs_between_round_numbers(values, ends):
    points = sketch(Draft(), values).points
    assert (points[0].dose, points[-1].dose) == ends


def test_a_sketch_of_a_peak_spans_the_values_and_follows_the_answers():
    points = sketch(Draft("peak", no_effect=12), [9, 15]).points
    assert [(p.dose, p.mean) for p in points[::2]] == [(0, 0), (12, 1), (20, 0)]


@pytest.mark.parametrize(
    ("before", "shape", "after"),
    [
        (Draft("falling", 2, 9), "rising", Draft("rising", 9, 2)),
        (Draft("falling", 2, 9), "threshold", Draft("threshold", 2, 9)),
        (Draft("falling", 2, 9), "peak", Draft("peak", no_effect_to=2, no_fish_above=9)),
        (Draft("rising", 9, 2), "peak", Draft("peak", 9, 2)),
        (Draft("peak", 5, 1, None, None, 7, 9), "falling", Draft("falling", 7, 9)),
        (Draft("peak", 5, 1, None, None, 7, 9), "rising", Draft("rising", 5, 1)),
        (Draft("falling", 0), "rising", Draft("rising")),
    ],
)
def test_another_shape_invents_no_value(before, shape, after):
    assert before.reshaped(shape) == after


@pytest.mark.parametrize(
    ("draft", "mean"), [(Draft("falling", no_effect=30), 1), (Draft("rising", no_fish=30), 0)]
)
def test_a_sketch_keeps_a_first_answer_that_lies_at_the_end_of_its_range(draft, mean):
    assert (30, mean) in [(point.dose, point.mean) for point in sketch(draft, []).points]
