"""Monte Carlo: what capacity could be, given the doubt about each value and each curve."""

import threading
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.actions.scenarios import scenario_table
from joe_desktop.analysis.arrays import Flags, Floats, digest, locked
from joe_desktop.analysis.capacity.doses import rows_of
from joe_desktop.analysis.capacity.fsa import SLACK, objectives, score
from joe_desktop.analysis.progress import Progress, stage
from joe_desktop.analysis.uncertainty.draws import Kept, Sampler, draws_of, in_blocks, slabs
from joe_desktop.model import BASELINE, Project, Settings
from joe_desktop.model.settings import Thresholds

_QUANTILES = np.array([0.05, 0.5, 0.95])
_SCORES = np.arange(6)
COLUMNS = 5 + len(_SCORES)
"""Of a row of `summarise`."""


class _Run(NamedTuple):
    """What the next run may reuse: after an edit, or in another scenario, most is as it was."""

    terms: Kept
    summaries: dict[object, Floats]


_kept: dict[str, _Run] = {}
"""For the last two scenarios run."""
_lock = threading.Lock()


@dataclass(frozen=True)
class Uncertainty:
    """Summaries by watershed; NaN where there is no score, and everywhere with no draws."""

    draws: int
    mean: Floats
    sd: Floats
    p05: Floats
    p50: Floats
    p95: Floats
    p_fsa: Floats
    """[watershed, score]"""
    p_objective: Floats
    uncertain: Flags
    """False where no uncertainty has been given, so every draw is the same."""


def simulate(project: Project, scenario: str = BASELINE, progress: Progress = None) -> Uncertainty:
    table, _ = scenario_table(project, scenario)
    count, draws = len(project.watersheds), project.settings.draws
    summary, uncertain = np.full((count, COLUMNS), np.nan), np.zeros(count, dtype=bool)
    parts = list(slabs(count, draws)) if draws else []
    with _lock:
        earlier = list(_kept.values())
    run = _Run({}, {})
    for index, rows in enumerate(parts):
        sampler = Sampler(project, rows_of(table, rows), rows.stop - rows.start)
        report = stage(progress, index, len(parts))
        summary[rows] = _summary(sampler, project.settings, earlier, run, report)
        uncertain[rows] = sampler.varies
    with _lock:
        _kept.pop(scenario, None)
        _kept[scenario] = run
        for older in list(_kept)[:-2]:
            del _kept[older]
    return uncertainty_of(project, summary, uncertain)


def uncertainty_of(project: Project, summary: Floats, uncertain: Flags) -> Uncertainty:
    """From the rows that `summarise` gives."""
    draws, whole = project.settings.draws, max(project.settings.draws, 1)
    mean, sd, p05, p50, p95 = locked(summary[:, :5].T.copy())
    p_fsa = locked(summary[:, 5:].copy())
    meets = objectives(project)[:, None] <= _SCORES
    p_objective = locked(np.rint(p_fsa * meets * whole).sum(axis=1) / whole)
    return Uncertainty(draws, mean, sd, p05, p50, p95, p_fsa, p_objective, locked(uncertain))


def _summary(
    sampler: Sampler, settings: Settings, earlier: list[_Run], run: _Run, progress: Progress
) -> Floats:
    keys = tuple(sampler.key(term, settings.draws) for term in sampler.terms)
    whole = keys, digest(sampler.fixed), settings.thresholds
    run.terms.update({key: old.terms[key] for old in earlier for key in keys if key in old.terms})
    summary = next((old.summaries[whole] for old in earlier if whole in old.summaries), None)
    if summary is None:
        capacity = sampler.draw(settings.draws if keys else 1, progress, run.terms)
        summary = summarise(capacity, sampler.varies, settings.thresholds)
    elif progress:
        progress(1)
    run.summaries[whole] = summary
    return summary


def summarise(capacity: Floats, varies: Flags, thresholds: Thresholds) -> Floats:
    """Mean, SD, three percentiles and the chance of each score. Sorts `capacity` in place."""
    count, draws = capacity.shape
    summary = np.zeros((count, COLUMNS))
    summary[:, [0, 2, 3, 4]] = capacity[:, :1]
    summary[:, 5:] = score(capacity[:, :1], thresholds) == _SCORES
    summary[np.isnan(capacity[:, 0])] = np.nan
    starts = np.array(
        [-np.inf, 5e-324, *np.maximum(np.subtract(thresholds, SLACK), 5e-324), np.inf]
    )
    below, share = np.divmod(_QUANTILES * (draws - 1), 1)
    ranks = np.minimum([below, below + 1], draws - 1).astype(int)

    def work(block: slice) -> None:
        if not varies[block].any():
            return
        drawn, rows = capacity[block], summary[block]
        drawn.sort(axis=1)
        lower, upper = drawn[:, ranks[0]], drawn[:, ranks[1]]
        rows[:, 2:5] = lower + share * (upper - lower)
        rows[varies[block], 5:] = (
            np.diff([r.searchsorted(starts) for r in drawn[varies[block]]]) / draws
        )
        # Measured from the median, equal draws give an SD of exactly zero.
        drawn -= rows[:, 3:4]
        shift = drawn.mean(axis=1)
        squares = np.square(drawn, out=drawn).sum(axis=1) - draws * shift**2
        rows[:, 0] = rows[:, 3] + shift
        rows[:, 1] = np.sqrt(np.maximum(squares, 0) / max(draws - 1, 1))

    in_blocks(work, count, draws, None)
    return summary


def capacity_draws(
    project: Project, scenario: str, watersheds: Sequence[int], draws: int | None = None
) -> Floats:
    """[watershed, draw]: the very draws that `simulate` sums up, or the first `draws` of them.

    With no draws there is one column, the best estimate.
    """
    table = rows_of(scenario_table(project, scenario)[0], np.array(watersheds, dtype=int))
    draws = project.settings.draws if draws is None else draws
    return draws_of(project, table, len(watersheds), draws)
