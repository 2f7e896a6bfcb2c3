import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from joe_desktop.analysis.recovery.outlook import recover
from joe_desktop.files.examples import load_example
from joe_desktop.model import BASELINE, Action, Change, Project, Scenario, replace
from joe_desktop.model.edits import put_stressor, remove_stressor, remove_watersheds
from joe_desktop.ui.map.canvas import MapCanvas
from joe_desktop.ui.scenarios.checklist import ChooseDialog
from tests.ui.decisions.plans import tick, two_stressors, with_plan
from tests.ui.driving import CONTROL, choose, click, key, named, press, settle, type_into


def capacities(document):
    return pytest.approx(list(document.estimate.capacity))


def test_a_first_action_starts_a_scenario_and_shows_its_effect_at_once(opened, document):
    before = two_stressors()
    page = opened(before, "scenarios", "actions")
    press(page, "New action")
    assert [action.name for action in document.project.actions] == ["Restore Silt"]
    assert document.project.scenario_name(document.scenario) == "Plan"
    assert page.action_card.detail.whole == "Capacity 72 % → 80 %, still FSA 4"
    assert page.action_card.headline.whole == "+8 points of capacity"
    document.undo_stack.undo()
    assert (document.project, document.scenario) == (before, BASELINE)
    assert page.empty.isVisible()


def test_a_new_action_joins_the_active_scenario_and_aims_at_what_still_limits(opened, document):
    page = opened(two_stressors(), "scenarios", "actions")
    press(page, "New action")
    press(page, "New action")
    assert [action.name for action in document.project.actions] == [
        "Restore Silt",
        "Restore Angling",
    ]
    assert len(document.project.scenarios) == 1
    assert capacities(document) == [1, 1, 1]
    assert page.scenario_card.detail.whole == "Capacity 72 % → 100 %, FSA 4 → 5"
    assert page.action_card.detail.whole == "Capacity 72 % → 90 %, still FSA 4"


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
    page = opened(two_stressors(), "scenarios", "actions")
    press(page, "New action")
    line = page.editor.rows[0]
    choose(line.verb, verb)
    type_into(line.amount, amount)
    assert capacities(document) == [(1 - dose / 100) * 0.8 for dose in silt]
    assert (line.verb.currentText(), line.amount.text()) == (verb, amount)


def test_the_name_follows_the_changes_until_one_is_typed(opened, document):
    page = opened(two_stressors(), "scenarios", "actions")
    press(page, "New action")
    press(page, "Change another stressor")
    assert page.action.name == "Restore Silt and Angling"
    type_into(page.editor.name, "<b>Close</b> the road")
    press(page.editor.rows[0], "Remove this change")
    assert page.action == Action(
        page.action.id, "<b>Close</b> the road", (Change("angling", "restore"),)
    )


def test_bad_entries_are_refused_in_place_and_change_nothing(opened, document):
    page = opened(with_plan(), "scenarios", "actions")
    editor = page.editor
    for field, text, cause in [
        (editor.rows[0].amount, "150", "0 to 100 %"),
        (editor.cost, "-5", "zero or more"),
        (editor.year, "2.5", "whole number"),
        (editor.name, "Closure", "Two actions are named Closure"),
        (editor.name, "", "needs a name"),
    ]:
        type_into(field, text)
        assert cause in field.refusal
    assert document.project == with_plan()


def test_a_refused_entry_does_not_follow_to_another_action(opened, document):
    page = opened(with_plan(), "scenarios", "actions")
    type_into(page.editor.year, "soon")
    page.open("closure")
    assert (page.editor.year.text(), page.editor.year.refusal) == ("0", "")


def test_ticks_copies_and_deletions_are_each_one_undo_step(opened, document):
    page = opened(with_plan(), "scenarios", "actions")
    choose(page.scenario, "Roads only")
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
    page = window.show_page("scenarios").page
    press(page, "Pick on map")
    canvas = named(window, "Map", MapCanvas)
    for row in (0, 2, 1, 0):
        click(canvas, canvas.pixel_of(row))
    assert page.action.watersheds == ("b", "c")
    assert capacities(document) == [0.72, 0.64, 0.44]
    document.undo_stack.undo()
    assert (document.project, document.picked) == (with_plan(), frozenset())
    window.show_page("status")
    assert document.picked is None
    assert document.undo_stack.canRedo()


def test_watersheds_are_picked_from_a_list_by_keyboard(opened, document):
    page = opened(with_plan(), "scenarios", "actions")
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
    page = opened(
        replace(two_stressors(), actions=actions, scenarios=(plan,)), "scenarios", "actions"
    )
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
    banner = window.show_page("robustness")
    assert "Closure changes Angling, which has been deleted" in named(banner, "Problems").whole
    press(banner, "Mend")
    view = window.show_page("scenarios")
    line = view.page.editor.rows[0]
    assert line.target.currentText() == "Angling (deleted)"
    assert view.page.editor.problems.isVisible() and not view.problems.text.isVisible()
    choose(line.target, "Silt")
    assert not view.page.editor.problems.isVisible()


def test_deleted_watersheds_are_named_and_dropped_only_on_request(opened, document):
    project = with_plan()
    project = replace(
        project, actions=(replace(project.actions[0], watersheds=("a", "c")),), scenarios=()
    )
    page = opened(remove_watersheds(project, ["c"]), "scenarios", "actions")
    assert "not in the project: c" in page.editor.problems.text()
    press(page, "Drop what was deleted")
    assert page.action.watersheds == ("a",)
    assert not page.editor.problems.isVisible()


def test_a_dose_driven_off_its_curve_is_reported_on_every_page(opened, document):
    page = opened(with_plan(), "scenarios", "actions")
    type_into(page.editor.name, "Logging")
    choose(page.editor.rows[0].verb, "add")
    type_into(page.editor.rows[0].amount, "30")
    assert "beyond the end of its curve" in page.editor.problems.text()
    view = page.window()
    press(view.switch, "Compare")
    assert view.problems.text.isVisible() and "Cedar" in view.problems.text.whole


def test_renaming_a_stressor_keeps_its_actions(opened, document):
    page = opened(with_plan(), "scenarios", "actions")
    silt = replace(document.project.stressor("silt"), name="Mud")
    document.edit("Rename", put_stressor(document.project, silt))
    assert page.editor.rows[0].target.currentText() == "Mud"
    assert page.action_card.detail.whole == "Capacity 72 % → 76 %, still FSA 4"


def test_the_card_says_how_much_sooner_recovery_comes_and_never_says_it_stale(opened, document):
    project = load_example("athabasca")
    project = replace(
        project,
        settings=replace(
            project.settings, recovery=replace(project.settings.recovery, replicates=200)
        ),
    )
    page = opened(project, "scenarios", "actions")
    card = page.action_card
    gains = {key: change.years_gained or 0 for key, change in card.job.result.items()}
    document.select_watershed(max(gains, key=gains.get))
    place = document.watershed_id
    before, after = (
        recover(project, each).row(place).years_to_objective for each in (BASELINE, "roads_only")
    )
    assert before - after > 1
    assert card.headline.whole == f"Recovery {before - after:.0f} years sooner"
    type_into(page.editor.rows[0].amount, "10")
    assert "Recovery" not in card.headline.whole
    settle(document)
    assert "Working" not in card.recovery.whole


def test_an_empty_workshop_is_sent_to_draw_a_curve(opened, document, qtbot):
    page = opened(Project(), "scenarios", "actions")
    with qtbot.waitSignal(document.page_requested) as asked:
        press(page, "Draw a curve")
    assert asked.args == ["curve"]


def test_where_an_action_changes_nothing_the_card_leads_to_where_it_does(opened, document):
    project = with_plan()
    elsewhere = replace(project.actions[0], watersheds=("b", "c"))
    page = opened(replace(project, actions=(elsewhere,), scenarios=()), "scenarios", "actions")
    card = page.action_card
    assert (card.headline.whole, card.recovery.whole) == ("No change here", "+36 points in Cedar")
    press(card, "Go there")
    assert card.detail.whole == "Capacity 8 % → 44 %, FSA 1 → 2"
