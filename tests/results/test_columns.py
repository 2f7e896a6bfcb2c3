from joe_desktop.model import Project, Watershed
from joe_desktop.results.columns import watershed_columns


def test_a_report_tells_namesakes_apart_and_a_program_gets_the_names_as_typed():
    places = Watershed("1", "Beaver"), Watershed("2", "Beaver"), Watershed("3")
    names = watershed_columns(Project(watersheds=places))[1]
    assert names.read_all() == ["Beaver (1)", "Beaver (2)", None]
    assert list(names.values) == ["Beaver", "Beaver", ""]
