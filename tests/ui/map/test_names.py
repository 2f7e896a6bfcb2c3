"""People find their own creek: on the map, and in the list at the top."""

import dataclasses
import json
from itertools import combinations

import pytest
from PySide6.QtCore import QRectF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from joe_desktop.model import Boundaries, Project, Watershed
from joe_desktop.ui import theme
from joe_desktop.wording.names import in_mixed_case, map_names, matching
from tests.ui.driving import go_to, key
from tests.ui.workshops import athabasca_day


def grid_of(names, side):
    shapes = {}
    for place in range(len(names)):
        y, x = (100 * each for each in divmod(place, side))
        ring = [[x, y], [x + 100, y], [x + 100, y + 100], [x, y + 100], [x, y]]
        shapes[str(place)] = json.dumps({"type": "Polygon", "coordinates": [ring]})
    places = tuple(Watershed(str(place), name) for place, name in enumerate(names))
    return Project(watersheds=places, boundaries=Boundaries(shapes))


def shown(window, project):
    window.document.reset(project)
    canvas = go_to(window, "map").map.canvas
    canvas.grab()
    return canvas


def test_names_lose_their_generic_parts_unless_that_would_confuse_them():
    names = ["UPPER MCLEOD RIVER", "Brule Lake - Athabasca River", "Pine Creek", "PINE RIVER"]
    assert map_names([*names, "Creek"]) == [
        ["Upper McLeod River", "Upper McLeod", "U. McLeod"],
        ["Brule Lake - Athabasca River", "Brule Lake - Athabasca", "Brule Lake"],
        ["Pine Creek", "Pine Cr."],
        ["Pine River", "Pine R."],
        ["Creek"],
    ]
    assert map_names(["TWO CREEK"]) == [["Two Creek", "Two Cr."]]
    assert map_names(["Upper Elk Creek", "Upper Elk River"])[0] == [
        "Upper Elk Creek",
        "U. Elk Creek",
    ]


@pytest.mark.parametrize("name", ["HUC 17A", "WSÁNEĆ", "NSR", "deVries Creek"])
def test_codes_and_names_in_other_languages_keep_their_letters(name):
    assert in_mixed_case(name) == name


def test_a_crowded_map_names_its_edges_in_the_margins_and_no_names_touch(window):
    canvas = shown(window, grid_of([f"Whitefishhead{n} Creek" for n in range(100)], 10))
    named = canvas.overlay.named
    assert {row for row in range(100) if row % 10 in (0, 9)} <= named.keys()
    assert 55 not in named
    assert not any(a.box.intersects(b.box) for a, b in combinations(named.values(), 2))
    assert all(canvas.layers.frame.contains(name.box) for name in named.values())


def test_a_crowded_map_about_a_few_watersheds_names_only_those(window):
    canvas = shown(window, grid_of([f"Whitefishhead{n} Creek" for n in range(100)], 10))
    canvas.overlay = dataclasses.replace(canvas.overlay, about={0, 9}, _painted=None)
    canvas.grab()
    assert canvas.overlay.named.keys() == {0, 9}


def test_the_few_that_a_map_is_about_are_named_even_far_from_its_edge(window):
    canvas = shown(window, grid_of([f"Whitefishhead{n} Creek" for n in range(100)], 10))
    few = {22, 44, 45, 54, 55, 77}
    canvas.overlay = dataclasses.replace(canvas.overlay, about=few, _painted=None)
    canvas.grab()
    named = canvas.overlay.named
    assert named.keys() == few
    assert not any(a.box.intersects(b.box) for a, b in combinations(named.values(), 2))
    for row, name in named.items():
        assert canvas.layers.row_at(name.leader.p1()) == row
        assert not any(canvas.layers.share_of(each, name.box) for each in few)


def test_they_are_named_on_a_map_too_small_for_names_in_its_margins(window):
    canvas = shown(window, grid_of([f"Whitefishhead{n} Creek" for n in range(100)], 10))
    canvas.setFixedSize(320, 320)
    canvas.overlay = dataclasses.replace(canvas.overlay, about=(44,), _painted=None)
    canvas.grab()
    assert canvas.overlay.named.keys() == {44}


def test_of_many_that_a_map_is_about_the_first_are_named(window):
    canvas = shown(window, grid_of([f"Whitefishhead{n} Creek" for n in range(100)], 10))
    canvas.overlay = dataclasses.replace(canvas.overlay, about=(75, *range(40)), _painted=None)
    canvas.grab()
    assert 75 in canvas.overlay.named


def test_the_selected_and_the_hovered_are_named_where_no_name_fits(window):
    canvas = shown(window, grid_of([f"Whitefishhead{n} Creek" for n in range(100)], 10))
    window.document.select_watershed("55")
    QTest.mouseMove(canvas, canvas.pixel_of(54))
    canvas.grab()
    boxes = {tag[0]: box for tag, (box, _) in canvas.overlay.tags.items()}
    assert not boxes[55].intersects(boxes[54])


def test_a_lone_name_is_left_off_a_map_where_no_other_fits(window):
    names = ["Elk Creek", *("W" * 90 + str(n) for n in range(11))]
    assert not shown(window, grid_of(names, 4)).overlay.named


def test_words_match_in_any_order_and_beginnings_come_first():
    names = ["Timber Creek", "LOWER BERLAND RIVER", "Brûlé Lake"]
    assert matching("ber", names) == [1, 0]
    assert matching("berland low", names) == [1]
    assert matching("brule", names) == [2]
    creeks = ["McLeod above Sundance Creek", "Sundance Creek East", "SUNDANCE CREEK"]
    assert matching("sundance creek", creeks) == [2, 1, 0]


@pytest.mark.parametrize(("last", "chosen"), [(Qt.Key.Key_Return, "2"), (Qt.Key.Key_Escape, "0")])
def test_typing_in_the_top_drop_down_finds_any_word(window, last, chosen):
    window.document.reset(grid_of(["Elk Creek", "Upper Berland", "Lower Berland"], 2))
    QTest.keyClicks(window.top_bar.watershed, "b")
    popup = QApplication.activePopupWidget()
    QTest.keyClicks(popup.words, "erl")
    assert popup.list.model().stringList() == ["Upper Berland", "Lower Berland"]
    key(popup.words, Qt.Key.Key_Down)
    key(popup.words, last)
    assert window.document.watershed_id == chosen and not QApplication.activePopupWidget()


def test_a_tag_takes_the_place_of_a_shortened_name_and_lies_on_no_other(window):
    canvas = shown(window, grid_of([f"Elk{n} - Athabasca River" for n in range(100)], 10))
    overlay = canvas.overlay
    assert overlay.named[55].lines == ("Elk55",) and 55 in overlay.written
    window.document.select_watershed("55")
    canvas.grab()
    box, _ = overlay.tags[(55,)]
    assert 55 not in overlay.written and len(overlay.written) > 90
    assert not any(name.box.intersects(box) for name in overlay.written.values())


def test_the_line_to_the_selected_name_strikes_through_no_other(window, cempra):
    project = athabasca_day()
    canvas = shown(window, project)
    for row, watershed in enumerate(project.watersheds):
        window.document.select_watershed(watershed.id)
        canvas.grab()
        for _, line in (tag for of, tag in canvas.overlay.tags.items() if of[0] == row):
            points = [line.pointAt(step / 100) for step in range(101)]
            boxes = [name.box for name in canvas.overlay.written.values()]
            assert not any(box.contains(point) for box in boxes for point in points), row


def test_on_a_dark_map_a_name_has_no_white_glare(window, monkeypatch):
    monkeypatch.setattr(theme, "colours", theme.DARK)
    canvas = shown(window, grid_of(["Alder", "Birch", "Cedar", "Fir"], 2))
    image = canvas.grab(canvas.overlay.written[3].box.toRect()).toImage()
    pixels = [image.pixelColor(x, y) for x in range(image.width()) for y in range(image.height())]
    assert sum(pixel.lightness() > 200 for pixel in pixels) < len(pixels) / 4


def test_no_name_or_tag_runs_into_the_figure_of_another_watershed(window, cempra):
    project = athabasca_day()
    canvas = shown(window, project)
    overlay = canvas.overlay
    figures = {
        row: QRectF(at.x() - 5, at.y() - 6, 10, 12)
        for row, at, _ in canvas.layers.label_places(canvas.text_pixels * 1.1)
    }
    for watershed in project.watersheds:
        window.document.select_watershed(watershed.id)
        canvas.grab()
    boxes = [
        (row, n.box.adjusted(-4, -4, 4, 4)) for row, n in overlay.named.items() if not n.leader
    ]
    boxes += [(of[0], box) for of, (box, _) in overlay.tags.items()]
    assert len(figures) > 50 and len(boxes) > 50
    for row, box in boxes:
        assert not any(box.intersects(at) for other, at in figures.items() if other != row), row


def test_two_watersheds_of_one_name_are_told_apart(window):
    canvas = shown(window, grid_of(["Beaver", "Beaver", "Elk", "Fir"], 2))
    names = [" ".join(canvas.overlay.named[row].lines) for row in (0, 1)]
    assert names == ["Beaver (west)", "Beaver (east)"]
    assert canvas.describe(1).startswith("Beaver (east)")
