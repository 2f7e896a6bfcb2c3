import pytest
from hypothesis import given
from hypothesis import strategies as st

from joe_desktop.model import (
    Action,
    Boundaries,
    Change,
    Curve,
    Dose,
    Group,
    InputError,
    Point,
    Project,
    Replacement,
    Scenario,
    Stressor,
    Watershed,
    edits,
    replace,
)
from joe_desktop.model.edits import curves as curve_edits
from tests.strategies import curves


@pytest.fixture
def project():
    return Project(
        watersheds=(Watershed("1"), Watershed("2")),
        stressors=(
            Stressor("s", "Silt", doses={"1": Dose(1), "2": Dose(2)}),
            Stressor("h", "Heat"),
        ),
        groups=(Group("g", "Both", "minimum", ("s", "h")),),
        actions=(Action("a", "Fence", (Change("s", "set"),), ("1",)),),
        scenarios=(Scenario("c", "Plan", ("a",), (Replacement("Warm", {"s": {"1": Dose(9)}}),)),),
        boundaries=Boundaries({"1": "one", "2": "two", "3": "three"}),
    )


def test_everything_follows_a_swap_of_ids(project):
    swapped = edits.rename_watersheds(project, {"1": "2", "2": "1"})
    assert swapped.stressors[0].doses == {"2": Dose(1), "1": Dose(2)}
    assert swapped.actions[0].watersheds == ("2",)
    assert swapped.scenarios[0].replacements[0].doses == {"s": {"2": Dose(9)}}
    assert swapped.boundaries.geometries == {"2": "one", "1": "two", "3": "three"}


def test_a_corrected_id_takes_the_outline_that_waited_for_it(project):
    assert edits.rename_watersheds(project, {"1": "3"}).boundaries == project.boundaries


def test_an_action_outlives_its_stressor_and_can_name_it(project):
    left = edits.remove_stressor(project, project.stressors[0])
    assert left.actions[0].changes == (Change("s", "set", target_name="Silt"),)
    assert left.groups[0].members == ("h",)


def test_a_watershed_takes_its_values_with_it(project):
    left = edits.remove_watersheds(project, ["1"])
    assert left.stressors[0].doses == {"2": Dose(2)}
    assert left.scenarios[0].replacements[0].doses == {"s": {}}
    assert left.actions == project.actions


def test_points_are_sorted_repeats_dropped_and_jumps_kept_in_order():
    curve = Curve.through([Point(5, 0.8), Point(0, 1), Point(5, 0.2), Point(0, 1)])
    assert curve.points == (Point(0, 1), Point(5, 0.8), Point(5, 0.2))
    assert curve.jumps == (5,)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Point(0, 1.2), "120 %"),
        (lambda: Point(float("nan"), 1), "must be a number"),
        (lambda: Dose(1, -1), "SD"),
        (lambda: Dose(1, 1, low=5, high=2), "above the upper limit"),
        (lambda: Curve((Point(0, 1),), scale="log"), "above zero"),
        (lambda: Curve(tuple(Point(n, 1) for n in range(1001))), "limit is 1,000"),
        (lambda: Project(watersheds=(Watershed("1"),) * 2), "Two watersheds"),
        (lambda: replace(Project().settings, thresholds=(0.5, 0.2, 0.7, 1)), "rise"),
        (lambda: replace(Project().settings, draws=1_000_001), "limit is 1,000,000"),
    ],
)
def test_impossible_data_is_refused_with_its_cause(make, cause):
    with pytest.raises(InputError, match=cause):
        make()


@given(curves(), st.data(), st.floats(-1e6, 1e6), st.floats(-2, 2))
def test_a_move_never_reorders_points_or_makes_a_jump(curve, data, dose, mean):
    index = data.draw(st.integers(0, len(curve.points) - 1))
    moved = curve_edits.move_point(curve, index, dose, mean)
    assert set(moved.jumps) <= set(curve.jumps)
    assert moved.points[index].mean == min(max(mean, 0), 1)
    assert moved.points[:index] + moved.points[index + 1 :] == (
        curve.points[:index] + curve.points[index + 1 :]
    )
