"""Why a watershed's Monte Carlo draws lie far below its best estimate.

A value that sits where its curve bends downward loses more when it is drawn high than it gains
when it is drawn low. So doubt about it lowers most draws, though the best estimate stays put.
"""

from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.actions.scenarios import scenario_table
from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.doses import rows_of
from joe_desktop.analysis.capacity.terms import terms
from joe_desktop.analysis.uncertainty.distributions import with_default_cv
from joe_desktop.analysis.uncertainty.draws import Varied, draws_of
from joe_desktop.model import Project
from joe_desktop.model.edits import with_settings

FAR_BELOW = 0.8
"""The middle draw, as a share of the best estimate."""
LEAST_LOSS = 0.05
"""A doubt that takes less of capacity than this, on average, is not named."""
DRAWS = 1_000


class Cause(NamedTuple):
    id: str
    """Of the stressor or surface."""
    name: str
    """Of that, or of the stressor's part."""
    in_curve: bool
    """The doubt is about the curve, and not about the value."""
    loss: float
    """The share of capacity that this doubt alone takes from the mean draw."""
    part_of: str = ""
    """The stressor's name, where `name` is that of a part."""


def far_below(draws: Floats, best: float) -> bool:
    return bool(np.median(draws) < FAR_BELOW * best)


def causes(project: Project, scenario: str, row: int) -> list[Cause]:
    """Each doubt is drawn with all the others switched off. The largest loss comes first."""
    cv = project.settings.default_cv
    table = rows_of(scenario_table(project, scenario)[0], np.array([row]))
    doubtful = {key: with_default_cv(values, cv) for key, values in table.items()}
    certain = {key: values._replace(sd=np.zeros(1)) for key, values in table.items()}
    project = with_settings(project, default_cv=None)
    found = []
    for term in terms(project):
        best = float(draws_of(project, certain, 1, 0, [term])[0, 0])
        tried = [
            (stressor.id, source.name, False, certain | {source.id: doubtful[source.id]})
            for stressor in term.stressors
            for source in stressor.sources
            if doubtful[source.id].sd[0] > 0
        ]
        curves = [term.surface] if term.surface else term.stressors
        tried += [(each.id, each.name, True, certain) for each in curves]
        for key, name, in_curve, values in tried if best > 0 else ():
            varied = Varied((), (key,)) if in_curve else Varied((key,), ())
            mean = float(draws_of(project, values, 1, DRAWS, [term], varied).mean())
            whole = next((s.name for s in term.stressors if s.id == key and s.name != name), "")
            found.append(Cause(key, name, in_curve, 1 - mean / best, whole))
    return sorted((each for each in found if each.loss >= LEAST_LOSS), key=lambda c: -c.loss)
