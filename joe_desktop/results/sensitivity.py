"""A row a stressor: how much the results turn on it."""

from collections.abc import Sequence
from dataclasses import dataclass

from joe_desktop.analysis.arrays import mean_of
from joe_desktop.analysis.progress import Progress
from joe_desktop.analysis.uncertainty import sensitivity
from joe_desktop.analysis.uncertainty.sensitivity import Doubt, Effect, shares_of_all
from joe_desktop.model import CATEGORIES, Project
from joe_desktop.results.table import ResultColumn, ResultTable, SharedProject
from joe_desktop.wording.translation import tr


@dataclass(frozen=True)
class Sensitivities:
    removal: list[Effect]
    dose: list[Effect]
    curve: list[Effect]
    uncertainty: list[Doubt]


def sensitivities(
    shared: SharedProject, scenario: str, progress: Progress, uncertain: bool = True
) -> Sensitivities:
    """Only those that the audience may see. With nothing `uncertain`, no draws are made."""
    project = shared.counted
    shares: list[Doubt] = []
    if uncertain:
        shares = sensitivity.uncertainty_shares(project, scenario, progress=progress)
    return Sensitivities(
        removal=shared.ranked(sensitivity.removal_gains(project, scenario)),
        dose=shared.ranked(sensitivity.dose_sensitivity(project, scenario)),
        curve=shared.ranked(sensitivity.curve_sensitivity(project, scenario)),
        uncertainty=shared.ranked(shares),
    )


def compute(shared: SharedProject, scenario: str, progress: Progress = None) -> ResultTable:
    found = sensitivities(shared, scenario, progress)
    return sensitivity_table(shared.project, found, bool(shared.hidden))


def sensitivity_table(project: Project, found: Sensitivities, any_hidden: bool) -> ResultTable:
    # Surfaces have curves and uncertainty of their own, but cannot be removed.
    names = {effect.id: effect.name for effect in (*found.removal, *found.curve)}
    kinds = {s.id: tr(CATEGORIES[s.category]) for s in project.stressors}
    shares = shares_of_all(found.uncertainty)

    def sizes(key: str, title: str, effects: Sequence[Effect]) -> ResultColumn:
        size = {effect.id: mean_of(effect.size) for effect in effects}
        return ResultColumn(key, title, list(map(size.get, names)), "change", spec=".1f")

    columns = [
        ResultColumn("stressor", tr("Stressor"), list(names.values())),
        ResultColumn("category", tr("Kind"), list(map(kinds.get, names))),
        sizes("removal", tr("Gain if it were removed (points)"), found.removal),
        sizes("value_swing", tr("Swing if its value moves 10 % (points)"), found.dose),
        sizes("curve_swing", tr("Swing if its harm moves 10 % (points)"), found.curve),
        ResultColumn(
            "uncertainty", tr("Share of the uncertainty"), list(map(shares.get, names)), "chance"
        ),
    ]
    notes = [tr("Gains and swings are in points of capacity, averaged over the watersheds.")]
    if shares:
        notes.append(tr("The one with the largest share of the uncertainty is the one to study."))
    if any_hidden:
        notes.append(tr("Withheld curves are left out, and the shares are of what remains."))
    title = tr("What the results turn on")
    return ResultTable(columns, project.settings, title=title, note=" ".join(notes))
