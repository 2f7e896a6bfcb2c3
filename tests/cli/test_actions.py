import csv

import pytest

import joe_desktop
from joe_desktop.cli import main
from joe_desktop.files.project_file import save_project
from joe_desktop.model import Watershed
from joe_desktop.model.edits.actions import with_plan
from joe_desktop.wording.costs import scenario_cost_sentence
from tests.analysis.builders import project, stressor


@pytest.fixture
def files(tmp_path):
    """Silt halves the capacity of both. w0 holds 200 of its 500 predicted adults, and w1 all."""
    sheds = (
        Watershed("w0", habitat_ha=1, reference_adults=1_000, current_adults=200),
        Watershed("w1", habitat_ha=361, reference_adults=1_000, current_adults=500),
    )
    save_project(project(stressor("Silt", [0.5, 0.5]), watersheds=sheds), tmp_path / "p.joe")
    rows = [
        "action,stressor,change,cost,cost_per_ha,halts_decline,scenario",
        "Plant,Silt,restore,5k,1k,,All",
        "Patrol,,,,,yes,All",
    ]
    (tmp_path / "a.csv").write_text("\n".join(rows), encoding="utf-8")
    return tmp_path / "p.joe", tmp_path / "a.csv"


def test_a_plan_from_imported_actions_pays_by_area_and_gains_the_fish_found(files, capsys):
    assert main(["plan", str(files[0]), "--actions", str(files[1]), "--budget", "250k"]) == 0
    rows = list(csv.DictReader(capsys.readouterr().out.splitlines()))
    figures = [
        [float(r[key]) for key in ("cost", "adults_gained", "adults_expected")] for r in rows
    ]
    assert figures == [[6_000, 500, 200], [0, 0, 0]]


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_total_says_what_it_lacks_and_a_plan_starts_where_the_project_says(files):
    loaded = joe_desktop.load(files[0], actions=files[1])
    start = loaded.scenarios[0].id
    said = "All costs at least $372,000: a cost is missing for Patrol."
    assert scenario_cost_sentence(loaded, start) == said
    assert joe_desktop.plan(with_plan(loaded, start=start), 1e6)["cost"].sum() == 0
    assert joe_desktop.plan(loaded, 1e6)["cost"].sum() == 372_000
