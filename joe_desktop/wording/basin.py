"""The basin's outlook, in words."""

from collections.abc import Sequence
from itertools import compress

from joe_desktop.analysis.actions.plan import plan_start
from joe_desktop.analysis.actions.plan_result import Plan
from joe_desktop.analysis.actions.plan_scenario import earlier_plans
from joe_desktop.analysis.actions.proposals import first_to_compare
from joe_desktop.analysis.recovery.difference import turnover
from joe_desktop.analysis.recovery.result import Basin, Recovery
from joe_desktop.analysis.recovery.verdict import NO_POPULATION, REASSURING
from joe_desktop.model import Project
from joe_desktop.wording.basin_assumptions import basin_caveats
from joe_desktop.wording.figures import format_chance
from joe_desktop.wording.names import listed, named_places
from joe_desktop.wording.recovery import (
    a_chance,
    format_adults,
    format_odds,
    format_years,
)
from joe_desktop.wording.recovery.figures import if_it_goes_on, published_decline_phrase
from joe_desktop.wording.translation import plural, tr


def plan_name(project: Project, plan: Plan | None = None) -> str:
    """Its basin includes the scenario that it starts from, whose gain is not the plan's.

    A `plan` that is no longer the one that the room made a scenario must not pass for that one.
    """
    agreed = first_to_compare(project)
    changed = plan and any(each.id == agreed for each in earlier_plans(project, plan))
    name = tr("the plan as chosen afresh") if changed else tr("the plan")
    if start := plan_start(project):
        return tr("“{name}” and {plan}").format(name=project.scenario_name(start), plan=name)
    return name


def basin_sentence(
    baseline: Basin, scenarios: Sequence[Basin] = (), plan: Basin | None = None, called: str = ""
) -> str:
    """How the basin stands; then the same with each scenario, and with the plan.

    It is about the team's goal once they have set one. `called` is the plan's `plan_name`.
    """
    whole = baseline.whole
    if not whole.watersheds:
        return tr("No watershed has the data for a projection yet.")
    if baseline.goal_chosen and whole.goal > whole.watersheds:
        return plural(
            whole.watersheds,
            "The goal of {goal:,} populations cannot be judged: only 1 watershed has the data.",
            "The goal of {goal:,} populations cannot be judged: only {count} watersheds have data.",
            goal=whole.goal,
        )
    others = [(tr("with “{name}”, {outlook}"), each) for each in scenarios]
    if plan and not among(plan, scenarios):
        text = tr("with {plan} instead, {outlook}") if others else tr("with {plan}, {outlook}")
        others.append((text, plan))
    cases = [baseline, *(each for _, each in others)]
    first, beside = _standing, _standing_beside
    if baseline.goal_chosen:
        first, beside = _goal, _chance_beside
    elif whole.at_risk and whole.watersheds > 1 and not any(map(_on_course, cases)):
        first, beside = _risk, _risk_beside
    said = [
        text.format(
            name=each.recovery.scenario_name,
            outlook=beside(baseline, each),
            plan=called or tr("the plan"),
        )
        for text, each in others
        if each.whole.watersheds
    ]
    return "; ".join([first(baseline), *said]) + "."


def which_case(recovery: Recovery) -> str:
    """It begins a sentence, or titles a map."""
    if recovery.scenario:
        return tr("With “{name}”").format(name=recovery.scenario_name)
    return tr("As things are")


def _on_course(basin: Basin) -> int:
    return sum(row.verdict in REASSURING for row in basin.recovery.rows)


def _risk(basin: Basin) -> str:
    """Where none is on course, that alone would be the milder news."""
    text = tr("{case}, {populations} at risk, and none is on course for its objective")
    populations = _of_populations(basin.whole.at_risk, basin)
    return _with_its_chance(
        text.format(case=which_case(basin.recovery), populations=populations), basin
    )


def _with_its_chance(on_course: str, basin: Basin) -> str:
    """Scores and Plan count those that reach it at the best estimate, which are more."""
    sure = format_chance(basin.recovery.confidence)
    return tr("{on_course} with a chance of {sure} or more").format(on_course=on_course, sure=sure)


def on_course_figure(basin: Basin) -> tuple[str, str]:
    """With its caption."""
    return f"{_on_course(basin):,}", _with_its_chance(tr("on course for the objective"), basin)


def on_course_sentence(with_plan: Basin) -> str:
    """It follows a count of those that reach their objective at the best estimate."""
    count = _on_course(with_plan)
    said = plural(count, "1 is on course for it", "{count} are on course for it")
    return _with_its_chance(said if count else tr("None is on course for it"), with_plan) + "."


def _risk_beside(baseline: Basin, other: Basin) -> str:
    return _at_risk(other, baseline)


def _standing(basin: Basin) -> str:
    count, total = _on_course(basin), basin.whole.watersheds
    case = which_case(basin.recovery)
    if total == 1:
        no = (
            tr("may or may not meet its objective")
            if any(row.verdict == "uncertain" for row in basin.recovery.rows)
            else tr("is not on course for its objective")
        )
        standing = tr("is on course for its objective") if count else no
        return tr("{case}, the one watershed {standing}").format(case=case, standing=standing)
    first = plural(
        count,
        "{case}, 1 of the {total:,} watersheds is on course for its objective",
        "{case}, {count} of the {total:,} watersheds are on course for their objective",
        case=case,
        total=total,
    )
    if not count:
        text = tr("{case}, none of the {total:,} watersheds is on course for its objective")
        first = text.format(case=case, total=total)
    first = _with_its_chance(first, basin)
    if left_out := basin.whole.left_out:
        first = plural(
            left_out,
            "{first} (1 more cannot be projected)",
            "{first} ({count} more cannot be projected)",
            first=first,
        )
    return first


def _standing_beside(baseline: Basin, other: Basin) -> str:
    count = _on_course(other)
    if baseline.whole.watersheds == other.whole.watersheds == 1:
        return tr("it is on course") if count else tr("it is not on course")
    return plural(count, "1 is on course", "{count} are on course") if count else tr("none is")


def _goal(basin: Basin) -> str:
    whole = basin.whole
    if whole.watersheds == 1:
        text = tr("{chance} that the one population meets its objective {time} from now")
    elif whole.goal == whole.watersheds:
        text = tr("{chance} that all {total:,} watersheds meet their objective {time} from now")
    elif whole.goal == 1:
        text = tr(
            "{chance} that at least 1 of the {total:,} watersheds meets its objective "
            "{time} from now"
        )
    else:
        text = tr(
            "{chance} that at least {goal:,} of the {total:,} watersheds meet their objective "
            "{time} from now"
        )
    return text.format(
        chance=a_chance(format_odds(whole.p_goal or 0)),
        goal=whole.goal,
        total=whole.watersheds,
        time=format_years(basin.recovery.years),
    )


def among(plan: Basin, scenarios: Sequence[Basin]) -> bool:
    """Whether one of them has just the plan's figures, as when it was made from the plan."""
    return any(each.whole == plan.whole for each in scenarios)


def _chance_beside(baseline: Basin, other: Basin) -> str:
    """A scenario can change which watersheds have the data, and so what the chance is of."""
    whole = other.whole
    chance = format_odds(whole.p_goal or 0)
    if (whole.goal, whole.watersheds) == (baseline.whole.goal, baseline.whole.watersheds):
        return chance
    return tr("{chance} for {goal:,} of the {total:,} that can then be judged").format(
        chance=chance, goal=whole.goal, total=whole.watersheds
    )


def _at_risk(basin: Basin, baseline: Basin) -> str:
    """Without those that come and go, a help could seem to raise it, and a harm to lower it."""
    count, (new, lost) = basin.whole.at_risk, turnover(baseline.recovery, basin.recovery)
    said = plural(count, "1 population at risk", "{count} populations at risk")
    if not count:
        said = tr("no population at risk")
    elif new == count:
        said = plural(count, "1 new population at risk", "{count} new populations at risk")
    elif new:
        said = tr("{count:,} populations at risk, {new:,} of them new").format(count=count, new=new)
    return tr("{at_risk}, and {lost:,} lost").format(at_risk=said, lost=lost) if lost else said


def losses_sentence(baseline: Basin, scenario: Basin) -> str:
    """It must come first, since a population that is lost is no longer counted as at risk."""
    _, lost = turnover(baseline.recovery, scenario.recovery)
    one = "With “{name}”, 1 population is lost: its watershed cannot hold fish."
    many = "With “{name}”, {count} populations are lost: their watersheds cannot hold fish."
    return plural(lost, one, many, name=scenario.recovery.scenario_name) if lost else ""


def why_not_as_now(basin: Basin) -> str:
    """Why the long-run level differs from the adults now, though nothing is done."""
    rows = [row for row in basin.recovery.rows if not row.needs_data]
    moved = [r for r in rows if r.current_adults and r.settles_at_with_trend != r.current_adults]
    causes = {
        tr("trends"): any(row.trend for row in moved),
        tr("rebounds"): any(row.rebounding for row in moved),
        tr("losses"): any(not (r.trend or r.settles_at_with_trend) for r in moved),
        tr("stocking"): any(
            row.stocked_adults and row.settles_at_with_trend and not row.established for row in rows
        ),
    }
    return listed(list(compress(causes, causes.values())), len(causes))


def basin_figures(
    baseline: Basin, other: Basin | None = None, called: str = ""
) -> list[tuple[str, str]]:
    """With their captions: now, as things are, and with the plan or what `other` is called."""
    whole = baseline.whole
    if not whole.watersheds:
        return []
    assumed = sum(row.current_assumed for row in baseline.recovery.rows if not row.needs_data)
    now = tr("adults now, partly assumed") if assumed else tr("adults now")
    if assumed > whole.watersheds / 2:
        now = tr("adults now, mostly assumed")
    if assumed == whole.watersheds:
        now = tr("adults now, assumed with no surveys")
    if whole.left_out:
        one, many = "{now};\n1 watershed is left out", "{now};\n{count} watersheds are left out"
        now = plural(whole.left_out, one, many, now=now)
    later = [(tr("long-run level as things are;\n{risk}"), baseline)]
    if causes := why_not_as_now(baseline):
        later = [(tr("long-run level as things are, after {causes};\n{risk}"), baseline)]
    if other and other.whole.watersheds:
        later.append((tr("with {name};\n{risk}"), other))
    name = called or tr("the plan")
    return [
        (format_adults(whole.adults_now), now),
        *(
            (
                format_adults(each.whole.adults_long_run),
                text.format(name=name, causes=causes, risk=_at_risk(each, baseline)),
            )
            for text, each in later
        ),
    ]


def basin_details(
    project: Project, basin: Basin, plan: Basin | None = None, called: str = ""
) -> list[str]:
    """`basin_figures` in sentences, and what they rest on."""
    whole = basin.whole
    if not whole.watersheds:
        return []
    text = tr("There are {now} adults now, and the long-run level is {then}, with {risk}.")
    now, then = format_adults(whole.adults_now), format_adults(whole.adults_long_run)
    said = [text.format(now=now, then=then, risk=_at_risk(basin, basin))]
    if plan and plan.whole.watersheds:
        text = tr("With {plan}, that is {then} adults, with {risk}.")
        then = format_adults(plan.whole.adults_long_run)
        said.append(
            text.format(plan=called or tr("the plan"), then=then, risk=_at_risk(plan, basin))
        )
    return [*said, *basin_caveats(project, basin)]


def published_decline_sentence(basin: Basin) -> str:
    """Empty unless the species' assessment found a decline that these figures leave out."""
    trend, at_risk = basin.recovery.published_trend, basin.whole.at_risk_declining
    if trend is None or at_risk is None:
        return ""
    text = tr("{case}, {populations} at risk {condition}; without that decline, {ours}.")
    ours = basin.whole.at_risk
    return text.format(
        case=which_case(basin.recovery),
        populations=_of_populations(at_risk, basin),
        condition=if_it_goes_on(published_decline_phrase(trend), _halts(basin)),
        ours=plural(ours, "1 is", "{count} are") if ours else tr("none is"),
    )


def _of_populations(count: int, basin: Basin) -> str:
    """`6 of the 7 populations are`."""
    total = population_count(basin)
    if total == 1:
        return tr("the one population is") if count else tr("no population is")
    if count == total == 2:
        return tr("both populations are")
    if count == total and count:
        return tr("all {total:,} populations are").format(total=total)
    one, many = "1 of the {total:,} populations is", "{count} of the {total:,} populations are"
    return plural(count, one, many, total=total) if count else tr("no population is")


def risk_if_declining(project: Project, without: Basin, with_plan: Basin, named: bool) -> str:
    """Empty with no published decline. It is `named` if the sentence before says what it is."""
    before, after = without.whole.at_risk_declining, with_plan.whole.at_risk_declining
    if before is None or after is None:
        return ""
    text = tr("Even with the plan, {populations} at risk {condition}.")
    if before != after or not after:
        text = tr("With the plan, {populations} at risk {condition}; with no plan, {before:,}.")
    decline = published_decline_phrase(without.recovery.published_trend or 0)
    condition = if_it_goes_on(tr("that decline") if named else decline, _halts(with_plan))
    populations = _of_populations(after, with_plan)
    if not _halts(with_plan):
        text += " " + tr("That decline is from the species' assessment, and no work here halts it.")
    rows = (row for row in with_plan.recovery.rows if row.verdict not in NO_POPULATION)
    halted = [row.location_id for row in rows if row.halted_in is not None]
    if 0 < len(halted) < population_count(with_plan):
        text += " " + tr("Work halts it only in {places}.")
    places = named_places(project, halted)
    return text.format(condition=condition, before=before, populations=populations, places=places)


def _halts(basin: Basin) -> bool:
    return any(row.halted_in is not None for row in basin.recovery.rows)


def population_count(basin: Basin) -> int:
    """A watershed with no fish, counted among them, would read as one that is safe."""
    return sum(row.verdict not in NO_POPULATION for row in basin.recovery.rows)
