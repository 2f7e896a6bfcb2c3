"""The whole job, as a facilitator does it, from the welcome screen to the workbook."""

import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QDialog

from joe_desktop.cli import desktop, main
from joe_desktop.model.colours import FSA_COLOURS
from tests.screenshots import use_species
from tests.ui.driving import (
    CONTROL,
    answer_file_dialogs,
    cell,
    choose,
    click,
    drag,
    go_to,
    key,
    named,
    paste,
    press,
    settle,
    type_into,
)  # fmt: skip


def rows_of(sheet, title):
    """The table under the header row that holds this title, by watershed name."""
    lines = sheet.iter_rows(values_only=True)
    titles = next(line for line in lines if title in line and "Watershed" in line)
    rows = [dict(zip(titles, line, strict=True)) for line in lines]
    return {row["Watershed"]: row for row in reversed(rows)}


def tile_colour(window, row):
    canvas = window.page("curve").map.canvas
    corner = canvas.layers.view.mapRect(canvas.shapes.by_row[row].path.boundingRect()).bottomLeft()
    return canvas.grab().toImage().pixelColor(int(corner.x()) + 8, int(corner.y()) - 8).name()


def test_from_a_new_workshop_to_the_workbook(window, tmp_path, monkeypatch):
    document = window.document
    press(window.welcome, "New workshop")
    curve = go_to(window, "curve")
    press(curve, "Add stressor")
    type_into(QApplication.focusWidget(), "Sediment")
    type_into(named(curve, "Where are no fish left?"), "100")
    press(curve, "Certain")
    curve.show_page("")
    table = go_to(window, "watersheds")
    paste(table.sheet, 0, "ID", "01\tUpper\t20\n02\tMiddle\t50\n03\tLower\t90\n")
    choose(table.showing, "Fish and habitat")
    paste(table.sheet, 0, "Reference", "20000\t15000\n20000\t\n20000\t4000\n")
    press(use_species(window, "Westslope Cutthroat Trout"), "Table")
    click(go_to(window, "curve").map.canvas, curve.map.canvas.pixel_of(1))

    def middle():
        sheet = go_to(window, "recovery").sheet
        long_run = [cell(sheet, line, "Long-run level") for line in range(2)]
        score = go_to(window, "curve").card.headline
        return score.capacity, score.score, tile_colour(window, 1), long_run

    before = middle()
    # The surveys find 15,000 of 16,000 and 4,000 of 2,000, so Middle is assumed to be full.
    assert before == ("50 %", 3, FSA_COLOURS[3], ["15,000", "10,000"])

    canvas = curve.plot.canvas
    QApplication.processEvents()
    drag(canvas, canvas.pixel_of(50, 0.5), canvas.pixel_of(50, 0.8))
    settle(document)
    after = middle()
    # A curve moves the fish that are assumed, and never those that were counted.
    assert after == ("80 %", 4, FSA_COLOURS[4], ["15,000", "16,000"])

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

    results = go_to(window, "scores").sheet
    answer_file_dialogs(monkeypatch, tmp_path / "summary.xlsx")
    settle(document)
    press(window, "Export…")
    press(next(d for d in window.findChildren(QDialog) if d.isVisible()), "Export…")
    settle(document)
    book = openpyxl.load_workbook(tmp_path / "summary.xlsx")
    scores = rows_of(book["Watersheds"], "Predicted FSA score")
    times = rows_of(book["Recovery"], "Verdict")
    # On paper: 1 - 0.2 x 20/50, the point itself, and 0.8 x 10/50.
    on_paper = {"Upper": (0.92, 4), "Middle": (0.8, 4), "Lower": (0.16, 1)}
    for line, (name, (capacity, score)) in enumerate(on_paper.items()):
        assert scores[name]["Predicted capacity"] == pytest.approx(capacity)
        assert scores[name]["Predicted FSA score"] == score
        assert cell(results, line, "Capacity") == f"{capacity * 100:.0f} %"
        assert cell(results, line, "Predicted FSA") == str(score)
    assert scores["Upper"]["ID"] == "01"
    assert times["Middle"]["Long-run level"] == pytest.approx(16_000)
    assert times["Middle"]["Verdict"] == cell(go_to(window, "recovery").sheet, 1, "Verdict")


def test_real_workbooks_reach_recovery_times(window, cempra, tmp_path):
    folder, path = cempra / "athabasca", tmp_path / "athabasca.joe"
    files = {"--values": folder / "magnitude.xlsx", "--boundaries": folder / "boundaries.gpkg"}
    options = [str(word) for pair in files.items() for word in pair]
    assert main(["run", str(folder / "response.xlsx"), *options, "--out", str(path)]) == 0
    window.keeper.open(path)
    settle(window.document)
    shapes = window.page("curve").map.canvas.shapes.by_row.values()
    assert [shape.kind for shape in shapes] == ["area"] * 103
    recovery = use_species(window, "Westslope Cutthroat Trout")
    type_into(named(recovery, "In each watershed"), "20000")
    settle(window.document)
    assert recovery.sheet.model.rowCount() == 103
    for line in range(103):
        assert not cell(recovery.sheet, line, "Verdict").startswith("Needs")


def test_a_screenshot_from_the_command_line(tmp_path, capsys):
    assert desktop(["example:clearwater", "--screenshot", str(tmp_path / "window.png")]) == 0
    assert QImage(str(tmp_path / "window.png")).size().toTuple() == (1366, 768)
    assert desktop([str(tmp_path / "none.joe"), "--screenshot", str(tmp_path / "no.png")]) == 2
    assert "none.joe" in capsys.readouterr().err
