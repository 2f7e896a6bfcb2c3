import pytest

from joe_desktop.analysis.capacity.status import Agreement
from joe_desktop.wording.surveys import agreement_sentence


@pytest.mark.parametrize(
    ("same", "near", "ending"),
    [
        (1, 1, "the predicted score matches it."),
        (0, 1, "the predicted score is one away from it."),
        (0, 0, "the predicted score is more than one away from it."),
    ],
)
def test_one_surveyed_watershed_is_not_tallied(same, near, ending):
    said = agreement_sentence(Agreement(1, same, near, bias=0, correlation=0))
    assert said == f"Only 1 watershed can be checked against an observed score: {ending}"


def test_several_surveyed_watersheds_are_tallied():
    assert agreement_sentence(Agreement(1200, 700, 1100, bias=0, correlation=0)) == (
        "The predicted score matches the observed one in 700 of 1,200 watersheds. "
        "In 1,100 of 1,200, the two are no more than one apart."
    )
