"""Harm that comes back every few years."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from rpa_engine.arguments import Progress, report, require
from rpa_engine.harm.abundance import DECLINE, YEARS, Case
from rpa_engine.harm.advice import COMPUTED, Advice, lasting_limit, periodic_limit
from rpa_engine.harm.chronic import capped, cautious_advice, growth_limits
from rpa_engine.harm.cuts import alone
from rpa_engine.harm.runs import rests_on_one_run
from rpa_engine.harm.stock import Stock, largest
from rpa_engine.harm.unpacking import unpacks_to
from rpa_engine.matrices import properties as matrix
from rpa_engine.matrices.rate_keys import label, survival_keys
from rpa_engine.matrices.states import assessed_state
from rpa_engine.species.profile import Profile

INTERVALS = (1, 2, 5, 10)


@unpacks_to("lower")
class PeriodicHarm(NamedTuple):
    """The share of a group that can be killed once in ``every`` years.

    ``harm`` is the best estimate. With density dependence, ``lower`` is for the worst 2.5 % of
    replicates. The last five fields are those of ``Advice``.
    """

    key: str
    label: str
    every: int
    harm: float
    lower: float | None
    cautious: float = 0.0
    published: float | None = None
    advised: float = 0.0
    source: str = COMPUTED
    growth_rate: float | None = None


def periodic_harm(
    profile: Profile,
    every: Sequence[int] = INTERVALS,
    *,
    decline: float = DECLINE,
    seed: int = 1,
    progress: Progress = None,
) -> tuple[PeriodicHarm, ...]:
    """The harm that each group's survival, and that of all fish, can bear at each interval.

    With density dependence it is the harm that leaves adults ``decline`` below capacity over
    the last 15 of 100 years without catastrophes. Without, it is the harm that cancels all growth.

    Parameters
    ----------
    profile : The species.
    every : The intervals, in years.
    decline : The share of adults whose loss is accepted, with density dependence.
    seed : Of the random matrices and years.
    progress : Called with the share done; it may raise to cancel.

    Returns
    -------
    A ``PeriodicHarm`` for each group and interval.

    References
    ----------
    The Westslope Cutthroat Trout report, "Impact of harm" and Figure 6.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> found = rpa.periodic_harm(rpa.load_profile("westslope-cutthroat"), [1])
    >>> found[0].label, found[0].advised
    ('Young-of-year survival', 0.49)
    """
    require("decline", decline, 0, 1, strict=True)
    for interval in every:
        require("the years between harms", interval, 1, YEARS)
    stock = Stock(assessed_state(profile), seed, profile, decline)
    stock.simulate(periodic_cases(profile, every), progress)
    found = periodic(stock, every)
    report(progress, 1.0)
    return found


def periodic_cases(profile: Profile, every: Sequence[int]) -> list[Case]:
    keys = [*survival_keys(profile), "survival:all"]
    return [Case(alone(key), interval) for key, interval in product(keys, every)]


def periodic(stock: Stock, every: Sequence[int]) -> tuple[PeriodicHarm, ...]:
    return tuple(
        recurring(stock, c.cuts[0][0], c.every) for c in periodic_cases(stock.profile, every)
    )


def recurring(stock: Stock, key: str, every: int) -> PeriodicHarm:
    harm, lower = stock.by_abundance(alone(key), every) or (
        _cancels_growth(stock, key, every),
        None,
    )
    advice = _advice(stock, key, every, harm)
    if every > 1 and rests_on_one_run(stock.species):
        advice = _within_one_run(stock, key, advice)
    return PeriodicHarm(key, label(stock.profile, key), every, harm, lower, *advice)


def _within_one_run(stock: Stock, key: str, advice: Advice) -> Advice:
    """A mean over years hides the loss of a whole run, so the yearly limit is not saved up."""
    yearly = recurring(stock, key, 1)
    most = max(yearly.cautious, stock.decline)
    return capped(advice, most, yearly.growth_rate if most > stock.decline else None)


def _advice(stock: Stock, key: str, every: int, best: float) -> Advice:
    """Where a method or a report gives only a yearly limit, that may be saved up."""
    cuts = alone(key)
    by_growth = _compounded(min(growth_limits(stock, cuts)), every)
    if not stock.profile.density:
        by_growth = min(by_growth, best)
    left, yearly = stock.by_abundance(cuts, every), lasting_limit(stock.species, cuts)
    printed = yearly if every == 1 else periodic_limit(stock.species, key, every)
    advice = cautious_advice(stock, by_growth, left, printed)
    if printed is None and yearly and (saved := _compounded(yearly.harm, every)) < advice.advised:
        source = f"{yearly.source}, saved up"
        return advice._replace(advised=saved, source=source, growth_rate=yearly.growth_rate)
    return advice


def _compounded(yearly: float, years: int) -> float:
    return yearly if years == 1 else 1 - (1 - yearly) ** years


def _cancels_growth(stock: Stock, key: str, every: int) -> float:
    if every == 1:
        return stock.direct(alone(key))
    spared = np.linalg.matrix_power(stock.matrix, every - 1)
    return largest(
        lambda harm: matrix.growth_rate(stock.harmed(alone(key), harm) @ spared) - 1 - 1e-9, 1.0
    )
