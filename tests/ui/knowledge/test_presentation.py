import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from joe_desktop.files.examples import load_example
from joe_desktop.model import Project
from joe_desktop.model.edits import put_stressor
from joe_desktop.model.edits.knowledge import add_view, blank_curve
from tests.ui.driving import CONTROL, choose, drag, key, wait_for


def present(window):
    key(window, Qt.Key.Key_F5)
    wait_for(window.presentation.isActiveWindow, seconds=10)
    return window.presentation


def pick(choice, text):
    """With no window manager, nothing hands the keyboard back when a list closes."""
    choose(choice, text)
    choice.activateWindow()
    wait_for(lambda: QApplication.activeWindow() is choice.window(), seconds=10)


def test_one_key_gives_a_full_screen_that_is_still_draggable(streams):
    screen = present(streams)
    assert screen.isFullScreen()
    pick(screen.watershed, "Stream b")
    canvas = screen.curve.canvas
    drag(canvas, canvas.pixel_of(10, 0), canvas.pixel_of(10, 0.5))
    assert streams.document.estimate.capacity[1] == pytest.approx(0.8, abs=0.005)
    assert screen.card.headline.score == 4
    key(canvas, Qt.Key.Key_Z, CONTROL)
    assert screen.card.headline.capacity == "60 %"
    key(canvas, Qt.Key.Key_Escape)
    assert not screen.isVisible() and streams.isVisible()


def test_stressor_watershed_and_scenario_are_changed_from_the_screen(window):
    document, project = window.document, load_example("athabasca")
    document.reset(project)
    screen = present(window)
    key(screen.curve.canvas, Qt.Key.Key_Down, CONTROL)
    key(screen.curve.canvas, Qt.Key.Key_Left, CONTROL)
    pick(screen.scenario, project.scenarios[0].name)
    assert (document.stressor, document.watershed) == (project.stressors[1], project.watersheds[-1])
    assert document.scenario == project.scenarios[0].id
    key(screen, Qt.Key.Key_F5)
    assert not screen.isVisible()


def test_a_group_drawing_alone_sees_no_scores(streams):
    document, silt = streams.document, streams.document.stressor
    document.edit("", put_stressor(document.project, add_view(silt, "A", blank_curve(silt))))
    document.select_view(0, hide_others=True)
    screen = present(streams)
    assert screen.curve.isVisible() and not screen.map.isVisible() and not screen.card.isVisible()


def test_an_empty_workshop_says_what_to_do(window):
    window.document.reset(Project())
    assert "no stressor" in present(window).notice.text()
