"""A project small enough to check on paper, and a real one at the end of its day."""

from joe_desktop.model import (
    Action,
    Change,
    Curve,
    Decision,
    Dose,
    Point,
    Project,
    Scenario,
    Stressor,
    Threat,
    Watershed,
    Workshop,
    edits,
    replace,
)
from tests.benchmarks.projects import athabasca, with_species

LINE = Curve((Point(0, 1), Point(50, 0.5), Point(100, 0)))


def three_creeks():
    """Silt alone leaves 90 %, 60 % and 10 %: FSA 4, 3 and 1."""
    doses = {"a": Dose(10), "b": Dose(40), "c": Dose(90)}
    return Project(
        watersheds=(Watershed("a", "Alder"), Watershed("b", "Birch"), Watershed("c", "Cedar")),
        stressors=(Stressor("silt", "Silt", LINE, doses=doses),),
    )


def athabasca_day():
    """CEMPRA's Athabasca set, with a species and illustrative abundances, actions and costs."""
    project = edits.with_settings(with_species(athabasca()), draws=200)
    ids = {stressor.name: stressor.id for stressor in project.stressors}
    actions = tuple(
        Action(f"a{n}", name, (Change(ids[target], "multiply", 0.9),), cost=cost)
        for n, (name, target, cost) in enumerate(
            [
                ("Plant shade along the banks", "Temperature_adult", 250_000),
                ("Stabilise eroding road crossings", "Sediment", 1_200_000),
                ("Treat municipal effluent", "Phosphorus", 80_000),
            ]
        )
    )
    everything = Scenario("all", "Shade, roads and effluent", tuple(a.id for a in actions))
    surveyed = (
        replace(w, current_adults=150 * row) for row, w in enumerate(project.watersheds) if row % 3
    )
    workshop = Workshop(
        title="Upper Athabasca recovery workshop (illustrative)",
        values=("Cold, clear streams where the next generation can still catch a native trout",),
        threats=(Threat("Silt from road crossings fills the spawning gravel after every storm"),),
        decisions=(
            Decision(
                "Plant shade along the banks in the five watersheds where that gains the most",
                "The landowners, with the regional biologist",
                "Adults in each stream, before and three years after",
            ),
        ),
    )
    project = edits.put_watersheds(project, surveyed)
    return replace(project, actions=actions, scenarios=(everything,), workshop=workshop)
