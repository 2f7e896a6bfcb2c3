"""The plan for a budget, in words, for the window and the exports."""

from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.actions.choosing import Goal
from joe_desktop.analysis.actions.plan import Planner
from joe_desktop.analysis.actions.plan_result import ENOUGH, GainCurve, Plan
from joe_desktop.analysis.actions.plan_scenario import earlier_plans, where_work_differs
from joe_desktop.analysis.actions.ranking import counts_withheld
from joe_desktop.analysis.actions.waiting import Schedule, calendar_year
from joe_desktop.analysis.arrays import Flags, Ints
from joe_desktop.analysis.recovery.long_run import total_level
from joe_desktop.model import Action, Project, find
from joe_desktop.model.edits.actions import Lock
from joe_desktop.wording.actions import money
from joe_desktop.wording.capacity import format_change
from joe_desktop.wording.figures import percent, shortened
from joe_desktop.wording.names import listed, places
from joe_desktop.wording.recovery import format_adults
from joe_desktop.wording.recovery.figures import adults_phrase
from joe_desktop.wording.translation import plural, tr


class Figure(NamedTuple):
    """A large figure, and the few words under it."""

    value: str
    caption: str


def goal_names(in_adults: bool = True) -> dict[Goal, str]:
    return {
        "adults": tr("The most adults") if in_adults else tr("The most capacity"),
        "objectives": tr("The most objectives reached"),
    }


def lock_names(weighed: bool = True) -> dict[Lock, str]:
    """`weighed` is False for an action that the plan would never choose by itself."""
    unlocked = tr("If it pays") if weighed else tr("Left out")
    falling = tr("Where a fall is known")
    return {"open": unlocked, "in": tr("Locked in"), "falling": falling, "out": tr("Locked out")}


def spending_title(units: str) -> str:
    return tr("Spending ({units})").format(units=units)


def gain_title(plan: Plan) -> str:
    """For the axis of `Plan.gain`."""
    if plan.goal == "objectives":
        return tr("More objectives reached")
    return (
        tr("More adults (long-run level)")
        if plan.in_adults
        else tr("Mean gain in capacity (points)")
    )


def gain_scale(plan: Plan) -> float:
    """What `Plan.gain` is multiplied by, to be in the units of `gain_title`."""
    plain = plan.goal == "adults" and not plan.in_adults
    return 100 / max(int(plan.counted.sum()), 1) if plain else 1.0


def actions_in(plan: Plan, watershed: int) -> str:
    return " + ".join(action.name for action in plan.actions_in(watershed))


def gain_figure(project: Project, plan: Plan, gain: float) -> str:
    """`+25,000`, or `+4 points`, for a gain in the terms of `Plan.promised`."""
    if not plan.in_adults:
        return format_change(gain / max(int(plan.counted.sum()), 1), project.settings)
    adults = format_adults(round(abs(gain)))
    return adults if adults == "0" else f"{'+' if gain > 0 else '−'}{adults}"


def gain_phrase(project: Project, plan: Plan, gain: float) -> str:
    """`25,000 more adults`, to follow "brings"."""
    figure = gain_figure(project, plan, gain)
    if not plan.in_adults:
        return tr("{change} of mean capacity").format(change=figure)
    if figure == "0":
        return tr("no more adults")
    text = tr("{adults} more adults") if gain > 0 else tr("{adults} fewer adults")
    return text.format(adults=figure[1:])


def level_ends(plan: Plan) -> tuple[str, str]:
    """The long-run level of all watersheds, without the plan and with it."""
    return format_adults(total_level(plan.long_run_before)), format_adults(
        total_level(plan.long_run)
    )


def plan_figures(project: Project, plan: Plan) -> list[Figure]:
    """What it costs, and what it gains."""
    where = plural(int(plan.acted.sum()), "spent in one watershed", "spent in {count} watersheds")
    if _adds_to_work(project, plan):
        where = tr("{spent},\non top of the scenario's cost").format(spent=where)
    if not plan.in_adults:
        caption = tr("of mean capacity, where there are fish")
    else:
        before, after = level_ends(plan)
        caption = tr("adults in the long-run level,\nfrom {before} to {after}")
        if plan.scenario:
            caption = tr(
                "adults in the long-run level, from\n{before} with “{start}” alone, to {after}"
            )
        start = shortened(project.scenario_name(plan.scenario), 20)
        caption = caption.format(before=before, after=after, start=start)
    gain = Figure(gain_figure(project, plan, plan.promised), caption)
    return [Figure(money(project, plan.spent), where), gain]


def _adds_to_work(project: Project, plan: Plan) -> bool:
    """The scenario that it starts from has a cost of its own, which the budget does not cover."""
    start = find(project.scenarios, plan.scenario)
    return bool(start and any(action.costed for action in start.takes(project.actions)))


def _job_phrase(project: Project, action: Action, where: Flags, locked: Flags) -> str:
    many = tr("{count:,} watersheds").format(count=int(where.sum()))
    text = tr("“{action}” in {where}")
    if action.start_year:
        text = tr("“{action}” (from {year}) in {where}")
    if locked.any():
        partly = (where & ~locked).any()
        text += " " + (tr("({locked:,} locked in)") if partly else tr("(locked in)"))
    named = places(project, where) if where.sum() == 1 else many
    return text.format(
        action=action.name, where=named, locked=int(locked.sum()), year=calendar_year(action)
    )


def work_sentence(project: Project, plan: Plan, most: int = 3, counted: bool = True) -> str:
    """What to do, and where: what is locked in, and then the dearest actions.

    Unless `counted`, it leaves the objectives reached to another sentence.
    """
    if not plan.acted.any():
        return _nothing_taken(project, plan)
    budget = money(project, plan.budget)
    rows = [plan.actions.index(each.action) for each in plan.purchases]
    rows.sort(key=lambda row: not plan.locked[row].any())
    work = [_job_phrase(project, plan.actions[r], plan.taken[r], plan.locked[r]) for r in rows]
    if plan.goal == "objectives" and not counted:
        text = tr("To reach the most objectives, the plan takes {work}.")
    elif plan.goal == "objectives":
        text = tr(
            "At the best estimate, {met:,} of {total:,} watersheds reach their objective "
            "({more:+,}) with {work}."
        )
    elif plan.overlooks_declines and plan.promised <= 0 and (plan.adults_expected > 0).any():
        text = tr("The decline takes all that this work would gain: {work}.")
    elif plan.budget is None and plan.overlooks_declines:
        text = tr("With no limit, the plan takes all that the curves say helps: {work}.")
    elif plan.budget is None:
        text = tr("With no limit, the plan takes all that helps: {work}.")
    elif plan.overlooks_declines:
        text = tr("Without weighing declines, the best use of {budget} is {work}.")
    else:
        text = tr("The best use of {budget} is {work}.")
    return text.format(
        work=listed(work, most),
        budget=tr("a further {sum}").format(sum=budget) if _adds_to_work(project, plan) else budget,
        **_objectives(plan),
    )


def plan_sentence(project: Project, plan: Plan, without_decline: bool = False) -> str:
    """What it costs and what it buys. `without_decline` follows a sentence on a published one."""
    if not plan.acted.any():
        return _nothing_taken(project, plan)
    text = tr("For {cost} in {where}, the plan brings {gain} in the long run.")
    if without_decline:
        text = tr("Without that decline, {cost} brings {gain} in the long run.")
    if plan.goal == "objectives":
        text += " " + tr(
            "At the best estimate, {met:,} of {total:,} watersheds then reach their objective "
            "({more:+,})."
        )
    return text.format(
        cost=money(project, plan.spent),
        where=plural(int(plan.acted.sum()), "one watershed", "{count} watersheds"),
        gain=gain_phrase(project, plan, plan.promised),
        **_objectives(plan),
    )


def _objectives(plan: Plan) -> dict[str, int]:
    met, before = int(plan.met.sum()), int(plan.met_before.sum())
    return {"met": met, "total": len(plan.met), "more": met - before}


def falling_sentence(project: Project, plan: Plan) -> str:
    """Empty where no fish are falling."""
    going_on = plan.falling & ~plan.halted
    if not plan.falling.any():
        return ""
    known = plan.known_falling & going_on
    trend, halted = project.settings.recovery.trend, places(project, plan.halted)
    if not going_on.any():
        text = tr("{falling}, and work is planned to halt that.")
    elif not plan.halted.any():
        text = tr("{falling}, and the plan does not halt that.")
    elif trend < 0:
        text = tr("{falling}, and work is planned to halt that only in {halted}.")
    else:
        text = tr("{falling}, and the plan does not halt that in {rest}.")
    if plan.in_adults and (plan.halted & plan.acted & ~plan.declining & (plan.gains == 0)).any():
        text += " " + tr("Halting a fall adds adults only where the workshop gives it a trend.")
    falling = tr("Fish are falling in {places}").format(places=places(project, plan.falling))
    if trend < 0:
        falling = tr("The workshop assumes a decline of {rate:g} % a year").format(rate=-trend)
        text += (" " + tr("A known fall goes on in {known}.")) * bool(known.any())
    return text.format(
        falling=falling, rest=places(project, going_on), halted=halted, known=places(project, known)
    )


def unlike_sentence(project: Project, plan: Plan, scenario_id: str) -> str:
    """How a scenario that could pass for this plan differs from it. Empty if it does not."""
    other, start = (find(project.scenarios, key) for key in (scenario_id, plan.scenario))
    if other is None or other is start:
        return ""
    stocks = other.stocking and not (start and start.stocking == other.stocking)
    if other in earlier_plans(project, plan):
        text = tr("This plan differs from the scenario “{name}”, made earlier, in {places}.")
        if counts_withheld(project).any():
            text = tr("Without the withheld counts, this plan differs from “{name}” in {places}.")
        text += (" " + tr("It also leaves out the stocking.")) * bool(stocks)
        unlike = places(project, where_work_differs(project, plan, other.id))
        return text.format(name=other.name, places=unlike)
    text = tr("This plan leaves out the stocking that was added to the scenario “{name}”.")
    return text.format(name=other.name) if stocks else ""


def choice_note(plan: Plan) -> str:
    """For a reader who cannot see the tick. Empty if it is off, and nothing is declining."""
    if plan.overlooks_declines:
        return tr("The work was chosen without weighing declines.")
    return tr("Declines were weighed in choosing the work.") if plan.weighs_declines else ""


def weighing_sentence(plan: Plan, weighed: Plan) -> str:
    """What the same budget would do if the plan weighed declines."""
    adults, met = round(weighed.promised) - round(plan.promised), weighed.gain - plan.gain
    if plan.goal == "objectives" and met > 0:
        more = plural(int(met), "one more objective", "{count} more objectives")
        return tr("Weighing declines would reach {more}.").format(more=more)
    if plan.goal == "adults" and adults > 0:
        return tr("Weighing declines would add {adults}.").format(adults=adults_phrase(adults))
    if not weighed.acted.any():
        return tr("Weighing declines would choose no work.")
    if (saved := plan.spent - weighed.spent) > 0:
        return tr("Weighing declines would save {share} of the cost.").format(
            share=percent(saved / plan.spent)
        )
    return tr("Weighing declines would gain no more.")


def over_budget_sentence(project: Project, planner: Planner, budget: float) -> str:
    """Why there is no plan."""
    work = []
    for action, where in zip(planner.actions, planner.locked, strict=True):
        if count := int(where.sum()):
            many = "“{action}” in {count} watersheds"
            if action.id in project.settings.plan.locked_where_falling:
                many = "“{action}” in the {count} watersheds where a fall is known"
            work.append(plural(count, "“{action}” in 1 watershed", many, action=action.name))
    return tr("What is locked in costs {cost}, more than the budget of {budget}: {work}.").format(
        cost=money(project, planner.least_budget), budget=money(project, budget), work=listed(work)
    )


def _nothing_taken(project: Project, plan: Plan) -> str:
    if not plan.actions and _adds_to_work(project, plan):
        text = tr("“{name}” already takes every action that the plan could add.")
        return text.format(name=project.scenario_name(plan.scenario))
    if not plan.actions:
        return tr("There is no plan yet: no action that it may take has a cost.")
    if plan.overlooks_declines and any(action.halts_decline for action in plan.actions):
        # Such work adds adults, so it would be untrue to say that nothing does.
        return tr("Without weighing declines, the plan chooses no work.")
    if plan.budget is None and plan.goal == "objectives":
        return tr("These actions bring no more watersheds to their objective, at any cost.")
    if plan.budget is None:
        return tr("At the best estimate, these actions gain nothing where there are fish.")
    text = (
        tr("A budget of {budget} brings no more watersheds to their objective.")
        if plan.goal == "objectives"
        else tr("At the best estimate, {budget} buys no more fish.")
    )
    if out := [a.name for a in project.actions if a.id in project.settings.plan.locked_out]:
        text += " " + tr("Locked out: {names}.")
    return text.format(budget=money(project, plan.budget), names=listed(out))


def gap_note(plan: Plan) -> str:
    """Empty where the plan is proved the best."""
    if not plan.gap:
        return ""
    text = tr("At this size the search is bounded: the best plan gains at most {gap} more.")
    return text.format(gap=percent(plan.gap + 0.000499, 1))


def enough_sentence(project: Project, plan: Plan, curve: GainCurve) -> str:
    """What buys most of the gain, and why money ever seems to harm. Empty if it never helps."""
    if len(curve.spent) < 2 or curve.gain.max() <= curve.gain[0]:
        return ""
    text = tr("About {enough} buys {share} of the possible gain.")
    if curve.enough == curve.spent[curve.gain.argmax()]:
        text = tr("More money stops helping at {enough}.")
    if plan.overlooks_declines:
        dips = tr("The line dips because declines are not weighed.")
        text += " " + (dips if curve.dips else tr("That is without weighing declines."))
    return text.format(enough=money(project, curve.enough), share=percent(ENOUGH))


def reach_title(plan: Plan) -> str:
    """Only Recovery's verdict says that a watershed meets its objective."""
    return tr("Level reaches objective") if plan.in_adults else tr("Score reaches objective")


def objective_cell(plan: Plan, watershed: int) -> str:
    """Under `reach_title`."""
    if not plan.counted[watershed]:
        return tr("not counted")
    if plan.met[watershed] and (plan.falling & ~plan.declining & ~plan.halted)[watershed]:
        return tr("unless its fall goes on")
    if plan.met[watershed]:
        return tr("already") if plan.met_before[watershed] else tr("with the plan")
    return tr("no")


def start_cell(project: Project, plan: Plan, when: Schedule, where: Ints) -> str:
    """When the work in these watersheds starts. Empty if all of it can start now."""
    taken, paid = plan.taken[:, where], plan.paid[:, where]
    years, delayed = when.years[:, where], when.delayed[:, where]
    if not years.any():
        return ""
    first, last = years[taken].min(), years.max()
    text = tr("from {last}") if first == last else tr("all begun by {last}")
    if delayed[taken].all():
        text += " " + tr("(trial)")
    elif delayed.any():
        text += " " + tr("({cost} waits for the trial)")
    return text.format(last=last, cost=money(project, float(paid[delayed].sum())))


def note_cell(project: Project, plan: Plan, when: Schedule, watershed: int) -> str:
    """When its work starts if that is late, and what becomes of fish that are falling or few."""
    fall = tr("fall halted") if plan.halted[watershed] else tr("fish falling")
    start = start_cell(project, plan, when, np.array([watershed]))
    saved = tr("fish otherwise lost") * bool(plan.saved[watershed])
    return "; ".join(filter(None, (start, fall if plan.falling[watershed] else "", saved)))
