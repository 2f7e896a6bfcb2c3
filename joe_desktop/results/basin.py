"""A row a parent HUC, and one for the whole basin: whether the species lasts there."""

from collections.abc import Sequence
from typing import Any

from joe_desktop.analysis.progress import Progress
from joe_desktop.analysis.recovery.basin import basin
from joe_desktop.analysis.recovery.result import Basin, BasinRow
from joe_desktop.model import InputError, Settings
from joe_desktop.results.table import ResultColumn, ResultTable, SharedProject, Where, fields_of
from joe_desktop.wording.recovery import format_odds, format_years, rough_total
from joe_desktop.wording.translation import tr

FIRST_KEYS = (
    *("location_id", "watersheds", "p_lost", "occupied", "p_goal"),
    *("adults_p05", "adults_p50", "adults_p95", "goal"),
    *("at_objective", "left_out", "scenario", "years", "movement", "correlation"),
)


def compute(shared: SharedProject, scenario: str, progress: Progress = None) -> ResultTable:
    if shared.counted.profile is None:
        raise InputError("The basin's outlook needs a species. Choose one: --species NAME.")
    found = basin(shared.counted, scenario, progress)
    return basin_table(shared.project.settings, found, found.rows)


def basin_table(settings: Settings, found: Basin, rows: Sequence[BasinRow]) -> ResultTable:
    field = fields_of(rows)
    assumed = {
        "scenario": found.recovery.scenario_name,
        "years": found.recovery.years,
        "movement": found.movement,
        "correlation": found.correlation,
    }
    columns = [
        field("location_id", tr("Parent HUC"), "id", where=Where.FILES),
        field("watersheds", tr("Watersheds projected"), "count", where=Where.FILES),
        *outlook_columns(settings, rows),
        field("at_objective"),
        field("left_out"),
        *(ResultColumn(key, "", [value] * len(rows), "number") for key, value in assumed.items()),
    ]
    return ResultTable(columns, settings, first_keys=FIRST_KEYS, notices=found.recovery.notices)


def outlook_columns(settings: Settings, rows: Sequence[BasinRow]) -> list[ResultColumn]:
    """The figures alone, for a table that names its rows in its own way."""
    field, horizon = fields_of(rows), format_years(settings.recovery.years)

    def goal(r: int) -> str:
        if (chance := rows[r].p_goal) is None:
            return ""
        text = tr("{chance}, for {goal:,} of {total:,}")
        return text.format(chance=format_odds(chance), goal=rows[r].goal, total=rows[r].watersheds)

    def adults(key: str, title: str, meaning: str, **more: Any) -> ResultColumn:
        title = title.format(time=horizon)
        return field(
            key, title, "adults", meaning, cell=lambda r: rough_total(getattr(rows[r], key)), **more
        )

    likely = tr("Nine projections in ten have between the low and the high number of adults.")
    chosen = settings.basin.goal is not None
    return [
        field("adults_now", tr("Adults now"), "adults"),
        field(
            "adults_long_run",
            tr("Long-run level"),
            "adults",
            tr("The adults around which its watersheds move, summed."),
        ),
        field("at_risk", tr("Populations at risk"), "count"),
        field(
            "goal",
            tr("Goal (populations)"),
            "count",
            where=Where.FILES if chosen else Where.CSV,
            cell=lambda r: rows[r].goal or None,
        ),
        field(
            "p_goal",
            tr("Chance of the goal"),
            "odds",
            tr("The goal is that so many populations are at their objective in {time}.").format(
                time=horizon
            ),
            text=goal,
            where=Where.ALL if chosen else Where.CSV,
        ),
        field(
            "p_lost",
            tr("Chance that none is left"),
            "risk",
            tr("That no watershed is occupied in {time}.").format(time=horizon),
        ),
        field(
            "occupied",
            tr("Populations in {time}").format(time=horizon),
            "number",
            tr("The number of occupied watersheds, averaged over the projections."),
            spec=".1f",
        ),
        adults("adults_p05", tr("Adults (low)"), likely, where=Where.FILES),
        adults(
            "adults_p50",
            tr("Adults in {time} (middle)"),
            tr("In that one year. Half of the projections have more, and half have fewer."),
            where=Where.FILES,
        ),
        adults("adults_p95", tr("Adults (high)"), likely, where=Where.FILES),
    ]
