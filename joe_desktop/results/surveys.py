"""A row a surveyed watershed: its years, its recent mean and its trend."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from joe_desktop.analysis.learning.surveys import all_series
from joe_desktop.analysis.learning.trends import Trend, trends
from joe_desktop.analysis.notices import Notice
from joe_desktop.analysis.progress import Progress
from joe_desktop.model import Project
from joe_desktop.results.columns import watershed_columns
from joe_desktop.results.table import ResultColumn, ResultTable, SharedProject, Where
from joe_desktop.wording import trends as words
from joe_desktop.wording.translation import tr

FIRST_KEYS = (
    "location_id", "name", "first_year", "last_year", "years", "recent", "growth", "growth_low",
    "growth_high",
)  # fmt: skip


def has_sheet(project: Project) -> bool:
    return any(watershed.surveys for watershed in project.watersheds)


def compute(shared: SharedProject, scenario: str, progress: Progress = None) -> ResultTable:
    found = trends(shared.counted, progress)
    return surveys_table(shared.project, found, [w for w, trend in enumerate(found) if trend])


def surveys_table(
    project: Project, found: Sequence[Trend | None], rows: Sequence[int]
) -> ResultTable:
    """`rows` picks the watersheds. One that has no surveys is blank."""
    places, every_series = [project.watersheds[w] for w in rows], all_series(project)
    series, fitted = [every_series[w] for w in rows], [found[w] for w in rows]
    surveys, names = [watershed.surveys for watershed in places], words.finding_names()
    kinds = [one.kind if one else None for one in surveys]

    def each(items: Sequence[Any], read: Callable[[Any], Any], blank: Any = None) -> list[Any]:
        return [read(item) if item else blank for item in items]

    def for_programs(key: str, values: list[Any]) -> ResultColumn:
        return ResultColumn(key, "", values, "number", where=Where.CSV)

    def spans(key: str, title: str, years: list[Any], where: Where) -> ResultColumn:
        texts = each(years, lambda span: words.format_span(*span), "")
        return ResultColumn(key, title, texts, where=where)

    def growth(key: str, title: str, field: str, where: Where) -> list[ResultColumn]:
        """Programs get the multiplier, and people the change in percent."""
        rates = each(fitted, lambda trend: getattr(trend, field), np.nan)
        change = ResultColumn(
            f"{key}_change",
            title,
            np.array(rates, dtype=float) - 1,
            "number",
            where=where,
            spec=".1%",
            text=lambda row: words.format_growth(rates[row]),
            note=lambda row: words.growth_words(trend) if (trend := fitted[row]) else "",
        )
        return [for_programs(key, rates), change]

    def finding(row: int) -> str:
        if places[row].counts_withheld:
            return tr("withheld")
        return names[trend.finding] if (trend := fitted[row]) else ""

    columns = [
        *watershed_columns(project, rows),
        for_programs("first_year", each(series, lambda s: s.first_year)),
        for_programs("last_year", each(series, lambda s: s.last_year)),
        spans(
            "surveyed",
            tr("Surveyed"),
            each(series, lambda s: (s.first_year, s.last_year)),
            Where.REPORT,
        ),
        ResultColumn(
            "years",
            tr("Years surveyed"),
            each(series, lambda s: len(s.years)),
            "count",
            where=Where.FILES,
        ),
        ResultColumn(
            "recent",
            tr("Recent mean"),
            each(series, lambda s: s.recent),
            "number",
            tr("The mean of its last five years of surveys, in their own unit."),
            text=lambda row: (
                words.format_surveyed(s.recent, kinds[row]) if (s := series[row]) else ""
            ),
            note=lambda row: words.recent_words(s, kinds[row]) if (s := series[row]) else "",
        ),
        ResultColumn("unit", tr("Unit"), each(surveys, words.unit_name, ""), where=Where.FILES),
        spans(
            "recent_years", tr("Recent years"), each(series, lambda s: s.recent_years), Where.REPORT
        ),
        ResultColumn(
            "finding",
            tr("Trend"),
            each(fitted, lambda trend: trend.finding, ""),
            meaning=words.how_shown(),
            cell=finding,
        ),
        for_programs("trend_first_year", each(fitted, lambda trend: trend.span[0])),
        for_programs("trend_last_year", each(fitted, lambda trend: trend.span[1])),
        spans(
            "trend_years", tr("Trend years"), each(fitted, lambda trend: trend.span), Where.REPORT
        ),
        *growth("growth", tr("Change a year"), "growth", Where.REPORT),
        *growth("growth_low", tr("95 % interval: from"), "low", Where.REPORT),
        *growth("growth_high", tr("95 % interval: to"), "high", Where.REPORT),
    ]
    zeros = tuple(
        w.id for w, trend in zip(places, fitted, strict=True) if trend and trend.zero_years
    )
    notices = (Notice("surveys_zero", watersheds=zeros),) if zeros else ()
    return ResultTable(
        columns,
        project.settings,
        title="Surveys",
        purpose=tr("What surveys over the years found, and whether they show a fall or a rise."),
        findings=[words.trends_finding(fitted)],
        note=words.how_shown(),
        first_keys=FIRST_KEYS,
        notices=notices if rows else (Notice("no_surveys"),),
    )
