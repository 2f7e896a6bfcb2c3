"""Whether a scenario's improvement survives the uncertainty (FSA guide, Figure 7)."""

from collections.abc import Container, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.actions.scenarios import scenario_table
from joe_desktop.analysis.arrays import Flags, Floats
from joe_desktop.analysis.capacity.doses import DoseTable, rows_of
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.analysis.progress import Progress, stage
from joe_desktop.analysis.uncertainty.draws import Kept, Sampler, Varied, draws_of, in_blocks, slabs
from joe_desktop.analysis.uncertainty.monte_carlo import (
    COLUMNS,
    Uncertainty,
    summarise,
    uncertainty_of,
)
from joe_desktop.analysis.uncertainty.sensitivity import ranked, uncertainty_shares
from joe_desktop.model import BASELINE, Project

FEW_ALTERED = 0.3
_P95 = 4
"""Its column in a row of `summarise`."""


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
    """The share of draws that improve, and to above `bar`: the guide's obvious improvement.

    One draw in twenty is above `bar` with no action at all, and that is no improvement.
    """
    p_better: Floats
    p_worse: Floats
    p_objective: Floats
    p_objective_before: Floats


class AddedUncertainty(NamedTuple):
    """Capacity once this stressor's uncertainty has been added to that of those before it."""

    id: str
    name: str
    draws: Floats


class Trial(NamedTuple):
    uncertainty: Uncertainty
    comparison: Comparison


def compare(
    project: Project,
    scenario: str,
    against: str = BASELINE,
    progress: Progress = None,
    watersheds: list[int] | None = None,
) -> Comparison:
    """With no draws, the best estimates are compared, so each chance is 0 or 1."""
    return trials(project, [against, scenario], progress, watersheds)[1].comparison


def trials(
    project: Project,
    scenarios: Sequence[str],
    progress: Progress = None,
    watersheds: list[int] | None = None,
) -> list[Trial]:
    """What `simulate` gives for each scenario, and its comparison with the first, in one pass.

    Only the terms, or the watersheds, that a scenario changes are drawn again.
    """
    count, settings = len(project.watersheds), project.settings
    wanted = np.arange(count) if watersheds is None else np.array(watersheds, dtype=int)
    tables = [scenario_table(project, scenario)[0] for scenario in scenarios]
    summaries = np.full((len(tables), count, COLUMNS), np.nan)
    uncertain = np.zeros((len(tables), count), dtype=bool)
    chances = np.zeros((len(tables), 3, count))
    parts = list(slabs(len(wanted), 3 * settings.draws))
    altered = [_altered(table, tables[0], count) for table in tables]
    varied = None if settings.draws else Varied((), ())
    for step, part in enumerate(parts):
        slab, kept = wanted[part], Kept()
        for index, table in enumerate(tables):
            report = stage(progress, step * len(tables) + index, len(parts) * len(tables))
            summaries[index, slab], uncertain[index, slab] = summaries[0, slab], uncertain[0, slab]
            # A few rows are quicker drawn whole than all the rows with some terms reused.
            few = index > 0 and altered[index][slab].mean() < FEW_ALTERED
            own = np.flatnonzero(altered[index][slab]) if few else slice(None)
            if not len(rows := slab[own]):
                continue
            sampler = Sampler(project, rows_of(table, rows), len(rows), varied=varied)
            drawn = sampler.draw(settings.draws or 1, report, kept, keep=index == 0)
            if index == 0:
                before = drawn.copy()
            else:
                chances[index][:, rows] = _paired(drawn, before[own], summaries[0, rows, _P95])
            summaries[index, rows] = summarise(drawn, sampler.varies, settings.thresholds)
            uncertain[index, rows] = sampler.varies

    found = [uncertainty_of(project, *each) for each in zip(summaries, uncertain, strict=True)]
    start = best_estimate(project, scenarios[0]).capacity
    results = []
    for scenario, spread, paired in zip(scenarios, found, chances, strict=True):
        change = best_estimate(project, scenario).capacity - start
        figures = np.array([found[0].p95, *paired, spread.p_objective, found[0].p_objective])
        figures[:, np.isnan(change + spread.p95)] = np.nan
        results.append(Trial(spread, Comparison(scenario, scenarios[0], change, *figures)))
    return results


def _altered(table: DoseTable, start: DoseTable, count: int) -> Flags:
    """The rows in which any value differs."""
    altered = np.zeros(count, dtype=bool)
    for key, values in table.items():
        for new, old in zip(values, start[key], strict=True):
            altered |= (new != old) & ~(np.isnan(new) & np.isnan(old))
    return altered


def _paired(after: Floats, before: Floats, bar: Floats) -> Floats:
    """The chances of an obvious improvement, of any, and of a loss."""
    counts = np.empty((3, len(after)))

    def work(block: slice) -> None:
        gain = after[block] - before[block]
        better = gain > SLACK
        events = (better & (after[block] > bar[block, None] + SLACK), better, gain < -SLACK)
        counts[:, block] = [[np.count_nonzero(row) for row in event] for event in events]

    in_blocks(work, len(after), after.shape[1], None)
    return counts / after.shape[1]


def cumulative_uncertainty(
    project: Project,
    watershed: int,
    scenario: str = BASELINE,
    progress: Progress = None,
    shut: Container[str] = (),
) -> list[AddedUncertainty]:
    """The largest uncertainty first; the last layer is the whole Monte Carlo. Empty with none.

    What is in `shut` may not be shown alone, so it comes in only with the last layer.
    """
    doubts = ranked(uncertainty_shares(project, scenario, [watershed], progress), watershed)
    table = rows_of(scenario_table(project, scenario)[0], slice(watershed, watershed + 1))
    layers: list[AddedUncertainty] = []
    doubts = [doubt for doubt in doubts if doubt.size[watershed] > 0]
    for doubt in [each for each in doubts[:-1] if each.id not in shut] + doubts[-1:]:
        ids = {doubt.id, *(layer.id for layer in layers)}
        # A stressor can be harmless alone and matter with others, as within a minimum group.
        varied = None if doubt is doubts[-1] else Varied(ids, ids)
        draws = draws_of(project, table, 1, project.settings.draws, varied=varied)
        layers.append(AddedUncertainty(doubt.id, doubt.name, draws[0]))
    return layers
