import pytest
from PySide6.QtCore import QPoint, QPointF, QRect, QSize, Qt
from PySide6.QtGui import QContextMenuEvent, QTransform
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from joe_desktop.model import Curve, Point, View, edits, replace
from joe_desktop.ui.curve.curve_item import CurveItem
from joe_desktop.ui.widgets.plot import Plot
from tests.ui.driving import (
    CONTROL,
    LEFT,
    choose,
    click,
    drag,
    key,
    paste,
    press,
    settle,
    type_cell,
    type_into,
)  # fmt: skip
from tests.ui.workshops import LINE, three_creeks

Key = Qt.Key


@pytest.fixture
def view(window):
    window.document.reset(three_creeks())
    view = window.show_page("curve")
    QApplication.processEvents()
    return view


@pytest.fixture
def canvas(view):
    return view.plot.canvas


def points(widget):
    return [(point.dose, point.mean) for point in widget.document.stressor.curve.points]


def change(view, **fields):
    document = view.document
    stressor = replace(document.stressor, **fields)
    document.reset(edits.put_stressor(document.project, stressor))
    QApplication.processEvents()


def test_a_drag_is_live_and_is_one_undo_step(window, canvas):
    document, axis = window.document, canvas.drawing.axis
    document.select_watershed("b")
    end = canvas.pixel_of(50, 0.9)
    drag(canvas, canvas.pixel_of(50, 0.5), end, release=False)
    # Birch, at 40, is four fifths of the way from 100 % to 90 %.
    assert window.page("curve").card.headline.capacity == "92 %"
    assert window.page("curve").map.canvas.colouring.mark(1) == "4"
    assert canvas.drawing.axis == axis
    assert document.committed == three_creeks()
    QTest.mouseRelease(canvas.viewport(), LEFT, pos=end)
    assert points(canvas) == [(0, 1), (50, 0.9), (100, 0)]
    assert document.undo_stack.count() == 1
    key(window, Key.Key_Z, CONTROL)
    assert document.project == three_creeks()
    key(window, Key.Key_Y, CONTROL)
    assert points(canvas)[1] == (50, 0.9)


def test_a_drag_shows_the_curve_as_it_was_and_how_many_scores_change(canvas):
    end = canvas.pixel_of(50, 0.9)
    drag(canvas, canvas.pixel_of(50, 0.5), end, release=False)
    # Alder goes from 90 to 98 %, Birch from 60 to 92 %, and Cedar from 10 to 18 %.
    item = canvas.drawing._moving
    assert item.caption == "50 → 90 %\n1 watershed changes score"
    assert canvas.ghost == LINE and len(item.lines) == 2
    QTest.mouseRelease(canvas.viewport(), LEFT, pos=end)
    assert (item.caption, len(item.lines)) == ("50 → 90 %", 1)


def test_one_click_goes_back_to_the_imported_curve_and_moves_nothing(view, canvas, survives):
    place = canvas.geometry()
    assert not view.go_back.isVisible()
    drag(canvas, canvas.pixel_of(50, 0.5), canvas.pixel_of(50, 0.9))
    drag(canvas, canvas.pixel_of(100, 0), canvas.pixel_of(70, 0))
    survives()
    settle(view.document)
    assert "beyond the end" in view.notice.warning and canvas.geometry() == place
    press(view, "Back to the imported curve")
    assert view.document.whole == three_creeks()


def test_going_back_says_how_many_scores_changed(view, canvas):
    drag(canvas, canvas.pixel_of(50, 0.5), canvas.pixel_of(50, 0.9))
    said = []
    view.document.announced.connect(said.append)
    press(view, "Back to the imported curve")
    # Birch goes from 92 back to 60 %.
    assert said == ["The predicted score changed in 1 watershed."]


def test_a_point_stays_within_range_and_short_of_its_neighbour(canvas):
    drag(canvas, canvas.pixel_of(50, 0.5), QPoint(canvas.width() - 1, 1))
    dose, mean = points(canvas)[1]
    assert 97 < dose < 100
    assert mean == 1


def test_a_click_changes_nothing(canvas):
    click(canvas, canvas.pixel_of(50, 0.5) + QPoint(5, 5))
    assert canvas.selected == 1
    assert canvas.document.undo_stack.count() == 0


def test_escape_abandons_a_drag(canvas):
    drag(canvas, canvas.pixel_of(50, 0.5), canvas.pixel_of(30, 0.2), release=False)
    key(canvas, Key.Key_Escape)
    QTest.mouseRelease(canvas.viewport(), LEFT, pos=canvas.pixel_of(30, 0.2))
    assert canvas.document.project == three_creeks()
    assert not canvas.document.previewing


def test_undo_during_a_drag_ends_the_drag(window, canvas):
    drag(canvas, canvas.pixel_of(50, 0.5), canvas.pixel_of(50, 0.7))
    drag(canvas, canvas.pixel_of(50, 0.7), canvas.pixel_of(30, 0.2), release=False)
    key(window, Key.Key_Z, CONTROL)
    QTest.mouseRelease(canvas.viewport(), LEFT, pos=canvas.pixel_of(30, 0.2))
    assert window.document.project == three_creeks()


def test_double_click_adds_and_right_click_removes_down_to_two(canvas):
    QTest.mouseDClick(canvas.viewport(), LEFT, pos=canvas.pixel_of(75, 0.6))
    assert points(canvas) == [(0, 1), (50, 0.5), (75, 0.6), (100, 0)]
    for dose, mean in ((75, 0.6), (50, 0.5), (100, 0)):
        pixel = canvas.pixel_of(dose, mean)
        menu = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, pixel, canvas.mapToGlobal(pixel))
        QApplication.sendEvent(canvas.viewport(), menu)
    assert points(canvas) == [(0, 1), (100, 0)]


def test_the_keyboard_does_all_that_the_mouse_does(canvas):
    for which in (Key.Key_PageDown, Key.Key_PageDown, Key.Key_Up, Key.Key_Up, Key.Key_Plus):
        key(canvas, which)
    assert canvas.curve.points[1] == Point(50, 0.52, 0.01)
    assert canvas.document.undo_stack.count() == 1
    key(canvas, Key.Key_Insert)
    assert points(canvas)[2] == (75, pytest.approx(0.26))
    key(canvas, Key.Key_Delete)
    assert len(points(canvas)) == 3


def test_the_ribbon_has_handles(view, canvas):
    change(view, curve=Curve((Point(0, 1), Point(50, 0.5, 0.15), Point(100, 0))))
    click(canvas, canvas.pixel_of(50, 0.5))
    drag(canvas, canvas.pixel_of(50, 0.65), canvas.pixel_of(50, 0.8))
    assert canvas.curve.points[1] == Point(50, 0.5, 0.3)


def test_dragging_on_a_log_scale(view, canvas):
    change(view, curve=Curve((Point(1, 1), Point(10, 0.5), Point(1000, 0)), scale="log"))
    left, middle, right = (canvas.pixel_of(dose, 0.5).x() for dose in (1, 10, 100))
    assert middle - left == pytest.approx(right - middle, abs=1)
    drag(canvas, canvas.pixel_of(10, 0.5), canvas.pixel_of(100, 0.5))
    assert points(canvas)[1] == (pytest.approx(100, rel=0.03), 0.5)


def test_dragging_a_view_leaves_the_curve_in_use(view, canvas):
    change(view, views=(View("First table", LINE),))
    view.document.select_view(0)
    drag(canvas, canvas.pixel_of(50, 0.5), canvas.pixel_of(50, 0.2))
    assert view.document.stressor.curve == LINE
    assert view.document.stressor.views[0].curve.points[1].mean == 0.2


def test_the_points_table_takes_exact_values_and_paste(view):
    press(view, "Points")
    sheet = view.pages["points"].sheet
    type_cell(sheet, 1, "Capacity %", "33,5")
    assert points(view)[1] == (50, 0.335)
    paste(sheet, 1, "Value", "80\t10\n20\t70\n5\t95\n")
    assert points(view) == [(0, 1), (5, 0.95), (20, 0.7), (80, 0.1)]
    type_cell(sheet, 0, "Capacity %", "120")
    assert "between 0 and 100 %" in sheet.refusal.text()
    assert points(view)[0] == (0, 1)
    press(view, "Stretch to the watersheds' values")
    assert [dose for dose, _ in points(view)] == [0, 5.625, 22.5, 90]


def test_a_log_scale_through_zero_is_refused_with_the_reason(view):
    press(view, "Details")
    page = view.pages["details"]
    choose(page.scale, "Logarithmic")
    assert "above zero" in page.refusal.text()
    assert page.scale.value == "linear"
    choose(page.shape, "A step")
    assert list(view.document.estimate.capacity) == [1, 1, 0.5]


def test_a_name_is_text_and_must_be_free(window, view):
    type_into(view.name, "<b>Silt</b> & mud")
    assert "&lt;b&gt;Silt" in view.plot.canvas.getAxis("bottom").labelText
    press(view.stressors, "Add stressor")
    type_into(view.name, "<b>Silt</b> & mud")
    assert "Two stressors are named" in view.name.refusal
    assert window.document.stressor.name == "New stressor"


def test_the_box_in_the_list_switches_a_stressor_off(window, view):
    rows = view.stressors.list
    click(rows, QPoint(12, rows.visualItemRect(rows.item(1)).center().y()))
    assert list(window.document.estimate.fsa) == [-1, -1, -1]
    rows.setFocus()
    key(rows, Key.Key_Space)
    assert list(window.document.estimate.fsa) == [4, 3, 1]
    key(rows, Key.Key_Delete)
    assert window.document.project.stressors == ()


def test_not_drawn_yet_keeps_clear_of_a_peak(qtbot):
    qtbot.addWidget(plot := Plot("Curve", 20))
    item = CurveItem(plot.getViewBox(), 20)
    plot.resize(800, 500)
    plot.show()
    peak = QPointF(item.boundingRect().center().x(), 25)
    assert item.stamp_box(QSize(160, 30), [], QTransform()).contains(peak)
    box = item.stamp_box(QSize(160, 30), [peak], QTransform())
    assert not box.adjusted(-14, -14, 14, 14).contains(peak)


@pytest.mark.parametrize("index", [0, 3, 6])
def test_a_drag_leaves_no_stale_pixels_on_the_screen(streams, index):
    document = streams.document
    curve = Curve(tuple(Point(5 * n, 0.9 - n / 10, 0.05) for n in range(7)))
    document.edit(
        "", edits.put_stressor(document.committed, replace(document.stressor, curve=curve))
    )
    canvas = streams.show_page("curve").plot.canvas
    settle(document)
    start = canvas.pixel_of(5 * index, 0.9 - index / 10)
    drag(canvas, start, start + QPoint(30, 90), steps=6, release=False)
    QApplication.processEvents()
    area = QRect(canvas.mapTo(streams, QPoint()), canvas.size())

    def on_screen():
        return QApplication.primaryScreen().grabWindow(streams.winId()).toImage().copy(area)

    in_parts = on_screen()
    canvas.viewport().repaint()
    assert document.previewing and not in_parts.isNull() and in_parts == on_screen()
