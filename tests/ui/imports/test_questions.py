"""The preview's questions about untidy files, and the library of published curves."""

import pytest
from PySide6.QtWidgets import QApplication, QWidget

from joe_desktop.model import Dose, Project, Stressor
from joe_desktop.ui.editors.picker import StressorPicker
from joe_desktop.ui.imports import add_from_library, import_files
from joe_desktop.ui.imports.library import LibraryDialog
from tests.files.imports.making import (
    CURVE,
    drawn,
    geojson,
    library,
    means,
    project_of,
    response,
    square,
    text_file,
)
from tests.ui.driving import choose, click, named, settle, type_into


@pytest.fixture
def parent(qtbot):
    widget = QWidget()
    qtbot.addWidget(widget)
    widget.show()
    return widget


def previewed(document, parent, start, *paths):
    document.reset(start)
    dialog = import_files(document, parent, paths)
    settle(document)
    return dialog


def answer(dialog, question, text):
    choose(named(dialog, question), text)
    settle(dialog.document)


def test_the_scale_of_a_low_curve_is_asked(document, parent, tmp_path):
    path = response(tmp_path / "r.xlsx", [CURVE, [0, 1], [10, 0.2]])
    dialog = previewed(document, parent, Project(), path)
    answer(dialog, "Capacity runs from", "0 to 1")
    click(dialog.import_button)
    assert [point.mean for point in document.project.stressors[0].curve.points] == [1, 0.2]


def test_a_single_curve_waits_for_its_scale(document, parent, tmp_path):
    path = text_file(tmp_path / "c.csv", "Silt,Capacity (%)\n0,1\n9,0.2")
    dialog = previewed(document, parent, Project(), path, text_file(tmp_path / "w.csv", "id\nA"))
    answer(dialog, "Capacity runs from", "0 to 1")
    click(dialog.import_button)
    assert [point.mean for point in document.project.stressors[0].curve.points] == [1, 0.2]


def test_published_percentages_that_end_at_one_are_asked_about(document, parent, tmp_path):
    document.reset(Project())
    path = text_file(tmp_path / "c.csv", "Silt (%),Capacity (%)\n0,100\n0.6,20")
    dialog = add_from_library(document, parent, path)
    settle(document)
    assert not dialog.adopt.isEnabled()
    answer(dialog, "Its values are", "Proportions (0.5 is 50 %)")
    click(dialog.adopt)
    assert document.project.stressors[0].units == "proportion"


def test_the_year_is_asked(document, parent, tmp_path):
    path = text_file(tmp_path / "v.csv", "id,Silt,\n,2020,2050\n1,2,3")
    dialog = previewed(document, parent, project_of(drawn("Silt")), path)
    assert not dialog.import_button.isEnabled()
    answer(dialog, "Read the columns of", "2050")
    click(dialog.import_button)
    assert means(document.project) == {"Silt": {"1": 3}}


def test_what_a_map_is_for_can_be_changed(document, parent, tmp_path):
    outlines = geojson(tmp_path / "a.geojson", ({"id": "1"}, square(0)))
    lakes = geojson(tmp_path / "lakes.geojson", ({"id": "1", "name": "Elm"}, square(0, side=0.5)))
    dialog = previewed(document, parent, Project(), outlines, lakes)
    dialog.files.setCurrentIndex(1)
    answer(dialog, "Use it as", "Rivers and places")
    click(dialog.import_button)
    assert [landmark.name for landmark in document.project.landmarks] == ["Elm"]


@pytest.mark.parametrize("room", ["team", "community"])
def test_the_preview_keeps_a_restricted_curve_from_the_room(document, parent, tmp_path, room):
    curve = [CURVE, [4321, 90], [4321, 20]]
    path = response(tmp_path / "r.xlsx", curve, Sharing="community", Notes="Planted")
    document.reset(Project())
    document.set_room(room)
    dialog = import_files(document, parent, [path])
    settle(document)
    click(dialog.copy)
    model = dialog.preview.cells
    shown = [model.data(model.index(0, column)) for column in range(model.columnCount())]
    seen = [
        "Planted" in shown,
        "4321" in dialog.findings.lines.text(),
        "4321" in QApplication.clipboard().text(),
    ]
    assert seen == [room == "community"] * 3


def test_copying_from_another_project_keeps_its_restricted_curve_from_the_room(document, parent):
    document.reset(Project())
    source = project_of(drawn("Silt", notes="Planted", sharing="community"))
    picker = StressorPicker(document, source, "Copy", parent).present()
    assert "Planted" not in picker.notes.text() and picker.plot.isHidden()
    picker.ticked.add("silt")
    picker.refresh()
    click(picker.add)
    assert document.whole.stressors[0].curve == source.stressors[0].curve


def test_a_dropped_library_is_searched_and_a_curve_adopted(document, parent, tmp_path):
    start = project_of(Stressor("s", "Silt", doses={"1": Dose(5)}), ids=["1"])
    previewed(document, parent, start, *library(tmp_path))
    settle(document)
    dialog = parent.findChild(LibraryDialog)
    assert dialog.list.count() == 3
    answer(dialog, "Species", "Coho Salmon")
    assert (dialog.list.count(), dialog.title.text()) == (1, "Silt and eggs")
    click(dialog.adopt)
    (silt,) = document.project.stressors
    assert [point.mean for point in silt.curve.points] == [1, 0.2]
    assert (silt.evidence[0].source, silt.doses) == ("A made-up study (2001).", {"1": Dose(5)})
    document.undo_stack.undo()
    assert document.project.stressors == start.stressors


def test_a_density_is_adopted_only_once_it_is_scaled(document, parent, tmp_path):
    document.reset(Project())
    dialog = add_from_library(document, parent, library(tmp_path)[0])
    settle(document)
    dialog.search.setText("nothing of the kind")
    assert not dialog.adopt.isEnabled()
    dialog.search.setText("depth")
    assert "stands for 100 %" in dialog.need.text() and not dialog.adopt.isEnabled()
    answer(dialog, "100 % is", "Another number")
    type_into(dialog.number, "5")
    answer(dialog, "The figures are", "What is lost: turn it over")
    click(dialog.adopt)
    (depth,) = document.project.stressors
    assert (depth.name, depth.units) == ("Depth", "m")
    assert [point.mean for point in depth.curve.points] == [0.8, 0.2]
