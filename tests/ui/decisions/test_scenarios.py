import math
import threading

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PySide6.QtWidgets import QDialog, QFileDialog

from joe_desktop.analysis.actions.least_action import least_action
from joe_desktop.files.examples import load_example
from joe_desktop.files.imports import load_workbooks
from joe_desktop.model import Action, Change, Dose, InputError, Pulse, Watershed, replace
from joe_desktop.model.edits import put_watersheds, set_doses, with_settings
from joe_desktop.ui.imports.dialog import ImportDialog
from joe_desktop.ui.scenarios import least_action_page
from joe_desktop.ui.scenarios.checklist import ChooseDialog
from joe_desktop.ui.scenarios.timing import pulse_text, read_pulse
from joe_desktop.ui.widgets.live_pane import is_dimmed
from joe_desktop.ui.widgets.sheet import Sheet
from tests.ui.decisions.plans import column_text, tick, two_stressors, with_plan
from tests.ui.driving import cell, choose, click, press, settle, type_cell, type_into, wait_for


def import_with(page, button, paths, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(p) for p in paths], ""))
    press(page, button)
    settle(page.document)
    click(page.findChild(ImportDialog).import_button)
    settle(page.document)


def test_a_scenario_is_renamed_copied_and_deleted_with_undo(opened, document):
    page = opened(with_plan(), "scenarios", "scenarios")
    type_into(page.name, "baseline")
    assert "kept for things as they are" in page.name.refusal
    type_into(page.name, "Full plan")
    press(page, "Duplicate this scenario")
    assert [line.text for line in page.list.lines] == ["Full plan", "Roads only", "Full plan 2"]
    tick(page.taken, "Roads")
    assert list(document.estimate.capacity) == pytest.approx([0.9, 0.6, 0.1])
    press(page, "Delete this scenario")
    assert len(document.project.actions) == len(document.project.scenarios) == 2
    for _ in range(4):
        document.undo_stack.undo()
    assert document.project == with_plan()


def test_climate_models_are_added_seen_and_removed(opened, document, tmp_path, monkeypatch):
    paths = [tmp_path / "wet.csv", tmp_path / "dry.csv"]
    for path, silt in zip(paths, (30, 50), strict=True):
        path.write_text(f"id,Silt\na,{silt}\n", encoding="utf-8")
    page = opened(two_stressors(), "scenarios", "scenarios")
    press(page, "New scenario")
    import_with(page, "Add…", paths, monkeypatch)
    assert len(page.tables.list.lines) == 2
    assert list(document.estimate.capacity) == pytest.approx([0.6 * 0.8, 0.48, 0.08])
    press(page, "See")
    dialog = next(each for each in page.findChildren(QDialog) if each.isVisible())
    sheet = dialog.findChild(Sheet)
    assert (cell(sheet, 0, "Watershed"), cell(sheet, 0, "Silt")) == ("Alder", "30")
    press(dialog, "Close")
    press(page, "Remove")
    assert document.estimate.capacity[0] == pytest.approx(0.5 * 0.8)


def test_a_cempra_scenario_table_is_imported_from_the_empty_page(
    opened, document, cempra, monkeypatch
):
    folder = cempra / "athabasca"
    project = load_workbooks(folder / "response.xlsx", folder / "magnitude.xlsx").project
    page = opened(project, "scenarios", "scenarios")
    import_with(page, "Import…", [folder / "scenarios.xlsx"], monkeypatch)
    assert page.list.lines and all(each.actions for each in document.project.scenarios)


def test_any_two_scenarios_are_compared_on_maps_and_in_a_table(opened, document):
    page = opened(with_plan(), "scenarios", "compare")
    assert [[each.canvas.colouring.mark(w) for w in range(3)] for each in page.maps] == [
        list("421"),
        list("443"),
    ]
    choose(page.pair.second, "Roads only")
    press(page, "Table")
    assert column_text(page.sheet, "Roads only") == ["76 %", "64 %", "44 %"]
    assert column_text(page.sheet, "Change") == ["+19", "+16", "+11"]
    assert page.finding.text() == "Capacity is higher in 3 of 3 watersheds, and the FSA score in 2."
    choose(page.pair.first, "Roads only")
    assert page.pair.second.currentText() == "Both"
    assert column_text(page.sheet, "Change") == ["−19", "−16", "−11"]
    press(page, "This watershed")
    assert [bar.text for bar in page.bars.bars] == ["95 %", "95 %", "100 %", "80 %"]


def test_combinations_show_table_4_whichever_scenario_is_active(opened, document):
    project = with_settings(load_example("clearwater"), five_point_scale=True)
    page = opened(project, "scenarios", "combinations")
    document.select_scenario("all_three")
    settle(document)
    titles = ["A", "B", "C", "A + B", "A + C", "B + C", "A + B + C"]
    published = [0.3, 0.3, 1.2, 0.8, 2.1, 2.0, 3.3]
    assert cell(page.sheet, 9, "Watershed") == "Tay River"
    assert [float(cell(page.sheet, 9, title)) for title in titles] == published


def test_combinations_build_on_a_chosen_scenario_and_list_one_watershed(opened, document):
    page = opened(with_plan(), "scenarios", "combinations")
    press(page, "This watershed")
    document.select_watershed("c")
    assert column_text(page.sets, "Capacity") == ["8 %", "44 %", "10 %", "55 %"]
    assert column_text(page.sets, "Cost") == ["$0", "$1,000", "$100", "$1,100"]
    choose(page.candidates.start, "Roads only")
    assert is_dimmed(page.sets)
    settle(document)
    assert not is_dimmed(page.sets)
    assert column_text(page.sets, "Capacity") == ["44 %", "55 %"]
    choose(page.candidates.start, "Both")
    settle(document)
    assert "takes every action already" in page.notice.text()


def test_past_twelve_actions_the_page_says_so_and_lets_one_choose(opened, document):
    actions = tuple(Action(f"a{n}", f"Step {n}", (Change("silt", "add", -0.5),)) for n in range(13))
    page = opened(replace(two_stressors(), actions=actions), "scenarios", "combinations")
    assert "first 12" in page.notice.text()
    assert page.sheet.model.columnCount() == 3 + 12 + 66 + 1
    click(page.candidates.some)
    dialog = page.findChild(ChooseDialog)
    press(dialog, "None")
    tick(dialog.list, "Step 1")
    dialog.accept()
    settle(document)
    assert page.sheet.model.columnCount() == 4 and not page.notice.isVisible()


def test_least_action_names_the_cheapest_set(opened, document):
    page = opened(with_plan(), "scenarios", "least")
    needed = ["None: capacity is enough", "Closure", "Roads + Closure"]
    assert column_text(page.sheet, "Least action needed") == needed
    assert column_text(page.sheet, "Cost") == ["", "$100", "$1,100"]
    type_into(page.confidence, "120")
    assert "0 to 100 %" in page.confidence.refusal
    type_into(page.confidence, "95")
    assert document.project.settings.confidence == 0.95


def test_cost_against_gain_ranks_and_a_dot_selects_its_watershed(opened, document):
    page = opened(with_plan(), "scenarios", "cost")
    assert page.finding.text() == "Best value: Closure in Alder, +18 points for $100."
    click(page.plot, page.plot.pixel_of(2))
    assert document.watershed_id == "c"
    press(page, "Ranking")
    assert column_text(page.sheet, "Gain") == ["+18", "+12", "+36", "+2", "+16", "+4"]


def test_a_delayed_action_and_a_pulse_change_the_run(opened, document):
    page = opened(with_plan(), "scenarios", "time")
    choose(page.scenario, "Roads only")
    document.select_watershed("c")
    press(page, "Pulses and delays")
    type_cell(page.starts, 0, "Starts in year", "45")
    settle(document)
    logistic = 0.44 * 0.08 / (0.08 + math.exp(-0.2 * 5) * (0.44 - 0.08))
    assert f"adults are at {logistic * 100:.0f} %, against 8 %" in page.finding.text()
    type_cell(page.pulses, 1, "Acts in years", "every 5")
    settle(document)
    assert list(page.job.result[""].capacity[4:7, 2]) == pytest.approx([0.1, 0.08, 0.1])
    type_cell(page.pulses, 1, "Acts in years", "often")
    assert "every 5" in page.pulses.refusal.text()


@pytest.mark.parametrize(
    ("text", "pulse"),
    [
        ("", None),
        ("Always", None),
        ("Every 5 years", Pulse(5)),
        ("10; 3, 20 - 22", Pulse(0, (3, 10, 20, 21, 22))),
        ("2, every 7", Pulse(7, (2,))),
    ],
)
def test_pulses_are_read_as_people_write_them(text, pulse):
    assert read_pulse(text) == pulse


@pytest.mark.parametrize("text", ["every 0", "every", "2.5", "9-3", "-3", "2030", ",", "every 2.5"])
def test_a_pulse_that_makes_no_sense_is_refused(text):
    with pytest.raises(InputError):
        read_pulse(text)


@settings(derandomize=True, max_examples=50, deadline=None)
@given(st.integers(0, 1000), st.sets(st.integers(0, 1000), max_size=5))
def test_a_pulse_reads_back_from_its_own_words(every, years):
    pulse = Pulse(every, tuple(sorted(years))) if every or years else None
    assert read_pulse(pulse_text(pulse)) == pulse


def test_among_many_watersheds_the_selected_one_is_answered_first(opened, document, monkeypatch):
    released = threading.Event()

    def held_back(project, *arguments, **options):
        assert len(project.watersheds) == 1 or released.wait(60)
        return least_action(project, *arguments, **options)

    project = set_doses(with_plan(), "silt", {"b": Dose(40, 10)})
    project = put_watersheds(project, [Watershed(str(n)) for n in range(50)])
    page = opened(project, "scenarios", "least")
    document.select_watershed("b")
    in_the_table = page.finding.text()
    assert "brings Birch" in in_the_table
    monkeypatch.setattr(least_action_page, "least_action", held_back)
    page.refresh_if_visible()
    wait_for(lambda: "Still searching" in page.tally.text())
    released.set()
    assert page.finding.text() == in_the_table
    assert is_dimmed(page.sheet) and not is_dimmed(page.finding)
    settle(document)


@pytest.mark.parametrize("name", ["combinations", "least"])
def test_actions_that_leave_the_curve_only_together_are_reported(opened, name):
    actions = tuple(Action(key, key, (Change("silt", "add", -6),)) for key in ("Fence", "Plant"))
    page = opened(replace(two_stressors(), actions=actions), "scenarios", name)
    assert "beyond the end of its curve" in page.notice.text() and "Alder" in page.notice.text()
