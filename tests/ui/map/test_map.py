import json

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QRect, QRectF, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QApplication

from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.files.examples import load_example
from joe_desktop.model import Boundaries, Dose, Stressor, View, edits, replace
from joe_desktop.model.colours import FSA_COLOURS
from joe_desktop.ui.map.colourings import Colouring, change_colouring, fsa_colouring, options
from joe_desktop.ui.map.painting import MapPainting
from joe_desktop.ui.map.pane import MapPane
from tests.ui.driving import choose, click, drag, go_to, key, settle
from tests.ui.workshops import LINE, three_creeks


def square(low, high):
    return [[low, low], [high, low], [high, high], [low, high], [low, low]]


SHAPES = {
    "a": {"type": "Polygon", "coordinates": [square(0, 100), square(20, 80)]},
    "b": {"type": "LineString", "coordinates": [[110, 0], [110, 50], [110, 100]]},
    "c": {"type": "Point", "coordinates": [130, 50]},
}


@pytest.fixture(params=["tiles", "outlines"])
def canvas(window, request):
    project = three_creeks()
    if request.param == "outlines":
        geometries = {key: json.dumps(shape) for key, shape in SHAPES.items()}
        project = replace(project, boundaries=Boundaries(geometries))
    window.document.reset(project)
    QApplication.processEvents()
    return window.page("curve").map.canvas


def colours_near(canvas, row):
    image, centre = canvas.grab().toImage(), canvas.pixel_of(row)
    around = [centre + QPoint(x, y) for x in range(-14, 15) for y in range(-14, 15)]
    return {image.pixelColor(pixel).name() for pixel in around if image.rect().contains(pixel)}


def test_each_watershed_is_painted_in_its_score(window, canvas):
    for row, score in enumerate((4, 3, 1)):
        assert FSA_COLOURS[score] in colours_near(canvas, row)
    assert [swatch.count for swatch in window.page("curve").map.legend.swatches] == [
        0,
        1,
        0,
        1,
        1,
        0,
    ]


def test_a_click_selects_and_a_drag_pans(canvas):
    for row, watershed in reversed(list(enumerate("abc"))):
        click(canvas, canvas.pixel_of(row))
        assert canvas.document.watershed_id == watershed
    start = canvas.pixel_of(1)
    drag(canvas, start, start + QPoint(-20, 10))
    assert canvas.document.watershed_id == "a"
    assert canvas.pixel_of(1) == start + QPoint(-20, 10)
    key(canvas, Qt.Key.Key_0)
    assert canvas.pixel_of(1) == start


def test_picking_by_mouse_and_keyboard(canvas):
    canvas.document.pick({"a"})
    QApplication.processEvents()
    click(canvas, canvas.pixel_of(2))
    key(canvas, Qt.Key.Key_Space)
    assert canvas.document.picked == {"c"}


def test_a_missing_value_is_marked(window, canvas):
    heat = Stressor("heat", "Heat", LINE)
    window.document.edit("Add", edits.put_stressor(window.document.project, heat))
    assert "striped: incomplete" in canvas.notes()
    assert "no value for Heat" in canvas.describe(0)
    assert "no value for Heat" in window.page("curve").card.caveats.text()


def test_every_colouring_has_a_fill_and_words_for_each_watershed(window):
    window.document.reset(load_example("westslope"))
    window.document.select_scenario("restoration")
    for _, text in options():
        choose(window.page("curve").map.colour_by, text)
        settle(window.document)
        window.page("curve").map.grab()
        colouring = window.page("curve").map.canvas.colouring
        assert len(colouring.fills) == 8
        assert colouring.key
        assert all(colouring.words(row) for row in range(8))


def test_a_frame_of_a_drag_repaints_what_changed_on_screen(window, canvas):
    curve = window.show_page("curve").plot.canvas
    settle(window.document)
    drag(curve, curve.pixel_of(50, 0.5), curve.pixel_of(50, 0.9), release=False)
    QApplication.processEvents()
    area = QRect(canvas.mapTo(window, QPoint()), canvas.size())
    on_screen = QApplication.primaryScreen().grabWindow(window.winId()).copy(area).toImage()
    afresh = canvas.grab().toImage()
    assert on_screen.convertToFormat(afresh.format()) == afresh
    assert FSA_COLOURS[4] in colours_near(canvas, 1)
    key(curve, Qt.Key.Key_Escape)


def test_a_gain_and_a_loss_take_the_ends_of_the_key():
    before = three_creeks()
    after = edits.set_doses(before, "silt", {"a": Dose(40), "b": Dose(10)})
    colouring = change_colouring(best_estimate(before), best_estimate(after))
    lost, gained, _ = (QColor(int(fill)) for fill in colouring.fills)
    assert (colouring.mark(0), colouring.mark(1)) == ("−30", "+30")
    assert lost.red() > lost.green()
    assert gained.green() > gained.red()


def test_no_colouring_shows_while_a_group_draws_blind(shown, document):
    project = three_creeks()
    silt = replace(project.stressors[0], views=(View("Anglers", LINE),))
    pane = shown(MapPane, edits.put_stressor(project, silt))
    pane.show_colouring(fsa_colouring(document.estimate))
    document.select_view(0, hide_others=True)
    assert len(set(pane.canvas.colouring.fills)) == 1 and not pane.legend.swatches


def test_a_workshop_opens_on_a_watershed_that_can_hold_fish(window):
    project = three_creeks()
    silt = project.stressors[0]
    window.document.reset(
        edits.put_stressor(project, replace(silt, doses={**silt.doses, "a": Dose(100)}))
    )
    assert window.document.watershed_id == "b"


def test_two_changes_are_never_written_as_one_number(window):
    """Beside the long strip, each of the two squares is under three letters wide."""
    project = three_creeks()
    boxes = {"a": (0, 26), "b": (26, 52), "c": (52, 1_000)}
    rings = {key: [[x, 0], [to, 0], [to, 26], [x, 26], [x, 0]] for key, (x, to) in boxes.items()}
    shapes = {k: json.dumps({"type": "Polygon", "coordinates": [r]}) for k, r in rings.items()}
    window.document.reset(replace(project, boundaries=Boundaries(shapes)))
    canvas = go_to(window, "map").map.canvas
    places = canvas.layers.label_places(canvas.text_pixels * 1.1)
    assert len(places) == 3

    def left_out(mark):
        colouring = Colouring(canvas.colouring.fills, lambda row: mark, str, ())
        nowhere = np.zeros(3, bool)
        parts = canvas.shapes, canvas.layers, canvas.overlay, colouring
        return MapPainting(*parts, nowhere, nowhere, canvas.text_pixels, QRectF())._crowded(places)

    assert left_out("+3") == set()
    assert left_out("−36") in ({0}, {1})
