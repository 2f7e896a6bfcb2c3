"""Growth rates from few data."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rpa_engine.arguments import require

_DECLINES = {
    ("A1", "endangered"): 0.7,
    ("A1", "threatened"): 0.5,
    ("A2", "endangered"): 0.5,
    ("A2", "threatened"): 0.3,
}


def growth_from_listing(listing: str, generation_time: float, criterion: str = "A2") -> float:
    """The yearly growth rate at which a species just earns its COSEWIC listing.

    Parameters
    ----------
    listing : ``endangered`` or ``threatened``.
    generation_time : In years. The decline takes 10 years or three generations.
    criterion : ``A2`` is a decline of 50 % (endangered) or 30 % over the longer span; ``A1`` is
        70 % or 50 % over the shorter.

    Returns
    -------
    A growth rate below 1.

    References
    ----------
    ``A2`` is the cutthroat report's convention, and ``A1`` that of Vélez-Espino and Koops (2007).

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> round(rpa.growth_from_listing("threatened", 6.56), 3)
    0.982
    """
    if (criterion, listing) not in _DECLINES:
        raise ValueError("listing must be threatened or endangered, and criterion A1 or A2")
    require("generation time", generation_time, 0, math.inf, strict=True)
    years = (min if criterion == "A1" else max)(10, 3 * generation_time)
    return float((1 - _DECLINES[criterion, listing]) ** (1 / years))


def growth_from_weight(grams: float) -> float:
    """Maximum growth from weight at maturity: ``r = 2.64 W^-0.35``.

    Parameters
    ----------
    grams : The weight of a fish at maturity.

    Returns
    -------
    The yearly growth rate, ``exp(r)``.

    References
    ----------
    Randall and Minns (2000), as used by Vélez-Espino and Koops (2007).

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> round(rpa.growth_from_weight(550), 2)
    1.34
    """
    require("weight at maturity in grams", grams, 1e-3, 1e9)
    return math.exp(2.64 * grams**-0.35)


def precautionary_growth(declining: float, maximum: float) -> float:
    """The geometric mean of decline, stability and maximum growth.

    Parameters
    ----------
    declining : The growth rate in decline.
    maximum : The fastest growth rate.

    Returns
    -------
    A growth rate at which to judge harm when the true one is unknown.

    References
    ----------
    Vélez-Espino and Koops (2007).

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> round(rpa.precautionary_growth(0.933, 1.34), 2)
    1.08
    """
    for rate in (declining, maximum):
        require("a growth rate", rate, 0, math.inf, strict=True)
    return float((declining * maximum) ** (1 / 3))


class GrowthEstimate(NamedTuple):
    """A yearly growth rate with its 95 % confidence interval."""

    rate: float
    low: float
    high: float


def growth_from_counts(
    counts: Sequence[float], years: Sequence[float] | None = None
) -> GrowthEstimate:
    """The growth rate from a line through log abundance.

    Parameters
    ----------
    counts : At least three, all above 0.
    years : The year of each; by default they follow one another.

    Returns
    -------
    A ``GrowthEstimate``.

    References
    ----------
    Young and Koops (2013), "Population trajectory".

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> round(rpa.growth_from_counts([1000, 800, 512], [2000, 2001, 2003]).rate, 3)
    0.8
    """
    from scipy.special import stdtrit

    sizes = np.asarray(counts, dtype=float)
    times = np.arange(len(sizes)) if years is None else np.asarray(years, dtype=float)
    if sizes.ndim != 1 or times.shape != sizes.shape or not np.isfinite(times).all():
        raise ValueError("give one year for each count")
    if len(sizes) < 3 or np.ptp(times) == 0:
        raise ValueError("a trend needs at least three counts, from different years")
    if not (np.isfinite(sizes) & (sizes > 0)).all():
        raise ValueError("every count must be above 0, because the trend is fitted to their logs")
    x, y, freedom = times - times.mean(), np.log(sizes) - np.log(sizes).mean(), len(sizes) - 2
    slope = x @ y / (x @ x)
    margin = stdtrit(freedom, 0.975) * math.sqrt(((y - slope * x) ** 2).sum() / freedom / (x @ x))
    return GrowthEstimate(*(math.exp(min(slope + side * margin, 700)) for side in (0, -1, 1)))
