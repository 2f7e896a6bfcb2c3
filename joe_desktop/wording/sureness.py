"""How sure a plan is, in words, for the window and the exports. Each is empty if it has no news."""

import math
from collections import Counter

import numpy as np

from joe_desktop.analysis.actions.plan_result import Plan
from joe_desktop.analysis.actions.sureness import Job, Standing, Sureness, resting_on
from joe_desktop.analysis.learning.calibration import Calibration
from joe_desktop.analysis.recovery.decline import published_trend
from joe_desktop.model import Project
from joe_desktop.model.curve import is_kept
from joe_desktop.wording.actions import money
from joe_desktop.wording.basin import on_course_figure
from joe_desktop.wording.calibration import CLEARLY_WORSE, curve_name
from joe_desktop.wording.figures import format_chance
from joe_desktop.wording.names import distinct_labels, listed, named_places, places
from joe_desktop.wording.plan import Figure, gain_figure, gain_phrase, plan_sentence
from joe_desktop.wording.recovery import rough_total
from joe_desktop.wording.recovery.figures import (
    adults_phrase,
    if_it_goes_on,
    published_decline_phrase,
)
from joe_desktop.wording.translation import plural, tr
from joe_desktop.wording.views import curves_of

SUREST = 0.99
"""Draws cannot show that a gain is certain: they hold only the doubts that the room gave."""


def sure_title() -> str:
    return tr("How sure is the plan?")


def waiting() -> str:
    return tr("Making the plan again under each doubt…")


def _chance(sure: Sureness) -> str:
    return format_chance(min(sure.chance, (1 + SUREST) / 2))


def chance_figure(project: Project, sure: Sureness) -> Figure:
    if sure.plan.goal == "objectives" and sure.basin:
        return Figure(*on_course_figure(sure.basin))
    if math.isnan(sure.chance):
        return Figure("–", tr("how sure: not known"))
    caption = tr("chance of at least half of that gain")
    if sure.plan.counts_on_halting.any():
        caption = tr("chance of at least half of that gain,\nif the work halts the decline")
    if sure.if_declining is not None:
        caption = tr("chance of at least half of that gain,\nwithout the published decline")
    if sure.if_declining is not None and sure.lessened_by_decline:
        text = tr("chance of at least half that, without the published decline; {gain} with it")
        if (gain := gain_figure(project, sure.plan, sure.if_declining)) == "0":
            text = tr("chance of at least half of that gain.\nNo gain with the published decline.")
        caption = text.format(gain=gain)
    return Figure(_chance(sure), caption)


def gain_range(sure: Sureness) -> list[float]:
    """Its low end, its middle and its high end, as roughly as draws know them."""
    gains = [sure.low, sure.middle, sure.high]
    return [rough_total(gain) or 0.0 for gain in gains] if sure.plan.in_adults else gains


def declining_name() -> str:
    return tr("With the published decline")


def finding_sentence(project: Project, sure: Sureness) -> str:
    """What the plan costs and buys. Its gain under a published decline comes first, if less."""
    plan, trend = sure.plan, published_trend(project)
    if trend is None or sure.if_declining is None or not sure.lessened_by_decline:
        return plan_sentence(project, plan)
    halted = any(each.action.halts_decline for each in plan.purchases)
    condition = if_it_goes_on(published_decline_phrase(trend), halted)
    published = tr("The plan brings {gain} {condition}.").format(
        gain=gain_phrase(project, plan, sure.if_declining), condition=condition
    )
    return f"{published} {plan_sentence(project, plan, without_decline=True)}"


def halting_sentence(sure: Sureness) -> str:
    """Where the plan gains more under the published decline. A longer bar would seem good news."""
    if sure.if_declining is None or sure.if_declining <= sure.plan.promised:
        return ""
    text = tr(
        "If the published decline goes on, the fish keep falling except where the work halts it, "
        "which saves {adults}."
    )
    return text.format(adults=adults_phrase(sure.if_declining))


def likelier_sentence(project: Project, sure: Sureness) -> str:
    """Empty unless the best estimate is far more hopeful than the draws."""
    if not sure.overstated:
        return ""
    text = tr("Doubt in the inputs mostly lowers the gain, so {middle} is likelier than {best}.")
    gains = gain_range(sure)[1], sure.plan.promised
    middle, best = (gain_figure(project, sure.plan, gain) for gain in gains)
    return text.format(middle=middle, best=best)


def chance_sentence(project: Project, sure: Sureness) -> str:
    plan = sure.plan
    if plan.promised <= 0:
        return ""
    if math.isnan(sure.chance) and sure.with_standing("holds", "holds_shown", "depends"):
        # The next sentence says what holds up, so this one must not say that nothing was tested.
        text = tr("The plan was tested only against each group's curves, because {reason}.")
        if not project.settings.draws:
            return text.format(reason=tr("the draws are set to 0"))
        return text.format(reason=tr("nothing that it relies on has an SD yet"))
    if not project.settings.draws:
        return tr("How sure the gain is was not worked out, because the draws are set to 0.")
    if math.isnan(sure.chance):
        return tr("How sure the gain is cannot be told: nothing that it relies on has an SD yet.")
    text = tr(
        "The chance that the plan brings at least half of its gain is {chance}; nine times in "
        "ten, the gain is between {low} and {high}."
    )
    if plan.counts_on_halting.any():
        text = tr(
            "If the work halts the decline in {places}, the chance that the plan brings at least "
            "half of its gain is {chance}; nine times in ten, the gain is between {low} and "
            "{high}."
        )
    if sure.if_declining is not None:
        text += " " + tr("That is without the published decline.")
    low, _, high = (gain_figure(project, plan, gain) for gain in gain_range(sure))
    halted = places(project, plan.counts_on_halting)
    return text.format(chance=_chance(sure), low=low, high=high, places=halted)


def holds_sentence(project: Project, sure: Sureness) -> str:
    """How much of the work brings nothing, and how much is good whoever is right."""
    said = _in_vain_sentence(project, sure), _holds_sentence(project, sure)
    return " ".join(filter(None, said))


def _in_vain_sentence(project: Project, sure: Sureness) -> str:
    jobs = sure.with_standing("in_vain")
    ids = list(dict.fromkeys(project.watersheds[job.watershed].id for job in jobs))
    text = tr("{cost} of the work, in {places}, brings no adults in the long run.")
    cost = money(project, math.fsum(job.cost for job in jobs))
    return text.format(cost=cost, places=named_places(project, ids)) if jobs else ""


def _holds_sentence(project: Project, sure: Sureness) -> str:
    if sure.jobs and len(sure.with_standing("holds_shown")) == len(sure.jobs):
        return tr("All of the work is chosen in most draws, and with each curve that is shown.")
    if sure.with_standing("holds_shown"):
        one = "One of {all}, for {cost}, is chosen in most draws and with each curve shown."
        many = "{count} of {all}, for {cost}, are chosen in most draws and with each curve shown."
        return _of_jobs(project, sure, "holds_shown", one, many)
    good, likely = sure.with_standing("holds"), sure.with_standing("likely")
    tested = good + likely + sure.with_standing("depends", "close")
    if not tested:
        return ""
    if likely:
        text = tr(
            "Most draws of the values choose {count:,} of its {total:,} jobs, but its curves are "
            "not tested: none has an SD, or a second view that is shown."
        )
        return text.format(count=len(likely), total=len(sure.jobs))
    if len(good) == len(tested) and not sure.with_standing("in_vain"):
        return tr("All of the work that the plan chose is good whoever is right about the curves.")
    if not good:
        return tr("No job is good whoever is right: under some doubt, other work would gain more.")
    one = "One of {all} is good whoever is right about the curves. It costs {cost}."
    many = "{count} of {all} are good whoever is right about the curves. They cost {cost}."
    return _of_jobs(project, sure, "holds", one, many)


def _of_jobs(project: Project, sure: Sureness, standing: Standing, one: str, many: str) -> str:
    """Locked work is not tested, so it is not counted as if it had failed."""
    jobs, locked = sure.with_standing(standing), len(sure.with_standing("locked"))
    among = tr("the {total:,} unlocked jobs") if locked else tr("the {total:,} jobs")
    among = among.format(total=len(sure.jobs) - locked)
    cost = money(project, math.fsum(job.cost for job in jobs))
    return plural(len(jobs), one, many, all=among, cost=cost) if jobs else ""


def where_it_holds(project: Project, sure: Sureness) -> str:
    """For a reader with no table of jobs. Empty unless it sets some watersheds apart."""
    good = np.zeros_like(sure.plan.acted)
    good[[job.watershed for job in sure.with_standing("holds", "holds_shown")]] = True
    doubted = [job.watershed for job in sure.with_standing("depends", "close", "in_vain")]
    good[[*doubted, *(job.watershed for job in sure.with_standing("locked"))]] = False
    if not doubted or not good.any():
        return ""
    labels = list(distinct_labels(project).values())
    names = [labels[row] for row in sure.plan.by_gain if good[row]]
    return tr("That includes all of the work in {places}.").format(places=listed(names, 5))


def surveys_sentence(project: Project, plan: Plan, tested: Calibration | None) -> str:
    """Where the plan's work rests on a curve that, by the surveys, overstates the harm."""
    resting, cost = resting_on(project, plan, tested.too_harsh if tested else ())
    names = list(dict.fromkeys(map(curve_name, resting)))
    why = tr("which the surveys find too harsh")
    if not any(each.finding == "milder" for each in resting):
        why = plural(
            len(names),
            "which allows almost no fish in a place where surveys found some",
            "which allow almost no fish in places where surveys found some",
        )
    one = "{cost} of the work rests on the curve for {names}, {why}."
    many = "{cost} of the work rests on the curves for {names}, {why}."
    said = plural(len(names), one, many, names=listed(names), cost=money(project, cost), why=why)
    return said if names else ""


def poor_curves_sentence(tested: Calibration | None) -> str:
    """The room's doubts alone would make a plan look surer than its curves are."""
    if not (tested and tested.poor) or tested.adopted:
        return ""
    if tested.fit is None:
        return tr("The plan rests on curves that fit our few surveys no better than one average.")
    if tested.fit.error_drawn > CLEARLY_WORSE * tested.fit.error_flat:
        return tr("The plan rests on curves that predict the surveys worse than one average.")
    return tr("The plan rests on curves that predict the surveys no better than one average.")


def untested_sentence(tested: Calibration | None) -> str:
    """Silence would read as the surveys' consent."""
    lacking = tested and tested.surveyed and not (tested.fit or tested.too_harsh or tested.poor)
    return tr("The plan rests on curves that too few surveys can test.") if lacking else ""


def depends_sentence(project: Project, sure: Sureness) -> str:
    """The one doubt on which most of the choice depends, whether a ribbon or another view."""
    curve, counts = tr("the curve for {name}"), Counter[str]()
    doubts = {}
    for group in sure.groups:
        drawn = [s.name for s in project.stressors if group.name in (v.name for v in s.rival_views)]
        alone = len(drawn) == 1
        doubts[group.name] = curve.format(name=drawn[0]) if alone else curves_of([group.name], 2)
    for job in sure.with_standing("depends"):
        own = [curve.format(name=name) for name in job.curves] + [doubts[g] for g in job.groups]
        counts.update(list(dict.fromkeys(own)))
    if not counts:
        return ""
    most = max(counts.values())
    tied = [doubt for doubt, count in counts.items() if count == most]
    one = "Of all the doubts, the choice depends most on {doubt}: one job is at stake."
    many = "Of all the doubts, the choice depends most on {doubt}: {count} jobs are at stake."
    if len(tied) > 1:
        one = "The choice depends most on {doubt}: each puts one job at stake."
        many = "The choice depends most on {doubt}: each puts {count} jobs at stake."
    return plural(most, one, many, doubt=listed(tied, 2))


def group_sentences(project: Project, sure: Sureness) -> list[str]:
    """One for each group whose curves are not those in use, and one for the earlier curves."""
    chosen, sentences = sure.jobs, []
    for group in sure.groups:
        kept = sum(job.standing == "locked" or group.name not in job.groups for job in chosen)
        if kept == len(chosen):
            text = tr("With {curves}, the plan's gain is {gain}, and all of its work stands.")
        elif is_kept(group.name):
            text = tr(
                "With {curves}, the plan's gain is {gain}, and {kept:,} of its {total:,} jobs "
                "would still be chosen."
            )
        else:
            text = tr(
                "With {curves}, the plan's gain is {gain}, and they would keep {kept:,} of its "
                "{total:,} jobs."
            )
        gain = gain_figure(project, sure.plan, group.gain)
        count = sum(view.name == group.name for s in project.stressors for view in s.rival_views)
        curves = curves_of([group.name], count)
        text = text.format(curves=curves, gain=gain, kept=kept, total=len(chosen))
        # Two groups can expect the same of this plan, and each far more of their own.
        best = gain_figure(project, sure.plan, group.best_gain)
        if kept < len(chosen) and group.best_gain > group.gain and best != gain:
            own = (
                tr("The best plan would then gain {gain}.")
                if is_kept(group.name)
                else tr("Their own plan would gain {gain}.")
            )
            text += " " + own.format(gain=best)
        sentences.append(text)
    return sentences


def sure_sentences(project: Project, sure: Sureness) -> list[str]:
    """All of the above, the most important first."""
    said = [
        chance_sentence(project, sure),
        likelier_sentence(project, sure),
        halting_sentence(sure),
    ]
    said += [
        holds_sentence(project, sure),
        depends_sentence(project, sure),
        *group_sentences(project, sure),
    ]
    return list(filter(None, said))


def standing_text(job: Job) -> str:
    """For a cell."""
    if job.standing == "depends" and job.groups and job.curves:
        text = tr("Depends on {names}; not with {curves}")
        return text.format(names=listed(job.curves), curves=curves_of(job.groups))
    if job.standing == "depends" and job.groups:
        return tr("Not with {curves}").format(curves=curves_of(job.groups))
    if job.standing == "depends":
        return tr("Depends on {names}").format(names=listed(job.curves))
    return standing_names()[job.standing]


def standing_names() -> dict[Standing, str]:
    return {
        "depends": tr("Depends on a curve"),
        "holds": tr("Good whoever is right"),
        "holds_shown": tr("Holds under the views shown"),
        "likely": tr("Chosen in most draws"),
        "close": tr("A close call"),
        "locked": tr("Locked in"),
        "untested": tr("Not tested"),
        "in_vain": tr("Brings no adults"),
    }


def jobs_note(sure: Sureness) -> str:
    """It names the groups that were tested, since a withheld view is not."""
    text = tr(
        "A job is one action in one watershed. It is good whoever is right if the best plan takes "
        "it {tests}."
    )
    if sure.with_standing("holds_shown"):
        text = tr(
            "A job is one action in one watershed. It holds if the best plan takes it {tests}."
        )
    tests = [tr("in most draws"), tr("at both ends of each doubtful curve")]
    if names := [group.name for group in sure.groups]:
        tests.append(tr("with {curves}").format(curves=curves_of(names)))
    return text.format(tests=listed(tests))
