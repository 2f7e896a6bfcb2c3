import openpyxl
import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QCheckBox, QFileDialog, QWidget

from joe_desktop.model import Dose, Project, Watershed, replace
from joe_desktop.ui.imports import import_files, import_pasted, save_template
from joe_desktop.ui.imports.dialog import ImportDialog
from tests.files.imports.making import (
    drawn,
    geojson,
    means,
    project_of,
    response,
    square,
    text_file,
)
from tests.ui.driving import LEFT, choose, click, key, named, press, settle, type_into

START = project_of(drawn("Sediment", doses={"1": Dose(2)}), ids=["1"])


@pytest.fixture
def parent(qtbot):
    widget = QWidget()
    qtbot.addWidget(widget)
    widget.show()
    return widget


def pasted(document, parent, text):
    document.reset(START)
    dialog = import_pasted(document, parent, text)
    settle(document)
    return dialog


def answer(dialog, question, text):
    choose(named(dialog, question), text)
    settle(dialog.document)


def tick(dialog, text):
    click(named(dialog, text, QCheckBox), QPoint(8, 10))
    settle(dialog.document)


def test_several_files_in_any_order_are_one_click_and_one_undo_step(document, parent, tmp_path):
    files = [
        geojson(tmp_path / "m.geojson", ({"id": 1}, square(0))),
        text_file(tmp_path / "v.csv", "id,Silt\n1,5\n"),
        response(tmp_path / "r.xlsx"),
    ]
    dialog = import_files(document, parent, files)
    settle(document)
    assert document.project == Project()
    press(dialog, "Import")
    assert means(document.project) == {"Silt": {"1": 5}} and document.project.boundaries
    assert document.estimate.capacity[0] == pytest.approx(0.6)
    document.undo_stack.undo()
    assert document.project == Project()


def test_cancel_changes_nothing(document, parent):
    press(pasted(document, parent, "id\tSediment\n1\t5"), "Cancel")
    assert document.project is START and not document.undo_stack.count()


def test_an_ambiguous_number_is_asked_about(document, parent):
    dialog = pasted(document, parent, "id\tSediment\n1\t1,234")
    assert "cell B2" in dialog.error.text() and not dialog.import_button.isEnabled()
    answer(dialog, "Numbers", "1.234,5 (decimal comma)")
    press(dialog, "Import")
    assert means(document.project) == {"Sediment": {"1": 1.234}}


def test_a_near_match_is_accepted_and_a_new_watershed_left_out(document, parent):
    dialog = pasted(document, parent, "id\tSedimnet\n1\t5\n2\t6")
    tick(dialog, "Read “Sedimnet” as the stressor “Sediment”")
    tick(dialog, "Add the new watersheds")
    press(dialog, "Import")
    assert means(document.project) == {"Sediment": {"1": 5}}


def test_columns_are_assigned(document, parent):
    dialog = pasted(document, parent, "Mud\tPlot\tArea\n7\t5\t30")
    answer(dialog, "What column Plot holds", "Watershed id")
    answer(dialog, "What column Mud holds", "Sediment")
    answer(dialog, "What column Area holds", "Habitat (ha)")
    press(dialog, "Import")
    assert means(document.project) == {"Sediment": {"1": 2, "5": 7}}
    assert document.project.watersheds[1].habitat_ha == 30


def test_values_go_to_a_new_scenario_and_then_to_the_same_one(document, parent, tmp_path):
    dialog = pasted(document, parent, "id\tSediment\n1\t5")
    answer(dialog, "Values go to", "A new scenario")
    type_into(named(dialog, "Named"), "2050s")
    settle(document)
    (scenario,) = document.project.scenarios
    assert scenario.name == "2050s" and document.project.stressors == START.stressors
    files = [text_file(tmp_path / f"{name}.csv", "id,Sediment\n1,8\n") for name in ("wet", "dry")]
    dialog = import_files(document, parent, files, scenario=scenario.id)
    settle(document)
    press(dialog, "Import")
    assert len(document.project.scenarios[0].replacements) == 3


def test_the_id_field_of_a_map_can_be_changed(document, parent, tmp_path):
    path = geojson(tmp_path / "m.geojson", ({"id": 1, "other": "B"}, square(0)))
    dialog = import_files(document, parent, [path])
    settle(document)
    answer(dialog, "Id field", "other")
    press(dialog, "Import")
    assert [watershed.id for watershed in document.project.watersheds] == ["B"]


def test_a_bad_file_is_shown_first_and_can_be_left_behind(document, parent, tmp_path):
    files = [response(tmp_path / "r.xlsx"), text_file(tmp_path / "v.csv", "id,Silt\n1,2\n2,<b>\n")]
    dialog = import_files(document, parent, files)
    settle(document)
    assert dialog.error.isVisible() and '"<b>" is not a number' in dialog.error.text()
    press(dialog, "Import 1 of 2 files")
    assert means(document.project) == {"Silt": {}}


def test_names_in_the_report_are_not_markup(document, parent):
    dialog = pasted(document, parent, "id\t<b>Mud</b>\n1\t5")
    assert "&lt;b&gt;Mud" in dialog.findings.lines.text()


def test_the_copied_report_lists_every_unmatched_watershed(document, parent):
    dialog = pasted(document, parent, "id,Sediment\n" + "".join(f"{n},1\n" for n in range(200)))
    press(dialog, "Copy report")
    assert "198, 199." in QApplication.clipboard().text()


def test_an_edit_made_meanwhile_is_not_lost(document, parent):
    dialog = pasted(document, parent, "id\tSediment\n1\t5")
    document.edit("Withhold", replace(START, withheld=1))
    press(dialog, "Import")
    settle(document)
    assert document.project.withheld == 1 and means(document.project) == {"Sediment": {"1": 5}}


def test_an_empty_template_is_saved(document, parent, tmp_path, monkeypatch):
    document.reset(START)
    chosen = (str(tmp_path / "t"), "Stressor values, Excel (*.xlsx)")
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *arguments: chosen)
    save_template(document, parent)
    settle(document)
    titles = next(openpyxl.load_workbook(tmp_path / "t.xlsx").active.values)
    assert titles == ("id", "name", "Sediment", "Sediment SD")


def test_files_dropped_on_the_welcome_screen_open_as_a_workshop(window, tmp_path):
    files = [response(tmp_path / "r.xlsx"), text_file(tmp_path / "v.csv", "id,Silt\n1,5\n")]
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path)) for path in files])
    how = (Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier.NoModifier)
    QApplication.sendEvent(window, QDragEnterEvent(QPointF(99, 99), *how))
    QApplication.sendEvent(window, QDropEvent(QPointF(99, 99), *how))
    settle(window.document)
    key(window.findChild(ImportDialog), Qt.Key.Key_Return)
    assert window.working and means(window.document.project) == {"Silt": {"1": 5}}


def test_the_column_of_ids_is_asked_for(document, parent):
    dialog = pasted(document, parent, "dist\tnode\tSediment\n0.4\t7\t3\n0.4\t8\t5")
    answer(dialog, "The ids are in", "node")
    press(dialog, "Import")
    assert means(document.project)["Sediment"] == {"1": 2, "7": 3, "8": 5}


def test_whether_temperatures_are_differences_is_asked(document, parent):
    document.reset(project_of(drawn("Warming", 5, units="°C")))
    dialog = import_pasted(document, parent, "id\tWarming (°F)\n1\t3.6")
    settle(document)
    answer(dialog, "Temperatures are", "Differences")
    press(dialog, "Import")
    assert means(document.project)["Warming"] == {"1": pytest.approx(2)}


@pytest.mark.parametrize(
    "table", ["id,Year,Adults\n{0},2020,40\n{0},2021,50\n", "id,Adults now\n{},40\n"]
)
def test_the_preview_refuses_counts_where_they_are_withheld(document, parent, table):
    closed = Watershed("1", "Elk Creek", current_adults=90, count_sharing="community")
    document.reset(Project(watersheds=(closed, Watershed("2", "Fir Creek"))))

    def preview(watershed):
        dialog = import_pasted(document, parent, table.format(watershed))
        settle(document)
        return dialog

    refused = preview("1")
    assert "counts of fish in Elk Creek are withheld" in refused.error.text()
    assert not refused.import_button.isEnabled()
    assert (refused.batch.steps[0].kind == "surveys") == ("Year" in table)
    assert preview("2").import_button.isEnabled()
    document.set_room("community")
    assert preview("1").import_button.isEnabled()
