import pytest
from numpy.testing import assert_allclose

from joe_desktop.analysis.curves.first_curve import Answers, curve_from_answers
from joe_desktop.analysis.curves.reading import curve_mean, response
from joe_desktop.model import InputError


@pytest.mark.parametrize(
    ("answers", "doses", "means"),
    [
        (Answers("falling", 0, 20, "above"), [0, 10, 20], [1, 0.75, 0]),
        (Answers("rising", 80, 20, "below"), [20, 50, 80], [0, 0.25, 1]),
        (
            Answers("peak", 8, 2, "on", "sure", 12, 20),
            [2, 5, 8, 12, 16, 20],
            [0, 0.5, 1, 1, 0.5, 0],
        ),
        (Answers("peak", 8, 2, no_fish_above=10), [8, 9], [1, 0.5]),
        (Answers("threshold", 0, 20, sureness="certain"), [16, 20], [1, 0]),
        (Answers("threshold", 10, 0, sureness="unsure"), [0, 1, 2], [0, 0.5, 1]),
    ],
)
def test_shapes(answers, doses, means):
    assert_allclose(curve_mean(curve_from_answers(answers), doses), means)


def test_doubt_is_widest_in_the_middle():
    drawn = curve_from_answers(Answers("falling", 0, 20, sureness="unsure"))
    assert_allclose(response(drawn, [0, 10, 20]).sd, [0, 0.2, 0])


@pytest.mark.parametrize(
    "answers",
    [
        Answers("falling", 20, 0),
        Answers("rising", 0, 20),
        Answers("threshold", 5, 5),
        Answers("peak", 8, 2),
        Answers("peak", 8, 2, no_effect_to=7, no_fish_above=9),
        Answers("falling", 0, float("nan")),
    ],
)
def test_contradictions_are_refused(answers):
    with pytest.raises(InputError):
        curve_from_answers(answers)
