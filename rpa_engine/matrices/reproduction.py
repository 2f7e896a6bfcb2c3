"""Tell a matrix's fertility from its survival, and what follows once that is known."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rpa_engine.arguments import Array
from rpa_engine.matrices import properties

_ROUNDING = 1e-9


class Lifetime(NamedTuple):
    """Offspring in a life, years between generations, and the censuses that a recruit sees."""

    net_reproductive_rate: float
    generation_time: float
    life_expectancy: float


def lifetime(survival: Array, fertility: Array) -> Lifetime | None:
    """From the fundamental matrix (Caswell 2001, section 5.3). ``None`` if fish never die or breed.

    >>> lifetime(np.array([[0, 0], [0.5, 0]]), np.array([[0, 8], [0, 0]]))[::2]
    (4.0, 1.5)
    """
    if properties.growth_rate(survival) >= 1 - _ROUNDING:
        return None
    years = np.linalg.inv(np.eye(len(survival)) - survival)
    offspring = float(properties.growth_rate(fertility @ years))
    born = fertility @ properties.stable_stage(survival + fertility)
    if offspring <= 0 or born.sum() <= 1e-12:
        return None
    expectancy = float(years.sum(axis=0) @ born / born.sum())
    return Lifetime(offspring, properties.generation_time(survival, fertility), expectancy)


def likely_fertility(matrix: Array) -> Array:
    """Which entries look like fertility: the first row, and any entry above 1.

    The corner counts only in a matrix of ages, where no fish stays in the first stage.

    >>> likely_fertility(np.array([[0.1, 8], [0.5, 0.3]])).tolist()
    [[False, True], [False, False]]
    """
    marked = matrix > 1
    marked[0, 1:] = matrix[0, 1:] > 0
    too_many = matrix[:, 0].sum() > 1 + _ROUNDING
    marked[0, 0] = matrix[0, 0] > 0 and (too_many or (len(matrix) > 2 and _by_age(matrix)))
    return marked


def evident_fertility(matrix: Array) -> Array | None:
    """The fertility in a matrix whose shape leaves no doubt of it; else ``None``."""
    marked = likely_fertility(matrix)
    fertility = np.where(marked, matrix, 0.0)
    corner_known = matrix[0, 0] == 0 or (marked[0, 0] and len(matrix) > 1 and _by_age(matrix))
    possible = ((matrix - fertility).sum(axis=0) <= 1 + _ROUNDING).all()
    return (
        fertility if corner_known and possible and marked.any() and not marked[1:].any() else None
    )


def _by_age(matrix: Array) -> bool:
    """A Leslie matrix, whose last age may be open-ended."""
    rest = matrix - np.diag(np.diag(matrix, -1), -1)
    rest[0], rest[-1, -1] = 0, 0
    return not rest.any()


def flaws(matrix: Array, stages: Sequence[str]) -> list[str]:
    """Warnings of a life cycle that does not close.

    >>> flaws(np.array([[0, 8, 9], [0.5, 0, 0], [0, 0, 0]]), ["fry", "adult", "old"])
    ['nothing reaches old from fry, so it has no part in growth; check for a missing survival']
    """
    from scipy.sparse.csgraph import breadth_first_order, connected_components

    if len(matrix) < 2:
        return []
    found, leads = [], (matrix > 0).T
    count, labels = connected_components(leads, connection="strong")
    rates = [properties.growth_rate(matrix[labels == k][:, labels == k]) for k in range(count)]
    leading = np.flatnonzero(labels == np.argmax(rates))
    if count == len(matrix) and matrix[0, 0] == 0:
        found.append(
            "nothing reproduces: no stage leads back to an earlier one. Is fertility missing?"
        )
    elif count == len(matrix) or not matrix[0].any():
        found.append(f"no other stage reproduces into {stages[0]}. Is fertility missing?")
    if len(leading) == 1:
        found.append(f"one stage, {stages[leading[0]]}, sets the growth rate by itself")
    reached = breadth_first_order(leads, 0, return_predecessors=False)
    if cut_off := [stage for index, stage in enumerate(stages) if index not in reached]:
        ending = "" if leading[0] not in reached else ", so it has no part in growth"
        found += [
            f"nothing reaches {stage} from {stages[0]}{ending}; check for a missing survival"
            for stage in cut_off
        ]
    return found
