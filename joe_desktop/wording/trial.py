"""A trial, its chance of showing the effect, and its result."""

from joe_desktop.analysis.actions.plan_result import Plan
from joe_desktop.analysis.actions.plan_scenario import earlier_plans
from joe_desktop.analysis.actions.waiting import lost_while_waiting, schedule
from joe_desktop.analysis.learning.trial import (
    Effect,
    Finding,
    Outcome,
    outcome,
    power,
    uneven_power,
    unfinished,
)
from joe_desktop.analysis.learning.trial_design import awaited_action, weaknesses
from joe_desktop.analysis.learning.trial_suggestion import ENOUGH_POWER
from joe_desktop.analysis.notices import ids_where
from joe_desktop.model import BASELINE, Project, Trial, find
from joe_desktop.wording.actions import money
from joe_desktop.wording.figures import format_chance, shortened, whole
from joe_desktop.wording.names import distinct_labels, listed, named_places
from joe_desktop.wording.notices import has_advice, notice_text
from joe_desktop.wording.recovery.figures import adults_phrase, rough_total
from joe_desktop.wording.translation import plural, tr

MOST_NAMED = 3
MOST_LISTED = 10
"""Of the treated watersheds, or of the controls, in an account of a whole trial."""


def question() -> str:
    return tr("How will we know?")


def finding_names() -> dict[Finding, str]:
    return {
        "as_predicted": tr("As predicted"),
        "smaller": tr("Fewer fish than predicted"),
        "larger": tr("More fish than predicted"),
        "cannot_tell": tr("Cannot tell"),
    }


def format_effect(ratio: float) -> str:
    """`+120 %` for 2.2 times the fish."""
    change = whole((ratio - 1) * 100)
    return f"{change:+,} %".replace("-", "−") if change else "0 %"


def format_interval(effect: Effect) -> str:
    return tr("{low} to {high}").format(
        low=format_effect(effect.low), high=format_effect(effect.high)
    )


def trial_name(project: Project, trial: Trial) -> str:
    """What it tests."""
    if scenario := find(project.scenarios, trial.scenario):
        return scenario.name
    return tr("The work") if trial.scenario == BASELINE else tr("A deleted scenario")


def trial_places(project: Project, ids: tuple[str, ...], most: int = MOST_NAMED) -> str:
    """By name if they are few, or else how many. A deleted watershed goes by its id."""
    if len(ids) > most:
        return plural(len(ids), "1 watershed", "{count} watersheds")
    labels = distinct_labels(project)
    return listed([labels.get(key, key) for key in ids], most)


def trial_sentence(project: Project, trial: Trial) -> str:
    """Its result once surveys give one, and until then what it is."""
    seen = outcome(project, trial)
    return result_sentence(project, trial, seen) or design_sentence(project, trial)


def design_sentence(project: Project, trial: Trial) -> str:
    chance = power(trial)
    words = (
        tr("a chance of {chance}") if chance >= ENOUGH_POWER else tr("a chance of only {chance}")
    )
    text = tr(
        "A trial of “{name}” in {treated}, with {controls}, has {chance} of showing its effect."
    )
    return text.format(
        name=trial_name(project, trial),
        treated=trial_places(project, trial.treated, 0),
        controls=plural(len(trial.controls), "1 control", "{count} controls"),
        chance=words.format(chance=format_chance(chance)),
    )


def other_trials_sentence(project: Project, scenario: str | None) -> str:
    """They still hold work back, though the page shows only this scenario's."""
    others = (each for each in unfinished(project) if each.scenario != scenario)
    names = list(dict.fromkeys(f"“{trial_name(project, each)}”" for each in others))
    one = "The trial of {names} still stands. Choose it above to change or remove it."
    many = "The trials of {names} still stand. Choose one above to change or remove it."
    return plural(len(names), one, many, names=listed(names)) if names else ""


def wait_note(project: Project, trial: Trial) -> str:
    """To follow the year in which its work starts."""
    if late := awaited_action(project, trial):
        return tr("“{name}” can start no sooner.").format(name=shortened(late.name, 40))
    return tr("The wait delays recovery, and any fall goes on.")


def delay_sentence(project: Project, plan: Plan) -> str:
    """For one who is asked to fund the plan: how much of it the trials hold back."""
    starts, delayed = schedule(project, plan)
    cost, years = float(plan.paid[delayed].sum()), set(starts[delayed].tolist())
    text = tr("If the trial goes ahead, {cost} of the work waits until {start}.")
    if len(years) > 1:
        text = tr("If the trial goes ahead, {cost} of the work waits until {start} or later.")
    adults, objectives = lost_while_waiting(project, plan)
    if adults >= 1:
        text += " " + tr("The decline goes on meanwhile, and takes about {adults} off the gain.")
    if objectives and plan.goal == "objectives":
        one = "One watershed then misses its objective."
        text += " " + plural(objectives, one, "{count} watersheds then miss their objective.")
    share = tr("all") if delayed[plan.taken].all() else money(project, cost)
    said = {"cost": share, "adults": adults_phrase(rough_total(adults) or 0)}
    return text.format(start=min(years), **said) if years else ""


def unfunded_sentence(project: Project, plan: Plan) -> str:
    """Where a trial of an earlier plan treats watersheds in which this one does nothing."""
    earlier = {each.id for each in earlier_plans(project, plan)}
    ahead = (t for t in project.trials if outcome(project, t).phase == "ahead")
    treated = {key for trial in ahead if trial.scenario in earlier for key in trial.treated}
    idle = [key for key in ids_where(project, ~plan.acted) if key in treated]
    text = tr("The trial treats {places}, where the plan above pays for no work.")
    return text.format(places=named_places(project, idle)) if idle else ""


def trial_warnings(project: Project, trial: Trial, advice: bool = False) -> str:
    """What could spoil it. Watersheds that the last sentence named are not named again."""
    said: list[str] = []
    just_named: tuple[str, ...] = ()
    for notice in weaknesses(project, trial):
        there = bool(just_named) and notice.watersheds == just_named
        said.append(notice_text(project, notice, advice, there))
        just_named = () if advice and has_advice(notice) else notice.watersheds
    return " ".join(said)


def trial_account(project: Project, trial: Trial) -> tuple[str, ...]:
    """For a reader who has no map of it: its sentence, and then short lines."""
    seen = outcome(project, trial)
    treated, controls = (
        trial_places(project, ids, MOST_LISTED) for ids in (trial.treated, trial.controls)
    )
    result = result_sentence(project, trial, seen)
    when = tr("When: surveys from {first} to {last}, and work from {start}.").format(
        first=trial.first_year, last=trial.last_year, start=trial.start
    )
    visits = tr("Site visits: {visits:,}, which are not in any cost here.")
    said = (
        result or design_sentence(project, trial),
        tr("Treated: {places}.").format(places=treated) * (treated not in result),
        tr("Controls: {places}.").format(places=controls),
        f"{when} {wait_note(project, trial)}" if seen.phase == "ahead" else when,
        visits.format(visits=trial.visits) * (seen.phase != "finished"),
        trial_warnings(project, trial),
    )
    return tuple(filter(None, said))


def averaged_over(years: int) -> str:
    """Fish take years to build up, so a trial's effect is less than the long-run gain."""
    return plural(years, "in the first year", "averaged over {count} years")


def result_sentence(project: Project, trial: Trial, seen: Outcome) -> str:
    """Empty until there are surveys enough."""
    if seen.effect is None:
        return ""
    findings: dict[Finding, str] = {
        "as_predicted": tr("“{name}” did what was predicted"),
        "smaller": tr("“{name}” left fewer fish than predicted"),
        "larger": tr("“{name}” left more fish than predicted"),
        "cannot_tell": tr("the surveys cannot tell whether “{name}” made a difference"),
    }
    period = plural(trial.after, "1 year", "{count} years")
    if seen.years_after < trial.after:
        period = tr("{passed} of its {years}").format(passed=seen.years_after, years=period)
    return tr(
        "After {period}, {finding}: {observed} in {treated} against the controls ({interval}), "
        "where we predicted {predicted} for those years."
    ).format(
        period=period,
        treated=trial_places(project, trial.treated, 2),
        finding=findings[seen.effect.finding(seen.predicted)].format(
            name=trial_name(project, trial)
        ),
        observed=format_effect(seen.effect.ratio),
        interval=format_interval(seen.effect),
        predicted=format_effect(seen.predicted),
    )


def reach_sentence(best: Trial) -> str:
    """For a suggested trial: what reaches enough power, or that nothing affordable does."""
    words = tr("{treated} treated and {controls} control watersheds, surveyed for {years} years")
    size = words.format(
        treated=len(best.treated), controls=len(best.controls), years=best.before + best.after
    )
    if uneven_power(best) >= ENOUGH_POWER:
        return tr("A chance of 80 % takes {size}.").format(size=size)
    return tr("The suggested trial, of {size}, has a chance of only {chance}.").format(
        size=size, chance=format_chance(uneven_power(best))
    )
