"""Whether a scenario's improvement survives the uncertainty (FSA guide, Figure 7)."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.actions.scenarios import scenario_table
from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.doses import rows_of
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import SLACK, objective_capacity
from joe_desktop.analysis.progress import Progress
from joe_desktop.analysis.uncertainty.draws import Varied, draws_of, slabs
from joe_desktop.analysis.uncertainty.monte_carlo import capacity_draws
from joe_desktop.analysis.uncertainty.sensitivity import ranked, uncertainty_shares
from joe_desktop.model import BASELINE, Project


@dataclass(frozen=True)
class Comparison:
    """By watershed, on paired draws. NaN where either has no score, or was not asked for."""

    scenario: str
    against: str
    change: Floats
    """At the best estimate."""
    bar: Floats
    """The 95th percentile of `against`."""
    p_obvious: Floats
    """The share of draws above `bar`: the guide's obvious improvement."""
    p_better: Floats
    p_worse: Floats
    p_objective: Floats
    p_objective_before: Floats


class Layer(NamedTuple):
    """Capacity once this stressor's uncertainty has been added to that of those before it."""

    id: str
    name: str
    draws: Floats


def compare(
    project: Project,
    scenario: str,
    against: str = BASELINE,
    progress: Progress = None,
    watersheds: list[int] | None = None,
) -> Comparison:
    """With no draws, the best estimates are compared, so each chance is 0 or 1."""
    change = best_estimate(project, scenario).capacity - best_estimate(project, against).capacity
    wanted = list(range(len(change))) if watersheds is None else watersheds
    targets = np.maximum(objective_capacity(project) - SLACK, 5e-324)
    results = np.full((6, len(change)), np.nan)
    for part in slabs(len(wanted), 4 * project.settings.draws):
        rows = wanted[part]
        after, before = (capacity_draws(project, each, rows) for each in (scenario, against))
        bar, target = np.quantile(before, 0.95, axis=1), targets[rows, None]
        gain = after - before
        events = (
            after > bar[:, None] + SLACK,
            gain > SLACK,
            gain < -SLACK,
            after >= target,
            before >= target,
        )
        results[:, rows] = [bar, *(np.count_nonzero(e, axis=1) / e.shape[1] for e in events)]
        if progress:
            progress(part.stop / len(wanted))
    results[:, np.isnan(change)] = np.nan
    return Comparison(scenario, against, change, *results)


def cumulative_uncertainty(
    project: Project, watershed: int, scenario: str = BASELINE, progress: Progress = None
) -> list[Layer]:
    """The largest uncertainty first; the last layer is the whole Monte Carlo. Empty with none."""
    doubts = ranked(uncertainty_shares(project, scenario, [watershed], progress), watershed)
    table = rows_of(scenario_table(project, scenario)[0], slice(watershed, watershed + 1))
    layers: list[Layer] = []
    doubts = [doubt for doubt in doubts if doubt.size[watershed] > 0]
    for doubt in doubts:
        ids = {doubt.id, *(layer.id for layer in layers)}
        # A stressor can be harmless alone and matter with others, as within a minimum group.
        varied = None if doubt is doubts[-1] else Varied(ids, ids)
        draws = draws_of(project, table, 1, project.settings.draws, varied=varied)
        layers.append(Layer(doubt.id, doubt.name, draws[0]))
    return layers
