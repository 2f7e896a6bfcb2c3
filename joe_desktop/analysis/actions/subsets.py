"""Every subset of some actions at once, as rows of one table.

Stressors that share no group or surface multiply independently, so each cluster of stressors
needs only the subsets of the actions that touch it.
"""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.actions.scenarios import (
    act,
    make_change,
    scenario_steps,
    where_taken,
)
from joe_desktop.analysis.arrays import Flags, Ints
from joe_desktop.analysis.capacity.doses import DoseArrays, DoseTable, rows_of
from joe_desktop.analysis.notices import Notices
from joe_desktop.model import Action, InputError, Project
from joe_desktop.model.base import MAX_COMBINED_ACTIONS


class Step(NamedTuple):
    action: Action
    where: Flags
    optional: bool
    """False for an action that the scenario already takes."""


class Choice(NamedTuple):
    """The values to start from, and the actions that may be, or are, taken on them."""

    table: DoseTable
    steps: list[Step]
    warnings: Notices

    @property
    def optional(self) -> tuple[Action, ...]:
        return tuple(step.action for step in self.steps if step.optional)

    def within(self, rows: Ints | slice) -> "Choice":
        steps = [step._replace(where=step.where[rows]) for step in self.steps]
        return Choice(rows_of(self.table, rows), steps, self.warnings)


def choice_of(project: Project, scenario: str, action_ids: Collection[str] | None) -> Choice:
    table, taken, warnings = scenario_steps(project, scenario)
    steps = [
        Step(action, where_taken(project, action), action not in taken)
        for action in project.actions
        if action in taken or action_ids is None or action.id in action_ids
    ]
    # Each added alone, then all together: two actions may go out of range only as a pair.
    trials = [[s.action for s in steps if s is step or not s.optional] for step in steps]
    for trial in (*trials, [step.action for step in steps]):
        warnings += act(project, table, trial)[1]
    return Choice(table, steps, tuple(dict.fromkeys(warnings)))


def require_few_enough(actions: Sequence[Action], where: str = "") -> None:
    if len(actions) > MAX_COMBINED_ACTIONS:
        raise InputError(
            f"There are {len(actions)} actions to combine{where}; the limit is "
            f"{MAX_COMBINED_ACTIONS}. Choose fewer."
        )


def clusters(project: Project, actions: Sequence[Action]) -> list[Project]:
    """Projects of stressors that count together. All that no action touches make one."""
    together = {stressor.id: frozenset([stressor.id]) for stressor in project.stressors}
    targets = {change.target for action in actions for change in action.changes}
    links: list[Sequence[str]] = [group.members for group in project.groups]
    links += [(surface.row_stressor, surface.column_stressor) for surface in project.surfaces]
    for link in links:
        joined = frozenset().union(*(together[key] for key in link))
        together |= dict.fromkeys(joined, joined)
    touched = dict.fromkeys(
        together[stressor.id]
        for stressor in project.stressors
        if not targets.isdisjoint([stressor.id, *(part.id for part in stressor.parts)])
    )
    return [_only(project, ids) for ids in (frozenset(together).difference(*touched), *touched)]


def _only(project: Project, ids: frozenset[str]) -> Project:
    return Project(
        stressors=tuple(stressor for stressor in project.stressors if stressor.id in ids),
        groups=tuple(group for group in project.groups if not ids.isdisjoint(group.members)),
        surfaces=tuple(surface for surface in project.surfaces if surface.row_stressor in ids),
        settings=project.settings,
    )


def stacked(cluster: Project, choice: Choice) -> tuple[DoseTable, list[int]]:
    """The cluster's values, subset after subset, and the optional actions that it depends on.

    Subsets are numbered in binary, with the first of those actions as the highest bit.
    """
    table = {part.id: choice.table[part.id] for s in cluster.stressors for part in s.sources}
    relevant: list[int] = []
    index = -1
    for action, where, optional in choice.steps:
        index += optional
        if not (where.any() and any(cluster.target(change.target) for change in action.changes)):
            continue
        after = dict(table)
        for change in action.changes:
            make_change(cluster, after, change, np.tile(where, 2 ** len(relevant)))
        if optional:
            after = {
                key: DoseArrays(*_interleaved(table[key], after[key], len(where))) for key in table
            }
            relevant.append(index)
        table = after
    return table, relevant


def _interleaved(without: DoseArrays, taken: DoseArrays, count: int) -> Iterator[np.ndarray]:
    for a, b in zip(without, taken, strict=True):
        yield np.stack([a.reshape(-1, count), b.reshape(-1, count)], axis=1).ravel()
