"""After lunch, a workshop opens where it was left."""

import pytest

from joe_desktop.files import recent
from joe_desktop.files.encryption import Key
from joe_desktop.files.home import home
from joe_desktop.files.project_file import save_project
from joe_desktop.model import BASELINE, Project, Scenario, Watershed, replace
from tests.ui.driving import settle

PROJECT = Project(
    watersheds=(Watershed("alder", "Alder"), Watershed("birch", "Birch")),
    scenarios=(Scenario("fence", "Fence"), Scenario("weir", "Weir", sharing="community")),
)


@pytest.fixture
def path(window, tmp_path):
    save_project(PROJECT, path := tmp_path / "day.joe")
    reopen(window, path)
    window.document.select_watershed("birch")
    window.document.select_scenario("fence")
    return path


def reopen(window, path):
    window.keeper.new()
    window.keeper.open(path)
    settle(window.document)
    return window.document.watershed_id, window.document.scenario


def test_the_watershed_and_scenario_come_back_and_the_file_is_untouched(window, path):
    before = path.read_bytes()
    assert reopen(window, path) == ("birch", "fence")
    assert path.read_bytes() == before and window.document.undo_stack.isClean()


def test_closing_the_window_keeps_the_place(window, path):
    assert not recent.place_in(path)
    window.close()
    assert recent.place_in(path)


def test_a_script_neither_uses_the_place_nor_moves_it(window, path):
    window.keeper.open_now(path)
    assert (window.document.watershed_id, window.document.scenario) == ("alder", BASELINE)
    assert reopen(window, path) == ("birch", "fence")


def test_a_hidden_scenario_is_neither_named_nor_returned_to(window, path):
    window.document.set_room("community")
    window.document.select_scenario("weir")
    assert reopen(window, path) == ("birch", BASELINE)
    assert "weir" not in (home() / "places.json").read_text().lower()


def test_locking_a_project_forgets_its_place(window, path):
    reopen(window, path)
    window.keeper.save_with(Key.new("three long words"))
    settle(window.document)
    assert not recent.place_in(path)


def test_what_is_gone_or_damaged_falls_back_quietly(window, path):
    window.keeper.new()
    save_project(replace(PROJECT, watersheds=PROJECT.watersheds[:1], scenarios=()), path)
    assert reopen(window, path) == ("alder", BASELINE)
    window.keeper.new()
    (home() / "places.json").write_text("[3")
    assert reopen(window, path) == ("alder", BASELINE)
