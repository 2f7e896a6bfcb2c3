import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QDialog, QMenu, QMessageBox, QScrollArea

import rpa_engine
from joe_desktop.files.examples import load_example
from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.model import Project, Stressor, VitalRate, replace
from joe_desktop.model.edits import put_stressor, use_species
from joe_desktop.model.edits.curves import STARTING_CURVE
from joe_desktop.ui.species.facts import FactsDialog
from joe_desktop.ui.species.matrix_dialog import MatrixDialog
from joe_desktop.ui.species.pane import SpeciesPane
from joe_desktop.ui.species.places import places
from joe_desktop.ui.species.stage_dialogs import AddStageDialog, LinkDialog
from joe_desktop.ui.species.stressors import StressorsPane
from rpa_engine.provenance import published
from tests.rpa_engine.species.life_cycles import ANADROMOUS, written
from tests.ui.driving import (
    answer_file_dialogs,
    cell,
    choose,
    click,
    click_cell,
    drag,
    go_to,
    key,
    named,
    press,
    type_cell,
    type_into,
)

CHUB = rpa_engine.load_profile("silver-chub")


@pytest.fixture
def view(qtbot, document):
    document.reset(use_species(load_example("westslope"), CHUB))
    view = SpeciesPane(document)
    qtbot.addWidget(view)
    view.resize(1270, 560)
    view.show()
    return view


@pytest.fixture
def bring(view, tmp_path, monkeypatch):
    def imported(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        answer_file_dialogs(monkeypatch, tmp_path / name)
        press(view, "Import profile…")

    return imported


def new(view, text):
    actions = named(view, "New").findChild(QMenu).actions()
    next(action for action in actions if action.text() == text).trigger()


def shown(view, kind):
    return next(dialog for dialog in view.findChildren(kind) if dialog.isVisible())


def line_of(view, stage):
    sheet = view.cycle.sheet
    return [cell(sheet, line, "Stage") for line in range(sheet.model.rowCount())].index(stage)


def matrix(view):
    return rpa_engine.life_cycle(view.document.project.profile, None).matrix


def test_picking_another_species_chooses_it_and_one_undo_goes_back(view):
    before = view.document.project
    choose(view.species, "Black Redhorse")
    assert view.document.project.species == "black-redhorse"
    assert "Old adult" in view.cycle.diagram.cycle.stages
    view.document.undo_stack.undo()
    assert view.document.project == before
    assert view.species.currentText() == "Silver Chub"


def test_a_species_of_ones_own_is_kept_while_another_is_chosen(view):
    new(view, "A copy of this species")
    own = view.document.project.profile
    choose(view.species, "Westslope Cutthroat Trout")
    choose(view.species, "Silver Chub (copy)")
    assert view.document.project.profile == own
    press(view, "Remove")
    assert view.species.findText("Silver Chub (copy)") == -1


def test_editing_a_published_rate_makes_a_copy_that_is_saved_and_undone(view, tmp_path):
    document, before, line = view.document, view.document.project, line_of(view, "Age 1")
    type_cell(view.cycle.sheet, line, "Eggs of", "2000")
    type_cell(view.cycle.sheet, line, "Eggs of", "2500")
    assert view.species.currentText() == "Silver Chub (copy)"
    assert document.project.profile.stages[1].eggs == 2_500
    assert published(CHUB).mvps and not any(published(document.project.profile))
    assert document.project.profiles[:-1] == before.profiles
    type_into(view.about.title, "ᑭᓄᓭᐤ <i>")
    save_project(document.project, tmp_path / "day.joe")
    reopened = open_project(tmp_path / "day.joe").profile
    assert (reopened, reopened.title) == (document.project.profile, "ᑭᓄᓭᐤ <i>")
    for _ in range(3):
        document.undo_stack.undo()
    assert document.project == before
    assert cell(view.cycle.sheet, line, "Eggs of") == "1,083"


def test_the_other_rates_are_edited_by_section(view):
    choose(view.about.section, "Reproduction")
    assert cell(view.about.sheet, 0, "Rate") == "Share female"
    type_cell(view.about.sheet, 0, "Value", "40%")
    assert view.document.project.profile.reproduction.female_share == 0.4


@pytest.mark.parametrize("text", ["1.2", "", "lots"])
def test_an_impossible_rate_is_refused_in_place(view, text):
    before = view.document.project
    type_cell(view.cycle.sheet, line_of(view, "Eggs"), "Survival", text)
    assert view.cycle.sheet.refusal.isVisible()
    assert view.document.project is before


def test_a_species_from_a_few_facts(view):
    view.document.reset(Project())
    new(view, "From a few facts…")
    dialog = shown(view, FactsDialog)
    dialog.title.setText("Test dace")
    facts = {"longevity": "6", "age_at_maturity": "9", "asymptotic_length": "120", "eggs": "800"}
    for name, text in facts.items():
        dialog.facts[name].setText(text)
    press(dialog, "Create")
    assert dialog.refusal.text().startswith("Age at first spawning")
    assert view.document.project.profile is None
    type_into(dialog.facts["age_at_maturity"], "2")
    assert view.species.currentText() == "Test dace"
    assert view.cycle.diagram.cycle.groups == ("juvenile", *["adult"] * 5)
    assert "illustrative" in view.about.standing.text()
    press(view, "Remove")
    assert view.document.project == Project()


def test_an_exported_profile_comes_back_without_displacing_another(view, tmp_path, monkeypatch):
    new(view, "A copy of this species")
    answer_file_dialogs(monkeypatch, tmp_path / "mine")
    press(view, "Export profile…")
    exported = view.document.project.profile
    assert rpa_engine.load_profile(tmp_path / "mine.toml") == exported
    type_cell(view.cycle.sheet, line_of(view, "Eggs"), "Survival", "90%")
    edited = view.document.project.profile
    assert edited.mortality.egg_survival == 0.9
    answer_file_dialogs(monkeypatch, tmp_path / "mine.toml")
    press(view, "Import profile…")
    assert edited in view.document.project.profiles
    assert view.document.project.profile.mortality == exported.mortality


def test_a_bad_profile_is_named_and_changes_nothing(view, bring):
    bring("bad.toml", "name = ")
    box = view.findChild(QMessageBox)
    assert "bad.toml" in box.text()
    box.close()
    assert view.document.undo_stack.count() == 0


def test_a_life_cycle_shows_its_branches_and_its_unused_rows(view, bring, tmp_path):
    bring("salmon.csv", written(ANADROMOUS | {"colour": 3}))
    assert "colour (line" in view.warnings.text()
    assert places(view.cycle.diagram.cycle) == [(0, 1), (1, 0), (1, 1), (2, 0)]
    assert not view.cycle.diagram.grab().isNull()
    assert "grow by 100 % a year" in view.about.given.text()
    save_project(view.document.project, tmp_path / "day.joe")
    assert open_project(tmp_path / "day.joe").profile == view.document.project.profile


def test_declining_rates_are_a_warning_that_says_what_is_solved(view, bring):
    bring("salmon.csv", written(ANADROMOUS | {"eps_2": 25, "eps_3": 31.25}))
    assert view.about.declining.isVisible()
    assert "decline by 50 %" in view.about.declining.text()
    assert "0.1 becomes 0.533" in view.about.declining.text()  # a life leaves 0.125 + 0.0625


def test_a_branch_is_added_relinked_and_removed_with_the_mouse(view, bring):
    bring("salmon.csv", written(ANADROMOUS))
    document, diagram, start = view.document, view.cycle.diagram, matrix(view)
    click(diagram, diagram.box(0).center().toPoint())
    press(view, "Add stage…")
    dialog = shown(view, AddStageDialog)
    choose(dialog.group, "Adult")
    for box, text in ((dialog.name, "Jack"), (dialog.survival, "0"), (dialog.eggs, "100")):
        box.setText(text)
    type_into(dialog.share, "120")
    assert "from 0 to 100" in dialog.refusal.text()
    type_into(dialog.share, "20")
    # Of 0.5 that survive, 0.1 are jacks. The rest halve, and 0.8 of the spawners arrive.
    assert matrix(view)[:, 0] == pytest.approx([0, 0.1, 0.16, 0.2, 0])
    drag(diagram, diagram.box(0).center().toPoint(), diagram.box(4).center().toPoint())
    link = shown(view, LinkDialog)
    assert (link.origin.currentText(), link.to.currentText()) == ("Age 1", "Age 3 spawner")
    type_into(link.share, "50")
    assert matrix(view)[:, 0] == pytest.approx([0, 0.05, 0.08, 0.1, 0.25])
    document.undo_stack.undo()
    document.undo_stack.undo()
    assert matrix(view) == pytest.approx(start)
    click_cell(view.cycle.sheet, line_of(view, "Age 2 spawner"), "Stage")
    press(view, "Remove stage")
    assert diagram.cycle.stages == ("Age 1", "Age 2 at sea", "Age 3 spawner")
    click_cell(view.cycle.sheet, line_of(view, "Age 3 spawner"), "Stage")
    press(view, "Remove stage")
    assert "cannot do without Age 3 spawner" in view.cycle.sheet.refusal.text()


def test_a_stage_is_crowded_and_renamed_in_the_table(view, bring):
    project = view.document.project
    words = {"population_only": True, "life_stage": "stage_1", "parameter": "survival"}
    view.document.reset(put_stressor(project, replace(project.stressor("angling"), **words)))
    bring("salmon.csv", written(ANADROMOUS))
    assert view.document.project.stressor("angling").acts_on == VitalRate("Age 1", "survival")
    sheet, line = view.cycle.sheet, line_of(view, "Age 1")
    type_cell(sheet, line, "Gain when", "1.5")
    type_cell(sheet, line, "Crowding", "h")
    type_cell(sheet, line, "Stage", "Smolt")
    project = view.document.project
    assert project.profile.density.hockey_stick == ("Smolt",)
    assert project.stressor("angling").acts_on == VitalRate("Smolt", "survival")
    type_cell(sheet, line, "Gain when", "")
    assert not view.document.project.profile.density_dependent


def test_a_matrix_becomes_a_species_once_it_is_marked(view, bring):
    bring("dace.csv", "young,old\n0.9,4\n0.5,0.2\n")
    dialog = shown(view, MatrixDialog)
    assert dialog.fertility.tolist() == [[0.9, 4], [0, 0]]

    def tick(line, stage):
        dialog.grid.setCurrentCell(line, stage)
        key(dialog.grid, Qt.Key.Key_Space)

    tick(1, 0)
    press(dialog, "Create")
    assert "survival above 1" in dialog.refusal.text()
    type_into(dialog.part, "0.95")
    assert dialog.isVisible() and "from 0 to" in dialog.refusal.text()
    tick(0, 0)
    dialog.grid.setCurrentCell(1, 0)
    type_into(dialog.part, "0.6")
    cycle = view.cycle.diagram.cycle
    assert (view.species.currentText(), cycle.groups) == ("dace", ("juvenile", "adult"))
    assert cycle.fertility.ravel() == pytest.approx([0.6, 4, 0, 0])
    assert cycle.survival.ravel() == pytest.approx([0.3, 0, 0.5, 0.2])


def test_a_matrix_can_be_pasted(view):
    new(view, "From a matrix…")
    dialog = shown(view, MatrixDialog)
    QApplication.clipboard().setText("[0 8;0.5 0]")
    press(dialog, "Paste")
    assert dialog.growth.text() == "Growth rate 2.0000"
    type_into(dialog.title, "Pasted")
    assert matrix(view).ravel() == pytest.approx([0, 8, 0.5, 0])


def test_stressors_are_mapped_onto_life_stages(view):
    document, project = view.document, load_example("westslope")
    for name, stage in (("angling", "sub_adult"), ("hybrids", "kelt")):
        words = {"population_only": True, "life_stage": stage, "parameter": "survival"}
        project = put_stressor(project, replace(project.stressor(name), **words))
    document.reset(project)
    assert view.offer.notice.text().startswith("2 stressors")
    press(view, "Where stressors act…")
    pane = shown(view, StressorsPane)
    press(pane, "Follow the workbook")
    assert document.project.stressor("angling").acts_on == VitalRate("juvenile", "survival")
    assert named(pane, "Rainbow Trout hybrids acts on").currentText() == "Not counted"
    choose(named(pane, "Rainbow Trout hybrids acts on"), "Young-of-year capacity")
    choose(named(pane, "Sediment acts on"), "52-86 mm survival")
    assert document.project.stressor("sediment").acts_on == VitalRate("52-86 mm", "survival")
    assert not pane.offer.isVisible()
    document.edit("Choose species", use_species(document.committed, CHUB))
    assert "not in this species" in named(pane, "Angling deaths acts on").currentText()
    assert view.offer.notice.text().startswith("One stressor")
    choose(named(pane, "Sediment acts on"), "Carrying capacity")
    assert document.project.stressor("sediment").acts_on is None


def test_a_stored_workshop_follows_its_workbook_in_one_click_or_keeps_its_choice(view, bring):
    bring("salmon.csv", written(ANADROMOUS))
    document, words = view.document, {"life_stage": "egg, fry", "parameter": "survival"}
    stored = put_stressor(document.project, replace(document.project.stressor("sediment"), **words))
    document.reset(stored)
    assert view.offer.notice.text().startswith("CEMPRA would apply Sediment to")
    press(view, "Follow the workbook")
    both = VitalRate("egg", "survival"), VitalRate("Age 1", "survival")
    assert document.project.stressor("sediment").vital_rates == both
    assert not view.offer.isVisible()
    document.reset(stored)
    press(view, "Keep as it is")
    assert document.project.stressor("sediment").acts_on is None
    assert not view.offer.isVisible()


def test_what_a_catastrophe_kills_is_chosen_on_a_copy(view):
    choose(named(view, "Catastrophes"), "A catastrophe kills from half to all of the fish")
    profile = view.document.project.profile
    assert profile.catastrophes.severity_shape == (0.762, 1.5) and not published(profile).mvps


def test_one_stressor_is_ticked_onto_several_rates(view):
    press(view, "Where stressors act…")
    pane = shown(view, StressorsPane)
    menu = named(pane, "Several rates for Sediment").menu()
    for rate in ("Age 2 survival", "Egg survival", "Fecundity", "Fecundity"):
        menu.aboutToShow.emit()
        next(action for action in menu.actions() if action.text() == rate).trigger()
    assert named(pane, "Sediment acts on").currentText() == "Egg survival, Age 2 survival"


def test_a_solved_gain_follows_an_edit_and_a_refusal_is_a_sentence(view, bring):
    bring("salmon.csv", written(ANADROMOUS | {"bh_stage_0": 1}))
    sheet, eggs = view.cycle.sheet, line_of(view, "Eggs")
    assert cell(sheet, eggs, "Gain when") == "6 *"  # a recruit leaves 2 + 4
    type_cell(sheet, eggs, "Survival", "0.25")
    assert cell(sheet, eggs, "Gain when") == "6 * → 3"
    type_cell(sheet, eggs, "Survival", "0.05")
    assert sheet.refusal.text().startswith("Survival: Even uncrowded")
    type_cell(sheet, line_of(view, "Age 1"), "Survival", "0")
    assert "stages." not in sheet.refusal.text()
    assert sheet.refusal.text().endswith(". Nothing was changed.")


def test_rates_that_decline_can_be_given_a_maximum_growth_rate(view, bring):
    bring("salmon.csv", written(ANADROMOUS | {"S0": 0.01}))
    choose(view.about.section, "Growth rates")
    assert cell(view.about.sheet, 0, "Value") == "1"
    type_cell(view.about.sheet, 0, "Value", "1.1")
    assert view.document.project.profile.trend.maximum == 1.1


def test_a_gain_that_is_too_high_is_refused_by_its_stage(view, bring):
    bring("salmon.csv", written(ANADROMOUS))
    type_cell(view.cycle.sheet, line_of(view, "Age 1"), "Gain when", "50")
    assert "Age 1: 0.5 times its gain (50) would be" in view.cycle.sheet.refusal.text()


def test_where_stressors_act_fits_its_dialog(window):
    stressor = Stressor("s", "Temperature_adult", STARTING_CURVE, life_stage="sub_adult, survival")
    project = load_example("westslope")
    window.document.reset(replace(project, stressors=(*project.stressors, stressor)))
    press(go_to(window, "species"), "Where stressors act…")
    area = window.findChild(QDialog).findChild(QScrollArea)
    assert area.widget().minimumSizeHint().width() <= area.viewport().width()
