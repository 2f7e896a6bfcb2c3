"""A capacity, its change and its FSA rank, as they read."""

import math
from functools import lru_cache

from joe_desktop.analysis.capacity.fsa import SLACK, score
from joe_desktop.analysis.capacity.prediction import Prediction
from joe_desktop.model import Settings
from joe_desktop.model.settings import Thresholds
from joe_desktop.wording.figures import format_chance
from joe_desktop.wording.translation import tr

RANKS = (
    "Functionally extirpated",
    "Very high risk",
    "High risk",
    "Moderate risk",
    "Low risk",
    "Very low risk",
)
"""By score, as the FSA guide names them."""

INCOMPLETE_MARK = "*"

EXTIRPATED_MARK = "†"


def rank_name(fsa: int) -> str:
    return RANKS[fsa] if fsa >= 0 else "No score"


def predicted_rank(fsa: int) -> str:
    """Only a survey can say that the fish are gone."""
    return tr("No adults predicted") if fsa == 0 else tr(rank_name(fsa))


def how_sure(prediction: Prediction) -> str:
    """What goes beside a predicted score. Its rank is left out if most draws are lower.

    It never says better or worse, which would be read as what an action does.
    """
    low, high = prediction.likely
    if prediction.flatters:
        words = tr("Not sure: the prediction could be as low as FSA {low}.")
    elif low < high:
        words = tr("{rank}. The prediction could be FSA {low} to {high}.")
    else:
        words = tr("{rank}. This score holds in {holds} of the draws.")
    return words.format(
        rank=predicted_rank(prediction.score),
        holds=format_chance(prediction.holds),
        low=low,
        high=high,
    )


def taken_as_shown(left: float) -> float:
    """Rounded so that it and what is left, as shown, make 100 %."""
    return 1 - (round(round(left * 100, 9)) / 100 if 0.01 <= left <= 0.99 else left)


def format_taken(left: float) -> str:
    """The share of capacity that a response takes. Only all is 100 %, and only none is 0 %."""
    if math.isnan(left):
        return tr("no value")
    taken = 0.0 if left >= 1 - SLACK else taken_as_shown(left)
    return format_chance(min(taken, 1 - SLACK) if left > 0 else 1.0)


def full_scale(settings: Settings) -> int:
    """What a whole capacity is shown as: 100 %, or 5 on the older scale."""
    return 5 if settings.five_point_scale else 100


def caution_marks(incomplete: bool, extirpated: bool) -> str:
    """The signs that go beside a capacity."""
    return (INCOMPLETE_MARK if incomplete else "") + (EXTIRPATED_MARK if extirpated else "")


def safe_decimals(value: float, settings: Settings, decimals: int = 0) -> int:
    """The fewest decimals of the displayed unit, from `decimals` up, that keep the score."""
    return _safe_decimals(value, settings.thresholds, full_scale(settings), decimals)


@lru_cache(maxsize=1_024)
def _safe_decimals(value: float, thresholds: Thresholds, unit: int, decimals: int) -> int:
    while math.isfinite(value) and decimals < 10:
        # Spreadsheets round halves up and Python rounds them to even: both must be safe.
        shown = [round(value * unit * nudge, decimals) / unit for nudge in (1, 1 + 1e-12)]
        if len(set(score([value, *shown], thresholds).tolist())) == 1:
            break
        decimals += 1
    return decimals


def format_capacity(value: float, settings: Settings, decimals: int = 0) -> str:
    """`34 %`, `69.96 %` or `< 0.1 %`; `1.7 of 5` on the older scale; a dash for no score."""
    if math.isnan(value):
        return "–"
    value = float(value)
    unit, suffix, decimals = (
        (5, "of 5", decimals + 1) if settings.five_point_scale else (100, "%", decimals)
    )
    smallest = 10.0 ** -(decimals + 1)
    if 0 < value * unit < smallest and smallest / unit <= settings.thresholds[0]:
        return f"< {smallest:.{decimals + 1}f} {suffix}"
    return f"{value * unit:.{safe_decimals(value, settings, decimals)}f} {suffix}"


def format_pair(before: float, after: float, settings: Settings) -> tuple[str, str]:
    """Two capacities beside their change. They take a decimal more, so that they subtract."""
    unit, decimals = full_scale(settings), int(settings.five_point_scale)
    change = round(float(after - before) * unit, decimals)

    def subtract(more: int) -> bool:
        old, new = (round(float(end) * unit, decimals + more) for end in (before, after))
        return abs(new - old - change) < 0.5 / 10**decimals - SLACK

    more = next(filter(subtract, (1, 2)), int(not math.isnan(change)))
    return format_capacity(before, settings, more), format_capacity(after, settings, more)


def format_change(change: float, settings: Settings, decimals: int = 0) -> str:
    """A difference between capacities: `+12 points`, or `+0.6` on the older scale."""
    if math.isnan(change):
        return "–"
    if abs(change) <= SLACK:
        return tr("no change")
    size, least = _size_of_change(change, settings, decimals)
    if not float(size):
        words = tr("a gain of under {size}") if change > 0 else tr("a loss of under {size}")
        return words.format(size=_in_points(least, settings))
    return ("+" if change > 0 else "−") + _in_points(size, settings)


def _size_of_change(change: float, settings: Settings, decimals: int) -> tuple[str, str]:
    """In the displayed unit, and the least that so many decimals can show."""
    size = abs(change) * full_scale(settings)
    decimals += settings.five_point_scale
    decimals += round(size, decimals) == 0
    return f"{size:.{decimals}f}", f"{10.0**-decimals:.{decimals}f}"


def _in_points(size: str, settings: Settings) -> str:
    if settings.five_point_scale:
        return size
    return tr("1 point") if size == "1" else tr("{size} points").format(size=size)


def short_change(change: float, settings: Settings) -> str:
    """The figure alone, for a cell or the map: `+12`, `0`, or `≈ 0` if it is too small to show."""
    if math.isnan(change):
        return "–"
    if abs(change) <= SLACK:
        return "0"
    size, _ = _size_of_change(change, settings, 0)
    return ("+" if change > 0 else "−") + size if float(size) else "≈ 0"
