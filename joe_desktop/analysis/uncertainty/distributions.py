"""Quantiles of truncated doses and responses, at given standard normal scores."""

import numpy as np
from numpy.typing import ArrayLike

from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.doses import DoseArrays
from joe_desktop.analysis.uncertainty.streams import NODES

EDGE = 0.001
"""How far a beta's mean of 0 or 1 moves in."""
TINY = 1e-15
"""A beta draw is above zero, however little; rounding must not turn FSA 1 into FSA 0."""
_ROUNDING = 1e-12
_HUGE = 1e150
_NEARLY_NORMAL = 1e5


def truncated_normal(low: Floats, high: Floats, scores: Floats) -> Floats:
    """Of the standard normal. Worked in logs on the lower side, so far tails stay exact."""
    from scipy.special import log_ndtr, ndtri_exp

    low, high = np.clip(low, -1e7, 1e7), np.clip(high, -1e7, 1e7)
    flip = low + high > 0
    below, above = log_ndtr(scores), log_ndtr(-scores)
    log_share = np.logaddexp(
        log_ndtr(np.where(flip, -high, low)) + np.where(flip, below, above),
        log_ndtr(np.where(flip, -low, high)) + np.where(flip, above, below),
    )
    return np.clip(np.where(flip, -1, 1) * ndtri_exp(np.minimum(log_share, 0)), low, high)


def with_default_cv(values: DoseArrays, cv: float | None) -> DoseArrays:
    """Give the CV to every dose with no SD. Its limits count only if they enclose it."""
    if not cv:
        return values
    mean, sd, low, high, lognormal = values
    given = sd == 0
    lowest, highest = np.minimum(low, high), np.maximum(low, high)
    enclose = (lowest <= mean) & (mean <= highest) & (lowest < highest)
    lognormal = lognormal & ~(given & (mean <= 0))
    default = np.where(lognormal, np.sqrt(np.log1p(cv**2)), cv * np.abs(mean))
    return DoseArrays(
        mean,
        np.where(given, np.nan_to_num(default), sd),
        np.where(given, np.where(enclose, lowest, -np.inf), low),
        np.where(given, np.where(enclose, highest, np.inf), high),
        lognormal,
    )


def settled(values: DoseArrays) -> DoseArrays:
    """With SD 0 wherever only one value is possible: between equal limits, say."""
    mean, sd, low, high, lognormal = values
    pinned = (sd > 0) & ((low == high) | (lognormal & ((mean == 0) | (high <= 0))))
    return values._replace(
        mean=np.where(pinned, np.clip(mean, low, high), mean),
        sd=np.where(pinned | np.isnan(mean), 0.0, sd),
    )


def dose_quantiles(values: DoseArrays) -> Floats:
    """A row of quantiles at NODES for each of these `settled` doses."""
    # A plan's sets of actions leave most doses as they are, so each distinct one is worked once.
    rows = np.column_stack(values)
    as_bytes = rows.view(f"V{rows.shape[1] * rows.itemsize}")[:, 0]
    _, firsts, which = np.unique(as_bytes, return_index=True, return_inverse=True)
    return _quantiles(values.at(firsts))[which] if len(firsts) < len(rows) else _quantiles(values)


def _quantiles(values: DoseArrays) -> Floats:
    quantiles = np.repeat(values.mean[:, None], len(NODES), axis=1)
    varies = values.sd > 0
    mean, sd, low, high, lognormal = values.at(varies)
    with np.errstate(divide="ignore", over="ignore"):
        centre, lowest, highest = (
            np.where(lognormal, np.log(np.maximum(each, 0)), each) for each in (mean, low, high)
        )
        limits = np.clip([(lowest - centre) / sd, (highest - centre) / sd], -1e7, 1e7)
        distinct, which = np.unique(limits[0] + 1j * limits[1], return_inverse=True)
        scores = truncated_normal(distinct.real[:, None], distinct.imag[:, None], NODES)[which]
        doses = centre[:, None] + sd[:, None] * scores
        doses[lognormal] = np.exp(doses[lognormal])
    quantiles[varies] = np.clip(doses, np.fmax(low, -_HUGE)[:, None], np.fmin(high, _HUGE)[:, None])
    return quantiles


def response_quantiles(
    mean: ArrayLike, sd: ArrayLike, low: ArrayLike, high: ArrayLike, scores: Floats
) -> Floats:
    """Of the beta with this mean and SD, truncated to its limits; the mean where the SD is 0.

    An SD that is too large for a beta becomes 0.8 of the largest possible one.
    """
    mean, sd, low, high = np.broadcast_arrays(mean, sd, np.fmin(low, high), np.fmax(low, high))
    centre = np.where(mean < _ROUNDING, EDGE, np.where(mean > 1 - _ROUNDING, 1 - EDGE, mean))
    widest = np.sqrt(centre * (1 - centre))
    spread = np.maximum(np.where(sd < widest, sd, 0.8 * widest), 1e-9 * widest)
    size = np.maximum((widest / spread) ** 2 - 1, 1e-9)
    a, b = centre * size, (1 - centre) * size
    is_beta = np.minimum(a, b) < _NEARLY_NORMAL
    drawn = _truncated_beta(np.where(is_beta & (sd > 0), a, np.nan), b, low, high, scores)
    # What is left is as good as normal, or has limits so far out that the nearer one takes all.
    if (rest := np.isnan(drawn) & (sd > 0)).any():
        centre, spread, start, end, scores = (
            np.broadcast_to(each, rest.shape)[rest] for each in (centre, spread, low, high, scores)
        )
        start, end = (start - centre) / spread, (end - centre) / spread
        drawn[rest] = centre + spread * truncated_normal(start, end, scores)
    # Where the curve itself says no fish, a vanishing draw says so too.
    drawn = np.where(drawn < TINY, np.where(mean < _ROUNDING, 0, TINY), drawn)
    return np.where(sd > 0, np.clip(drawn, low, high), mean)


def _truncated_beta(a: Floats, b: Floats, low: Floats, high: Floats, scores: Floats) -> Floats:
    """NaN where the limits leave too little probability to work with."""
    from scipy.special import betainc, betaincinv, ndtr

    # An upper tail is worked from the other end, unless 1 - low would round low away.
    flip = (betainc(a, b, low) > 0.5) & (low > 1e-9)
    a, b = np.where(flip, b, a), np.where(flip, a, b)
    start = betainc(a, b, np.where(flip, 1 - high, low))
    end = betainc(a, b, np.where(flip, 1 - low, high))
    share = start + ndtr(np.where(flip, -scores, scores)) * (end - start)
    quantiles = np.where(end > 1e-280, betaincinv(a, b, share), np.nan)
    return np.where(flip, 1 - quantiles, quantiles)
