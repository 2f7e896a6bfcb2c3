"""One click on Curves loses no curve, no name and no button."""

import numpy as np
import pytest
from PySide6.QtWidgets import QApplication, QLineEdit, QPushButton

from joe_desktop.model import Curve, Evidence, Point, View, replace
from joe_desktop.model.edits import put_stressor
from joe_desktop.ui import editors
from joe_desktop.ui.imports.library import open_library
from joe_desktop.ui.presentation.window import PresentationWindow
from joe_desktop.ui.widgets.basics import row
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.wording.summary import views_sentence
from tests.ui.driving import choose, click, go_to, press, settle, type_into

STEEP, MILD = (Curve((Point(0, 1), Point(end, 0))) for end in (5, 50))


def silt_with(window, **fields):
    document = window.document
    document.reset(put_stressor(document.whole, replace(document.whole.stressor("silt"), **fields)))
    document.select_stressor("silt")
    return document, go_to(window, "curve")


@pytest.mark.parametrize("source", ["guide", "library"])
def test_a_borrowed_curve_keeps_the_one_that_it_replaces(streams, survives, tmp_path, source):
    older = Evidence("professional", "open", source="Fines fill redds")
    document, page = silt_with(streams, evidence=(older,))
    old = document.stressor.curve
    if source == "guide":
        dialog = editors.add_from_template(document, streams)
        dialog.list.setCurrentRow(4)
        choose(dialog.target, "Silt, in place of its curve")
        press(dialog, "Add")
        assert "Illustrative" in document.stressor.evidence[0].notes
    else:
        (path := tmp_path / "silt.csv").write_text("Silt,Capacity (%)\n0,100\n5,0\n")
        dialog = open_library(document, streams, path, "silt")
        settle(document)
        press(dialog, "Adopt this curve")
    # Only stream b, at 4, moves: from 60 % to 20 % on either curve.
    assert "score changed in 1 watershed." in streams.status_line.message.whole
    assert [(v.name, v.curve) for v in document.stressor.views] == [("Earlier curve", old)]
    assert document.stressor.evidence[1:] == (older,)
    survives()
    assert not page.go_back.isVisible()
    said = views_sentence(document.project, document.stressor, np.zeros(3, dtype=bool))
    assert said.startswith("The curve for Silt differs from an earlier one")
    assert "The stressors follow" not in document.project.workshop.provenance


def test_the_keyboard_goes_to_the_curve_when_the_list_folds(streams):
    document, page = silt_with(streams)
    page.stressors.setFocus()
    click(streams.strip.toggle)
    settle(document)
    assert page.stressors.isHidden() and page.plot.canvas.hasFocus()


@pytest.mark.parametrize("leave", [QPushButton.hide, lambda button: button.setEnabled(False)])
def test_a_widget_that_goes_never_hands_the_keyboard_to_a_text_field(qtbot, document, leave):
    qtbot.addWidget(pane := LivePane(document))
    pane.refresh = lambda: None
    first, last = QPushButton(), QPushButton()
    pane.setLayout(row(first, QLineEdit("Silt"), last))
    pane.show()
    pane.activateWindow()
    qtbot.waitUntil(pane.isActiveWindow)
    first.setFocus()
    leave(first)
    assert QApplication.focusWidget() is last


@pytest.mark.parametrize("button", ["Pool all", "Adopt"])
def test_the_room_cannot_put_a_hidden_view_in_use(streams, button):
    both = View("Anglers", STEEP, "open"), View("Industry", STEEP, "team")
    document, page = silt_with(streams, views=both)
    document.set_room("public")
    views, before = page.show_page("views"), document.whole
    document.select_view(0)
    press(views, button)
    assert document.whole is before and not views.pool.isChecked()
    assert views.refusal.isVisible() and "change the audience" in views.refusal.text()


def test_present_names_what_is_restricted_where_it_shows(streams, qtbot):
    waiting = View("Elders", MILD, "team", drawn=False)
    views = View("Anglers", STEEP, "open"), View("Industry", MILD, "team"), waiting
    document, _ = silt_with(streams, views=views)
    qtbot.addWidget(screen := PresentationWindow(document, 768))
    screen.show()
    screen.show_scene("curve")
    assert screen.scene.notice.text() == "Team only: the curve of Industry."
    screen.show_scene("views")
    assert screen.scene.notice.text() == "Team only: the curve of Industry and the curve of Elders."


def test_a_first_answer_moves_no_button(streams):
    document, page = silt_with(streams, curve=None, doses={})
    questions = page.show_page("questions")
    settle(document)
    was = questions.middle.mapTo(streams, questions.middle.rect().topLeft())
    for answer in ("0", "4"):  # The first is in conflict with no effect at 0.
        type_into(questions.doses["no_fish"].number, answer)
        settle(document)
        assert questions.middle.mapTo(streams, questions.middle.rect().topLeft()) == was
    assert "Incomplete" in page.card.headline.standing


def test_redo_is_not_offered_once_it_is_gone(streams):
    document, page = silt_with(streams)
    type_into(page.name, "Mud")
    document.undo()
    assert "Redo" in streams.status_line.message.whole
    type_into(page.name, "Sand")
    assert "Redo" not in streams.status_line.message.whole


def test_the_key_names_an_adopted_view_with_the_curve_in_use(streams, monkeypatch):
    _, page = silt_with(streams, curve=STEEP, views=(View("A", STEEP), View("B", MILD)))
    shown = []
    monkeypatch.setattr(page.plot.legend, "show_entries", shown.extend)
    page.plot.refresh()
    assert [name for _, name in shown] == ["In use: A", "B"]


def test_the_sentence_under_the_curve_has_room_in_a_small_window(streams):
    document, page = silt_with(streams, redrawn=True, imported=MILD)
    streams.resize(940, 512)
    settle(document)
    assert page.go_back.isVisible() and page.go_back.width() < 60
