import pytest

from joe_desktop.model import replace
from tests.analysis.builders import curve, project, project_warnings, stressor, surface


@pytest.mark.parametrize(("sd", "high", "warned"), [(0.05, 0.01, 1), (0, 0.01, 0), (0.05, 0.9, 0)])
def test_an_uncertain_point_outside_its_limits_is_reported(sd, high, warned):
    base = project(stressor("Silt", [0.5], curve((0, 0.9, sd, 0, high), (1, 0))))
    assert sum("Silt is outside its own limits" in w for w in project_warnings(base)) == warned


def test_so_is_one_on_a_surface():
    joint = replace(surface("a", "b", sd=0.05), high=((0.5, 1), (1, 1)))
    base = project(stressor("a", [0.5]), stressor("b", [0.5]), surfaces=(joint,))
    assert project_warnings(base)[0].startswith("A point on the surface Joint is outside")
