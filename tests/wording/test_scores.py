from hypothesis import given, settings
from hypothesis import strategies as st

from joe_desktop.model import Boundaries, Project, Settings, Watershed, replace
from joe_desktop.wording.capacity import format_capacity, format_change, shown_change
from joe_desktop.wording.names import distinct_labels


def test_a_change_is_the_difference_of_the_capacities_as_shown():
    assert format_change(shown_change(0.439, 0.524, Settings()), Settings()) == "+8 points"
    assert format_change(shown_change(0.441, 0.444, Settings()), Settings()) == "+0.3 points"


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.floats(0.01, 1), st.floats(0.01, 1), st.booleans())
def test_shown_figures_subtract_on_either_scale(before, after, of_five):
    chosen = Settings(five_point_scale=of_five)
    old, new = (float(format_capacity(each, chosen).split()[0]) for each in (before, after))
    if abs(new - old) >= (0.1 if of_five else 1):
        said = format_change(shown_change(before, after, chosen), chosen).split()[0]
        assert float(said.replace("−", "-")) == round(new - old, int(of_five))


def test_two_creeks_of_one_name_are_told_apart_by_where_they_lie():
    project = Project(watersheds=(Watershed("1", "Beaver"), Watershed("2", "Beaver")))
    assert list(distinct_labels(project).values()) == ["Beaver (1)", "Beaver (2)"]
    points = {key: f'{{"type":"Point","coordinates":[1,{key}]}}' for key in "12"}
    mapped = replace(project, boundaries=Boundaries(points))
    assert list(distinct_labels(mapped).values()) == ["Beaver (south)", "Beaver (north)"]
