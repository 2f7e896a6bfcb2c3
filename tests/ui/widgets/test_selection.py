"""The keys and clicks that select cells do what they do in a spreadsheet."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMenu

from joe_desktop.model import Dose, Project, Stressor, Watershed
from tests.ui.driving import LEFT, click_cell, column_of, drag, go_to, key, settle

SHIFT = Qt.KeyboardModifier.ShiftModifier
LONG = "SHININGBACK LAKE - LOWER MCLEOD RIVER"


@pytest.fixture
def sheet(window):
    """Eight watersheds. Every stressor has values on lines 0, 1, 2 and 5."""
    watersheds = tuple(Watershed(f"w{n}", f"{LONG} {n}") for n in range(8))
    doses = {f"w{n}": Dose(n + 1) for n in (0, 1, 2, 5)}
    stressors = tuple(Stressor(f"s{n}", f"Stressor {n}", doses=doses) for n in range(20))
    window.document.reset(Project(watersheds=watersheds, stressors=stressors))
    return go_to(window, "watersheds").sheet


def strike(sheet, keys):
    for each in keys.split():
        chord = QKeySequence(each)[0]
        key(sheet.view, chord.key(), chord.keyboardModifiers())


def centre(sheet, line, title):
    return sheet.view.visualRect(sheet.model.index(line, column_of(sheet, title))).center()


@pytest.mark.parametrize(
    ("keys", "cursor", "first", "last"),
    [
        ("Shift+Down Shift+Down", 1, 1, 3),
        ("Shift+Down Shift+Up Shift+Up Shift+Up", 1, 0, 1),
        ("Ctrl+Shift+Down", 1, 1, 2),
        ("Ctrl+Shift+Down Ctrl+Shift+Down", 1, 1, 5),
        ("Ctrl+Shift+Down Ctrl+Shift+Down Ctrl+Shift+Down Shift+Up", 1, 1, 6),
        ("Ctrl+Shift+Up", 1, 0, 1),
        ("Ctrl+Down Ctrl+Down", 5, 5, 5),
        ("Ctrl+Down Ctrl+Down Ctrl+Up Shift+Down", 2, 2, 3),
        ("Return Shift+Down", 2, 2, 3),
        ("Shift+Down Shift+Down Down", 2, 2, 2),
        ("Shift+PgDown", 1, 1, 8),
    ],
)
def test_up_and_down(sheet, keys, cursor, first, last):
    click_cell(sheet, 1, "Stressor 1")
    strike(sheet, keys)
    lines = [*range(first, min(last + 1, sheet.model.rowCount()))]
    assert sheet.view.selected_block() == (lines, [column_of(sheet, "Stressor 1")])
    assert sheet.view.currentIndex().row() == cursor


def test_along_a_line_and_to_the_corners(sheet):
    here, count = column_of(sheet, "Stressor 17"), len(sheet.model.columns)
    for keys, lines, columns in (
        ("Shift+Home", [1], range(here + 1)),
        ("Shift+Home Shift+End", [1], range(here, count)),
        ("Shift+Down Shift+Left", [1, 2], [here - 1, here]),
        ("Ctrl+Shift+Left", [1], range(here + 1)),
        ("Ctrl+Shift+Home", [0, 1], range(here + 1)),
        ("Ctrl+Shift+End", range(1, 8), range(here, count)),
        ("Ctrl+A", range(sheet.model.rowCount()), range(count)),
        ("Ctrl+Home", [0], [0]),
    ):
        click_cell(sheet, 1, "Stressor 17")
        strike(sheet, keys)
        assert sheet.view.selected_block() == ([*lines], [*columns]), keys


def test_a_leap_then_fill_down_copies_the_first_cell(sheet):
    click_cell(sheet, 5, "Stressor 1")
    strike(sheet, "Ctrl+Shift+Down Ctrl+D")
    doses = sheet.document.project.stressor("s1").doses
    assert [dose.mean for dose in doses.values()] == [1, 2, 3, 6, 6, 6]
    assert sheet.document.watershed_id == "w5"


def test_shift_and_a_click_reach_from_the_cursor_even_to_a_frozen_name(sheet):
    view, here = sheet.view, column_of(sheet, "Stressor 17")
    click_cell(sheet, 0, "Stressor 17")
    strike(sheet, "Return")
    QTest.mouseClick(view.viewport(), LEFT, SHIFT, centre(sheet, 4, "Stressor 16"))
    assert view.selected_block() == ([1, 2, 3, 4], [here - 1, here])
    name = QPoint(20, view.rowViewportPosition(2) + 5)
    QTest.mouseClick(view.verticalHeader().viewport(), LEFT, SHIFT, name)
    strike(sheet, "Shift+Down")
    assert view.selected_block() == ([1, 2, 3], [*range(len(sheet.model.columns))])
    QTest.mouseClick(view.verticalHeader().viewport(), LEFT, pos=name)
    assert sheet.selected_rows() == [2]


def test_shift_carries_on_from_the_end_of_a_drag(sheet):
    click_cell(sheet, 0, "Stressor 1")
    drag(sheet.view, centre(sheet, 1, "Stressor 1"), centre(sheet, 3, "Stressor 1"))
    strike(sheet, "Shift+Down")
    assert sheet.selected_rows() == [1, 2, 3, 4]


def test_the_frozen_names_are_whole(sheet):
    click_cell(sheet, 0, "Stressor 17")
    settle(sheet.document)
    names = sheet.view.verticalHeader()
    assert names.isVisible()
    assert names.width() >= names.sectionSizeFromContents(0).width()


def test_the_cursor_passes_over_a_hidden_column(sheet):
    here = column_of(sheet, "Stressor 1")
    sheet.view.hideColumn(here + 1)
    click_cell(sheet, 0, "Stressor 1")
    strike(sheet, "Right")
    assert sheet.view.currentIndex().column() == here + 2


def test_sorting_keeps_the_selected_watershed(sheet):
    click_cell(sheet, 2, "Stressor 0")
    header, place = sheet.view.horizontalHeader(), column_of(sheet, "Stressor 0")
    for first in ("w0", "w5", "w0"):
        title = QPoint(header.sectionViewportPosition(place) + 20, 8)
        QTest.mouseClick(header.viewport(), LEFT, pos=title, delay=1)
        assert sheet.model.keys[sheet.model.order[0]] == first
        assert sheet.document.watershed_id == "w2"
        assert sheet.model.data_row(sheet.view.currentIndex().row()) == 2


def test_a_double_click_lists_a_cells_few_choices(window, sheet):
    sheet = go_to(window, "counts").sheet
    title = "Who may see the counts"
    click_cell(sheet, 1, title)
    QTest.mouseDClick(sheet.view.viewport(), LEFT, pos=centre(sheet, 1, title))
    menu = sheet.view.findChild(QMenu)
    next(each for each in menu.actions() if each.text() == "Team only").trigger()
    menu.close()
    assert window.document.project.watersheds[1].count_sharing == "team"
