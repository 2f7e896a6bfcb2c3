import pytest
from hypothesis import HealthCheck, given, settings

from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.files.examples import load_template
from joe_desktop.model import (
    Action,
    Change,
    Curve,
    Dose,
    Point,
    Project,
    Replacement,
    Scenario,
    Stressor,
    Surface,
    Watershed,
    replace,
)
from joe_desktop.model.edits.structure import (
    add_part,
    copy_stressors,
    move_stressor,
    remove_part,
    with_cells,
)
from tests.strategies import projects

SILT = Stressor("silt", "Silt", Curve((Point(0, 1), Point(10, 0))), doses={"a": Dose(2)})
PROJECT = Project(
    watersheds=(Watershed("a"),),
    stressors=(SILT,),
    scenarios=(Scenario("wet", "Wet", replacements=(Replacement("r", {"silt": {"a": Dose(5)}}),)),),
)


def test_splitting_changes_no_capacity_and_removing_the_last_part_undoes_it():
    split = add_part(PROJECT, SILT, "Roads")
    assert best_estimate(split).capacity == pytest.approx([0.8])
    assert best_estimate(split, "wet").capacity == pytest.approx([0.5])
    part = split.stressors[0].parts[0]
    assert remove_part(split, split.stressors[0], part) == replace(PROJECT, retired_ids=(part.id,))


def test_an_action_on_the_last_part_passes_to_the_stressor():
    split = add_part(PROJECT, SILT, "Roads")
    part = split.stressors[0].parts[0]
    split = replace(split, actions=(Action("fix", "Fix", (Change(part.id, "set", 1),)),))
    whole = remove_part(split, split.stressors[0], part)
    assert whole.actions[0].changes == (Change("silt", "set", 1),)


def test_a_group_comes_only_with_two_of_its_members():
    template = load_template()
    assert not copy_stressors(Project(), template, {"august_flow"}).groups
    both = copy_stressors(Project(), template, {"august_flow", "february_flow"})
    assert both.groups[0].members == ("february_flow", "august_flow")


def test_values_come_only_on_request_and_only_for_shared_watersheds():
    source = replace(PROJECT, stressors=(replace(SILT, doses={"a": Dose(2), "z": Dose(3)}),))
    assert copy_stressors(PROJECT, source, {"silt"}).stressors[1].doses == {}
    copy = copy_stressors(PROJECT, source, {"silt"}, with_values=True).stressors[1]
    assert (copy.name, copy.doses) == ("Silt 2", {"a": Dose(2)})


@settings(derandomize=True, max_examples=20, deadline=None, suppress_health_check=list(HealthCheck))
@given(projects())
def test_a_project_copied_into_itself_keeps_every_curve_and_its_sharing(project):
    doubled = copy_stressors(project, project, {s.id for s in project.stressors})
    count = len(project.stressors)
    assert doubled.stressors[:count] == project.stressors
    for old, new in zip(project.stressors, doubled.stressors[count:], strict=True):
        assert (new.curves, new.views, new.evidence) == (old.curves, old.views, old.evidence)
        assert new.sharing == old.sharing
    assert [s.sharing for s in doubled.surfaces] == [s.sharing for s in project.surfaces] * 2


def test_a_stressor_moves_only_among_those_of_its_category():
    silt, fishing, roads = (
        SILT,
        Stressor("f", "Fishing", category="harvest"),
        Stressor("r", "Roads"),
    )
    project = replace(PROJECT, stressors=(silt, fishing, roads))
    assert move_stressor(project, silt, 1).stressors == (roads, fishing, silt)
    assert move_stressor(project, silt, -1) is None
    assert move_stressor(project, fishing, 1) is None


def test_a_mean_outside_its_limits_opens_them():
    def grid(share):
        return ((share, share), (share, share))

    surface = Surface(
        "s",
        "S",
        "a",
        "b",
        (0, 1),
        (0, 1),
        mean=grid(0.5),
        sd=grid(0.1),
        low=grid(0.4),
        high=grid(0.6),
    )
    typed = with_cells(surface, "mean", {(0, 0): 0.55, (1, 0): 0.9})
    assert typed.mean == ((0.55, 0.5), (0.9, 0.5))
    assert (typed.low, typed.high) == (((0.4, 0.4), (0, 0.4)), ((0.6, 0.6), (1, 0.6)))
