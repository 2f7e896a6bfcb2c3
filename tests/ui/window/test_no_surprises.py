"""Keys and clicks do what a facilitator who is new to the window expects."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QDialog

from joe_desktop.files.examples import load_example
from joe_desktop.model import Project
from joe_desktop.ui.presentation.window import PresentationWindow
from joe_desktop.ui.widgets.bars import BarScroller
from joe_desktop.ui.widgets.fields import NotesField
from tests.ui.driving import (
    CONTROL,
    click_cell,
    go_to,
    key,
    named,
    press,
    settle,
    type_cell,
    type_into,
    type_on,
)
from tests.ui.workshops import three_creeks


@pytest.fixture
def creeks(window):
    window.document.reset(three_creeks())
    return window


def test_undo_and_redo_work_from_the_box_that_was_just_typed_in(creeks):
    place = named(go_to(creeks, "workshop"), "Place")
    type_into(place, "The hall")
    key(place, Qt.Key.Key_Z, CONTROL)
    assert (creeks.document.project.workshop.place, place.text()) == ("", "")
    key(place, Qt.Key.Key_Y, CONTROL)
    assert creeks.document.project.workshop.place == "The hall"


def test_undo_takes_back_half_typed_words_before_the_last_step(creeks):
    page = go_to(creeks, "workshop")
    type_into(named(page, "Place"), "The hall")
    named(page, "Date").setFocus()
    type_on("May")
    key(named(page, "Date"), Qt.Key.Key_Z, CONTROL)
    assert (named(page, "Date").text(), creeks.document.project.workshop.place) == ("", "The hall")


def test_undo_works_from_a_box_of_notes(creeks):
    notes = go_to(creeks, "curve").show_page("details").findChild(NotesField)
    notes.setFocus()
    type_on("Mud")
    assert creeks.document.stressor.description == "Mud"
    key(notes, Qt.Key.Key_Z, CONTROL)
    assert creeks.document.stressor.description == ""


def test_enter_moves_the_cursor_on_and_keeps_the_watershed_that_was_typed_in(creeks):
    document, sheet = creeks.document, go_to(creeks, "watersheds").sheet
    type_cell(sheet, 0, "Silt", "20")
    settle(document)
    assert (document.watershed_id, sheet.model.marked) == ("a", 0)
    type_on("30\n")
    settle(document)
    assert [dose.mean for dose in document.stressor.doses.values()] == [20, 30, 90]
    assert document.watershed_id == "b"
    click_cell(sheet, 2, "Silt")
    assert document.watershed_id == "c"
    document.select_watershed("b")
    settle(document)
    assert sheet.view.currentIndex().row() == sheet.model.marked == 1


def test_typing_after_a_click_on_decisions_is_a_decision(creeks):
    go_to(creeks, "decisions")
    type_on("Mend the road\n")
    assert [d.text for d in creeks.document.project.workshop.decisions] == ["Mend the road"]


def test_enter_after_a_new_stressors_name_goes_on_to_the_questions(window):
    window.document.reset(Project())
    page = go_to(window, "curve")
    press(page, "Add a stressor")
    type_on("Silt\n")
    assert page.pages["questions"].isAncestorOf(QApplication.focusWidget())


def test_a_stressor_with_no_vital_rate_leads_to_where_stressors_act(window):
    window.document.reset(load_example("westslope"))
    window.go_to("species:stressors")
    (dialog,) = [each for each in window.findChildren(QDialog) if each.isVisible()]
    assert dialog.windowTitle() == "Where stressors act"
    dialog.close()


@pytest.mark.parametrize("height", [720, 731, 768])
def test_no_bar_is_cut_in_half(creeks, height):
    creeks.resize(1366, height)
    card = go_to(creeks, "curve").card
    shown = card.findChild(BarScroller).area.viewport().height()
    assert shown > 0 and shown % card.bars.pitch == 0


def test_present_says_what_a_scenario_does_for_the_chosen_watershed(creeks, qtbot):
    creeks.document.select_watershed("b")
    press(go_to(creeks, "actions"), "New action")
    screen = PresentationWindow(creeks.document, 768)
    qtbot.addWidget(screen)
    screen.show_scene("compare")
    screen.show()
    settle(creeks.document)
    assert screen.scene.here.text() == "Capacity in Birch: 60.0 % → 80.0 %; predicted FSA 3 → 4"
