"""The whole job, as a facilitator does it, from the welcome screen to the workbook."""

import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QDialog

from joe_desktop.cli import desktop, main
from joe_desktop.model.colours import FSA_COLOURS
from tests.ui.driving import (
    CONTROL,
    answer_file_dialogs,
    cell,
    choose,
    click,
    drag,
    key,
    named,
    paste,
    press,
    settle,
    type_into,
)  # fmt: skip


def open_tab(window, title):
    bar = window.tabs.tabBar()
    place = [bar.tabText(index) for index in range(bar.count())].index(title)
    click(bar, bar.tabRect(place).center())
    return window.tabs.view(title.lower())


def rows_of(sheet, title):
    """The table under the header row that holds this title, by watershed name."""
    lines = sheet.iter_rows(values_only=True)
    titles = next(line for line in lines if title in line and "Watershed" in line)
    rows = [dict(zip(titles, line, strict=True)) for line in lines]
    return {row["Watershed"]: row for row in reversed(rows)}


def tile_colour(window, row):
    canvas = window.map.canvas
    corner = canvas.layers.view.mapRect(canvas.shapes.by_row[row].path.boundingRect()).bottomLeft()
    return canvas.grab().toImage().pixelColor(int(corner.x()) + 8, int(corner.y()) - 8).name()


def test_from_a_new_workshop_to_the_workbook(window, tmp_path, monkeypatch):
    document, recovery = window.document, window.recovery
    press(window.welcome, "New workshop")
    press(window.stressors, "Add stressor")
    type_into(QApplication.focusWidget(), "Sediment")
    table = open_tab(window, "Watersheds")
    paste(table.sheet, 0, "ID", "01\tUpper\t20\n02\tMiddle\t50\n03\tLower\t90\n")
    choose(table.showing, "Fish and habitat")
    paste(table.sheet, 0, "Reference", "20000\t1000\n" * 3)
    choose(recovery.species, "Westslope Cutthroat Trout")
    click(window.map.canvas, window.map.canvas.pixel_of(1))
    settle(document)

    def middle():
        score = window.card.headline
        years = cell(recovery.sheet, 1, "Years to objective")
        return score.capacity, score.score, tile_colour(window, 1), years

    before = middle()
    assert before[:3] == ("50 %", 3, FSA_COLOURS[3])

    canvas = open_tab(window, "Curve").plot.canvas
    QApplication.processEvents()
    drag(canvas, canvas.pixel_of(50, 0.5), canvas.pixel_of(50, 0.8))
    settle(document)
    after = middle()
    assert after[:3] == ("80 %", 4, FSA_COLOURS[4])
    assert int(after[3].split()[0]) < int(before[3].split()[0])

    press(window, "Undo")
    settle(document)
    assert middle() == before
    press(window, "Redo")

    answer_file_dialogs(monkeypatch, tmp_path / "creeks.joe")
    press(window, "Save")
    settle(document)
    saved = document.project
    key(window, Qt.Key.Key_N, CONTROL)
    assert document.project.stressors == ()
    key(window, Qt.Key.Key_O, CONTROL)
    settle(document)
    assert document.project == saved
    assert window.windowTitle().startswith("creeks")

    results = open_tab(window, "Results").sheet
    answer_file_dialogs(monkeypatch, tmp_path / "summary.xlsx")
    settle(document)
    press(window, "Export…")
    press(next(d for d in window.findChildren(QDialog) if d.isVisible()), "Export…")
    settle(document)
    book = openpyxl.load_workbook(tmp_path / "summary.xlsx")
    scores = rows_of(book["Watersheds"], "FSA score")
    times = rows_of(book["Recovery"], "Status")
    # On paper: 1 - 0.2 x 20/50, the point itself, and 0.8 x 10/50.
    on_paper = {"Upper": (0.92, 4), "Middle": (0.8, 4), "Lower": (0.16, 1)}
    for line, (name, (capacity, score)) in enumerate(on_paper.items()):
        assert scores[name]["Capacity"] == pytest.approx(capacity)
        assert scores[name]["FSA score"] == score
        assert cell(results, line, "Capacity") == f"{capacity * 100:.0f} %"
        assert cell(results, line, "FSA") == str(score)
    assert scores["Upper"]["ID"] == "01"
    assert times["Middle"]["Years to the objective"] == int(after[3].split()[0])
    press(recovery, "Shortfall")
    assert f"{times['Middle']['MVP (adults)']:,.0f}" == cell(recovery.sheet, 1, "MVP")


def test_real_workbooks_reach_recovery_times(window, cempra, tmp_path):
    folder, path = cempra / "athabasca", tmp_path / "athabasca.joe"
    files = {"--values": folder / "magnitude.xlsx", "--boundaries": folder / "boundaries.gpkg"}
    options = [str(word) for pair in files.items() for word in pair]
    assert main(["run", str(folder / "response.xlsx"), *options, "--out", str(path)]) == 0
    window.keeper.open(path)
    settle(window.document)
    assert [shape.kind for shape in window.map.canvas.shapes.by_row.values()] == ["area"] * 103
    choose(window.recovery.species, "Westslope Cutthroat Trout")
    settle(window.document)
    type_into(named(window.recovery, "In each watershed"), "20000")
    settle(window.document)
    sheet = window.recovery.sheet
    assert sheet.model.rowCount() == 103
    for line in range(103):
        assert not cell(sheet, line, "Status").startswith("Needs")
    press(window.recovery, "Shortfall")
    for line in range(103):
        assert cell(sheet, line, "MVP")[0].isdigit()


def test_a_screenshot_from_the_command_line(tmp_path, capsys):
    assert desktop(["example:clearwater", "--screenshot", str(tmp_path / "window.png")]) == 0
    assert QImage(str(tmp_path / "window.png")).size().toTuple() == (1366, 768)
    assert desktop([str(tmp_path / "none.joe"), "--screenshot", str(tmp_path / "no.png")]) == 2
    assert "none.joe" in capsys.readouterr().err
