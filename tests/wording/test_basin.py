from dataclasses import replace

from joe_desktop.analysis.recovery.result import Basin, BasinRow, Recovery, WatershedRecovery
from joe_desktop.model import Project
from joe_desktop.wording.basin import (
    basin_details,
    basin_figures,
    basin_sentence,
    losses_sentence,
    published_decline_sentence,
)


def basin(chance=None, name="Baseline", verdicts=(), **fields):
    """With a `chance`, the room has set a goal."""
    whole = BasinRow(location_id="all", watersheds=8, p_goal=chance, goal=5)
    rows = tuple(
        WatershedRecovery(location_id="", name="", scenario="", status="", verdict=each)
        for each in verdicts
    )
    run = Recovery("", name, "Trout", 100, rows, published_trend=-5)
    return Basin(run, replace(whole, **fields), (), 0, 0.5, chance is not None, 0, 0)


def test_with_no_goal_the_sentence_counts_verdicts():
    now, better = basin(verdicts=["at_risk"]), basin(verdicts=["recovering", "at_objective"])
    assert basin_sentence(now, (), better) == (
        "As things are, none of the 8 watersheds is on course for its objective with a chance "
        "of 80 % or more; with the plan, 2 are on course."
    )
    assert basin_sentence(now, (), now).endswith("with the plan, none is.")


def test_a_goal_appears_once_the_room_sets_one():
    assert basin_sentence(basin(0.85), [basin(0.9, "Roads")], basin(0.97)) == (
        "An 85 % chance that at least 5 of the 8 watersheds meet their objective 100 years from "
        "now; with “Roads”, 90 %; with the plan instead, 97 %."
    )
    assert basin_sentence(basin(0, goal=8)).startswith("Under a 1 % chance that all 8 watersheds")
    assert "goal of 9 populations cannot be judged" in basin_sentence(basin(0, goal=9))
    assert "the one population meets" in basin_sentence(basin(0.5, goal=1, watersheds=1))


def test_a_plan_that_is_also_the_scenario_is_said_once():
    said = basin_sentence(basin(0.5), [basin(0.9, "Ours")], basin(0.9))
    assert said.endswith("now; with “Ours”, 90 %.")


def test_a_chance_of_another_goal_says_so():
    fewer = basin(0.7, "Roads", watersheds=7, goal=4)
    assert basin_sentence(basin(0.5), [fewer]).endswith(
        "with “Roads”, 70 % for 4 of the 7 that can then be judged."
    )


def test_the_figures_are_the_fish_now_as_things_are_and_with_the_plan():
    now = basin(adults_now=65_049, adults_long_run=64_960, at_risk=3)
    plan = basin(adults_long_run=71_234, at_risk=0)
    assert basin_figures(now, plan) == [
        ("65,049", "adults now"),
        ("64,960", "long-run level as things are;\n3 populations at risk"),
        ("71,234", "with the plan;\nno population at risk"),
    ]
    assert basin_details(Project(), now, plan)[1] == (
        "With the plan, that is 71,234 adults, with no population at risk."
    )


def test_a_published_decline_and_our_figure_are_two_cases_of_one_sentence():
    found = basin(verdicts=["uncertain"] * 7 + ["no_fish"], at_risk_declining=6, at_risk=2)
    assert published_decline_sentence(found) == (
        "As things are, 6 of the 7 populations are at risk if the published decline of 5 % a year "
        "goes on; without that decline, 2 are."
    )
    assert published_decline_sentence(basin()) == ""


def test_a_long_run_level_that_is_not_the_adults_now_says_why():
    def caption(**fields):
        found = basin(verdicts=["uncertain"], adults_now=100, adults_long_run=0)
        rows = (replace(found.recovery.rows[0], current_adults=100, **fields),)
        return basin_figures(replace(found, recovery=replace(found.recovery, rows=rows)))[1][1]

    assert "after" not in caption(settles_at_with_trend=100)
    assert "as things are, after losses;" in caption(settles_at_with_trend=0)
    assert "after trends;" in caption(settles_at_with_trend=0, trend=-5)
    assert "after rebounds;" in caption(settles_at_with_trend=300, rebounding=True)


def test_where_none_is_on_course_the_risk_is_said_first():
    now = basin(verdicts=["at_risk", "at_risk", "no_fish"], at_risk=2)
    plan = basin(verdicts=["at_risk", "uncertain", "no_fish"], at_risk=1)
    assert basin_sentence(now, (), plan) == (
        "As things are, both populations are at risk, and none is on course for its objective "
        "with a chance of 80 % or more; with the plan, 1 population at risk."
    )


def test_a_scenario_that_loses_the_populations_at_risk_is_not_good_news():
    now = basin(verdicts=["at_risk", "uncertain"], at_risk=1)
    mined = basin(name="Mine", verdicts=["no_room", "uncertain"])
    assert losses_sentence(now, mined).startswith("With “Mine”, 1 population is lost")
    assert basin_sentence(now, [mined]).endswith("no population at risk, and 1 lost.")
    assert losses_sentence(now, now) == ""


def test_the_adults_now_say_how_many_watersheds_they_leave_out():
    assert basin_figures(basin(left_out=3))[0][1] == "adults now;\n3 watersheds are left out"
