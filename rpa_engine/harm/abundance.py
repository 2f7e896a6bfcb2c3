"""The harm that lowers a crowded population by a given share (cutthroat report, Figure 6).

Crowding hides harm from the growth rate: a population can stay stable at half its former size.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from rpa_engine.arguments import Array, Number, Progress, report
from rpa_engine.harm.cuts import Cuts, is_type
from rpa_engine.matrices.dynamics import Pressure, count, fish_per_adult, next_year, pressure
from rpa_engine.matrices.vital_rates import Rates, mean_rates
from rpa_engine.species import structure
from rpa_engine.species.profile import Profile
from rpa_engine.stochastic import simulation

DECLINE = 0.25
YEARS = 100
_FINAL_YEARS, _REPLICATES, _WORST = 15, 1_000, 0.025
_LEVELS = np.linspace(0, 1, 61) ** 1.5  # closer together where harm is small
_CELLS = 32_000  # harms x replicates followed together
_ROUNDS, _NEAR = 10, 0.015


class Case(NamedTuple):
    cuts: Cuts
    every: int = 1


class Limit(NamedTuple):
    """The harm that causes the decline on average, and in the worst 2.5 % of replicates."""

    mean: float
    worst: float


def abundance_limits(
    profile: Profile, cases: Sequence[Case], decline: float, seed: int, progress: Progress = None
) -> dict[Case, Limit]:
    """Adults are averaged over the last 15 of 100 years without catastrophes.

    Harm is first found for a population with no good or bad years, which takes one replicate.
    Only that guess, and a correction or two, then need the whole ensemble.
    """
    stable = simulation.stable(profile)
    given = simulation.setting(profile, 0, YEARS, seed)
    years = list(simulation.yearly_rates(stable, given, slice(0, _REPLICATES)))
    everything = [(case, harm) for case in cases for harm in _LEVELS.tolist()]
    calm = _adults_left(stable, [mean_rates(stable)] * YEARS, everything).reshape(len(cases), -1)
    searches = {
        (case, worst): _Search(curve, 1 - decline, _crossing(curve, 1 - decline))
        for case, curve in zip(cases, calm, strict=True)
        for worst in (False, True)
    }
    for done in range(_ROUNDS):
        report(progress, 1 - 0.6**done)
        unsettled = {name: search for name, search in searches.items() if not search.settled}
        trials = list(dict.fromkeys((case, one.harm) for (case, _), one in unsettled.items()))
        left: dict[tuple[Case, float], Array] = {}
        for block in simulation.blocks(len(trials), _CELLS // _REPLICATES):
            left |= zip(trials[block], _adults_left(stable, years, trials[block]), strict=True)
        for (case, worst), search in unsettled.items():
            adults = left[case, search.harm]
            search.observe(float(np.quantile(adults, _WORST) if worst else adults.mean()))
    found = {name: one.harm if one.settled else one.borne for name, one in searches.items()}
    return {c: Limit(found[c, False], min(found[c, False], found[c, True])) for c in cases}


@dataclass
class _Search:
    """Closes in on the harm that leaves ``floor``, by rescaling the calm population's curve."""

    calm: Array
    floor: float
    harm: float
    borne: float = 0.0
    too_much: float = np.inf
    settled: bool = False

    def observe(self, left: float) -> None:
        if left >= self.floor:
            self.borne = self.harm
        else:
            self.too_much = self.harm
        expected = float(np.interp(self.harm, _LEVELS, self.calm))
        guess = _crossing(self.calm * left / max(expected, 1e-6), self.floor)
        most = min(self.too_much, 1.0)
        self.settled = abs(left - self.floor) < _NEAR or most - self.borne < 0.002
        if self.settled:
            self.harm = min(max(guess, self.borne), most)
        elif self.borne < guess < self.too_much:
            self.harm = guess
        else:
            self.harm = (self.borne + most) / 2


def _adults_left(
    stable: Profile, years: list[Rates], trials: Sequence[tuple[Case, float]]
) -> Array:
    """Final adults as a share of capacity, ``[trial, replicate]``.

    A fish that spawns once is counted only if it escapes the harm, which comes after the census.
    """
    start = np.ones((len(trials), 1), dtype=np.float32)

    @cache
    def under(due: frozenset[int]) -> tuple[Pressure, dict[int, Number]]:
        """The pressure, and the share that it kills of each stage before it spawns."""
        kept: dict[str, list[float]] = defaultdict(lambda: [1.0] * len(trials))
        for row, (case, harm) in enumerate(trials):
            for key, cut in case.cuts if case.every in due else ():
                # The projection pools the types, so one type's limit is that of all fecundity.
                key = "fecundity:all" if is_type(stable, key) else key
                kept[key][row] *= 1 - harm * cut
        columns = {key: np.array(left, dtype=np.float32)[:, None] for key, left in kept.items()}
        deaths = {key: left for key, left in columns.items() if key.startswith("survival:")}
        spared = structure.before_spawning(stable, deaths)
        killed = {
            index: 1 - spared.get(f"fecundity:{stable.stages[index].name}", 1.0)
            for index in structure.spawn_after_harm(stable)
        }
        return pressure(stable, columns, start), killed

    intervals = {case.every for case, _ in trials}
    turns = [under(frozenset(n for n in intervals if y % n == 0)) for y in range(1, YEARS + 2)]
    fish: list[Number] = [start * share for share in fish_per_adult(stable)]
    adults = []
    for year, rates in enumerate(years, 1):
        fish = next_year(rates, fish, turns[year - 1][0])
        if year > YEARS - _FINAL_YEARS:
            doomed = sum(fish[index] * share for index, share in turns[year][1].items())
            adults.append(count(rates, fish, "adult") - doomed)
    return np.mean(np.broadcast_arrays(*adults), axis=0)


def _crossing(curve: Array, floor: float) -> float:
    """The harm at which the curve first falls below the floor."""
    if (curve >= floor).all():
        return 1.0
    if (first := int(np.argmax(curve < floor))) == 0:
        return 0.0
    return float(np.interp(floor, curve[[first, first - 1]], _LEVELS[[first, first - 1]]))
