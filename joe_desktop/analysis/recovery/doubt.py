"""Each replicate's own level. The middle one is always the best estimate that the plan uses."""

from functools import cached_property

import numpy as np

from joe_desktop.analysis.arrays import Flags, Floats, Ints
from joe_desktop.analysis.capacity.doses import DoseTable, baseline_table
from joe_desktop.analysis.capacity.removal import without
from joe_desktop.analysis.recovery.levels import threshold
from joe_desktop.analysis.recovery.populations import Populations
from joe_desktop.analysis.recovery.predicted import steady_share
from joe_desktop.analysis.recovery.rates import Effects, effects
from joe_desktop.analysis.recovery.timeline import between_pulses
from joe_desktop.analysis.uncertainty.samplers import starts_in
from joe_desktop.analysis.uncertainty.streams import Chunk
from rpa_engine.futures.headroom import normal_quantiles

MOST_CURVE_DOUBT = 1.0
"""As a log SD."""
MOST_EFFECT_DOUBT = 4.0
"""A replicate's scenario does at most this many times the best estimate, or this many less."""
_NOTHING = 1e-9


class Doubt:
    """For some watersheds; arrays are [row, replicate].

    Given `places`, a number for each row, their numbers of fish and their values are doubted
    separately, so that they can be summed. Doubt about curves is always shared.
    """

    def __init__(self, found: Populations, rows: Ints, places: Ints | None) -> None:
        self._found, self._rows, self._places = found, rows, places
        self._settings, today = found.project.settings, found.today
        self._count = self._settings.recovery.replicates
        self._established = today.established[rows]
        self._level = np.where(self._established, today.level[rows], 0)[:, None]
        self._assumed = np.array([today.now.source[row] == "assumed" for row in rows], dtype=bool)
        self._ranks = self._shuffled("adults", places)
        self._factor = self._about_adults()
        self.as_things_are = self._capped(self._level * self._factor, self._level)

    def starts(self) -> Floats:
        """The survey; or all across a judged score's band; or, if assumed, its own level."""
        now, rows = self._found.today.now, self._rows
        adults, low, high = (each[rows, None] for each in (now.adults, now.low, now.high))
        starts = low + (high - low) * (self._ranks + 0.5) / self._count
        # A judged score above 0 says that there is a population, however low its band reaches.
        least = np.minimum(threshold(self._found.project), adults)
        starts = np.where(self._established[:, None], np.maximum(starts, least), adults)
        doubted = (self._assumed & self._established)[:, None]
        return np.where(doubted, self._capped(adults * self._factor, adults), starts)

    def levels(self, table: DoseTable, year: int, predicted: Floats) -> Floats:
        """Under these values, given their `predicted` adults. An empty place is as if settled."""
        today, everywhere = self._found.today, np.ones(len(self._found.reference), dtype=bool)
        best = today.after(predicted[:, None], everywhere, self._rows)
        levels = self._capped(best * self._factor, best)
        changed = (predicted != today.predicted[self._rows]) & (best != self._level)[:, 0]
        changed &= best[:, 0] > 0
        harmed = changed & (best < self._level)[:, 0]
        undoubted = levels[harmed]
        if self._settings.draws and changed.any():
            effect, helps = self._about_effect(table, year, changed)
            rows, best = self._rows[changed], best[changed]
            drawn = today.after(predicted[changed, None] * effect, everywhere, rows)
            drawn *= self._factor[changed]
            # Where the action helps, no doubt about its size can make it do harm.
            floor = self.as_things_are[changed] * (helps & (best > self._level[changed]))
            centring = np.median(np.where(floor >= best, 0, best / drawn), axis=1, keepdims=True)
            most = np.maximum(self._found.reference[rows, None], best)
            levels[changed] = np.minimum(np.maximum(drawn * centring, floor), most)
            levels[harmed] = self._never_better(levels[harmed], undoubted)
        return levels

    def _never_better(self, levels: Floats, undoubted: Floats) -> Floats:
        """Doubt about the size of a harm must not raise a chance. The median stays as it is.

        The n-th lowest level is held to the n-th lowest without that doubt. A watershed alone gives
        it to that same replicate; one that is summed keeps the order of its draws, which it shares.
        """
        held = np.minimum(np.sort(levels), np.sort(undoubted))
        ranks = np.argsort(np.argsort(undoubted if self._places is None else levels))
        return np.take_along_axis(held, ranks, axis=1)

    def _about_adults(self) -> Floats:
        """A lognormal factor for how many fish there really are."""
        deviates = normal_quantiles(self._count)
        logs = self._settings.recovery.doubt * deviates[self._ranks]
        from_curves = self._assumed | self._found.today.rebounding[self._rows] | ~self._established
        if self._settings.draws and from_curves.any():
            shared = deviates[self._shuffled("curves", None)[0]]
            spread, upward = self._spread_of_capacity(from_curves)
            wider = logs[from_curves] + spread * shared
            wider -= np.median(wider, axis=1, keepdims=True)
            # A fear that capacity is lower must not become a hope of more fish.
            doubt = self._settings.recovery.doubt + _NOTHING
            narrowed = wider * np.hypot(doubt, upward) / np.hypot(doubt, spread)
            logs[from_curves] = np.where(wider > 0, narrowed, wider)
        return np.exp(logs)

    def _spread_of_capacity(self, chosen: Flags) -> tuple[Floats, Floats]:
        """Half of the log range of the middle 68 % of the draws, and as much as counts upward.

        That is all of it, unless nearly all draws lie near the best estimate or below it.
        """

        def left(found: Effects) -> Floats:
            return found.capacity * np.prod(list(found.multipliers.values()), axis=0) + _NOTHING

        drawn = left(self._drawn(*self._today, chosen))
        best = left(self._drawn(*self._today, chosen, best=True))
        low, high, top = np.quantile(drawn, (0.16, 0.84, 0.95), axis=1, keepdims=True)
        spread = np.minimum(np.log(high / low) / 2, MOST_CURVE_DOUBT)
        return spread, np.clip(np.log(top / best), 0, spread)

    def _about_effect(self, table: DoseTable, year: int, chosen: Flags) -> tuple[Floats, Flags]:
        """A factor for how much the scenario does, and whether it helps in that draw."""
        before, after = self._drawn(*self._today, chosen), self._drawn(table, year, chosen)
        same_rates = all(
            np.array_equal(each, after.multipliers[key]) for key, each in before.multipliers.items()
        )
        old, new = (
            each.capacity
            * (1 if same_rates else steady_share(self._found.project, each.multipliers))
            for each in (before, after)
        )
        change = (new + _NOTHING) / (old + _NOTHING)
        factor = change / np.median(change, axis=1, keepdims=True)
        return np.clip(factor, 1 / MOST_EFFECT_DOUBT, MOST_EFFECT_DOUBT), change >= 1 - _NOTHING

    @cached_property
    def _today(self) -> tuple[DoseTable, int]:
        return baseline_table(self._found.project), 0

    def _drawn(self, table: DoseTable, year: int, chosen: Flags, best: bool = False) -> Effects:
        project = self._found.project
        calm = without(project, table, between_pulses(project, year))
        places = None if self._places is None else self._places[chosen]
        return effects(*calm, self._rows[chosen], 0 if best else self._count, places)

    def _capped(self, levels: Floats, best: Floats) -> Floats:
        """No replicate passes the reference, unless the best estimate itself does."""
        return np.minimum(levels, np.maximum(self._found.reference[self._rows, None], best))

    def _shuffled(self, about: str, places: Ints | None) -> Ints:
        """Each replicate's rank. Every rank is used once, so the middle one is exact."""
        chunk = Chunk(self._settings.seed, 0, self._count)
        ranks = chunk.generator(about, "level").permutation(self._count)
        shifts = (
            np.zeros(len(self._rows), int) if places is None else starts_in(chunk, about, places)
        )
        return np.asarray(ranks[(np.arange(self._count) + shifts[:, None]) % self._count])
