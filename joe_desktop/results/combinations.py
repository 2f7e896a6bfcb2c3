"""The change in capacity from every set of actions (MacPherson et al. 2019, Table 4)."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from joe_desktop.analysis.actions.combinations import Combinations, combinations
from joe_desktop.analysis.capacity.fsa import score
from joe_desktop.analysis.progress import Progress
from joe_desktop.model import Project
from joe_desktop.results.columns import (
    Cautions,
    caution_columns,
    change_column,
    cost_column,
    predicted_columns,
    watershed_columns,
)
from joe_desktop.results.table import ResultColumn, ResultTable, SharedProject, Where
from joe_desktop.wording.translation import tr

FIRST_KEYS = ("location_id", "name", "actions", "capacity", "change", "cost")


def compute(shared: SharedProject, scenario: str, progress: Progress = None) -> ResultTable:
    found = combinations(shared.counted, scenario, progress=progress)
    everywhere = range(len(shared.project.watersheds))
    return sets_table(shared.project, found, Cautions.of(shared.estimate(scenario)), everywhere)


def sets_table(
    project: Project, found: Combinations, cautions: Cautions, watersheds: Sequence[int]
) -> ResultTable:
    """A row for each of these watersheds and each set of actions."""
    settings, sets = project.settings, len(found.subsets)
    chosen = np.asarray(watersheds, dtype=int)
    rows = np.repeat(chosen, sets)
    capacity, change, cost = (
        each[:, chosen].T.ravel() for each in (found.capacity, found.change, found.cost)
    )
    labels = np.tile(np.array(list(map(found.label, range(sets))), dtype=object), len(chosen))
    cautions = cautions.at(rows)
    then, fsa = predicted_columns(
        capacity, score(capacity, settings.thresholds), cautions, settings
    )
    columns = [
        *(
            replace(each, where=each.where & Where.FILES)
            for each in watershed_columns(project, rows)
        ),
        ResultColumn("actions", tr("Actions"), labels, cell=lambda n: labels[n] or tr("None")),
        change_column("change", change, settings),
        then,
        replace(fsa, where=Where.READERS),
        cost_column(cost, settings),
        *caution_columns(cautions),
    ]
    return ResultTable(columns, settings, first_keys=FIRST_KEYS, notices=found.warnings)


def changes_table(
    project: Project, found: Combinations, cautions: Cautions, sets: Sequence[int]
) -> ResultTable:
    """The same changes with a row a watershed, and a column for each of these sets."""
    settings, before = project.settings, found.capacity[0]
    now, fsa = predicted_columns(before, score(before, settings.thresholds), cautions, settings)
    columns = [
        *watershed_columns(project),
        replace(now, title=tr("Capacity without them")),
        replace(fsa, where=Where.WINDOW),
        *caution_columns(cautions),
        *(
            replace(change_column(f"set_{n}", found.change[n], settings), title=found.label(n))
            for n in sets
        ),
    ]
    note = tr(
        "Gains are in percentage points. Responses multiply, so actions together can gain more "
        "than the sum of each alone."
    )
    return ResultTable(columns, settings, note=note)
