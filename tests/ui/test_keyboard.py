import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from joe_desktop.model import replace
from tests.ui.decisions.plans import with_plan
from tests.ui.driving import CONTROL, cell, click, key, named, press, settle, wait_for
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
    return window.tabs.view(window.tabs.current)


def without_a_curve():
    project = three_creeks()
    return replace(project, stressors=(replace(project.stressors[0], curve=None),))


@pytest.mark.parametrize("place", ["workshop", "curve:questions", "watersheds", "status"])
def test_tab_goes_round_every_pane_and_back(window, place):
    view = opened(window, three_creeks(), place)
    stops = tab_through(50)
    for pane in (window.menus.selectors, window.stressors, view, window.map, window.recovery):
        assert any(pane.isAncestorOf(stop) for stop in stops)
    assert tab_through(49, Key.Key_Backtab) == stops[-2::-1]


def test_tab_goes_through_an_action_in_reading_order(window):
    page = opened(window, with_plan(), "scenarios").page
    press(page, "Change another stressor")
    page.editor.rows[0].target.setFocus()
    assert [stop.accessibleName() for stop in tab_through(9)] == [
        *("How it changes", "Amount", "Remove this change"),
        *("What changes", "How it changes", "Remove this change"),
        *("Change another stressor", "Where", "Pick on map"),
    ]


def test_a_button_that_goes_away_hands_the_focus_to_its_neighbour(window):
    view = opened(window, without_a_curve(), "curve")
    view.start.setFocus()
    view.start.hide()
    assert window.map.isAncestorOf(QApplication.focusWidget())
    assert window.rings.ring is None


def test_a_ring_shows_where_the_keyboard_is(window):
    canvas = opened(window, three_creeks(), "workshop") and window.tabs.view("curve").plot.canvas
    assert window.rings.ring is None
    hit(Key.Key_2, CONTROL)
    wait_for(lambda: window.rings.ring.size() == canvas.size(), 5)
    assert window.rings.ring.pos() == canvas.mapTo(window, canvas.rect().topLeft())


def test_a_first_curve_spans_the_values_and_asks_its_question(window):
    project = without_a_curve()
    opened(window, project, "curve")
    hit(Key.Key_Return)
    points = window.document.stressor.curve.points
    assert [(point.dose, point.mean) for point in points] == [(0, 1), (45, 0.5), (90, 0)]
    assert QApplication.focusWidget().accessibleName() == "Where are no fish left?"
    window.document.undo_stack.undo()
    assert window.document.project == project


def test_watersheds_are_picked_on_the_map_even_if_it_was_closed(window):
    page = opened(window, with_plan(), "scenarios").page
    window.docks[1].close()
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


def test_the_usual_keys_work_in_the_species_window(window, tmp_path):
    document = window.document
    opened(window, three_creeks(), "curve")
    document.edit("Edit", without_a_curve())
    document.path = tmp_path / "day.joe"
    window.go_to("species")
    wait_for(lambda: QApplication.activeWindow() not in (None, window), 5)
    species = QApplication.activeWindow()
    key(species, Key.Key_Z, CONTROL)
    assert document.project == three_creeks()
    key(species, Key.Key_Y, CONTROL)
    assert document.project == without_a_curve()
    key(species, Key.Key_S, CONTROL)
    wait_for(document.path.exists, 10)
    key(species, Key.Key_Escape)
    assert not species.isVisible()


def test_a_click_on_a_stressor_leaves_the_workshop_tab_for_its_curve(window):
    opened(window, three_creeks(), "workshop")
    stressors = named(window.stressors, "Stressors")
    click(stressors, stressors.visualItemRect(stressors.item(1)).center())
    assert window.tabs.current == "curve"
