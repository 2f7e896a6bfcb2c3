"""Adults, years, risks and chances, as they are read aloud."""

import math
from collections.abc import Iterable

from joe_desktop.analysis.capacity.adults import Source
from joe_desktop.analysis.recovery.levels import levels, usual_share_moved
from joe_desktop.analysis.recovery.long_run import total_level
from joe_desktop.analysis.recovery.verdict import (
    AT_RISK,
    WITHIN_REACH,
)
from joe_desktop.model import Project, Settings
from joe_desktop.wording.figures import percent, whole
from joe_desktop.wording.translation import plural, tr


def format_adults(count: float | None) -> str:
    if count is None or not math.isfinite(count):
        return ""
    return tr("under 1") if 0 < count < 1 else f"{whole(count):,}"


def rough_total(adults: float | None) -> float | None:
    """To two significant digits: a projection knows no more."""
    return None if adults is None else float(f"{adults:.2g}")


def adults_phrase(count: float) -> str:
    if 0 < count < 1:
        return tr("under 1 adult")
    return plural(whole(count), "1 adult", "{count} adults")


def trend_phrase(percent_a_year: float) -> str:
    """`a decline of 5 % a year`."""
    text = tr("a decline of {rate:g} % a year")
    if percent_a_year > 0:
        text = tr("a rise of {rate:g} % a year")
    return text.format(rate=abs(percent_a_year))


def format_years(count: float) -> str:
    return plural(whole(count), "1 year", "{count} years")


def stocking_phrase(adults: float, years: int) -> str:
    """`500 adults stocked each year for 3 years`."""
    if not adults:
        return tr("no stocking")
    text = tr("{adults} stocked each year for {time}") if years > 1 else tr("{adults} stocked")
    return text.format(adults=adults_phrase(adults), time=format_years(years))


def format_risk(risk: float) -> str:
    """It is never rounded up to the limit for being at risk."""
    return format_odds(risk, [AT_RISK])


def odds_edges(settings: Settings) -> tuple[float, ...]:
    """Chances at which a verdict changes, or a time comes to exist."""
    return WITHIN_REACH, 0.5, 0.95, settings.confidence


def format_odds(chance: float, edges: Iterable[float] = ()) -> str:
    """A share of projections, which promises neither 0 nor 100 %. It never rounds up to an edge."""
    if not 0.01 <= chance <= 0.99:
        return tr("under 1 %") if chance < 0.01 else tr("over 99 %")
    rounded = whole(chance * 100) / 100
    return percent(rounded - 0.01 * any(chance < edge <= rounded for edge in edges))


def a_chance(figure: str) -> str:
    """`An 85 % chance`, to begin a sentence, from `format_odds` or `format_risk`."""
    bounds = {
        tr("under 1 %"): tr("Under a 1 % chance"),
        tr("over 99 %"): tr("Over a 99 % chance"),
    }
    vowel = figure.startswith(("8", "11 ", "18 "))
    text = tr("An {figure} chance") if vowel else tr("A {figure} chance")
    return bounds.get(figure) or text.format(figure=figure)


def source_name(source: Source) -> str:
    names = {
        "judged_none": tr("judged"),
        "surveys": tr("from surveys"),
        "count": tr("counted"),
        "density": tr("from density"),
        "judged": tr("judged"),
        "assumed": tr("assumed"),
    }
    return names.get(source, "")


def assumed_share(usual_share: float, predicted: str = "") -> str:
    """The arithmetic behind assumed adults. `predicted` is one watershed's figure."""
    if percent(usual_share) == percent(1):
        return tr("as predicted")
    text = tr("{share} of those predicted")
    if predicted:
        text = tr("{share} of the {predicted} predicted")
    return text.format(share=percent(usual_share), predicted=predicted)


def share_moved_sentence(before: float, after: float, by_curves: bool) -> str:
    """Why an edit here has changed the fish of every watershed that has no survey."""
    cause = tr("A rebounding watershed is not typical of the rest")
    if by_curves and after > before:
        cause = tr("The curves now explain more of what the surveys miss")
    elif by_curves:
        cause = tr("The curves now explain less of what the surveys miss")
    return tr(
        "{cause}, so watersheds with no survey are assumed to hold {after} of their predicted "
        "adults, not {before}."
    ).format(cause=cause, after=percent(after), before=percent(before))


def assumed_fish_sentence(before: Project, after: Project) -> str:
    """Before an edit is made. Empty unless it changes the fish of watersheds with no survey."""
    if not (moved := usual_share_moved(before, after)):
        return ""
    old, new = (format_adults(total_level(levels(each).now.adults)) for each in (before, after))
    text = tr(
        "That takes the basin from {old} adults now to {new}, and moves its risks and the plan's "
        "gain too."
    )
    return f"{share_moved_sentence(*moved)} {text.format(old=old, new=new)}"


def published_decline_phrase(trend: float) -> str:
    return tr("the published decline of {rate:g} % a year").format(rate=abs(trend))


def if_it_goes_on(decline: str, halted: bool) -> str:
    """`halted` is for figures in which some work is taken to halt it."""
    text = tr("if {decline} goes on")
    if halted:
        text = tr("if {decline} goes on wherever no work halts it")
    return text.format(decline=decline)


def two_cases(published: str, ours: str, halted: bool) -> str:
    """One watershed's figure under the published decline, and then as we project it."""
    text = tr("{published} if the published decline goes on; {ours} without that decline")
    if halted:
        text = tr(
            "{published} if the published decline goes on until work halts it; {ours} without "
            "that decline"
        )
    return text.format(published=published, ours=ours)


def adults_now_cell(adults: float | None, source: Source) -> str:
    """`6,205 counted`."""
    if adults == 0:
        words = {"judged_none": tr("none, as judged"), "assumed": tr("none assumed")}
        return words.get(source, tr("none found"))
    return f"{figure} {source_name(source)}".strip() if (figure := format_adults(adults)) else ""
