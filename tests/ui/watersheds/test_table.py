import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication

from joe_desktop.model import Dose, Level, Project, Watershed, edits, replace
from joe_desktop.model.edits.links import link
from tests.ui.driving import (
    CONTROL,
    cell,
    choose,
    click,
    click_cell,
    column_of,
    go_to,
    key,
    named,
    paste,
    press,
    type_cell,
    type_into,
    type_on,
)  # fmt: skip
from tests.ui.workshops import three_creeks


@pytest.fixture
def view(window):
    window.document.reset(three_creeks())
    return window.show_page("watersheds")


@pytest.fixture
def sheet(view):
    return view.sheet


def silt(sheet):
    return {key: dose.mean for key, dose in sheet.document.project.stressors[0].doses.items()}


def sort_by(sheet, title):
    header = sheet.view.horizontalHeader()
    click(header, QPoint(header.sectionViewportPosition(column_of(sheet, title)) + 20, 8))


def select_down(sheet, title, lines):
    click_cell(sheet, 0, title)
    for _ in range(lines - 1):
        key(sheet.view, Qt.Key.Key_Down, Qt.KeyboardModifier.ShiftModifier)


def test_a_block_grows_the_table_in_one_undo_step(sheet):
    paste(sheet, 3, "ID", "0071\tDogwood\t12,5\r\n1701010201.0\tElm\tNA\r\n")
    project = sheet.document.project
    assert [(w.id, w.name) for w in project.watersheds[3:]] == [
        ("0071", "Dogwood"),
        ("1701010201", "Elm"),
    ]
    assert silt(sheet) == {"a": 10, "b": 40, "c": 90, "0071": 12.5}
    assert cell(sheet, 4, "Predicted FSA") == ""
    sheet.document.undo_stack.undo()
    assert sheet.document.project == three_creeks()


def test_a_refused_cell_is_named_and_nothing_changes(sheet):
    paste(sheet, 0, "Silt", "1\nmuddy\n3\n")
    assert sheet.document.project == three_creeks()
    assert sheet.model.refused[:2] == (1, column_of(sheet, "Silt"))
    assert "muddy" in sheet.refusal.text()


def test_a_block_that_does_not_fit_is_refused(sheet):
    paste(sheet, 0, "Silt", "1\t2\n")
    assert "cannot be changed" in sheet.refusal.text()
    assert sheet.document.project == three_creeks()


def test_editing_a_sorted_and_filtered_table_reaches_the_right_watershed(view, sheet):
    sort_by(sheet, "Silt")
    sort_by(sheet, "Silt")
    assert [cell(sheet, line, "Name") for line in range(3)] == ["Cedar", "Birch", "Alder"]
    type_cell(sheet, 0, "Silt", "5")
    assert silt(sheet) == {"a": 10, "b": 40, "c": 5}
    sheet.model.arrange(None, "BIR")
    paste(sheet, 0, "Silt", "7")
    assert silt(sheet) == {"a": 10, "b": 7, "c": 5}


def test_fill_down_copy_and_clear(sheet):
    select_down(sheet, "Silt", 3)
    key(sheet.view, Qt.Key.Key_C, CONTROL)
    assert QApplication.clipboard().text() == "10\n40\n90\n"
    key(sheet.view, Qt.Key.Key_D, CONTROL)
    assert silt(sheet) == {"a": 10, "b": 10, "c": 10}
    key(sheet.view, Qt.Key.Key_Delete)
    assert silt(sheet) == {}


def test_copied_text_never_becomes_a_formula_and_pastes_back_whole(sheet):
    type_cell(sheet, 0, "Name", "=1+1")
    click_cell(sheet, 0, "Name")
    key(sheet.view, Qt.Key.Key_C, CONTROL)
    copied = QApplication.clipboard().text()
    assert copied == "'=1+1\n"
    paste(sheet, 1, "Name", copied)
    assert cell(sheet, 1, "Name") == "=1+1"


def test_a_new_id_keeps_the_values_and_must_be_free(sheet):
    type_cell(sheet, 0, "ID", "b")
    assert "Two watersheds" in sheet.refusal.text()
    type_cell(sheet, 0, "ID", "z")
    assert silt(sheet) == {"z": 10, "b": 40, "c": 90}


def test_an_email_pasted_on_an_id_changes_nothing(sheet):
    paste(sheet, 1, "ID", "Hello,\nLunch is at 12:30\nThanks\n")
    assert sheet.document.project == three_creeks()
    assert "no watershed has the ID “Hello,”" in sheet.refusal.text()


def test_pasted_lines_go_to_the_watersheds_that_their_ids_name(sheet):
    paste(sheet, 0, "ID", "c\tCedar\t3\na\tAlder\t1\n")
    assert [w.id for w in sheet.document.project.watersheds] == ["a", "b", "c"]
    assert silt(sheet) == {"a": 1, "b": 40, "c": 3}
    paste(sheet, 3, "ID", "b\tBirch\t2\nd\tDogwood\t4\n")
    assert silt(sheet) == {"a": 1, "b": 2, "c": 3, "d": 4}
    paste(sheet, 0, "ID", "a\tAlder\t5\na\tAlder\t6\n")
    assert "twice" in sheet.refusal.text()


def test_a_paste_says_how_much_it_replaced(sheet):
    paste(sheet, 1, "Name", "Birch\nLunch is at 12:30\nThanks\n")
    assert sheet.report.text() == (
        "The paste replaced one entry. The paste added one row. Undo takes it back."
    )
    sheet.document.undo_stack.undo()
    assert not sheet.report.isVisible()


def test_a_new_id_far_down_the_table_keeps_its_place(window):
    window.document.reset(Project(watersheds=tuple(Watershed(f"w{n}") for n in range(99))))
    sheet = go_to(window, "watersheds").sheet
    type_cell(sheet, 80, "ID", "renamed")
    assert window.document.project.watersheds[80].id == "renamed"
    assert sheet.view.currentIndex().row() == 81
    assert sheet.view.rowAt(0) > 50


def test_a_table_is_typed_as_in_excel(sheet):
    click_cell(sheet, 3, "ID")
    type_on("d\tDogwood\t4\ne\tElm\t5\nf\t\t6\tg\n")
    assert [(w.id, w.name) for w in sheet.document.project.watersheds[3:]] == [
        ("d", "Dogwood"), ("e", "Elm"), ("f", ""), ("g", ""),
    ]  # fmt: skip
    assert silt(sheet) == {"a": 10, "b": 40, "c": 90, "d": 4, "e": 5, "f": 6}


def test_a_new_stressors_values_are_typed_in_its_own_column(window):
    window.document.reset(three_creeks())
    curve = go_to(window, "curve")
    press(curve, "Add stressor")
    type_on("Heat\n")
    type_into(named(curve, "Where are no fish left?"), "60")
    press(curve, "Enter its values")
    type_on("7\n")
    assert window.document.stressor.doses == {"a": Dose(7)}


def test_enter_alone_goes_down_and_a_refused_cell_keeps_the_cursor(sheet):
    click_cell(sheet, 0, "Silt")
    type_on("1\n2\nmud\t3\n")
    assert silt(sheet) == {"a": 1, "b": 2, "c": 3}


def test_a_typed_point_is_followed_to_its_place(window):
    window.document.reset(three_creeks())
    click_cell(go_to(window, "curve").show_page("points").sheet, 3, "Value")
    type_on("25\t90\n")
    points = [(point.dose, point.mean) for point in window.document.stressor.curve.points]
    assert points == [(0, 1), (25, 0.9), (50, 0.5), (100, 0)]


def test_a_number_is_read_back_as_the_table_prints_it(view, sheet):
    choose(view.showing, "Fish and habitat")
    type_cell(sheet, 0, "Reference", "12,500")
    assert sheet.document.project.watersheds[0].reference_adults == 12_500
    assert cell(sheet, 0, "Reference") == "12,500"
    type_cell(sheet, 0, "Name", "12,500")
    assert sheet.document.project.watersheds[0].name == "12,500"


def test_links_are_typed_as_ids_and_percentages(view, sheet):
    choose(view.showing, "River links")
    paste(sheet, 0, "Drains into", "b\t25\n")
    alder = sheet.document.project.watersheds[0]
    assert (alder.downstream, alder.passability) == ("b", 0.25)
    type_cell(sheet, 1, "Drains into", "a")
    assert sheet.refusal.isVisible()


def test_uncertainty_is_one_choice_away(view, sheet):
    choose(view.showing, "Uncertainty: Silt")
    paste(sheet, 0, "Silt", "20\t2\tnormal\t0\t30\tGuess\n")
    assert sheet.document.stressor.doses["a"] == Dose(20, 2, "normal", 0, 30, "Guess")
    type_cell(sheet, 0, "Silt", "50")
    assert "outside this value's limits" in sheet.refusal.text()
    paste(sheet, 0, "Silt", "50\t2\tnormal\t0\t60\n")
    assert sheet.document.stressor.doses["a"] == Dose(50, 2, "normal", 0, 60, "Guess")


def test_named_levels_are_typed_and_shown(sheet):
    document = sheet.document
    stressor = replace(document.stressor, levels=(Level("muddy", 80),))
    document.reset(edits.put_stressor(document.project, stressor))
    sheet.window().show_page("watersheds")
    paste(sheet, 0, "Silt", "Muddy")
    assert silt(sheet)["a"] == 80
    assert cell(sheet, 0, "Silt") == "muddy"


def test_rows_select_and_delete_watersheds(view, sheet):
    click_cell(sheet, 1, "Name")
    assert sheet.document.watershed_id == "b"
    press(view, "Delete watersheds")
    assert silt(sheet) == {"a": 10, "c": 90}


def test_deleting_a_watershed_names_those_that_drained_into_it(view, sheet):
    document, said = sheet.document, []
    document.edit("Link", link(link(document.project, "a", "b"), "b", "c"))
    above = document.project.watersheds[0].label
    document.announced.connect(said.append)
    click_cell(sheet, 1, "Name")
    press(view, "Delete watersheds")
    assert said[-1].endswith(f"back. {above} has lost its link downstream.")


def test_end_brings_the_whole_of_the_last_column_into_sight(view):
    project = view.document.project
    many = [replace(project.stressors[0], id=f"s{n}", name=f"Stressor {n}") for n in range(30)]
    view.document.reset(replace(project, stressors=tuple(many)))
    grid = view.sheet.view
    grid.go_to(0, 0)
    key(grid, Qt.Key.Key_End)
    assert grid.currentIndex().column() == len(view.sheet.model.columns) - 1
    assert grid.viewport().rect().contains(grid.visualRect(grid.currentIndex()))
