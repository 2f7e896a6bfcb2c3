"""A trial, its chance of showing the effect, and its result."""

from collections.abc import Collection

from joe_desktop.analysis.actions.plan_result import Plan
from joe_desktop.analysis.learning.trial import (
    Effect,
    Finding,
    Outcome,
    outcome,
    power,
    uneven_power,
    unfinished,
)
from joe_desktop.analysis.learning.trial_design import ENOUGH_POWER, weaknesses
from joe_desktop.model import BASELINE, Project, Trial, find
from joe_desktop.wording.actions import money
from joe_desktop.wording.figures import format_chance, whole
from joe_desktop.wording.names import distinct_labels, listed
from joe_desktop.wording.notices import notice_text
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
    """It says which work waits and why, or it would read as a second schedule for the plan."""
    chance = power(trial)
    words = (
        tr("a chance of {chance}") if chance >= ENOUGH_POWER else tr("a chance of only {chance}")
    )
    treated = trial_places(project, trial.treated)
    if len(trial.treated) > 2:
        treated = tr("its {count:,} treated watersheds").format(count=len(trial.treated))
    waits = tr(
        "Work in {treated} waits for “before” surveys, until {start}; projections omit that wait."
    )
    shows = tr("The trial of “{name}” has {chance} of showing its effect.").format(
        name=trial_name(project, trial), chance=words.format(chance=format_chance(chance))
    )
    return f"{shows} {waits.format(treated=treated, start=trial.start)}"


def delay_sentence(project: Project, plan: Plan) -> str:
    """For one who is asked to fund the plan: how much of it the trials hold back."""
    ahead = [trial for trial in project.trials if not outcome(project, trial).years_after]

    def cost_in(ids: Collection[str]) -> float:
        return float(plan.cost[[w.id in ids for w in project.watersheds]].sum())

    starts = {trial.start for trial in ahead if cost_in(trial.watersheds)}
    if not starts:
        return ""
    text = tr("For the trial, {cost} of the work waits until {start}; the gains assume no wait.")
    if len(starts) > 1 or any(cost_in(trial.controls) for trial in ahead):
        text = tr(
            "For the trial, {cost} of the work waits until {start} or later; the gains assume no "
            "wait."
        )
    cost = cost_in({key for trial in ahead for key in trial.watersheds})
    return text.format(cost=money(project, cost), start=min(starts))


def trial_warnings(project: Project, trial: Trial) -> str:
    """What could spoil it, for those who cannot change it."""
    return " ".join(notice_text(project, each, advice=False) for each in weaknesses(project, trial))


def trial_account(project: Project, trial: Trial) -> str:
    """For a reader who has no map of it."""
    treated, controls = (
        trial_places(project, ids, MOST_LISTED) for ids in (trial.treated, trial.controls)
    )
    takes = tr("It takes {visits:,} site visits, and ends in {year}.")
    said = (
        trial_sentence(project, trial),
        takes.format(visits=trial.visits, year=trial.last_year) * (trial in unfinished(project)),
        trial_warnings(project, trial),
        tr("Treated: {places}.").format(places=treated) * (2 < len(trial.treated) <= MOST_LISTED),
        tr("Controls: {places}.").format(places=controls),
    )
    return " ".join(filter(None, said))


def averaged_over(years: int) -> str:
    """Fish take years to build up, so a trial's effect is less than the long-run gain."""
    return plural(years, "in the first year", "averaged over the first {count} years")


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
    return tr("Even with {size}, the chance is only {chance}.").format(
        size=size, chance=format_chance(uneven_power(best))
    )
