"""What a scenario is predicted to do in a trial, and what could spoil that trial."""

import dataclasses
import datetime
from collections.abc import Sequence

import numpy as np

from joe_desktop.analysis.actions.declines import falling, halted
from joe_desktop.analysis.actions.proposals import without_its_work
from joe_desktop.analysis.actions.scenarios import scenario_steps, where_taken
from joe_desktop.analysis.arrays import Flags, Floats, Ints, ratio
from joe_desktop.analysis.capacity.adults import column
from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.status import extirpated
from joe_desktop.analysis.learning.trends import trends
from joe_desktop.analysis.learning.trial import outcome, power, uneven_power
from joe_desktop.analysis.notices import Notice, Notices
from joe_desktop.analysis.progress import Progress, stage
from joe_desktop.analysis.recovery.outlook import Study
from joe_desktop.analysis.recovery.rivers import downstream_rows
from joe_desktop.analysis.recovery.stocking import releases
from joe_desktop.model import BASELINE, Action, InputError, Project, Trial, find, replace
from joe_desktop.model.edits import with_settings

LONGEST = 50
"""The most years after that a trial may have."""


class Work:
    """What a scenario does, by watershed, beyond the values that it only supposes."""

    def __init__(self, project: Project, scenario: str) -> None:
        self.project, self.base = both, base = without_its_work(project, scenario)
        supposed = scenario_steps(both, base)[1]
        actions = [each for each in scenario_steps(both, scenario)[1] if each not in supposed]
        before, after = (best_estimate(both, each).capacity for each in (base, scenario))
        self.capacity_ratio = ratio(after, before)
        changed = ~np.isclose(after, before, equal_nan=True)
        self.acts: Flags = changed | (falling(project) & halted(project, actions))
        """It changes capacity, or halts a fall."""
        stocked, usually = (np.multiply(*releases(project, each)) for each in (scenario, BASELINE))
        self.stocks: Flags = stocked != usually
        self._actions = sorted(actions, key=lambda action: action.start_year)
        waits = np.full(len(before), min((action.start_year for action in actions), default=0))
        for action in reversed(self._actions):
            waits[where_taken(project, action)] = action.start_year
        self.waits: Ints = np.where(self.stocks, 0, waits)
        """The start year of its first action; where it has none, the first anywhere."""

    def awaited(self, trial: Trial) -> tuple[Action | None, int]:
        """The action for which its treated watersheds wait longest, and the year it can start."""
        rows = positions(self.project.watersheds)
        treated = [rows[key] for key in trial.treated if key in rows]
        wait = int(self.waits[treated].max(initial=0))
        if not (wait and trial.predicted_in):
            return None, trial.start
        late = [action for action in self._actions if action.start_year == wait]
        there = (action for action in late if where_taken(self.project, action)[treated].any())
        return next(there, late[0]), trial.predicted_in + wait


def _work_of(project: Project, trial: Trial) -> Work:
    return Work(project, trial.scenario if find(project.scenarios, trial.scenario) else BASELINE)


def awaited_action(project: Project, trial: Trial) -> Action | None:
    """The one that sets the year of the trial's work, if the surveys before would not."""
    if all(action.start_year <= trial.before for action in project.actions):
        return None
    action, ready = _work_of(project, trial).awaited(trial)
    return action if action and action.start_year > trial.before and ready == trial.start else None


@dataclasses.dataclass(frozen=True, eq=False)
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
    waits: Ints
    stocked: Flags

    def timed_for(self, trial: Trial) -> "Effects":
        """Work that starts after the trial does has less effect within it."""
        lead = trial.start - (trial.predicted_in or datetime.date.today().year)
        lags = np.maximum(self.waits - lead, 0)[:, None]
        if lead < 0 or not lags.any():
            return self
        years = np.arange(1, LONGEST + 1)
        totals = np.pad(self.logs * years, ((0, 0), (1, 0)))
        logs = np.take_along_axis(totals, np.maximum(years - lags, 0), axis=1) / years
        return dataclasses.replace(self, logs=logs)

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
    work = _work_of(project, trial)

    def among(ids: Sequence[str], where: Flags) -> tuple[str, ...]:
        return tuple(key for key in ids if key in rows and where[rows[key]])

    treated = np.array([rows[key] for key in trial.treated if key in rows], dtype=int)
    uncounted = (key for key, ok in zip(trial.watersheds, seen.counted, strict=True) if not ok)
    ahead, held = seen.phase == "ahead", () if seen.phase == "finished" else trial.controls
    # Work that began before this trial's first survey is no change within it.
    others = (
        each
        for each in project.trials
        if each != trial and trial.start - trial.before < each.start <= trial.last_year
    )
    elsewhere = {key for other in others for key in other.treated}
    places = {
        "trial_uncounted": tuple(key for key in uncounted if key in rows and not ahead),
        "trial_linked": among(trial.controls, linked_to(passable_links(project), treated)),
        "trial_shared": tuple(key for key in held if key in elsewhere),
        "trial_moving": among(trial.watersheds, moving(project, ahead)),
        "trial_waiting": among(held, work.acts),
        "trial_stocked": among(held, work.stocks),
    }
    deleted = tuple(key for key in trial.watersheds if key not in rows)
    chance = uneven_power(trial)
    uneven = not seen.effect and power(trial) - chance > 0.05
    hindsight = seen.effect is not None and trial.predicted_on[:4] > str(trial.start)
    late, ready = work.awaited(trial)
    too_soon = [Notice("trial_too_soon", action=late.id, figures=(ready,))] if late else []
    return (
        *[Notice("trial_hindsight")] * hindsight,
        *too_soon * (ahead and ready > trial.start),
        *[Notice("trial_uneven", figures=(chance * 100,))] * uneven,
        *[Notice("trial_no_effect")] * (trial.predicted == 1),
        *[Notice("trial_deleted", names=deleted)] * bool(deleted),
        *(
            Notice(code, watersheds=ids, figures=(trial.last_year,))
            for code, ids in places.items()
            if ids
        ),
    )


def effects(
    project: Project, scenario: str, rows: Sequence[int] | None = None, progress: Progress = None
) -> Effects:
    """The middle projection with the scenario's work over that without; failing those, capacity.

    With `rows`, only those watersheds are sure to be projected.
    """
    work = Work(project, scenario)
    ratios = np.repeat(work.capacity_ratio[:, None], LONGEST, axis=1)
    ratios[extirpated(project)] = np.nan
    if project.profile:
        # Projections count years from now, and a trial from the first of the work.
        waits, recovery = work.waits, project.settings.recovery
        years = min(max(recovery.years, int(waits.max(initial=0)) + LONGEST), 1_000)
        long_enough = with_settings(work.project, recovery=replace(recovery, years=years))
        wanted = range(len(ratios)) if rows is None else rows
        without, with_it = (
            Study(long_enough, each, stage(progress, step, 2)).fans(wanted)
            for step, each in enumerate((work.base, scenario))
        )
        for row in without.keys() & with_it.keys():
            span = slice(waits[row] + 1, waits[row] + 1 + LONGEST)
            yearly = ratio(with_it[row].p50[span], without[row].p50[span])
            ratios[row] = np.pad(yearly, (0, LONGEST - len(yearly)), constant_values=np.nan)
    logs = np.log(np.where(ratios > 0, ratios, np.nan)).cumsum(axis=1) / np.arange(1, LONGEST + 1)
    return Effects(project, scenario, logs, work.acts | work.stocks, work.waits, work.stocks)


def with_prediction(project: Project, trial: Trial) -> Trial:
    rows = positions(project.watersheds)
    found = effects(project, trial.scenario, [rows[key] for key in trial.treated])
    return found.timed_for(trial).predicting(trial)


def moving(project: Project, by_surveys: bool = True) -> Flags:
    """Fish that rise or fall by themselves would pass for an effect, or hide one.

    `by_surveys` is False once the work is under way, when a rise may be its own doing.
    """
    said = (column(project, "rebounding") > 0) | (np.nan_to_num(column(project, "trend")) != 0)
    shown = [bool(each and each.finding in ("fall", "rise")) for each in trends(project)]
    return said | (np.array(shown, dtype=bool) & by_surveys)


def passable_links(project: Project) -> Ints:
    """The row that each watershed drains into; -1 at an outlet or a whole barrier."""
    return np.where(column(project, "passability") > 0, downstream_rows(project), -1)


def linked_to(below: Ints, rows: Ints) -> Flags:
    """The neighbours up and down the river with which these watersheds could exchange fish."""
    return np.isin(below, rows) | np.isin(np.arange(len(below)), below[rows])
