from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from joe_desktop.files.examples import load_example
from joe_desktop.model import Project, Threat
from tests.ui.driving import key, named, press, type_into

SYLLABICS = "ᐊᐃᐅ ᑕᑎᑐ"


def test_the_page_keeps_any_script_and_a_threat_becomes_a_stressor_in_one_click(window, survives):
    document = window.document
    document.reset(Project())
    page = window.show_page("workshop")
    type_into(named(page, "Local name of the fish"), SYLLABICS)
    type_into(named(page, "New value"), "Food")
    type_into(named(page, "New threat"), f"<b>Silt</b> & {SYLLABICS}")
    press(page, "Make a stressor")

    workshop = document.project.workshop
    assert (workshop.local_name, workshop.values) == (SYLLABICS, ("Food",))
    assert document.stressor.name == f"<b>Silt</b> & {SYLLABICS}"
    assert named(window, "Where are no fish left?")
    window.show_page("workshop")
    press(page, "Show its curve")
    assert len(document.project.stressors) == 1
    window.show_page("workshop")
    survives()


def test_answers_are_typed_one_after_another_and_removed_singly(window):
    window.document.reset(Project())
    page = window.show_page("workshop")
    page.threats.blank.setFocus()
    for threat in ("Roads", "Roads", "Heat"):
        QTest.keyClicks(window.focusWidget(), threat)
        key(window.focusWidget(), Qt.Key.Key_Return)
    page.threats.fields[2].setFocus()
    key(page.threats.fields[2], Qt.Key.Key_End)
    QTest.keyClicks(page.threats.fields[2], "waves")
    press(page, "Remove threat 1")
    assert window.document.project.workshop.threats == (Threat("Roads"), Threat("Heatwaves"))
    assert named(page, "Threat 2").text() == "Heatwaves"


def test_an_example_says_which_numbers_are_illustrative(window):
    window.document.reset(load_example("athabasca"))
    page = window.show_page("workshop")
    assert "illustrative" in named(page, "Where the numbers come from").toPlainText().lower()
    assert window.document.undo_stack.count() == 0
