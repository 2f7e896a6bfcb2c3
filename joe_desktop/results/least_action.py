"""A row a watershed: the least action that gives it the capacity for its objective."""

from collections.abc import Sequence

import numpy as np

from joe_desktop.analysis.actions.least_action import Remedy, least_action
from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.fsa import objectives
from joe_desktop.analysis.progress import Progress
from joe_desktop.model import Project
from joe_desktop.results.columns import (
    Cautions,
    capacity_column,
    caution_columns,
    cost_column,
    watershed_columns,
)
from joe_desktop.results.table import ResultColumn, ResultTable, SharedProject, Where
from joe_desktop.wording.figures import format_chance
from joe_desktop.wording.remedies import remedy_sentence, remedy_text
from joe_desktop.wording.translation import tr


def compute(shared: SharedProject, scenario: str, progress: Progress = None) -> ResultTable:
    found, now = least_action(shared.counted, scenario, progress), shared.estimate(scenario)
    return least_action_table(shared.project, found.plans, now.capacity, Cautions.of(now))


def least_action_table(
    project: Project, remedies: Sequence[Remedy], now: Floats, cautions: Cautions
) -> ResultTable:
    """`now` is the capacity with no action."""
    settings = project.settings
    then = np.array([remedy.capacity for remedy in remedies])
    columns = [
        *watershed_columns(project),
        ResultColumn(
            "objective", tr("Objective (FSA)"), objectives(project), "score", where=Where.WINDOW
        ),
        capacity_column("before", tr("Capacity now"), now, cautions, settings, where=Where.FILES),
        *caution_columns(cautions),
        ResultColumn(
            "actions",
            tr("Least action for the score"),
            list(map(remedy_text, remedies, cautions.extirpated.tolist())),
            "words",
            note=lambda w: remedy_sentence(project, remedies[w], w),
        ),
        cost_column([r.cost if r.outcome == "found" else None for r in remedies], settings),
        capacity_column("capacity", tr("Capacity then"), then, cautions, settings),
        ResultColumn(
            "chance",
            tr("Chance of enough capacity"),
            [remedy.chance for remedy in remedies],
            "chance",
            tr("Where no set secures the score, this is with every action."),
            where=Where.ALL if settings.draws else Where.WINDOW,
        ),
    ]
    return ResultTable(
        columns,
        settings,
        title=tr("Priorities"),
        purpose=tr("The least action that gives each watershed the predicted score aimed for."),
        note=_note(project, remedies),
    )


def _note(project: Project, remedies: Sequence[Remedy]) -> str:
    notes = [
        tr("The cheapest set of actions that gives the predicted score aimed for.")
        if any(action.costed for action in project.actions)
        else tr("The smallest set of actions that gives the predicted score aimed for.")
    ]
    if project.settings.draws:
        text = tr("It must do so with a chance of {chance}; the plan goes by the best estimate.")
        notes.append(text.format(chance=format_chance(project.settings.confidence)))
    if any(remedy.outcome == "none" for remedy in remedies):
        notes.append(tr("Where no set secures the score, the figures are with every action."))
    return " ".join(notes)
