"""The least action that meets each watershed's objective with the workshop's confidence.

A small search weighs every set of actions on every draw. A large one is bounded by its size,
never by a clock, and its notices say how.
"""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from joe_desktop.analysis.actions.costs import costs, total_cost
from joe_desktop.analysis.actions.proposals import not_locked_out, on_natural_limit
from joe_desktop.analysis.actions.scenarios import scenario_table
from joe_desktop.analysis.actions.subsets import (
    ActionChoice,
    batches,
    choice_of,
    clusters,
    stacked,
    subset_capacity,
    subset_shape,
    subset_totals,
    touches,
)
from joe_desktop.analysis.arrays import Flags, Floats, Ints
from joe_desktop.analysis.capacity.doses import rows_of
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import SLACK, objective_capacity, objectives
from joe_desktop.analysis.notices import Notice, Notices
from joe_desktop.analysis.progress import Progress, part_of
from joe_desktop.analysis.uncertainty.draws import KEPT, SLAB, THREADS, draws_of, slabs
from joe_desktop.model import BASELINE, Action, Project

MOST_DRAWN = 100_000_000
"""Responses drawn in a whole search. Past this it takes the first of the draws."""
FEWER_DRAWS = (100_000, 50_000, 10_000, 5_000, 2_000, 1_000, 500)
MOST_WEIGHED = 1_000_000_000
"""Products, if every set were weighed on every draw. Past this, sets are screened first."""
SCREEN_DRAWS = 32
SCREEN_MARGIN = 3
"""Standard errors by which a set must miss the confidence, on the screen's draws, to be dropped."""
MOST_VARIANTS, VARIANTS_EACH = 250_000, 200
"""Of stressors under sets of actions: in all, and in a watershed on average. Only many actions on
one stressor pass both, and then a short list is weighed."""
SHORT_LIST = 24


class Remedy(NamedTuple):
    outcome: Literal["met", "found", "none", "no score"]
    """`met` needs no action; with `none`, the rest describes taking every action that applies."""
    actions: tuple[Action, ...]
    cost: float | None
    """None if one of the actions has no cost."""
    capacity: float
    """At the best estimate."""
    chance: float
    """Of meeting the objective."""


@dataclass(frozen=True)
class LeastAction:
    plans: tuple[Remedy, ...]
    """One for each watershed."""
    warnings: Notices


class _Bounds(NamedTuple):
    draws: int
    screened: bool
    short_listed: bool
    variants: int
    """The most that one watershed needs."""


def least_action(
    project: Project,
    scenario: str = BASELINE,
    progress: Progress = None,
    chances: Floats | None = None,
) -> LeastAction:
    """The cheapest set, then the smallest, then the surest, that reaches the confidence.

    Actions with no cost are a last resort; those locked out or on a natural limit are not tried.
    With no draws, the best estimate decides. `chances`
    is the scenario's `Uncertainty.p_objective`, for a caller that has it already.
    """
    offered = [action for action in not_locked_out(project) if action.changes]
    natural = [action for action in offered if on_natural_limit(project, action)]
    allowed = [action.id for action in offered if action not in natural]
    choice, estimate = choice_of(project, scenario, allowed), best_estimate(project, scenario)
    bounds = _bounds(project, choice)
    targets = np.maximum(objective_capacity(project) - SLACK, 5e-324)
    if not bounds.draws:
        chances = (estimate.fsa >= objectives(project)).astype(float)
    elif chances is None:
        chances = _chances_now(project, scenario, bounds.draws, targets, part_of(progress, 0, 0.2))
    remedies = [
        Remedy("no score", (), None, math.nan, math.nan)
        if math.isnan(capacity)
        else Remedy("met", (), 0.0, capacity, chance)
        for capacity, chance in zip(estimate.capacity.tolist(), chances.tolist(), strict=True)
    ]
    short = ~np.isnan(estimate.capacity) & (chances < project.settings.confidence - SLACK)
    widest = max(SLAB // (bounds.variants * max(bounds.draws, 1)), 1)
    prices = costs(project, choice.optional)

    def searched(batch: tuple[Ints, Ints, ActionChoice]) -> dict[int, Remedy]:
        rows = batch[0].tolist()
        search = _Search(project, batch[2], prices[np.ix_(batch[1], batch[0])], bounds)
        return {w: search.remedy(n, targets[w], float(chances[w])) for n, w in enumerate(rows)}

    work = batches(project, choice, "Lock some out.", np.flatnonzero(short), widest)
    report, done, pool = part_of(progress, 0.2, 1), 0, ThreadPoolExecutor(THREADS)
    try:
        for found in pool.map(searched, work):
            for row, remedy in found.items():
                remedies[row] = remedy
            done += len(found)
            report(done / int(short.sum()))
    finally:
        pool.shutdown(cancel_futures=True)
    notices = _notices(project, choice.optional, natural, bounds)
    return LeastAction(tuple(remedies), choice.warnings + tuple(notices))


def _chances_now(
    project: Project, scenario: str, draws: int, targets: Floats, report: Callable[[float], None]
) -> Floats:
    table, chances = scenario_table(project, scenario)[0], np.empty(len(targets))
    for rows in slabs(len(targets), draws):
        drawn = draws_of(project, rows_of(table, rows), rows.stop - rows.start, draws)
        chances[rows] = np.count_nonzero(drawn >= targets[rows, None], axis=1) / draws
        report(rows.stop / len(targets))
    return chances


def _bounds(project: Project, choice: ActionChoice) -> _Bounds:
    options, draws = choice.optional, project.settings.draws
    applies, parts = choice.applies(len(project.watersheds)), clusters(project, choice.optional)
    sizes = [len(part.stressors) for part in parts]
    sets = [2.0 ** applies[[touches(part, a) for a in options]].sum(axis=0) for part in parts]
    variants = np.dot(sizes, sets)
    if short_listed := bool(
        draws and variants.sum() > max(MOST_VARIANTS, VARIANTS_EACH * len(variants))
    ):
        variants = np.dot(sizes, np.minimum(sets, SHORT_LIST))
    most = min(MOST_DRAWN / max(variants.sum(), 1), KEPT / variants.max(initial=1))
    if draws > most:
        draws = min(draws, next((n for n in FEWER_DRAWS if n <= most), FEWER_DRAWS[-1]))
    weighed = (2.0 ** applies.sum(axis=0)).sum() * len(parts) * draws
    screened = weighed > MOST_WEIGHED and draws > SCREEN_DRAWS and not short_listed
    return _Bounds(draws, bool(screened), short_listed, int(variants.max(initial=1)))


def _notices(
    project: Project, actions: Sequence[Action], natural: Sequence[Action], bounds: _Bounds
) -> Iterator[Notice]:
    if natural:
        yield Notice("search_no_natural", names=tuple(action.name for action in natural))
    unpriced = tuple(action.name for action in total_cost(project, actions).uncosted)
    if unpriced and any(action.costed for action in actions):
        yield Notice("unpriced_actions", names=unpriced)
    if bounds.draws < project.settings.draws:
        yield Notice("search_fewer_draws", figures=(bounds.draws, project.settings.draws))
    if bounds.screened:
        yield Notice("search_screened", figures=(SCREEN_DRAWS,))
    if bounds.short_listed:
        yield Notice("search_short_listed", figures=(SHORT_LIST,))


class _Cluster(NamedTuple):
    """Stressors that count together, under each subset of the actions that touch them."""

    draws: Floats
    """[variant, draw]"""
    variant: Ints
    """[subset of those actions, watershed]; -1 where it is not needed."""
    shape: list[int]
    own_subset: Ints
    """For each subset of all the actions."""


class _Search:
    """Every set of actions in a batch of watersheds."""

    def __init__(
        self, project: Project, choice: ActionChoice, prices: Floats, bounds: _Bounds
    ) -> None:
        """`prices` is [optional action, watershed]."""
        self._prices, count = prices, prices.shape[1]
        self._actions = actions = choice.optional
        self._confidence, self._screened = project.settings.confidence - SLACK, bounds.screened
        given = [tuple(None if math.isnan(x) else x for x in own) for own in prices.T.tolist()]
        orders = {own: _by_cost(own) for own in set(given)}
        self._orders = [orders[own] for own in given]
        self._capacity = subset_capacity(project, choice, count)
        self._whole = (1 << np.arange(len(actions))[::-1]) @ choice.applies(count)
        self._open = np.arange(len(self._capacity))[:, None] & ~self._whole == 0
        if bounds.short_listed:
            self._open &= self._short_list()
        self._clusters = [
            self._drawn(cluster, choice, count, bounds.draws)
            for cluster in clusters(project, actions)
        ]
        self._pairings = list(_pairings([each.shape for each in self._clusters]))

    def _short_list(self) -> Flags:
        """Evenly among the sets that beat every cheaper one at the best estimate; and the whole."""
        listed = np.zeros_like(self._open)
        for place, (order, _) in enumerate(self._orders):
            capacity = self._capacity[order, place]
            sets = order[1:][capacity[1:] > np.fmax.accumulate(capacity)[:-1] + SLACK]
            spaced = np.linspace(0, len(sets) - 1, min(len(sets), SHORT_LIST - 1)).round()
            listed[[*sets[spaced.astype(int)], self._whole[place]], place] = True
        return listed

    def _drawn(self, cluster: Project, choice: ActionChoice, count: int, draws: int) -> _Cluster:
        table, relevant = stacked(cluster, choice)
        actions = len(self._actions)
        shape = subset_shape(relevant, actions)
        own = np.broadcast_to(np.arange(1 << len(relevant)).reshape(shape), [2] * actions).ravel()
        needed = np.ones((1 << len(relevant), count), dtype=bool)
        if not self._open.all():
            needed = self._open[np.argsort(own)].reshape(len(needed), -1, count).any(axis=1)
        rows = np.flatnonzero(needed)
        drawn = draws_of(cluster, rows_of(table, rows), len(rows), draws)
        variant = np.where(needed, np.cumsum(needed).reshape(needed.shape) - 1, -1)
        return _Cluster(np.fmin(drawn, 1, out=drawn), variant, shape, own)

    def remedy(self, place: int, target: float, chance_now: float) -> Remedy:
        order, rank = self._orders[place]
        sets = order[1:][self._hopeful(place, target)[order[1:]]]
        best, best_chance = 0, -1.0
        size = max(16_000 // self._clusters[0].draws.shape[1], 1)
        for start in range(0, len(sets), size):
            block = sets[start : start + size]
            if best and rank[block[0]] > rank[best]:
                break
            chances = self._chances(place, block, target)
            for subset, chance in zip(block.tolist(), chances.tolist(), strict=True):
                rival = not best or (rank[subset] == rank[best] and chance > best_chance)
                if chance >= self._confidence and rival:
                    best, best_chance = subset, chance
        subset = best or int(self._whole[place])
        if not best:
            whole = np.array([subset])
            best_chance = float(self._chances(place, whole, target)[0]) if subset else chance_now
        taken = [n for n in range(len(self._actions)) if subset >> (len(self._actions) - 1 - n) & 1]
        actions, total = tuple(self._actions[n] for n in taken), self._prices[taken, place].sum()
        cost = None if math.isnan(total) else float(total)
        capacity = float(self._capacity[subset, place])
        return Remedy("found" if best else "none", actions, cost, capacity, best_chance)

    def _draws(self, place: int, subsets: Ints) -> Floats:
        """[subset, draw] of capacity."""
        capacity, *others = (
            each.draws.take(each.variant[each.own_subset[subsets], place], axis=0)
            for each in self._clusters
        )
        for draws in others:
            capacity *= draws
        return capacity

    def _chances(self, place: int, subsets: Ints, target: float) -> Floats:
        return np.asarray((self._draws(place, subsets) >= target).mean(axis=1))

    def _hopeful(self, place: int, target: float) -> Flags:
        """The sets that are worth weighing on every draw."""
        variants = [each.variant[:, place] for each in self._clusters]
        whole = self._draws(place, self._whole[place : place + 1])[0]
        if np.mean(whole >= target) < self._confidence:
            # An action can do harm, so fewer may do better; but none beats each draw's best.
            pairs = zip(self._clusters, variants, strict=True)
            ceiling = math.prod(each.draws[own[own >= 0]].max(axis=0) for each, own in pairs)
            if np.mean(ceiling >= target) < self._confidence:
                return np.zeros(len(self._capacity), dtype=bool)
        if not self._screened:
            return self._open[:, place]
        # Sets share their good and bad draws, so draws spaced from worst to best speak for all.
        ranked = np.argsort(whole * self._draws(place, np.zeros(1, dtype=int))[0], kind="stable")
        sample = ranked[(np.arange(SCREEN_DRAWS) * 2 + 1) * len(ranked) // (2 * SCREEN_DRAWS)]
        factors = [
            each.draws[variant[:, None], sample].reshape(*each.shape, -1)
            for each, variant in zip(self._clusters, variants, strict=True)
        ]
        for first, second in self._pairings:
            factors[first] = factors[first] * factors.pop(second)
        chances = (factors[0] >= target).sum(axis=-1, dtype=np.uint8) / SCREEN_DRAWS
        spread = max(self._confidence * (1 - self._confidence), 1 / SCREEN_DRAWS)
        passed = chances >= self._confidence - SCREEN_MARGIN * math.sqrt(spread / SCREEN_DRAWS)
        passed = np.broadcast_to(passed, [2] * len(self._actions)).flatten()
        passed[self._whole[place]] = True
        return np.asarray(passed & self._open[:, place])


def _by_cost(prices: tuple[float | None, ...]) -> tuple[Ints, Ints]:
    """The subsets, cheapest first; and the rank of each, equal where they tie on cost and size."""
    keys = np.array(
        [
            subset_totals([1] * len(prices)),
            subset_totals([price or 0 for price in prices]),
            subset_totals([price is None for price in prices]),
        ]
    )
    order = np.lexsort(keys)
    rank = np.empty_like(order)
    rank[order] = np.cumsum(np.diff(keys[:, order], prepend=-1).any(axis=0))
    return order, rank


def _pairings(shapes: list[list[int]]) -> Iterator[tuple[int, int]]:
    """An order in which to multiply arrays, the smallest product first, so that one is large."""

    def joined(pair: tuple[int, int]) -> list[int]:
        return list(map(max, shapes[pair[0]], shapes[pair[1]]))

    while len(shapes) > 1:
        pair = min(itertools.combinations(range(len(shapes)), 2), key=lambda p: sum(joined(p)))
        shapes[pair[0]] = joined(pair)
        del shapes[pair[1]]
        yield pair
