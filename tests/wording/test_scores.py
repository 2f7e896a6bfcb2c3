from joe_desktop.model import Boundaries, Project, Settings, Watershed, replace
from joe_desktop.wording.capacity import format_pair
from joe_desktop.wording.names import distinct_labels, named_places
from joe_desktop.wording.trial import trial_places


def test_capacities_take_a_decimal_so_that_they_subtract():
    assert format_pair(0.44, 0.52, Settings()) == ("44.0 %", "52.0 %")
    assert format_pair(0.436, 0.524, Settings()) == ("43.6 %", "52.4 %")
    # The change is +5, and 12.6 less 7.1 would round to 6.
    assert format_pair(0.0714, 0.1259, Settings()) == ("7.14 %", "12.59 %")
    assert format_pair(0.592, 0.596, Settings()) == ("59.2 %", "59.6 %")


def test_two_creeks_of_one_name_are_told_apart_by_where_they_lie():
    project = Project(watersheds=(Watershed("1", "Beaver"), Watershed("2", "Beaver")))
    assert list(distinct_labels(project).values()) == ["Beaver (1)", "Beaver (2)"]
    points = {key: f'{{"type":"Point","coordinates":[1,{key}]}}' for key in "12"}
    mapped = replace(project, boundaries=Boundaries(points))
    assert list(distinct_labels(mapped).values()) == ["Beaver (south)", "Beaver (north)"]
    assert named_places(mapped, ["2"]) == trial_places(mapped, ("2",)) == "Beaver (north)"
