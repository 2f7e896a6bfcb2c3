"""Which trial would show what a scenario does."""

import datetime
from collections.abc import Iterable, Iterator
from itertools import starmap

import numpy as np

from joe_desktop.analysis.arrays import Flags, Floats
from joe_desktop.analysis.capacity.adults import column
from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.learning.surveys import all_series
from joe_desktop.analysis.learning.trial import powers, uneven_power
from joe_desktop.analysis.learning.trial_design import Effects, linked_to, moving, passable_links
from joe_desktop.model import InputError, Project, Trial, replace
from joe_desktop.model.trial import FEWEST_WATERSHEDS, YEARS_BEFORE

ENOUGH_POWER = 0.8
MOST_DELAY = 2
"""The years for which treated work may wait for other treated work."""
WORTH_WAITING = 0.1
"""Where no trial has enough power, a later one must add this much."""
MOST_TREATED = 10
"""With as many controls, and `YEARS_AFTER`, the largest trial that is thought affordable."""
YEARS_AFTER = np.arange(3, 16)
LEAST_EFFECT = 0.01
"""In logs. Anything less is no change."""
FIELD_SEASON = 6
"""The month from which it is too late to arrange this year's surveys."""

Ids = tuple[str, ...]


def suggest_trial(found: Effects, today: datetime.date, like: Trial | None = None) -> Trial:
    """The fewest surveys that give enough power; where none do, the most powerful trial.

    It keeps the id, years before, sites and variation of `like`, or only the variation if that is
    another scenario's trial. A new trial has no id yet.
    """
    own = like if like and like.scenario == found.scenario else None

    def design(treated: Ids, controls: Ids) -> Trial:
        if own:
            return replace(own, treated=treated, controls=controls)
        new = Trial("", treated, controls, today.year, scenario=found.scenario)
        return replace(new, sd_year=like.sd_year, sd_site=like.sd_site) if like else new

    # A trial starts in one year, so it treats only work that is ready at about the same time.
    ready = np.maximum(found.waits, own.before if own else YEARS_BEFORE)
    groups = ((ready <= year) & (ready >= year - MOST_DELAY) for year in np.unique(ready))
    choices = (_choices_of_watersheds(found, among) for among in groups)
    by_start = (_best_trial(found, starmap(design, each)) for each in choices)
    options = [found.predicting(trial) for trial in by_start if trial]
    if not options:
        raise InputError(
            "No trial can be suggested. It needs a watershed whose fish this scenario changes, and "
            "two others with fish that are not linked to it."
        )
    best = max(map(uneven_power, options))
    needed = ENOUGH_POWER if best >= ENOUGH_POWER else best - WORTH_WAITING
    trial = next(each for each in options if uneven_power(each) >= needed)
    return replace(trial, start=_earliest_start(found, trial, today))


def _best_trial(found: Effects, designs: Iterable[Trial]) -> Trial | None:
    """Among these choices of watersheds, each with any number of years after."""
    enough, fallbacks = [], []
    for trial in designs:
        treated, controls = trial.treated, trial.controls
        predicted, spread = (f(treated)[YEARS_AFTER - 1] for f in (found.through, found.spread))
        chances = powers(trial, predicted, len(treated), len(controls), YEARS_AFTER, spread)
        for after, chance in zip(YEARS_AFTER.tolist(), chances, strict=True):
            option = replace(trial, after=after)
            fallbacks.append(((-chance, -len(treated)), option))
            if chance >= ENOUGH_POWER:
                # For the same effort, more treated watersheds say more about other places.
                effort = len(trial.watersheds) * (trial.before + after)
                enough.append(((effort, -len(treated)), option))
    return min(enough or fallbacks, key=lambda entry: entry[0])[1] if fallbacks else None


def _choices_of_watersheds(found: Effects, among: Flags) -> Iterator[tuple[Ids, Ids]]:
    """Ever more of those with the largest effects, each time with at least as many controls."""
    project, size = found.project, found.logs[:, YEARS_AFTER[-1] - 1]
    below = passable_links(project)
    ids = np.array([watershed.id for watershed in project.watersheds], dtype=object)
    steady = ~np.isnan(size) & ~moving(project) & (column(project, "counts_withheld") == 0)
    ranked = np.flatnonzero(steady & found.worked_on & (np.abs(size) > LEAST_EFFECT))
    # Released fish would show, whether or not the scenario's other work did any good.
    if not found.stocked[ranked].all():
        ranked = ranked[~found.stocked[ranked]]
    ranked = ranked[np.argsort(-np.abs(size[ranked]), kind="stable")]
    # Gains and losses in one trial would cancel.
    if (size[ranked] > 0).any():
        ranked = ranked[size[ranked] > 0]
    ranked = ranked[among[ranked]]
    values, treated = _standardised_values(project), ranked[:0]
    for row in ranked[: 5 * MOST_TREATED]:
        more = np.append(treated, row)
        free = steady & ~linked_to(below, more)
        free[more] = False
        if not free.any() or len(more) + free.sum() < FEWEST_WATERSHEDS:
            continue
        treated = more
        unlike = ((values - values[treated].mean(axis=0)) ** 2).sum(axis=1)
        # Where the scenario works everywhere, the work has to wait in the controls.
        order = np.lexsort((unlike, found.worked_on))
        nearest = order[free[order]]
        fewest = min(max(len(treated), 2), len(nearest))
        for count in range(fewest, min(len(nearest), MOST_TREATED) + 1):
            yield tuple(ids[np.sort(treated)]), tuple(ids[np.sort(nearest[:count])])
        if len(treated) == MOST_TREATED:
            return


def _standardised_values(project: Project) -> Floats:
    """[watershed, stressor], in SDs from the mean. A missing value counts as the mean."""
    doses = best_estimate(project).doses
    values = np.ma.masked_invalid([doses[s.id] for s in project.stressors if s.enabled]).T
    return np.asarray(((values - values.mean(axis=0)) / values.std(axis=0)).filled(0))


def _earliest_start(found: Effects, trial: Trial, today: datetime.date) -> int:
    """Next year, or once the work can start. Each year before is surveyed, or still can be."""
    rows, surveys = positions(found.project.watersheds), all_series(found.project)
    own = [surveys[rows[key]] for key in trial.watersheds]
    done = set.intersection(*(set(series.years.tolist()) if series else set() for series in own))
    next_season = today.year + (today.month >= FIELD_SEASON)
    start = today.year + max(1, *(int(found.waits[rows[key]]) for key in trial.treated))
    while not done.issuperset(range(start - trial.before, next_season)):
        start += 1
    return start
