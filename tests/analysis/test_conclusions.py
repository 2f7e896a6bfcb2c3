"""Each judgement against a case worked on paper. Scores begin at 20, 50, 70 and 100 %."""

import numpy as np
import pytest

from joe_desktop.analysis import conclusions
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.recovery.levels import levels
from joe_desktop.model import Project, Watershed, replace
from tests.analysis.builders import project, stressor

THREE = Project(watersheds=(Watershed("a"), Watershed("b"), Watershed("c", objective=4)))


def test_each_watershed_is_held_to_its_own_objective():
    assert conclusions.meeting(THREE, np.array([0.5, 0.49, 0.69])).tolist() == [True, False, False]
    assert conclusions.meeting(THREE, np.array([np.nan, 1, 0.7])).tolist() == [False, True, True]


@pytest.mark.parametrize(
    ("found", "rebounding", "unexplained", "leads"),
    [(90, False, 0.8, True), (360, False, 0.2, False), (90, True, np.nan, False)],
)
def test_what_is_not_explained_leads_only_if_it_passes_every_stressor(
    found, rebounding, unexplained, leads
):
    # The first watershed is predicted to hold 1,000 x 0.9 x 0.5 = 450 adults.
    workshop = project(
        stressor("silt", [0.9, 0.7]), stressor("heat", [0.5, 0.7]), stressor("harmless", [1, 1])
    )
    first, second = workshop.watersheds
    first = replace(first, reference_adults=1_000, current_adults=found, rebounding=rebounding)
    workshop = replace(workshop, watersheds=(first, second))
    limits = conclusions.limits(best_estimate(workshop), levels(workshop))
    taken = [(each.name, each.taken) for each in limits.stressors]
    assert taken == [("heat", pytest.approx(0.4)), ("silt", pytest.approx(0.2))]
    assert limits.unexplained == pytest.approx(unexplained, nan_ok=True)
    assert limits.unexplained_leads == leads
