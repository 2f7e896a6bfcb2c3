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

    The decline takes 10 years or three generations. Under ``A2`` it is 50 % (endangered) or
    30 % (threatened) over the longer span, as in the cutthroat report. Under ``A1`` it is 70 %
    or 50 % over the shorter span, as in Vélez-Espino and Koops (2007).
    """
    if (criterion, listing) not in _DECLINES:
        raise ValueError("listing must be threatened or endangered, and criterion A1 or A2")
    require("generation time", generation_time, 0, math.inf, strict=True)
    years = (min if criterion == "A1" else max)(10, 3 * generation_time)
    return float((1 - _DECLINES[criterion, listing]) ** (1 / years))


def growth_from_weight(grams: float) -> float:
    """Maximum growth from weight at maturity: ``r = 2.64 W^-0.35`` (Randall and Minns 2000)."""
    require("weight at maturity in grams", grams, 1e-3, 1e9)
    return math.exp(2.64 * grams**-0.35)


def precautionary_growth(declining: float, maximum: float) -> float:
    """The geometric mean of decline, stability and maximum growth (Vélez-Espino and Koops 2007)."""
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
    """The growth rate from a line through log abundance, as in Young and Koops (2013)."""
    from scipy.stats import linregress, t

    sizes = np.asarray(counts, dtype=float)
    times = np.arange(len(sizes)) if years is None else np.asarray(years, dtype=float)
    if sizes.ndim != 1 or times.shape != sizes.shape or not np.isfinite(times).all():
        raise ValueError("give one year for each count")
    if len(sizes) < 3 or np.ptp(times) == 0:
        raise ValueError("a trend needs at least three counts, from different years")
    if not (np.isfinite(sizes) & (sizes > 0)).all():
        raise ValueError("every count must be above 0, because the trend is fitted to their logs")
    line = linregress(times, np.log(sizes))
    margin = t.ppf(0.975, len(sizes) - 2) * np.nan_to_num(line.stderr)
    return GrowthEstimate(*(math.exp(line.slope + side * margin) for side in (0, -1, 1)))
