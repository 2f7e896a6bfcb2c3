"""Drawing by hand, alone or as a group, with Recovery beside the curve or without."""

import numpy as np
import pytest
from PySide6.QtCore import QPointF, QSize, Qt
from PySide6.QtWidgets import QAbstractButton

from joe_desktop.analysis.curves.amending import keeping_doubt
from joe_desktop.model import Curve, Point, Project, Stressor, replace
from joe_desktop.model.edits import put_stressor
from joe_desktop.model.edits.curves import move_point
from joe_desktop.ui.presentation.window import PresentationWindow
from tests.ui.driving import (
    CONTROL,
    choose,
    click,
    drag,
    go_to,
    key,
    press,
    settle,
    type_into,
    wait_for,
)


def move(page, start, end):
    canvas = page.plot.canvas
    drag(canvas, canvas.pixel_of(*start), canvas.pixel_of(*end))


def group_draws(window, end, sharing="Team only"):
    page = go_to(window, "curve")
    views = page.show_page("views")
    press(views, "Take a group's view")
    choose(views.sharing, sharing)
    move(page, (30, 1), end)
    return page, views


def test_an_end_that_is_dragged_off_zero_is_fairly_sure_like_the_rest(streams):
    document = streams.document
    document.reset(put_stressor(document.project, replace(document.stressor, curve=None)))
    document.select_stressor("silt")
    page = go_to(streams, "curve")
    questions = page.show_page("questions")
    move(page, (30, 0), (30, 0.4))
    assert [point.sd for point in document.stressor.curve.points] == [0, 0.1, 0.1]
    assert questions.sureness.buttons["fairly"].isChecked()


@pytest.mark.parametrize("sd", [0, 0.07])
def test_in_an_imported_curve_such_an_end_takes_its_neighbours_sd(sd):
    before = Curve((Point(0, 1), Point(5, 0.5, sd), Point(10, 0)))
    after = keeping_doubt(before, move_point(before, 2, 10, 0.3))
    assert [point.sd for point in after.points] == [0, sd, sd]


@pytest.mark.parametrize("share", [0, 0.02, 0.4])
def test_a_groups_dragged_view_has_a_ribbon_and_its_axis_holds_still(streams, share):
    page, _ = group_draws(streams, (30, share))
    assert max(point.sd for point in streams.document.stressor.views[0].curve.points) == 0.1
    assert page.plot.canvas.drawing.axis.right == pytest.approx(31.5)


def test_the_axis_does_not_shrink_when_the_last_point_is_let_go(streams):
    document = streams.document
    document.select_stressor("heat")
    page = go_to(streams, "curve")
    axis = page.plot.canvas.drawing.axis
    move(page, (20, 0), (15, 0))
    assert document.stressor.curve.points[-1].dose == pytest.approx(15, abs=0.1)
    assert page.plot.canvas.drawing.axis == axis


def test_a_lone_view_is_compared_with_the_curve_in_use(streams):
    page, views = group_draws(streams, (30, 0.4))
    press(views, "Compare views")
    # At 4 the curve in use leaves 60 % and the view 92 %; at 30 they leave nothing and 40 %.
    assert "in 2 of 3 watersheds" in views.disagreement.finding.text()
    streams.document.select_view(0)
    assert len(page.plot.canvas.drawing._moving.lines) == 2


def test_undo_says_what_it_undid_and_names_nothing_hidden(streams):
    heard = []
    streams.document.announced.connect(heard.append)
    page, views = group_draws(streams, (30, 0.4), "Community only")
    press(views, "Compare views")
    assert "undo" not in heard[-1].lower()
    key(page.plot.canvas, Qt.Key.Key_Z, CONTROL)
    assert heard[-1] == (
        "Undone: a change to something that is hidden from the room. Redo brings it back."
    )
    streams.document.set_room("community")
    streams.document.redo()
    assert heard[-1] == "Redone: Move point."


def test_present_says_what_was_undone_too(streams, qtbot):
    move(go_to(streams, "curve"), (10, 0), (10, 0.4))
    qtbot.addWidget(shown := PresentationWindow(streams.document, 768))
    shown.show()
    press(shown, "Undo")
    settle(streams.document)
    assert shown.caution.whole == "Undone: Move point. Redo brings it back."


def test_between_recovery_and_a_drawer_the_curve_is_widest_and_its_caption_whole(streams):
    page = go_to(streams, "curve")
    click(streams.strip.toggle)
    views = page.show_page("views")
    wait_for(lambda: page.plot.width() > 550, seconds=3)
    assert page.others.isVisible() and not page.stressors.isVisible()
    item = page.plot.canvas.drawing._moving
    bounds = item.boundingRect()
    for x in range(0, round(bounds.width()), 40):
        assert bounds.contains(item.caption_box(QSize(330, 40), QPointF(x, 200)))
    press(views, "Take a group's view")
    offered = [b.text() for b in streams.dock.findChildren(QAbstractButton) if b.isVisible()]
    assert "The group is done" in offered and "Back to the group's curve" not in offered


def test_twenty_two_stressors_are_all_in_sight(window):
    window.document.reset(Project(stressors=tuple(Stressor(f"s{n}", f"S{n}") for n in range(22))))
    rows = go_to(window, "curve").stressors.list
    assert rows.visualItemRect(rows.item(22)).bottom() <= rows.viewport().height()


def test_values_can_be_entered_before_the_curve_is_drawn(streams):
    document = streams.document
    document.reset(put_stressor(document.project, Stressor("new", "New")))
    document.select_stressor("new")
    press(go_to(streams, "curve"), "Enter its values")
    assert streams.current == "watersheds"


def test_a_group_and_its_stressor_keep_their_colours(streams):
    item = go_to(streams, "curve").plot.canvas.drawing._moving
    stressors = item.colour
    _, views = group_draws(streams, (30, 0.4))
    groups = item.colour
    for name in ("Anglers", "Industry"):
        type_into(views.name, name)
        assert item.colour == groups != stressors
    press(views, "Compare views")
    assert [line.colour for line in item.lines] == [groups, stressors]
    streams.document.select_view(0)
    assert [line.colour for line in item.lines] == [stressors, groups]


def test_a_view_keeps_its_ribbon_when_a_second_drag_takes_it_almost_to_nothing(streams):
    page, _ = group_draws(streams, (30, 0.4))
    move(page, (30, 0.4), (30, 0.02))
    points = streams.document.stressor.views[0].curve.points
    assert [(p.dose, p.mean) for p in points] == [(0, 1), (15, 0.51), (30, 0.02)]
    assert points[1].sd == 0.1 and page.plot.canvas.selected == 2


def test_the_surveys_curve_is_drawn_only_as_far_as_the_watersheds_values(streams):
    drawing = go_to(streams, "curve").plot.canvas.drawing
    drawing.show_watersheds(np.array([4, np.nan, 19]))
    drawing.show_suggestion(Curve((Point(0, 1), Point(24, 0))))
    doses = [place.x() for place in drawing._moving.lines[0].places.toList()]
    assert (min(doses), max(doses)) == (4, 19)
