import pytest
from PySide6.QtCore import QPoint, Qt

from joe_desktop.analysis.recovery.outlook import recover
from joe_desktop.files.examples import load_example
from joe_desktop.model import Project, replace
from joe_desktop.model.edits import put_watersheds
from joe_desktop.ui.recovery.panel import RecoveryPanel
from joe_desktop.ui.widgets.live_pane import is_dimmed
from tests.ui.driving import (
    cell,
    choose,
    click,
    click_cell,
    named,
    paste,
    press,
    settle,
    type_cell,
    type_into,
)


@pytest.fixture
def panel(qtbot, document):
    panel = RecoveryPanel(document)
    qtbot.addWidget(panel)
    panel.resize(1010, 180)
    panel.show()
    return panel


def opened(panel, project):
    panel.document.reset(load_example(project) if isinstance(project, str) else project)
    settle(panel.document)
    return panel.document


def with_all(project, **fields):
    return put_watersheds(project, [replace(w, **fields) for w in project.watersheds])


def test_it_shows_the_numbers_that_are_exported(panel):
    document = opened(panel, "westslope")
    first = recover(document.project).rows[0]
    assert cell(panel.sheet, 0, "Room for") == f"{first.carrying_capacity:,.0f}"
    assert cell(panel.sheet, 0, "Years to objective").startswith(
        f"{first.years_to_objective:.0f} ("
    )
    assert panel.risk_button.text() == f"MVP {first.mvp:,.0f}"
    statuses = {cell(panel.sheet, line, "Status") for line in range(8)}
    assert statuses == {"Already there", "Recovering", "Out of reach", "Extirpated"}


def test_a_click_on_a_row_selects_it_and_draws_its_fan(panel):
    document = opened(panel, "westslope")
    click_cell(panel.sheet, 2, "Status")
    settle(document)
    assert document.watershed_id == "3"
    assert panel.headline.whole.startswith("Stream 3: ")
    assert panel.plot.isVisible()
    assert panel.plot.fan.p50[0] == 900


def test_a_scenario_leads_with_the_years_it_gains(panel):
    document = opened(panel, "westslope")
    document.select_scenario("restoration")
    assert is_dimmed(panel.sheet)
    settle(document)
    assert not is_dimmed(panel.sheet)
    old, new = (
        recover(document.project, s).rows[0].years_to_objective for s in ("", "restoration")
    )
    assert f"brings recovery forward by {old - new:.0f} years" in panel.headline.text()
    assert cell(panel.sheet, 0, "With this scenario") == f"{old - new:.0f} years sooner"
    assert "→" in cell(panel.sheet, 6, "Chance of dying out")
    assert panel.plot.captions["baseline"].isVisible()


@pytest.mark.parametrize(
    "title",
    ["Westslope Cutthroat Trout", "Athabasca Rainbow Trout", "Silver Chub", "Black Redhorse"],
)
def test_choosing_a_species_gives_times_and_can_be_undone(panel, title):
    document = opened(panel, "clearwater")
    assert "no species profile" in panel.headline.whole
    choose(panel.species, title)
    settle(document)
    assert document.project.profile.title == title
    assert cell(panel.sheet, 0, "Status") == "Already there"
    assert cell(panel.sheet, 0, "Adults now") == "3,201 assumed"
    assert panel.plot.isVisible()
    document.undo_stack.undo()
    settle(document)
    assert cell(panel.sheet, 0, "Status") == "Needs a species"
    assert not panel.plot.isVisible()


def test_one_number_fills_every_missing_reference(panel):
    example = load_example("westslope")
    project = put_watersheds(with_all(example, reference_adults=None), [example.watersheds[1]])
    document = opened(panel, project)
    field = named(panel, "In each watershed")
    type_into(field, "-5")
    assert "above zero" in field.refusal
    type_into(field, "20,000")
    settle(document)
    references = [w.reference_adults for w in document.project.watersheds]
    assert references == [20_000, 9_000, *[20_000] * 6]
    assert document.undo_stack.count() == 1
    assert panel.plot.isVisible()
    document.undo_stack.undo()
    settle(document)
    assert field.isVisible()
    assert field.text() == ""


def test_a_reference_density_serves_where_areas_are_known(panel):
    project = with_all(load_example("westslope"), reference_adults=None, habitat_ha=30)
    document = opened(panel, project)
    type_into(named(panel, "Or in a hectare"), "200")
    settle(document)
    press(panel, "Abundances")
    assert cell(panel.sheet, 7, "Reference adults") == "6,000"


def test_abundances_are_typed_in_the_table(panel):
    document = opened(panel, "westslope")
    assert cell(panel.sheet, 7, "Years to objective") == "no fish"
    press(panel, "Abundances")
    type_cell(panel.sheet, 7, "Stocking", "500")
    press(panel, "Outlook")
    settle(document)
    assert "with 500 adults stocked" in panel.headline.whole
    assert cell(panel.sheet, 7, "Years to objective")[0].isdigit()
    paste(panel.sheet, 0, "Adults now", "7000\n0")
    settle(document)
    assert [cell(panel.sheet, line, "Status") for line in (0, 1)] == ["Already there", "Extirpated"]
    before = document.project
    type_cell(panel.sheet, 0, "Adults now", "-1")
    assert "zero or more" in panel.sheet.refusal.text()
    assert document.project is before


def test_risk_settings_are_one_click_away(panel):
    document = opened(panel, "athabasca")
    press(panel, "Risk settings")
    click(panel.settings.published, panel.settings.published.rect().topLeft() + QPoint(8, 8))
    settle(document)
    assert panel.risk_button.text() == "Published MVP 270,425"
    panel.pages.choose("shortfall")
    assert cell(panel.sheet, 0, "Published MVP") == "270,425"
    risk = panel.settings.fields["risk"]
    type_into(risk, "80")
    assert risk.refusal == "Give a percentage from 0.1 to 50."
    type_into(risk, "5")
    assert document.project.settings.recovery.risk == 0.05
    type_into(panel.settings.fields["years"], "30")
    settle(document)
    assert panel.warning.isVisible()
    assert panel.plot.fan.years[-1] == 30
    panel.settings.fields["catastrophe"].setText("10")
    panel.settings.close()
    assert document.project.settings.recovery.catastrophe == 0.1


def test_names_stay_text(panel):
    opened(panel, with_all(load_example("westslope"), name="<b>ᓰᐲ</b>"))
    assert panel.headline.whole.startswith("<b>ᓰᐲ</b>")
    assert panel.headline.textFormat() == Qt.TextFormat.PlainText


def test_an_impossible_abundance_is_explained_and_can_be_undone(panel):
    document = opened(panel, "westslope")
    press(panel, "Abundances")
    type_cell(panel.sheet, 0, "Reference adults", "1e30")
    settle(document)
    assert "Stream 1 has over" in panel.detail.whole
    document.undo_stack.undo()
    settle(document)
    assert cell(panel.sheet, 0, "Reference adults") == "10,000"


def test_another_project_leaves_nothing_behind(panel):
    opened(panel, "westslope")
    opened(panel, Project())
    assert panel.sheet.model.rowCount() == 0
    assert not panel.plot.isVisible()
    assert panel.risk_button.text() == "Risk settings"
