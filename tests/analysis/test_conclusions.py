"""Each judgement against a case worked on paper. Scores begin at 20, 50, 70 and 100 %."""

import numpy as np
import pytest

from joe_desktop.analysis import conclusions
from joe_desktop.analysis.actions.ranking import cost_against_gain
from joe_desktop.analysis.recovery.result import BasinRow
from joe_desktop.analysis.uncertainty.sensitivity import removal_gains
from joe_desktop.model import BASELINE, Project, Watershed
from tests.analysis.builders import action, project, stressor

NAN = np.nan
THREE = Project(watersheds=(Watershed("a"), Watershed("b"), Watershed("c", objective=4)))


def array(*values):
    return np.array(values)


def test_each_watershed_is_held_to_its_own_objective():
    assert conclusions.meeting(THREE, array(0.5, 0.49, 0.69)).tolist() == [True, False, False]
    assert conclusions.meeting(THREE, array(NAN, 1, 0.7)).tolist() == [False, True, True]


def test_high_risk_is_a_score_of_two_or_less_and_never_no_score():
    found = conclusions.high_risk(array(-1, 0, 1, 2, 3, 4, 5))
    assert np.flatnonzero(found).tolist() == [1, 2, 3]


def test_the_extremes_keep_ties_and_skip_the_unscored():
    least, most = conclusions.extremes(array(0.2, NAN, 0.9, 0.2))
    assert (np.flatnonzero(least).tolist(), np.flatnonzero(most).tolist()) == ([0, 3], [2])


def test_the_commonest_limit_comes_first():
    assert conclusions.limiting_counts(["Silt", "", "Heat", "Heat"]) == [("Heat", 2), ("Silt", 1)]


def test_a_score_is_firm_by_its_own_chance_and_not_the_likeliest_one():
    p_fsa = array([0, 0, 0.8, 0.2, 0, 0], [0, 0, 0.9, 0.1, 0, 0], [0, 0, 0, 0, 0, 1])
    assert conclusions.firm(array(2, 3, -1), p_fsa).tolist() == [True, False, False]


def test_confidence_is_reached_at_eighty_percent():
    assert conclusions.confident(THREE, array(0.79, 0.8, NAN)).tolist() == [False, True, False]


def test_the_least_certain_has_the_widest_spread():
    assert conclusions.least_certain(array(0.1, NAN, 0.3, 0)) == 2
    assert conclusions.least_certain(array(0, NAN)) is None


@pytest.mark.parametrize(
    ("scenarios", "best"),
    [
        # One objective with a mean of 0.6, against two with a mean of 0.47.
        ([(1, 0.4, 0.4), (0.5, 0.5, 0.4)], 1),
        # One objective each, so the mean decides: 0.5 against 0.43.
        ([(0.7, 0.4, 0.4), (0.5, 0.4, 0.4)], 0),
        ([(0.4, 0.4, 0.4), (0.3, 0.4, 0.4)], None),
        ([(0.4 + 1e-12, 0.4, 0.4)], None),
        ([], None),
    ],
)
def test_the_best_scenario_meets_most_objectives_and_beats_today(scenarios, best):
    today = array(0.4, 0.4, 0.4)
    assert conclusions.best_scenario(THREE, today, [array(*s) for s in scenarios]) == best


def test_the_best_value_is_where_it_is_needed_and_never_a_natural_limit():
    # w0 has 0.9 x 0.2 x 0.5 and w1 has 0.5 x 0.8 x 0.5. For each unit of cost, w0 gains
    # 0.01 from Fence, 0.036 from Culvert and 0.09 from Cool; w1 gains 0.2, 0.005 and 0.2.
    workshop = project(
        stressor("silt", [0.9, 0.5]),
        stressor("roads", [0.2, 0.8]),
        stressor("heat", [0.5, 0.5], category="natural"),
        actions=(
            action("Fence", ("silt", "set", 1), cost=1),
            action("Culvert", ("roads", "set", 1), cost=10),
            action("Cool", ("heat", "set", 1), cost=1),
        ),
    )
    options = cost_against_gain(workshop)

    def best(*in_need):
        option = conclusions.best_value(workshop, options, array(*in_need))
        return option and (option.action.name, option.watershed)

    assert best(True, True) == ("Fence", 1)
    assert best(True, False) == ("Culvert", 0)
    assert best(False, False) is None


def test_the_place_to_start_gains_most_and_is_not_natural():
    # Capacity is 0.8 x 0.5 x 0.1 = 0.04; without silt 0.05, and without roads 0.08.
    workshop = project(
        stressor("silt", [0.8]),
        stressor("roads", [0.5]),
        stressor("heat", [0.1], category="natural"),
        stressor("harmless", [1]),
    )
    found = conclusions.places_to_start(workshop, removal_gains(workshop, BASELINE))
    assert found == [("roads", pytest.approx(0.04)), ("silt", pytest.approx(0.01))]


def test_an_action_is_named_only_if_all_need_it_or_it_leads():
    a, b = action("A"), action("B")
    assert conclusions.most_needed([(a, b), (a, b)]) == (["A", "B"], True)
    assert conclusions.most_needed([(a,), (b,), (a, b), (b,)]) == (["B"], False)
    assert conclusions.most_needed([(a,), (b,)]) == ([], False)


def test_there_is_room_where_k_reaches_the_viable_population():
    found = conclusions.has_room(array(4_199, 4_200, 9_000, NAN), 4_200)
    assert found.tolist() == [False, True, True, False]


def test_a_score_flatters_where_most_draws_are_worse():
    p_fsa = array([0, 0, 0, 0, 1, 0], [0, 0, 0.5, 0.5, 0, 0], [0, 0, 0.1, 0.2, 0.7, 0], [NAN] * 6)
    assert conclusions.flattered(array(5, 3, 3, -1), p_fsa).tolist() == [True, False, False, False]


@pytest.mark.parametrize(
    ("scenarios", "best"),
    [
        ([(0.5, 6), (0.9, 5)], 1),
        ([(0.2, 4), (0.2, 3.5)], 0),
        ([(0.201, 3.01), (0.1, 7)], None),
        ([], None),
    ],
)
def test_the_best_for_the_basin_is_likeliest_to_meet_the_goal(scenarios, best):
    def row(p_goal, at_objective):
        return BasinRow(location_id="all", watersheds=8, p_goal=p_goal, at_objective=at_objective)

    assert conclusions.best_for_basin(row(0.2, 3), [row(*each) for each in scenarios]) == best
