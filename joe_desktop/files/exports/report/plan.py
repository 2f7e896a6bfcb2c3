"""Where money does most: the plan for a budget, the least action, and the best value."""

from dataclasses import replace

import numpy as np

from joe_desktop.analysis.actions.plan_result import GainCurve, Plan
from joe_desktop.analysis.recovery.result import WatershedRecovery
from joe_desktop.files.exports.report.blocks import (
    Block,
    Chart,
    Column,
    ReportTable,
    Section,
    Series,
    Text,
    column,
    if_any,
    table,
)
from joe_desktop.files.exports.report.tables import report_table, table_section
from joe_desktop.files.exports.results import Results
from joe_desktop.model import Project
from joe_desktop.model.colours import SERIES_COLOURS
from joe_desktop.model.edits.actions import lock_of
from joe_desktop.results.best_value import best_value_table
from joe_desktop.results.least_action import least_action_table
from joe_desktop.results.plan import plan_table
from joe_desktop.results.plan_jobs import jobs_table
from joe_desktop.wording import plan as words
from joe_desktop.wording import remedies
from joe_desktop.wording.actions import money
from joe_desktop.wording.notices import notice_texts
from joe_desktop.wording.recovery import RecoveryWords, verdict_label
from joe_desktop.wording.sureness import finding_sentence, sure_sentences
from joe_desktop.wording.translation import tr

MOST_OPTIONS = 15
MOST_CURVE_POINTS = 200


def _cost_title(project: Project) -> str:
    return tr("Cost ({units})").format(units=project.settings.cost_units)


def plan(results: Results) -> Section | None:
    project, found, curve = results.project, results.plan, results.gain_curve
    if found is None or curve is None or not project.watersheds:
        return None
    goal = words.goal_names(found.in_adults)[found.goal]
    asked = tr("Budget: {budget}. Goal: {goal}.")
    if found.budget is None:
        asked = tr("No budget was set, so this plan takes everything that helps. Goal: {goal}.")
    start = tr("It is added to the scenario {name}.").format(
        name=project.scenario_name(found.scenario)
    )
    sure = results.sureness
    own = [notice for notice in found.warnings if notice.code.startswith("plan_")]
    notes = (words.gap_note(found), *notice_texts(project, own))
    said = (
        found.scenario and start,
        words.falling_sentence(project, found),
        words.choice_note(found),
    )
    blocks: list[Block] = [
        Text(asked.format(budget=money(project, found.budget), goal=goal), "heading"),
        Text(finding_sentence(project, sure) if sure else words.plan_sentence(project, found)),
        *map(Text, filter(None, said)),
        *(Text(note, "muted") for note in notes if note),
    ]
    if len(curve.spent) > 1:
        enough = words.enough_sentence(project, found, curve)
        blocks += [_gain_chart(project, found, curve), Text(enough)]
    if found.acted.any():
        blocks += [_by_action(project, found), _by_watershed(results, found)]
    if sure and sure.jobs:
        jobs = jobs_table(project, sure)
        blocks += [Text(jobs.title, "heading"), *map(Text, sure_sentences(project, sure))]
        # The brief has said what a job is, if it has a plan.
        blocks.append(report_table(replace(jobs, note="") if results.funded_plan else jobs))
    return Section(tr("Plan"), tr("The actions that gain most for the money, and where."), blocks)


def _gain_chart(project: Project, found: Plan, curve: GainCurve) -> Chart:
    count, scale = len(curve.spent), words.gain_scale(found)
    kept = np.unique(np.linspace(0, count - 1, min(count, MOST_CURVE_POINTS)).astype(int))
    spent, gain = curve.spent[kept], curve.gain[kept] * scale
    if count <= MOST_CURVE_POINTS:
        # A gain is had only once all of it is paid for, so the line climbs in steps.
        spent, gain = np.repeat(spent, 2)[1:], np.repeat(gain, 2)[:-1]
    series = (
        Series(tr("The best plan for each sum"), gain.tolist(), spent.tolist(), SERIES_COLOURS[0]),
        Series(tr("This plan"), [found.gain * scale], [found.spent], SERIES_COLOURS[1], "points"),
    )
    spending = words.spending_title(project.settings.cost_units)
    return Chart(tr("What more money would buy"), series, words.gain_title(found), spending)


def _by_action(project: Project, found: Plan) -> ReportTable:
    counts = {each.action.id: each.watersheds for each in found.purchases}
    sums = {each.action.id: each.cost for each in found.purchases}
    actions = [action for action in project.actions if action.costed]
    locks = words.lock_names() | {"open": ""}
    return table(
        column(tr("Action"), (action.name for action in actions)),
        column(tr("Watersheds"), (counts.get(action.id, 0) for action in actions), "count"),
        column(_cost_title(project), (sums.get(a.id, 0) for a in actions), "number"),
        if_any(column(tr("The room's lock"), (locks[lock_of(project, a.id)] for a in actions))),
        title=tr("What the plan buys"),
    )


def _by_watershed(results: Results, found: Plan) -> ReportTable:
    whole = plan_table(results.project, found, results.baseline.cautions)
    rows = [w for w in found.by_gain.tolist() if found.changed[w] or found.falling[w]]
    work = report_table(
        whole,
        rows=rows,
        title=whole.title,
        note="" if found.acted.all() else tr("The plan does nothing in the other watersheds."),
    )
    return replace(work, columns=(*work.columns, *_verdicts(results, rows)))


def _verdicts(results: Results, rows: list[int]) -> list[Column]:
    """Recovery's own, without the plan and with it."""
    before, after = results.basin_without_plan, results.plan_basin
    if not (before and after and after.whole.watersheds):
        return []

    projected = RecoveryWords(results.project, after.recovery).projected
    old, new = ([each.recovery.rows[row] for row in rows] for each in (before, after))

    def chances(title: str, found: list[WatershedRecovery]) -> Column:
        return column(title, (row.p_objective if projected(row) else None for row in found), "odds")

    verdicts = (dict.fromkeys(map(verdict_label, ends)) for ends in zip(old, new, strict=True))
    return [
        chances(tr("Chance of objective without it"), old),
        chances(tr("Chance of objective with it"), new),
        column(tr("Verdict"), map(" → ".join, verdicts)),
    ]


def priorities(results: Results) -> Section | None:
    if not results.plans:
        return None
    now = results.baseline
    least = least_action_table(results.project, results.plans, now.capacity, now.cautions)
    return table_section(least, above=[Text(text, "notice") for text in results.remedy_notes])


def best_value(results: Results) -> list[ReportTable]:
    useful = results.options
    best = useful[:MOST_OPTIONS]
    if not best:
        return []
    costed = best[0].cost is not None
    notes = [
        tr("Most gain for the cost comes first.") if costed else tr("The largest comes first."),
        remedies.ranking_note(),
    ]
    if len(useful) > len(best):
        text = tr("The best {shown:,} of {total:,}.")
        notes.insert(0, text.format(shown=len(best), total=len(useful)))
    ranked = best_value_table(results.project, best, results.baseline.cautions)
    return [report_table(ranked, title=ranked.title, note=" ".join(notes))]
