"""In `with_plan`, Closure ($100) gains 18, 12 and 2 points, and Roads ($1,000) 4, 16 and 36."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from joe_desktop.files.examples import load_example
from joe_desktop.model import replace
from joe_desktop.model.edits import actions as edits
from tests.ui.driving import choose, click_cell, drag, key, press, settle, type_into
from tests.ui.scenarios.plans import column_text, with_plan


def marks(page):
    return [page.map.canvas.colouring.mark(w) for w in range(3)]


def test_a_typed_budget_redraws_the_map_and_the_table_at_once(opened, document):
    page = opened(with_plan(), "plan")
    assert marks(page) == ["A+B"] * 3
    type_into(page.budget.field, "1,200")
    assert document.jobs.idle and marks(page) == ["B", "B", "A"]
    assert page.finding.text().startswith("The plan spends $1,200 in 3 watersheds. Mean capacity")
    assert "+22 points" in page.finding.text() and "from 1 to 2, of 3" in page.finding.text()
    assert column_text(page.tables.sheet, "Change") == ["+18", "+12", "+36"]
    assert [each[0] for each in page.plot.dot.getData()] == pytest.approx([1_200, 22])
    type_into(page.budget.field, "-5")
    assert "The budget must be" in page.budget.field.refusal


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
    assert page.finding.text() == "At the best estimate, $0 buys no more room for fish."
    assert not page.adopt.isEnabled()
    for _ in range(7):
        key(slider, Qt.Key.Key_Right)
    assert marks(page) == ["B", "", ""]


def test_the_other_goal_buys_objectives_at_the_least_cost(opened):
    page = opened(with_plan(), "plan")
    choose(page.goal, "The most objectives met")
    assert marks(page) == ["", "B", "A+B"]
    assert page.enough.text() == "More money stops helping at $1,200."


def test_locks_hold_and_a_budget_below_them_is_explained(opened, document):
    page = opened(edits.with_plan(with_plan(), budget=3_100, locked_out=("hidden",)), "plan")
    choose(page.locks.rows[0][2], "Locked in")
    assert not page.adopt.isEnabled()
    settle(document)
    assert marks(page) == ["A+B", "A", "A"]
    choose(page.locks.rows[1][2], "Locked out")
    settle(document)
    assert marks(page) == ["A"] * 3
    assert document.project.settings.plan.locked_out == ("hidden", "closure")
    type_into(page.budget.field, "2000")
    assert "locked in (Roads) cost 3,000" in page.finding.text() and not page.adopt.isEnabled()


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
    assert page.notes.text() == "The plan leaves out what has no cost yet: Roads."


def test_least_action_names_the_cheapest_set(opened, document):
    tables = opened(with_plan(), "plan").tables
    choose(tables.kind, "Least action for each objective")
    settle(document)
    needed = ["None: capacity is enough", "B", "A + B"]
    assert column_text(tables.sheet, "Least action needed") == needed
    assert column_text(tables.sheet, "Cost") == ["", "$100", "$1,100"]
    type_into(tables.confidence, "120")
    assert "0 to 100 %" in tables.confidence.refusal
    type_into(tables.confidence, "95")
    assert document.project.settings.confidence == 0.95


def test_actions_are_ranked_by_value_and_a_row_selects_its_watershed(opened, document):
    tables = opened(with_plan(), "plan").tables
    choose(tables.kind, "Each action alone, best value first")
    settle(document)
    assert column_text(tables.ranking, "Gain") == ["+18", "+12", "+36", "+2", "+16", "+4"]
    click_cell(tables.ranking, 2, "Action")
    assert document.watershed_id == "c"


def test_a_barrier_is_left_out_until_it_is_locked_in_and_is_then_drawn_open(opened, document):
    page = opened(load_example("westslope"), "plan")

    def barriers():
        return sum(link.passability < 1 for link in page.map.canvas.overlay.links)

    locks = [choice for *_, choice in page.locks.rows]
    assert [each.currentText() for each in locks] == ["If it pays"] * 3 + ["Left out"]
    assert barriers() == 1
    choose(locks[3], "Locked in")
    settle(document)
    assert barriers() == 0
