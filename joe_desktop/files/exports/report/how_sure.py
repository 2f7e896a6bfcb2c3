"""The brief's second page: how sure it is, where groups disagreed, and what happens next."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from joe_desktop.analysis import conclusions
from joe_desktop.analysis.actions.plan_scenario import earlier_plans
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.analysis.capacity.status import agreement
from joe_desktop.files.exports.report import scores
from joe_desktop.files.exports.report.blocks import (
    Block,
    ReportTable,
    Section,
    Text,
    column,
    points,
    table,
)
from joe_desktop.files.exports.results import Results
from joe_desktop.model import Project
from joe_desktop.wording import summary as say
from joe_desktop.wording import sureness, trial
from joe_desktop.wording.actions import in_short, money
from joe_desktop.wording.basin import basin_sentence, plan_name
from joe_desktop.wording.calibration import calibration_details, calibration_sentence
from joe_desktop.wording.costs import scenario_cost_text
from joe_desktop.wording.decisions import decision_cells, decision_titles, decisions_heading
from joe_desktop.wording.figures import shortened
from joe_desktop.wording.names import named_places
from joe_desktop.wording.notices import notice_text, notice_texts
from joe_desktop.wording.surveys import agreement_sentence
from joe_desktop.wording.translation import plural, tr
from joe_desktop.wording.trends import trends_finding

DOUBTS = ("species_declining", "species_cannot_grow", "species_illustrative")
"""Notices without which the figures would mislead."""
MOST_BARS = 5
MOST_SCENARIOS = 5
MOST_DISPUTES = 3
MOST_DECISIONS = 6
LONGEST_CELL = 200
"""Characters of a decision. More of them, or longer ones, get a section of their own."""


def page(results: Results, caveats: Iterable[str]) -> list[Block]:
    """`caveats` are those for which page 1 had no space."""
    project, planned = results.project, results.funded_plan is not None
    title = sureness.sure_title() if planned else tr("How sure is this?")
    return [
        *_part(title, [*_doubts(results), *caveats]),
        *_jobs_note(results),
        *_part(tr("Do the surveys agree with our curves?"), _surveys(results)),
        *(scores.what_limits(results, MOST_BARS) if planned else []),
        *_part(tr("Where groups disagreed"), _disputes(results)),
        *_scenarios(results),
        *decisions(project),
        *_trials(results),
        Text(say.hypotheses(len(results.warnings)), "small"),
    ]


def _part(heading: str, sentences: Iterable[str]) -> list[Text]:
    """A heading with nothing under it is left out."""
    said = list(filter(None, sentences))
    texts = [Text(sentence, "point" if len(said) > 1 else "plain") for sentence in said]
    return [Text(heading, "heading"), *texts] if said else []


def _doubts(results: Results) -> Iterator[str]:
    project, now, basin = results.project, results.baseline, results.basin
    spread = now.uncertainty
    if results.funded_plan and (sure := results.sureness):
        yield sureness.surveys_sentence(project, sure.plan, results.calibration)
        yield sureness.chance_sentence(project, sure)
        yield sureness.halting_sentence(sure)
        holds = sureness.holds_sentence(project, sure), sureness.where_it_holds(project, sure)
        yield " ".join(filter(None, holds))
        yield sureness.depends_sentence(project, sure)
    elif spread is None or not spread.uncertain.any():
        yield say.not_tested() if spread is None else say.nothing_uncertain()
    elif not (basin and basin.whole.watersheds):
        # With projections, the chance of an objective is Recovery's alone.
        scored, confident = now.fsa >= 0, spread.p_objective >= project.settings.confidence - SLACK
        met = conclusions.meeting(project, now.capacity)
        yield say.chance_of_enough(project, met[scored], confident[scored])
    if basin and basin.whole.watersheds:
        if basin.goal_chosen or not results.funded_plan:
            yield basin_sentence(
                basin, (), results.plan_basin, plan_name(project, results.funded_plan)
            )
        yield from notice_texts(project, (n for n in basin.recovery.notices if n.code in DOUBTS))
    if now.incomplete.any():
        yield say.missing_values(project, now.incomplete)


def _jobs_note(results: Results) -> list[Text]:
    sure = results.sureness
    tested = results.funded_plan and sure and sureness.holds_sentence(results.project, sure)
    return [Text(sureness.jobs_note(sure), "small")] if sure and tested else []


def _surveys(results: Results) -> Iterator[str]:
    found, compared = results.calibration, agreement(results.status)
    if found and found.fit:
        yield " ".join([calibration_sentence(found), *calibration_details(found)])
    elif found is None and compared.count:
        # Matching scores alone would reassure, where the test itself may not.
        yield tr("The test of the curves is not in this copy, which lacks one of them.")
    elif compared.count or not any(w.counts_withheld for w in results.project.watersheds):
        if found and compared.count:
            yield " ".join([calibration_sentence(found), *calibration_details(found)])
        yield agreement_sentence(compared)
    if not results.limits.unexplained_leads:
        yield say.unexplained_sentence(results.limits)
    yield say.far_off_sentence(results.project, results.limits)
    if any(results.trends):
        pairs = zip(results.project.watersheds, results.trends, strict=True)
        past = [w.id for w, trend in pairs if w.rebounding and trend and trend.finding == "fall"]
        text = tr("The room takes the fall in {places} to be over.") * bool(past)
        over = text.format(places=named_places(results.project, past))
        yield f"{trends_finding(results.trends)} {over}".strip()


def _disputes(results: Results) -> Iterator[str]:
    """A copy that withholds anything cannot say that nobody disagreed."""
    project, matters = results.project, results.disagreements
    disputed = [stressor for stressor in project.stressors if stressor.id in matters]
    disputed.sort(key=lambda stressor: -matters[stressor.id].sum())
    for stressor in disputed[:MOST_DISPUTES]:
        yield say.views_sentence(project, stressor, matters[stressor.id])
    if (more := len(disputed) - MOST_DISPUTES) > 0:
        yield plural(more, "Curves shows 1 more.", "Curves shows {count} more.")
    if disputed and results.funded_plan and (sure := results.sureness):
        shown = {view.name for stressor in disputed for view in stressor.rival_views}
        theirs = tuple(group for group in sure.groups if group.name in shown)
        yield from sureness.group_sentences(project, replace(sure, groups=theirs))
    if not disputed and not results.notice:
        yield tr("No disagreement was recorded: no group drew a curve of its own.")


def _scenarios(results: Results) -> list[ReportTable]:
    """Each gain has its cost beside it."""
    project, plan, gains = results.project, results.funded_plan, results.gains
    if len(gains) > MOST_SCENARIOS + 1:  # The note would take the space of one more.
        gains = [*gains[: MOST_SCENARIOS - 1], gains[-1]]
    if not gains:
        return []
    by_id = {scenario.id: scenario for scenario in project.scenarios}
    tried = [by_id[gain.scenario] for gain in gains]
    earlier = {each.id for each in earlier_plans(project, plan)} if plan else set()
    if results.work_withheld:  # It may be the workshop's own, which this copy cannot repeat.
        earlier = set()
    other = tr("{name} (an earlier plan)")
    names = [other.format(name=each.name) if each.id in earlier else each.name for each in tried]
    costs = [scenario_cost_text(project, gain.scenario) or "–" for gain in gains]
    adults = [g.adults if math.isfinite(g.adults) else None for g in gains]
    notes = []
    if len(results.gains) > len(gains):
        text = tr("These {shown} of the {total:,} scenarios include the best and the worst.")
        notes.append(text.format(shown=len(gains), total=len(results.gains)))
    if plan and plan.scenario:
        notes.append(tr("Unlike the plan, each is set against things as they are."))
    if plan:
        text = tr("A scenario need not keep to the plan's budget of {budget}.")
        notes.append(text.format(budget=money(project, plan.budget)))
    known = any(each is not None for each in adults)
    return [
        table(
            column(tr("Scenario"), names),
            column(tr("What it is"), [in_short(project, each) for each in tried], "words"),
            column(tr("Cost"), costs, "number"),
            column(tr("More adults"), adults, "count") if known else None,
            points(tr("Change in mean capacity (points)"), (gain.capacity for gain in gains)),
            title=tr("The scenarios that were tried"),
            note=" ".join(notes),
        )
    ]


def decisions(project: Project) -> list[ReportTable]:
    rows, shown = _decision_rows(project)
    note = ""
    if len(shown) < len(rows):
        note = tr("The first {shown} of {total:,}. All are under Decisions.")
    elif shown != rows:
        note = tr("They are given in full under Decisions.")
    note = note.format(shown=len(shown), total=len(rows))
    return [_decisions_table(shown, decisions_heading(), note)] if rows else []


def every_decision(results: Results) -> Section | None:
    """Only where the brief cannot hold them whole."""
    rows, shown = _decision_rows(results.project)
    if shown == rows:
        return None
    return Section(tr("Decisions"), f"{decisions_heading()}.", [_decisions_table(rows)])


def _decision_rows(project: Project) -> tuple[list[list[str]], list[list[str]]]:
    """All of them, and what the brief shows."""

    def cut(cell: str) -> str:
        return shortened(cell, LONGEST_CELL) if len(cell) > LONGEST_CELL else cell

    rows = [list(decision_cells(decision)) for decision in project.workshop.decisions]
    return rows, [list(map(cut, row)) for row in rows[:MOST_DECISIONS]]


def _decisions_table(rows: list[list[str]], title: str = "", note: str = "") -> ReportTable:
    cells = zip(decision_titles(), zip(*rows, strict=True), strict=True)
    return table(*(column(name, own, "words") for name, own in cells), title=title, note=note)


def _trials(results: Results) -> list[Text]:
    said = [
        Text(line, "point" if place else "plain")
        for account in results.trials
        for place, line in enumerate(account)
    ]
    if plan := results.funded_plan:
        spoiling = (each for each in plan.warnings if each.code == "plan_in_control")
        said += [Text(notice_text(results.project, each, advice=False)) for each in spoiling]
        said += map(Text, filter(None, [trial.unfunded_sentence(results.project, plan)]))
    if not results.trials and not results.notice and results.project.actions:
        said = [Text(tr("No trial has been planned to test whether the work brings the fish."))]
    return [Text(trial.question(), "heading"), *said] if said else []
