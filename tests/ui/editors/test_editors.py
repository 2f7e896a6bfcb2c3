import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QFileDialog

from joe_desktop.analysis.curves.reading import curve_mean
from joe_desktop.files.examples import load_example
from joe_desktop.files.project_file import save_project
from joe_desktop.model import Dose, Project, Stressor, edits
from joe_desktop.model.edits import set_doses
from joe_desktop.ui import editors, imports, workshops
from joe_desktop.ui.editors.picker import StressorPicker
from tests.ui.driving import (
    CONTROL,
    answer_file_dialogs,
    choose,
    click,
    key,
    paste,
    press,
    type_cell,
    type_into,
)


def tick(items, line):
    click(items, items.visualItemRect(items.item(line)).topLeft() + QPoint(10, 11))


@pytest.fixture
def warm(streams):
    """Stream b, where silt leaves 60 % and heat 50 %."""
    streams.document.reset(set_doses(streams.document.project, "heat", {"b": Dose(15)}))
    return streams


def capacity(window):
    return pytest.approx(window.document.estimate.capacity[1])


def test_a_group_counts_once(warm, survives):
    editor = editors.edit_groups(warm.document, warm).editor
    press(editor, "New group")
    tick(editor.members, 0)
    tick(editor.members, 1)
    assert capacity(warm) == 0.5
    choose(editor.kind, "The best of them (maximum)")
    assert capacity(warm) == 0.6
    press(editor, "New group")
    tick(editor.members, 0)
    assert warm.document.project.groups[1].members == ()
    survives()


def test_parts_are_added_renamed_and_cleared(warm, survives):
    dialog = editors.edit_parts(warm.document, warm)
    sheet = dialog.editor.sheet
    paste(sheet, 0, "Part", "Roads\nBanks")
    assert [(p.name, len(p.doses)) for p in warm.document.stressor.parts] == [
        ("Roads", 3),
        ("Banks", 0),
    ]
    type_cell(sheet, 1, "Part", "roads")
    assert "Two parts" in sheet.refusal.text()
    survives()
    key(sheet.view, Qt.Key.Key_A, CONTROL)
    key(sheet.view, Qt.Key.Key_Delete)
    assert not warm.document.stressor.parts and capacity(warm) == 0.3
    press(dialog, "Undo")
    assert len(warm.document.stressor.parts) == 2


def test_a_surface_is_made_regridded_and_typed_in(warm, survives):
    editor = editors.edit_surfaces(warm.document, warm).editor
    press(editor, "Make the surface")
    assert capacity(warm) == 0.3
    type_into(editor.row_doses, "0, 4, 10")
    type_cell(editor.heat_map, 1, "15", "10")
    assert capacity(warm) == 0.1
    type_cell(editor.heat_map, 1, "15", "140")
    assert "between 0 and 100" in editor.heat_map.refusal.text()
    choose(editor.replaces, "As well as the two curves")
    assert capacity(warm) == 0.03
    press(editor, "How unsure (SD)")
    type_cell(editor.heat_map, 1, "15", "5")
    warm.document.set_room("community")
    choose(editor.sharing, "Community only")
    surface = warm.document.project.surfaces[0]
    assert (surface.sd[1][2], surface.sharing) == (0.05, "community")
    survives()
    press(editor, "Remove this surface")
    assert capacity(warm) == 0.3


def test_an_editor_opens_once_and_closes_with_its_project(warm):
    dialog = editors.edit_levels(warm.document, warm)
    assert editors.edit_levels(warm.document, warm) is dialog
    hidden = []
    dialog.destroyed.connect(lambda: hidden.append(True))
    warm.document.reset(Project())
    assert hidden or not dialog.isVisible()


def test_the_template_brings_its_group_and_works_out_a_rivers_flow_curve(warm, survives):
    dialog = editors.add_from_template(warm.document, warm)
    tick(dialog.list, 0)
    tick(dialog.list, 1)
    type_into(dialog.low_flow, "40")
    press(dialog, "Add these 2")
    project = warm.document.project
    assert curve_mean(project.stressor("august_flow").curve, [50, 75]) == pytest.approx([1, 0.5])
    assert project.groups[0].members == ("february_flow", "august_flow")
    assert "illustrative" in project.workshop.provenance
    assert warm.document.undo_stack.count() == 1
    survives()


def test_a_guides_curve_goes_on_a_stressor_that_has_values(streams, survives):
    document, bare = streams.document, Stressor("use", "Water use", doses={"a": Dose(75)})
    document.reset(edits.put_stressor(document.whole, bare))
    dialog = editors.add_from_template(document, streams, "use")
    tick(dialog.list, 1)
    type_into(dialog.low_flow, "40")
    assert dialog.target.currentText() == "Water use" and "Water use" in dialog.caution.text()
    press(dialog, "Add")
    assert len(document.project.stressors) == 3 and document.stressor.doses == bare.doses
    assert document.estimate.capacity[0] == pytest.approx(0.5)
    survives()


def test_a_library_is_explained_before_any_file_is_asked_for(streams, monkeypatch):
    asked = []
    monkeypatch.setattr(
        QFileDialog, "getOpenFileName", lambda *_, **__: asked.append(1) or ("", "")
    )
    box = imports.add_from_library(streams.document, streams)
    assert "NOAA" in box.text() and not asked
    press(box, "Choose the file…")
    assert asked


def test_a_stressor_is_copied_from_another_project(warm, survives, tmp_path, monkeypatch):
    source, path = load_example("athabasca"), tmp_path / "other.joe"
    save_project(source, path)
    answer_file_dialogs(monkeypatch, path)
    press(workshops.merge_from(warm.document, warm), "Take only some curves…")
    dialog = warm.findChild(StressorPicker)
    tick(dialog.list, 0)
    press(dialog, "Add")
    copy = warm.document.stressor
    assert (copy.name, copy.curve) == (source.stressors[0].name, source.stressors[0].curve)
    assert not copy.doses and "Copied from" in copy.notes
    survives()
