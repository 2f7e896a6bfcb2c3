"""Where each stage of a life cycle is drawn: time runs to the right, and branches stack."""

from typing import NamedTuple

import numpy as np

from rpa_engine import LifeCycle


class StagePlace(NamedTuple):
    column: int
    lane: int
    """From the top. Spawners take the top one, next to the line that their young follow."""


def places(cycle: LifeCycle) -> list[StagePlace]:
    columns = _columns(cycle)
    spawns = cycle.fertility.sum(axis=0) > 0
    stacks = [
        sorted((s for s, c in enumerate(columns) if c == column), key=lambda s: not spawns[s])
        for column in range(max(columns) + 1)
    ]
    lanes = max(map(len, stacks))

    def lane(stage: int) -> int:
        stack = stacks[columns[stage]]
        final = spawns[stage] and not cycle.survival[:, stage].any()
        return stack.index(stage) + (0 if final else lanes - len(stack))

    return [StagePlace(column, lane(stage)) for stage, column in enumerate(columns)]


def _columns(cycle: LifeCycle) -> list[int]:
    """Each stage stands to the right of all that lead to it, apart from links that turn back."""
    size = len(cycle.stages)
    onward = [np.flatnonzero(cycle.survival[:, stage]).tolist() for stage in range(size)]
    finished: list[int] = []
    seen: set[int] = set()

    def visit(stage: int) -> None:
        seen.add(stage)
        for to in onward[stage]:
            if to not in seen:
                visit(to)
        finished.append(stage)

    for stage in range(size):
        if stage not in seen:
            visit(stage)
    order = {stage: place for place, stage in enumerate(reversed(finished))}
    entered = {to for stage in range(size) for to in onward[stage] if to != stage}
    born = cycle.fertility.sum(axis=1) > 0
    # A stage that nothing reaches keeps its place in the list.
    columns = [0 if stage in entered or born[stage] else stage for stage in range(size)]
    for stage in order:
        for to in onward[stage]:
            if order[to] > order[stage]:
                columns[to] = max(columns[to], columns[stage] + 1)
    used = sorted(set(columns))
    return [used.index(column) for column in columns]
