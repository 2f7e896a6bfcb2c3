import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from joe_desktop.model import BASELINE, Action, Change, Passage, Project, Scenario, replace
from joe_desktop.model.edits import (
    put_stressor,
    put_watersheds,
    remove_stressor,
    remove_watersheds,
    use_species,
)
from joe_desktop.ui.scenarios.checklist import ChooseDialog
from joe_desktop.ui.scenarios.scenario_editor import ScenarioEditor
from rpa_engine import load_profile
from tests.ui.driving import CONTROL, choose, click, go_to, key, named, press, settle, type_into
from tests.ui.scenarios.plans import click_line, tick, two_stressors, with_plan


def capacities(document):
    return pytest.approx(list(document.estimate.capacity))


def test_a_first_action_is_a_partial_cut_in_the_selected_watershed(opened, document):
    before = two_stressors()
    page = opened(before, "actions")
    document.select_watershed("b")
    press(page, "New action")
    assert [(a.name, a.watersheds) for a in document.project.actions] == [("Cut Silt", ("b",))]
    assert document.project.scenario_name(document.scenario) == "Proposal"
    assert capacities(document) == [0.72, 0.64, 0.08]
    assert page.action_card.detail.text() == "48.0 % → 64.0 %; predicted FSA 2 → 3"
    assert page.action_card.headline.text() == "Capacity: +16 points"
    assert [page.map.canvas.colouring.mark(w) for w in range(3)] == ["", "+16", ""]
    document.undo_stack.undo()
    assert (document.project, document.scenario) == (before, BASELINE)
    assert page.empty.isVisible()


def test_a_second_action_joins_the_scenario_and_aims_at_another_stressor(opened, document):
    page = opened(two_stressors(), "actions")
    press(page, "New action")
    press(page, "New action")
    assert [action.name for action in document.project.actions] == ["Cut Silt", "Cut Angling"]
    assert len(document.project.scenarios) == 1
    assert capacities(document) == [0.95 * 0.9, 0.48, 0.08]
    assert page.scenario_card.detail.text() == "72.0 % → 85.5 %; still predicted FSA 4"
    assert page.action_card.detail.text() == "72.0 % → 81.0 %; still predicted FSA 4"


def test_a_natural_limit_is_never_proposed_however_often_one_presses(opened, document):
    project = two_stressors()
    project = put_stressor(project, replace(project.stressor("silt"), category="natural"))
    page = opened(project, "actions")
    document.select_watershed("c")
    for _ in range(3):
        press(page, "New action")
    assert {c.target for a in document.project.actions for c in a.changes} == {"angling"}


def test_a_cost_is_accepted_as_the_window_prints_it(opened, document):
    page = opened(with_plan(), "actions")
    type_into(page.editor.costs.fixed, "50,000")
    assert (page.action.cost, page.editor.costs.fixed.text()) == (50_000, "50,000")


def test_an_action_opens_a_barrier(opened, document):
    project = two_stressors()
    page = opened(project, "actions")
    press(page, "New action")
    press(page, "Open or build a barrier")
    assert "Draw links" in page.editor.note.text()
    alder, birch, _ = project.watersheds
    linked = replace(alder, downstream="c"), replace(birch, downstream="c", passability=0.2)
    document.edit("Link", put_watersheds(document.project, linked))
    press(page, "Open or build a barrier")
    assert (page.action.name, page.action.places) == ("Open the barrier below Birch", ("b",))
    assert "No fish move" in page.editor.note.text() and not page.editor.problems.isVisible()
    line = page.editor.barriers[0]
    type_into(line.share, "120")
    assert "0 to 100 %" in line.share.refusal
    type_into(line.share, "0")
    choose(line.place, "Alder")
    assert page.action.passages == (Passage("a", 0),)
    assert page.action.name == "Build a barrier below Alder"


def test_an_action_on_a_withheld_curve_is_neither_shown_nor_offered(opened, document):
    project = with_plan()
    project = put_stressor(project, replace(project.stressor("silt"), sharing="community"))
    page = opened(project, "actions")
    assert [line.text for line in page.list.lines] == ["Closure"]
    assert page.hidden.text().startswith("3 actions and scenarios are hidden")
    press(page, "New action")
    target = page.editor.rows[0].target
    assert (target.count(), target.currentText()) == (1, "Angling")


@pytest.mark.parametrize(
    ("verb", "amount", "silt"),
    [
        ("cut by", "25", [7.5, 30, 67.5]),
        ("multiply by", "0.1", [1, 4, 9]),
        ("add", "-10", [0, 30, 80]),
        ("set to", "20", [20, 20, 20]),
    ],
)
def test_each_wording_does_what_it_says(opened, document, verb, amount, silt):
    page = opened(two_stressors(), "actions")
    press(page, "New action")
    choose(page.editor.places.choice, "All watersheds")
    line = page.editor.rows[0]
    choose(line.verb, verb)
    type_into(line.amount, amount)
    assert capacities(document) == [(1 - dose / 100) * 0.8 for dose in silt]
    assert (line.verb.currentText(), line.amount.text()) == (verb, amount)


def test_the_name_follows_the_changes_until_one_is_typed(opened, document):
    page = opened(two_stressors(), "actions")
    press(page, "New action")
    press(page, "Change another stressor")
    assert page.action.name == "Cut Silt and Angling"
    type_into(page.editor.name, "<b>Close</b> the road")
    press(page.editor.rows[0], "Remove this change")
    assert page.action == Action(
        page.action.id, "<b>Close</b> the road", (Change("angling", "multiply", 0.5),), ("a",)
    )


def test_bad_entries_are_refused_in_place_and_change_nothing(opened, document):
    page = opened(with_plan(), "actions")
    editor = page.editor
    for field, text, cause in [
        (editor.rows[0].amount, "150", "0 to 100 %"),
        (editor.costs.fixed, "-5", "below zero"),
        (editor.year, "2.5", "whole number"),
        (editor.name, "Closure", "Two actions are named Closure"),
        (editor.name, "", "needs a name"),
    ]:
        type_into(field, text)
        assert cause in field.refusal
    assert document.project == with_plan()


def test_a_refused_entry_does_not_follow_to_another_action(opened, document):
    page = opened(with_plan(), "actions")
    type_into(page.editor.year, "soon")
    page.open("closure")
    assert (page.editor.year.text(), page.editor.year.refusal) == ("0", "")


def test_ticks_copies_and_deletions_are_each_one_undo_step(opened, document):
    page = opened(with_plan(), "actions")
    click_line(page.scenarios, "Roads only")
    tick(page.list, "Closure")
    assert capacities(document) == [0.95, 0.8, 0.55]
    press(page, "Duplicate this action")
    assert [line.text for line in page.list.lines] == ["Roads", "Closure", "Closure 2"]
    page.open("roads")
    press(page, "Delete this action")
    assert capacities(document) == [0.9, 0.6, 0.1]
    for _ in range(3):
        document.undo_stack.undo()
    assert document.project == with_plan()


def test_watersheds_are_picked_on_the_real_map_as_one_undo_step(window):
    document = window.document
    document.reset(with_plan())
    document.select_scenario("roads_only")
    page = go_to(window, "actions")
    press(page, "Pick on map")
    canvas = page.map.canvas
    for row in (0, 2, 1, 0):
        click(canvas, canvas.pixel_of(row))
    assert page.action.watersheds == ("b", "c")
    assert capacities(document) == [0.72, 0.64, 0.44]
    document.undo_stack.undo()
    assert (document.project, document.picked) == (with_plan(), frozenset())
    window.show_page("compare")
    assert document.picked is None
    assert document.undo_stack.canRedo()


def test_watersheds_are_picked_from_a_list_by_keyboard(opened, document):
    page = opened(with_plan(), "actions")
    key(named(page, "List…"), Qt.Key.Key_Space)
    dialog = page.findChild(ChooseDialog)
    QTest.keyClicks(named(dialog, "Filter"), "ced")
    dialog.list.setCurrentRow(0)
    key(dialog.list, Qt.Key.Key_Space)
    key(dialog, Qt.Key.Key_Return)
    assert page.action.watersheds == ("c",)
    assert page.editor.places.choice.currentText() == "Cedar"


def test_actions_apply_in_the_order_that_they_are_moved_to(opened, document):
    actions = (
        Action("set", "Set", (Change("silt", "set", 40),)),
        Action("halve", "Halve", (Change("silt", "multiply", 0.5),)),
    )
    plan = Scenario("plan", "Plan", ("set", "halve"))
    page = opened(replace(two_stressors(), actions=actions, scenarios=(plan,)), "actions")
    document.select_scenario("plan")
    assert list(document.estimate.doses["silt"]) == [20, 20, 20]
    assert not page.up.isEnabled()
    press(page, "Apply later")
    assert list(document.estimate.doses["silt"]) == [40, 40, 40]
    assert page.list.currentItem().text() == "Set"
    assert not page.down.isEnabled()
    key(page.list, Qt.Key.Key_Up, CONTROL)
    assert document.project.actions == actions
    document.undo_stack.undo()
    assert document.project.actions == actions[::-1]


def test_a_dangling_action_is_reported_on_other_tabs_and_mended_in_two_clicks(window):
    document, project = window.document, with_plan()
    document.reset(remove_stressor(project, project.stressor("angling")))
    banner = go_to(window, "robustness").problems
    assert "Closure changes Angling, which has been deleted" in banner.text.text()
    press(banner, "Show me")
    editor = window.page("actions").editor
    assert editor.rows[0].target.currentText() == "Angling (deleted)"
    assert editor.problems.isVisible()
    choose(editor.rows[0].target, "Silt")
    assert not editor.problems.isVisible()


def test_deleted_watersheds_are_named_and_dropped_only_on_request(opened, document):
    project = with_plan()
    project = replace(
        project, actions=(replace(project.actions[0], watersheds=("a", "c")),), scenarios=()
    )
    page = opened(remove_watersheds(project, ["c"]), "actions")
    assert "not in the project: c" in page.editor.problems.text()
    press(page, "Drop what was deleted")
    assert page.action.watersheds == ("a",)
    assert not page.editor.problems.isVisible()


def test_a_dose_driven_off_its_curve_is_reported_where_it_is_used(opened, document):
    page = opened(with_plan(), "actions")
    type_into(page.editor.name, "Logging")
    choose(page.editor.rows[0].verb, "add")
    type_into(page.editor.rows[0].amount, "30")
    assert "beyond the end of its curve" in page.editor.problems.text()
    for name in ("compare", "combinations"):
        assert "Cedar" in opened(document.project, name).problems.text.text()


def test_a_problem_does_not_follow_a_scenario_that_lacks_the_action(opened, document):
    project = with_plan()
    page = opened(remove_stressor(project, project.stressor("angling")), "compare")
    assert page.problems.isVisible()
    choose(page.pair.first, "Roads only")
    assert not page.problems.isVisible()


def test_costs_by_area_and_by_watershed_add_up_to_each_scenarios_total(opened, document):
    project = with_plan()
    sheds = tuple(replace(w, habitat_ha=10) for w in project.watersheds)
    page = opened(replace(project, watersheds=sheds), "actions")
    type_into(page.editor.costs.by_area, "2k")
    type_into(page.editor.costs.own, "1.5M")
    assert page.action.own_costs == {document.watershed_id: 1_500_000}
    assert page.editor.costs.total.text() == "In all: $1,542,000"
    totals = ["Baseline", "Both ($1,542,300)", "Roads only ($1,542,000)"]
    assert [line.text for line in page.scenarios.lines] == totals
    press(page, "Halts a decline")
    assert page.action.halts_decline
    for _ in range(3):
        document.undo_stack.undo()
    assert document.project.actions == project.actions


def test_renaming_a_stressor_keeps_its_actions(opened, document):
    page = opened(with_plan(), "actions")
    silt = replace(document.project.stressor("silt"), name="Mud")
    document.edit("Rename", put_stressor(document.project, silt))
    assert page.editor.rows[0].target.currentText() == "Mud"
    assert page.action_card.detail.text() == "72.0 % → 76.0 %; still predicted FSA 4"


def test_the_card_gives_the_change_in_recovery_and_never_gives_it_stale(opened, document):
    """Halving Birch's silt takes it from 48 to 64 %, and so its 3,000 adults to 4,000."""
    project = use_species(with_plan(), load_profile("westslope-cutthroat"))
    counted = (
        replace(w, reference_adults=10_000, current_adults=3_000) for w in project.watersheds
    )
    page = opened(replace(project, watersheds=tuple(counted)), "actions")
    document.select_watershed("b")
    settle(document)
    assert "Long-run level: 3,000 → 4,000\n" in page.action_card.recovery.text()
    type_into(page.editor.rows[0].amount, "10")
    assert page.action_card.recovery.text() == "Working out recovery…"


def test_an_empty_workshop_is_sent_to_draw_a_curve(opened, document, qtbot):
    page = opened(Project(), "actions")
    with qtbot.waitSignal(document.page_requested) as asked:
        press(page, "Draw a curve")
    assert asked.args == ["curve"]


def test_where_an_action_changes_nothing_the_card_leads_to_where_it_does(opened, document):
    project = with_plan()
    elsewhere = replace(project.actions[0], watersheds=("b", "c"))
    page = opened(replace(project, actions=(elsewhere,), scenarios=()), "actions")
    card = page.action_card
    assert card.elsewhere.text() == "Largest change: +36 points in Cedar"
    press(card, "Go there")
    assert card.detail.text() == "8.0 % → 44.0 %; predicted FSA 1 → 2"


def test_imported_scenarios_come_after_the_rooms_actions_which_move_past_them(opened, document):
    base = with_plan()
    first, second, *rest = base.actions
    held = Action("warm", "Warmer", (Change(base.stressors[0].id, "multiply", 2, "mean"),))
    scenarios = (*base.scenarios, Scenario("climate", "Climate", ("warm",)))
    page = opened(
        replace(base, actions=(held, first, second, *rest), scenarios=scenarios), "actions"
    )
    assert page.action == first and not page.up.isEnabled()
    assert page.list.item(page.list.count() - 1).text() == "Warmer"
    page = opened(
        replace(base, actions=(first, held, second, *rest), scenarios=scenarios), "actions"
    )
    click(page.down)
    assert document.project.actions[:3] == (held, second, first)


def test_a_new_action_where_nothing_does_harm_starts_where_something_does(streams):
    heard, page = [], go_to(streams, "actions")
    streams.document.announced.connect(heard.append)
    press(page, "New action")
    (action,) = streams.document.project.actions
    assert (action.watersheds, action.changes) == (("b",), (Change("silt", "multiply", 0.5),))
    assert heard[-1] == "Stream a has no harm left to cut, so this action starts in Stream b."


def test_a_scenarios_problems_move_nothing_in_its_form(qtbot, document):
    document.reset(with_plan())
    qtbot.addWidget(editor := ScenarioEditor(document))
    editor.resize(500, 600)
    editor.show()
    places = []
    for problems in ([], ["Something is wrong."]):
        editor.display(document.project.scenarios[0], problems)
        settle(document)
        places.append([each.pos() for each in (editor.mark, editor.notes, editor.tables)])
    assert editor.problems.isVisible() and places[0] == places[1]
