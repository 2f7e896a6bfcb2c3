from types import SimpleNamespace

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from joe_desktop.files.examples import load_example
from joe_desktop.files.exports.report import background
from joe_desktop.model import Decision, Project, Threat, replace
from tests.ui.driving import choose, go_to, key, named, press, type_into

SYLLABICS = "ᐊᐃᐅ ᑕᑎᑐ"


def test_the_page_keeps_any_script_and_a_threat_becomes_a_stressor(window, survives):
    document = window.document
    document.reset(Project())
    page = window.show_page("workshop")
    type_into(named(page, "Local name of the fish"), SYLLABICS)
    type_into(named(page, "New value"), "Food")
    type_into(named(page, "New threat"), f"<b>Silt</b> & {SYLLABICS}")
    press(page, "Make a stressor")
    press(window, "Use these words")
    window.activateWindow()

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


def test_a_public_room_adds_to_the_answers_without_seeing_or_losing_the_teams(window, survives):
    document = window.document
    document.reset(Project())
    page = window.show_page("workshop")
    type_into(page.values.blank, "Food")
    document.set_room("public")
    assert page.hidden.text() == "Hidden from this room: 1 opening answer."
    choose(page.values.new_level, "Anyone")
    type_into(page.values.blank, "Fishing")
    assert named(page, "Value 1").text() == "Fishing"
    assert document.whole.workshop.answers == (("Food", "team"), ("Fishing", "open"))
    survives()


def test_the_communitys_threat_does_not_become_an_open_name(window):
    window.document.reset(Project())
    window.document.set_room("community")
    page = window.show_page("workshop")
    choose(page.threats.new_level, "Community only")
    type_into(page.threats.blank, "Restricted words")
    press(page, "Make a stressor")
    stressor = window.document.stressor
    assert (stressor.name, stressor.sharing) == ("New stressor", "community")


def test_a_decision_is_typed_from_left_to_right(window, survives):
    window.document.reset(Project())
    page = go_to(window, "decisions")
    page.chart.blank.setFocus()
    for text, then in (
        ("Close the ford", Qt.Key.Key_Return),
        ("Roads office", Qt.Key.Key_Tab),
        ("June 2027", Qt.Key.Key_Tab),
        ("Silt", Qt.Key.Key_Return),
    ):
        QTest.keyClicks(window.focusWidget(), text)
        key(window.focusWidget(), then)
    assert window.document.whole.workshop.decisions == (
        Decision("Close the ford", "Roads office", "Silt", "team", due="June 2027"),
    )
    one_line = page.measures[0].height()
    type_into(page.measures[0], "Fine sediment below the ford, each spring. " * 3)
    assert page.measures[0].height() > one_line
    press(page, "Remove decision 1")
    assert window.document.whole.workshop.decisions == ()
    window.document.undo_stack.undo()
    survives()


def test_the_page_leads_on_to_what_the_workshop_lacks(window):
    for project, text, page in (
        (Project(), "Next: add the watersheds", "watersheds"),
        (load_example("clearwater"), "Next: draw the curves", "curve"),
    ):
        window.document.reset(project)
        press(window.show_page("workshop"), text)
        assert window.current == page


def test_the_species_field_shows_the_chosen_species_until_other_words_are_typed(window):
    project = load_example("westslope")
    window.document.reset(replace(project, workshop=replace(project.workshop, species="")))
    field = go_to(window, "workshop").fields["species"]
    assert field.placeholderText() == "Westslope Cutthroat Trout"


def test_a_threat_is_linked_to_the_stressor_of_its_name_or_to_any_other(streams, survives):
    document, page = streams.document, go_to(streams, "workshop")
    for threat in ("silt", "Warm water", "Roads"):
        type_into(page.threats.blank, threat)
    assert named(page, "Stressor of threat 1").currentText() == "Silt"
    choose(named(page, "Stressor of threat 2"), "Heat")
    section = background.workshop(SimpleNamespace(project=document.project))
    assert [block.text for block in section.blocks[-3:]] == [
        "silt (stressor: Silt)",
        "Warm water (stressor: Heat)",
        "Roads",
    ]
    survives()
