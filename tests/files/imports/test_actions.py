import csv

import pytest
from openpyxl import Workbook

from joe_desktop.analysis.actions.costs import costs, scenario_cost
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.files.imports import import_actions, import_file, write_template
from joe_desktop.files.tables.money import parse_sum
from joe_desktop.model import Change, InputError, Watershed
from tests.analysis.builders import project, stressor

TITLES = "action,stressor,change,amount,id,cost,cost_per_ha,start_year,halts_decline,scenario"
BASE = project(
    stressor("Silt", [0.5, 0.8, 0.4]),
    stressor("Flow", [1, 0.5, 0.5]),
    watersheds=(Watershed("w0", habitat_ha=10), Watershed("w1", habitat_ha=361), Watershed("w2")),
)


@pytest.fixture
def read(tmp_path):
    def imported(*rows, titles=TITLES, base=BASE):
        path = tmp_path / "actions.csv"
        path.write_text("\n".join([titles, *rows]), encoding="utf-8")
        return import_actions(base, path)

    return imported


def paid(made):
    return [[None if x != x else x for x in row] for row in costs(made, made.actions).tolist()]


@pytest.mark.parametrize(
    ("written", "amount"),
    [("250k", 250_000), ("1.5M", 1.5e6), ("$1,5 M", 1.5e6), ("12,000", 12_000), ("0", 0),
     ("$ 2,000,000", 2e6), ("12 000 $", 12_000), ("1.1k", 1_100), ("2e6", 2e6), ("", None)],
)  # fmt: skip
def test_sums_are_read_as_people_write_them(written, amount):
    assert parse_sum(written) == amount


@pytest.mark.parametrize("written", ["lots", "10-20k", "5%", "k", "-5k", "1.2.3", "1e999"])
def test_what_is_no_sum_is_refused_with_the_reason(written):
    with pytest.raises(InputError, match=r"not a sum of money|below zero"):
        parse_sum(written)


def test_a_cost_is_the_own_figure_or_else_fixed_plus_area(read):
    made, report = read(
        "Close roads,Silt,restore,,,5k,100,2,yes,Plan",
        "Close roads,Flow,add,0.25,,5k,100,,,Plan",
        "close roads,,,,w2,1.5M",
    )
    (action,) = made.actions
    assert (action.watersheds, action.start_year, action.halts_decline) == (None, 2, True)
    assert paid(made) == [[6_000, 41_100, 1_500_000]]
    assert scenario_cost(made, made.scenarios[0].id) == (1_547_100, ())
    assert best_estimate(made, made.scenarios[0].id).capacity.tolist() == [1, 0.75, 0.75]
    assert not report.problems


def test_a_cost_by_area_is_unknown_where_the_area_is(read):
    made, _ = read("Plant,Silt,restore,,,5k,100,,,Plan")
    assert paid(made) == [[6_000, 41_100, None]]
    assert scenario_cost(made, made.scenarios[0].id) == (47_100, made.actions)


def test_rows_with_ids_keep_the_action_to_those_watersheds(read):
    made, _ = read("Fence,Silt,multiply,-20%,w0,12000,,,,A", "Fence,Silt,multiply,0.8,w1,20k,,,,B")
    (action,) = made.actions
    assert (action.changes, action.watersheds) == ((Change("Silt", "multiply", 0.8),), ("w0", "w1"))
    assert [scenario_cost(made, s.id).known for s in made.scenarios] == [12_000, 20_000]


def test_a_watershed_with_its_own_amount_is_changed_once_and_paid_for_once(read):
    made, report = read("Fence,Silt,add,0.1,,10,,,,A", "Fence,Silt,add,0.2,w1,,,,,A")
    assert best_estimate(made, made.scenarios[0].id).capacity == pytest.approx([0.6, 0.5, 0.25])
    assert scenario_cost(made, made.scenarios[0].id).known == 30
    assert "becomes 2 actions" in report.notes[0]


def test_a_second_import_adds_nothing_and_costs_alone_keep_the_changes(read):
    first, _ = read("Fence,Silt,restore,,,10,,,,A")
    assert read("Fence,Silt,restore,,,10,,,,A", base=first).project == first
    assert read("Fence,Silt,restore", base=first).project == first
    costed, _ = read("fence;w1;2,5k", titles="Action;ID;Cost ($)", base=first)
    assert costed.actions[0].changes == first.actions[0].changes
    assert paid(costed) == [[10, 2_500, 10]]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("Fence,Silt,halve,2", "C3: The change must be set, add, multiply or restore"),
        ("Fence,Silt,add", "D3: The change add needs an amount"),
        ("Fence,Silt,add,some", 'D3: "some" is not a number'),
        ("Fence,Silt,multiply,-1", "D3: A multiplier must be 0 or more"),
        (",Silt,add,1", "A3: The row names no action"),
        ("Fence,,add,1", "B3: The row names no stressor"),
        ("Fence,Silt,restore,,,a lot", 'F3: "a lot" is not a sum of money'),
        ("Fence,Silt,restore,,,20", "F3: An earlier row gives Fence another cost"),
        ("Fence,Flow,add,1", "B3: An earlier row gives Fence another change"),
        ("Fence,,,,w2,,5", "G3: w2 has no habitat area"),
        ("Fence,,,,,,,2030", "H3: The start year counts whole years from now"),
        ("Fence,,,,,,,,maybe", "I3: Enter yes or no"),
        ("Fence,,,,,,,,,Baseline", "J3: The name Baseline is kept"),
    ],
)
def test_a_refused_cell_is_named_with_its_cause(read, row, message):
    with pytest.raises(InputError, match=f"actions.csv, cell {message}"):
        read("Fence,Flow,restore,,,10", row)


def test_unknown_names_are_reported_and_a_restriction_stops_the_import(read):
    made, report = read("Fence,Sillt,restore,,w9", "Costs are estimates")
    assert (len(made.actions), "Only a name" in report.skipped[0]) == (1, True)
    assert ["w9" in report.unmatched[0], "Sillt" in report.unmatched[1]] == [True, True]
    assert report.near_matches == [("Sillt", "Silt")]
    with pytest.raises(InputError, match="limit on sharing"):
        read("Fence,5,Members only", titles="action,cost,Sharing")
    with pytest.raises(InputError, match="not a table of actions"):
        read("w0,1", titles="id,Silt")


@pytest.mark.parametrize(
    ("title", "closed", "opened"),
    [
        ("Audience", "community", "public"),
        ("Who may see it", "Community only", "Anyone"),
        ("Shown to", "Elders", "Anyone"),
        ("Public", "No", "Yes"),
        ("Do not publish", "Y", "N"),
        ("Sensitive site", "x", ""),
        ("Remark", "Community members only", "Soon"),
    ],
)
def test_a_column_about_sharing_stops_the_import_unless_it_says_open(read, title, closed, opened):
    titles = f"action,cost,{title}"
    with pytest.raises(InputError, match=r"cell C3: .* limit on sharing"):
        read(f"Shade,5,{opened}", f"Fence,5,{closed}", titles=titles)
    assert len(read(f"Shade,5,{opened}", titles=titles)[0].actions) == 1


def test_the_template_reads_back_once_a_row_is_filled_in(tmp_path):
    path = tmp_path / "actions.csv"
    write_template(BASE, path, "actions")
    with pytest.raises(InputError, match="No row names an action"):
        import_file(BASE, path)
    rows = list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))
    rows[2][0], rows[2][3] = "Release water", "2"
    path.write_text("\n".join(map(",".join, rows)), encoding="utf-8")
    (action,) = import_file(BASE, path).project.actions
    assert action.changes == (Change("Flow", "multiply", 2),)


def test_cempras_cost_workbook_gives_price_times_units(tmp_path, read):
    name, unit = "Management Action Name", "Measurement Unit"
    book, path = Workbook(), tmp_path / "costs.xlsx"
    sheets = {
        "Management Actions": [(name, unit, "Mean Cost per Unit"), ("Close road", "km", 4_000)],
        "Location Implementation": [
            ("Location ID", name, unit, "Mean Number of Units Restored"),
            ("w0", "Close road", "km", 3),
            ("w1", "Close road", "km", 5),
        ],
    }
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in [("Heading", None, "Another"), *rows]:
            sheet.append(row)
    book.save(path)
    made, report = import_actions(BASE, path)
    assert paid(made) == [[12_000, 20_000, None]]
    assert "change no stressor yet" in report.warnings[0]
    drawn = read("Close road,Silt,restore").project
    assert import_file(drawn, path).project.actions[0].changes == drawn.actions[0].changes
