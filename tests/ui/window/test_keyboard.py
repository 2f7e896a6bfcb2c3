import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from joe_desktop.model import edits, replace
from joe_desktop.ui.window import pages
from tests.ui.driving import CONTROL, cell, key, press, settle, wait_for
from tests.ui.scenarios.plans import with_plan
from tests.ui.workshops import three_creeks

Key = Qt.Key


def hit(which, modifier=Qt.KeyboardModifier.NoModifier):
    key(QApplication.focusWidget(), which, modifier)


def tab_through(count, which=Key.Key_Tab):
    stops = []
    for _ in range(count):
        hit(which)
        stops.append(QApplication.focusWidget())
    return stops


def opened(window, project, place):
    window.document.reset(project)
    window.go_to(place)
    settle(window.document)
    return window.page(window.current)


def without_a_curve():
    project = three_creeks()
    return replace(project, stressors=(replace(project.stressors[0], curve=None),))


@pytest.mark.parametrize("place", ["curve:questions", *(entry.key for entry in pages.entries())])
def test_tab_goes_round_the_whole_window_and_back(window, place):
    project = edits.with_settings(with_plan(), draws=50)
    page = opened(window, project, place)
    first = window.top_bar.watershed
    first.setFocus()
    stops = []
    while first not in stops:
        stops += tab_through(1)
        assert len(stops) < 120, "Tab is trapped"
    for pane in (window.top_bar, window.steps, page, window.strip):
        assert any(pane.isAncestorOf(stop) for stop in stops)
    assert tab_through(len(stops) - 1, Key.Key_Backtab) == stops[-2::-1]
    assert window.document.project == project


def test_tab_goes_through_an_action_in_reading_order(window):
    page = opened(window, with_plan(), "actions")
    page.editor.rows[0].target.setFocus()
    names = [stop.accessibleName() or stop.text() for stop in tab_through(7)]
    wanted = ["How it changes", "Remove this change", "Change another stressor", "Where"]
    assert [name for name in names if name in wanted] == wanted


def test_f6_goes_from_pane_to_pane(window):
    page = opened(window, three_creeks(), "curve")
    for pane in (page.map, window.strip, window.top_bar, window.steps, page.stressors, page.plot):
        hit(Key.Key_F6)
        assert pane.isAncestorOf(QApplication.focusWidget())


def test_arrows_move_along_the_steps(window):
    opened(window, three_creeks(), "curve")
    window.steps.setFocus()
    hit(Key.Key_Right)
    assert window.current == "map"
    hit(Key.Key_Right)
    hit(Key.Key_Right)
    assert window.current == "recovery"


def test_a_button_that_goes_away_hands_the_focus_to_its_neighbour(window):
    view = opened(window, without_a_curve(), "curve")
    view.start.setFocus()
    view.start.hide()
    assert view.map.isAncestorOf(QApplication.focusWidget())
    assert window.rings.ring is None


def test_a_ring_shows_where_the_keyboard_is(window):
    canvas = opened(window, three_creeks(), "workshop") and window.page("curve").plot.canvas
    assert window.rings.ring is None
    hit(Key.Key_2, CONTROL)
    wait_for(lambda: window.rings.ring.size() == canvas.size(), 5)
    assert window.rings.ring.pos() == canvas.mapTo(window, canvas.rect().topLeft())


def test_a_first_curve_spans_the_values_and_asks_its_question(window):
    project = without_a_curve()
    opened(window, project, "curve")
    hit(Key.Key_Return)
    points = window.page("curve").plot.canvas.curve.points
    assert [(point.dose, point.mean) for point in points] == [(0, 1), (45, 0.5), (90, 0)]
    assert QApplication.focusWidget().accessibleName() == "Where are no fish left?"
    assert window.document.project == project


def test_watersheds_are_picked_on_the_map(window):
    page = opened(window, with_plan(), "actions")
    press(page, "Pick on map")
    for which in (Key.Key_Right, Key.Key_Space, Key.Key_Return):
        hit(which)
    assert page.action.watersheds == ("b",)
    assert window.document.picked is None
    assert QApplication.focusWidget() is page.editor.places.on_map


def test_a_table_is_sorted(window):
    sheet = opened(window, three_creeks(), "watersheds").sheet
    hit(Key.Key_R, CONTROL)
    hit(Key.Key_R, CONTROL)
    assert [cell(sheet, line, "ID") for line in range(3)] == ["c", "b", "a"]


def test_tab_leaves_a_table_at_the_end_of_its_line(window):
    sheet = opened(window, three_creeks(), "watersheds").sheet
    hit(Key.Key_Down)
    assert tab_through(2) == [sheet.view] * 2
    assert sheet.view.currentIndex().column() == 2
    assert tab_through(1) != [sheet.view]


def test_the_usual_keys_work_in_the_docks_own_window(window, tmp_path):
    document = window.document
    opened(window, three_creeks(), "curve")
    document.edit("Edit", without_a_curve())
    document.path = tmp_path / "day.joe"
    window.menus.commands.float_recovery()
    window.dock.activateWindow()
    wait_for(lambda: QApplication.activeWindow() is window.dock, 5)
    key(window.dock, Key.Key_Z, CONTROL)
    assert document.project == three_creeks()
    key(window.dock, Key.Key_S, CONTROL)
    wait_for(document.path.exists, 10)
