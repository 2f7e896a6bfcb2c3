"""Stocking belongs to the scenario under which it was entered."""

import pytest

from joe_desktop.analysis.learning.trial_design import Work
from joe_desktop.analysis.recovery.basin import basin
from joe_desktop.analysis.recovery.outlook import recover
from joe_desktop.analysis.recovery.stocking import releases
from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.files.sharing import share
from joe_desktop.files.workshops.merge import Merge
from joe_desktop.model import BASELINE, InputError, Scenario, edits, replace
from joe_desktop.model.edits.core import remove_watersheds, rename_watersheds
from joe_desktop.model.edits.stocking import with_stocked_adults, with_stocking_years
from joe_desktop.model.scenario import Stocking
from joe_desktop.wording.actions import what_it_holds
from joe_desktop.wording.basin_assumptions import basin_caveats
from joe_desktop.wording.costs import scenario_cost_sentence
from tests.analysis.recovery.streams import stream, stressor


def empty(**fields):
    """The curves predict 7,000 adults, and there are none."""
    project = stream(stressor("silt", 30), current_adults=0, **fields)
    return replace(project, scenarios=(Scenario("a", "Proposal"), Scenario("b", "Other")))


def stocked(**fields):
    return with_stocked_adults(empty(**fields), "a", {"w": 500})


def row(project, scenario):
    return recover(project, scenario, what_ifs=False).rows[0]


def test_it_founds_a_population_in_its_own_scenario_alone():
    project = stocked()
    project = with_stocking_years(project, "a", project.watersheds[0], 3)
    assert [row(project, key).verdict for key in (BASELINE, "b")] == ["no_fish"] * 2
    found, own = row(project, "a"), row(empty(stocked_adults=500, stocking_years=3), "a")
    assert found.settles_at == pytest.approx(7_000) and found == own


def test_a_watersheds_own_stocking_holds_wherever_no_other_is_given():
    project = stocked(stocked_adults=200)
    assert [row(project, key).stocked_adults for key in (BASELINE, "a", "b")] == [200, 500, 200]
    assert with_stocked_adults(project, "a", {"w": None}) == empty(stocked_adults=200)
    assert row(with_stocked_adults(project, "a", {"w": 0}), "a").verdict == "no_fish"
    with pytest.raises(InputError, match="Stocked adults must be a number, zero or more"):
        with_stocked_adults(project, "a", {"w": -1})


def test_years_typed_first_leave_the_adults_to_the_watershed():
    project = with_stocking_years(empty(), "a", empty().watersheds[0], 3)
    assert what_it_holds(project, project.scenarios[0]) == "No changes"
    project = with_stocked_adults(project, BASELINE, {"w": 500})
    assert [each[0] for each in releases(project, "a")] == [500, 3]
    assert scenario_cost_sentence(project, "a") == "Proposal has no cost yet."


def test_a_scenarios_figure_outlives_the_same_one_in_the_baseline():
    project = with_stocked_adults(stocked(stocked_adults=500), BASELINE, {"w": None})
    assert [releases(project, key).adults[0] for key in (BASELINE, "a")] == [0, 500]


def test_a_trial_counts_a_stocked_watershed_as_worked_on():
    assert [Work(stocked(), key).stocks[0] for key in ("a", "b")] == [True, False]


def test_it_is_listed_and_is_never_taken_as_free():
    project = stocked()
    label = project.watersheds[0].label
    assert what_it_holds(project, project.scenarios[0]) == f"500 adults stocked in {label}"
    assert scenario_cost_sentence(project, "a") == "Proposal has no cost yet."


def test_it_is_saved_and_follows_its_watershed(tmp_path):
    save_project(stocked(), tmp_path / "day.joe")
    project = open_project(tmp_path / "day.joe")
    assert rename_watersheds(project, {"w": "x"}).scenarios[0].stocking == {"x": Stocking(500)}
    assert remove_watersheds(project, ["w"]).scenarios[0].stocking == {}


def test_it_is_as_restricted_as_the_watersheds_counts():
    project = stocked(count_sharing="team")
    assert [s.id for s in share(project, "public").project.scenarios] == ["b"]
    assert share(project, "team").project.scenarios == project.scenarios
    with pytest.raises(InputError, match="are withheld, so it cannot be stocked"):
        with_stocked_adults(share(project, "public").counted, "b", {"w": 500})


def test_a_merge_offers_it_and_takes_it_when_asked():
    ours = with_stocked_adults(empty(), "a", {"w": 100})
    merge = Merge(ours, stocked())
    (offered,) = merge.preview("team").differences
    assert "500 adults stocked" in merge.report("team")[0]
    assert merge.result("Them").scenarios[0].stocking == {"w": Stocking(100)}
    assert merge.result("Them", [offered.key]).scenarios[0].stocking == {"w": Stocking(500)}
    assert Merge(replace(ours, scenarios=()), stocked()).result("Them") == stocked()


def test_the_basin_counts_every_watershed_whose_row_is_stocked():
    project = empty(stocked_adults=500)
    dry = replace(project.watersheds[0], id="dry", reference_adults=10)
    silt = project.stressors[0]
    silt = replace(silt, doses={"w": silt.doses["w"], "dry": silt.doses["w"]})
    project = replace(edits.put_watersheds(project, [dry]), stressors=(silt,))
    said = "Stocking in w and dry (1 cannot hold fish) is included, but not costed."
    assert said in basin_caveats(project, basin(project, chances=False))
