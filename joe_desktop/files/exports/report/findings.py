"""The findings in plain words, for a reader who was not in the room."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from joe_desktop.analysis.findings import agreement_sentence, format_cost, measure_next_sentence
from joe_desktop.analysis.fsa import RANKS, SLACK, format_capacity, format_change, objectives
from joe_desktop.analysis.recovery import Recovery
from joe_desktop.analysis.recovery_change import compare
from joe_desktop.analysis.sentences import counted, listed, places
from joe_desktop.analysis.status import agreement
from joe_desktop.files.exports.report.decisions import mean_of, meeting
from joe_desktop.files.exports.report.figures import chance
from joe_desktop.files.exports.report.recovery import viable
from joe_desktop.files.exports.results import Outcome, Results
from joe_desktop.files.sharing import WITHHELD

FIRM = 0.8
"""A score is called firm when this share of the draws gives it."""


def _of(count: int, total: int) -> str:
    if total == 1:
        return "the watershed" if count else "no watershed"
    whole = counted(total, "watershed")
    return (
        f"all {whole}" if count == total else f"{f'{count:,}' if count else 'none'} of the {whole}"
    )


def _scored(results: Results) -> int:
    return int((results.baseline.fsa >= 0).sum())


def limiting_counts(results: Results) -> list[tuple[str, int]]:
    return Counter(filter(None, results.baseline.limiting)).most_common()


def found(results: Results) -> Iterator[str]:
    project, now, total = results.project, results.baseline, _scored(results)
    goals = set(objectives(project).tolist())
    goal = f" (FSA {min(goals)}, {RANKS[min(goals)].lower()}, or better)" if len(goals) == 1 else ""
    text = f"Capacity meets the objective{goal} in {_of(int(meeting(project, now).sum()), total)}."
    if high := int(np.isin(now.fsa, (0, 1, 2)).sum()):
        none_left = int((now.fsa == 0).sum())
        text += f" The risk is high or worse in {high:,}"
        text += f", including {none_left:,} with no capacity left." if none_left else "."
    yield text
    yield _range(results)
    if limits := limiting_counts(results)[:3]:
        names = [f"{'a withheld curve' if n == WITHHELD else n} ({count:,})" for n, count in limits]
        yield f"What limits capacity most, by number of watersheds: {listed(names)}."
    if now.extirpated.any():
        yield (
            f"The fish are extirpated from {places(project, now.extirpated)}. "
            "Lowering stressors there does not bring them back."
        )
    if recovery := results.outcomes[0].recovery:
        yield _viability(recovery, bool(project.profile and project.profile.density_dependent))


def _range(results: Results) -> str:
    project, capacity = results.project, results.baseline.capacity
    low, high = int(np.nanargmin(capacity)), int(np.nanargmax(capacity))
    least, most = (format_capacity(capacity[row], project.settings) for row in (low, high))
    meaning = "Capacity, the adult fish a watershed can hold as a share of its reference number,"
    if least == most:
        return f"{meaning} is {least}."
    middle = format_capacity(float(np.nanmedian(capacity)), project.settings)
    return (
        f"{meaning} runs from {least} ({project.watersheds[low].label}) to {most} "
        f"({project.watersheds[high].label}). The median is {middle}."
    )


def _viability(recovery: Recovery, density_dependent: bool) -> str:
    known = [row for row in recovery.rows if row.adults_shortfall is not None]
    if not known:
        return f"{viable(recovery)} Recovery times need each watershed's reference adults."
    enough = sum(row.adults_shortfall == 0 for row in known)
    text = f"{viable(recovery)} There is room for that many in {_of(enough, len(known))}."
    years = [row.years_to_objective for row in recovery.rows if row.status == "recovering"]
    if times := [time for time in years if time]:
        span = " to ".join(dict.fromkeys(f"{time:,.0f}" for time in (min(times), max(times))))
        unit = "year" if span == "1" else "years"
        unit += "" if density_dependent else " at best"
        text += f" In {len(times):,}, the fish could recover to the objective in {span} {unit}."
    return text


def sureness(results: Results) -> Iterator[str]:
    project, now = results.project, results.baseline
    yield _spread(results)
    if now.incomplete.any():
        yield (
            f"Values are missing in {places(project, now.incomplete)}, marked incomplete. "
            "Capacity there may be lower than shown."
        )
    if (tested := agreement(results.status)).count:
        yield agreement_sentence(tested)
    if doubts := [e for e in results.sensitivities.uncertainty if mean_of(e.size) > 0]:
        among = "Leaving aside what is withheld: " if results.hidden else ""
        yield among + measure_next_sentence(doubts)
    warnings = f" See About for {counted(len(results.warnings), 'warning')}."
    yield "These results are hypotheses, not forecasts." + (warnings if results.warnings else "")


def _spread(results: Results) -> str:
    project, now, spread = results.project, results.baseline, results.baseline.uncertainty
    if spread is None:
        return "Uncertainty was not tested: these are best estimates only."
    if not spread.uncertain.any():
        return "No value or curve was given an uncertainty: the figures look surer than they are."
    rows = np.flatnonzero(now.fsa >= 0)
    firm = int((spread.p_fsa[rows, now.fsa[rows]] >= FIRM).sum())
    wanted = project.settings.confidence
    safe = int((spread.p_objective[rows] >= wanted - SLACK).sum())
    widest = int(np.nanargmax(spread.sd))
    low, high = (format_capacity(end[widest], project.settings) for end in (spread.p05, spread.p95))
    return (
        f"The model was run {spread.draws:,} times with the uncertain values and curves varied. "
        f"The score held at least {chance(FIRM)} of the time in {_of(firm, len(rows))}, and "
        f"the objective was met at least {chance(wanted)} of the time in {safe or 'none'}. "
        f"Least certain is {project.watersheds[widest].label}: {low} to {high} in 9 runs of 10."
    )


def advice(results: Results) -> Iterator[str]:
    if len(results.outcomes) > 1:
        yield _best_scenario(results)
    if results.plans:
        yield from _least_action(results)
    project = results.project
    now = results.baseline
    short = ~meeting(project, now) & ~now.extirpated
    if best := next((o for o in results.options if o.gain > 0 and short[o.watershed]), None):
        price = f" for {format_cost(best.cost, project.settings.cost_units)}" if best.cost else ""
        yield (
            "Where the objective is not met, the "
            f"{'best value' if best.cost else 'largest single gain'} is “{best.action.name}” in "
            f"{project.watersheds[best.watershed].label}: "
            f"{format_change(best.gain, project.settings)} of capacity{price}."
        )
    if not project.actions:
        yield _largest_gains(results)


def _best_scenario(results: Results) -> str:
    project, now = results.project, results.baseline

    def merit(outcome: Outcome) -> tuple[int, float]:
        return int(meeting(project, outcome.totals).sum()), mean_of(outcome.totals.capacity)

    best = max(results.outcomes[1:], key=merit)
    if merit(best) <= merit(results.outcomes[0]):
        return "No scenario that was tried improves on things as they are."
    gain = format_change(mean_of(best.totals.capacity - now.capacity), project.settings)
    which = "The best scenario tried is" if len(results.outcomes) > 2 else "The scenario tried is"
    text = (
        f"{which} “{best.totals.name}”: {gain} of capacity on average. It meets the objective in "
        f"{_of(merit(best)[0], _scored(results))}, against {merit(results.outcomes[0])[0]:,} today."
    )
    before = results.outcomes[0].recovery
    if before and best.recovery:
        sooner = max(compare(before, best.recovery), key=lambda c: c.years_gained or 0)
        if (years := round(sooner.years_gained or 0)) > 0:
            place = sooner.name or sooner.location_id
            text += f" It brings recovery forward by up to {counted(years, 'year')} ({place})."
    return text


def _least_action(results: Results) -> Iterator[str]:
    settings = results.project.settings
    sure = f" with a chance of {chance(settings.confidence)} or more" if settings.draws else ""
    plans = [plan for plan in results.plans if plan.outcome == "found"]
    beyond = sum(plan.outcome == "none" for plan in results.plans)
    if plans:
        name, count = Counter(a.name for plan in plans for a in plan.actions).most_common(1)[0]
        rest = f" In {beyond:,} more, no set of these actions is enough." if beyond else ""
        yield (
            f"In {counted(len(plans), 'watershed')}, action is needed and is enough to meet the "
            f"objective{sure}; “{name}” is needed most often ({count:,}).{rest} See Priorities."
        )
    elif beyond:
        yield f"In {counted(beyond, 'watershed')}, no set of the actions meets the objective{sure}."


def _largest_gains(results: Results) -> str:
    natural = {s.id for s in results.project.stressors if s.category == "natural"}
    managed = [effect for effect in results.sensitivities.removal if effect.id not in natural]
    gains = [(effect.name, mean_of(effect.size)) for effect in managed]
    settings = results.project.settings
    top = [f"{name} ({format_change(gain, settings)})" for name, gain in gains[:3] if gain > 5e-4]
    if not top:
        return "No actions were tested. Add some to see what would raise the scores."
    return (
        "No actions were tested. Natural limitations aside, the stressors whose removal would add "
        f"most capacity, on average, are the place to start: {listed(top)}."
    )
