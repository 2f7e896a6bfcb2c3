"""Finding one's way: the steps, the dock, the scenario, and Things to check."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from joe_desktop.files.examples import load_example
from joe_desktop.model import Action, Change, Curve, Dose, Point, Project, Scenario, edits, replace
from joe_desktop.model.edits.knowledge import add_view, blank_curve
from joe_desktop.ui import theme
from joe_desktop.ui.window import pages
from joe_desktop.ui.window.to_check import ToCheckDialog
from tests.ui.driving import CONTROL, choose, click, go_to, key, press, settle
from tests.ui.workshops import three_creeks


def with_silt(**changes):
    project = three_creeks()
    return edits.put_stressor(project, replace(project.stressors[0], **changes))


def test_the_day_has_at_most_fourteen_pages():
    assert len([entry for entry in pages.entries() if entry.step != pages.MORE]) <= 14


def test_a_project_with_curves_opens_on_curves(window):
    window.document.reset(three_creeks())
    assert window.current == "curve"
    window.document.reset(Project())
    assert window.current == "workshop"


def test_a_step_opens_where_it_was_left_and_offers_only_its_pages(window):
    window.document.reset(three_creeks())
    go_to(window, "scores")
    go_to(window, "rules")
    assert not any(button.isChecked() for button in window.steps.step_buttons.values())
    key(window, Qt.Key.Key_3, CONTROL)
    offered = [key for key, button in window.steps.page_buttons.items() if button.isVisible()]
    assert (window.current, offered) == ("scores", ["map", "scores", "observed"])
    key(window, Qt.Key.Key_PageUp, CONTROL)
    assert window.current == "map"


def test_recovery_opens_beside_the_curve_and_the_map(window):
    window.document.reset(three_creeks())
    page = go_to(window, "curve")
    before = page.plot.geometry()
    assert window.strip.height() < 45 and not window.dock.isVisible()
    press(window.strip, "Open")
    settle(window.document)
    assert window.current == "curve" and window.page("recovery").isVisible()
    assert page.plot.width() > 550 and page.map.isVisible() and page.map.canvas.height() > 200
    assert page.toggles["views"].toolButtonStyle() == Qt.ToolButtonStyle.ToolButtonTextOnly
    page.others.menu().aboutToShow.emit()
    next(a for a in page.others.menu().actions() if a.text() == "Switch stressor off").trigger()
    assert not window.document.stressor.enabled
    window.document.undo()
    assert window.dock.titleBarWidget() is None
    assert window.dock.features() & window.dock.DockWidgetFeature.DockWidgetMovable
    go_to(window, "map")
    assert not window.dock.isVisible()
    press(window.strip, "Open")
    settle(window.document)
    assert window.dock.width() > 1300 and not page.isVisible()
    go_to(window, "curve")
    assert window.dock.isVisible() and page.plot.width() > 550
    press(window.strip, "Close")
    settle(window.document)
    assert page.plot.geometry() == before and page.map.isVisible()


def test_the_dock_goes_to_its_own_window_and_the_line_stays_when_that_is_closed(window):
    window.document.reset(three_creeks())
    go_to(window, "recovery")
    window.menus.commands.float_recovery()
    settle(window.document)
    assert window.page("recovery").isVisible() and window.page("curve").map.isVisible()
    press(window.dock.switch, "Species")
    assert window.page("species").isVisible() and window.current == "curve"
    window.dock.close()
    settle(window.document)
    assert window.strip.toggle.text() == "Open" and not window.dock.isFloating()
    assert window.strip.isVisible() and not window.dock.isVisible()


def test_the_recovery_step_takes_back_a_dock_that_floats_too_narrow_for_its_headline(window):
    window.document.reset(load_example("westslope"))
    press(window.strip, "Open")
    window.dock.setFloating(True)
    settle(window.document)
    window.steps.step_buttons["recovery"].click()
    settle(window.document)
    assert window.current == "recovery" and window.page("recovery").basin.isVisible()
    assert not window.dock.isAreaAllowed(Qt.DockWidgetArea.BottomDockWidgetArea)


def test_a_scenario_colours_the_top_bar_and_its_curve_says_what_is_overridden(window):
    clear = Action("clear", "Clear", (Change("silt", "set", 5),), watersheds=("a",))
    plan = Scenario("plan", "Plan", ("clear",))
    window.document.reset(replace(three_creeks(), actions=(clear,), scenarios=(plan,)))
    page = go_to(window, "curve")

    def band():
        return window.top_bar.grab().toImage().pixelColor(2, 2).name()

    choose(window.top_bar.scenario, "Plan")
    assert band() == theme.colours.scenario_fill
    assert page.notice.warning == ("In Alder, this scenario takes Silt from 10 to 5.")
    press(window.top_bar, "Back to the baseline")
    assert band() != theme.colours.scenario_fill and not page.notice.warning


def test_no_page_shows_results_while_a_group_draws_blind(window):
    document = window.document
    document.reset(load_example("westslope"))
    settle(document)
    stressor = document.stressor
    with_view = add_view(stressor, "Anglers", blank_curve(stressor))
    document.edit("", edits.put_stressor(document.project, with_view))
    document.select_view(len(stressor.views), hide_others=True)
    assert not go_to(window, "curve").card.headline.isVisible()
    said = [label.text() for label in window.strip.findChildren(QLabel) if label.isVisible()]
    assert not any(letter.isdigit() for letter in "".join(said))
    titles = [column.title for column in go_to(window, "watersheds").sheet.model.columns]
    assert "Capacity" not in titles
    for name in ("recovery", "map", "scores"):
        assert not go_to(window, name).isVisible()
    press(window.stack, "The group is done")
    assert window.page("scores").isVisible()


def show_me(window, project, words):
    window.document.reset(project)
    go_to(window, "map")
    click(window.status_line.to_check)
    buttons = window.findChild(ToCheckDialog).buttons
    click(next(button for sentence, button in buttons.items() if words in sentence))
    return window.page(window.current)


@pytest.mark.parametrize(
    ("birch", "words", "showing"),
    [
        ({}, "Silt has no value", "Stressor values"),
        ({"b": Dose(400)}, "beyond", "Stressor values"),
        ({"b": Dose(40, 1, low=50)}, "limits", "Uncertainty: Silt"),
    ],
)
def test_a_notice_about_a_value_leads_to_its_cell(window, birch, words, showing):
    page = show_me(window, with_silt(doses={"a": Dose(1), "c": Dose(1), **birch}), words)
    assert (window.current, page.showing.currentText()) == ("watersheds", showing)
    cursor = page.sheet.view.currentIndex()
    assert (cursor.row(), page.sheet.model.columns[cursor.column()].title) == (1, "Silt")


def test_a_notice_about_a_curve_leads_to_its_points(window):
    jump = Curve((Point(0, 1), Point(50, 0.9), Point(50, 0.1), Point(100, 0)))
    page = show_me(window, with_silt(curve=jump), "Silt")
    assert (window.current, page.open_drawer) == ("curve", "points")


def test_a_notice_about_an_action_leads_to_that_action(window):
    sound = Action("sound", "Sound", (Change("silt", "set", 5),))
    broken = Action("broken", "Broken", (Change("gone", "set", 5, target_name="Gone"),))
    page = show_me(window, replace(three_creeks(), actions=(sound, broken)), "Broken")
    assert (window.current, page.action.id) == ("actions", "broken")


def test_what_was_said_of_one_edit_does_not_outlast_the_next(window):
    document, message = window.document, window.status_line.message
    document.reset(three_creeks())
    document.announced.emit("The predicted score changed in 7 watersheds.")
    assert "7 watersheds" in message.whole
    document.edit("Rename", with_silt(name="Mud"))
    settle(document)
    assert "7 watersheds" not in message.whole
