import json
from functools import partial

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication

from joe_desktop.files.examples import load_example
from joe_desktop.model import Boundaries, replace
from joe_desktop.model.watershed import Landmark
from joe_desktop.ui import theme
from joe_desktop.ui.map.colourings import named_colouring
from joe_desktop.ui.map.overlay import INK, WATER
from joe_desktop.ui.map.pane import MapPane
from tests.ui.driving import choose, click, key, named, press, type_into
from tests.ui.workshops import three_creeks

with_tools = partial(MapPane, tools=True)


def in_a_row():
    def square(x):
        ring = [[x, 0], [x + 10, 0], [x + 10, 10], [x, 10], [x, 0]]
        return json.dumps({"type": "Polygon", "coordinates": [ring]})

    outlines = Boundaries({key: square(10 * place) for place, key in enumerate("abc")})
    return replace(three_creeks(), boundaries=outlines)


def link(pane, upstream, downstream):
    for row in (upstream, downstream):
        click(pane.canvas, pane.canvas.pixel_of(row))


def below(document):
    return [w.downstream for w in document.project.watersheds]


@pytest.mark.parametrize("project", [three_creeks(), in_a_row()], ids=["tiles", "outlines"])
def test_two_clicks_make_a_link_and_a_loop_is_refused_by_name(shown, document, project):
    pane = shown(with_tools, project)
    press(pane, "Links")
    link(pane, 0, 1)
    link(pane, 1, 2)
    assert below(document) == ["b", "c", ""]
    link(pane, 2, 0)
    assert below(document) == ["b", "c", ""]
    assert all(word in pane.links.refusal.text() for word in ("loop", "Alder", "Birch", "Cedar"))
    document.undo_stack.undo()
    assert below(document) == ["b", "", ""]


def test_the_link_being_edited_stands_out_and_the_key_has_only_the_maps_marks(shown, document):
    pane = shown(with_tools, in_a_row())

    def coloured():
        middle = (pane.canvas.pixel_of(0) + pane.canvas.pixel_of(1)) / 2
        image = pane.canvas.grab().toImage()
        return theme.PICKED in [image.pixelColor(middle + QPoint(0, y)).name() for y in (-1, 0, 1)]

    press(pane, "Links")
    link(pane, 0, 1)
    assert coloured()
    press(pane, "Links")
    assert not coloured()
    assert "→" in pane.legend.notes and "·" not in pane.legend.notes


def test_looking_changes_nothing(shown, document):
    pane = shown(with_tools, in_a_row())
    link(pane, 0, 1)
    press(pane, "Links")
    link(pane, 2, 2)
    click(pane.canvas, pane.canvas.pixel_of(0))
    key(pane.canvas, Qt.Key.Key_Escape)
    click(pane.canvas, pane.canvas.pixel_of(1))
    for _ in range(2):
        key(pane.canvas, Qt.Key.Key_Escape)
    assert not pane.links.isVisible() and document.undo_stack.count() == 0


def test_a_barrier_is_set_drawn_and_removed_with_its_link(shown, document):
    pane = shown(with_tools, in_a_row())
    press(pane, "Links")
    choose(pane.links.downstream, "Birch")

    def beside_the_arrow():
        middle = (pane.canvas.pixel_of(0) + pane.canvas.pixel_of(1)) / 2
        image = pane.canvas.grab().toImage()
        return [image.pixelColor(middle.x() + x, middle.y() + 6).name() for x in range(-30, 30)]

    open_water = beside_the_arrow()
    type_into(pane.links.passability, "150")
    assert "0 (no fish get past) to 100" in pane.links.passability.refusal
    type_into(pane.links.passability, "0")
    assert beside_the_arrow().count(INK) > open_water.count(INK)
    assert "Drains into Birch, over a barrier that no fish pass." in pane.canvas.describe(0)
    press(pane, "Remove link")
    assert document.project == in_a_row()


def test_a_scenario_that_opens_a_barrier_takes_it_off_the_map(shown, document):
    pane = shown(MapPane, load_example("westslope"))
    assert "barrier" in pane.legend.notes
    pane.show_scenario("barrier_opened")
    assert "barrier" not in pane.legend.notes and document.scenario == ""


def test_landmarks_are_drawn_where_they_lie_and_can_be_removed(shown, document):
    river = Landmark("River", json.dumps({"type": "LineString", "coordinates": [[20, 2], [30, 2]]}))
    pane = shown(with_tools, replace(in_a_row(), landmarks=(river,)))

    def wet(row):
        image, x = pane.canvas.grab().toImage(), pane.canvas.pixel_of(row).x() + 100
        colours = (
            image.pixelColor(x, y) for y in range(pane.canvas.pixel_of(row).y(), image.height())
        )
        return any(abs(c.blue() - int(WATER[5:], 16)) < 45 and c.red() < 110 for c in colours)

    assert (wet(1), wet(2)) == (False, True)
    menu = named(pane, "Rivers and places").menu()
    menu.aboutToShow.emit()
    next(action for action in menu.actions() if action.text() == "Remove all").trigger()
    QApplication.processEvents()
    assert not wet(2)
    document.undo_stack.undo()
    assert document.project.landmarks == (river,)


def test_a_callers_colouring_survives_a_change_of_watersheds(shown, document):
    pane = shown(MapPane, three_creeks())
    pane.show_colouring(named_colouring(["Roads", "", "Roads"], "No action"))
    assert [(s.mark, s.text, s.count) for s in pane.legend.swatches] == [
        ("A", "Roads", 2),
        ("", "No action", 1),
    ]
    document.edit("Drop", replace(document.project, watersheds=document.project.watersheds[:2]))
    assert len(pane.canvas.colouring.fills) == 2
