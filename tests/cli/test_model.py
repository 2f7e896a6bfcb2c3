import csv
import io
import os
import subprocess
import sys

import openpyxl
import pytest

from joe_desktop import __version__
from joe_desktop.cli import main
from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.model import Watershed, edits, replace
from tests.files.exports.reading import pdf_text, rows_of, small

PROGRAM = [sys.executable, "-c", "import sys; from joe_desktop.cli import main; sys.exit(main())"]
RUN = ["location_id", "name", "scenario", "capacity", "fsa", "limiting_stressor"]
DRAWS = ["mean", "sd", "p05", "p50", "p95", *(f"p_fsa{score}" for score in range(6))]
RECOVER = [*RUN[:4], "current_adults", "carrying_capacity", "mvp", "capacity_needed", "p_extinct",
           "status", "years_to_objective", "years_to_objective_p95", "years_to_mvp",
           "years_to_mvp_p95"]  # fmt: skip


@pytest.fixture
def table(capsys):
    def run(*arguments):
        assert main([str(argument) for argument in arguments]) == 0
        return list(csv.DictReader(io.StringIO(capsys.readouterr().out)))

    return run


def test_each_command_has_its_columns(table):
    best = table("run", "example:clearwater", "--draws", 0)
    assert list(best[0])[:6] == RUN and "mean" not in best[0]
    assert list(table("run", "example:clearwater", "--draws", 10)[0])[:17] == RUN + DRAWS
    assert list(table("recover", "example:westslope", "--draws", 0)[0])[:14] == RECOVER
    sets = table("combinations", "example:clearwater")
    assert list(sets[0])[:6] == ["location_id", "name", "actions", "capacity", "change", "cost"]
    assert len(sets) == 88
    assert (sets[0]["actions"], sets[7]["actions"].count(" + ")) == ("", 2)
    assert float(sets[7]["capacity"]) == pytest.approx(0.940)


def test_a_scenario_is_chosen_by_name(table):
    row = table("run", "example:clearwater", "--scenario", "all three ACTIONS", "--draws", 0)[-1]
    assert (row["scenario"], row["capacity"]) == ("All three actions", "0.614000")


def test_a_seed_gives_the_same_numbers_in_the_table_and_the_workbook(table, tmp_path):
    def run(seed, *more):
        return table("run", "example:clearwater", "--draws", 200, "--seed", seed, *more)

    run(7, "--out", tmp_path / "summary.xlsx")
    sheet = rows_of(openpyxl.load_workbook(tmp_path / "summary.xlsx")["Watersheds"])
    means = [row["Mean"].value for row in sheet]
    assert [float(row["mean"]) for row in run(7)] == pytest.approx(means, abs=1e-9)
    assert [float(row["mean"]) for row in run(8)] != pytest.approx(means, abs=1e-9)


def test_workbooks_become_a_project_with_its_map_scenarios_and_species(table, cempra, tmp_path):
    folder, path = cempra / "athabasca", tmp_path / "athabasca.joe"
    table(
        "run", folder / "response.xlsx", "--values", folder / "magnitude.xlsx",
        "--boundaries", folder / "boundaries.gpkg", "--scenarios", folder / "scenarios.xlsx",
        "--species", "athabasca-rainbow", "--out", path,
    )  # fmt: skip
    project = open_project(path)
    assert (len(project.boundaries.geometries), len(project.scenarios)) == (103, 4)
    assert project.species == "athabasca-rainbow"
    with (folder / "expected.csv").open(encoding="utf-8") as file:
        expected = {row[0]: float(row[1]) for row in list(csv.reader(file))[1:]}
    found = {row["location_id"]: float(row["capacity"]) for row in table("run", path, "--draws", 0)}
    assert found == pytest.approx(expected, abs=1e-4)


def test_a_second_workbook_of_values_is_a_scenario(table, cempra):
    folder, name = cempra / "nooksack", "magnitude-mid-century-restored"
    common = ("run", folder / "response.xlsx", "--draws", 0, "--values")
    by_hand = table(*common, folder / f"{name}.xlsx")
    scenario = table(
        *common,
        folder / "magnitude.xlsx",
        "--scenarios",
        folder / f"{name}.xlsx",
        "--scenario",
        name,
    )
    assert [row["capacity"] for row in scenario] == [row["capacity"] for row in by_hand]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["missing.joe"], "missing.joe"),
        (["missing.xlsx"], "missing.xlsx"),
        (["example:atlantis"], "clearwater"),
        (["example:clearwater", "--values", "missing.csv"], "missing.csv"),
        (["example:clearwater", "--species", "dodo"], "dodo"),
        (["example:clearwater", "--scenario", "Dream"], "Choose from: Baseline, All three"),
        (["example:clearwater", "--draws", "-1"], "negative"),
        (["example:clearwater", "--draws", "1000001"], "1,000,000"),
        (["example:clearwater", "--seed", "-1"], "seed"),
        (["example:clearwater", "--out", "results.docx"], ".xlsx"),
        (["example:clearwater", "--out", "a.csv", "--cempra"], ".xlsx"),
        (["example:clearwater", "--out", "nowhere/results.csv"], "folder"),
    ],
)
def test_bad_input_exits_2_and_names_the_cause(capsys, tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    assert main(["run", *arguments]) == 2
    out, error = capsys.readouterr()
    assert out == "" and cause in error
    assert list(tmp_path.iterdir()) == []


def test_a_project_is_never_replaced_by_a_copy_that_holds_less(capsys, tmp_path):
    project, path = small(10), tmp_path / "workshop.joe"
    project = edits.put_stressor(project, replace(project.stressors[0], sharing="community"))
    save_project(project, path)
    assert main(["run", str(path), "--out", str(tmp_path / "." / "workshop.joe")]) == 2
    assert "holds less" in capsys.readouterr().err
    assert open_project(path) == project
    assert main(["run", str(path), "--out", str(tmp_path / "team.joe")]) == 0
    assert "totals will differ" in capsys.readouterr().err
    assert (
        main(["run", str(path), "--out", str(path), "--audience", "community", "--seed", "5"]) == 0
    )
    assert open_project(path) == edits.with_settings(project, seed=5)


def test_an_input_is_never_replaced_by_results(tmp_path):
    values = tmp_path / "values.csv"
    values.write_text("id,Angling\n1101030101,10\n", encoding="utf-8")
    assert main(["run", "example:clearwater", "--values", str(values), "--out", str(values)]) == 2
    assert values.read_text(encoding="utf-8").startswith("id,Angling")


def test_version(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out == f"joe-model {__version__}\n"


def test_output_is_utf8_on_any_console_and_warnings_stay_out_of_it(tmp_path):
    save_project(edits.put_watersheds(small(10, None), [Watershed("02", "ᓰᐲ")]), tmp_path / "a.joe")
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run(
        [*PROGRAM, "run", tmp_path / "a.joe"], capture_output=True, env=environment
    )
    assert done.returncode == 0
    assert done.stdout.decode().splitlines()[2].startswith("02,ᓰᐲ,")
    assert "Warning: Silt has no value in ᓰᐲ" in done.stderr.decode()


def test_a_reader_that_stops_early_is_no_error():
    command = [*PROGRAM, "combinations", "example:clearwater"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_a_pdf_needs_no_display(tmp_path):
    shown = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    environment = {name: value for name, value in os.environ.items() if name not in shown}
    options = ["--draws", "0", "--full", "--out", tmp_path / "report.pdf"]
    subprocess.run([*PROGRAM, "run", "example:clearwater", *options], env=environment, check=True)
    text = pdf_text(tmp_path / "report.pdf")
    assert "Forbidden Creek" in text and "Priorities" in text
