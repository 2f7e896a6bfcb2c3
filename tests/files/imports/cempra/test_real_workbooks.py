import pytest

from joe_desktop.files.imports import load_workbooks
from joe_desktop.files.imports.batch import items_of, read_batch
from joe_desktop.model import Project
from tests.files.imports.making import named


def load(folder, **more):
    return load_workbooks(folder / "response.xlsx", folder / "magnitude.xlsx", **more)


@pytest.mark.parametrize(
    ("name", "locations", "outlines"),
    [("athabasca", 103, 103), ("berland", 5, 0), ("frep", 67, 67), ("matrix", 3, 3),
     ("nanaimo", 3, 3), ("nooksack", 184, 69), ("parkinson", 48, 0)],
)  # fmt: skip
def test_a_whole_folder_dropped_at_once(cempra, name, locations, outlines):
    files = [path for path in (cempra / name).iterdir() if path.name != "expected.csv"]
    batch = read_batch(Project(), items_of(files))
    assert [step.error for step in batch.steps if step.error] == []
    warnings = [line for step in batch.steps for line in step.report.warnings]
    assert ["Aug_flow is 1 or less" in line for line in warnings] == [True] * (name == "berland")
    project = batch.after
    assert len(project.watersheds) == locations
    assert len(project.boundaries.geometries if project.boundaries else ()) == outlines
    assert project.stressors == load(cempra / name).project.stressors
    assert len(project.scenarios) == {"athabasca": 4, "nooksack": 1}.get(name, 0)


def test_mortality_comes_in_five_parts(cempra):
    mortality = named(load(cempra / "athabasca").project, "Total_Mortality")
    assert (mortality.combine, len(mortality.parts)) == ("mortality", 5)


def test_blank_values_are_counted(cempra):
    assert "174 cells with no value" in load(cempra / "frep").report.text()


def test_the_measured_temperature_is_offered_for_its_curve(cempra):
    assert load(cempra / "parkinson").report.near_matches[0] == ("MWAT_measured", "MWAT")
