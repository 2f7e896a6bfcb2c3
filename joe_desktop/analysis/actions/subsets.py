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
from joe_desktop.analysis.arrays import Flags, Floats, Ints
from joe_desktop.analysis.capacity.doses import DoseArrays, DoseTable, rows_of
from joe_desktop.analysis.notices import Notices, ids_where
from joe_desktop.analysis.uncertainty.draws import draws_of
from joe_desktop.model import Action, InputError, Project, find
from joe_desktop.model.base import MAX_COMBINED_ACTIONS

BATCH_CELLS = 262_144
"""The most subsets times watersheds in one batch."""


class PlacedAction(NamedTuple):
    action: Action
    where: Flags
    optional: bool
    """False for an action that the scenario already takes."""


class ActionChoice(NamedTuple):
    """The values to start from, and the actions that may be, or are, taken on them."""

    table: DoseTable
    steps: list[PlacedAction]
    warnings: Notices

    @property
    def optional(self) -> tuple[Action, ...]:
        return tuple(step.action for step in self.steps if step.optional)

    def applies(self, count: int) -> Flags:
        """[optional action, watershed]"""
        where = [step.where for step in self.steps if step.optional]
        return np.array(where, dtype=bool).reshape(len(where), count)

    def within(self, rows: Ints | slice) -> "ActionChoice":
        steps = [step._replace(where=step.where[rows]) for step in self.steps]
        return ActionChoice(rows_of(self.table, rows), steps, self.warnings)


def choice_of(project: Project, scenario: str, action_ids: Collection[str] | None) -> ActionChoice:
    table, taken, warnings = scenario_steps(project, scenario)
    steps = []
    for action in project.actions:
        where, already = where_taken(project, action), find(taken, action.id)
        if already:
            steps.append(PlacedAction(already, where_taken(project, already), False))
            where = where & ~steps[-1].where
        # A scenario that keeps an action to some watersheds leaves it open in the others.
        if (action_ids is None or action.id in action_ids) and (not already or where.any()):
            steps.append(PlacedAction(action, where, True))

    def as_taken(step: PlacedAction) -> Action:
        partly = step.optional and find(taken, step.action.id)
        return step.action.within(ids_where(project, step.where)) if partly else step.action

    # Each added alone, then all together: two actions may go out of range only as a pair.
    trials = [[s for s in steps if s is step or not s.optional] for step in steps if step.optional]
    for trial in (*trials, steps):
        warnings += act(project, table, [as_taken(step) for step in trial])[1]
    return ActionChoice(table, steps, tuple(dict.fromkeys(warnings)))


def require_few_enough(count: int, where: str = "", remedy: str = "Choose fewer.") -> None:
    if count > MAX_COMBINED_ACTIONS:
        raise InputError(
            f"There are {count} actions to combine{where}; the limit is "
            f"{MAX_COMBINED_ACTIONS}. {remedy}"
        )


def batches(
    project: Project,
    choice: ActionChoice,
    remedy: str,
    only: Ints | None = None,
    widest: int = BATCH_CELLS,
) -> Iterator[tuple[Ints, Ints, ActionChoice]]:
    """Watersheds to work on together, which optional actions apply there, and their choice.

    The limit on actions holds for each watershed, so a project may have many local ones.
    """
    applies = choice.applies(len(project.watersheds))
    wanted = list(range(len(project.watersheds))) if only is None else only.tolist()
    counts = applies.sum(axis=0).tolist()
    for row in wanted:
        require_few_enough(counts[row], f" in {project.watersheds[row].label}", remedy)

    def batch(members: list[int]) -> tuple[Ints, Ints, ActionChoice]:
        rows = np.array(members)
        here = choice.within(rows)
        steps = [step for step in here.steps if step.where.any()]
        return rows, np.flatnonzero(applies[:, rows].any(axis=1)), here._replace(steps=steps)

    patterns = [sum(1 << int(bit) for bit in np.flatnonzero(column)) for column in applies.T]
    members: list[int] = []
    union = 0
    for row in sorted(wanted, key=patterns.__getitem__):
        bits = (union | patterns[row]).bit_count()
        if bits > MAX_COMBINED_ACTIONS or len(members) >= min(BATCH_CELLS >> bits, widest):
            yield batch(members)
            members, union = [], 0
        members.append(row)
        union |= patterns[row]
    if members:
        yield batch(members)


def subset_totals(amounts: Sequence[float]) -> Floats:
    """The sum of the amounts in each subset, numbered as in `stacked`."""
    totals = np.zeros(1)
    for amount in amounts:
        totals = np.add.outer(totals, [0, amount]).ravel()
    return totals


def subset_shape(relevant: Collection[int], actions: int) -> list[int]:
    """With an axis for each action, a cluster's subsets broadcast over those that it ignores."""
    return [2 if index in relevant else 1 for index in range(actions)]


def subset_capacity(project: Project, choice: ActionChoice, count: int) -> Floats:
    """[subset, watershed] at the best estimate, with subsets numbered as in `stacked`."""
    actions = len(choice.optional)
    capacity, scored = np.ones(count), np.zeros(count, dtype=bool)
    for cluster in clusters(project, choice.optional):
        table, relevant = stacked(cluster, choice)
        share = draws_of(cluster, table, count << len(relevant), 0)
        share = share.reshape(*subset_shape(relevant, actions), count)
        capacity, scored = capacity * np.fmin(share, 1), scored | ~np.isnan(share)
    capacity = np.where(scored, capacity, np.nan)
    return np.broadcast_to(capacity, (*[2] * actions, count)).reshape(-1, count)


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


def touches(cluster: Project, action: Action) -> bool:
    return any(cluster.target(change.target) for change in action.changes)


def stacked(cluster: Project, choice: ActionChoice) -> tuple[DoseTable, list[int]]:
    """The cluster's values, subset after subset, and the optional actions that it depends on.

    Subsets are numbered in binary, with the first of those actions as the highest bit.
    """
    table = {part.id: choice.table[part.id] for s in cluster.stressors for part in s.sources}
    relevant: list[int] = []
    index = -1
    for action, where, optional in choice.steps:
        index += optional
        if not (where.any() and touches(cluster, action)):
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
