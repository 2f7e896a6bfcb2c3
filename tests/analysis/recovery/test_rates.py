"""A workbook's stressors on the vital rates of a CEMPRA life cycle."""

import numpy as np
import openpyxl
import pytest

from joe_desktop.analysis.capacity.doses import baseline_table
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.checks import project_notices
from joe_desktop.analysis.recovery.rates import effects, fitted_to_species
from joe_desktop.files.imports import import_file
from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.files.sharing import share
from joe_desktop.files.sources import load_source
from joe_desktop.model import Project, edits, replace
from joe_desktop.model.edits import species
from tests.rpa_engine.species.life_cycles import ANADROMOUS, written

ROWS = {
    "Silt": ("egg, fry", "survival", "All"),
    "Heat": ("fry", "survival", "Population Model"),
    "Roads": ("fry", "survival", "Joe Model"),
    "Weirs": ("stage_9", "survival", "All"),
}
AIMED = {"survival:egg": 0.8, "survival:Age 1": 0.64}


@pytest.fixture
def folder(tmp_path):
    """Each stressor leaves 80 %."""
    book = openpyxl.Workbook()
    main = book.active
    main.title = "Main"
    main.append(["Stressors", "Life_stages", "Parameters", "Model"])
    for name, words in ROWS.items():
        main.append([name, *words])
        sheet = book.create_sheet(name)
        for point in ([name, "Mean System Capacity (%)"], [0, 100], [100, 0]):
            sheet.append(point)
    book.save(tmp_path / "response.xlsx")
    (tmp_path / "values.csv").write_text(f"id,{','.join(ROWS)}\nA,20,20,20,20\n")
    (tmp_path / "salmon.csv").write_text(written(ANADROMOUS))
    return tmp_path


def loaded(folder):
    files = {"values": folder / "values.csv", "species": folder / "salmon.csv"}
    return load_source(folder / "response.xlsx", **files)


def felt(project):
    project, _ = fitted_to_species(project)
    found = effects(project, baseline_table(project), np.array([0]))
    return {"K": found.capacity.item()} | {k: x.item() for k, x in found.multipliers.items()}


def test_an_import_aims_stressors_as_cempra_does_and_says_so(folder):
    project, warnings = loaded(folder)
    assert felt(project) == pytest.approx(AIMED | {"K": 0.64})
    assert best_estimate(project).capacity == pytest.approx([0.512])
    assert "Silt (egg survival, age 1 survival)" in warnings[-2]
    assert "carrying capacity: Weirs (stage_9, survival)" in warnings[-1]
    assert fitted_to_species(project)[1] == ()


def test_the_life_cycle_may_come_first(folder):
    project, said = Project(), []
    for name in ("salmon.csv", "response.xlsx", "values.csv"):
        project, report = import_file(project, folder / name)
        said += report.warnings
    assert felt(project) == pytest.approx(AIMED | {"K": 0.64})
    assert any("As in CEMPRA" in line for line in said)


def test_a_stored_project_keeps_its_choice_until_the_offer_is_taken(folder):
    project, _ = loaded(folder)
    stored = edits.put_stressor(project, species.aimed_at(project.stressors[0], ()))
    save_project(stored, folder / "old.joe")
    for chosen in (None, stored.species, folder / "salmon.csv"):
        opened, _ = load_source(folder / "old.joe", species=chosen)
        assert felt(opened) == pytest.approx({"K": 0.512, "survival:Age 1": 0.8})
    (notice,) = fitted_to_species(opened)[1]
    assert (notice.code, notice.names) == ("workbook_rates", ("Silt",))
    assert notice in project_notices(opened)
    assert felt(species.follow_workbook(opened)) == pytest.approx(AIMED | {"K": 0.64})
    kept = species.decline_workbook(opened)
    assert felt(kept) == felt(opened) and fitted_to_species(kept)[1] == ()


def test_several_rates_outlast_saving_withholding_and_a_new_name(folder):
    project, _ = loaded(folder)
    project = edits.put_stressor(project, replace(project.stressors[0], sharing="community"))
    save_project(project, folder / "new.joe")
    assert felt(share(open_project(folder / "new.joe"), "public").counted) == felt(project)
    renamed = species.rename_stage(project, "Age 1", "Smolt")
    assert felt(renamed)["survival:Smolt"] == pytest.approx(0.64)


def test_a_rate_that_the_species_lacks_leaves_the_others(folder):
    project, _ = loaded(folder)
    silt = species.aimed_at(project.stressors[0], ["survival:Kelt", "survival:egg"])
    project = edits.put_stressor(project, replace(silt, rates_settled=True))
    assert felt(project) == pytest.approx({"K": 0.64, "survival:egg": 0.8, "survival:Age 1": 0.8})
    assert [n.code for n in fitted_to_species(project)[1]] == ["stage_lacking_partly"]
