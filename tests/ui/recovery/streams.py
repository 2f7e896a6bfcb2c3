"""Three creeks with fish, whose verdicts need no simulation to foresee."""

import re

import rpa_engine
from joe_desktop.model import Action, Change, Scenario, edits, replace
from joe_desktop.model.settings import RecoverySettings
from tests.ui.workshops import three_creeks


def with_fish(species="westslope-cutthroat", **fields):
    """The curves predict 18,000, 12,000 and 2,000 adults, and the objective is 10,000.

    The counts are exact, and the second creek is rebounding.
    """
    project = edits.use_species(three_creeks(), rpa_engine.load_profile(species))
    known = [
        {"reference_adults": 20_000, "current_adults": adults, "rebounding": adults == 3_000}
        for adults in (15_000, 3_000, 1_900)
    ]
    watersheds = (replace(w, **k | fields) for w, k in zip(project.watersheds, known, strict=True))
    roads = Action("roads", "Roads", (Change("silt", "multiply", 0.2),), cost=100)
    project = replace(
        project,
        watersheds=tuple(watersheds),
        actions=(roads,),
        scenarios=(Scenario("fix", "Fix roads", ("roads",)),),
    )
    return edits.with_settings(project, draws=0, recovery=RecoverySettings(replicates=200, doubt=0))


def changed(project, row, **fields):
    return edits.put_watersheds(project, [replace(project.watersheds[row], **fields)])


def level_named(fan_plot):
    """The first entry of its key, without its sign."""
    return re.search(r"</b>&nbsp;(.*?)</nobr>", fan_plot.key.text())[1].replace("&nbsp;", " ")
