"""Which values, curves and uncertainties the result hangs on."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from joe_desktop.analysis.actions.scenarios import scenario_table
from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.doses import DoseTable, rows_of
from joe_desktop.analysis.capacity.estimate import Estimate, best_estimate, factors_of, product
from joe_desktop.analysis.capacity.removal import capacity_without
from joe_desktop.analysis.capacity.terms import surface_terms, terms
from joe_desktop.analysis.curves import reading
from joe_desktop.analysis.progress import Progress, stage
from joe_desktop.analysis.uncertainty.draws import Sampler, Varied, slabs
from joe_desktop.analysis.uncertainty.samplers import distinct_rows
from joe_desktop.model import BASELINE, Project, Stressor

SPLIT_DRAWS = 2_000
"""Enough to tell whether a stressor's doubt lies more in its values or in its curve."""


@dataclass(frozen=True)
class Effect:
    """Two capacities for each watershed, and how much the stressor or surface matters there."""

    id: str
    name: str
    low: Floats
    high: Floats
    size: Floats


@dataclass(frozen=True)
class Doubt(Effect):
    """The 5th and 95th percentiles if only this were uncertain, and its share of the variance."""

    from_values: Floats
    """How much of that comes from its values, 0 to 1. The rest comes from its curve."""


Ranked = TypeVar("Ranked", bound=Effect)


def ranked(effects: Sequence[Ranked], watershed: int | None = None) -> list[Ranked]:
    """Largest first, in one watershed or over all of them."""
    rows = slice(None) if watershed is None else watershed
    return sorted(effects, key=lambda effect: -float(np.nansum(effect.size[rows])))


def _counted(project: Project) -> list[Stressor]:
    return list({s.id: s for term in terms(project) for s in term.stressors}.values())


def _capacity(
    estimate: Estimate, doses: Mapping[str, Floats], responses: Mapping[str, Floats]
) -> Floats:
    factors = factors_of(
        estimate.project, {**estimate.doses, **doses}, {**estimate.responses, **responses}
    )
    return product((factor.response for factor in factors), len(estimate.capacity))


def _swing(estimate: Estimate, key: str, name: str, low: Floats, high: Floats) -> Effect:
    # On a curve that peaks, both moves can go the same way.
    return Effect(key, name, low, high, np.ptp([low, high, estimate.capacity], axis=0))


def dose_sensitivity(
    project: Project, scenario: str = BASELINE, share: float = 0.1
) -> list[Effect]:
    """Capacity with each dose lowered (`low`) and raised (`high`) by this share of itself."""
    estimate = best_estimate(project, scenario)

    def moved(stressor: Stressor, sign: int) -> Floats:
        dose = estimate.doses[stressor.id]
        dose = dose + sign * share * np.abs(dose)
        response = reading.mean_response(stressor, dose)
        return _capacity(estimate, {stressor.id: dose}, {stressor.id: response})

    return ranked(
        [_swing(estimate, s.id, s.name, moved(s, -1), moved(s, 1)) for s in _counted(project)]
    )


def curve_sensitivity(
    project: Project, scenario: str = BASELINE, share: float = 0.1
) -> list[Effect]:
    """Capacity with the loss that each curve gives made larger (`low`) and smaller (`high`)."""
    estimate = best_estimate(project, scenario)
    names = {stressor.id: stressor.name for stressor in project.stressors}

    def redrawn(response: Floats) -> list[Floats]:
        return [np.clip(response - sign * share * (1 - response), 0, 1) for sign in (1, -1)]

    effects = []
    for factor in estimate.factors:
        if factor.kind == "surface":
            others = [other.response for other in estimate.factors if other is not factor]
            low, high = (product([*others, r], len(r)) for r in redrawn(factor.response))
            effects.append(_swing(estimate, factor.id, factor.name, low, high))
            continue
        for key in factor.members:
            low, high = (
                _capacity(estimate, {}, {key: r}) for r in redrawn(estimate.responses[key])
            )
            effects.append(_swing(estimate, key, names[key], low, high))
    return ranked(effects)


def removal_gains(project: Project, scenario: str = BASELINE) -> list[Effect]:
    """Capacity now (`low`) and without each stressor (`high`); `size` is the gain."""
    table, _ = scenario_table(project, scenario)
    now, shown = capacity_without(project, table, ()), best_estimate(project, scenario).capacity
    effects = []
    for stressor in _counted(project):
        gain = capacity_without(project, table, [stressor.id]) - now
        effects.append(Effect(stressor.id, stressor.name, shown, np.clip(shown + gain, 0, 1), gain))
    return ranked(effects)


def uncertainty_shares(
    project: Project,
    scenario: str = BASELINE,
    watersheds: Sequence[int] | None = None,
    progress: Progress = None,
) -> list[Doubt]:
    """Each stressor's variance of capacity, with all else at its best estimate, as a share.

    Watersheds that are not asked for hold NaN. With no draws there is nothing to rank.
    """
    estimate, (table, _) = best_estimate(project, scenario), scenario_table(project, scenario)
    scored = np.flatnonzero(~np.isnan(estimate.capacity))
    wanted = scored if watersheds is None else np.intersect1d(scored, watersheds).astype(int)
    names = {stressor.id: stressor.name for stressor in _counted(project)}
    names |= {term.id: term.name for term in terms(project) if term.surface}
    if not (project.settings.draws and names):
        return []
    results = np.full((len(names), 4, len(estimate.capacity)), np.nan)
    for index, key in enumerate(names):
        for part in slabs(len(wanted), 2 * project.settings.draws):
            rows = wanted[part]
            results[index][:, rows] = _alone(estimate, rows_of(table, rows), rows, key)
            if report := stage(progress, index, len(names)):
                report(part.stop / len(wanted))
    total = results[:, 2].sum(axis=0)
    return ranked(
        [
            Doubt(key, name, low, high, variance / np.where(total > 0, total, 1), from_values)
            for (key, name), (low, high, variance, from_values) in zip(
                names.items(), results, strict=True
            )
        ]
    )


def shares_of_all(doubts: Sequence[Doubt], watershed: int | None = None) -> dict[str, float]:
    """By id, adding to 1: in one watershed, or on average over those that are uncertain.

    Empty if nothing is uncertain.
    """
    rows = slice(None) if watershed is None else watershed
    sizes = {doubt.id: float(np.nansum(doubt.size[rows])) for doubt in doubts}
    total = sum(sizes.values())
    return {key: size / total for key, size in sizes.items()} if total > 0 else {}


def mostly_from_values(doubt: Doubt, watershed: int | None = None) -> bool:
    """Whether measuring would help more than studying its curve."""
    rows = slice(None) if watershed is None else watershed
    of_values = np.nansum((doubt.size * doubt.from_values)[rows])
    return bool(of_values >= np.nansum(doubt.size[rows]) / 2)


def _alone(estimate: Estimate, table: DoseTable, rows: np.ndarray, key: str) -> Floats:
    """Percentiles, variance and the values' part in it, when only `key` is uncertain."""
    project = estimate.project
    involved = [t for t in terms(project) if key in (t.id, *(s.id for s in t.stressors))]
    others = (f.response[rows] for f in estimate.factors if all(f.id != t.id for t in involved))
    rest = np.fmin(product(others, len(rows)), 1)
    # What is certain only scales the draws, so rows with the same values are drawn once.
    linked = {s.id: s for t in (*involved, *surface_terms(project)) for s in t.stressors}.values()
    columns = [c for stressor in linked for source in stressor.sources for c in table[source.id]]
    first, like = distinct_rows(columns, np.arange(len(rows)))
    table = rows_of(table, first)
    result = np.zeros((4, len(rows)))
    result[:2] = estimate.capacity[rows]

    def draws(varied: Varied, count: int) -> Floats | None:
        sampler = Sampler(project, table, len(first), involved, varied)
        return np.fmin(sampler.draw(count), 1) if sampler.varies.any() else None

    def variance(capacity: Floats | None) -> Floats:
        if capacity is None:
            return np.zeros(len(rows))
        # Measured from the first draw, equal draws give exactly zero.
        return np.asarray((capacity - capacity[:, :1]).var(axis=1)[like] * rest**2)

    if (both := draws(Varied({key}, {key}), project.settings.draws)) is not None:
        both.sort(axis=1)
        ranks = np.round(np.array([0.05, 0.95]) * (both.shape[1] - 1)).astype(int)
        result[:2], result[2] = both[:, ranks][like].T * rest, variance(both)
        count = min(project.settings.draws, SPLIT_DRAWS)
        of_curve = variance(draws(Varied((), {key}), count))
        of_values = variance(draws(Varied({key}, ()), count)) if of_curve.any() else result[2]
        np.divide(of_values, of_values + of_curve, out=result[3], where=of_values > 0)
    return result
