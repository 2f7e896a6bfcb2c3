"""What leaves the screen is accounted for, and cannot be undone or unmarked unseen."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from joe_desktop.files.exports import export
from joe_desktop.model import Dose, Evidence, Project, Stressor, Watershed, edits, replace
from joe_desktop.ui.imports import import_files
from joe_desktop.ui.widgets.history import history_buttons
from tests.files.exports.reading import falling
from tests.ui.driving import CONTROL, choose, click, key, press, settle


@pytest.fixture
def document(window):
    silt = Stressor("silt", "Silt", falling(), doses={"1": Dose(4)})
    window.document.reset(Project(watersheds=(Watershed("1"),), stressors=(silt,)))
    return window.document


def change(document, **fields):
    silt = replace(document.committed.stressor("silt"), **fields)
    document.edit("Change", edits.put_stressor(document.committed, silt))


def told(window):
    (box,) = (box for box in window.findChildren(QMessageBox) if box.isVisible())
    text = box.text()
    box.close()
    return text


@pytest.mark.parametrize(
    "work", [{"sharing": "community"}, {"evidence": (Evidence("indigenous", "community"),)}]
)
def test_undo_in_a_wider_room_stops_at_the_communitys_work(window, document, work):
    choose(window.top_bar.room, "Community")
    change(document, **work)
    kept = document.whole
    change(document, units="NTU")
    choose(window.top_bar.room, "Team")
    key(window, Qt.Key.Key_Z, CONTROL)
    assert document.whole == kept
    for undo in (window.menus.undo.trigger, history_buttons(document, window)[0].click):
        undo()
        assert document.whole == kept
        assert "first change the audience" in told(window)
    choose(window.top_bar.room, "Community")
    window.menus.undo.trigger()
    assert document.undo_stack.index() == 0


def test_redo_in_a_wider_room_does_not_delete_the_communitys_work(window, document):
    document.set_room("community")
    change(document, evidence=(Evidence("indigenous", "community"),))
    change(document, evidence=())
    document.undo()
    document.set_room("team")
    window.menus.redo.trigger()
    assert document.whole.stressors[0].evidence
    assert "hidden now" in told(window)


def test_marking_a_curve_says_where_it_went_and_can_be_undone(window, document):
    heard = []
    document.announced.connect(heard.append)
    choose(window.show_page("curve").show_page("evidence").curve_level, "Community only")
    assert "is kept. To see it, set “Audience” to Community." in heard[-1]
    click(window.top_bar.hidden)
    assert "The curve of Silt" in told(window)
    window.menus.undo.trigger()
    assert not document.curve_hidden and not window.top_bar.hidden.isVisible()


def test_a_project_opens_with_word_of_what_is_hidden(document):
    heard = []
    change(document, sharing="community")
    document.announced.connect(heard.append)
    document.reset(document.whole)
    assert heard[-1].startswith("1 item of this project is hidden from the room.")


def test_evidence_that_has_left_the_screen_still_offers_to_restrict_its_curve(window, document):
    page = window.show_page("curve").show_page("evidence")
    press(page, "Local knowledge")
    choose(page.kind, "Indigenous knowledge")
    press(page, "Restrict the curve too")
    assert document.whole.stressors[0].sharing == "community"


def test_an_imported_curve_that_the_room_may_not_see_is_accounted_for(window, document, tmp_path):
    heat = Stressor("heat", "Heat", falling(), sharing="community")
    pair = export(Project(stressors=(heat,)), tmp_path / "in.xlsx", "community", cempra=True)
    heard = []
    document.announced.connect(heard.append)
    dialog = import_files(document, window, pair.paths[:1])
    settle(document)
    key(dialog, Qt.Key.Key_Return)
    assert heard[-1].startswith("1 more item is hidden from the room, and is kept.")
