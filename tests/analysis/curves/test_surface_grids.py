import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.curves.surface_grids import regridded, starting_surface
from joe_desktop.model import Curve, Dose, InputError, Point, Project, Stressor, Watershed, replace

SILT = Stressor("silt", "Silt", Curve((Point(0, 1), Point(4, 0.5, 0.1), Point(10, 0))))
HEAT = Stressor("heat", "Heat", Curve((Point(10, 1), Point(20, 0))), sharing="team")
PROJECT = Project(watersheds=(Watershed("a"),), stressors=(SILT, HEAT))


@settings(derandomize=True, max_examples=30, deadline=None)
@given(st.floats(-1, 12), st.floats(5, 25))
def test_a_new_surface_changes_no_capacity(silt, heat):
    stressors = (replace(SILT, doses={"a": Dose(silt)}), replace(HEAT, doses={"a": Dose(heat)}))
    before = replace(PROJECT, stressors=stressors)
    after = replace(before, surfaces=(starting_surface(before, *stressors),))
    assert best_estimate(after).capacity == pytest.approx(best_estimate(before).capacity, abs=1e-9)


def test_a_surface_carries_its_curves_sharing_and_spread():
    surface = starting_surface(PROJECT, SILT, HEAT)
    assert surface.sharing == "team"
    cell = regridded(surface, [4, 0], [15, 10])
    assert cell.mean == ((1, 0.5), (0.5, 0.25))
    assert cell.sd == ((0, 0), (0.1, 0.05))


def test_a_pair_is_not_counted_twice():
    project = replace(PROJECT, surfaces=(starting_surface(PROJECT, SILT, HEAT),))
    with pytest.raises(InputError, match="already have a surface"):
        starting_surface(project, HEAT, SILT)
