import numpy as np

from joe_desktop.analysis.capacity.prediction import Prediction
from joe_desktop.model import Settings
from joe_desktop.wording.capacity import format_taken, how_sure


def predicted(score, *draws):
    return Prediction.of_draws(score, np.array(draws), Settings().thresholds)


def test_a_score_that_most_draws_fall_short_of_loses_its_rank():
    prediction = predicted(5, 0.99, 0.9, 0.8, 0.6)
    assert prediction.chances == (0, 0, 0, 0.25, 0.75, 0)
    assert how_sure(prediction) == "Not sure: the prediction could be as low as FSA 3."


def test_half_is_not_most():
    words = how_sure(predicted(4, 0.9, 0.8, 0.6, 0.1))
    assert words == "Low risk. The prediction could be FSA 1 to 4."


def test_better_draws_do_not_soften_a_rank():
    assert (
        how_sure(predicted(2, 0.4, 0.6, 0.6, 0.6))
        == "High risk. The prediction could be FSA 2 to 3."
    )


def test_a_prediction_never_says_that_the_fish_are_gone():
    assert (
        how_sure(predicted(0, 0, 0))
        == "No adults predicted. This score holds in 100 % of the draws."
    )


def test_only_all_is_taken_as_100_and_only_none_as_0():
    left = [1, 0.999, 0.375, 1e-20, 0, np.nan]
    assert [format_taken(share) for share in left] == [
        "0 %", "under 1 %", "62 %", "over 99 %", "100 %", "no value",
    ]  # fmt: skip
