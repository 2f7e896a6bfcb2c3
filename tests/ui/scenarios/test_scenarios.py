import pytest
from PySide6.QtWidgets import QDialog, QFileDialog

from joe_desktop.files.examples import load_example
from joe_desktop.files.imports import load_workbooks
from joe_desktop.model import Action, Change, replace
from joe_desktop.model.colours import scenario_colours
from joe_desktop.model.edits import with_settings
from joe_desktop.ui.imports.dialog import ImportDialog
from joe_desktop.ui.scenarios.checklist import ChooseDialog
from joe_desktop.ui.scenarios.two_maps import TwoScenariosPane
from joe_desktop.ui.widgets.live_pane import is_dimmed
from joe_desktop.ui.widgets.sheet import Sheet
from tests.ui.driving import cell, choose, click, press, settle, type_into
from tests.ui.scenarios.plans import click_line, column_text, tick, two_stressors, with_plan


def import_with(page, button, paths, monkeypatch):
    monkeypatch.setattr(QFileDialog, "exec", lambda _: 1)
    monkeypatch.setattr(QFileDialog, "selectedFiles", lambda _: [str(p) for p in paths])
    press(page, button)
    settle(page.document)
    click(page.findChild(ImportDialog).import_button)
    settle(page.document)


def test_a_scenario_is_renamed_copied_and_deleted_with_undo(opened, document):
    page = opened(with_plan(), "actions")
    click_line(page.scenarios, "Both")
    name = page.scenario_editor.name
    type_into(name, "baseline")
    assert "kept for things as they are" in name.refusal
    type_into(name, "Full plan")
    press(page, "Duplicate this scenario")
    assert [line.text.split(" ($")[0] for line in page.scenarios.lines][1:] == [
        "Full plan",
        "Roads only",
        "Full plan 2",
    ]
    tick(page.list, "Roads")
    assert list(document.estimate.capacity) == pytest.approx([0.9, 0.6, 0.1])
    click_line(page.scenarios, "Full plan 2")
    press(page, "Delete this scenario")
    assert len(document.project.actions) == len(document.project.scenarios) == 2
    for _ in range(4):
        document.undo_stack.undo()
    assert document.project == with_plan()


def test_climate_models_are_added_seen_and_removed(opened, document, tmp_path, monkeypatch):
    paths = [tmp_path / "wet.csv", tmp_path / "dry.csv"]
    for path, silt in zip(paths, (30, 50), strict=True):
        path.write_text(f"id,Silt\na,{silt}\n", encoding="utf-8")
    page = opened(with_plan(), "actions")
    press(page, "New scenario")
    import_with(page, "Add…", paths, monkeypatch)
    assert len(page.scenario_editor.tables.list.lines) == 2
    assert list(document.estimate.capacity) == pytest.approx([0.6 * 0.8, 0.48, 0.08])
    press(page, "See")
    dialog = next(each for each in page.findChildren(QDialog) if each.isVisible())
    sheet = dialog.findChild(Sheet)
    assert (cell(sheet, 0, "Watershed"), cell(sheet, 0, "Silt")) == ("Alder", "30")
    press(dialog, "Close")
    press(page, "Remove")
    assert document.estimate.capacity[0] == pytest.approx(0.5 * 0.8)


def test_a_cempra_scenario_table_is_imported_from_the_empty_page(
    opened, document, cempra, monkeypatch
):
    folder = cempra / "athabasca"
    project = load_workbooks(folder / "response.xlsx", folder / "magnitude.xlsx").project
    page = opened(project, "actions")
    import_with(page, "Import actions or scenarios…", [folder / "scenarios.xlsx"], monkeypatch)
    assert page.list.lines and all(each.actions for each in document.project.scenarios)


def test_any_two_scenarios_are_compared_on_maps_and_in_a_table(opened, document):
    page = opened(with_plan(), "compare")
    maps = page.maps.left, page.maps.right
    assert [[each.canvas.colouring.mark(w) for w in range(3)] for each in maps] == [
        list("421"),
        list("443"),
    ]
    choose(page.pair.second, "Roads only")
    page.as_change.click()
    assert [maps[1].canvas.colouring.mark(w) for w in range(3)] == ["+19", "+16", "+11"]
    page.as_table.click()
    assert column_text(page.sheet, "Capacity") == ["76.0 %", "64.0 %", "44.0 %"]
    assert column_text(page.sheet, "Change") == ["+19", "+16", "+11"]
    assert page.finding.text() == "Capacity is higher in 3 of 3 watersheds. 2 get a better score."
    choose(page.pair.first, "Roads only")
    assert page.pair.second.currentText() == "Both"
    assert column_text(page.sheet, "Change") == ["−19", "−16", "−11"]
    assert [bar.text for bar in page.bars.bars] == ["0 %", "20 %", "5 %", "5 %"]
    colours = scenario_colours(page.document.project)
    assert [bar.colour for bar in page.bars.bars[:2]] == [colours["both"], colours["roads_only"]]


def test_combinations_show_table_4_whichever_scenario_is_active(opened, document):
    project = with_settings(load_example("clearwater"), five_point_scale=True)
    page = opened(project, "combinations")
    document.select_scenario("all_three")
    settle(document)
    titles = ["A", "B", "C", "A + B", "A + C", "B + C", "A + B + C"]
    published = [0.3, 0.3, 1.2, 0.8, 2.1, 2.0, 3.3]
    assert cell(page.sheet, 9, "Watershed") == "Tay River"
    assert [float(cell(page.sheet, 9, title)) for title in titles] == published


def test_combinations_build_on_a_chosen_scenario_and_list_one_watershed(opened, document):
    page = opened(with_plan(), "combinations")
    document.select_watershed("c")
    assert column_text(page.sets, "Capacity") == ["8 %", "44 %", "10 %", "55 %"]
    assert column_text(page.sets, "Cost") == ["$0", "$1,000", "$100", "$1,100"]
    choose(page.candidates.start, "Roads only")
    assert is_dimmed(page.sets)
    settle(document)
    assert not is_dimmed(page.sets)
    assert column_text(page.sets, "Capacity") == ["44 %", "55 %"]
    choose(page.candidates.start, "Both")
    settle(document)
    assert "takes every action already" in page.notice.text()


def test_past_twelve_actions_the_page_says_so_and_lets_one_choose(opened, document):
    actions = tuple(Action(f"a{n}", f"Step {n}", (Change("silt", "add", -0.5),)) for n in range(13))
    page = opened(replace(two_stressors(), actions=actions), "combinations")
    assert "first 12" in page.notice.text()
    assert page.sheet.model.columnCount() == 3 + 12 + 66 + 1
    click(page.candidates.some)
    dialog = page.findChild(ChooseDialog)
    press(dialog, "None")
    tick(dialog.list, "Step 1")
    dialog.accept()
    settle(document)
    assert page.sheet.model.columnCount() == 4 and not page.notice.isVisible()


def test_actions_that_leave_the_curve_only_together_are_reported(opened):
    actions = tuple(Action(key, key, (Change("silt", "add", -6),), cost=1) for key in "FP")
    project = replace(two_stressors(), actions=actions)
    for said in (
        opened(project, "combinations").notice.text(),
        opened(project, "plan").notes.text(),
    ):
        assert "beyond the end of its curve" in said and "Alder" in said


def test_present_shows_two_scenarios(qtbot, document):
    document.reset(with_plan())
    qtbot.addWidget(pane := TwoScenariosPane(document))
    pane.show()
    assert [pane.maps.right.canvas.colouring.mark(w) for w in range(3)] == list("443")
    assert pane.finding.text() == "Capacity is higher in 3 of 3 watersheds. 2 get a better score."
