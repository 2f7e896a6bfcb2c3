"""Which findings the first page gives, and in what order."""

from collections.abc import Iterator

import numpy as np

from joe_desktop.analysis import conclusions
from joe_desktop.analysis.capacity.status import agreement
from joe_desktop.analysis.uncertainty.sensitivity import shares_of_all
from joe_desktop.files.exports.results import Results
from joe_desktop.files.sharing import WITHHELD
from joe_desktop.wording import summary as say
from joe_desktop.wording.basin import basin_assumptions, basin_details, basin_sentence
from joe_desktop.wording.notices import notice_texts
from joe_desktop.wording.plan import gap_note, plan_sentence
from joe_desktop.wording.recovery import target_sentence, verdict_counts, verdicts_sentence
from joe_desktop.wording.robustness import measure_next_sentence
from joe_desktop.wording.surveys import agreement_sentence

DOUBTS = ("species_declining", "species_cannot_grow", "species_illustrative")
"""Notices without which the outlook would mislead."""


def outlook(results: Results) -> Iterator[str]:
    basin, *tried = (outcome.basin for outcome in results.outcomes)
    if basin is None:
        return
    recovery, others = basin.recovery, [each for each in tried if each]
    if basin.whole.p_goal is not None:
        best = conclusions.best_for_basin(basin.whole, [each.whole for each in others])
        better = [] if best is None else [others[best]]
        yield basin_sentence(basin, better, results.plan_basin)
        doubts = (notice for notice in recovery.notices if notice.code in DOUBTS)
        yield from notice_texts(results.project, doubts)
        yield " ".join(basin_details(basin, results.plan_basin))
        yield verdicts_sentence(recovery.rows)
        for each in better:
            name, rows = each.recovery.scenario_name, each.recovery.rows
            if verdict_counts(rows) != verdict_counts(recovery.rows):
                yield f"{say.with_scenario(name)} {verdicts_sentence(rows)}"
    elif any("reference_adults" in row.needs for row in recovery.rows):
        yield say.needs_reference()
    if recovery.mvp:
        room_for = np.array([row.long_run_adults for row in recovery.rows], dtype=float)
        known, room = ~np.isnan(room_for), conclusions.has_room(room_for, recovery.mvp.adults)
        fitting = [say.room_for_viable(results.project, room, known)] if known.any() else []
        yield " ".join([target_sentence(recovery), *fitting])
    if basin.whole.watersheds > 1:
        yield " ".join(basin_assumptions(basin))


def found(results: Results) -> Iterator[str]:
    project, now = results.project, results.baseline
    scored = now.fsa >= 0
    enough = [say.enough_capacity(project, conclusions.meeting(project, now.capacity), scored)]
    # Alone, the count at the best estimate would reassure more than the draws allow.
    if (spread := now.uncertainty) and spread.uncertain.any():
        sure = conclusions.confident(project, spread.p_objective)
        enough.append(say.chance_of_enough(project, sure, scored))
    yield " ".join([*enough, say.capacity_is_room()])
    if (high := conclusions.high_risk(now.fsa)).any():
        yield say.high_risk(project, high)
    if (none_left := now.fsa == 0).any():
        yield say.no_capacity(project, none_left)
    yield say.capacity_range(project, now.capacity, now.fsa)
    names = (say.withheld_stressor() if name == WITHHELD else name for name in now.limiting)
    if limits := conclusions.limiting_counts(names)[:3]:
        yield say.main_limits(limits, int(scored.sum()))
    if now.extirpated.any():
        stocked = now.extirpated & [bool(w.stocked_adults) for w in project.watersheds]
        yield say.fish_are_gone(project, now.extirpated, stocked)


def sureness(results: Results) -> Iterator[str]:
    project, now = results.project, results.baseline
    yield from _spread(results)
    if now.incomplete.any():
        yield say.missing_values(project, now.incomplete)
    if (tested := agreement(results.status)).count:
        yield agreement_sentence(tested)
    if shares_of_all(doubts := results.sensitivities.uncertainty):
        aside = [say.leaves_out_withheld()] if results.hidden else []
        yield " ".join([measure_next_sentence(doubts), *aside])
    yield say.hypotheses(len(results.warnings))


def _spread(results: Results) -> Iterator[str]:
    project, now, spread = results.project, results.baseline, results.baseline.uncertainty
    if spread is None or not spread.uncertain.any():
        yield say.not_tested() if spread is None else say.nothing_uncertain()
        return
    scored = now.fsa >= 0
    yield say.firm_scores(project, spread.draws, conclusions.firm(now.fsa, spread.p_fsa), scored)
    if (flattered := conclusions.flattered(now.fsa, spread.p_fsa)).any():
        yield say.probably_worse(project, flattered)
    if (row := conclusions.least_certain(spread.sd)) is not None:
        yield say.widest_spread(project, row, spread.p05[row], spread.p95[row])


def advice(results: Results) -> Iterator[str]:
    project, now = results.project, results.baseline
    if (plan := results.plan) and plan.budget is not None:
        told = (say.budget(project, plan.budget), plan_sentence(project, plan), gap_note(plan))
        yield " ".join(filter(None, told))
    if len(results.outcomes) > 1:
        yield _best_scenario(results)
    yield from _least_action(results)
    in_need = ~conclusions.meeting(project, now.capacity) & ~now.extirpated
    if option := conclusions.best_value(project, results.options, in_need):
        yield say.best_value(project, option)
    if not project.actions:
        gains = conclusions.places_to_start(project, results.sensitivities.removal)
        yield say.place_to_start(project, gains)


def _best_scenario(results: Results) -> str:
    project, today = results.project, results.baseline.capacity
    tried = [outcome.totals for outcome in results.outcomes[1:]]
    best = conclusions.best_scenario(project, today, [totals.capacity for totals in tried])
    if best is None:
        return say.no_better_scenario()
    return say.best_scenario(project, tried[best].name, today, tried[best].capacity)


def _least_action(results: Results) -> Iterator[str]:
    outcomes = np.array([plan.outcome for plan in results.plans], dtype=str)
    if needs := [plan.actions for plan in results.plans if plan.outcome == "found"]:
        yield say.within_reach(results.project, outcomes == "found", needs)
    if (beyond := outcomes == "none").any():
        yield say.beyond_reach(results.project, beyond)
