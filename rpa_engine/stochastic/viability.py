"""Extinction risk and the minimum viable population."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rpa_engine.arguments import MOST_REPLICATES, Array, Progress, report, require
from rpa_engine.matrices.states import given_growth_rate
from rpa_engine.provenance import published
from rpa_engine.species.profile import Profile
from rpa_engine.stochastic import simulation
from rpa_engine.stochastic.ensembles import BLOCK, lowest_shares

REPLICATES = 20_000


@dataclass(frozen=True)
class Mvp:
    """A minimum viable population in adults, its 95 % interval of sampling error, and settings.

    ``high`` is infinite if there were too few replicates to bound it. The population is solved to
    be stable, and ``given_growth_rate`` is what the profile's rates do before that.
    """

    adults: float
    low: float
    high: float
    risk: float
    catastrophe: float
    threshold: float
    years: int
    replicates: int
    seed: int
    given_growth_rate: float = math.nan


def mvp(
    profile: Profile,
    *,
    catastrophe: float | None = None,
    risk: float = 0.01,
    threshold: float | None = None,
    replicates: int = REPLICATES,
    years: int = 100,
    seed: int = 1,
    progress: Progress = None,
) -> Mvp:
    """The fewest adults whose chance of falling below ``threshold`` in ``years`` is ``risk``.

    Parameters
    ----------
    profile : The species. Its rates are solved for a stable population.
    catastrophe : The chance of one in a generation; by default the profile's.
    risk : The accepted chance of dying out.
    threshold : Fewer adults count as extinct; by default the profile's.
    replicates : How many futures are simulated.
    years : How long each lasts.
    seed : The same seed gives the same numbers.
    progress : Called with the share done; it may raise to cancel.

    Returns
    -------
    An ``Mvp``, unrounded. Only its first two digits outlast a change of seed.

    References
    ----------
    Shaffer (1981), as applied by Young and Koops (2013), "Recovery targets".

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> found = rpa.mvp(rpa.load_profile("westslope-cutthroat"), risk=0.05, replicates=2000)
    >>> 1000 < found.low < found.adults < found.high < 2000
    True
    """
    require("risk", risk, 0, 1, strict=True)
    given = simulation.setting(profile, catastrophe, years, seed)
    threshold = simulation.quasi_extinction(profile, threshold)
    expected = replicates * risk
    if replicates >= 1 and expected < 1 - 1e-9:
        least = math.ceil(1 / risk - 1e-9)
        raise ValueError(f"a risk of {risk:g} needs at least {least:,} replicates")
    lows = lowest_shares(profile, given, replicates, progress)

    def adults(extinctions: float) -> float:
        if extinctions < 0 or (share := lows[min(int(extinctions), replicates - 1)]) <= 0:
            return math.inf
        return float(math.ceil(threshold / share))

    # The number of replicates below the true quantile is binomial.
    margin = 1.96 * math.sqrt(expected * (1 - risk)) + 0.5
    sizes = adults(expected + 1e-9), adults(expected + margin), adults(expected - margin)
    as_given = given_growth_rate(profile)
    return Mvp(*sizes, risk, given.catastrophe, threshold, years, replicates, seed, as_given)


def extinction_risk(
    profile: Profile,
    adults: ArrayLike,
    *,
    catastrophe: float | None = None,
    threshold: float | None = None,
    replicates: int = REPLICATES,
    years: int = 100,
    seed: int = 1,
    progress: Progress = None,
) -> Array:
    """The chance that a stable population of each size falls below the threshold.

    Parameters
    ----------
    profile : The species. Its rates are solved for a stable population.
    adults : One starting size, or an array of them.
    catastrophe, threshold, replicates, years, seed, progress : As for ``mvp``.

    Returns
    -------
    The chances, shaped like ``adults``.

    References
    ----------
    Young and Koops (2013), "Recovery targets" and Figure 7.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> trout = rpa.load_profile("athabasca-rainbow")
    >>> rpa.extinction_risk(trout, [10, 1e12], replicates=1000).tolist()
    [1.0, 0.0]
    """
    sizes = np.asarray(adults, dtype=float)
    if not (sizes >= 0).all():
        raise ValueError("adults must be at least 0")
    threshold = simulation.quasi_extinction(profile, threshold)
    given = simulation.setting(profile, catastrophe, years, seed)
    lows = lowest_shares(profile, given, replicates, progress)
    with np.errstate(divide="ignore"):
        return np.searchsorted(lows, threshold / sizes) / replicates


def published_mvp(
    profile: Profile,
    *,
    catastrophe: float | None = None,
    risk: float = 0.01,
    threshold: float | None = None,
    share: float | None = None,
) -> float | None:
    """The MVP that the species' report prints for these settings, over 100 years.

    Between printed risks it is interpolated on log scales. It is never extrapolated.

    Parameters
    ----------
    profile : The species. Once its biology is changed, it has no published figures.
    catastrophe, risk, threshold : As for ``mvp``.
    share : That of the main life-history type; by default the largest that is printed.

    Returns
    -------
    Adults of both sexes, or ``None`` if there is no such figure.

    References
    ----------
    The profile's ``citation``.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> rpa.published_mvp(rpa.load_profile("westslope-cutthroat"), catastrophe=0.05)
    1616.0
    """
    catastrophe = profile.catastrophes.per_generation if catastrophe is None else catastrophe
    threshold, printed = simulation.quasi_extinction(profile, threshold), published(profile).mvps
    share = max((row.share for row in printed), default=1.0) if share is None else share
    rows = sorted(
        (row.risk, row.adults)
        for row in printed
        if math.isclose(row.catastrophe, catastrophe)
        and math.isclose(row.threshold, threshold)
        and math.isclose(row.share, share)
    )
    if not rows or not rows[0][0] * (1 - 1e-9) <= risk <= rows[-1][0] * (1 + 1e-9):
        return None
    return float(round(math.exp(np.interp(math.log(risk), *np.log(rows).T))))


class Extirpation(NamedTuple):
    """Years to extirpation: the median, and the range of 95 % of replicates (inf: not by then)."""

    median: float
    low: float
    high: float


def time_to_extirpation(
    profile: Profile,
    adults: float,
    growth_rate: float | None,
    *,
    catastrophe: float | None = None,
    threshold: float | None = None,
    replicates: int = 3_000,
    years: int = 250,
    seed: int = 1,
    progress: Progress = None,
) -> Extirpation:
    """How long a population lasts in a decline that density does not relieve.

    Parameters
    ----------
    profile : The species.
    adults : How many there are now.
    growth_rate : At most 1, by the profile's ``trend.measure``. ``None`` keeps its rates as given.
    catastrophe, threshold, replicates, years, seed, progress : As for ``mvp``.

    Returns
    -------
    An ``Extirpation``, in years.

    References
    ----------
    Young and Koops (2013), "Risk at current abundance".

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> trout = rpa.load_profile("athabasca-rainbow")
    >>> gone = rpa.time_to_extirpation(trout, 5000, 0.8, catastrophe=0, replicates=500)
    >>> 18 <= gone.median <= 22  # ln(5000 / 50) / -ln(0.8) is 20.6
    True
    """
    require("adults", adults, 0, 10**15)
    require("replicates", replicates, 1, MOST_REPLICATES)
    given = simulation.setting(profile, catastrophe, years, seed)
    threshold, declining = simulation.quasi_extinction(profile, threshold), profile
    if growth_rate is not None:
        require("growth rate", growth_rate, 0, 1 + 1e-9, strict=True)
        declining = simulation.at_stated_growth(profile, growth_rate)
    times = np.full(replicates, 0.0 if adults < threshold else np.inf)
    for block in simulation.blocks(replicates, BLOCK):
        report(progress, block.start / replicates)
        start = np.full(block.stop - block.start, float(adults))
        run = simulation.trajectory(
            declining, simulation.yearly_rates(declining, given, block), start
        )
        for year, left in enumerate(run, 1):
            times[block] = np.minimum(times[block], np.where(left < threshold, year, np.inf))
            if np.isfinite(times[block]).all():
                break
    report(progress, 1.0)
    found = np.quantile(times, (0.5, 0.025, 0.975), method="inverted_cdf")
    return Extirpation(*found.tolist())


def unit_risk(risks: ArrayLike, correlation: ArrayLike = 0.0) -> float:
    """The chance of losing every population of a unit: ``prod(p) ** (n / sum(rho))``.

    Parameters
    ----------
    risks : Each population's own chance of dying out.
    correlation : One value for all pairs, or a matrix.

    Returns
    -------
    The chance that all of them die out.

    References
    ----------
    The Westslope Cutthroat Trout report, equation 23.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> round(rpa.unit_risk([0.05, 0.10, 0.01], 0.5), 4)
    0.0071
    """
    chances, rho = np.asarray(risks, dtype=float), np.asarray(correlation, dtype=float)
    if chances.ndim != 1 or not chances.size or not ((chances >= 0) & (chances <= 1)).all():
        raise ValueError("risks must be a list of chances from 0 to 1")
    size = len(chances)
    if rho.ndim == 0:
        pairs = size + size * (size - 1) * float(rho)
    elif rho.shape == (size, size) and np.allclose(rho, rho.T) and np.allclose(np.diag(rho), 1):
        pairs = rho.sum()
    else:
        raise ValueError(f"correlation must be a number, or a {size} x {size} correlation matrix")
    if not (np.abs(rho) <= 1).all() or pairs <= 0:
        raise ValueError("correlations must be from -1 to 1, and their matrix must sum to above 0")
    with np.errstate(divide="ignore"):  # in logs, because a product of many risks underflows
        return float(np.exp(np.log(chances).sum() * size / pairs))
