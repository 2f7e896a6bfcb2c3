"""The findings in plain words, for a reader who was not in the room."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from joe_desktop.analysis.actions.least_action import Plan
from joe_desktop.analysis.arrays import Flags, mean_of
from joe_desktop.analysis.capacity.fsa import SLACK, objectives
from joe_desktop.analysis.capacity.status import Agreement, agreement
from joe_desktop.analysis.recovery.change import compare
from joe_desktop.analysis.recovery.outlook import Recovery
from joe_desktop.analysis.recovery.result import RECOVERING
from joe_desktop.analysis.uncertainty.sensitivity import shares_of_all
from joe_desktop.files.exports.report.decisions import cut_short, meeting
from joe_desktop.files.exports.report.recovery import viable
from joe_desktop.files.exports.results import Outcome, Results
from joe_desktop.files.sharing import WITHHELD
from joe_desktop.wording.capacity import RANKS, format_capacity, format_change
from joe_desktop.wording.figures import format_chance, format_cost
from joe_desktop.wording.findings import measure_next_sentence
from joe_desktop.wording.names import counted, listed, places

FIRM = 0.8
"""A score is called firm when this share of the draws gives it."""


def _where(results: Results, holds: Flags, among: Flags | None = None) -> str:
    """`5 of the 8 watersheds`, or the name if there is only one. Unscored ones are not counted."""
    among = results.baseline.fsa >= 0 if among is None else among
    count, total = int((holds & among).sum()), int(among.sum())
    if total == 1:
        return places(results.project, among)
    if count == total:
        return "both watersheds" if total == 2 else f"all {total:,} watersheds"
    if not count:
        return "either watershed" if total == 2 else f"any of the {total:,} watersheds"
    return f"{count:,} of the {total:,} watersheds"


def _span(low: str, high: str) -> str:
    return low if low == high else f"{low} to {high}"


def _points(change: float, results: Results) -> str:
    return format_change(change, results.project.settings).removeprefix("+")


def limiting_counts(results: Results) -> list[tuple[str, int]]:
    return Counter(filter(None, results.baseline.limiting)).most_common()


def found(results: Results) -> Iterator[str]:
    project, now = results.project, results.baseline
    goals, met = set(objectives(project).tolist()), meeting(project, now)
    goal = f", FSA {min(goals)} ({RANKS[min(goals)].lower()})," if len(goals) == 1 else ""
    enough = "enough" if met.any() else "not enough"
    yield f"There is {enough} capacity to meet the objective{goal} in {_where(results, met)}."
    if (high := np.isin(now.fsa, (0, 1, 2))).any():
        gone = now.fsa == 0
        none_left = f" No capacity is left in {places(project, gone)}." if gone.any() else ""
        yield f"The risk to the fish is high or worse in {places(project, high)}.{none_left}"
    yield _range(results)
    if limits := limiting_counts(results)[:3]:
        yield _limits(results, limits)
    if now.extirpated.any():
        yield (
            f"The fish are gone from {places(project, now.extirpated)}. "
            "Lowering stressors there will not bring them back."
        )
    if recovery := results.outcomes[0].recovery:
        yield from _viability(results, recovery)


def _range(results: Results) -> str:
    project, capacity = results.project, results.baseline.capacity
    low, high = int(np.nanargmin(capacity)), int(np.nanargmax(capacity))
    least, most = (format_capacity(capacity[row], project.settings) for row in (low, high))
    scored = int((results.baseline.fsa >= 0).sum())
    if least == most:
        fsa = results.baseline.fsa[low]
        return (
            f"Capacity is {least}{' everywhere' * (scored > 1)}: FSA {fsa}, {RANKS[fsa].lower()}."
        )
    lowest, highest = (places(project, capacity == capacity[row]) for row in (low, high))
    middle = format_capacity(float(np.nanmedian(capacity)), project.settings)
    median = f" The median is {middle}." if scored > 3 else ""
    return f"Capacity runs from {least} in {lowest} to {most} in {highest}.{median}"


def _limits(results: Results, limits: list[tuple[str, int]]) -> str:
    names = ["a stressor that is withheld" if name == WITHHELD else name for name, _ in limits]
    if (results.baseline.fsa >= 0).sum() == 1:
        return f"The main limit on the fish is {names[0]}."
    each = [
        f"{name} in {counted(n, 'watershed')}" for name, (_, n) in zip(names, limits, strict=True)
    ]
    return f"The main limit on the fish is {listed(each)}."


def _viability(results: Results, recovery: Recovery) -> Iterator[str]:
    known = np.array([row.adults_shortfall is not None for row in recovery.rows])
    if not known.any():
        yield f"{viable(recovery)} Recovery times need the undisturbed number of adults."
        return
    room = np.array([row.adults_shortfall == 0 for row in recovery.rows])
    there_is = "There is room" if room.any() else "There is not room"
    yield f"{viable(recovery)} {there_is} for that many in {_where(results, room, known)}."
    years = np.array(
        [r.years_to_objective or 0 if r.status == RECOVERING else 0 for r in recovery.rows]
    )
    if len(times := years[years > 0]):
        span = _span(f"{times.min():,.0f}", f"{times.max():,.0f}")
        yield (
            f"As things are, the fish in {places(results.project, years > 0)} could grow back to "
            f"the objective in {span} {'year' if span == '1' else 'years'}"
            f"{', at best' * recovery.best_case}."
        )


def sureness(results: Results) -> Iterator[str]:
    project, now = results.project, results.baseline
    yield from _spread(results)
    if now.incomplete.any():
        yield (
            f"Some values are missing for {places(project, now.incomplete)}, "
            "so capacity there may be lower than shown."
        )
    if (tested := agreement(results.status)).count:
        yield _field_check(tested)
    if shares_of_all(doubts := results.sensitivities.uncertainty):
        aside = " That leaves out what is withheld." if results.hidden else ""
        yield measure_next_sentence(doubts) + aside
    warnings = f" The About section has {counted(len(results.warnings), 'warning')}."
    yield "These results are hypotheses, not forecasts." + (warnings if results.warnings else "")


def _field_check(tested: Agreement) -> str:
    if tested.count == 1:
        verdict = "matches" if tested.same_score else "does not match"
        return f"The model's score {verdict} the one score that comes from the field."
    return (
        f"Field data give a score for {tested.count:,} watersheds. The model matches "
        f"{tested.same_score or 'none'} of them, and is at most one score out for "
        f"{tested.within_one or 'none'}."
    )


def _spread(results: Results) -> Iterator[str]:
    project, now, spread = results.project, results.baseline, results.baseline.uncertainty
    if spread is None:
        yield "Uncertainty was not tested: these are best estimates only."
        return
    if not spread.uncertain.any():
        yield "No value or curve was given an uncertainty, so the figures look surer than they are."
        return
    firm = spread.p_fsa[np.arange(len(now.fsa)), now.fsa] >= FIRM
    share, where = _threshold(results, firm, FIRM)
    yield (
        f"The model was run {counted(spread.draws, 'time')}, varying whatever is uncertain. "
        f"For {where}, the score was the same in {share} of the runs."
    )
    wanted = project.settings.confidence
    share, where = _threshold(results, spread.p_objective >= wanted - SLACK, wanted)
    yield f"In {where}, the chance of having enough capacity is {share}."
    widest = int(np.nanargmax(spread.sd))
    ends = (format_capacity(end[widest], project.settings) for end in (spread.p05, spread.p95))
    which = f"{project.watersheds[widest].label} is the least certain. " * (len(now.fsa) > 1)
    yield f"{which}In nine runs out of ten, {'its ' * bool(which)}capacity was {_span(*ends)}."


def _threshold(results: Results, reached: Flags, share: float) -> tuple[str, str]:
    """`at least 80 %` and where that holds or, if it holds nowhere, `under 80 %`."""
    if (reached & (results.baseline.fsa >= 0)).any():
        return f"at least {format_chance(share)}", _where(results, reached)
    return f"under {format_chance(share)}", _where(results, ~reached)


def advice(results: Results) -> Iterator[str]:
    project, now = results.project, results.baseline
    if len(results.outcomes) > 1:
        yield from _best_scenario(results)
    yield from _least_action(results)
    short = ~meeting(project, now) & ~now.extirpated
    if best := next((o for o in results.options if o.gain > 0 and short[o.watershed]), None):
        price = f" for {format_cost(best.cost, project.settings.cost_units)}" if best.cost else ""
        yield (
            f"Where capacity falls short, the {'best value' if best.cost else 'largest gain'} "
            f"comes from “{best.action.name}” in {project.watersheds[best.watershed].label}. "
            f"It adds {_points(best.gain, results)} of capacity{price}."
        )
    if not project.actions:
        yield _largest_gains(results)


def _best_scenario(results: Results) -> Iterator[str]:
    project, now = results.project, results.baseline

    def merit(outcome: Outcome) -> tuple[int, float]:
        return int(meeting(project, outcome.totals).sum()), mean_of(outcome.totals.capacity)

    best, today = max(results.outcomes[1:], key=merit), merit(results.outcomes[0])
    if merit(best) <= today:
        yield "No scenario that was tried does better than things as they are."
        return
    which = "The best scenario tried" if len(results.outcomes) > 2 else "The scenario tried"
    then, before = (format_capacity(mean, project.settings) for mean in (merit(best)[1], today[1]))
    text = (
        f"{which} is “{best.totals.name}”. It takes {'average ' * (len(now.fsa) > 1)}capacity "
        f"from {before} to {then}"
    )
    if merit(best)[0] > today[0]:
        where = _where(results, meeting(project, best.totals))
        text += f", and gives enough in {where}"
    yield f"{text}."
    if (baseline := results.outcomes[0].recovery) and best.recovery:
        sooner = max(compare(baseline, best.recovery), key=lambda c: c.years_gained or 0)
        if (years := round(sooner.years_gained or 0)) > 0:
            place = sooner.name or sooner.location_id
            yield f"With it, the fish in {place} recover {counted(years, 'year')} sooner."


def _least_action(results: Results) -> Iterator[str]:
    project = results.project
    outcomes = np.array([plan.outcome for plan in results.plans], dtype=str)
    sure = f" with {format_chance(project.settings.confidence)} confidence" * bool(
        project.settings.draws
    )
    if plans := [plan for plan in results.plans if plan.outcome == "found"]:
        where = places(project, outcomes == "found")
        yield f"Action can bring {where} to the objective{sure}. {_needed(plans)}"
    if (beyond := outcomes == "none").any():
        yield f"In {places(project, beyond)}, no mix of the actions reaches the objective{sure}."
    yield from filter(None, [cut_short(results)])


def _needed(plans: list[Plan]) -> str:
    counts = Counter(action.name for plan in plans for action in plan.actions)
    if min(counts.values()) == len(plans):
        return f"It takes {listed([f'“{name}”' for name in counts])}."
    (name, most), *others = counts.most_common()
    leader = "" if others and others[0][1] == most else f"“{name}” is needed most often. "
    return f"{leader}Priorities lists what each one needs."


def _largest_gains(results: Results) -> str:
    natural = {s.id for s in results.project.stressors if s.category == "natural"}
    managed = [effect for effect in results.sensitivities.removal if effect.id not in natural]
    gains = [(effect.name, mean_of(effect.size)) for effect in managed]
    top = [(name, _points(gain, results)) for name, gain in gains[:3] if gain > 5e-4]
    if not top:
        return "No actions were tested. Add some to see what would raise the scores."
    (name, gain), *rest = top
    average = ", on average" * (len(results.project.watersheds) > 1)
    text = (
        f"No actions were tested. The place to start is {name}: removing it would add {gain} of "
        f"capacity{average}."
    )
    others = listed([f"{name} ({gain})" for name, gain in rest])
    return f"{text} Next {'is' if len(rest) == 1 else 'are'} {others}." if rest else text
