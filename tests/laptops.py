"""Three breakout groups' copies of one workshop, each edited differently. All is illustrative."""

from joe_desktop.model import (
    Action,
    Change,
    Curve,
    Decision,
    Dose,
    Evidence,
    Point,
    Scenario,
    SurveyRecord,
    Surveys,
    edits,
    replace,
)
from joe_desktop.model.edits.curves import with_drawn_curve


def named(project, name):
    return next(stressor for stressor in project.stressors if stressor.name == name)


def redrawn(project, name, power):
    old = named(project, name)
    curve = old.curve.with_points(Point(p.dose, p.mean**power) for p in old.curve.points)
    return edits.put_stressor(project, with_drawn_curve(old, None, curve))


def with_new_stressor(project, name, lowest):
    """As the window adds one: it is born as "New stressor", and then renamed."""
    doses = {w.id: Dose(row * len(name) % 10) for row, w in enumerate(project.watersheds)}
    curve = Curve((Point(0, 1), Point(10, lowest)))
    born = edits.new_stressor(project, "New stressor", curve=curve, doses=doses)
    return edits.put_stressor(project, replace(born, name=name))


def _decided(project, decision):
    return replace(project, workshop=replace(project.workshop, decisions=(decision,)))


def anglers(project):
    project = with_new_stressor(redrawn(project, "Sediment", 2), "Road crossings", 0.7)
    roads = Change(named(project, "Road crossings").id, "restore")
    action = Action("roads", "Mend crossings", (roads,), cost=40_000)
    scenario = Scenario("mended", "Crossings mended", ("roads",))
    project = replace(
        project, actions=(*project.actions, action), scenarios=(*project.scenarios, scenario)
    )
    return _decided(project, Decision("Count the crossings", "The anglers", due="June"))


def industry(project):
    project = redrawn(redrawn(project, "Sediment", 0.5), "Temperature_adult", 0.6)
    project = with_new_stressor(project, "Beaver dams", 0.9)
    silt = named(project, "Sediment")
    lower = {key: replace(d, mean=d.mean * 0.8) for key, d in list(silt.doses.items())[:12]}
    return edits.with_settings(edits.set_doses(project, silt.id, lower), objective=4)


def biologists(project):
    project = redrawn(project, "Temperature_adult", 1.5)
    heat = named(project, "Temperature_adult")
    evidence = (
        Evidence("data", "open", "Loggers show warmer Augusts"),
        Evidence("local", "community"),
    )
    project = edits.put_stressor(project, replace(heat, evidence=evidence))
    warmer = {key: replace(dose, mean=dose.mean + 0.8) for key, dose in heat.doses.items()}
    surveys = Surveys("adults", tuple(SurveyRecord(2020 + n, 900 - 60 * n) for n in range(5)))
    surveyed = [replace(w, surveys=surveys) for w in project.watersheds[:6]]
    return edits.put_watersheds(edits.set_doses(project, heat.id, warmer), surveyed)


LAPTOPS = {"Anglers": anglers, "Industry": industry, "Biologists": biologists}
