import csv
import io

import openpyxl
import pytest

import joe_desktop
from joe_desktop.cli import main
from joe_desktop.files.project_file import save_project
from joe_desktop.model import Action, Change, edits, replace
from tests.files.exports.reading import small, words_of

BASIN = ["location_id", "watersheds", "p_lost", "occupied", "p_goal", "adults_p05", "adults_p50",
         "adults_p95"]  # fmt: skip
PLAN = ["location_id", "name", "actions", "cost", "capacity", "change", "adults_gained"]


def table(capsys, *arguments):
    assert main([str(argument) for argument in arguments]) == 0
    return list(csv.DictReader(io.StringIO(capsys.readouterr().out)))


@pytest.fixture
def workshop():
    """Halving silt costs 1,000. It gains 30 % of 100 adults, 10 % of 1,000, or 20 % of 200."""
    project = small(60, 20, 40, actions=(Action("h", "Halve", (Change("silt", "multiply", 0.5),)),))
    sized = zip(project.watersheds, (100, 1_000, 200), strict=True)
    project = edits.put_watersheds(project, [replace(w, reference_adults=n) for w, n in sized])
    return replace(project, actions=(replace(project.actions[0], cost=1_000),))


def test_a_plan_spends_where_it_gains_most(capsys, tmp_path, workshop):
    save_project(workshop, tmp_path / "a.joe")
    rows = table(capsys, "plan", tmp_path / "a.joe", "--budget", "2,500")
    assert list(rows[0])[:7] == PLAN
    assert [row["actions"] for row in rows] == ["", "Halve", "Halve"]
    assert [float(row["adults_gained"]) for row in rows] == pytest.approx([0, 100, 40])
    assert [float(row["capacity"]) for row in rows] == pytest.approx([0.4, 0.9, 0.8])
    rows = table(capsys, "plan", tmp_path / "a.joe", "--budget", 2_500, "--goal", "objectives")
    assert [float(row["cost"]) for row in rows] == [1_000, 0, 0]


def test_python_gives_the_same_plan_and_puts_it_on_the_first_page(tmp_path, workshop):
    assert joe_desktop.plan(workshop, 1_000)["actions"].tolist() == ["", "Halve", ""]
    joe_desktop.export(workshop, tmp_path / "a.xlsx", budget=1_000)
    told = words_of(openpyxl.load_workbook(tmp_path / "a.xlsx").active)
    assert "$1,000 in one watershed" in told and "brings 100 more adults" in told


def test_the_basin_ends_with_the_whole_and_python_agrees(capsys):
    options = {"draws": 0, "movement": 0.1, "correlation": 0.2}
    flags = [f"--{name}={value}" for name, value in options.items()]
    whole = table(capsys, "basin", "example:westslope", *flags)[-1]
    assert list(whole)[:8] == BASIN
    assert (whole["location_id"], whole["watersheds"]) == ("all", "8")
    assert (float(whole["movement"]), float(whole["correlation"])) == (0.1, 0.2)
    twin = joe_desktop.basin(joe_desktop.load("example:westslope"), **options).iloc[-1]
    assert [float(whole[name]) for name in BASIN[1:]] == pytest.approx(twin[BASIN[1:]].tolist())


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("plan example:athabasca --budget -5", "budget"),
        ("plan example:athabasca --budget nan", "budget"),
        ("plan example:clearwater", "needs a budget"),
        ("basin example:westslope --movement 1.5", "Movement"),
        ("basin example:westslope --correlation -0.2", "correlation"),
        ("basin example:clearwater", "needs a species"),
    ],
)
def test_bad_input_is_refused_by_name(capsys, arguments, cause):
    assert main(arguments.split()) == 2
    out, error = capsys.readouterr()
    assert out == "" and cause in error
