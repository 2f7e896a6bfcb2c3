"""Results in words that a non-specialist can repeat, shared by the window and the exports."""

import math
from collections.abc import Sequence

import numpy as np

from joe_desktop.analysis.actions.least_action import Plan
from joe_desktop.analysis.capacity.status import Agreement
from joe_desktop.analysis.uncertainty.robustness import Comparison
from joe_desktop.analysis.uncertainty.sensitivity import Doubt, ranked, shares_of_all
from joe_desktop.model import BASELINE, Project
from joe_desktop.wording.capacity import format_capacity
from joe_desktop.wording.figures import format_chance, format_cost
from joe_desktop.wording.names import counted, listed

EXTIRPATED = "No adults are left here: lowering stressors does not bring fish back."


def _objective(project: Project, watershed: int) -> str:
    objective = project.watersheds[watershed].objective or project.settings.objective
    return f"the objective (FSA {objective})"


def _no_score(project: Project, watershed: int) -> str:
    return f"{project.watersheds[watershed].label} has no values yet, so it has no score."


def robustness_sentences(
    project: Project, comparison: Comparison, watershed: int
) -> tuple[str, str, str]:
    """About obvious improvement, any improvement, and the objective."""
    if math.isnan(comparison.p_obvious[watershed]):
        return _no_score(project, watershed), "", ""
    name, other = map(project.scenario_name, (comparison.scenario, comparison.against))
    other = "the baseline" if comparison.against == BASELINE else other
    obvious, better, worse, after, before = (
        format_chance(chances[watershed])
        for chances in (
            comparison.p_obvious,
            comparison.p_better,
            comparison.p_worse,
            comparison.p_objective,
            comparison.p_objective_before,
        )
    )
    harm = f", and worse in {worse}" if comparison.p_worse[watershed] else ""
    return (
        f"With {name}, the improvement is obvious in {obvious} of cases: "
        f"capacity is then above 95 % of the outcomes under {other}.",
        f"{name} does better than {other} in {better} of cases{harm}.",
        f"The chance of meeting {_objective(project, watershed)} is {after} with {name}, "
        f"against {before} with {other}.",
    )


def plan_sentence(project: Project, plan: Plan, watershed: int) -> str:
    if plan.outcome == "no score":
        return _no_score(project, watershed)
    label, objective = project.watersheds[watershed].label, _objective(project, watershed)
    chance, wanted = format_chance(plan.chance), format_chance(project.settings.confidence)
    odds = f", with a chance of {chance}" if project.settings.draws else ""
    if plan.outcome == "met":
        return f"{label} meets {objective} with no further action{odds}."
    if plan.outcome == "found":
        names = listed([action.name for action in plan.actions], most=len(plan.actions))
        cost = format_cost(plan.cost, project.settings.cost_units)
        price = "" if plan.cost is None else f" It costs {cost}."
        return f"The least that brings {label} to {objective} is {names}{odds}.{price}"
    if not plan.actions:
        return f"{label} falls short of {objective}, and no action applies there."
    sure = f" with a chance of {wanted} or more" if project.settings.draws else ""
    return (
        f"No set of these actions brings {label} to {objective}{sure}. With all of them, capacity "
        f"is {format_capacity(plan.capacity, project.settings)}"
        + (f" and the chance is {chance}." if project.settings.draws else ".")
    )


def measure_next_sentence(doubts: Sequence[Doubt], watershed: int | None = None) -> str:
    """In one watershed, or on average over those that are uncertain."""
    rows = slice(None) if watershed is None else watershed
    shares = shares_of_all(doubts, watershed)
    if not shares:
        return "No uncertainty that has been given changes the result."
    first = ranked(doubts, watershed)[0]
    size = float(np.nansum(first.size[rows]))
    from_values = np.nansum((first.size * first.from_values)[rows]) / size
    remedy = "measuring it better" if from_values >= 0.5 else "learning more about its curve"
    return (
        f"{first.name} accounts for {format_chance(shares[first.id])} of the uncertainty, "
        f"so {remedy} would help most."
    )


def agreement_sentence(found: Agreement) -> str:
    if not found.count:
        return "No watershed has both a predicted and an observed score, so the model is untested."
    return (
        f"The predicted score matches the observed one in {found.same_score:,} of "
        f"{counted(found.count, 'watershed')}, and is within one score in {found.within_one:,}."
    )
