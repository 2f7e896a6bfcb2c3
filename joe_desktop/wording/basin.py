"""The basin in words: its links, its outlook, and what the room assumes of it."""

from collections.abc import Sequence

from joe_desktop.analysis.recovery.result import Basin, BasinRow, WatershedRecovery
from joe_desktop.model import Project
from joe_desktop.wording.figures import format_chance
from joe_desktop.wording.names import named_places
from joe_desktop.wording.recovery import (
    a_chance,
    format_adults,
    format_odds,
    format_risk,
    format_years,
    rough_total,
)
from joe_desktop.wording.recovery.figures import adults_phrase
from joe_desktop.wording.translation import plural, tr


def link_sentence(downstream: str, passability: float) -> str:
    if passability == 1:
        text = tr("Drains into {name}.")
    elif passability == 0:
        text = tr("Drains into {name}, over a barrier that no fish pass.")
    else:
        text = tr("Drains into {name}, over a barrier that {share} of moving fish pass.")
    return text.format(name=downstream, share=format_chance(passability))


def cut_links_sentence(project: Project, deleted: Sequence[str]) -> str:
    """For those that drained into a deleted watershed. `project` is as it was before."""
    gone = set(deleted)
    above = [w.id for w in project.watersheds if w.downstream in gone and w.id not in gone]
    one = "{places} has lost its link downstream."
    many = "{places} have lost their links downstream."
    return plural(len(above), one, many, places=named_places(project, above)) if above else ""


def basin_sentence(
    baseline: Basin, scenarios: Sequence[Basin] = (), plan: Basin | None = None
) -> str:
    """The chance of the team's goal; then the same with each scenario, and with the plan."""
    whole = baseline.whole
    if whole.p_goal is None:
        return tr("No watershed has the data for a projection yet.")
    if whole.goal > whole.watersheds:
        return plural(
            whole.watersheds,
            "The goal of {goal:,} populations cannot be judged: only 1 watershed has the data.",
            "The goal of {goal:,} populations cannot be judged: only {count} watersheds have data.",
            goal=whole.goal,
        )
    if whole.watersheds == 1 and whole.goal == 1:
        text = tr("{chance} that the one population meets its objective {time} from now")
    elif whole.goal == whole.watersheds:
        text = tr("{chance} that all {total:,} populations meet their objective {time} from now")
    elif whole.goal == 1:
        text = tr(
            "{chance} that at least 1 of the {total:,} populations meets its objective "
            "{time} from now"
        )
    else:
        text = tr(
            "{chance} that at least {goal:,} of the {total:,} populations meet their objective "
            "{time} from now"
        )
    said = [
        text.format(
            chance=a_chance(format_odds(whole.p_goal)),
            goal=whole.goal,
            total=whole.watersheds,
            time=format_years(baseline.recovery.years),
        )
    ]
    others = [(tr("with “{name}”, {chance}"), each) for each in scenarios]
    if plan and not among(plan, scenarios):
        text = tr("with the plan instead, {chance}") if others else tr("with the plan, {chance}")
        others.append((text, plan))
    said += [
        text.format(name=each.recovery.scenario_name, chance=_chance_beside(whole, each.whole))
        for text, each in others
        if each.whole.p_goal is not None
    ]
    return "; ".join(said) + "."


def among(plan: Basin, scenarios: Sequence[Basin]) -> bool:
    """Whether one of them has just the plan's figures, as when it was made from the plan."""
    return any(each.whole == plan.whole for each in scenarios)


def _chance_beside(baseline: BasinRow, other: BasinRow) -> str:
    """A scenario can change which watersheds have the data, and so what the chance is of."""
    chance = format_odds(other.p_goal or 0)
    if (other.goal, other.watersheds) == (baseline.goal, baseline.watersheds):
        return chance
    return tr("{chance} for {goal:,} of the {total:,} that can then be judged").format(
        chance=chance, goal=other.goal, total=other.watersheds
    )


def _middle_at_objective(whole: BasinRow) -> int:
    """The median: a few ruinous futures pull the mean below what the goal's chance suggests."""
    return max((n for n, chance in enumerate(whole.p_at_least) if chance >= 0.5), default=0)


def _enough_adults(basin: Basin) -> str:
    """Having the adults today does not earn the verdict, so the two counts are reconciled."""
    meeting = [row for row in basin.recovery.rows if row.meets_now and not row.needs_data]
    secure = sum(row.verdict == "at_objective" for row in meeting)
    text = tr("Watersheds with enough adults for the objective: {now}, about {then:,} then.")
    if secure == len(meeting):
        now = tr("{count:,} now")
    elif secure:
        now = tr("{count:,} now (only {secure:,} securely)")
    else:
        now = tr("{count:,} now (none securely)")
    now = now.format(count=len(meeting), secure=secure)
    return text.format(now=now, then=_middle_at_objective(basin.whole))


def _plan_details(plan: Basin | None) -> list[str]:
    """What the plan brings, which the chance of a far-off goal does not show."""
    if plan is None or plan.whole.p_goal is None:
        return []
    text = tr("With the plan: about {met:,} at their objective then, and about {adults} adults.")
    whole = plan.whole
    return [text.format(met=_middle_at_objective(whole), adults=format_total(whole.adults_p50))]


def format_total(adults: float | None) -> str:
    return format_adults(rough_total(adults))


def basin_details(basin: Basin, plan: Basin | None = None) -> list[str]:
    """Whether the species lasts, in how many watersheds, and in what numbers."""
    whole = basin.whole
    if whole.p_lost is None or whole.occupied is None:
        return []
    lost = tr("Chance that no population is left in {time}: {risk}.")
    occupied = tr("Occupied ({least} or more): {now:,} now, about {then:,.0f} then.")
    least = adults_phrase(basin.recovery.threshold or 0)
    adults = tr("Adults: {now} now, about {middle} then (likely {low} to {high}).")
    said = [
        lost.format(time=format_years(basin.recovery.years), risk=format_risk(whole.p_lost)),
        _enough_adults(basin),
        occupied.format(least=least, now=whole.occupied_now, then=whole.occupied),
        adults.format(
            now=format_total(whole.adults_now),
            middle=format_total(whole.adults_p50),
            low=format_total(whole.adults_p05),
            high=format_total(whole.adults_p95),
        ),
    ]
    return [*said, *_plan_details(plan), *basin_caveats(basin)]


def basin_caveats(basin: Basin) -> list[str]:
    rows, said = basin.recovery.rows, []
    if left_out := basin.whole.left_out:
        one = "1 watershed is left out: its data are missing or withheld."
        many = "{count} watersheds are left out: their data are missing or withheld."
        said.append(plural(left_out, one, many))
    said += assumed_full(rows)
    if stocked := sum(bool(row.stocked_adults) for row in rows):
        one, many = (
            "This counts on stocking 1 watershed.",
            "This counts on stocking {count} watersheds.",
        )
        said.append(plural(stocked, one, many))
    if any(row.few_founders and row.p_at_objective for row in rows):
        said.append(tr("It is too hopeful where only a few fish are stocked."))
    return said


def assumed_full(rows: Sequence[WatershedRecovery]) -> list[str]:
    assumed = sum(row.current_assumed and row.verdict != "needs_data" for row in rows)
    one = "1 watershed has no survey, and is assumed to be full now."
    many = "{count} watersheds have no survey, and are assumed to be full now."
    return [plural(assumed, one, many)] if assumed else []


def movement_sentence(basin: Basin) -> str:
    if not basin.links:
        return tr("No watersheds are linked, so no fish move between them.")
    if not basin.movement:
        return tr("The room assumes that no fish move along the links.")
    moving = plural(
        basin.links,
        "The room assumes that {share:g} % of adults set out each year, along 1 link.",
        "The room assumes that {share:g} % of adults set out each year, along {count} links.",
        share=basin.movement * 100,
    )
    barriers = plural(basin.barriers, "1 link has a barrier.", "{count} links have a barrier.")
    return f"{moving} {barriers}" if basin.barriers else moving


def basin_assumptions(basin: Basin) -> list[str]:
    shared = tr(
        "The room assumes a correlation of {correlation:g} between the watersheds' good years, "
        "bad years and catastrophes (0 is none, and 1 is all alike)."
    )
    return [movement_sentence(basin), shared.format(correlation=basin.correlation)]


def growth_phrase(growth_range: tuple[float, float]) -> str:
    low, high = ((rate - 1) * 100 for rate in growth_range)
    if round(low) == round(high):
        return tr("growth of {high:.0f} % a year").format(high=high)
    return tr("growth of {low:.0f} to {high:.0f} % a year").format(low=low, high=high)
