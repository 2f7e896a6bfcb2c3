"""What surveys over the years show."""

import math
from collections import Counter
from collections.abc import Iterable

from joe_desktop.analysis.capacity.adults import surveyed
from joe_desktop.analysis.learning.surveys import Series, all_series
from joe_desktop.analysis.learning.trends import FEWEST_YEARS, SHOWN_AT, Finding, Trend, trend_of
from joe_desktop.model import Project, Surveys, Watershed
from joe_desktop.model.survey import SurveyKind
from joe_desktop.wording.figures import number, whole
from joe_desktop.wording.names import listed
from joe_desktop.wording.translation import plural, tr


def finding_names() -> dict[Finding, str]:
    return {
        "fall": tr("Falling"),
        "rise": tr("Rising"),
        "unclear": tr("Cannot tell"),
        "no_fish": tr("No fish found"),
        "too_few": tr("Too few years"),
    }


def unit_name(surveys: Surveys) -> str:
    names = {
        "adults": tr("adults"),
        "adults_per_ha": tr("adults a hectare"),
        "catch_rate": tr("catch rate"),
    }
    return surveys.unit or names[surveys.kind]


def format_span(first: int, last: int) -> str:
    return str(first) if first == last else f"{first}–{last}"


def format_growth(growth: float) -> str:
    """`−3.2 %` for 0.968."""
    if math.isnan(growth):
        return ""
    change = round(100 * (growth - 1), 1)
    return f"{change:+,.1f} %".replace("-", "−") if change else "0.0 %"


def trends_finding(trends: Iterable[Trend | None]) -> str:
    found = Counter(trend.finding for trend in trends if trend)
    if not found:
        return tr("No surveys over the years yet. Import, paste or type them.")
    if found["too_few"] == found.total():
        return tr("No watershed has enough years of surveys to show a trend yet.")
    if not found["fall"] + found["rise"]:
        return plural(
            found.total(),
            "The 1 surveyed watershed shows no clear fall or rise.",
            "Yearly surveys in {count} watersheds show no clear fall or rise.",
        )
    counted = {
        tr("show a fall in {count:,}"): found["fall"],
        tr("show a rise in {count:,}"): found["rise"],
        tr("find no fish in {count:,}"): found["no_fish"],
        # Left unsaid, the rest would be taken for steady.
        tr("cannot tell in {count:,}"): found["unclear"] + found["too_few"],
    }
    said = [text.format(count=count) for text, count in counted.items() if count]
    fall, rise = "The 1 surveyed watershed shows a fall.", "The 1 surveyed watershed shows a rise."
    return plural(
        found.total(),
        fall if found["fall"] else rise,
        "Yearly surveys in {count} watersheds {said}.",
        said=listed(said, len(said)),
    )


def trend_sentence(name: str, trend: Trend) -> str:
    sentences = {
        "fall": tr("{name}: the surveys of {years} show a fall."),
        "rise": tr("{name}: the surveys of {years} show a rise."),
        "unclear": tr("{name}: the surveys of {years} cannot tell a fall from a rise."),
        "no_fish": tr("{name}: the surveys of {years} found no fish."),
        "too_few": tr(
            "{name}: a trend needs {fewest} years of surveys, and has {count} in {years}."
        ),
    }
    if trend.only_just:
        sentences["fall"] = tr("{name}: the surveys of {years} show a fall, but only just.")
        sentences["rise"] = tr("{name}: the surveys of {years} show a rise, but only just.")
    years = trend.span if trend.finding == "too_few" else (trend.years[0], trend.years[-1])
    return sentences[trend.finding].format(
        name=name, years=format_span(*years), fewest=FEWEST_YEARS, count=len(trend.years)
    )


def growth_words(trend: Trend) -> str:
    """Empty where there is no estimate."""
    if math.isnan(trend.growth):
        return ""
    # The wider interval would seem to deny what the surveys only just show.
    sure, ends = (SHOWN_AT, trend.judged) if trend.only_just else (0.95, (trend.low, trend.high))
    growth, low, high = map(format_growth, (trend.growth, *ends))
    text = tr("{growth} a year ({sure:.0f} % interval: {low} to {high})")
    return text.format(growth=growth, sure=sure * 100, low=low, high=high)


def unprojected_fall(watershed: Watershed) -> str:
    """Surveys never set a trend by themselves, so the room is asked for one."""
    trend = trend_of(watershed)
    text = tr("Its surveys show a fall ({growth} a year), which counts only if you set a trend.")
    return text.format(growth=format_growth(trend.growth)) if trend else ""


def format_surveyed(value: float, kind: SurveyKind | None) -> str:
    """Adults are whole, unless that would hide a few. Densities and catch rates are not."""
    return f"{whole(value):,}" if kind == "adults" and value >= 1 else number(value)


def recent_words(series: Series, kind: SurveyKind | None = None) -> str:
    """`89.86 in 2013–2016`."""
    text = tr("{mean} in {years}")
    return text.format(
        mean=format_surveyed(series.recent, kind), years=format_span(*series.recent_years)
    )


def with_dates(words: str, project: Project, row: int) -> str:
    """Words about adults now, and the years of the surveys if they come from those."""
    series = all_series(project)[row]
    if words and series and surveyed(project).source[row] == "surveys":
        return f"{words} ({format_span(*series.recent_years)})"
    return words


def how_shown() -> str:
    return tr(
        "Surveys show a fall or a rise when the 90 % interval of the yearly change, which is a "
        "little narrower than the 95 % one, leaves out zero. Most short series show neither, and "
        "that does not mean that the fish are steady."
    )
