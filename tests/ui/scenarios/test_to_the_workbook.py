"""From a new action in the window to the sheets that the recovery team reads."""

from statistics import NormalDist

import openpyxl
import pytest

from joe_desktop.files.exports import export
from joe_desktop.model import Dose
from joe_desktop.model.edits import actions as edits
from joe_desktop.model.edits import set_doses
from joe_desktop.ui.exports.dialog import ExportDialog
from tests.ui.driving import (
    answer_file_dialogs,
    choose,
    click,
    go_to,
    named,
    press,
    settle,
    type_into,
)
from tests.ui.scenarios.plans import two_stressors, with_plan


def first_table(sheet):
    """Its rows, by watershed id and then by column title."""
    rows = list(sheet.iter_rows(values_only=True))
    top = next(place for place, row in enumerate(rows) if "ID" in row)
    records = [dict(zip(rows[top], row, strict=True)) for row in rows[top + 1 : top + 4]]
    return {record["ID"]: record for record in records}


def test_a_new_action_reaches_the_scenarios_and_robustness_sheets(window, tmp_path, monkeypatch):
    document = window.document
    document.reset(set_doses(two_stressors(), "silt", {"b": Dose(40, 10)}))
    page = go_to(window, "actions")
    document.select_watershed("b")
    press(page, "New action")
    choose(named(page, "How it changes"), "cut by")
    type_into(named(page, "Amount"), "50")
    type_into(named(page, "Name of the action"), "Close the road")
    type_into(named(page, "Cost"), "5000")
    assert page.action_card.detail.text() == "48.0 % → 64.0 %; predicted FSA 2 → 3"

    outcomes = go_to(window, "robustness")
    on_screen = outcomes.obvious.chance.text()

    path = tmp_path / "summary.xlsx"
    answer_file_dialogs(monkeypatch, path)
    press(window, "Export…")
    click(window.findChild(ExportDialog).start)
    settle(document)
    book = openpyxl.load_workbook(path)

    scenarios = first_table(book["Scenarios"])
    assert [scenarios[key]["Scenario capacity"] for key in "abc"] == pytest.approx(
        [0.72, 0.64, 0.08]
    )
    assert (scenarios["b"]["Scenario"], scenarios["b"]["Scenario predicted FSA"]) == ("Proposal", 3)
    action = next(
        row for row in book["Actions"].iter_rows(values_only=True) if row[0] == "Close the road"
    )
    assert {"Birch", 5000} <= set(action)

    robustness = first_table(book["Robustness"])
    obvious = robustness["b"]["Chance of an obvious gain"]
    assert obvious == pytest.approx(
        1 - NormalDist(64, 4).cdf(NormalDist(48, 8).inv_cdf(0.95)), abs=0.04
    )
    assert on_screen == f"{obvious * 100:.0f} %"
    assert robustness["a"]["Chance of any gain"] == 0


def test_the_plan_sheet_says_what_is_bought_and_where(tmp_path):
    """$1,200 buys Closure in Alder and Birch, and Roads in Cedar."""
    path = tmp_path / "summary.xlsx"
    export(edits.with_plan(with_plan(), budget=1_250), path)
    sheet = openpyxl.load_workbook(path)["Plan"]
    rows = [[value for value in row if value is not None] for row in sheet.values]
    assert ["Budget: $1,250. Goal: The most capacity."] in rows
    assert ["Roads", 1, 1_000] in rows and ["Closure", 2, 200] in rows
    done = first_table(sheet)
    assert [done[key]["Actions"] for key in "abc"] == ["Closure", "Closure", "Roads"]
    assert [done[key]["Capacity with it"] for key in "abc"] == pytest.approx([0.9, 0.6, 0.44])
