"""A row a watershed: its verdict, its risk, and its years to recovery."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from joe_desktop.analysis.progress import Progress
from joe_desktop.analysis.recovery.difference import Difference
from joe_desktop.analysis.recovery.outlook import recover
from joe_desktop.analysis.recovery.result import COLUMNS, Recovery
from joe_desktop.analysis.recovery.verdict import RISK_YEARS
from joe_desktop.model import Project
from joe_desktop.results.columns import caution_column, marks_legend
from joe_desktop.results.formats import Kind, Value
from joe_desktop.results.table import ResultColumn, ResultTable, SharedProject, Where, fields_of
from joe_desktop.wording.capacity import INCOMPLETE_MARK
from joe_desktop.wording.figures import number
from joe_desktop.wording.names import distinct_labels
from joe_desktop.wording.recovery import (
    VERDICT_MARKS,
    RecoveryWords,
    adults_phrase,
    source_name,
    target_phrase,
    verdict_colour,
    verdict_label,
)
from joe_desktop.wording.recovery.differences import difference_cell, difference_lines
from joe_desktop.wording.translation import tr


def compute(shared: SharedProject, scenario: str, progress: Progress = None) -> ResultTable:
    return recovery_table(shared.project, recover(shared.counted, scenario, progress))


def recovery_table(
    project: Project, recovery: Recovery, changes: Sequence[Difference] = ()
) -> ResultTable:
    """`changes` are against the baseline."""
    words = RecoveryWords(project, recovery)
    columns = [*_naming(words), *_against_baseline(words, changes), *_figures(words)]
    # Every other field of a row is for programs only.
    field, titled = fields_of(recovery.rows), {column.key for column in columns}
    columns += [field(key) for key in COLUMNS if key not in titled]
    return ResultTable(columns, project.settings, first_keys=COLUMNS, notices=recovery.notices)


def _naming(words: RecoveryWords) -> list[ResultColumn]:
    rows, labels, order = words.recovery.rows, distinct_labels(words.project), list(VERDICT_MARKS)
    field = fields_of(rows)
    return [
        field("location_id", tr("ID"), "id", where=Where.FILES),
        field("name", tr("Watershed"), "text", where=Where.FILES),
        field("scenario", tr("Scenario"), "text", where=Where.FILES),
        field(
            "verdict",
            tr("Verdict"),
            "text",
            cell=lambda r: verdict_label(rows[r]),
            note=lambda r: words.sentence(rows[r]),
            colour=lambda r: verdict_colour(rows[r].verdict),
            rank=lambda r: order.index(rows[r].verdict),
        ),
        ResultColumn(
            "label",
            tr("Watershed"),
            [labels[row.location_id] for row in rows],
            where=Where.WINDOW,
            text=lambda r: labels[rows[r].location_id] + f" {INCOMPLETE_MARK}" * rows[r].incomplete,
            note=lambda r: " ".join([rows[r].location_id, rows[r].name, *words.caveats(rows[r])]),
            legend=marks_legend(any(row.incomplete for row in rows)),
        ),
    ]


def _against_baseline(words: RecoveryWords, changes: Sequence[Difference]) -> list[ResultColumn]:
    column = ResultColumn(
        "against_baseline",
        tr("Against the baseline"),
        [difference_cell(change, words.edges) for change in changes],
        meaning=tr("With the same good and bad years, so a difference is the scenario's doing"),
        where=Where.READERS,
        note=lambda r: difference_lines(words, changes[r]),
        rank=lambda r: changes[r].direction,
    )
    return [column] if changes else []


def _figures(words: RecoveryWords) -> list[ResultColumn]:
    recovery, rows = words.recovery, words.recovery.rows
    field = fields_of(rows)

    def projected(key: str, title: str, kind: Kind, meaning: str, **more: Any) -> ResultColumn:
        """Blank where there are no fish to project."""

        def cell(r: int) -> Value:
            return getattr(rows[r], key) if words.projected(rows[r]) else None

        return field(key, title, kind, meaning, cell=cell, **more)

    def time(key: str, title: str, meaning: str, **more: Any) -> ResultColumn:
        """Words where it is there already, or has first to get back."""

        def text(r: int) -> str:
            return words.time(rows[r], key)

        def cell(r: int) -> Value:
            years, returning = getattr(rows[r], key), key == "years_to_objective"
            return years if text(r) and years and not (returning and rows[r].meets_now) else text(r)

        return field(key, title, "years", meaning, cell=cell, text=text, **more)

    def predicted(r: int) -> Value:
        declining = rows[r].long_run_adults == 0 and rows[r].carrying_capacity
        return words.predicted(rows[r]) if declining else rows[r].long_run_adults

    def how_known(r: int) -> str:
        source = words.dated(source_name(rows[r].adults_source), rows[r])
        how = words.assumed(rows[r])
        return tr("assumed to be {how}").format(how=how) if how else source

    def habitat(r: int) -> str:
        return "" if (area := rows[r].habitat_shortfall_ha) is None else number(area, 3)

    detail, unprinted = Where.DETAIL, Where.DETAIL | Where.WINDOW
    bound = detail if recovery.growth_range else Where.CSV
    viable = tr("A viable population (MVP) is {target}.")
    columns = [
        projected(
            "p_extinct_declining",
            tr("Dying out, with the published decline")
            if recovery.years == RISK_YEARS
            else tr("Dying out in {horizon}, with the published decline"),
            "risk",
            tr("If the decline in the species' assessment goes on, unless an action halts it."),
            where=detail if recovery.published_trend else Where.CSV,
        ),
        projected(
            "p_extinct",
            tr("Chance of dying out")
            if recovery.years == RISK_YEARS
            else tr("Dying out in {horizon}"),
            "risk",
            tr("Dying out is falling below {least} within {horizon}."),
        ),
        projected(
            "p_extinct_100",
            tr("Dying out in 100 years"),
            "risk",
            tr("The verdict goes by this, however few years are shown."),
            where=Where.ALL if recovery.years < RISK_YEARS else Where.CSV,
        ),
        projected(
            "p_objective",
            tr("Chance of meeting the objective"),
            "odds",
            tr("An objective counts if reached within {horizon}, by fish that can stay there."),
        ),
        time(
            "years_to_objective",
            tr("Time to the objective"),
            tr(
                "Half of the projections have got there by then. Some fall back, so the middle one "
                "stays there only later. It is given where two in three get there."
            ),
        ),
        caution_column([row.incomplete for row in rows]),
        field(
            "current_adults",
            tr("Adults now"),
            "adults",
            tr("From surveys, a count, a density or a judged score; or assumed, with none."),
            where=unprinted,
            text=lambda r: words.dated(words.adults_now(rows[r]), rows[r]),
            note=how_known,
        ),
        field(
            "adults_source",
            tr("How known"),
            "text",
            where=Where.WORKBOOK | Where.CSV,
            cell=how_known,
        ),
        field(
            "settles_at_with_trend",
            tr("Long-run level"),
            "adults",
            tr("The adults around which it moves, after any trend. None, if most likely lost."),
            where=unprinted,
        ),
        field(
            "objective_adults",
            tr("Objective (adults)"),
            "adults",
            tr("The fewest adults that earn the FSA score aimed for."),
            where=unprinted,
        ),
        field(
            "long_run_adults",
            tr("Predicted adults"),
            "adults",
            tr("Capacity × adults if undisturbed, less what stressors on a life stage take."),
            where=unprinted,
            cell=predicted,
        ),
        field(
            "unexplained",
            tr("Not explained"),
            "number",
            tr("The share of today's predicted adults that the surveys did not find."),
            where=detail,
            spec=".0%",
        ),
        field(
            "trend",
            tr("Trend (% a year)"),
            "number",
            tr("The change that the curves do not explain. Negative is a decline."),
            where=detail,
            spec="g",
        ),
        field(
            "settles_at",
            tr("Level with no trend"),
            "adults",
            tr("Its level if nothing else changes it. A plan chooses its work by this."),
            where=detail if any(row.trend for row in rows) else Where.CSV,
        ),
        field(
            "reference_adults",
            tr("Adults if undisturbed"),
            "adults",
            tr("The reference: what the watershed would hold with no stressors."),
            where=detail,
        ),
        field(
            "stocked_adults",
            tr("Stocking (adults)"),
            "adults",
            tr("Released in each year of stocking, with no young."),
            where=detail,
        ),
        field("stocking_years", tr("Years of stocking"), "count", where=detail),
        time(
            "years_to_objective_p95",
            tr("Objective, 19 times in 20"),
            tr("95 % of projections have reached the objective by then."),
            where=detail,
        ),
        projected(
            "p_at_objective",
            tr("At objective in {horizon}"),
            "odds",
            tr("The chance of being there in that one year, good or bad. A goal counts this."),
            where=detail,
        ),
        projected(
            "p_occupied",
            tr("Occupied in {horizon}"),
            "odds",
            tr("The chance of holding at least {least} in the last year."),
            where=detail,
        ),
        projected("p_mvp", tr("Chance of a viable number"), "odds", viable, where=detail),
        time("years_to_mvp", tr("Time to a viable number"), viable, where=detail),
        time("years_to_mvp_p95", tr("Viable number, 19 times in 20"), viable, where=detail),
        field(
            "capacity_needed",
            tr("Capacity needed to be viable"),
            "number",
            tr("Above 100 %, even the undisturbed watershed is too small for {target}."),
            where=detail,
            spec=",.0%",
        ),
        field(
            "adults_shortfall",
            tr("Predicted adults short of viable"),
            "adults",
            tr("How far its predicted adults fall short of a viable population, {target}."),
            where=detail,
        ),
        field(
            "habitat_shortfall_ha",
            tr("Habitat short of viable (ha)"),
            "number",
            tr("More habitat that it would take to hold a viable population, {target}."),
            where=detail,
            spec=",.1f",
            text=habitat,
        ),
        projected(
            "p_extinct_stable",
            tr("Risk if it cannot grow"),
            "risk",
            tr("The report's gloomy bound: the chance of dying out with no growth."),
            where=bound,
        ),
        projected(
            "years_best_case",
            tr("Time at the fastest growth"),
            "years",
            tr("The report's hopeful bound: the time to the objective at the maximum growth rate."),
            where=bound,
        ),
    ]
    places = {
        "horizon": words.horizon,
        "least": adults_phrase(recovery.threshold or 0),
        "target": target_phrase(recovery.mvp) if recovery.mvp else "",
    }
    return [
        replace(each, title=each.title.format(**places), meaning=each.meaning.format(**places))
        for each in columns
    ]
