"""Nothing is cut off on a small projector, with the real Athabasca set and its long names."""

import pytest
from PySide6.QtCore import QSize
from PySide6.QtWidgets import QApplication

from joe_desktop.files.examples import load_example
from joe_desktop.ui.presentation.scenes import scenes
from joe_desktop.ui.presentation.window import PresentationWindow
from joe_desktop.ui.widgets.basics import column, label, panel
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.window import pages
from tests.ui.driving import go_to, named, settle
from tests.ui.fit import cut_texts
from tests.ui.workshops import athabasca_day, three_creeks

SIZES = [(1280, 720), (1366, 768)]


@pytest.fixture(scope="module")
def athabasca(cempra):
    return athabasca_day()


@pytest.fixture
def day(window, athabasca):
    window.document.reset(athabasca)
    window.document.select_watershed(max(athabasca.watersheds, key=lambda w: len(w.name)).id)
    return window


def cuts(window):
    """At each size, in the baseline and in a scenario."""
    found, document = {}, window.document
    for scenario in ("", document.project.scenarios[0].id):
        document.select_scenario(scenario)
        for size in SIZES:
            window.resize(*size)
            settle(document)
            assert window.size() == QSize(*size)
            found |= dict.fromkeys(cut_texts(window, document.project), size)
    return found


@pytest.mark.parametrize("page", [entry.key for entry in pages.entries()])
def test_no_page_cuts_a_sentence_or_a_figure(day, page):
    go_to(day, page)
    assert cuts(day) == {}


def test_no_drawer_beside_the_curve_cuts_one(day):
    page = go_to(day, "curve")
    for drawer in page.toggles:
        page.show_page(drawer)
        assert cuts(day) == {}, drawer


@pytest.mark.parametrize("size", SIZES)
def test_no_scene_of_present_cuts_one(day, qtbot, size):
    screen = PresentationWindow(day.document, size[1])
    qtbot.addWidget(screen)
    day.hide()
    day.document.select_scenario(day.document.project.scenarios[0].id)
    screen.resize(*size)
    for scene in scenes():
        screen.show_scene(scene)
        screen.show()
        settle(day.document)
        assert screen.size() == QSize(*size)
        assert cut_texts(screen, day.document.project) == [], scene


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("drawer", ["", "questions"])
def test_the_curve_has_two_fifths_of_the_window(window, size, drawer):
    window.document.reset(three_creeks())
    window.resize(*size)
    window.page("curve").show_page(drawer)
    canvas = go_to(window, "curve").plot.canvas
    assert canvas.width() * canvas.height() >= 0.4 * size[0] * size[1]


def test_the_commands_stay_at_the_least_width_and_the_layout_comes_back(window):
    window.document.reset(three_creeks())
    page = go_to(window, "curve")
    before = [pane.geometry() for pane in page.panes()]
    window.resize(window.minimumSize())
    settle(window.document)
    for name in ("Watershed", "Scenario", "Audience", "Undo", "Redo", "Present", "Export…"):
        control = named(window.top_bar, name)
        assert control.visibleRegion().boundingRect() == control.rect(), name
    assert window.steps.more.visibleRegion().boundingRect() == window.steps.more.rect()
    window.resize(1366, 768)
    settle(window.document)
    assert [pane.geometry() for pane in page.panes()] == before


def test_the_search_finds_what_is_cut(qtbot):
    sentence = "This sentence is a good deal longer than its place."
    elided = ElidedLabel()
    elided.show_text(f"Elided. {sentence}")
    box = panel(column(label(sentence), label(f"Wrapped. {sentence}", wrap=True), elided))
    qtbot.addWidget(box)
    box.setFixedSize(100, 70)
    box.show()
    QApplication.processEvents()
    assert len(cut_texts(box, three_creeks())) == 3


@pytest.mark.parametrize("page", ["plan", "sure", "decisions"])
def test_the_plan_and_a_trial_fit_with_text_at_130_percent(window, page):
    size = QSize(1366, 768) / 1.3
    window.document.reset(load_example("westslope"))
    go_to(window, page)
    window.resize(size)
    settle(window.document)
    assert window.size() == size
    assert [cut for cut in cut_texts(window, window.document.project) if "too tall" in cut] == []


@pytest.mark.parametrize("key", ["actions", "recovery"])
def test_the_picture_is_in_sight_with_text_at_150_percent(window, key):
    window.document.reset(load_example("westslope"))
    window.setMinimumWidth(1)
    window.resize(911, 490)
    page = go_to(window, key)
    picture = page.map if key == "actions" else page.side
    corner = picture.mapTo(window, picture.rect().bottomRight())
    assert corner.x() < window.width() and corner.y() < window.strip.y()


@pytest.mark.parametrize("size", [(1051, 576), (911, 499)], ids=["130 %", "150 %"])
@pytest.mark.parametrize("linking", [False, True])
def test_the_map_shrinks_to_keep_the_bars_in_sight_with_large_text(day, size, linking):
    day.setMinimumWidth(1)
    day.resize(*size)
    page = go_to(day, "map")
    page.map.edit_links(linking)
    settle(day.document)
    assert page.card.mapTo(day, page.card.rect().topRight()).x() < size[0]
    assert page.card.width() >= 300 and page.map.search.width() >= 120


def test_recovery_keeps_its_buttons_and_does_not_squeeze_the_curve_at_130_percent(day):
    day.resize(1051, 576)
    go_to(day, "curve")
    day.strip.toggle.click()
    settle(day.document)
    assert day.current == "recovery"
    assume = day.page("recovery").assume
    assert assume.visibleRegion().boundingRect() == assume.rect()
