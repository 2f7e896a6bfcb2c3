import pytest
from PySide6.QtWidgets import QMessageBox

import rpa_engine
from joe_desktop.files.examples import load_example
from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.model import Project, VitalRate, replace
from joe_desktop.model.edits import put_stressor, use_species
from joe_desktop.ui.recovery.panel import RecoveryPanel
from joe_desktop.ui.species.facts import FactsDialog
from joe_desktop.ui.species.pane import SpeciesPane
from tests.ui.driving import (
    answer_file_dialogs,
    cell,
    choose,
    click,
    named,
    press,
    settle,
    type_cell,
    type_into,
)

CHUB = rpa_engine.load_profile("silver-chub")


@pytest.fixture
def view(qtbot, document):
    document.reset(use_species(load_example("westslope"), CHUB))
    view = SpeciesPane(document)
    qtbot.addWidget(view)
    view.show()
    return view


def show_tab(view, page):
    bar = view.tabs.tabBar()
    click(bar, bar.tabRect(view.tabs.indexOf(page)).center())


def line_of(view, rate):
    sheet = view.rates.sheet
    return [cell(sheet, line, "Rate") for line in range(sheet.model.rowCount())].index(rate)


def test_the_panel_opens_one_species_window(qtbot, document):
    panel = RecoveryPanel(document)
    qtbot.addWidget(panel)
    panel.show()
    for _ in range(2):
        press(panel, "Species…")
    (view,) = panel.findChildren(SpeciesPane)
    assert view.empty.isVisible()


def test_it_shows_the_chub_reports_life_cycle_and_elasticity(view):
    settle(view.document)
    assert len(view.results.diagram.cycle.stages) == 5
    assert not view.results.diagram.grab().isNull()
    bars = {bar.label: bar.value for bar in view.results.elasticity.bars}
    assert bars["Young-of-year survival"] == pytest.approx(0.40, abs=0.015)
    assert "A generation is 2.5 years" in view.results.summary.text()
    assert view.results.harm.bars
    assert view.results.risk.isVisible()
    show_tab(view, view.report)
    assert CHUB.citation in view.report.toPlainText()


def test_editing_a_published_rate_makes_a_copy_that_is_saved_and_undone(view, tmp_path):
    document, before = view.document, view.document.project
    choose(view.rates.section, "Reproduction")
    line = line_of(view, "Age 1: eggs (a female)")
    type_cell(view.rates.sheet, line, "Value", "2000")
    type_cell(view.rates.sheet, line, "Value", "2500")
    assert view.species.currentText() == "Silver Chub (copy)"
    assert document.project.profile.stages[1].eggs == 2_500
    assert document.project.profiles[:-1] == before.profiles
    type_into(view.rates.title, "ᑭᓄᓭᐤ <i>")
    save_project(document.project, tmp_path / "day.joe")
    reopened = open_project(tmp_path / "day.joe").profile
    assert (reopened, reopened.title) == (document.project.profile, "ᑭᓄᓭᐤ <i>")
    for _ in range(3):
        press(view, "Undo")
    assert document.project is before
    assert cell(view.rates.sheet, line, "Value") == "1,083"


@pytest.mark.parametrize("text", ["1.2", "", "lots"])
def test_an_impossible_rate_is_refused_in_place(view, text):
    before = view.document.project
    type_cell(view.rates.sheet, line_of(view, "Egg survival"), "Value", text)
    assert view.rates.sheet.refusal.isVisible()
    assert view.document.project is before


def test_a_species_from_a_few_facts_gets_an_assessment(view):
    view.document.reset(Project())
    press(view, "New from facts…")
    dialog = view.findChild(FactsDialog)
    dialog.title.setText("Test dace")
    facts = {"longevity": "6", "age_at_maturity": "9", "asymptotic_length": "120", "eggs": "800"}
    for key, text in facts.items():
        dialog.facts[key].setText(text)
    press(dialog, "Create")
    assert dialog.refusal.text().startswith("Age at first spawning")
    assert view.document.project.profile is None
    type_into(dialog.facts["age_at_maturity"], "2")
    settle(view.document)
    assert view.species.currentText() == "Test dace"
    assert view.results.diagram.cycle.groups == ("juvenile", *["adult"] * 5)
    assert view.results.summary.text().startswith("A viable population is")
    press(view, "Remove")
    assert view.document.project == Project()


def test_an_exported_profile_comes_back_without_displacing_another(view, tmp_path, monkeypatch):
    press(view, "Copy")
    answer_file_dialogs(monkeypatch, tmp_path / "mine")
    press(view, "Export profile…")
    exported = view.document.project.profile
    assert rpa_engine.load_profile(tmp_path / "mine.toml") == exported
    type_cell(view.rates.sheet, line_of(view, "Egg survival"), "Value", "90%")
    edited = view.document.project.profile
    assert edited.mortality.egg_survival == 0.9
    answer_file_dialogs(monkeypatch, tmp_path / "mine.toml")
    press(view, "Import profile…")
    assert edited in view.document.project.profiles
    assert view.document.project.profile.mortality == exported.mortality


def test_a_bad_profile_is_named_and_changes_nothing(view, tmp_path, monkeypatch):
    (tmp_path / "bad.toml").write_text("name = ", encoding="utf-8")
    answer_file_dialogs(monkeypatch, tmp_path / "bad.toml")
    press(view, "Import profile…")
    box = view.findChild(QMessageBox)
    assert "bad.toml" in box.text()
    box.close()
    assert view.document.undo_stack.count() == 0


def test_stressors_are_mapped_onto_life_stages(view):
    document, project = view.document, load_example("westslope")
    for key, stage in (("angling", "sub_adult"), ("hybrids", "fry_parr")):
        words = {"population_only": True, "life_stage": stage, "parameter": "survival"}
        project = put_stressor(project, replace(project.stressor(key), **words))
    document.reset(project)
    show_tab(view, view.stressors)
    assert view.stressors.notice.text().endswith("2.")
    press(view, "Follow the workbook")
    assert document.project.stressor("angling").acts_on == VitalRate("juvenile", "survival")
    assert named(view, "Rainbow Trout hybrids acts on").currentText() == "Not counted"
    choose(named(view, "Rainbow Trout hybrids acts on"), "Young-of-year capacity")
    choose(named(view, "Sediment acts on"), "Egg survival")
    assert document.project.stressor("sediment").acts_on == VitalRate("egg", "survival")
    assert not view.stressors.notice.isVisible()
    choose(view.species, "Silver Chub")
    assert "not in this species" in named(view, "Angling deaths acts on").currentText()
    choose(named(view, "Sediment acts on"), "Carrying capacity")
    assert document.project.stressor("sediment").acts_on is None
