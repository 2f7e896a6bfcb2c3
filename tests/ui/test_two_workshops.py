"""Merging and comparing in the window."""

import openpyxl
import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QContextMenuEvent, QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel, QMenu, QMessageBox, QTreeWidgetItemIterator

from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.model import Dose, edits, replace
from joe_desktop.ui import editors, workshops
from joe_desktop.ui.imports import import_pasted
from joe_desktop.ui.workshops.compare_dialog import CompareDialog
from joe_desktop.ui.workshops.merge_dialog import MergeDialog
from joe_desktop.ui.workshops.one_curve import ProjectPicker
from tests import laptops
from tests.benchmarks.projects import athabasca
from tests.planted import closed_to, planted, words_in
from tests.ui.driving import LEFT, answer_file_dialogs, choose, click, press, settle, wait_for


@pytest.fixture
def saved(tmp_path):
    def save(project, name="Anglers"):
        save_project(project, path := tmp_path / f"{name}.joe")
        return path

    return save


def visible(window, kind):
    (found,) = (each for each in window.findChildren(kind) if each.isVisible())
    return found


def drop(window, path, answer):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    how = (Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier.NoModifier)
    QApplication.sendEvent(window, QDragEnterEvent(QPointF(99, 99), *how))
    QApplication.sendEvent(window, QDropEvent(QPointF(99, 99), *how))
    press(visible(window, QMessageBox), answer)


def lines(tree):
    items = (each.value() for each in QTreeWidgetItemIterator(tree))
    return [[item.text(column) for column in range(4)] for item in items]


def test_three_laptops_of_the_real_set_are_merged_in_turn_and_compared(window, saved, cempra):
    document, start = window.document, athabasca()
    document.reset(start)
    scores = document.estimate.capacity
    for name, work in laptops.LAPTOPS.items():
        drop(window, saved(work(start), name), "Merge")
        dialog = visible(window, MergeDialog)
        assert dialog.outcome.text() == "No predicted score will move."
        press(dialog, "Merge")
    assert (document.estimate.capacity == scores).all() and document.undo_stack.count() == 3
    views = [view.name for view in laptops.named(document.whole, "Sediment").views]
    assert views == ["This workshop", "Anglers", "Industry"]
    added = document.whole.stressors[len(start.stressors) :]
    assert [(s.name, s.enabled) for s in added] == [
        ("Road crossings", False),
        ("Beaver dams", False),
    ]
    drop(window, saved(laptops.biologists(start), "Biologists"), "Compare")
    moved = visible(window, CompareDialog).found.capacity
    # They drew heat as harsher, and made the streams warmer.
    assert moved.from_curves.min() == 0 < moved.from_curves.max() and moved.from_values.max() > 0


def test_a_merge_is_one_undo_step_and_their_value_can_be_taken(streams, saved, survives):
    document = streams.document
    ours = document.whole
    theirs = edits.set_doses(laptops.redrawn(ours, "Silt", 1), "silt", {"b": Dose(9)})
    theirs = laptops.with_new_stressor(theirs, "Roads", 0.5)
    dialog = workshops.merge_from(document, streams, saved(theirs))
    assert lines(dialog.list) == [
        ["Stressor: Roads", "", "", "comes switched off"],
        ["Values: Silt, Stream b", "4", "9", ""],
    ]
    box = dialog.list.visualItemRect(dialog.list.topLevelItem(1))
    QTest.mouseClick(dialog.list.viewport(), LEFT, pos=QPoint(box.left() + 9, box.center().y()))
    wait_for(lambda: dialog.outcome.text().startswith("1 of 3 predicted scores will move"), 5)
    press(dialog, "Merge")
    assert document.estimate.capacity == pytest.approx([1, 0.1, 0])
    survives()
    document.undo()
    assert document.whole == ours


def test_one_curve_can_be_taken_and_is_not_multiplied_in_twice(streams, saved):
    document = streams.document
    silt = document.whole.stressors[0]
    milder = replace(
        silt.curve, points=(silt.curve.points[0], replace(silt.curve.points[1], mean=0.5))
    )
    path = saved(replace(document.whole, stressors=(replace(silt, name="silt", curve=milder),)))
    for target, expected in (("A new stressor", [1, 0.6, 0]), (None, [1, 0.8, 0.5])):
        press(workshops.merge_from(document, streams, path), "Take only some curves…")
        picker = visible(streams, ProjectPicker)
        press(picker, "Tick all")
        if target:
            choose(picker.target, target)
        click(picker.add)
        assert document.estimate.capacity == pytest.approx(expected)
        document.undo()


def test_a_comparison_is_exported_and_changes_neither_file(streams, saved, tmp_path, monkeypatch):
    document = streams.document
    old = edits.set_doses(document.whole, "silt", {"b": Dose(1)})
    dialog = workshops.compare_with(document, streams, path := saved(old, "2025"))
    assert "Stream b: from 90 % to 60 % of capacity" in dialog.maps.here.text()
    scores, values, _ = dialog.figures.figures
    assert (scores.text(), values.text()) == ("0 up, 1 down", "−10.0 points")
    answer_file_dialogs(monkeypatch, tmp_path / "changes.xlsx")
    press(dialog, "Export…")
    rows = openpyxl.load_workbook(tmp_path / "changes.xlsx")["Watersheds"].values
    row = [cell for cell in next(row for row in rows if row[0] == "b") if cell is not None]
    assert row[2:9] == pytest.approx([0.9, 0.6, 4, 3, -30, -30, 0])
    press(dialog, "Swap before and after")
    assert (scores.text(), values.text()) == ("1 up, 0 down", "+10.0 points")
    assert open_project(path) == old and document.undo_stack.count() == 0


@pytest.mark.parametrize("room", ["public", "team"])
def test_both_dialogs_show_only_what_the_room_may_see(streams, saved, room):
    document, path = streams.document, saved(planted())
    document.set_room(room)
    compared = workshops.compare_with(document, streams, path)
    press(compared, "Swap before and after")
    merging = workshops.merge_from(document, streams, path)
    for dialog, tree in ((compared, compared.changes), (merging, merging.list)):
        shown = str([lines(tree), [each.text() for each in dialog.findChildren(QLabel)]])
        assert words_in(shown, ["open"]) and not words_in(shown, closed_to(room))
    press(merging, "Merge")
    assert len(document.whole.workshop.decisions) == 3


@pytest.mark.parametrize("command", [workshops.merge_from, workshops.compare_with])
def test_a_damaged_file_gets_a_message_and_changes_nothing(streams, saved, command):
    path = saved(streams.document.whole)
    path.write_bytes(path.read_bytes()[:200])
    assert command(streams.document, streams, path) is None
    assert "Anglers.joe" in visible(streams, QMessageBox).text()
    assert streams.document.undo_stack.count() == 0


def test_a_dropped_project_can_still_be_opened(streams, saved):
    drop(streams, path := saved(planted()), "Open")
    wait_for(lambda: streams.document.path == path)


def test_an_import_says_how_many_scores_will_move(streams):
    dialog = import_pasted(streams.document, streams, "id\tSilt\na\t6\nb\t4.5\nc\t1")
    settle(streams.document)
    assert "2 of 3 predicted scores will move: 1 up and 1 down." in dialog.outcome.text()
    assert "units" not in dialog.outcome.text()
    dialog.reject()


def test_the_guides_list_does_not_count_a_stressor_twice(streams):
    document = streams.document
    document.reset(
        edits.put_stressor(document.whole, replace(document.whole.stressors[0], name="sediment"))
    )
    picker = editors.add_from_template(document, streams)
    index = [each.name for each in picker.source.stressors].index("Sediment")
    picker.list.item(index).setCheckState(Qt.CheckState.Checked)
    assert "switched off" in picker.caution.text()
    click(picker.add)
    assert [s.enabled for s in document.whole.stressors] == [True, True, False]


def test_the_charts_of_a_comparison_are_copied_only_for_those_who_may_see_them(streams, saved):
    document, clipboard = streams.document, QApplication.clipboard()
    old = laptops.redrawn(document.whole, "Heat", 2)
    silt = old.stressors[0]
    curve = silt.curve.with_points([silt.curve.points[0], replace(silt.curve.points[1], mean=0.5)])
    old = edits.put_stressor(old, replace(silt, curve=curve, sharing="team"))
    dialog = workshops.compare_with(document, streams, saved(old))

    def copied(widget):
        clipboard.clear()
        spot = widget.rect().center()
        event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, spot, widget.mapToGlobal(spot))
        QApplication.sendEvent(widget, event)
        menu = visible(dialog, QMenu)
        menu.close()
        menu.actions()[0].trigger()
        return clipboard.image()

    for_team = copied(dialog.maps.canvases[0])
    choose(dialog.audience, "Public")
    for_public = copied(dialog.maps.canvases[0])
    assert not for_public.isNull() and for_public != for_team and "Silt" in dialog.maps.here.text()
    press(dialog, "Redrawn curves")
    assert copied(dialog.curves.plot.viewport()).isNull() and dialog.curves.shown == "silt"
    visible(dialog, QMessageBox).accept()
    choose(dialog.audience, "Team")
    assert not copied(dialog.curves.plot.viewport()).isNull()


def test_an_import_that_takes_values_past_their_curve_asks_about_the_units(streams):
    dialog = import_pasted(streams.document, streams, "id\tSilt\na\t600\nb\t450\nc\t1")
    settle(streams.document)
    assert "units of Silt: it passes the end of its curve in Stream a and" in dialog.outcome.text()


def test_an_import_does_not_tell_where_a_withheld_curve_ends(streams):
    document = streams.document
    closed = replace(document.project.stressor("silt"), sharing="community")
    document.reset(edits.put_stressor(document.project, closed))
    dialog = import_pasted(document, streams, "id\tSilt\na\t600\nb\t450\nc\t1")
    settle(document)
    assert "will move" in dialog.outcome.text() and "curve" not in dialog.outcome.text()
