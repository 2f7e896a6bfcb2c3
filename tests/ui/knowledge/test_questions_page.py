import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from joe_desktop.analysis.curves.answers import across, read_answers
from joe_desktop.analysis.curves.first_curve import MIDDLE, SD, curve_from_answers
from joe_desktop.analysis.curves.reading import curve_mean
from joe_desktop.model import Curve, Dose, Point, Project, Stressor, edits, replace
from joe_desktop.model.colours import FSA_COLOURS
from joe_desktop.ui.editors.levels import LevelsEditor
from joe_desktop.ui.imports.dialog import ImportDialog
from tests.ui.driving import (
    CONTROL,
    choose,
    click,
    drag,
    go_to,
    key,
    named,
    press,
    settle,
    type_cell,
    type_into,
    wait_for,
)

NO_EFFECT, NO_FISH = "Where is there no effect?", "Where are no fish left?"


class Clicks(QObject):
    count = 0

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.MouseButtonRelease and event.spontaneous():
            self.count += 1
        return False


def type_on(window, text, then=Qt.Key.Key_Return):
    QTest.keyClicks(window.focusWidget(), text)
    key(window.focusWidget(), then)


def test_the_guides_toxic_chemical_takes_under_ten_clicks(window, qapp, survives):
    document, clicks = window.document, Clicks()
    document.reset(Project())
    qapp.installEventFilter(clicks)
    try:
        press(go_to(window, "curve"), "Add a stressor")
        type_on(window, "Toxic chemical")
        click(named(window, "Measured in"))
        type_on(window, "ppm")
        assert named(window, NO_EFFECT).text() == "0"
        click(named(window, NO_FISH))
        type_on(window, "20")
        press(window, "Above")
        go_to(window, "watersheds")
        QApplication.clipboard().setText("id\tToxic chemical\nA\t0\nB\t10\nC\t18\nD\t25\n")
        key(window.focusWidget(), Qt.Key.Key_V, CONTROL)
        settle(document)
        press(window.findChild(ImportDialog), "Import")
    finally:
        qapp.removeEventFilter(clicks)

    assert 5 <= clicks.count < 10
    # Three quarters are left at 10 ppm, and a fifth of that at 18.
    assert document.estimate.capacity == pytest.approx([1, 0.75, 0.15, 0])
    picture = go_to(window, "curve").map.canvas.grab().toImage()
    drawn = {
        picture.pixelColor(x, y).name()
        for x in range(0, picture.width(), 5)
        for y in range(0, picture.height(), 5)
    }
    assert [score for score in range(6) if FSA_COLOURS[score] in drawn] == [0, 1, 4, 5]
    survives()


@pytest.mark.parametrize(("shape", "at_0_5_10"), [("Rises", [0, 0.5, 1]), ("Cliff", [1, 1, 0])])
def test_another_shape_keeps_the_range(streams, shape, at_0_5_10):
    press(streams.show_page("curve").show_page("questions"), shape)
    assert curve_mean(streams.document.stressor.curve, [0, 5, 10]) == pytest.approx(at_0_5_10)


def test_a_peak_waits_for_its_values_before_it_replaces_a_curve(streams):
    page, before = streams.show_page("curve").show_page("questions"), streams.document.whole
    press(page, "Peaks")
    type_into(named(page, "Too little for any fish at"), "-4")
    assert streams.document.whole == before and "stays as it is" in page.note.text()
    type_into(named(page, "Best from"), "-2")
    assert curve_mean(streams.document.stressor.curve, [-4, -1, 5]) == pytest.approx([0, 1, 0.5])


def test_a_curve_counts_only_once_it_is_answered_or_moved(streams, survives):
    document, warm = streams.document, {"a": Dose(9), "b": Dose(12), "c": Dose(15)}
    document.reset(edits.put_stressor(document.whole, Stressor("heat", "Heat", doses=warm)))
    document.select_stressor("heat")
    view = go_to(streams, "curve")
    canvas = view.plot.canvas
    press(view, "Draw a curve")
    for answer in ("Peaks", "Above", "Unsure"):
        press(view, answer)
    type_into(named(view, "Best from"), "12")
    assert [point.dose for point in canvas.curve.points] == [0, 6, 12, 16, 20]
    assert list(document.estimate.fsa) == [5, 3, 0] and document.undo_stack.count() == 0
    assert "It counts once" in view.notice.whole
    drag(canvas, canvas.pixel_of(6, 0.75), canvas.pixel_of(6, 0.4))
    assert document.estimate.capacity[0] == pytest.approx(0.7, abs=0.01)
    assert not view.go_back.isVisible()
    survives()


def test_conflicting_answers_wait_for_the_next_one(streams):
    page, document = streams.show_page("curve").show_page("questions"), streams.document
    press(page, "On the line")
    document.undo_stack.clear()
    type_into(named(page, NO_EFFECT), "15")
    assert page.conflict.isVisible() and document.undo_stack.count() == 0
    type_into(named(page, NO_FISH), "25")
    assert not page.conflict.isVisible()
    assert [point.dose for point in document.stressor.curve.points] == [15, 20, 25]


def test_the_curve_stays_draggable_and_undo_brings_the_answers_back(streams):
    view = streams.show_page("curve")
    page, canvas = view.show_page("questions"), view.plot.canvas
    press(page, "Below")
    press(page, "Unsure")
    drag(canvas, canvas.pixel_of(5, 0.25), canvas.pixel_of(5, 0.6))
    assert streams.document.stressor.curve.points[1].mean == pytest.approx(0.6, abs=0.011)
    assert page.middle.value is None and page.note.isVisible()
    streams.document.undo_stack.undo()
    assert (page.middle.value, page.sureness.value) == ("below", "unsure")


def test_no_answer_flattens_a_curve_that_was_drawn_by_hand(streams, survives):
    document, shape = streams.document, [(0, 1), (2, 0.9), (3, 0.3), (10, 0)]
    drawn = replace(document.stressor, curve=Curve(tuple(Point(*point) for point in shape)))
    document.reset(edits.put_stressor(document.whole, drawn))
    page = streams.show_page("curve").show_page("questions")
    press(page, "Unsure")
    assert [point.sd for point in document.stressor.curve.points] == pytest.approx(
        [0, 0.08, 0.2, 0]
    )
    type_into(named(page, NO_FISH), "2.5")
    assert page.conflict.isVisible() and not page.middle.isEnabled()
    type_into(named(page, NO_FISH), "12")
    assert [(p.dose, p.mean) for p in document.stressor.curve.points] == [*shape[:3], (12, 0)]
    assert page.sureness.value == "unsure"
    survives()


def test_named_levels_answer_the_questions(window, survives):
    window.document.reset(Project())
    press(go_to(window, "curve"), "Add a stressor")
    press(window, "Use words…")
    editor = window.findChild(LevelsEditor)
    wait_for(editor.sheet.view.hasFocus, seconds=10)
    for word in ("clear", "cloudy", "muddy"):
        key(editor.window().focusWidget(), word[0])
        type_on(editor.window(), word[1:])
    type_cell(editor.sheet, 1, "Capacity %", "80")
    press(editor.window(), "Close")
    assert curve_mean(window.document.stressor.curve, [0, 1, 2]) == pytest.approx([1, 0.8, 0])

    assert named(window, NO_FISH).currentText() == "muddy"
    choose(named(window, NO_EFFECT), "cloudy")
    assert curve_mean(window.document.stressor.curve, [0, 1, 2]) == pytest.approx([1, 1, 0])
    sheet = window.show_page("watersheds").sheet
    type_cell(sheet, 0, sheet.model.columns[0].title, "A")
    type_cell(sheet, 0, "New stressor", "muddy")
    assert list(window.document.estimate.capacity) == [0]
    survives()


@given(
    st.sampled_from(["falling", "rising", "peak", "threshold"]),
    st.floats(-1000, 1000),
    st.floats(0.01, 1000),
    st.sampled_from(list(MIDDLE)),
    st.sampled_from(list(SD)),
)
def test_answers_are_read_back_from_their_curve(shape, low, width, middle, sureness):
    draft = across(shape, low, low + width)._replace(middle=middle, sureness=sureness)
    assert read_answers(curve_from_answers(draft.answers())) == draft
