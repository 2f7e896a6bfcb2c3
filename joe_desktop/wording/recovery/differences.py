"""What a scenario changes in one watershed's recovery, in words."""

from collections.abc import Iterable

from joe_desktop.analysis.recovery.difference import Difference
from joe_desktop.analysis.recovery.result import (
    meets,
)
from joe_desktop.wording.figures import percent
from joe_desktop.wording.recovery.figures import (
    a_chance,
    format_odds,
    format_risk,
    format_years,
)
from joe_desktop.wording.recovery.sentences import (
    RecoveryWords,
    long_run_level,
    lost_in_most,
    surplus_sentence,
)
from joe_desktop.wording.recovery.verdicts import verdict_label
from joe_desktop.wording.translation import tr


def difference_cell(change: Difference, edges: Iterable[float] = ()) -> str:
    """What a scenario changes most, in a few words. `edges` are those of `format_odds`."""
    before, after, gained = change.before, change.after, change.years_gained or 0
    if change.lead == "verdict":
        return tr("was: {verdict}").format(verdict=verdict_label(before))
    if change.lead == "risk":
        old, new = (format_risk(row.p_extinct or 0) for row in (before, after))
        return tr("chance of dying out {old} → {new}").format(old=old, new=new)
    if change.lead == "chance":
        old, new = (format_odds(row.p_objective or 0, edges) for row in (before, after))
        return tr("chance of objective {old} → {new}").format(old=old, new=new)
    if change.lead == "years":
        text = tr("{time} sooner") if gained > 0 else tr("{time} later")
        return text.format(time=format_years(abs(gained)))
    if change.lead == "adults":
        text = tr("{share} more adults") if change.direction > 0 else tr("{share} fewer adults")
        return text.format(share=percent(abs(change.adults_change or 0)))
    if change.lead == "needs_data":
        return ""
    if after.verdict == "no_fish":
        return tr("still no fish")
    moved = change.adults_change or change.risk_change or change.chance_change
    return tr("little change") if moved else tr("no change")


def difference_lines(words: RecoveryWords, change: Difference) -> str:
    """What the scenario does, against what it is compared with: a line for each figure."""
    before, after = change.before, change.after
    if change.lead == "needs_data":
        return words.sentence(after if after.verdict == "needs_data" else before)
    same = before.verdict == after.verdict
    text = tr("{new} (the same verdict).") if same else tr("{new} (was: {old}).")
    said = [text.format(old=verdict_label(before), new=verdict_label(after))]
    if after.verdict == "no_fish":
        said.append(tr("Lowering stressors does not bring fish back."))
    figures = (
        ("adults", tr("Long-run level"), long_run_level),
        ("chance", tr("Chance of the objective"), words.chance),
        ("risk", tr("Chance of dying out"), words.risk),
    )
    for lead, name, cell in figures if words.projected(before) or words.projected(after) else ():
        old, new = cell(before), cell(after)
        if not (old and new):
            said += [f"{name}: {new}"] * bool(new)
        elif old == new:
            said.append(tr("{name}: still {new}").format(name=name, new=new))
        elif lead in change.clear or lead == "adults":
            said.append(f"{name}: {old} → {new}")
        else:
            said.append(f"{name}: {old} → {new} " + tr("(no clear change)"))
    # A small change in the risk, across one half, would otherwise seem to add all of the fish.
    if lost_in_most(before) != lost_in_most(after):
        said.append(tr("The level is none where most projections lose the fish."))
    newly_halted = before.halted_in is None and after.halted_in is not None
    if newly_halted and after.surveys_show_fall and not (after.trend or after.rebounding):
        said.append(tr("Its fall is not in these figures until you set its Trend on Recovery."))
    said += filter(None, [surplus_sentence(after)])
    if after.years_to_objective and (time := words.time(after)):
        said.append(tr("Time to the objective: {time}").format(time=time))
    was_viable, viable = (meets(r.settles_at_with_trend, r.mvp) for r in (before, after))
    if viable and not was_viable:
        said.append(tr("It can now hold a viable population."))
    if was_viable and not viable:
        said.append(tr("It can no longer hold a viable population."))
    return "\n".join(said)


def only_surer(words: RecoveryWords, change: Difference) -> str:
    """Why the same fish are at their objective under a scenario, and not without it."""
    before = change.before
    if change.after.verdict != "at_objective" or before.verdict == "at_objective":
        return ""
    text = tr("Without this scenario the same fish are {verdict}, with {chance}.")
    chance = a_chance(words.chance(before)).lower()
    return text.format(verdict=verdict_label(before), chance=chance) * words.projected(before)
