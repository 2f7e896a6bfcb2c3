"""What the numbers are taken to mean. Every judgement that the brief makes is made here."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.arrays import Flags, Floats, mean_of
from joe_desktop.analysis.capacity.estimate import Estimate, best_estimate
from joe_desktop.analysis.capacity.fsa import objectives, score
from joe_desktop.analysis.progress import Progress, stage
from joe_desktop.analysis.recovery.levels import Levels
from joe_desktop.analysis.recovery.long_run import adults_added, levels_in, long_run_levels
from joe_desktop.analysis.recovery.result import Recovery
from joe_desktop.model import BASELINE, Project

WORTH_NAMING = 0.005
"""A stressor that takes less would show as under 1 %."""


class Limit(NamedTuple):
    id: str
    name: str
    taken: float
    """The share of capacity that it takes, averaged over the scored watersheds."""


@dataclass(frozen=True)
class Limits:
    """What holds the fish down."""

    stressors: tuple[Limit, ...]
    """Those that may be shown, the largest first."""
    withheld_leads: bool
    """The withheld curves take more than any of those."""
    surveyed: int
    unexplained: float
    """The median over the surveyed watersheds that are not rebounding; NaN with none."""
    unexplained_leads: bool
    """It is larger than any stressor."""
    far_fewer: Flags
    """Where surveys found far fewer fish than predicted, which that median can hide."""
    far_more: Flags


class Gain(NamedTuple):
    """What a scenario adds to things as they are, at the best estimate."""

    scenario: str
    capacity: float
    """To the mean."""
    adults: float
    """To the long-run level; NaN where no watershed has a reference."""


def meeting(project: Project, capacity: Floats) -> Flags:
    """Where there is enough capacity for the watershed's objective."""
    return score(capacity, project.settings.thresholds) >= objectives(project)


def limits(estimate: Estimate, today: Levels) -> Limits:
    """`estimate` is the audience's own, in which the withheld curves are one factor."""
    withheld = {factor.id for factor in estimate.factors if factor.kind == "withheld"}
    ranked = sorted(_taken(estimate), key=lambda limit: -limit.taken)
    ranked = [limit for limit in ranked if limit.taken >= WORTH_NAMING]
    missed = today.unexplained[np.isfinite(today.unexplained) & ~today.rebounding]
    unexplained = float(np.median(missed)) if len(missed) else np.nan
    return Limits(
        stressors=tuple(limit for limit in ranked if limit.id not in withheld),
        withheld_leads=bool(ranked) and ranked[0].id in withheld,
        surveyed=len(missed),
        unexplained=unexplained,
        unexplained_leads=unexplained > (ranked[0].taken if ranked else WORTH_NAMING),
        far_fewer=today.far_fewer,
        far_more=today.far_more,
    )


def _taken(estimate: Estimate) -> Iterator[Limit]:
    """A member of a group takes only where it is the one that counts."""
    names = {stressor.id: stressor.name for stressor in estimate.project.stressors}
    scored = estimate.fsa >= 0
    for factor in estimate.factors if scored.any() else ():
        taken = np.nan_to_num(1 - factor.response)
        if factor.counting is None:
            yield Limit(factor.id, factor.name, mean_of(taken[scored]))
            continue
        for index, member in enumerate(factor.members):
            own = taken * (factor.counting == index)
            yield Limit(member, names[member], mean_of(own[scored]))


def scenario_gains(
    project: Project, progress: Progress = None, projected: Iterable[Recovery] = ()
) -> list[Gain]:
    """The largest first: by adults where they are known, and then by capacity.

    Scenarios that are already `projected` are not projected again.
    """
    if not project.scenarios:
        return []
    known = {each.scenario: levels_in(each) for each in projected}

    def levels(key: str, report: Progress = None) -> Floats:
        return known[key] if key in known else long_run_levels(project, key, report)

    capacity, adults = best_estimate(project).capacity, levels(BASELINE)
    gains = []
    for done, scenario in enumerate(project.scenarios):
        report = stage(progress, done, len(project.scenarios))
        more = adults_added(adults, levels(scenario.id, report))
        change = mean_of(best_estimate(project, scenario.id).capacity - capacity)
        total = np.nan if np.isnan(more).all() else float(np.nansum(more))
        gains.append(Gain(scenario.id, change, total))
    return sorted(gains, key=lambda gain: tuple(-np.nan_to_num([gain.adults, gain.capacity])))
