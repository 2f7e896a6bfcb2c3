"""Small projects with a species."""

import rpa_engine
from joe_desktop.analysis.recovery.outlook import recover
from joe_desktop.model import (
    Action,
    Curve,
    Dose,
    Point,
    Project,
    Scenario,
    Stressor,
    Watershed,
    replace,
)
from joe_desktop.model.edits import use_species, with_settings
from joe_desktop.model.settings import BasinSettings, RecoverySettings
from rpa_engine.species.profile import Variation

LINE = Curve((Point(0, 1), Point(100, 0)))
CUTTHROAT, RAINBOW, CHUB = "westslope-cutthroat", "athabasca-rainbow", "silver-chub"


def stressor(name, loss, sd=0.0, **fields):
    """It takes `loss` percent in the one watershed."""
    return Stressor(name, name, LINE, doses={"w": Dose(loss, sd)}, **fields)


def stream(*stressors, species=CUTTHROAT, **watershed):
    watershed = {"reference_adults": 10_000, "current_adults": 1_000} | watershed
    project = Project(watersheds=(Watershed("w", **watershed),), stressors=stressors)
    return use_species(project, rpa_engine.load_profile(species)) if species else project


CLEAR = stressor("silt", 0)


def calm(project, **recovery):
    """Rainbow trout that grow by exactly a fifth a year, and whose counts are exact."""
    steady = replace(rpa_engine.load_profile(RAINBOW), name="steady", variation=Variation())
    chosen = RecoverySettings(catastrophe=0, bounce_back=(1, 1), replicates=10, doubt=0, **recovery)
    return with_settings(use_species(project, steady), recovery=chosen)


def with_recovery(project, **changes):
    return with_settings(project, recovery=replace(project.settings.recovery, **changes))


def rebounding(*stressors, **watershed):
    """A stream that will grow to exactly what the curves predict."""
    return with_recovery(stream(*stressors, rebounding=True, **watershed), doubt=0)


def place(key, adults, reference, downstream="", **fields):
    return Watershed(
        key, current_adults=adults, reference_adults=reference, downstream=downstream, **fields
    )


def river(*watersheds, species=RAINBOW, loss=Dose(0), curve=LINE, recovery=None, **basin):  # noqa: B008
    """Every watershed has the same value of one stressor."""
    silt = Stressor("silt", "silt", curve, doses={w.id: loss for w in watersheds})
    project = Project(watersheds=watersheds, stressors=(silt,))
    return with_settings(
        use_species(project, rpa_engine.load_profile(species)),
        basin=BasinSettings(**basin),
        recovery=RecoverySettings(**recovery or {}),
    )


def only(project, scenario=""):
    (row,) = recover(project, scenario).rows
    return row


def with_scenario(project, *changes, **fields):
    action = Action("act", "Act", changes, **fields)
    return replace(project, actions=(action,), scenarios=(Scenario("plan", "Plan", ("act",)),))


def codes(notices):
    return [notice.code for notice in notices]
