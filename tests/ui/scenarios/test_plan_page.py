"""In `with_plan`, Closure ($100) gains 18, 12 and 2 points, and Roads ($1,000) 4, 16 and 36."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from joe_desktop.analysis.actions.plan_scenario import as_scenario
from joe_desktop.analysis.recovery.basin import basin
from joe_desktop.files.examples import load_example
from joe_desktop.model import Curve, Point, SurveyRecord, Surveys, View, replace
from joe_desktop.model.edits import actions as edits
from joe_desktop.model.edits.stocking import with_stocked_adults
from joe_desktop.ui.learning.trial_pane import TrialPane
from joe_desktop.wording.basin import basin_figures
from tests.test_supposed_values import supposing
from tests.ui.driving import choose, click_cell, drag, go_to, key, press, settle, type_into
from tests.ui.recovery.streams import with_fish
from tests.ui.scenarios.plans import column_text, with_plan


def marks(page):
    """A for Roads and B for Closure, from the words that the map gives each watershed."""
    letters = {"Roads": "A", "Closure": "B", "No action": ""}
    said = (page.map.canvas.colouring.words(w).split(" + ") for w in range(3))
    return ["+".join(letters[name] for name in names) for names in said]


def figures(page):
    return [figure.text() for figure in page.figures.figures]


def test_a_typed_budget_redraws_the_map_and_the_table_at_once(opened, document):
    page = opened(with_plan(), "plan")
    assert marks(page) == ["A+B"] * 3
    type_into(page.budget.field, "1.2k")
    assert marks(page) == ["B", "B", "A"]
    said = "The best use of $1,200 is “Roads” in Cedar and “Closure” in 2 watersheds."
    assert (page.finding.text(), figures(page)) == (said, ["$1,200", "+22 points", "…"])
    assert [each.text for each in page.map.canvas.colouring.key] == ["Roads", "Closure"]
    assert column_text(page.work.sheet, "Change") == ["+36", "+18", "+12"]
    type_into(page.budget.field, "lots")
    assert "is not a sum of money" in page.budget.field.refusal


def test_rows_with_work_come_first_and_a_row_selects_its_watershed(opened, document):
    project = edits.with_plan(with_plan(), budget=1_000, locked_out=("closure",))
    page = opened(project, "plan")
    assert column_text(page.work.sheet, "Actions") == ["Roads", "", ""]
    for _ in range(2):  # The second click is on the row that is already current.
        document.select_watershed("a")
        click_cell(page.work.sheet, 0, "Actions")
        assert document.watershed_id == "c"


def test_what_the_plan_starts_from_is_saved_and_undone(opened, document):
    page = opened(with_plan(), "plan")
    choose(page.start, "Roads only")
    settle(document)
    assert (document.project.settings.plan.start, marks(page)) == ("roads_only", ["B"] * 3)
    document.undo_stack.undo()
    assert page.start.currentText() == "Baseline"


def test_how_sure_names_the_work_that_a_group_would_not_choose(opened, document):
    project = edits.with_plan(with_plan(), budget=1_200)
    flat = View("Industry", Curve.through([Point(0, 1), Point(100, 1)]))
    silt = replace(project.stressors[0], views=(flat,))
    page = opened(replace(project, stressors=(silt, project.stressors[1])), "sure")
    settle(document)
    assert page.chart.isVisible() and not page.jobs.isVisible()
    press(page, "Details")
    settle(document)
    standing = ["Not with the curves of Industry", *["Good whoever is right"] * 2]
    assert column_text(page.jobs.sheet, "Does it hold up?") == standing
    assert (
        "2 of the 3 jobs are good whoever is right about the curves. They cost $200"
        in page.finding.text()
    )
    key = [(each.text, each.count) for each in page.map.legend.swatches]
    assert key == [("Good whoever is right", 2), ("Depends on a curve", 1)]


def test_how_sure_and_the_locks_are_in_the_plans_step(window):
    window.document.reset(with_plan())
    for title, page in (("How sure is the plan?", "sure"), ("More money, and locks", "money")):
        for way_back in ("Back to the plan", "Plan"):
            press(go_to(window, "plan"), title)
            assert window.current == page and window.steps.step_buttons["actions"].isChecked()
            press(window, way_back)
            assert window.current == "plan"
    budget = window.page("plan").budget
    assert budget.sign.text() == "$" and budget.sign.x() < budget.field.x()


def test_under_the_plan_the_recovery_line_is_the_plans(window):
    """The active scenario repairs Cedar's roads. The plan does so only once it can pay."""
    document, line = window.document, window.strip.line
    document.reset(edits.with_plan(with_fish(), budget=1))
    document.select_scenario("fix")
    document.select_watershed("c")
    page = go_to(window, "plan")
    settle(document)
    assert line.verdict.text() == "Out of reach"
    assert line.reason.text().startswith("Cedar, with the plan:")
    type_into(page.budget.field, "300")
    settle(document)
    assert line.verdict.text() == "Recovering"
    go_to(window, "compare")
    assert line.reason.text().startswith("Cedar: ")


def cedar_falling(**fields):
    """Closure halts a decline. It adds 180, 120 and 20 adults to levels of 1,000 x capacity."""
    project = edits.with_plan(with_plan(), budget=100)
    project = edits.put_action(project, replace(project.actions[1], halts_decline=True))
    *others, cedar = (replace(w, reference_adults=1_000) for w in project.watersheds)
    return replace(project, watersheds=(*others, replace(cedar, **fields)))


def test_the_plan_says_what_weighing_declines_would_add_and_a_tick_adds_it(opened, document):
    page = opened(cedar_falling(trend=-10, current_adults=900), "plan")
    assert column_text(page.work.sheet, "Note") == ["", "fish falling", ""]
    assert page.finding.text().startswith("Without weighing declines, the best use of $100 is")
    assert page.work.falling.text().endswith("Weighing declines would add 720 adults.")
    press(page, "Weigh declines")
    settle(document)
    assert (marks(page), figures(page)[1]) == (["", "", "B"], "+900")
    assert page.finding.text().startswith("The best use of $100")
    assert page.work.falling.text().endswith("Cedar, and work is planned to halt that.")
    document.undo_stack.undo()
    settle(document)
    assert (marks(page), page.work.weigh.isChecked()) == (["B", "", ""], False)


def test_the_tick_stays_in_sight_while_it_is_on(opened):
    page = opened(edits.with_plan(cedar_falling(), weighs_declines=True), "plan")
    assert page.work.weigh.isVisible()


def test_one_press_locks_in_what_halts_a_fall_that_only_the_surveys_show(opened, document):
    records = tuple(SurveyRecord(2010 + year, 900 * 0.8**year + year % 2) for year in range(10))
    page = opened(cedar_falling(surveys=Surveys("adults", records)), "plan")
    assert not page.work.weigh.isVisible()
    press(page, "Lock in what halts it")
    settle(document)
    assert marks(page) == ["", "", "B"]


def test_where_no_action_halts_a_fall_one_is_added_there_and_only_once(opened, document):
    records = tuple(SurveyRecord(2010 + year, 900 * 0.8**year + year % 2) for year in range(10))
    project = cedar_falling(surveys=Surveys("adults", records))
    elsewhere = replace(project.actions[1], watersheds=(project.watersheds[0].id,))
    page, asked = opened(edits.put_action(project, elsewhere), "plan"), []
    document.page_requested.connect(asked.append)
    for _ in range(2):
        press(page, "Add what halts it")
        settle(document)
    added = document.project.actions[-1]
    assert (added.halts_decline, added.places, added.costed) == (True, ("c",), False)
    assert (document.undo_stack.count(), asked) == (1, [f"actions:{added.id}"] * 2)


def test_the_gain_is_its_rows_sum_and_the_difference_that_recovery_shows(opened):
    project = load_example("westslope")
    page = opened(project, "plan")
    totals = basin_figures(basin(project), basin(*as_scenario(project, page.plan)))
    before, after = (value for value, _ in totals[1:])
    assert page.figures.captions[1].text().endswith(f"level,\nfrom {before} to {after}")
    gain = int(after.replace(",", "")) - int(before.replace(",", ""))
    cells = filter(None, column_text(page.work.sheet, "More adults"))
    assert page.plan.promised == gain == sum(int(cell.replace(",", "")) for cell in cells)


def test_the_map_follows_the_slider_and_one_drag_is_one_undo_step(opened, document):
    page = opened(with_plan(), "plan")
    slider, middle = page.budget.slider, page.budget.slider.height() // 2
    end = QPoint(slider.width() // 5, middle)
    drag(slider, QPoint(slider.width() - 6, middle), end, release=False)
    assert marks(page) == ["B"] * 3 and document.project == with_plan()
    QTest.mouseRelease(slider, Qt.MouseButton.LeftButton, pos=end)
    assert 300 < document.project.settings.plan.budget < 1_000
    assert document.undo_stack.count() == 1
    key(slider, Qt.Key.Key_Home)
    assert page.finding.text() == "At the best estimate, $0 buys no more fish."
    assert not page.adopt.isEnabled()
    for _ in range(7):
        key(slider, Qt.Key.Key_Right)
    assert marks(page) == ["B", "", ""]


def test_the_other_goal_buys_objectives_at_the_least_cost(opened):
    page = opened(with_plan(), "money")
    choose(page.goal, "The most objectives reached")
    assert marks(page) == ["", "B", "A+B"]
    assert [each[0] for each in page.plot.dot.getData()] == pytest.approx([1_200, 2])
    assert page.enough.text() == "More money stops helping at $1,200."


def test_a_dip_in_what_more_money_buys_is_explained_until_declines_are_weighed(opened, document):
    page = opened(load_example("westslope"), "money")
    assert page.enough.text().endswith("The line dips because declines are not weighed.")
    press(page, "Weigh declines")
    settle(document)
    assert "dips" not in page.enough.text()


def test_locks_hold_and_a_budget_below_them_is_explained(opened, document):
    page = opened(edits.with_plan(with_plan(), budget=3_100, locked_out=("hidden",)), "money")
    choose(page.locks.rows[0][1], "Locked in")
    assert not page.adopt.isEnabled()
    settle(document)
    assert marks(page) == ["A+B", "A", "A"]
    choose(page.locks.rows[1][1], "Locked out")
    settle(document)
    assert marks(page) == ["A"] * 3
    assert document.project.settings.plan.locked_out == ("hidden", "closure")
    type_into(page.budget.field, "2000")
    assert "costs $3,000, more than the budget of $2,000: “Roads”" in page.finding.text()
    assert page.failed and not page.adopt.isEnabled()
    press(page, "Unlock it")
    settle(document)
    assert page.plan and not page.failed and not page.unlock.isVisible()
    assert document.project.settings.plan.locked_out == ("hidden", "closure")


def test_one_press_makes_the_plan_a_scenario_and_a_second_makes_no_other(opened, document):
    page = opened(edits.with_plan(with_plan(), budget=1_250), "plan")
    for _ in range(2):
        press(page, "Make it a scenario")
        settle(document)
    assert [s.name for s in document.project.scenarios][2:] == ["Plan for $1,200"]
    assert list(document.estimate.capacity) == pytest.approx([0.9, 0.6, 0.44])
    actions = opened(document.project, "actions")
    actions.open(document.project.scenarios[2].id)
    assert actions.list.lines[0].text == "Roads (only in Cedar)"


def test_an_action_with_no_cost_is_left_out_and_named(opened):
    project = with_plan()
    page = opened(edits.put_action(project, replace(project.actions[0], cost=None)), "plan")
    assert marks(page) == ["B"] * 3
    assert page.notes.text().startswith("The plan leaves out what has no cost yet: Roads. Enter")


def test_least_action_names_the_cheapest_set(opened, document):
    tables = opened(with_plan(), "alone")
    choose(tables.kind, "Least action for each objective")
    settle(document)
    needed = ["None needed for the score", "Closure", "Roads + Closure"]
    assert column_text(tables.sheet, "Least action for the score") == needed
    assert column_text(tables.sheet, "Cost") == ["", "$100", "$1,100"]
    type_into(tables.confidence, "120")
    assert "0 to 100 %" in tables.confidence.refusal
    type_into(tables.confidence, "95")
    assert document.project.settings.confidence == 0.95


def test_actions_are_ranked_by_value_and_a_row_selects_its_watershed(opened, document):
    tables = opened(with_plan(), "alone")
    choose(tables.kind, "Each action alone, best value first")
    settle(document)
    assert column_text(tables.ranking, "Gain") == ["+18", "+12", "+36", "+2", "+16", "+4"]
    click_cell(tables.ranking, 2, "Action")
    assert document.watershed_id == "c"


def test_a_barrier_is_left_out_until_it_is_locked_in_and_is_then_drawn_open(opened, document):
    page = opened(load_example("westslope"), "money")

    def barriers():
        return sum(link.passability < 1 for link in page.map.canvas.overlay.links)

    locks = [choice for *_, choice in page.locks.rows]
    assert [each.currentText() for each in locks] == ["If it pays"] * 3 + ["Left out"]
    assert barriers() == 1
    choose(locks[3], "Locked in")
    settle(document)
    assert barriers() == 0


def test_the_key_says_only_where_an_action_is_also_taken_with_another(opened):
    page = opened(edits.with_plan(with_plan(), budget=1_300), "plan")
    key = [(each.text, each.count) for each in page.map.canvas.colouring.key]
    assert key == [("Closure only", 2), ("Roads + Closure", 1)]


def test_a_plan_from_supposed_values_is_named_for_them_and_compared_with_them(opened, document):
    press(opened(supposing(budget=100), "plan"), "Make it a scenario")
    assert document.project.scenarios[-1].name == "Wet years + plan for $100"
    assert opened(document.project, "compare").pair.second.currentText() == "Wet years"


def test_the_plan_says_that_it_leaves_out_the_active_scenarios_stocking(opened, document):
    page = opened(edits.with_plan(with_plan(), budget=1_000), "plan")
    press(page, "Make it a scenario")
    document.edit("Stock", with_stocked_adults(document.committed, document.scenario, {"a": 100}))
    settle(document)
    assert page.notes.whole.startswith(
        "This plan leaves out the stocking that was added to the scenario “Plan for $"
    )


def test_a_new_action_does_not_join_the_plans_scenario(opened, document):
    press(opened(edits.with_plan(with_plan(), budget=1_000), "plan"), "Make it a scenario")
    agreed = document.project.scenarios[-1]
    page = opened(document.project, "actions")
    document.select_scenario(agreed.id)
    press(page, "New action")
    assert agreed in document.project.scenarios
    assert document.project.scenarios[-1].actions == (document.project.actions[-1].id,)


def test_a_plan_that_was_stocked_is_tested_as_it_stands(opened, document):
    page = opened(edits.with_plan(with_plan(), budget=1_000), "plan")
    press(page, "Make it a scenario")
    document.edit("Stock", with_stocked_adults(document.committed, document.scenario, {"a": 100}))
    settle(document)
    scenarios, asked = document.project.scenarios, []
    document.page_requested.connect(asked.append)
    press(page, "How will we know?")
    assert (document.project.scenarios, asked) == (scenarios, [f"decisions:{scenarios[-1].id}"])


def test_the_trial_follows_the_windows_scenario(opened, document):
    project = with_plan()
    pane = opened(project, "decisions").findChild(TrialPane)
    other = next(each for each in project.scenarios if each.id != pane.scenario.value)
    document.select_scenario(other.id)
    settle(document)
    assert pane.scenario.value == other.id


def test_a_plan_that_takes_everything_everywhere_is_still_known_as_a_plan(opened, document):
    page = opened(replace(with_plan(), scenarios=()), "plan")
    press(page, "Make it a scenario")
    made = document.project.scenarios[-1]
    assert made.is_plan and not made.only_in
    type_into(page.budget.field, "1.2k")
    settle(document)
    assert f"differs from the scenario “{made.name}”" in page.unlike_scenario(
        document.project, page.plan
    )


def test_how_sure_leads_with_curves_that_too_few_surveys_can_test(opened):
    page = opened(cedar_falling(current_adults=900), "sure")
    assert page.finding.text() == "The plan rests on curves that too few surveys can test."
