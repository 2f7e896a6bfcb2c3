"""A project small enough to check on paper."""

from joe_desktop.model import Curve, Dose, Point, Project, Stressor, Watershed

LINE = Curve((Point(0, 1), Point(50, 0.5), Point(100, 0)))


def three_creeks():
    """Silt alone leaves 90 %, 60 % and 10 %: FSA 4, 3 and 1."""
    doses = {"a": Dose(10), "b": Dose(40), "c": Dose(90)}
    return Project(
        watersheds=(Watershed("a", "Alder"), Watershed("b", "Birch"), Watershed("c", "Cedar")),
        stressors=(Stressor("silt", "Silt", LINE, doses=doses),),
    )
