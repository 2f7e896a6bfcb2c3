import pytest

from joe_desktop.analysis.actions.least_action import least_action
from joe_desktop.analysis.actions.proposals import (
    first_to_compare,
    proposed_change,
    proposed_passage,
    proposed_place,
    retargeted,
)
from joe_desktop.analysis.actions.ranking import cost_against_gain
from joe_desktop.model import Action, Change, Group, Passage, Scenario, Watershed, replace
from tests.analysis.builders import FALLING, action, curve, project, stressor, taking


@pytest.mark.parametrize(
    ("shape", "dose", "change"),
    [
        (FALLING, 0.6, ("multiply", 0.5)),
        (curve((0, 0), (12, 1), (24, 0)), 20, ("multiply", 0.8)),
        (curve((0, 0), (100, 1)), 40, ("add", 30)),
    ],
)
def test_a_proposal_goes_halfway_to_the_best_value(shape, dose, change):
    assert proposed_change(project(stressor("s", [dose], shape)), "", 0) == Change("s", *change)


def test_it_aims_at_the_chosen_harm_or_else_the_worst_and_never_at_a_natural_limit():
    base = project(
        stressor("cold", [0.1], category="natural"),
        stressor("harmless", [1]),
        stressor("mild", [0.9]),
        stressor("bad", [0.4]),
    )
    aims = [proposed_change(base, "", 0, key).target for key in ("cold", "harmless", "mild")]
    assert aims == ["bad", "bad", "mild"]
    assert proposed_change(taking(base, action("x", ("bad", "add", 0))), "plan", 0).target == "mild"
    assert proposed_change(base, "", 0, shut={"harmless", "mild", "bad"}) is None


def test_it_aims_at_a_restricted_curve_only_if_no_open_one_harms():
    for dose, aim in ((0.9, "mild"), (1, "bad")):
        base = project(stressor("mild", [dose]), stressor("bad", [0.4], sharing="team"))
        assert proposed_change(base, "", 0, "bad").target == aim


def test_in_a_group_it_aims_at_the_member_that_counts():
    flows = Group("g", "Flow", "minimum", ("feb", "aug"))
    base = project(stressor("feb", [0.8]), stressor("aug", [0.5]), groups=(flows,))
    assert proposed_change(base, "", 0, "feb").target == "aug"


def test_a_barrier_is_opened_before_one_is_built():
    sheds = Watershed("w0", downstream="w2"), Watershed("w1", downstream="w2", passability=0.3)
    base = project(stressor("s", [1]), watersheds=(*sheds, Watershed("w2")))
    opened = proposed_passage(base, Action("a", "A"), "w0")
    built = proposed_passage(base, Action("a", "A", passages=(opened,)))
    assert (opened, built) == (Passage("w1", 1), Passage("w0", 0))
    assert proposed_passage(base, Action("a", "A", passages=(opened, built))) is None


@pytest.mark.parametrize("dose", [6, 8])
def test_a_stressor_that_does_no_harm_here_is_not_cut(dose):
    """Half of either temperature would leave no fish."""
    base = project(stressor("warmth", [dose], curve((4, 0), (5, 1), (11, 1), (17, 0))))
    assert proposed_change(base, "", 0) == Change("warmth", "restore")


def test_where_nothing_can_be_gained_the_proposal_goes_where_most_can():
    """Mending `s` would add nothing, 0.1, 0.06 (a tenth of 0.6) and 0.5."""
    cold = stressor("cold", [0.5, 1, 0.1, 1], category="natural")
    base = project(stressor("s", [1, 0.9, 0.4, 0.5]), cold)
    assert [proposed_place(base, "", row) for row in range(4)] == [3, 1, 2, 3]
    assert proposed_place(base, "", 0, shut={"s"}) == 0


def test_another_stressor_keeps_an_amount_unless_it_does_nothing():
    base = project(stressor("a", [0.6], FALLING), stressor("b", [0.6], FALLING))
    amounts = [retargeted(base, 0, Change("a", "multiply", by), "b") for by in (0.8, 1)]
    assert amounts == [Change("b", "multiply", 0.8), Change("b", "multiply", 0.5)]


def test_an_imported_scenario_is_not_weighed_as_an_action():
    worse = Action("worse", "Worse", (Change("s", "multiply", 0.5, "mean"),))
    base = taking(project(stressor("s", [0.1])), worse)
    assert cost_against_gain(base) == []
    assert least_action(base).plans[0].actions == ()


def test_the_rooms_own_scenario_is_compared_before_an_imported_one():
    imported = Action("warm", "Warm", (Change("s", "multiply", 2, "mean"),))
    own = Action("fix", "Fix", (Change("s", "multiply", 0.5),))
    scenarios = Scenario("2050", "2050", ("warm",)), Scenario("ours", "Ours", ("fix",))
    both = replace(project(stressor("s", [0.5])), actions=(imported, own), scenarios=scenarios)
    assert first_to_compare(both) == "ours"
    assert first_to_compare(replace(both, scenarios=scenarios[:1])) == "2050"
