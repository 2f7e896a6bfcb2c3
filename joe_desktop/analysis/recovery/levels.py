"""Each watershed's level: the adults around which it moves, through good and bad years.

The surveys say where the fish are, and the curves say how much a scenario changes that. The
plan and the projections both ask here, so they promise the same fish.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from joe_desktop.analysis.actions.scenarios import scenario_steps, scenario_table
from joe_desktop.analysis.arrays import Flags, Floats, Ints, locked, ratio
from joe_desktop.analysis.capacity.adults import (
    AdultsNow,
    column,
    reference_adults,
    surveyed,
    with_assumed,
)
from joe_desktop.analysis.capacity.doses import baseline_table
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.analysis.capacity.terms import vital_stressors
from joe_desktop.analysis.notices import Notice, ids_where
from joe_desktop.analysis.recovery.links import reached_by_settlers
from joe_desktop.analysis.recovery.predicted import is_plain, predicted_share, unsustainable
from joe_desktop.analysis.recovery.stocking import releases
from joe_desktop.analysis.recovery.timeline import passability
from joe_desktop.analysis.reuse import Reused
from joe_desktop.model import BASELINE, Project

COUNTED = ("surveys", "count", "density")
"""The sources of adults now that are a measurement."""
LARGELY_UNEXPLAINED = 0.5
"""Half of the predicted fish are missing: further than one survey usually misses by chance."""


@dataclass(frozen=True)
class Levels:
    """Things as they are, by watershed, at the best estimate. What is unknown is NaN."""

    now: AdultsNow
    predicted: Floats
    """Adults: capacity x reference, less what stressors on vital rates take."""
    usual_share: float
    """Of their predicted adults, what the surveyed watersheds usually hold."""
    unexplained: Floats
    """1 - found / predicted. It is negative with more fish than predicted, and NaN if assumed."""
    level: Floats
    """Adults now, or the predicted adults where they are rebounding."""
    established: Flags
    """It holds a population, and so has a level of its own."""
    rebounding: Flags
    unsustainable: Flags
    """Today's vital rates cannot sustain a population at all."""
    by_capacity: Floats
    """Adults: capacity x reference, if that is more than `predicted`. Scores shows capacity."""

    @property
    def too_few(self) -> Flags:
        """Its adults now are known, and are too few to count as a population."""
        return ~self.established & ~np.isnan(self.now.adults)

    @property
    def far_fewer(self) -> Flags:
        """Surveys found far fewer fish than predicted, whatever the room makes of that."""
        return self.unexplained >= LARGELY_UNEXPLAINED

    @property
    def far_more(self) -> Flags:
        """Surveys found a population twice that predicted, or any fish where none were."""
        most = self.by_capacity
        telling = self.established | ((most == 0) & (self.now.adults > 0))
        counted = np.isin(self.now.source, COUNTED) & telling
        return np.asarray(counted & (self.now.adults * (1 - LARGELY_UNEXPLAINED) >= most))

    @property
    def held_back(self) -> Flags:
        """Something that the room has not listed holds much of the population down."""
        return self.far_fewer & ~self.rebounding

    def after(self, predicted: Floats, founded: Flags, rows: Ints | slice = slice(None)) -> Floats:
        """`settles_at`, given the predicted adults then, as [row] or [row, anything].

        `founded` says of every watershed whether it is stocked, or settlers can reach it.
        """

        def by_row(values: NDArray[Any]) -> NDArray[Any]:
            return values[rows].reshape(-1, *[1] * (predicted.ndim - 1))

        level, before = by_row(self.level), by_row(self.predicted)
        change = np.where(before > 0, predicted / np.where(before > 0, before, 1), 1)
        # With more fish than predicted, promise no more than the curves do.
        surplus = np.maximum(predicted, level * np.minimum(change, 1))
        own = np.where(level <= before, level * change, surplus)
        own = np.where(by_row(self.unsustainable) & (predicted == 0), 0, own)
        settled = predicted * self.usual_share * by_row(founded)
        found = np.where(by_row(self.established), own, settled)
        return np.where(np.isnan(level + before + predicted), np.nan, found)


def levels(project: Project) -> Levels:
    """Quick enough for every frame of a drag."""
    return _levels(project)


class ShareMoved(NamedTuple):
    before: float
    after: float
    by_curves: bool
    """Otherwise a watershed was marked as rebounding, or its mark was taken off."""


def usual_share_moved(before: Project, after: Project) -> ShareMoved | None:
    """If it moved to another whole per cent, though the surveys are as before."""
    old, new = levels(before), levels(after)
    unmoved = round(100 * new.usual_share) == round(100 * old.usual_share)
    if unmoved or "assumed" not in new.now.source:
        return None
    same_surveys = (
        np.array_equal(surveyed(before).share, surveyed(after).share, equal_nan=True)
        and threshold(before) == threshold(after)
        and [w.count_sharing for w in before.watersheds]
        == [w.count_sharing for w in after.watersheds]
    )
    by_curves = np.array_equal(old.rebounding, new.rebounding)
    return ShareMoved(old.usual_share, new.usual_share, by_curves) if same_surveys else None


def failing_notice(project: Project, where: Flags) -> Notice:
    """For watersheds whose vital rates cannot sustain a population. It names only open curves."""
    names = tuple(
        stressor.name
        for stressor in vital_stressors(project)
        if stressor.curve_sharing == "open"
        and any(each.rate != "capacity" for each in stressor.vital_rates)
    )
    return Notice("rates_unsustainable", watersheds=ids_where(project, where), names=names)


def predicted_adults(project: Project, scenario: str = BASELINE) -> Floats:
    """With every action of the scenario taken."""
    return _predicted(project, scenario)


def settles_at(project: Project, scenario: str = BASELINE) -> Floats:
    """The level once the scenario has had its effect. It leaves out a decline."""
    return levels(project).after(predicted_adults(project, scenario), founded(project, scenario))


def founded(project: Project, scenario: str = BASELINE) -> Flags:
    """It holds no population, but is stocked, or settlers can reach it."""
    today = levels(project)
    stocked = releases(project, scenario).adults > 0
    if not project.settings.basin.movement:
        return stocked & ~today.established
    if_settled = today.after(predicted_adults(project, scenario), np.ones_like(stocked))
    outlets = passability(project, scenario_steps(project, scenario)[1])
    reached = reached_by_settlers(project, today.established | stocked, if_settled, outlets)
    return reached & ~today.established


def threshold(project: Project) -> float:
    """The fewest adults that count as a population. With no species, any fish do."""
    profile = project.profile
    return project.settings.recovery.threshold or (profile.threshold if profile else 5e-324)


def _predicted_adults(project: Project, scenario: str) -> Floats:
    share = predicted_share(project, scenario_table(project, scenario)[0])
    with np.errstate(invalid="ignore"):
        return locked(share * reference_adults(project))


def _as_things_are(project: Project) -> Levels:
    known, table = surveyed(project), baseline_table(project)
    share, least = predicted_share(project, table, year=0), threshold(project) * (1 - SLACK)
    rebounding = column(project, "rebounding") > 0
    # A restricted count must not show through the assumptions about other watersheds.
    informs = [
        source in COUNTED and watershed.count_sharing == "open"
        for source, watershed in zip(known.source, project.watersheds, strict=True)
    ]
    has_fish = np.where(np.isnan(known.adults), known.share > 0, known.adults >= least)
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        usual = _usual_share(
            (known.share / share)[has_fish & ~rebounding & np.array(informs, bool)]
        )
        predicted = by_capacity = share * reference_adults(project)
        if not is_plain(project):
            capacity = best_estimate(project).capacity
            by_capacity = np.fmax(predicted, capacity * reference_adults(project))
    now = with_assumed(project, share * usual)
    established = now.adults >= least
    rebounding &= ~(now.adults < least)
    return Levels(
        now=now,
        predicted=predicted,
        usual_share=usual,
        unexplained=1 - ratio(known.share, share),
        level=np.where(rebounding, np.maximum(now.adults, predicted), now.adults),
        established=established,
        rebounding=rebounding,
        unsustainable=unsustainable(project, table),
        by_capacity=by_capacity,
    )


def _usual_share(found_over_predicted: Floats) -> float:
    """Their median, drawn toward 1 so that a few surveys move it only a little."""
    # Fish where none are predicted are no share of anything, and would hide a shortfall elsewhere.
    known = found_over_predicted[np.isfinite(found_over_predicted)]
    count = len(known)
    return min(float(np.median(known)), 1.0) ** (count / (count + 2)) if count else 1.0


_levels = Reused(_as_things_are, batches=6)
_predicted = Reused(_predicted_adults)
