from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from joe_desktop.model import Project, edits, replace
from joe_desktop.model.colours import VERDICT_COLOURS
from joe_desktop.model.settings import PlanSettings
from joe_desktop.ui.recovery.page import RecoveryPage
from joe_desktop.ui.recovery.stage import RecoveryStage
from joe_desktop.ui.widgets.live_pane import is_dimmed
from tests.ui.driving import (
    cell,
    choose,
    click_cell,
    key,
    named,
    press,
    settle,
    type_cell,
    type_into,
)
from tests.ui.recovery.streams import changed, with_fish


def verdicts(page):
    return [cell(page.sheet, line, "Verdict") for line in range(3)]


def test_the_basin_leads_and_the_verdict_leads_each_row(shown):
    page = shown(RecoveryPage, with_fish())
    assert "chance that at least 2 of the 3 populations meet" in page.basin.sentence.text()
    assert page.sheet.model.columns[0].title == "Verdict"
    assert verdicts(page) == ["At objective", "Recovering", "Out of reach"]
    assert [cell(page.sheet, line, "Room for") for line in range(3)] == [
        "18,000",
        "12,000",
        "2,000",
    ]
    assert cell(page.sheet, 1, "Adults") == "3,000 counted"
    assert cell(page.sheet, 2, "Time to the") == "unlikely in 100 years"
    assert page.assumptions.unlinked.isVisible()


def test_a_click_on_a_row_draws_its_fan(shown, document):
    page = shown(RecoveryPage, with_fish())
    click_cell(page.sheet, 1, "Verdict")
    settle(document)
    assert (page.future.name.text(), page.future.plot.fan.p50[0]) == ("Birch", 3_000)


def test_a_scenario_and_the_plan_stand_beside_the_baseline(shown, document):
    project = edits.with_settings(with_fish(), plan=PlanSettings(budget=300))
    page = shown(RecoveryPage, project)
    document.select_scenario("fix")
    assert is_dimmed(page.table) and is_dimmed(page.basin)
    settle(document)
    assert not is_dimmed(page.table) and not is_dimmed(page.basin)
    assert cell(page.sheet, 2, "Against") == "was: Out of reach"
    _, scenario = page.basin.sentence.text().split("; ")
    document.select_scenario("")
    settle(document)
    _, plan = page.basin.sentence.text().split("; ")
    # The budget buys the roads everywhere, which is the scenario.
    assert scenario.removeprefix("with “Fix roads”") == plan.removeprefix("with the plan")


def test_assumptions_are_edited_refused_by_name_and_undone(shown, document):
    page = shown(RecoveryPage, with_fish("athabasca-rainbow"))
    before, fields = document.project, page.assumptions
    for field, text, word in (
        (fields.movement, "120", "Movement"),
        (fields.correlation, "2", "correlation"),
        (fields.goal, "4", "1 to 3"),
    ):
        type_into(field, text)
        assert word in field.refusal and document.project is before
    for field, text in ((fields.movement, "5"), (fields.correlation, "0.2"), (fields.goal, "1")):
        type_into(field, text)
    choose(fields.bounce, "Very well")
    settle(document)
    basin = document.project.settings.basin
    assert (basin.movement, basin.correlation, basin.goal) == (0.05, 0.2, 1)
    assert document.project.settings.recovery.bounce_back == (0.67, 1)
    assert "at least 1 of the 3" in page.basin.sentence.text()
    document.undo_stack.setIndex(0)
    assert document.project == before
    assert (fields.movement.text(), fields.bounce.currentText()) == ("0", "Not known")


def test_risk_settings_are_one_click_away(shown, document):
    page = shown(RecoveryPage, with_fish("athabasca-rainbow"))
    press(page, "Risk settings")
    settings = page.assumptions.settings
    assert "270,425 adults, as published" in settings.result.text()
    type_into(settings.fields["risk"], "80")
    assert settings.fields["risk"].refusal == "Give a percentage from 0.1 to 50."
    type_into(settings.bounce[0], "40")
    assert page.assumptions.bounce.currentText() == "Own range"
    type_into(settings.bounce[1], "30")
    assert "the least first" in settings.bounce[1].refusal
    settings.confidence.setText("90")
    settings.close()
    assert document.project.settings.confidence == 0.9


def test_every_assumption_can_be_read(shown):
    page = shown(RecoveryPage, with_fish())
    press(page, "All assumptions")
    box = page.findChild(QMessageBox)
    assert "projected 200 times" in box.text() and "correlation of 0.5" in box.text()
    box.close()


def test_stocking_is_offered_where_there_are_no_fish_and_is_never_unseen(shown, document):
    page = shown(RecoveryPage, changed(with_fish(), 0, current_adults=0))
    assert verdicts(page)[0] == "No fish"
    assert cell(page.sheet, 0, "Chance of") == ""
    type_into(page.stocking, "5,000")
    settle(document)
    assert verdicts(page)[0].endswith(", if stocked")
    assert cell(page.sheet, 0, "Adults") == "none; stocking 5,000"
    document.select_watershed("b")
    assert not page.stocking.isVisible()
    key(page.every, Qt.Key.Key_Space)
    type_cell(page.sheet, 1, "Stocking", "100")
    assert "only where" in page.sheet.refusal.text()


def test_one_number_fills_every_missing_reference(shown, document):
    project = changed(with_fish(reference_adults=None), 1, reference_adults=9_000)
    page = shown(RecoveryPage, project)
    assert verdicts(page)[0] == "Needs data"
    assert "2 watersheds are left out" in page.basin.details.text()
    field = named(page, "In each watershed")
    type_into(field, "-5")
    assert "above zero" in field.refusal
    type_into(field, "20,000")
    settle(document)
    assert [w.reference_adults for w in document.project.watersheds] == [20_000, 9_000, 20_000]
    assert document.undo_stack.count() == 1 and page.future.plot.isVisible()


def test_a_reference_density_serves_where_areas_are_known(shown, document):
    page = shown(RecoveryPage, with_fish(reference_adults=None, habitat_ha=30))
    type_into(named(page, "Or in a hectare"), "200")
    settle(document)
    assert cell(page.sheet, 0, "Room for") == "5,400"


def test_an_impossible_abundance_is_explained(shown):
    page = shown(RecoveryPage, changed(with_fish(), 0, reference_adults=1e30))
    assert "Alder has over" in page.basin.details.text()


def test_withheld_counts_give_no_verdict(shown):
    page = shown(RecoveryPage, changed(with_fish(), 0, count_sharing="community"))
    assert (verdicts(page)[0], cell(page.sheet, 0, "Adults")) == ("Withheld", "withheld")
    assert not page.future.plot.isVisible()


def test_a_narrow_table_shows_no_half_column(shown):
    page = shown(RecoveryPage, with_fish(name="A very long name for a watershed, " * 2))
    assert page.sheet.view.horizontalScrollBar().maximum() == 0
    assert page.sheet.view.isColumnHidden(7)


def test_the_map_and_present_colour_by_verdict(shown, document):
    page, stage = shown(RecoveryPage, with_fish()), shown(RecoveryStage, with_fish())
    key(page.as_map, Qt.Key.Key_Space)
    expected = [VERDICT_COLOURS[v] for v in ("at_objective", "recovering", "out_of_reach")]
    for pane in (page.map, stage.map):
        assert [f"#{fill & 0xFFFFFF:06x}" for fill in pane.canvas.colouring.fills] == expected
    assert stage.basin.sentence.text() == page.basin.sentence.text()


def test_it_says_what_it_lacks(shown, document):
    page, asked = shown(RecoveryPage, replace(with_fish(), species="")), []
    document.page_requested.connect(asked.append)
    press(page, "Choose a species")
    assert asked == ["species:choose"]
    document.reset(Project())
    assert not page.sheet.isVisible()


def test_a_refused_entry_does_not_follow_into_another_project(window):
    """The goal is too high for the first project only, so the second would accept it."""
    window.document.reset(edits.remove_watersheds(with_fish(), ["c"]))
    assumptions = window.show_page("recovery").assumptions
    type_into(assumptions.movement, "150")
    type_into(assumptions.goal, "3")
    assert assumptions.movement.refusal and assumptions.goal.refusal
    window.document.reset(with_fish())
    window.show_page("recovery")
    assert (assumptions.movement.text(), assumptions.movement.refusal) == ("0", "")
    assert (assumptions.goal.text(), window.document.project.settings.basin.goal) == ("", None)
