from xml.etree import ElementTree

import pytest
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QFileDialog, QInputDialog, QMessageBox

from joe_desktop.analysis.curves.surface_grids import starting_surface
from joe_desktop.files.examples import load_example
from joe_desktop.model import edits, replace
from joe_desktop.ui.editors import edit_surfaces
from joe_desktop.ui.widgets.pictures import Picture
from tests.ui.driving import answer_file_dialogs, settle
from tests.ui.workshops import three_creeks


def save(picture, path, monkeypatch):
    answer_file_dialogs(monkeypatch, path)
    picture.save()


def test_every_chart_on_screen_saves_as_png_and_svg(window, tmp_path, monkeypatch):
    window.document.reset(load_example("westslope"))
    saved = set()
    for name in ("curve", "map", "scores", "observed", "compare", "recovery"):
        window.show_page(name)
        settle(window.document)
        for picture in set(window.findChildren(Picture)) - saved:
            if picture.widget.isVisible():
                saved.add(picture)
                png, svg = (tmp_path / f"{len(saved)}.{kind}" for kind in ("png", "svg"))
                save(picture, png, monkeypatch)
                save(picture, svg, monkeypatch)
                assert QImage(str(png)).size() == picture.widget.size() * 2
                assert len(list(ElementTree.parse(svg).iter())) > 10
    assert len(saved) >= 7


@pytest.mark.parametrize(
    ("audience", "made"), [("The public", 0), ("The recovery team", 0), ("The community", 1)]
)
def test_a_restricted_curve_is_pictured_only_for_its_audience(
    window, tmp_path, monkeypatch, audience, made
):
    project = three_creeks()
    stressor = replace(project.stressors[0], sharing="community")
    window.document.reset(edits.put_stressor(project, stressor))
    window.document.set_room("community")
    settle(window.document)
    monkeypatch.setattr(QInputDialog, "getItem", lambda *_: (audience, True))
    curve = window.show_page("curve").plot.canvas.picture
    for picture in (curve, window.page("curve").card.findChild(Picture)):
        QApplication.clipboard().clear()
        picture.copy()
        save(picture, tmp_path / "picture.png", monkeypatch)
        assert QApplication.clipboard().image().isNull() != made
        assert len(list(tmp_path.iterdir())) == made
    assert len(window.findChildren(QMessageBox)) == (0 if made else 4)


@pytest.mark.parametrize("room", ["team", "community"])
def test_a_surface_does_not_give_away_the_curve_that_it_was_made_from(window, monkeypatch, room):
    project, document = load_example("clearwater"), window.document
    project = replace(project, surfaces=(starting_surface(project, *project.stressors[:2]),))
    document.reset(edits.put_stressor(project, replace(project.stressors[0], sharing="community")))
    document.set_room(room)
    monkeypatch.setattr(QInputDialog, "getItem", lambda *_: ("The recovery team", True))
    picture = edit_surfaces(document, window).findChild(Picture)
    settle(document)
    assert picture.widget.isVisible() == (room == "community")
    QApplication.clipboard().clear()
    picture.copy()
    assert QApplication.clipboard().image().isNull()
    assert picture.widget.isVisible() == (room == "community")


def test_a_file_dialog_starts_where_the_last_one_ended(window, tmp_path, monkeypatch):
    window.document.reset(three_creeks())
    settle(window.document)
    picture, offered = window.show_page("curve").plot.canvas.picture, []
    save(picture, tmp_path / "first.png", monkeypatch)
    monkeypatch.setattr(
        QFileDialog, "getSaveFileName", lambda *asked: (offered.append(asked[2]) or "", "")
    )
    picture.save()
    window.keeper.save()
    assert offered == [str(tmp_path / "Curve"), str(tmp_path / "Workshop.joe")]
