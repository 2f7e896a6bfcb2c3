"""The sentences of a summary's first page. `analysis.conclusions` decides what they say."""

from collections.abc import Sequence

import numpy as np

from joe_desktop.analysis import conclusions
from joe_desktop.analysis.actions.ranking import Option
from joe_desktop.analysis.arrays import Flags, Floats, Ints
from joe_desktop.analysis.capacity.fsa import objectives
from joe_desktop.model import Action, Project
from joe_desktop.wording.capacity import format_capacity, format_change, rank_name
from joe_desktop.wording.figures import format_chance, format_cost
from joe_desktop.wording.names import listed, places
from joe_desktop.wording.translation import plural, tr


def terms() -> str:
    return tr(
        "Capacity is how many adult fish a watershed can hold, as a share of its undisturbed "
        "number. Alberta's Fisheries Sustainability Assessment (FSA) scores it from 0, the worst, "
        "to 5. Scores here are predicted by the model unless they are called observed."
    )


def so_many_of(project: Project, holds: Flags, among: Flags) -> str:
    """`5 of the 8 watersheds`, or the name if there is only one. With none, it follows a `not`."""
    count, total = int((holds & among).sum()), int(among.sum())
    if total == 1:
        return places(project, among)
    if count == total:
        form = "both watersheds" if total == 2 else "all {total:,} watersheds"
    elif not count:
        form = "either watershed" if total == 2 else "any of the {total:,} watersheds"
    else:
        form = "{count:,} of the {total:,} watersheds"
    return tr(form).format(count=count, total=total)


def _points(project: Project, gain: float) -> str:
    return format_change(gain, project.settings).removeprefix("+")


def _quoted(names: Sequence[str]) -> str:
    return listed([tr("“{name}”").format(name=name) for name in names])


def enough_capacity(project: Project, met: Flags, scored: Flags) -> str:
    goals = set(objectives(project).tolist())
    if len(goals) == 1 and met.any():
        form = (
            "The best estimate gives enough capacity for the objective, FSA {fsa} ({rank}), "
            "in {where}."
        )
    elif len(goals) == 1:
        form = (
            "The best estimate does not give enough capacity for the objective, FSA {fsa} "
            "({rank}), in {where}."
        )
    elif met.any():
        form = "The best estimate gives enough capacity for the objective in {where}."
    else:
        form = "The best estimate does not give enough capacity for the objective in {where}."
    where = so_many_of(project, met, scored)
    return tr(form).format(fsa=min(goals), rank=rank_name(min(goals)).lower(), where=where)


def capacity_is_room() -> str:
    return tr("Capacity is a prediction: the fish may be fewer.")


def high_risk(project: Project, where: Flags) -> str:
    form = tr("The predicted score is FSA 2 (high risk) or worse in {places}.")
    return form.format(places=places(project, where))


def no_capacity(project: Project, where: Flags) -> str:
    return tr("No capacity is left in {places}.").format(places=places(project, where))


def fish_are_gone(project: Project, where: Flags, stocked: Flags) -> str:
    form = tr("The fish are gone from {places}. Lowering stressors there will not bring them back.")
    text = form.format(places=places(project, where))
    stocking = tr("Stocking is planned in {places}.").format(places=places(project, stocked))
    return f"{text} {stocking}" if stocked.any() else text


def capacity_range(project: Project, capacity: Floats, fsa: Ints) -> str:
    lowest, highest = conclusions.extremes(capacity)
    least, most, middle = (
        format_capacity(float(figure), project.settings)
        for figure in (capacity[lowest][0], capacity[highest][0], np.nanmedian(capacity))
    )
    scored, score = int((fsa >= 0).sum()), int(fsa[lowest][0])
    if least == most:
        return plural(
            scored,
            "Capacity is {least}: a predicted FSA {fsa}, {rank}.",
            "Capacity is {least} everywhere: a predicted FSA {fsa}, {rank}.",
            least=least,
            fsa=score,
            rank=rank_name(score).lower(),
        )
    text = tr("Capacity runs from {least} in {lowest} to {most} in {highest}.").format(
        least=least, lowest=places(project, lowest), most=most, highest=places(project, highest)
    )
    median = tr("The median is {capacity}.").format(capacity=middle)
    return f"{text} {median}" if scored > 3 else text


def withheld_stressor() -> str:
    return tr("a stressor that is withheld")


def main_limits(limits: Sequence[tuple[str, int]], scored: int) -> str:
    each = [
        plural(count, "{name} in {count} watershed", "{name} in {count} watersheds", name=name)
        for name, count in limits
    ]
    names = limits[0][0] if scored == 1 else listed(each)
    return tr("The main limit on the fish is {names}.").format(names=names)


def room_for_viable(project: Project, room: Flags, known: Flags) -> str:
    form = "The predicted adults are enough for a viable population in {where}."
    if not room.any():
        form = "The predicted adults are too few for a viable population in {where}."
    return tr(form).format(where=so_many_of(project, room, known))


def needs_reference() -> str:
    return tr("Risk and recovery times need each watershed's undisturbed number of adults.")


def with_scenario(name: str) -> str:
    return tr("“{name}” changes that.").format(name=name)


def budget(project: Project, amount: float) -> str:
    cost = format_cost(amount, project.settings.cost_units)
    return tr("The budget is {cost}.").format(cost=cost)


def probably_worse(project: Project, where: Flags) -> str:
    form = tr("In {places}, most draws give a worse score than the one shown.")
    return form.format(places=places(project, where))


def not_tested() -> str:
    return tr("Uncertainty was not tested: these are best estimates only.")


def nothing_uncertain() -> str:
    return tr(
        "No value or curve was given an uncertainty, so the figures look surer than they are."
    )


def firm_scores(project: Project, draws: int, firm: Flags, scored: Flags) -> str:
    drawn = plural(
        draws,
        "The model was run on 1 random draw of whatever is uncertain.",
        "The model was run on {count} random draws of whatever is uncertain.",
    )
    if firm.any():
        form = tr("For {where}, the score was the same in at least {share} of the draws.")
    else:
        form, firm = tr("For {where}, the score was the same in under {share} of the draws."), ~firm
    where = so_many_of(project, firm, scored)
    return f"{drawn} {form.format(where=where, share=format_chance(conclusions.FIRM))}"


def chance_of_enough(project: Project, sure: Flags, scored: Flags) -> str:
    form = "Allowing for uncertainty, the chance of enough is at least {chance} in {where}."
    if not sure.any():
        form = "Allowing for uncertainty, the chance of enough does not reach {chance} in {where}."
    chance = format_chance(project.settings.confidence)
    return tr(form).format(where=so_many_of(project, sure, scored), chance=chance)


def widest_spread(project: Project, row: int, low: float, high: float) -> str:
    return plural(
        len(project.watersheds),
        "In nine draws out of ten, capacity was between {low} and {high}.",
        "{place} is the least certain. In nine draws out of ten, its capacity was between {low} "
        "and {high}.",
        place=project.watersheds[row].label,
        low=format_capacity(low, project.settings),
        high=format_capacity(high, project.settings),
    )


def missing_values(project: Project, where: Flags) -> str:
    form = tr("Some values are missing for {places}, so capacity there may be lower than shown.")
    return form.format(places=places(project, where))


def leaves_out_withheld() -> str:
    return tr("That leaves out what is withheld.")


def hypotheses(warnings: int) -> str:
    text = tr("These results are hypotheses, not forecasts.")
    count = plural(
        warnings, "The About section has one warning.", "The About section has {count} warnings."
    )
    return f"{text} {count}" if warnings else text


def no_better_scenario() -> str:
    return tr("No scenario that was tried gives more capacity than things as they are.")


def best_scenario(project: Project, name: str, today: Floats, then: Floats) -> str:
    before, after = (conclusions.merit(project, capacity) for capacity in (today, then))
    which = plural(
        len(project.scenarios),
        "The scenario tried is “{name}”.",
        "Of the scenarios tried, “{name}” does most for capacity.",
        name=name,
    )
    change = plural(
        len(project.watersheds),
        "It takes capacity from {before} to {after}.",
        "It takes average capacity from {before} to {after}.",
        before=format_capacity(before.mean_capacity, project.settings),
        after=format_capacity(after.mean_capacity, project.settings),
    )
    if after.objectives_met == before.objectives_met:
        return f"{which} {change}"
    where = so_many_of(project, conclusions.meeting(project, then), ~np.isnan(then))
    enough = tr("At the best estimate, that is enough for the objective in {where}.").format(
        where=where
    )
    return f"{which} {change} {enough}"


def within_reach(project: Project, where: Flags, needs: Sequence[Sequence[Action]]) -> str:
    form = "Action can give {places} enough capacity for the objective."
    if project.settings.draws:
        form = (
            "Action can give {places} a chance of at least {chance} of enough capacity for the "
            "objective."
        )
    chance = format_chance(project.settings.confidence)
    names, alike = conclusions.most_needed(needs)
    text = tr(form).format(places=places(project, where), chance=chance)
    needed = tr("It takes {names}.") if alike else tr("{names} is needed most often.")
    return f"{text} {needed.format(names=_quoted(names))}" if names else text


def beyond_reach(project: Project, where: Flags) -> str:
    form = "In {places}, no mix of the actions gives enough capacity for the objective."
    if project.settings.draws:
        form = (
            "In {places}, no mix of the actions raises the chance of enough capacity to {chance}."
        )
    chance = format_chance(project.settings.confidence)
    return tr(form).format(places=places(project, where), chance=chance)


def best_value(project: Project, option: Option) -> str:
    form = (
        "Where capacity falls short, the best value comes from “{action}” in {place}. "
        "It adds {gain} of capacity for {cost}."
        if option.cost
        else "Where capacity falls short, the largest gain comes from “{action}” in {place}. "
        "It adds {gain} of capacity."
    )
    return tr(form).format(
        action=option.action.name,
        place=project.watersheds[option.watershed].label,
        gain=_points(project, option.gain),
        cost=format_cost(option.cost, project.settings.cost_units),
    )


def place_to_start(project: Project, gains: Sequence[tuple[str, float]]) -> str:
    if not gains:
        return tr("No actions were tested. Add some to see what would raise the scores.")
    (name, gain), *rest = gains
    text = plural(
        len(project.watersheds),
        "No actions were tested. The place to start is {name}: removing it would add {gain} of "
        "capacity.",
        "No actions were tested. The place to start is {name}: removing it would add {gain} of "
        "capacity, on average.",
        name=name,
        gain=_points(project, gain),
    )
    others = listed([f"{name} ({_points(project, gain)})" for name, gain in rest])
    following = plural(len(rest), "Next is {names}.", "Next are {names}.", names=others)
    return f"{text} {following}" if rest else text
