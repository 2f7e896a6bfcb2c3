from hypothesis import given
from hypothesis import strategies as st

from joe_desktop.model import Curve, Point, Project, Stressor, View
from joe_desktop.model.colours import GROUP_COLOURS, group_colour, stressor_colours, view_colours


@given(st.lists(st.text("abcdef", min_size=1), min_size=1, max_size=20, unique=True))
def test_twenty_stressors_differ_and_a_new_one_changes_no_other(names):
    stressors = tuple(Stressor(name, name) for name in names)
    colours = stressor_colours(Project(stressors=stressors))
    assert len(set(colours.values())) == len(names)
    assert stressor_colours(Project(stressors=stressors[:-1])).items() <= colours.items()


def test_a_group_has_one_colour_whatever_its_place_among_the_views():
    first, second = (View(name, Curve((Point(0, 1),))) for name in ("Anglers", "Industry"))
    silt, heat = Stressor("s", "S", views=(first, second)), Stressor("h", "H", views=(second,))
    colours = view_colours(Project(stressors=(silt, heat)))
    assert list(colours) == ["Anglers", "Industry"] and len(set(colours.values())) == 2


def test_a_view_that_is_named_for_a_known_group_takes_its_colour_and_no_other_groups():
    def view(name, colour):
        return View(name, Curve((Point(0, 1),)), colour=colour)

    silt = Stressor("s", "S", views=(view("Group 1", 0),))
    heat = Stressor("h", "H", views=(view("Group 1", 0), view("Anglers", 3), view("Merged", 3)))
    project = Project(stressors=(silt, heat))
    assert list(view_colours(project).values()) == [GROUP_COLOURS[n] for n in (0, 3, 4)]
    assert group_colour(project, "s", "Anglers", was="Group 1") == 3
    assert group_colour(project, "h", "Guides", was="Anglers") == 3
    assert group_colour(project, "s", "Industry", was="Group 1") not in (0, 3, 4)
