"""Growth rates from few data."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rpa_engine.arguments import require

_DECLINES = {
    ("A1", "endangered"): 0.7,
    ("A1", "threatened"): 0.5,
    ("A2", "endangered"): 0.5,
    ("A2", "threatened"): 0.3,
}
_SHARES_OF_REAL_CHANGE = np.linspace(0, 1, 41)
_LIKELIHOOD_SLACK = 0.5
"""A mix fits if its log-likelihood is within this of the best."""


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


def without_zeros(counts: ArrayLike) -> NDArray[np.float64]:
    """Counts whose logs can be taken: a zero becomes half of the smallest positive count."""
    sizes = np.asarray(counts, dtype=float)
    if not (sizes > 0).any():
        raise ValueError("every count is 0, so there is no trend to find")
    smallest = sizes[sizes > 0].min()
    return np.where(sizes > 0, sizes, smallest / 2 or smallest)


@dataclass(frozen=True)
class TrendFit:
    """The slope of log counts, under each mix of real change and rough counting that fits them."""

    slope: float
    """At the mix that fits best."""
    slopes: NDArray[np.float64]
    standard_errors: NDArray[np.float64]
    degrees_of_freedom: int

    def growth(self, confidence: float = 0.95) -> GrowthEstimate:
        """The interval spans the t intervals of all the mixes that fit."""
        from scipy.special import stdtrit

        margins = stdtrit(self.degrees_of_freedom, (1 + confidence) / 2) * self.standard_errors
        logs = self.slope, (self.slopes - margins).min(), (self.slopes + margins).max()
        return GrowthEstimate(*(math.exp(min(each, 700)) for each in logs))


def fit_trend(counts: ArrayLike, years: ArrayLike) -> TrendFit:
    """The state-space model of Humbert, Mills, Horne and Dennis (2009, Oikos 118).

    Log counts are `a + slope t + error`, where t counts from 1 and the errors have covariance
    `s2 (f min(t_i, t_j) + (1 - f) [i = j])`. So `f` is the share of the variation that is real
    change, which carries over into later years, and the rest is rough counting.
    For each `f` this is generalised least squares, judged by its restricted likelihood.
    """
    sizes, t = np.asarray(counts, dtype=float), np.asarray(years, dtype=float)
    if sizes.ndim != 1 or t.shape != sizes.shape or not np.isfinite(t).all():
        raise ValueError("give one year for each count")
    if len(sizes) < 3 or np.ptp(t) == 0:
        raise ValueError("a trend needs at least three counts, from different years")
    if not (np.isfinite(sizes) & (sizes >= 0)).all():
        raise ValueError("every count must be a number, and none can be below 0")
    logs, t, freedom = np.log(without_zeros(sizes)), t - t.min() + 1, len(sizes) - 2

    # Along the eigenvectors of min(t_i, t_j) the errors are independent, whatever f is.
    # Each fit is then a weighted regression, and all are done at once, a row for each f.
    spreads, axes = np.linalg.eigh(np.minimum.outer(t, t))
    ones, x, y = np.array([np.ones_like(t), t - t.mean(), logs - logs[0]]) @ axes
    f = _SHARES_OF_REAL_CHANGE[:, None]
    variances = f * spreads + 1 - f
    # Two counts in one year can differ only by rough counting, which rules out f = 1.
    weights = 1 / variances[variances.min(axis=1) > 1e-9]
    total = weights @ ones**2
    x, y = (each - np.outer(weights @ (ones * each) / total, ones) for each in (x, y))
    squares = (weights * x**2).sum(axis=1)
    slopes = (weights * x * y).sum(axis=1) / squares
    s2 = (weights * (y - slopes[:, None] * x) ** 2).sum(axis=1) / freedom
    s2 = np.maximum(s2, 1e-24)  # Counts can lie exactly on a line.
    likelihood = (np.log(weights).sum(axis=1) - np.log(total * squares) - freedom * np.log(s2)) / 2

    fits = likelihood >= likelihood.max() - _LIKELIHOOD_SLACK
    errors = np.sqrt(s2 / squares)
    return TrendFit(float(slopes[likelihood.argmax()]), slopes[fits], errors[fits], freedom)


def growth_from_counts(
    counts: Sequence[float], years: Sequence[float] | None = None
) -> GrowthEstimate:
    """The growth rate of a series of counts, allowing for both real change and rough counting.

    Parameters
    ----------
    counts : At least three. A zero counts as half of the smallest positive one.
    years : The year of each; by default they follow one another.

    Returns
    -------
    A ``GrowthEstimate``.

    References
    ----------
    The state-space model of Humbert, Mills, Horne and Dennis (2009, Oikos 118).

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> round(rpa.growth_from_counts([1000, 800, 512], [2000, 2001, 2003]).rate, 3)
    0.8
    """
    return fit_trend(counts, np.arange(len(counts)) if years is None else years).growth()
