"""A trial's test and its power. Each watershed is one replicate, however many years it has.

Counting years as replicates raises too many false alarms, because a watershed's good and bad
years come in runs.

A year counts only if both groups were surveyed in it, and its common effect is taken out first. The
year in which the work starts is the first year after.
"""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from joe_desktop.analysis.arrays import Flags, Floats
from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.analysis.learning.surveys import all_series
from joe_desktop.model import Project, Trial
from joe_desktop.model.trial import FEWEST_WATERSHEDS

FALSE_ALARMS = 0.05
"""One-sided, so the result's interval is of 90 %."""

Finding = Literal["as_predicted", "smaller", "larger", "cannot_tell"]
Phase = Literal["ahead", "under_way", "finished"]


class Effect(NamedTuple):
    """The change in the treated watersheds over that in the controls, with its 90 % interval."""

    ratio: float
    low: float
    high: float

    def finding(self, predicted: float) -> Finding:
        if self.high < predicted:
            return "smaller"
        if self.low > predicted:
            return "larger"
        return "cannot_tell" if self.low <= 1 <= self.high else "as_predicted"


@dataclass(frozen=True)
class Outcome:
    """What a trial's surveys show so far. Rows follow `Trial.watersheds`."""

    years: Floats
    logs: Floats
    """[watershed, year]; NaN where it was not surveyed."""
    treated: Flags
    counted: Flags
    """It was surveyed both before and after, in years that can be compared."""
    years_after: int
    """How many of the years after have passed, by its latest survey."""
    phase: Phase
    """Its treated watersheds wait while it is ahead, and its controls until it is finished."""
    predicted: float
    """For the years after that were compared."""
    effect: Effect | None
    """None until three watersheds count, a treated one and a control among them."""

    @property
    def finding(self) -> Finding | None:
        return self.effect.finding(self.predicted) if self.effect else None


def standard_error(trial: Trial) -> float:
    """Of the effect, in logs."""
    return float(_standard_errors(trial, len(trial.treated), len(trial.controls), trial.after))


def power(trial: Trial) -> float:
    """The chance that the test shows an effect, if each treated watershed has the predicted one."""
    size = len(trial.treated), len(trial.controls), trial.after
    return float(powers(trial, trial.predicted, *size))


def uneven_power(trial: Trial) -> float:
    """`power`, with each treated watershed's own effect. The test takes differences for noise."""
    size = len(trial.treated), len(trial.controls), trial.after
    return float(powers(trial, trial.predicted, *size, trial.predicted_spread))


def powers(
    trial: Trial,
    effect: ArrayLike,
    treated: int,
    controls: int,
    after: ArrayLike,
    spread: ArrayLike = 0.0,
) -> Floats:
    """For other effects and sizes. It is the power of a t test, by the noncentral t."""
    from scipy.special import nctdtr, stdtrit

    freedom, error = treated + controls - 2, _standard_errors(trial, treated, controls, after)
    signal, critical = np.abs(np.log(effect)) / error, stdtrit(freedom, 1 - FALSE_ALARMS)
    # A spread makes the test's variance a noncentral chi-square, taken as the central one with the
    # same mean and variance (Patnaik's approximation). With no spread this is exact.
    extra = np.square(spread) * treated * (1 / treated + 1 / controls) / error**2
    matched = (freedom + extra) ** 2 / (freedom + 2 * extra)
    needed = critical * np.sqrt(1 + extra / freedom)
    missed = nctdtr(matched, signal, needed)
    # SciPy gives NaN where a chance is too small to hold.
    return np.where(np.isnan(missed) & ~np.isnan(signal), signal > needed, 1 - missed)


def _standard_errors(trial: Trial, treated: int, controls: int, after: ArrayLike) -> Floats:
    variance = trial.sd_year**2 + trial.sd_site**2 / trial.sites
    periods = 1 / trial.before + 1 / np.asarray(after, dtype=float)
    return np.sqrt(variance * (1 / treated + 1 / controls) * periods)


def outcome(project: Project, trial: Trial) -> Outcome:
    years = np.arange(trial.first_year, trial.last_year + 1)
    logs = np.full((len(trial.watersheds), len(years)), np.nan)
    rows, surveys = positions(project.watersheds), all_series(project)
    for place, key in enumerate(trial.watersheds):
        if key in rows and (series := surveys[rows[key]]):
            within = np.isin(series.years, years)
            logs[place, series.years[within] - trial.first_year] = series.logs[within]
    treated, after = np.arange(len(logs)) < len(trial.treated), years >= trial.start
    compared = _comparable(~np.isnan(logs), treated, after)
    counted, effect = compared.sum(axis=1) > 0, None
    surveyed = years[after & ~np.isnan(logs).all(axis=0)]
    if counted.sum() >= FEWEST_WATERSHEDS:
        effect = estimate_effect(np.where(compared, logs, np.nan)[counted], treated[counted], after)
        surveyed = years[after & compared.any(axis=0)]
    passed = (surveyed - trial.start + 1).tolist()
    predicted, latest = trial.predicted_for(passed), max(passed, default=0)
    phase: Phase = "finished" if latest >= trial.after else "under_way" if latest else "ahead"
    return Outcome(years.astype(float), logs, treated, counted, latest, phase, predicted, effect)


def _comparable(surveyed: Flags, treated: Flags, after: Flags) -> Flags:
    """[watershed, year]: the surveys that can be set against the other group's.

    In a year with only one group surveyed, a good year cannot be told from the work.
    """
    kept = surveyed & surveyed[treated].any(axis=0) & surveyed[~treated].any(axis=0)
    for period in (after, ~after):
        kept &= kept[:, period].any(axis=1, keepdims=True)
    return kept if (kept == surveyed).all() else _comparable(kept, treated, after)


def estimate_effect(logs: Floats, treated: Flags, after: Flags) -> Effect:
    """A two-sample t test of each watershed's mean log value after, less its mean before."""
    from scipy.special import stdtrit

    changes = _watershed_means(logs[:, after]) - _watershed_means(logs[:, ~after])
    groups, freedom = (changes[treated], changes[~treated]), len(changes) - 2
    variance = sum(group.var() * len(group) for group in groups) / freedom
    error = math.sqrt(variance * sum(1 / len(group) for group in groups))
    reach = stdtrit(freedom, 1 - FALSE_ALARMS) * error
    difference = groups[0].mean() - groups[1].mean()
    return Effect(*np.exp(np.clip(difference + np.array([0, -reach, reach]), -700, 700)).tolist())


def _watershed_means(logs: Floats) -> Floats:
    """With each year's common effect taken out, so that missing a bad year is no gain.

    Years are compared within watersheds, by least squares. With no gaps, these are plain means.
    """
    surveyed = ~np.isnan(logs)
    weights = surveyed / surveyed.sum(axis=1, keepdims=True)
    departures = np.nan_to_num(logs - np.nanmean(logs, axis=1, keepdims=True))
    normal_matrix = np.diag(surveyed.sum(axis=0)) - surveyed.T @ weights
    year_effects = np.linalg.lstsq(normal_matrix, departures.sum(axis=0), rcond=1e-9)[0]
    return np.asarray(np.nanmean(logs - year_effects, axis=1))


def unfinished(project: Project) -> list[Trial]:
    """The trials whose controls must still be left alone."""
    return [trial for trial in project.trials if outcome(project, trial).phase != "finished"]
