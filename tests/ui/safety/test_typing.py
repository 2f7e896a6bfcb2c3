"""Words that are being typed keep their sharing, and reach the file and the autosave."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from joe_desktop.files.autosave import Autosave
from joe_desktop.files.home import home
from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.model import Project, replace
from joe_desktop.ui.safety import autosaver
from joe_desktop.ui.status.columns import sharing_column
from tests.ui.driving import choose, click, click_cell, key, named, settle, type_on, wait_for
from tests.ui.safety.answering import answer

LINES = {
    "decision": ("decisions", lambda w: [(d.text, d.sharing) for d in w.decisions]),
    "value": ("workshop", lambda w: [tuple(answer) for answer in w.answers]),
    "threat": ("workshop", lambda w: [(t.text, t.sharing) for t in w.threats]),
}


def begin(window, kind, text):
    page = window.show_page(LINES[kind][0])
    click(named(page, f"New {kind}"))
    type_on(text)
    return named(page, f"Who may see a new {kind}")


def stored(window, kind):
    return LINES[kind][1](window.document.whole.workshop)


@pytest.mark.parametrize("kind", LINES)
@pytest.mark.parametrize(("words", "level"), [("Community only", "community"), ("Anyone", "open")])
def test_a_level_chosen_after_the_words_is_theirs(streams, kind, words, level):
    box = begin(streams, kind, "Rest the spring\t")
    assert box.hasFocus()
    choose(box, words)
    assert stored(streams, kind) == [("Rest the spring", level)]
    assert streams.document.undo_stack.count() == 1


def test_arrows_pass_through_a_level_and_leaving_keeps_the_words(streams):
    box = begin(streams, "decision", "First\t")
    key(box, Qt.Key.Key_Up)
    type_on("\n")
    begin(streams, "decision", "Second\t")
    key(box, Qt.Key.Key_Down)
    key(box, Qt.Key.Key_Down)
    begin(streams, "decision", "Third\t")
    key(box, Qt.Key.Key_Up)
    type_on("\t")
    levels = [("First", "open"), ("Second", "community"), ("Third", "team")]
    assert stored(streams, "decision") == levels


@pytest.mark.parametrize("room", ["public", "team"])
def test_the_local_name_takes_the_level_beside_it(streams, room):
    streams.document.set_room(room)
    page = streams.show_page("workshop")
    click(named(page, "Local name of the fish"))
    type_on("Redside\t")
    choose(QApplication.focusWidget(), "Community only")
    workshop = streams.document.whole.workshop
    assert (workshop.local_name, workshop.local_name_sharing) == ("Redside", "community")
    assert page.fields["local_name"].text() == ""


def test_saving_in_present_holds_the_decision_being_typed(streams, tmp_path):
    save_project(streams.document.whole, tmp_path / "hall.joe")
    streams.keeper.open_now(tmp_path / "hall.joe")
    streams.presenter.start()
    wait_for(streams.presenter.shown.isActiveWindow)
    streams.presenter.shown.show_scene("decisions")
    type_on("Fence it")
    key(QApplication.focusWidget(), Qt.Key.Key_S, Qt.KeyboardModifier.ControlModifier)
    settle(streams.document)
    assert [d.text for d in open_project(tmp_path / "hall.joe").workshop.decisions] == ["Fence it"]


@pytest.mark.parametrize(
    ("page", "name", "held"),
    [
        ("decisions", "New decision", lambda w: [d.text for d in w.decisions]),
        ("workshop", "Place", lambda w: [w.place]),
    ],
)
def test_half_a_sentence_is_autosaved_and_stays_in_its_box(
    streams, monkeypatch, private_home, page, name, held
):
    def autosaved():
        settle(streams.document)
        return [held(open_project(p).workshop) for p in private_home.glob("autosave/[!.]*.joe")]

    monkeypatch.setattr(autosaver, "DELAY_MS", 10)
    click(field := named(streams.show_page(page), name))
    type_on("Upper ha")
    wait_for(lambda: autosaved() == [["Upper ha"]], 20)
    assert field.hasFocus() and field.text() == "Upper ha"
    assert streams.document.undo_stack.count() == 0
    key(field, Qt.Key.Key_Escape)
    wait_for(lambda: autosaved() == [], 20)


def autosaved(window):
    """What a crash at this moment would leave."""
    window.findChild(autosaver.Autosaver).write()
    settle(window.document)
    (path,) = (home() / "autosave").glob("[!.]*.joe")
    return open_project(path), Autosave(path).was_typing()


def start_cell(sheet, line, title, text):
    click_cell(sheet, line, title)
    key(sheet.view, Qt.Key.Key_F2)
    type_on(text)
    return QApplication.focusWidget()


def test_a_half_typed_cell_is_autosaved_as_unfinished_and_saved(streams, tmp_path):
    save_project(before := streams.document.whole, tmp_path / "hall.joe")
    streams.keeper.open_now(tmp_path / "hall.joe")
    editor = start_cell(streams.show_page("watersheds").sheet, 1, "Silt", "7.2")
    copy, typing = autosaved(streams)
    assert (copy.stressor("silt").doses["b"].mean, typing) == (7.2, True)
    assert editor.hasFocus() and streams.document.whole == before
    type_on("5")
    key(editor, Qt.Key.Key_S, Qt.KeyboardModifier.ControlModifier)
    settle(streams.document)
    assert open_project(tmp_path / "hall.joe").stressor("silt").doses["b"].mean == 7.25
    assert autosaved(streams)[1] is False


def test_a_half_typed_number_is_autosaved_and_recovery_says_so(streams):
    click(field := named(streams.show_page("rules"), "Reference catch rate"))
    type_on("12")
    copy, _ = autosaved(streams)
    key(field, Qt.Key.Key_Escape)
    assert copy.settings.status.reference_catch_rate == 12
    assert streams.document.undo_stack.count() == 0
    crashed = Autosave()
    crashed.write(Project(), None, typing=True)
    crashed.lock.release()
    streams.keeper.offer_recovery()
    assert "check that your last entry is complete" in answer("Delete the copy")


def test_one_letter_of_a_wider_level_is_not_autosaved(streams):
    closed = [replace(w, count_sharing="team") for w in streams.document.whole.watersheds]
    streams.document.reset(replace(streams.document.whole, watersheds=tuple(closed)))
    sheet = streams.show_page("surveys").sheet
    sheet.show_watersheds(streams.document.whole, [sharing_column(streams.document.whole)])
    editor = start_cell(sheet, 0, "Who may see", "A")
    typed, (copy, _) = editor.text(), autosaved(streams)
    key(editor, Qt.Key.Key_Escape)
    assert (typed, copy.watersheds[0].count_sharing) == ("Anyone", "team")
