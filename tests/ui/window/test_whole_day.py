"""A click changes no more than it says, and the window keeps its place."""

import os
import re
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, QProcess
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QApplication, QFileDialog

from joe_desktop.files import recent
from joe_desktop.files.project_file import save_project
from joe_desktop.files.sharing import share
from joe_desktop.files.sources import load_source
from joe_desktop.model import (
    Action,
    Change,
    Curve,
    Decision,
    Point,
    Scenario,
    Threat,
    Workshop,
    edits,
    replace,
)
from joe_desktop.model.edits import actions, knowledge, links
from joe_desktop.model.texts import texts
from joe_desktop.model.trial import Trial
from joe_desktop.ui import imports, theme
from joe_desktop.ui.exports.dialog import ExportDialog
from joe_desktop.ui.map.colourings import change_colouring
from joe_desktop.ui.widgets import file_dialogs
from joe_desktop.ui.window import text_size
from joe_desktop.ui.window.preferences import preferences
from tests.files.imports.making import library
from tests.ui.driving import (
    cell,
    choose,
    click,
    go_to,
    press,
    settle,
    type_cell,
    type_into,
    type_on,
    wait_for,
)

STEEP = Curve((Point(0, 1), Point(5, 0)))
LESS_SILT = (Change("silt", "multiply", 0.5),)


def public(window):
    return share(window.document.whole, "public").project


def with_silt(document, **fields):
    silt = replace(document.committed.stressor("silt"), **fields)
    return edits.put_stressor(document.committed, silt)


def listening(document):
    said = []
    document.announced.connect(said.append)
    return said


@pytest.fixture
def views(streams):
    """An open curve with an open action on it, and one Team only view."""
    project = streams.document.project
    project = edits.put_stressor(project, knowledge.add_view(project.stressors[0], "A", STEEP))
    streams.document.reset(replace(project, actions=(Action("old", "Old", LESS_SILT),)))
    return streams.page("curve").show_page("views")


def test_pooling_says_that_it_restricts_and_unpooling_takes_that_back(streams, views):
    start, said = streams.document.whole, listening(streams.document)
    click(views.pool)
    assert said[-1].endswith("The pool is “Team only”, like the most private of its views.")
    assert views.list.item(0).text().endswith("(Team only)")
    click(views.pool)
    assert streams.document.whole == start and said[-1].endswith("is “Anyone” again.")


def test_an_action_made_during_a_pool_stays_restricted(streams, views):
    document = streams.document
    click(views.pool)
    document.edit("", actions.put_action(document.committed, Action("new", "New", LESS_SILT)))
    click(views.pool)
    assert [action.name for action in public(streams).actions] == ["Old"]


def test_unpooling_keeps_a_restriction_that_had_another_cause(streams, views):
    document = streams.document
    trial = Trial("t", ("a",), ("b", "c"), 2027, scenario="s", sharing="open")
    document.reset(
        replace(document.whole, scenarios=(Scenario("s", "S", ("old",)),), trials=(trial,))
    )
    assert public(streams).trials
    click(streams.page("curve").show_page("views").pool)
    treated = replace(document.committed.watersheds[0], count_sharing="team")
    document.edit("", edits.put_watersheds(document.committed, [treated]))
    document.edit("", edits.remove_watersheds(document.committed, ["a"]))
    click(views.pool)
    assert public(streams).scenarios and not public(streams).trials


@pytest.mark.parametrize("reopened", [False, True])
def test_notes_written_on_a_pool_stay_restricted(streams, views, reopened):
    document, said = streams.document, listening(streams.document)
    click(views.pool)
    document.edit("", with_silt(document, notes="What the team said"))
    if reopened:
        document.reset(document.whole)
        streams.page("curve").show_page("views")
    click(views.pool)
    assert "What the team said" not in texts(public(streams))
    assert "The curve stays “Team only”." in said[-1]


def test_a_team_only_threat_is_not_made_public_unasked(streams):
    document = streams.document
    document.reset(replace(document.project, workshop=Workshop(threats=(Threat("Poachers"),))))
    press(streams.show_page("workshop"), "Make a stressor")
    assert len(document.project.stressors) == 2
    press(streams, "Give it another name")
    assert document.stressor.name == "New stressor"
    assert "poachers" not in repr(public(streams)).casefold()


def test_typing_a_known_species_on_the_opening_page_chooses_it(streams):
    document = streams.document
    document.reset(replace(document.project, species="", profiles=()))
    type_into(streams.show_page("workshop").fields["species"], "athabasca rainbow trout")
    assert document.project.profile.name == "athabasca-rainbow"
    assert document.undo_stack.count() == 1


def test_enter_on_a_corrected_threat_goes_on_to_the_empty_line(streams):
    document = streams.document
    document.reset(replace(document.project, workshop=Workshop(threats=(Threat("Silt"),))))
    field = streams.show_page("workshop").threats.fields[0]
    field.setFocus()
    field.selectAll()
    type_on("Sediment\nPoaching\n")
    assert [each.text for each in document.project.workshop.threats] == ["Sediment", "Poaching"]


def test_the_questions_say_whose_view_they_draw(streams, views):
    streams.document.select_view(0, hide_others=True)
    questions = streams.page("curve").show_page("questions")
    assert questions.whose.isVisible() and questions.whose.text() == "The view of A"
    streams.document.select_view(None)
    assert not questions.whose.isVisible()


@pytest.fixture
def proposal(streams):
    """A new action, which is proposed on a Team only curve."""
    document = streams.document
    document.reset(links.link(with_silt(document, sharing="team"), "b", "a"))
    document.select_watershed("b")
    page = go_to(streams, "actions")
    press(page, "New action")
    assert page.action.changes[0].target == "silt" and not public(streams).actions
    return page


def test_a_barrier_replaces_an_untouched_proposal_and_its_restriction(streams, proposal):
    press(proposal, "Open or build a barrier")
    (action,) = public(streams).actions
    assert (action.changes, len(action.passages), len(public(streams).scenarios)) == ((), 1, 1)
    assert "silt" not in repr(action).casefold()


def test_another_stressor_takes_no_amount_from_a_restricted_curve(streams):
    def published(peak):
        curve = Curve((Point(0, 0), Point(peak, 1), Point(100, 0)))
        streams.document.reset(with_silt(streams.document, sharing="team", curve=curve))
        streams.document.select_watershed("b")
        page = go_to(streams, "actions")
        press(page, "New action")
        choose(page.editor.rows[0].target, "Heat")
        (action,) = public(streams).actions
        streams.document.reset(replace(streams.document.whole, actions=(), scenarios=()))
        return action.changes

    assert published(64) == published(84)


@pytest.mark.parametrize("named_first", [True, False])
def test_a_proposal_on_another_stressor_is_open_whenever_it_is_named(
    streams, proposal, named_first
):
    steps = [
        lambda: type_into(proposal.editor.name, "Plant shade"),
        lambda: choose(proposal.editor.rows[0].target, "Heat"),
    ]
    for step in steps if named_first else reversed(steps):
        step()
    (action,) = public(streams).actions
    # Heat does no harm here, so nothing of the cut in silt is carried over.
    assert (action.name, action.changes) == ("Plant shade", (Change("heat", "restore"),))
    assert len(public(streams).scenarios) == 1


@pytest.mark.parametrize("chosen", ["amount", "sharing"])
def test_a_proposal_stays_restricted_once_more_than_its_name_is_chosen(streams, proposal, chosen):
    if chosen == "amount":
        type_into(proposal.editor.rows[0].amount, "37")
    else:
        proposal.editor._set(sharing="team")
    type_into(proposal.editor.name, "Plant shade")
    choose(proposal.editor.rows[0].target, "Heat")
    assert not public(streams).actions


def test_a_barrier_joins_an_action_that_the_room_has_worked_on(streams, proposal):
    proposal.editor._set(name="What the team knows")
    press(proposal, "Open or build a barrier")
    assert len(proposal.action.changes) == 1
    proposal.editor._set_change(0, None)
    assert not public(streams).actions


def test_a_barrier_leads_to_the_movement_of_fish(window):
    project = load_source("example:westslope")[0]
    still = replace(project.settings.basin, movement=0)
    window.document.reset(edits.with_settings(project, basin=still))
    page = go_to(window, "actions")
    press(page, "New action")
    press(page, "Open or build a barrier")
    press(page, "Set the movement")
    assumptions = window.page("recovery").assumptions
    wait_for(assumptions.isVisible, 10)
    assert assumptions.focusWidget() is assumptions.fields["movement"]
    assumptions.hide()


def test_the_trials_buttons_hold_still_and_the_next_decision_has_its_line(window):
    project = load_source("example:westslope")[0]
    decisions = tuple(Decision(text) for text in "abc")
    window.document.reset(replace(project, workshop=replace(project.workshop, decisions=decisions)))
    page = go_to(window, "decisions")
    trial, blank = page.trial, page.chart.blank
    assert blank.visibleRegion().boundingRect().height() == blank.height()
    place = trial.map.role.mapTo(window, QPoint())
    trial.notes.setText("A long note. " * 60)
    trial.notes.show()
    settle(window.document)
    assert trial.map.role.mapTo(window, QPoint()) == place


def test_a_reopened_window_returns_to_its_place(streams, tmp_path, monkeypatch):
    document, path = streams.document, tmp_path / "day.joe"
    scenario = actions.new_scenario(document.project, "Wet")
    save_project(actions.put_scenario(document.project, scenario), path)
    streams.keeper.open_now(path)
    streams.show_page("scores")
    document.set_room("public")
    document.select_watershed("b")
    document.select_scenario(scenario.id)
    monkeypatch.setattr(QProcess, "startDetached", lambda *_: True)
    monkeypatch.setattr(streams, "close", lambda: True)
    text_size.choose_size(streams, document, streams.menus.commands.place, 150)
    preferences().remove("text_size")
    press(streams, "Reopen now")
    monkeypatch.undo()

    document.set_room("team")
    text_size.return_to_place(document)
    streams.keeper.open_now(path)
    place = streams.current, document.watershed_id, document.scenario, document.room
    assert place == ("scores", "b", scenario.id, "public")
    assert text_size.PLACE_VARIABLE not in os.environ


def test_an_export_starts_on_the_public_while_the_public_is_watching(streams):
    streams.document.set_room("public")
    dialog = ExportDialog(streams.document, streams)
    assert dialog.audience == "public"
    dialog.reject()


def test_saving_starts_beside_the_project_wherever_a_file_was_read(window, tmp_path, monkeypatch):
    for name in ("day", "library"):
        (tmp_path / name).mkdir()
    save_project(window.document.whole, tmp_path / "day" / "day.joe")
    recent.remember(tmp_path / "day" / "day.joe")
    read = str(tmp_path / "library" / "curves.csv")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (read, ""))
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *given: (given[2], ""))
    file_dialogs.ask_to_open(window, "", "")
    assert Path(file_dialogs.ask_to_save(window, "", "a.xlsx", "")[0]).parent.name == "day"


def test_the_library_is_remembered_and_offers_its_curve_to_the_selected_stressor(streams, tmp_path):
    document, said = streams.document, listening(streams.document)
    first = imports.add_from_library(document, streams, library(tmp_path)[0])
    settle(document)
    first.reject()
    dialog = imports.add_from_library(document, streams)
    settle(document)
    dialog.search.setText("silt")
    click(dialog.adopt)
    assert [stressor.name for stressor in document.project.stressors] == ["Silt", "Heat"]
    assert said[-1].startswith("Silt now has the published curve. ")


def test_a_watershed_drains_into_a_name_that_only_one_has(streams):
    document = streams.document
    names = ("Elk Creek", "JASPER LAKE - MAIN RIVER", "Upper Elk Creek")
    named = tuple(
        replace(w, name=n) for w, n in zip(document.project.watersheds, names, strict=True)
    )
    document.reset(links.link(replace(document.project, watersheds=named), "a", "c"))
    page = go_to(streams, "watersheds")
    choose(page.showing, "River links")
    sheet = page.sheet
    for line, typed, kept in ((0, "Jasper", "b"), (1, "Elk", ""), (2, "elk creek", "a")):
        type_cell(sheet, line, "Drains into", typed)
        assert document.project.watersheds[line].downstream == kept


def test_no_step_looks_current_under_more_analyses(streams):
    streams.steps.step_buttons["actions"].setFocus()
    go_to(streams, "rules")
    assert not any(step.hasFocus() for step in streams.steps.step_buttons.values())


def test_the_plans_goal_is_not_cut(window):
    window.document.reset(load_source("example:athabasca")[0])
    goal = go_to(window, "plan").goal
    widest = max(
        goal.fontMetrics().horizontalAdvance(goal.itemText(n)) for n in range(goal.count())
    )
    assert goal.width() >= widest + 20


def test_on_dark_paper_lines_stand_out_and_no_change_does_not(streams):
    theme.apply(QApplication.instance(), "dark")
    try:
        estimate = streams.document.estimate
        assert QColor(int(change_colouring(estimate, estimate).fills[0])).lightness() < 110
        assert QColor(theme.on_paper("#332288")).green() > 100
    finally:
        theme.apply(QApplication.instance(), "light")


def test_a_parents_count_of_watersheds_reads_as_a_phrase(window):
    window.document.reset(load_source("example:athabasca")[0])
    sheet = go_to(window, "parents").sheet
    assert re.fullmatch(r"\d+ of \d+", cell(sheet, 0, "Watersheds observed at their objective"))
