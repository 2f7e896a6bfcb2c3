from dataclasses import replace

from joe_desktop.analysis.recovery.result import Basin, BasinRow, Recovery, WatershedRecovery
from joe_desktop.wording.basin import basin_details, basin_sentence


def basin(chance, name="Baseline", **fields):
    whole = BasinRow(location_id="all", watersheds=8, p_goal=chance, goal=5, p_lost=0, occupied=8)
    return Basin(Recovery("", name, "Trout", 100, ()), replace(whole, **fields), (), 0, 0.5, 0, 0)


def test_the_plan_is_said_once_and_not_as_if_added_to_the_scenario():
    now, plan = basin(0.5), basin(0.9)
    assert basin_sentence(now, [], plan).endswith("now; with the plan, 90 %.")
    assert basin_sentence(now, [basin(0.9, "Ours")], plan).endswith("now; with “Ours”, 90 %.")
    warmer = basin_sentence(now, [basin(0.2, "Warmer")], plan)
    assert warmer.endswith("with “Warmer”, 20 %; with the plan instead, 90 %.")


def test_a_chance_of_another_goal_says_so():
    fewer = basin(0.7, "Roads", watersheds=7, goal=4)
    assert basin_sentence(basin(0.5), [fewer]).endswith(
        "with “Roads”, 70 % for 4 of the 7 that can then be judged."
    )


def test_the_details_show_a_plan_that_leaves_the_goal_far_off():
    plan = basin(0, p_at_least=(1, 0.9, 0.6, 0.2), adults_p50=12_000)
    said = "With the plan: about 2 at their objective then, and about 12,000 adults."
    assert said in basin_details(basin(0), plan)


def test_enough_adults_now_is_reconciled_with_the_verdicts():
    def said(*verdicts):
        full = {"status": "", "current_adults": 600, "objective_adults": 500}
        rows = tuple(
            WatershedRecovery(location_id=each, name="", scenario="", verdict=each, **full)
            for each in verdicts
        )
        return basin_details(replace(basin(0), recovery=Recovery("", "", "", 100, rows)))[1]

    assert "2 now (none securely)," in said("at_risk", "uncertain")
    assert "2 now (only 1 securely)," in said("at_risk", "at_objective")
    assert "1 now," in said("at_objective", "needs_data")


def test_occupied_says_how_many_adults_it_takes():
    found = basin(0, occupied_now=6)
    found = replace(found, recovery=replace(found.recovery, threshold=50))
    assert "Occupied (50 adults or more): 6 now, about 8 then." in basin_details(found)
