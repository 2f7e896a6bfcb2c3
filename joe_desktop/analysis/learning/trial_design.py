"""What a scenario is predicted to do in a trial, and which trial would show it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from joe_desktop.analysis.actions.declines import falling, halted
from joe_desktop.analysis.actions.proposals import without_its_work
from joe_desktop.analysis.actions.scenarios import scenario_steps, where_taken
from joe_desktop.analysis.arrays import Flags, Floats, Ints, ratio
from joe_desktop.analysis.capacity.adults import column
from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.status import extirpated
from joe_desktop.analysis.learning.surveys import all_series
from joe_desktop.analysis.learning.trends import trends
from joe_desktop.analysis.learning.trial import outcome, power, powers, uneven_power
from joe_desktop.analysis.notices import Notice, Notices
from joe_desktop.analysis.progress import Progress, stage
from joe_desktop.analysis.recovery.outlook import Study
from joe_desktop.analysis.recovery.rivers import downstream_rows
from joe_desktop.analysis.recovery.stocking import releases
from joe_desktop.model import BASELINE, Action, InputError, Project, Trial, find, replace
from joe_desktop.model.edits import with_settings
from joe_desktop.model.trial import FEWEST_WATERSHEDS

ENOUGH_POWER = 0.8
MOST_TREATED = 10
"""With as many controls, and `YEARS_AFTER`, the largest trial that is thought affordable."""
YEARS_AFTER = np.arange(3, 16)
LONGEST = 50
"""The most years after that a trial may have."""
LEAST_EFFECT = 0.01
"""In logs. Anything less is no change."""


@dataclass(frozen=True, eq=False)
class Effects:
    """What one scenario is predicted to do to each watershed's fish."""

    project: Project
    scenario: str
    logs: Floats
    """[watershed, years after - 1]: the mean log of with over without, through those years.

    NaN where there are no fish to compare.
    """
    worked_on: Flags
    """The scenario changes its capacity, stocks it, or halts a fall there."""

    def through(self, treated: Sequence[str]) -> Floats:
        """The geometric mean of these watersheds, for 1 to `LONGEST` years after."""
        return np.exp(self._of(treated).mean(axis=0))

    def spread(self, treated: Sequence[str]) -> Floats:
        """Their SD, in logs, for the same years."""
        return np.asarray(self._of(treated).std(axis=0))

    def _of(self, ids: Sequence[str]) -> Floats:
        rows = positions(self.project.watersheds)
        return self.logs[[rows[key] for key in ids]]

    def predicted(self, treated: Sequence[str], after: int) -> float:
        rows = positions(self.project.watersheds)
        for key in treated:
            if key not in rows:
                raise InputError(f"There is no watershed with the id {key}.")
            if np.isnan(self.logs[rows[key], after - 1]):
                raise InputError(
                    f"No effect can be predicted for {self.project.watersheds[rows[key]].label}: "
                    "it has no score, or no fish to compare through these years."
                )
        return float(self.through(treated)[after - 1])

    def predicting(self, trial: Trial) -> Trial:
        """The trial, with the prediction for its treated watersheds and years after."""
        predicted = self.predicted(trial.treated, trial.after)
        early = self.through(trial.treated)[: trial.after - 1].tolist()
        spread = float(self.spread(trial.treated)[trial.after - 1])
        return replace(
            trial, predicted=predicted, predicted_early=tuple(early), predicted_spread=spread
        )


def weaknesses(project: Project, trial: Trial) -> Notices:
    """Whatever could spoil a trial, or is missing from its result."""
    rows, seen = positions(project.watersheds), outcome(project, trial)

    def among(ids: Sequence[str], where: Flags) -> tuple[str, ...]:
        return tuple(key for key in ids if key in rows and where[rows[key]])

    treated = np.array([rows[key] for key in trial.treated if key in rows], dtype=int)
    uncounted = (key for key, ok in zip(trial.watersheds, seen.counted, strict=True) if not ok)
    under_way = seen.years_after < trial.after
    # Work that began before this trial's first survey is no change within it.
    others = (
        each
        for each in project.trials
        if each != trial and trial.start - trial.before < each.start <= trial.last_year
    )
    elsewhere = {key for other in others for key in other.treated}
    places = {
        "trial_uncounted": tuple(key for key in uncounted if key in rows and seen.years_after),
        "trial_linked": among(trial.controls, _linked_to(_passable_links(project), treated)),
        "trial_moving": among(trial.watersheds, _moving(project, not seen.years_after)),
        "trial_shared": tuple(key for key in trial.controls if key in elsewhere and under_way),
        "trial_waiting": held_controls(project, trial) if under_way else (),
    }
    deleted = tuple(key for key in trial.watersheds if key not in rows)
    chance = uneven_power(trial)
    uneven = not seen.effect and power(trial) - chance > 0.05
    hindsight = seen.effect is not None and trial.predicted_on[:4] > str(trial.start)
    wait, dated = _years_until_all_treated(project, trial), trial.predicted_on[:4]
    ready = int(dated) + wait if wait and dated.isdigit() and not seen.years_after else trial.start
    return (
        *[Notice("trial_hindsight")] * hindsight,
        *[Notice("trial_too_soon", figures=(ready,))] * (ready > trial.start),
        *[Notice("trial_uneven", figures=(chance * 100,))] * uneven,
        *[Notice("trial_no_effect")] * (trial.predicted == 1),
        *[Notice("trial_deleted", names=deleted)] * bool(deleted),
        *(
            Notice(code, watersheds=ids, figures=(trial.last_year,))
            for code, ids in places.items()
            if ids
        ),
    )


def held_controls(project: Project, trial: Trial) -> tuple[str, ...]:
    """The controls in which its scenario would work, so that the work there must wait."""
    scenario = trial.scenario if find(project.scenarios, trial.scenario) else BASELINE
    rows, worked = positions(project.watersheds), worked_on(project, scenario)
    return tuple(key for key in trial.controls if key in rows and worked[rows[key]])


def effects(
    project: Project, scenario: str, rows: Sequence[int] | None = None, progress: Progress = None
) -> Effects:
    """The middle projection with the scenario's work over that without; failing those, capacity.

    With `rows`, only those watersheds are sure to be projected.
    """
    both, base = without_its_work(project, scenario)
    before, after = (best_estimate(both, each).capacity for each in (base, scenario))
    ratios = np.repeat(ratio(after, before)[:, None], LONGEST, axis=1)
    ratios[extirpated(project)] = np.nan
    if project.profile:
        # Projections count years from now, and a trial from the first of the work.
        waits, recovery = years_until_work(project, scenario), project.settings.recovery
        years = min(max(recovery.years, int(waits.max(initial=0)) + LONGEST), 1_000)
        long_enough = with_settings(both, recovery=replace(recovery, years=years))
        wanted = range(len(before)) if rows is None else rows
        without, with_it = (
            Study(long_enough, each, stage(progress, step, 2)).fans(wanted)
            for step, each in enumerate((base, scenario))
        )
        for row in without.keys() & with_it.keys():
            span = slice(waits[row] + 1, waits[row] + 1 + LONGEST)
            yearly = ratio(with_it[row].p50[span], without[row].p50[span])
            ratios[row] = np.pad(yearly, (0, LONGEST - len(yearly)), constant_values=np.nan)
    logs = np.log(np.where(ratios > 0, ratios, np.nan)).cumsum(axis=1) / np.arange(1, LONGEST + 1)
    return Effects(project, scenario, logs, worked_on(project, scenario))


def with_prediction(project: Project, trial: Trial) -> Trial:
    rows = positions(project.watersheds)
    found = effects(project, trial.scenario, [rows[key] for key in trial.treated])
    return found.predicting(trial)


def suggest_trial(found: Effects, this_year: int, like: Trial | None = None) -> Trial:
    """The fewest surveys that give enough power; where none do, the most powerful trial.

    It keeps the id, years before, sites and variation of `like`, or only the variation if that is
    another scenario's trial. A new trial has no id yet.
    """
    enough, fallbacks = [], []
    for treated, controls in _choices_of_watersheds(found):
        trial = Trial("", treated, controls, this_year, scenario=found.scenario)
        if like and like.scenario == found.scenario:
            trial = replace(like, treated=treated, controls=controls)
        elif like:
            trial = replace(trial, sd_year=like.sd_year, sd_site=like.sd_site)
        predicted, spread = (f(treated)[YEARS_AFTER - 1] for f in (found.through, found.spread))
        chances = powers(trial, predicted, len(treated), len(controls), YEARS_AFTER, spread)
        for after, chance in zip(YEARS_AFTER.tolist(), chances, strict=True):
            option = replace(trial, after=after)
            fallbacks.append(((-chance, -len(treated)), option))
            if chance >= ENOUGH_POWER:
                # For the same effort, more treated watersheds say more about other places.
                effort = len(trial.watersheds) * (trial.before + after)
                enough.append(((effort, -len(treated)), option))
    if not fallbacks:
        raise InputError(
            "No trial can be suggested. It needs a watershed whose fish this scenario changes, and "
            "two others with fish that are not linked to it."
        )
    trial = found.predicting(min(enough or fallbacks, key=lambda entry: entry[0])[1])
    return replace(trial, start=_earliest_start(found.project, trial, this_year))


def _choices_of_watersheds(found: Effects) -> Iterator[tuple[tuple[str, ...], tuple[str, ...]]]:
    """Ever more of those with the largest effects, each time with at least as many controls."""
    project, size = found.project, found.logs[:, YEARS_AFTER[-1] - 1]
    below = _passable_links(project)
    ids = np.array([watershed.id for watershed in project.watersheds], dtype=object)
    steady = ~np.isnan(size) & ~_moving(project) & (column(project, "counts_withheld") == 0)
    ranked = np.flatnonzero(steady & found.worked_on & (np.abs(size) > LEAST_EFFECT))
    ranked = ranked[np.argsort(-np.abs(size[ranked]), kind="stable")]
    # Gains and losses in one trial would cancel.
    ranked = ranked[np.sign(size[ranked]) == np.sign(size[ranked[:1]])]
    values, treated = _standardised_values(project), ranked[:0]
    for row in ranked[: 5 * MOST_TREATED]:
        more = np.append(treated, row)
        free = steady & ~_linked_to(below, more)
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


def _moving(project: Project, by_surveys: bool = True) -> Flags:
    """Fish that rise or fall by themselves would pass for an effect, or hide one.

    `by_surveys` is False once the work is under way, when a rise may be its own doing.
    """
    said = (column(project, "rebounding") > 0) | (np.nan_to_num(column(project, "trend")) != 0)
    shown = [bool(each and each.finding in ("fall", "rise")) for each in trends(project)]
    return said | (np.array(shown, dtype=bool) & by_surveys)


def worked_on(project: Project, scenario: str) -> Flags:
    both, base = without_its_work(project, scenario)
    before, after = (best_estimate(both, each).capacity for each in (base, scenario))
    stocked = _stocked(project, scenario)
    declining = falling(project) & halted(project, _work(both, base, scenario))
    return np.asarray(stocked | declining | ~np.isclose(after, before, equal_nan=True))


def years_until_work(project: Project, scenario: str) -> Ints:
    """By watershed, the start year of its first action; where it has none, the first anywhere."""
    work = _work(*without_its_work(project, scenario), scenario)
    first = min((action.start_year for action in work), default=0)
    years = np.full(len(project.watersheds), first)
    for action in sorted(work, key=lambda action: -action.start_year):
        years[where_taken(project, action)] = action.start_year
    return np.where(_stocked(project, scenario), 0, years)


def _stocked(project: Project, scenario: str) -> Flags:
    return np.asarray(np.multiply(*releases(project, scenario)) != np.multiply(*releases(project)))


def _work(project: Project, base: str, scenario: str) -> list[Action]:
    supposed = scenario_steps(project, base)[1]
    return [action for action in scenario_steps(project, scenario)[1] if action not in supposed]


def _passable_links(project: Project) -> Ints:
    """The row that each watershed drains into; -1 at an outlet or a whole barrier."""
    return np.where(column(project, "passability") > 0, downstream_rows(project), -1)


def _linked_to(below: Ints, rows: Ints) -> Flags:
    """The neighbours up and down the river with which these watersheds could exchange fish."""
    return np.isin(below, rows) | np.isin(np.arange(len(below)), below[rows])


def _standardised_values(project: Project) -> Floats:
    """[watershed, stressor], in SDs from the mean. A missing value counts as the mean."""
    doses = best_estimate(project).doses
    values = np.ma.masked_invalid([doses[s.id] for s in project.stressors if s.enabled]).T
    return np.asarray(((values - values.mean(axis=0)) / values.std(axis=0)).filled(0))


def _years_until_all_treated(project: Project, trial: Trial) -> int:
    if find(project.scenarios, trial.scenario) is None:
        return 0
    rows, years = positions(project.watersheds), years_until_work(project, trial.scenario)
    return max((int(years[rows[key]]) for key in trial.treated if key in rows), default=0)


def _earliest_start(project: Project, trial: Trial, this_year: int) -> int:
    """Next year, or once the work can start. Surveys already made count as years before."""
    rows, surveys = positions(project.watersheds), all_series(project)
    own = [surveys[rows[key]] for key in trial.watersheds]
    done = set.intersection(*(set(series.years.tolist()) if series else set() for series in own))
    start = this_year + max(_years_until_all_treated(project, trial), 1)
    while not done.issuperset(range(start - trial.before, this_year + 1)):
        start += 1
    return start
