"""What the basin's outlook rests on, in words: its links, and what is assumed of its fish."""

from collections.abc import Sequence
from itertools import compress

from joe_desktop.analysis.recovery.result import Basin, Recovery, WatershedRecovery
from joe_desktop.model import Project
from joe_desktop.model.settings import BasinSettings
from joe_desktop.wording.figures import format_chance, percent
from joe_desktop.wording.names import named_places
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


def basin_caveats(
    project: Project, basin: Basin, declines: bool = True, planned: Sequence[bool] = ()
) -> list[str]:
    """`declines` is False where another sentence already names them.

    `planned` says of each watershed whether the plan works there.
    """
    rows, said = basin.recovery.rows, []
    if left_out := basin.whole.left_out:
        one = "1 watershed is left out: its data are missing or withheld."
        many = "{count} watersheds are left out: their data are missing or withheld."
        said.append(plural(left_out, one, many))
    said += unsurveyed(basin.recovery)
    if assumed := sum(row.current_assumed for row in compress(rows, planned)):
        text = tr("That goes for {count:,} of the plan's {total:,} watersheds.")
        if assumed == sum(planned):
            text = tr("That goes for all of the plan's watersheds.")
        said[-1] += " " + text.format(count=assumed, total=sum(planned))
    projected = [row for row in rows if row.established or row.settles_at]
    if declines and (falling := sum((row.trend or 0) < 0 for row in projected)):
        one = "1 watershed is taken to be declining."
        said.append(plural(falling, one, "{count} watersheds are taken to be declining."))
    if rising := [row.location_id for row in projected if _rebounds(row)]:
        text = tr("The fish in {places} are taken to be rebounding.")
        said.append(text.format(places=named_places(project, rising)))
    return [*said, *_stocking(project, basin.recovery)]


def _rebounds(row: WatershedRecovery) -> bool:
    """One that is also taken to decline is counted among those, and must not seem to rise."""
    return row.rebounding and not ((row.trend or 0) < 0 and row.halted_in is None)


def _stocking(project: Project, recovery: Recovery) -> list[str]:
    """It counts every watershed whose own row says that it is stocked."""
    stocked = [row for row in recovery.rows if row.stocked_adults]
    in_vain = sum(row.verdict == "no_room" for row in stocked)
    where = named_places(project, [row.location_id for row in stocked])
    text = tr("Stocking in {where} is included, but not costed.")
    if in_vain == len(stocked):
        text = tr("Stocking is planned in {where}, which cannot hold fish.")
    elif in_vain:
        text = tr("Stocking in {where} ({count:,} cannot hold fish) is included, but not costed.")
    return [text.format(where=where, count=in_vain)] if stocked else []


def unsurveyed(recovery: Recovery, with_share: bool = False) -> list[str]:
    """`with_share` is for a page that gives the usual share nowhere else."""
    assumed = sum(row.current_assumed for row in recovery.rows)
    if assumed == len(recovery.rows) > 1:
        return [tr("No watershed has a survey, so all of the adults are assumed.")]
    one = "1 watershed has no survey, so its adults are assumed."
    many = "{count} of the {total:,} watersheds have no survey, so their adults are assumed."
    share = percent(recovery.usual_share)
    if with_share and share != percent(1):
        one = "1 watershed has no survey, and is taken to hold {share} of its predicted adults."
        many = "The {count} with no survey are taken to hold {share} of their predicted adults."
    return [plural(assumed, one, many, total=len(recovery.rows), share=share)] if assumed else []


def movement_sentence(basin: Basin) -> str:
    if not basin.links:
        return tr("No watersheds are linked, so no fish move between them.")
    if not basin.movement:
        return tr("No fish are taken to move along the links.")
    moving = plural(
        basin.links,
        "Each year, {share:g} % of adults are taken to set out along 1 link.",
        "Each year, {share:g} % of adults are taken to set out along {count} links.",
        share=basin.movement * 100,
    )
    barriers = plural(basin.barriers, "1 link has a barrier.", "{count} links have a barrier.")
    return f"{moving} {barriers}" if basin.barriers else moving


def basin_assumptions(basin: Basin) -> list[str]:
    shared = tr(
        "The watersheds' good years, bad years and catastrophes have a correlation of "
        "{correlation:g}{default}, where 0 is none and 1 is all alike."
    )
    default = tr(" (the default)") * (basin.correlation == BasinSettings().correlation)
    return [movement_sentence(basin), shared.format(correlation=basin.correlation, default=default)]


def growth_phrase(growth_range: tuple[float, float]) -> str:
    low, high = ((rate - 1) * 100 for rate in growth_range)
    if round(low) == round(high):
        return tr("growth of {high:.0f} % a year").format(high=high)
    return tr("growth of {low:.0f} to {high:.0f} % a year").format(low=low, high=high)
