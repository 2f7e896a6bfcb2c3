"""What sets of actions would predict, under draws of the room's doubts.

A draw changes how much an action does, and not how many fish there are today. So only the
stressors that the actions touch are drawn: the others cancel between before and after.
"""

import numpy as np

from joe_desktop.analysis.actions.knapsack import ROUNDING
from joe_desktop.analysis.actions.plan import Planner
from joe_desktop.analysis.actions.scenarios import make_change, scenario_table
from joe_desktop.analysis.actions.subsets import clusters
from joe_desktop.analysis.arrays import Flags, Floats, Ints
from joe_desktop.analysis.capacity.doses import DoseTable, rows_of
from joe_desktop.analysis.recovery.predicted import is_plain, predicted_share
from joe_desktop.analysis.uncertainty.draws import Varied, draws_of
from joe_desktop.model import Project, replace

MOST_TIMES = 4
"""A draw predicts at most this many times the best estimate, as in the projections."""


class DrawnSets:
    """Set `n` takes the actions `taken[n]` in the watershed `rows[n]`, and what is locked there."""

    def __init__(self, planner: Planner, rows: Ints, taken: Flags) -> None:
        project, self._rows = planner.project, rows
        plain = not planner.in_adults or is_plain(project)
        self.touched = _touched(planner, plain)
        self._start = scenario_table(project, planner.scenario)[0]
        self._table = table = dict(rows_of(planner.choice.table, rows))
        optional = iter(taken.T)
        for step in planner.choice.steps:
            where = step.where[rows] & (next(optional) if step.optional else True)
            for change in step.action.changes:
                make_change(project, table, change, where)

        def predicted(values: DoseTable, count: int) -> Floats:
            if plain:
                return draws_of(project, values, count, 0)
            return predicted_share(project, values)[:, None]

        self.before = predicted(self._start, len(project.watersheds))[rows]
        self.best = predicted(table, len(rows))
        """With `before`, [set, 1]: the predicted share at the best estimate."""
        self._responses = self._drawn(0, None)

    def predicted(self, draws: int, varied: Varied | None = None) -> Floats:
        """[set, draw]: the share before, times that draw's ratio of after to before."""
        (old, new), (old_best, new_best) = self._drawn(draws, varied), self._responses
        with np.errstate(all="ignore"):
            # This is 1, unless a stressor on a vital rate moves the adults out of proportion.
            power = np.log(self.best / self.before) / np.log(new_best / old_best)
            known = np.isfinite(power) & (np.abs(new_best - old_best) > ROUNDING)
            found = self.before * np.where(new == old, 1, new / old) ** np.where(known, power, 1)
            from_nothing = np.where(new_best > 0, self.best * new / new_best, self.best)
        found = np.where(self.before == 0, from_nothing, found)
        return np.minimum(found, np.minimum(MOST_TIMES * np.maximum(self.best, self.before), 1))

    def _drawn(self, draws: int, varied: Varied | None) -> tuple[Floats, Floats]:
        """The touched stressors' product, before and after. Watersheds share doubt about curves."""

        def product(table: DoseTable, places: Ints) -> Floats:
            return np.fmin(
                draws_of(self.touched, table, len(places), draws, None, varied, places), 1
            )

        used, which = np.unique(self._rows, return_inverse=True)
        return product(rows_of(self._start, used), used)[which], product(self._table, self._rows)


def _touched(planner: Planner, plain: bool) -> Project:
    """The stressors that the actions change, and those that count together with them."""
    parts = clusters(planner.project, planner.actions)[1:]
    stressors = (stressor for part in parts for stressor in part.stressors)
    return Project(
        stressors=tuple(
            replace(s, population_only=False) if s.acts_on and not plain else s for s in stressors
        ),
        groups=tuple(group for part in parts for group in part.groups),
        surfaces=tuple(surface for part in parts for surface in part.surfaces),
        settings=planner.project.settings,
    )
