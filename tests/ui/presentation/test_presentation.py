from itertools import combinations

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QTableView

from joe_desktop.files.examples import load_example
from joe_desktop.model import (
    Action,
    Change,
    Curve,
    Decision,
    Point,
    Project,
    Scenario,
    View,
    replace,
)
from joe_desktop.model.edits import put_stressor
from joe_desktop.model.edits.actions import with_plan as with_budget
from joe_desktop.model.edits.knowledge import add_view, blank_curve
from joe_desktop.ui.presentation.scenes import CurveScene, scenes
from tests.ui.driving import (
    CONTROL,
    choose,
    click,
    drag,
    go_to,
    key,
    press,
    settle,
    type_on,
    wait_for,
)
from tests.ui.scenarios.plans import with_plan


def present(window):
    key(window, Qt.Key.Key_F5)
    wait_for(window.presenter.shown.isActiveWindow, seconds=10)
    return window.presenter.shown


def pick(choice, text):
    """With no window manager, nothing hands the keyboard back when a list closes."""
    choose(choice, text)
    choice.activateWindow()
    wait_for(lambda: QApplication.activeWindow() is choice.window(), seconds=10)


def test_one_key_gives_a_full_screen_that_is_still_draggable(streams):
    screen = present(streams)
    assert screen.isFullScreen()
    pick(screen.watershed, "Stream b")
    canvas = screen.scene.curve.canvas
    drag(canvas, canvas.pixel_of(10, 0), canvas.pixel_of(10, 0.5))
    assert streams.document.estimate.capacity[1] == pytest.approx(0.8, abs=0.005)
    assert screen.scene.card.headline.score == 4
    key(canvas, Qt.Key.Key_Z, CONTROL)
    assert screen.scene.card.headline.capacity == "60 %"
    key(canvas, Qt.Key.Key_Escape)
    assert not screen.isVisible() and streams.isVisible()


def test_stressor_watershed_and_scenario_are_changed_from_the_screen(window):
    document, project = window.document, load_example("athabasca")
    document.reset(project)
    screen = present(window)
    key(screen.scene.curve.canvas, Qt.Key.Key_Down, CONTROL)
    key(screen.scene.curve.canvas, Qt.Key.Key_Left, CONTROL)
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
    key(screen, Qt.Key.Key_5, CONTROL)
    scene = screen.scene
    assert scene.curve.isVisible() and not scene.map.isVisible() and not scene.card.isVisible()
    assert not screen.switch.buttons["recovery"].isEnabled()


def test_an_empty_workshop_says_what_to_do(window):
    window.document.reset(Project())
    screen = present(window)
    press(screen.switch, "Curve")
    assert "no stressor" in screen.scene.notice.text()


def test_it_opens_where_the_window_is_and_a_key_reaches_each_scene(window):
    window.document.reset(load_example("westslope"))
    go_to(window, "recovery")
    screen = present(window)
    assert screen.switch.value == "recovery"
    for number, name in zip(range(1, 10), scenes(), strict=False):
        key(screen, getattr(Qt.Key, f"Key_{number}"), CONTROL)
        assert screen.switch.value == name and screen.scene.isVisible()


def test_a_scenario_is_marked_and_its_curve_says_what_is_overridden(streams):
    document = streams.document
    halve = Action("halve", "Halve", (Change("silt", "multiply", 0.5),))
    plan = Scenario("plan", "Plan", ("halve",))
    document.edit("", replace(document.project, actions=(halve,), scenarios=(plan,)))
    screen = present(streams)
    plain = screen.scenario.grab().toImage().pixelColor(8, 8)
    pick(screen.scenario, "Plan")
    assert screen.scenario.grab().toImage().pixelColor(8, 8) != plain
    assert "changes the values in 2 watersheds" in screen.scene.notice.text()


def test_on_a_second_screen_the_controls_stay_in_the_window(streams):
    presenter = streams.presenter
    presenter.start_on(QApplication.primaryScreen(), apart=True)
    screen = presenter.shown
    assert presenter.isVisible() and screen.isVisible() and not screen.switch.isVisible()
    choose(go_to(streams, "map").map.colour_by, "What takes the most")
    wait_for(lambda: screen.layer.value == "limiting", seconds=10)
    assert screen.scene.map.colour_by.value == "limiting"
    choose(presenter.scene, "Decisions")
    presenter.follows.setChecked(False)
    go_to(streams, "curve")
    assert screen.switch.value == "decisions"
    press(presenter, "Stop presenting")
    assert presenter.shown is None and not presenter.isVisible()


def test_the_second_screen_keeps_its_scene_and_refits_its_type_to_a_new_resolution(streams):
    presenter, screen = streams.presenter, QApplication.primaryScreen()
    presenter.start_on(screen, apart=True)
    choose(presenter.scene, "Decisions")
    presenter.shown.screen_height = 2_160
    presenter.follow()
    assert presenter.shown.screen_height == screen.geometry().height()
    assert presenter.shown.switch.value == "decisions" and presenter.isVisible()


def test_the_actions_scene_gives_each_actions_gain_here_and_its_cost(streams):
    """Stream b has a silt of 4: halving it takes capacity from 60 to 80 %."""
    halve = Action("halve", "Halve", (Change("silt", "multiply", 0.5),), cost=1_000)
    clear = Action("clear", "Clear", (Change("silt", "set", 0),), ("b",), 5_000)
    streams.document.edit("", replace(streams.document.project, actions=(halve, clear)))
    streams.document.select_watershed("b")
    go_to(streams, "actions")
    scene = present(streams).scene
    assert [each.text() for each in scene.figures.figures[:2]] == ["+20 points", "$1,000"]
    key(scene.list, Qt.Key.Key_Down)
    assert [each.text() for each in scene.figures.figures[:2]] == ["+40 points", "$5,000"]
    assert [scene.map.canvas.colouring.mark(row) for row in range(3)] == ["", "+40", ""]


@pytest.mark.parametrize("project", [Project(), load_example("westslope")], ids=["empty", "full"])
def test_every_scene_opens(window, project):
    window.document.reset(project)
    screen = present(window)
    for name, scene in scenes().items():
        press(screen.switch, scene.title)
        settle(window.document)
        assert screen.switch.value == name and screen.scene.isVisible()


def test_the_plan_and_how_sure_it_is_are_bars_and_a_map(window):
    """$1,200 buys 36, 18 and 12 points. If silt does nothing, only two closures of 20 are left."""
    project = with_budget(with_plan(), budget=1_200)
    flat = View("Industry", Curve.through([Point(0, 1), Point(100, 1)]))
    silt = replace(project.stressors[0], views=(flat,))
    window.document.reset(replace(project, stressors=(silt, project.stressors[1])))
    go_to(window, "plan")
    screen = present(window)
    settle(window.document)
    bars = screen.scene.chart.bars.bars
    assert [bar.label for bar in bars] == ["Cedar", "Alder", "Birch"]
    assert [bar.value for bar in bars] == pytest.approx([0.36, 0.18, 0.12])
    assert not any(table.isVisible() for table in screen.findChildren(QTableView))
    press(screen.switch, "How sure")
    settle(window.document)
    gains = {bar.label: bar.value for bar in screen.scene.chart.bars.bars}
    assert gains == pytest.approx({"Best estimate": 0.66, "Curves of Industry": 0.4})
    assert screen.scene.finding.text().startswith("2 of the 3 jobs")
    assert screen.scene.map.legend.swatches[0].text == "Good whoever is right"
    assert screen.scene.chart.isVisible()
    assert not any(table.isVisible() for table in screen.findChildren(QTableView))


def clicker(which):
    key(QApplication.focusWidget(), which)


@pytest.mark.parametrize(
    ("on", "back"), [(Qt.Key.Key_PageDown, Qt.Key.Key_PageUp), (Qt.Key.Key_Right, Qt.Key.Key_Left)]
)
def test_a_clicker_goes_through_every_scene_and_back_and_changes_nothing(window, on, back):
    window.document.reset(load_example("westslope"))
    go_to(window, "workshop")
    screen, order, seen = present(window), list(scenes()), []
    for which in [on] * (len(order) - 1) + [back] * (len(order) - 1):
        clicker(which)
        seen.append(screen.switch.value)
    assert seen == order[1:] + order[-2::-1]
    assert window.document.undo_stack.count() == 0


def test_right_nudges_a_clicked_point_but_turns_the_scene_after_a_drag(streams):
    screen = present(streams)
    canvas = screen.scene.curve.canvas
    click(canvas, canvas.pixel_of(10, 0))
    clicker(Qt.Key.Key_Right)
    nudged = streams.document.stressor.curve.points[1].dose
    assert nudged > 10 and screen.switch.value == "curve"
    drag(canvas, canvas.pixel_of(nudged, 0), canvas.pixel_of(nudged, 0.5))
    clicker(Qt.Key.Key_Right)
    assert streams.document.stressor.curve.points[1].dose == nudged
    assert screen.switch.value == "map"


def test_left_moves_through_a_decision_that_is_being_typed(streams):
    screen = present(streams)
    screen.show_scene("decisions")
    type_on("ac")
    clicker(Qt.Key.Key_Left)
    assert screen.switch.value == "decisions"
    type_on("b")
    clicker(Qt.Key.Key_PageUp)
    assert screen.switch.value == "recovery"
    assert streams.document.project.workshop.decisions[0].text == "abc"


def test_a_clicker_on_the_laptop_turns_the_second_screen_only_while_it_presents(streams):
    canvas = go_to(streams, "curve").plot.canvas
    streams.presenter.start_on(QApplication.primaryScreen(), apart=True)
    wait_for(lambda: QApplication.activeWindow() is streams, seconds=10)
    canvas.setFocus()
    clicker(Qt.Key.Key_PageDown)
    assert streams.presenter.shown.switch.value == "map" and canvas.selected is None
    streams.presenter.end()
    key(canvas, Qt.Key.Key_PageDown)
    assert canvas.selected == 0


def test_an_action_alone_is_as_on_its_page_wherever_the_plan_takes_it(streams):
    halve = Action("halve", "Halve", (Change("silt", "multiply", 0.5),), cost=1_000)
    plan = Scenario("plan", "Plan", ("halve",), only_in={"halve": ("c",)})
    streams.document.select_watershed("b")
    document = streams.document
    document.edit("", replace(document.project, actions=(halve,), scenarios=(plan,)))
    go_to(streams, "actions")
    screen = present(streams)
    for scenario in ("Baseline", "Plan"):
        pick(screen.scenario, scenario)
        scene = screen.scene
        assert scene.finding.text() == "“Plan” takes it only in Stream c."
        assert [each.text() for each in scene.figures.figures[:2]] == ["+20 points", "$1,000"]
        assert scene.caption.text() == "This action alone, in Stream b"


def test_the_plan_scene_says_where_fish_are_falling_as_its_page_does(window):
    project = with_budget(with_plan(), budget=1_200)
    first, *others = project.watersheds
    window.document.reset(replace(project, watersheds=(replace(first, trend=-5), *others)))
    go_to(window, "plan")
    scene = present(window).scene
    settle(window.document)
    assert "falling in Alder" in scene.falling.text()


def test_compare_says_when_nothing_changes_here(streams):
    clear = Action("clear", "Clear", (Change("silt", "set", 0),), ("c",))
    work = {"actions": (clear,), "scenarios": (Scenario("s", "Work", ("clear",)),)}
    streams.document.edit("", replace(streams.document.project, **work))
    go_to(streams, "compare")
    assert present(streams).scene.here.text().startswith("Capacity in Stream a: no change. ")


def test_the_trial_has_its_map_and_the_surveys_dots_their_names(window):
    project = load_example("westslope")
    window.document.reset(project)
    screen = present(window)
    screen.show_scene("decisions")
    settle(window.document)
    canvas, trial = screen.scene.trial.hall_map.canvas, project.trials[-1]
    treated = {
        w.id for row, w in enumerate(project.watersheds) if canvas.colouring.mark(row) == "T"
    }
    assert canvas.isVisible() and treated == set(trial.treated)
    workshop = replace(project.workshop, decisions=tuple(Decision(f"D{n}") for n in range(6)))
    window.document.edit("", replace(project, workshop=workshop))
    settle(window.document)
    assert not screen.scene.chart.blank.visibleRegion().isEmpty()
    screen.show_scene("surveys")
    settle(window.document)
    names, boxes, *_ = zip(*screen.scene.found.placed_names(), strict=True)
    assert names[0] == "Found as predicted" and len(names) > 4
    labels = {w.label + " (left out)" * w.rebounding for w in project.watersheds}
    assert set(names[1:]) <= labels and any(name.endswith("(left out)") for name in names)
    assert not any(a.intersects(b) for a, b in combinations(boxes, 2))


def test_the_stressor_being_drawn_has_the_top_bar_even_if_it_takes_nothing(streams):
    streams.document.select_watershed("b")
    streams.document.select_stressor("heat")
    card = present(streams).findChild(CurveScene).card
    settle(streams.document)
    assert [(bar.label, bar.value) for bar in card.bars.bars] == [
        ("Heat", 0),
        ("Silt", pytest.approx(0.4)),
    ]
    streams.document.select_stressor("silt")
    settle(streams.document)
    assert [bar.label for bar in card.bars.bars] == ["Silt"]
