"""The right number reaches the right cell: on the screen, in the workbook and in the CSV.

Every registered table is walked. One that is not in `WALKS` is drawn in a bare sheet, and is
compared with its own values.
"""

import csv
import re
from collections.abc import Callable
from typing import NamedTuple

import openpyxl
import pytest
from openpyxl.worksheet.cell_range import CellRange
from PySide6.QtWidgets import QAbstractButton

import joe_desktop
from joe_desktop.files.exports import export
from joe_desktop.files.sharing import share
from joe_desktop.model import BASELINE, edits, replace
from joe_desktop.results.formats import TEXT_KINDS
from joe_desktop.results.registry import TABLES
from joe_desktop.results.table import Where
from joe_desktop.scripting import with_budget
from joe_desktop.ui.widgets.basics import Choice
from joe_desktop.ui.widgets.result_columns import sheet_columns
from joe_desktop.ui.widgets.sheet import Sheet
from tests.results import analyses
from tests.ui.driving import click, settle

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


class Walk(NamedTuple):
    analysis: Callable | None = None
    sheet: str = ""
    page: str = ""
    reveal: tuple[str, ...] = ()
    """The buttons to press and the choices to make on that page."""
    of_scenario: bool = False


WALKS = {
    "run": Walk(analyses.of_run, "Watersheds", "scores"),
    "responses": Walk(analyses.of_responses, "Stressor responses"),
    "status": Walk(analyses.of_status, "Status"),
    "parents": Walk(analyses.of_parents, "Parent HUCs", "parents"),
    "scenarios": Walk(analyses.of_scenarios, "Scenarios", "compare", ("As a table",), True),
    "combinations": Walk(analyses.of_combinations, "", "combinations"),
    "robustness": Walk(analyses.of_robustness, "Robustness", "robustness", (), True),
    "sensitivity": Walk(analyses.of_sensitivity, "Sensitivity"),
    "recover": Walk(
        analyses.of_recover, "Recovery details", "recovery", ("Table", "Every column"), True
    ),
    "basin": Walk(analyses.of_basin, "Basin", "parents"),
    "plan": Walk(analyses.of_plan, "Plan", "plan"),
    "least_action": Walk(analyses.of_least_action, "Priorities", "alone", ("Least action",)),
    "best_value": Walk(analyses.of_best_value, "Actions", "alone", ("Each action alone",)),
    "surveys": Walk(analyses.of_surveys, "Surveys", "surveys"),
    "calibrate": Walk(analyses.of_calibrate, "Test of the curves"),
    "trial": Walk(analyses.of_trial, "Trial"),
}
PERCENT_KINDS = ("capacity", "response", "chance", "odds", "risk", "change")
NAMING_KEYS = ("location_id", "scenario", "action", "stressor")
PERCENTILE_WORDS = {
    "19 times in 20": "p95",
    "(95th percentile)": "p95",
    "(high)": "p95",
    "(5th percentile)": "p05",
    "(low)": "p05",
    "(middle)": "p50",
    "Median": "p50",
}


@pytest.fixture(scope="module")
def project():
    """The Westslope example in two parent HUCs, with a budget."""
    whole = joe_desktop.load("example:westslope")
    # Work at a barrier changes no capacity, so the window leaves it out of its combinations.
    actions = {action.id: action for action in whole.actions if action.changes}
    scenarios = (
        replace(each, actions=tuple(key for key in each.actions if key in actions))
        for each in whole.scenarios
    )
    whole = replace(whole, actions=tuple(actions.values()), scenarios=tuple(scenarios))
    watersheds = [
        replace(w, parent="AB"[n % 2], habitat_ha=w.habitat_ha or 1 + n)
        for n, w in enumerate(whole.watersheds)
    ]
    recovery = replace(whole.settings.recovery, replicates=200)
    whole = edits.with_settings(
        edits.put_watersheds(whole, watersheds), draws=200, recovery=recovery
    )
    return with_budget(whole, whole.settings.plan.budget or 500_000, None)


@pytest.fixture(scope="module")
def book(project, tmp_path_factory):
    path = tmp_path_factory.mktemp("tables") / "summary.xlsx"
    export(project, path)
    return openpyxl.load_workbook(path)


def computed(name, project, scenario):
    return TABLES[name].compute(share(project, "team"), scenario, None)


def is_number(value):
    return isinstance(value, int | float) and not isinstance(value, bool) and value == value


def figures(table, analysis):
    """By key, the number that each row should hold, or None."""
    found = {}
    for column in table.columns:
        if column.kind not in TEXT_KINDS:
            given = analysis.get(column.key)
            values = column.values if given is None else given
            plain = [value.item() if hasattr(value, "item") else value for value in values]
            assert len(plain) == len(table)
            none = -1 if column.kind == "score" else None
            found[column.key] = [v if is_number(v) and v != none else None for v in plain]
    return found


def for_readers(column, row, figure):
    """The analysis's number, unless the column puts words, a blank or a rough total there."""
    if column.cell is None:
        return figure
    cell = column.read(row)
    if not is_number(cell):
        return cell
    return cell if cell == float(f"{figure:.2g}") else figure


def says(text, figure):
    """Whether the text's first number is this one, to the digits that it shows."""
    found = re.search(r"(under |< |over )?(−|-)?\$?(\d[\d,]*(?:\.(\d+))?)", text)
    if found is None or text.startswith("none"):
        return figure == 0
    bound, minus, digits, decimals = found.groups()
    shown = float(digits.replace(",", "")) * (-1 if minus else 1)
    if bound:
        return figure > shown if bound == "over " else figure < shown
    # A risk that is just short of a verdict's limit is rounded down.
    slack = 1 if decimals and text.endswith("%") else 0.5
    return abs(figure - shown) <= slack * 10 ** -len(decimals or "") + 1e-6


def check_csv(table, expected, path):
    with path.open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == len(table)
    for column in table.for_programs():
        for n, row in enumerate(rows):
            text, value = row[column.key], column.value(n)
            if (figure := expected.get(column.key, [None] * len(rows))[n]) is not None:
                assert float(text) == pytest.approx(figure, abs=1e-9), (column.key, n)
            else:
                assert not is_number(value) and text == ("" if value is None else str(value))


def rows_in(sheet, table):
    """The sheet's table that has most of these titles: by title, the cells of each row."""
    titles = {column.title for column in table.for_readers(Where.REPORT)}
    lines = list(sheet.iter_rows(values_only=True))
    top = max(range(len(lines)), key=lambda n: len(titles & set(lines[n])))
    for line in lines[top + 1 :]:
        if all(value is None for value in line[1:]):
            return
        yield dict(zip(lines[top], line, strict=True))


def check_workbook(table, expected, sheet):
    """A sheet may hold only some rows, or other scenarios' too, so rows are found by name."""
    columns, compared = table.for_readers(Where.REPORT), 0
    naming = [column for column in columns if column.key in NAMING_KEYS]
    places = {tuple(column.read(n) for column in naming): n for n in range(len(table))}
    for row in rows_in(sheet, table):
        if (n := places.get(tuple(row[column.title] for column in naming))) is None:
            continue
        for column in columns:
            wanted = column.read(n)
            if column.key in expected:
                wanted = for_readers(column, n, expected[column.key][n])
            if is_number(wanted):
                wanted = pytest.approx(wanted * (100 if column.kind == "change" else 1), abs=1e-9)
            assert row.get(column.title) == wanted, (column.title, n)
        compared += 1
    assert compared


def check_screen(table, expected, sheets):
    """In the sheet that has most of these titles. A page may reorder its watersheds."""
    columns = table.for_readers(Where.WINDOW | Where.EVERY_COLUMN)

    def titles(sheet):
        return [each.title.replace("\n", " ") for each in sheet.model.columns]

    sheet = max(sheets, key=lambda each: len({c.title for c in columns} & set(titles(each))))
    assert sheet.model.order
    rows = sheet.model.order
    labels = next(([*column.values] for column in columns if column.key == "label"), [])
    if labels and len(set(labels)) == len(labels):
        place = titles(sheet).index(table["label"].title)
        rows = [labels.index(sheet.model.columns[place].value(row)) for row in rows]
    for column in (each for each in columns if each.key in expected):
        if column.title not in titles(sheet) and Where.WINDOW not in column.where:
            continue
        place = titles(sheet).index(column.title)
        percent = column.kind in PERCENT_KINDS or column.spec.endswith("%")
        for line, n in enumerate(rows):
            text = sheet.model.index(line, place).data()
            wanted = for_readers(column, n, expected[column.key][n])
            if is_number(wanted):
                assert says(text, wanted * (100 if percent else 1)), (column.title, n, text, wanted)
            elif column.text is None:
                assert text == (wanted or ""), (column.title, n)


def reveal(page, words):
    for button in page.findChildren(QAbstractButton):
        if button.text() == words:
            return click(button)
    for choice in page.findChildren(Choice):
        for index in range(choice.count()):
            if choice.itemText(index).startswith(words):
                choice.setCurrentIndex(index)
                return choice.activated.emit(index)
    pytest.fail(f"the page offers no {words!r}")


@pytest.mark.parametrize("name", TABLES)
def test_screen_workbook_and_csv_hold_the_analysis(name, project, book, opened, document, tmp_path):
    walk = WALKS.get(name, Walk())
    fullest = max(project.scenarios, key=lambda each: len(each.actions))
    scenario = fullest.id if walk.of_scenario else BASELINE
    table = computed(name, project, scenario)
    expected = figures(table, walk.analysis(project, scenario) if walk.analysis else {})
    assert any(any(values) for values in expected.values())

    export(project, tmp_path / "table.csv", table=name, scenario=scenario)
    check_csv(table, expected, tmp_path / "table.csv")

    if walk.sheet or TABLES[name].has_sheet:
        check_workbook(table, expected, book[walk.sheet or table.title])

    if walk.page:
        page = opened(project, walk.page)
        document.select_scenario(scenario)
        document.select_watershed(project.watersheds[0].id)
        for words in walk.reveal:
            reveal(page, words)
        settle(document)
        sheets = [sheet for sheet in page.findChildren(Sheet) if sheet.isVisible()]
    else:
        sheets = [Sheet(document, name)]
        sheets[0].show_rows(range(len(table)), sheet_columns(table, every=True))
    check_screen(table, expected, sheets)


@pytest.mark.parametrize("name", TABLES)
def test_keys_are_distinct_and_titles_name_their_own_percentile(name, project):
    table = computed(name, project, BASELINE)
    keys = [column.key for column in table.columns]
    assert len(set(keys)) == len(keys) and set(table.first_keys) <= set(keys)
    for column in table.columns:
        for words, ending in PERCENTILE_WORDS.items():
            assert words not in column.title or column.key.endswith(ending), column.title


def test_the_sheet_of_combinations_has_a_column_for_each_set(project, book):
    changes = joe_desktop.combinations(project).set_index(["location_id", "actions"])["change"]
    header, *lines = (line for line in book["Combinations"].values if line[1] is not None)
    sets = [title for title in header if title in changes.index.levels[1]]
    assert len(sets) > 2 and len(lines) == len(project.watersheds)
    for line in lines:
        row = dict(zip(header, line, strict=True))
        assert [row[s] for s in sets] == pytest.approx([100 * changes[row["ID"], s] for s in sets])


def test_no_filter_holds_a_merged_cell(book):
    """Excel refuses to sort such a table."""
    filtered = [sheet for sheet in book if sheet.auto_filter.ref]
    assert {"Surveys", "Test of the curves", "Trial"} <= {sheet.title for sheet in filtered}
    for sheet in filtered:
        inside = CellRange(sheet.auto_filter.ref)
        assert all(inside.isdisjoint(merged) for merged in sheet.merged_cells.ranges), sheet.title


def test_adults_now_have_the_dates_of_their_surveys(project):
    table = computed("recover", project, BASELINE)
    assert table["current_adults"].text(0) == "1,540 from surveys (2022–2026)"
    assert table["adults_source"].read(0) == "from surveys (2022–2026)"
