"""The plan for a budget and the least action, in words, for the window and the exports."""

from collections import Counter
from collections.abc import Sequence

from joe_desktop.analysis.actions.choosing import Goal
from joe_desktop.analysis.actions.least_action import Remedy
from joe_desktop.analysis.actions.plan import ENOUGH, GainCurve, Plan
from joe_desktop.analysis.capacity.status import extirpated
from joe_desktop.model import Project
from joe_desktop.model.edits.actions import Lock
from joe_desktop.wording.actions import money
from joe_desktop.wording.capacity import format_capacity, format_change
from joe_desktop.wording.figures import format_chance, number, percent
from joe_desktop.wording.names import listed
from joe_desktop.wording.translation import plural, tr


def goal_names(in_adults: bool = True) -> dict[Goal, str]:
    return {
        "adults": tr("Room for the most adults") if in_adults else tr("The most capacity"),
        "objectives": tr("The most objectives met"),
    }


def lock_names(weighed: bool = True) -> dict[Lock, str]:
    """`weighed` is False for an action that the plan would never choose by itself."""
    unlocked = tr("If it pays") if weighed else tr("Left out")
    return {"open": unlocked, "in": tr("Locked in"), "out": tr("Locked out")}


def spending_title(units: str) -> str:
    return tr("Spending ({units})").format(units=units)


def gain_title(plan: Plan) -> str:
    """For the axis of `Plan.gain`."""
    if plan.goal == "objectives":
        return tr("More watersheds at their objective")
    return tr("Room for more adults") if plan.in_adults else tr("Mean gain in capacity (points)")


def gain_scale(plan: Plan) -> float:
    """What `Plan.gain` is multiplied by, to be in the units of `gain_title`."""
    plain = plan.goal == "adults" and not plan.in_adults
    return 100 / max(int(plan.counted.sum()), 1) if plain else 1.0


def actions_in(plan: Plan, watershed: int) -> str:
    return " + ".join(action.name for action in plan.actions_in(watershed))


def plan_sentence(project: Project, plan: Plan) -> str:
    """What it costs and what it buys."""
    if not plan.acted.any():
        return _nothing_taken(project, plan)
    spending = plural(
        int(plan.acted.sum()),
        "The plan spends {cost} in one watershed.",
        "The plan spends {cost} in {count} watersheds.",
        cost=money(project, plan.spent),
    )
    gains = [_gain(project, plan), _objectives(plan)]
    return " ".join([spending, *(reversed(gains) if plan.goal == "objectives" else gains)])


def _nothing_taken(project: Project, plan: Plan) -> str:
    if not plan.actions:
        return tr("There is no plan yet: no action that it may take has a cost.")
    if plan.budget is None and plan.goal == "objectives":
        return tr("These actions bring no more watersheds to their objective, at any cost.")
    if plan.budget is None:
        return tr("At the best estimate, these actions gain nothing where there are fish.")
    text = (
        tr("A budget of {budget} brings no more watersheds to their objective.")
        if plan.goal == "objectives"
        else tr("At the best estimate, {budget} buys no more room for fish.")
    )
    return text.format(budget=money(project, plan.budget))


def _gain(project: Project, plan: Plan) -> str:
    gain = plan.promised
    if not gain:
        return tr("It leaves capacity as it is.")
    if not plan.in_adults:
        mean = format_change(gain / int(plan.counted.sum()), project.settings)
        return tr("Mean capacity where there are fish: {change}.").format(change=mean)
    adults = number(float(f"{abs(gain):.3g}"), 3)
    if gain < 0:
        return tr("It leaves room for about {adults} fewer adults.").format(adults=adults)
    return tr("It makes room for about {adults} more adults.").format(adults=adults)


def _objectives(plan: Plan) -> str:
    text = tr(
        "At the best estimate, watersheds with fish and the capacity for their objective go from "
        "{before:,} to {after:,}, of {total:,}."
    )
    if plan.met.sum() == plan.met_before.sum():
        text = tr(
            "At the best estimate, watersheds with fish and the capacity for their objective stay "
            "at {after:,}, of {total:,}."
        )
    return text.format(
        after=int(plan.met.sum()), total=int(plan.counted.sum()), before=int(plan.met_before.sum())
    )


def gap_note(plan: Plan) -> str:
    """Empty where the plan is proved the best."""
    if not plan.gap:
        return ""
    text = tr("At this size the search is bounded: the best plan gains at most {gap} more.")
    return text.format(gap=percent(plan.gap + 0.000499, 1))


def plan_caution() -> str:
    return tr(
        "A plan weighs capacity at the best estimate. Whether the fish come back is judged under "
        "Recovery, once it is a scenario."
    )


def enough_sentence(project: Project, curve: GainCurve) -> str:
    """Where more money stops helping. Empty if it never helps."""
    if len(curve.spent) < 2:
        return ""
    most = money(project, float(curve.spent[-1]))
    if curve.enough == curve.spent[-1]:
        return tr("More money stops helping at {most}.").format(most=most)
    text = tr("{enough} buys {share} of the possible gain. More money stops helping at {most}.")
    return text.format(enough=money(project, curve.enough), share=percent(ENOUGH), most=most)


def objective_cell(plan: Plan, watershed: int) -> str:
    """Whether it has the capacity for its objective."""
    if not plan.counted[watershed]:
        return tr("not counted")
    if plan.met[watershed]:
        return tr("room already") if plan.met_before[watershed] else tr("room with the plan")
    return tr("too little room")


def ranking_note() -> str:
    return tr(
        "Natural limits, actions that are locked out and watersheds with no fish are left out."
    )


def remedy_tally(remedies: Sequence[Remedy]) -> str:
    text = tr("As sure as that: {met:,} already, {found:,} with action, {none:,} not even then.")
    return text.format_map(Counter(remedy.outcome for remedy in remedies))


def remedy_text(remedy: Remedy, gone: bool, actions: str = "") -> str:
    """For a cell. `gone` is for a watershed with no fish; `actions` stands in for their names."""
    if remedy.outcome == "no score":
        return tr("No score")
    if remedy.outcome == "none":
        return tr("These actions are not enough") if remedy.actions else tr("No action applies")
    steps = [actions] if actions else [action.name for action in remedy.actions]
    return " + ".join(steps + [tr("Reintroduction")] * gone) or tr("None: capacity is enough")


def remedy_sentence(project: Project, remedy: Remedy, watershed: int) -> str:
    place, settings = project.watersheds[watershed], project.settings
    cautious = bool(settings.draws)
    if remedy.outcome == "no score":
        text = tr("{place} has no values yet, so it has no score.")
    elif remedy.outcome == "met":
        text = tr("{place} has the capacity for its objective (FSA {aim}) with no further action.")
    elif remedy.outcome == "found" and remedy.cost is None:
        text = tr("The least that gives {place} the capacity for FSA {aim} is {actions}.")
    elif remedy.outcome == "found":
        text = tr(
            "The least that gives {place} the capacity for FSA {aim} is {actions}, for {cost}."
        )
    elif not remedy.actions:
        text = tr("{place} falls short of its objective (FSA {aim}), and no action applies there.")
    elif cautious:
        text = tr(
            "No set of these actions gives {place} the capacity for FSA {aim} with a chance of "
            "{wanted}. With all of them, capacity is {capacity}."
        )
    else:
        text = tr(
            "No set of these actions gives {place} the capacity for FSA {aim}. With all of them, "
            "capacity is {capacity}."
        )
    if cautious and remedy.outcome != "no score":
        text += " " + tr("The chance is {chance}.")
    if extirpated(project)[watershed]:
        text += " " + tr("No adults are left here: lowering stressors does not bring fish back.")
    return text.format(
        place=place.label,
        aim=place.objective or settings.objective,
        actions=listed([action.name for action in remedy.actions], len(remedy.actions)),
        cost=money(project, remedy.cost),
        wanted=format_chance(settings.confidence),
        capacity=format_capacity(remedy.capacity, settings),
        chance=format_chance(remedy.chance),
    )
