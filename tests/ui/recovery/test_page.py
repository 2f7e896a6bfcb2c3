from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from joe_desktop.model import Project, Scenario, Watershed, edits, replace
from joe_desktop.model.colours import VERDICT_COLOURS, scenario_colours
from joe_desktop.model.settings import PlanSettings
from joe_desktop.ui.recovery.page import RecoveryPage
from joe_desktop.ui.recovery.rebounding import ReboundingDialog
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
    type_into,
)
from tests.ui.recovery.streams import changed, level_named, with_fish


def verdicts(page):
    return [cell(page.sheet, line, "Verdict") for line in range(3)]


def as_table(page):
    press(page, "Table")
    return page


def test_the_page_answers_with_the_fish_now_and_in_the_long_run(shown):
    page = shown(RecoveryPage, with_fish())
    assert "2 of the 3 watersheds are on course" in page.basin.sentence.text()
    assert [figure.text() for figure in page.basin.figures.figures] == ["19,900", "28,900", " "]
    assert page.map.isVisible() and not page.basin.decline.isVisible()
    as_table(page)
    assert page.sheet.model.columns[0].title == "Verdict"
    assert verdicts(page) == ["At objective", "Recovering", "Out of reach"]
    long_run = [cell(page.sheet, line, "Long-run level") for line in range(3)]
    assert long_run == ["15,000", "12,000", "1,900"]
    assert cell(page.sheet, 1, "Adults now") == "3,000 counted"
    assert cell(page.sheet, 2, "Time to the") == ""


def test_the_published_decline_precedes_our_figures_and_is_one_click_away(shown, document):
    page = shown(RecoveryPage, with_fish("athabasca-rainbow"))
    assert page.basin.sentence.text() == (
        "As things are, all 3 populations are at risk if the published decline of 5 % a year goes "
        "on; without that decline, 1 is."
    )
    assert not page.basin.decline.isVisible()
    press(page, "Assume this decline")
    settle(document)
    assert document.project.settings.recovery.trend == -5
    # 15,000 and 12,000 fall to 89 and 71 in a century, and 1,900 is lost.
    assert page.basin.figures.figures[1].text() == "160"
    press(page, "Assume no trend")
    assert document.project.settings.recovery.trend == 0


def test_rebounding_needs_a_reason_and_is_one_undo_step(shown, document):
    page = shown(RecoveryPage, with_fish())
    key(page.here.rebounding, Qt.Key.Key_Space)
    dialog = page.findChild(ReboundingDialog)
    press(dialog, "Mark as rebounding")
    assert "reason" in dialog.refusal.text() and not page.here.rebounding.isChecked()
    dialog.reason.setText("The fishery closed")
    press(dialog, "Mark as rebounding")
    settle(document)
    assert document.watershed.rebounding_reason == "The fishery closed"
    assert level_named(page.future.plot) == "Long-run level, 18,000"
    document.undo_stack.undo()
    settle(document)
    assert not page.here.rebounding.isChecked()


def test_a_narrow_dock_shows_the_fan_alone(shown, document):
    page = shown(RecoveryPage, with_fish())
    page.resize(430, 540)
    settle(document)
    assert page.width() == 430
    assert page.future.plot.isVisible() and not page.map.isVisible()


def test_beside_the_curve_a_surveyed_fan_says_why_it_holds_still(shown, document):
    page = shown(RecoveryPage, with_fish())
    document.select_watershed("a")
    page.resize(430, 540)
    settle(document)
    # Silt leaves 90 % of Alder's 20,000.
    assert "The curves predict 18,000 adults, but the fan follows" in page.future.said.text()
    document.select_scenario("fix")
    settle(document)
    assert "The curves set only what the actions add" in page.future.said.text()
    assert scenario_colours(document.project)["fix"] in page.future.plot.key.text()
    document.select_watershed("b")
    settle(document)
    assert "curves" not in page.future.said.text()


def test_a_decline_is_not_offered_before_it_is_said(shown):
    project = with_fish("athabasca-rainbow")
    bare = tuple(Watershed(each.id, each.name) for each in project.watersheds)
    page = shown(RecoveryPage, replace(project, watersheds=bare))
    assert not page.basin.decline.text() and not page.basin.offer.isVisible()


def test_a_click_on_a_row_draws_its_fan(shown, document):
    page = as_table(shown(RecoveryPage, with_fish()))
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
    assert page.basin.sentence.text().startswith("With “Fix roads”, 3 of the 3 watersheds are on")
    assert page.map.title.whole == "With “Fix roads”"
    document.select_scenario("")
    settle(document)
    _, plan = page.basin.sentence.text().split("; ")
    # The budget buys the roads everywhere, which is the scenario.
    assert plan == "with the plan, 3 are on course."
    assert page.map.title.whole == "As things are"


def test_a_borrowed_viable_population_shows_its_range_and_not_its_sampling_error(shown):
    page = shown(RecoveryPage, with_fish("black-redhorse"))
    press(page, "Assumptions")
    said = page.assumptions.viable.text()
    assert "What matters most is" in said and "interval" not in said


def test_assumptions_are_edited_refused_by_name_and_undone(shown, document):
    page = shown(RecoveryPage, with_fish("athabasca-rainbow"))
    press(page, "Assumptions")
    before, fields, bounce = document.project, page.assumptions.fields, page.assumptions.bounce
    assert "270,425 adults, as published" in page.assumptions.viable.text()
    for name, text, word in (
        ("movement", "120", "0 to 100"),
        ("correlation", "2", "correlation"),
        ("goal", "4", "1 to 3"),
        ("trend", "-80", "-50"),
    ):
        type_into(fields[name], text)
        assert word in fields[name].refusal and document.project is before
    for name, text in {"movement": "5", "correlation": "0.2", "goal": "1", "trend": "-1"}.items():
        type_into(fields[name], text)
    choose(bounce, "Very well")
    fields["confidence"].setText("90")
    page.assumptions.close()
    settle(document)
    settings = document.project.settings
    assert (settings.basin.movement, settings.basin.correlation) == (0.05, 0.2)
    assert (settings.recovery.bounce_back, settings.recovery.trend) == ((0.67, 1), -1)
    assert settings.confidence == 0.9
    assert "at least 1 of the 3" in page.basin.sentence.text()
    document.undo_stack.setIndex(0)
    assert document.project == before


def test_every_assumption_can_be_read(shown):
    page = shown(RecoveryPage, with_fish())
    press(page, "Assumptions")
    press(page.assumptions, "All assumptions")
    box = page.findChild(QMessageBox)
    assert "projected 200 times" in box.text() and "correlation of 0.5" in box.text()
    box.close()


def test_any_watershed_can_be_stocked_and_it_is_never_unseen(shown, document):
    page = as_table(shown(RecoveryPage, changed(with_fish(), 0, current_adults=0)))
    assert verdicts(page)[0] == "No fish"
    assert cell(page.sheet, 0, "Chance of") == ""
    type_into(page.here.stocking, "5,000")
    type_into(page.here.years, "3")
    settle(document)
    assert verdicts(page)[0].endswith(", if stocked")
    assert "5,000 adults stocked each year for 3 years" in page.future.said.text()
    document.select_watershed("c")
    settle(document)
    type_into(page.here.stocking, "100")
    settle(document)
    assert "does not raise its level" in page.future.said.text()


def test_stocking_typed_under_a_scenario_stays_out_of_the_baseline(shown, document):
    before = replace(changed(with_fish(), 0, current_adults=0), scenarios=(Scenario("s", "Try"),))
    page = as_table(shown(RecoveryPage, before))
    document.select_scenario("s")
    settle(document)
    type_into(page.here.stocking, "5,000")
    settle(document)
    assert verdicts(page)[0].endswith(", if stocked")
    document.select_scenario("")
    settle(document)
    assert verdicts(page)[0] == "No fish" and page.here.stocking.text() == ""
    document.undo()
    assert document.project.scenarios == before.scenarios


def test_one_number_fills_every_missing_reference(shown, document):
    project = changed(with_fish(reference_adults=None), 1, reference_adults=9_000)
    page = shown(RecoveryPage, project)
    assert verdicts(page)[0] == "Needs data"
    assert "the one watershed" in page.basin.sentence.text()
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
    assert cell(page.sheet, 0, "Predicted adults") == "5,400"


def test_an_impossible_abundance_is_explained(shown):
    page = shown(RecoveryPage, changed(with_fish(), 0, reference_adults=1e30))
    assert "Alder has over" in page.basin.sentence.text()


def test_withheld_counts_give_no_verdict(shown):
    page = shown(RecoveryPage, changed(with_fish(), 0, count_sharing="community"))
    assert (verdicts(page)[0], cell(page.sheet, 0, "Adults now")) == ("Withheld", "withheld")
    assert not page.future.plot.isVisible()


def test_a_narrow_table_shows_no_half_column(shown):
    page = as_table(shown(RecoveryPage, with_fish(name="A long name for a watershed")))
    assert page.sheet.view.horizontalScrollBar().maximum() == 0
    assert page.sheet.view.isColumnHidden(7) and not page.sheet.view.isColumnHidden(2)


def test_the_map_and_present_colour_by_verdict(shown, document):
    page, stage = shown(RecoveryPage, with_fish()), shown(RecoveryStage, with_fish())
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
    assert not page.map.isVisible()


def test_a_refused_entry_does_not_follow_into_another_project(window):
    window.document.reset(edits.remove_watersheds(with_fish(), ["c"]))
    here = window.show_page("recovery").here
    type_into(here.trend, "-150")
    assert here.trend.refusal
    window.document.reset(with_fish())
    window.show_page("recovery")
    assert (here.trend.text(), here.trend.refusal) == ("", "")


def test_a_milder_trend_is_shown_after_the_published_decline(shown, document):
    project = with_fish("athabasca-rainbow")
    mild = edits.with_settings(project, recovery=replace(project.settings.recovery, trend=-1))
    page = shown(RecoveryPage, mild)
    assert "5 %" in page.basin.sentence.text() and "1 %" in page.basin.decline.text()
    press(page, "Assume the published decline")
    assert document.project.settings.recovery.trend == -5


def test_too_few_fish_cannot_be_marked_as_rebounding(shown):
    for adults in (49, 50):
        page = shown(RecoveryPage, changed(with_fish(), 0, current_adults=adults))
        assert page.here.rebounding.isEnabled() == (adults == 50)


def test_the_fan_gives_no_level_to_fish_that_will_not_last(shown):
    """15,000 adults keep 0.99¹⁰⁰ of their number, but do not outlast a tenth lost each year."""
    for adults, trend, level in ((15_000, -1, "5,490"), (15_000, -10, "none"), (45, -1, "none")):
        page = shown(RecoveryPage, changed(with_fish(), 0, current_adults=adults, trend=trend))
        assert level_named(page.future.plot) == f"Long-run level, {level}"


def test_typing_the_workshops_trend_back_exempts_nothing_and_a_real_exemption_is_said(
    shown, document
):
    page = shown(RecoveryPage, with_fish("athabasca-rainbow"))
    for text in ("-3", "0"):
        type_into(page.here.trend, text)
    assert document.watershed.trend is None
    settle(document)
    press(page, "Assume this decline")
    type_into(page.here.trend, "0")
    settle(document)
    assert document.watershed.trend == 0 and "own trend of 0" in page.future.said.text()
