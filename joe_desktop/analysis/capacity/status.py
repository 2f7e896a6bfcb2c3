"""What has been measured or judged in each watershed, beside what the model predicts."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.arrays import Flags, Floats, Ints, locked, ratio
from joe_desktop.analysis.capacity.adults import column, first_known, reference_density, surveyed
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import NO_SCORE, SLACK, objectives, score
from joe_desktop.analysis.reuse import Reused
from joe_desktop.model import BASELINE, Project, Rating, Settings, Watershed
from joe_desktop.model.settings import Thresholds


@dataclass(frozen=True)
class Status:
    adult: Ints
    """Adults now, scored 0 to 5; NO_SCORE if it is neither measured nor judged."""
    immature: Ints
    historic: Ints
    objective: Ints
    gap: Floats
    """Scores by which `adult` falls short of the objective; 0 if it is met, NaN if unknown."""
    observed: Floats
    """Measured adults as a share of the reference. It can be above 1."""
    predicted: Floats
    predicted_fsa: Ints
    extirpated: Flags


@dataclass(frozen=True)
class Agreement:
    """The model's test: predicted against observed, over the watersheds that have both."""

    count: int
    same_score: int
    within_one: int
    bias: float
    """Mean of predicted less observed capacity, with observed held to 100 %; NaN if unmeasured."""
    correlation: float


class Parent(NamedTuple):
    id: str
    watersheds: tuple[int, ...]
    capacity: float
    fsa: int
    incomplete: bool
    """One of its watersheds lacks a value, or was left out for lack of a score or an area."""


class _Measured(NamedTuple):
    adult: Ints
    immature: Ints
    historic: Ints
    observed: Floats


def _scores(
    project: Project,
    metric: str,
    density: Floats,
    share: Floats,
    thresholds: Thresholds | None,
) -> Ints:
    """Judgement comes first, then density against thresholds, then against the reference."""
    scores = score(np.where(density == 0, 0, share), project.settings.thresholds)
    if thresholds:
        scores = np.where(np.isnan(density), scores, score(density, thresholds))
    ratings: list[Rating] = [getattr(watershed, metric) for watershed in project.watersheds]
    judged = np.array([NO_SCORE if r.score is None else r.score for r in ratings], dtype=int)
    return np.where(judged == NO_SCORE, scores, judged)


def _measure(watersheds: tuple[Watershed, ...], settings: Settings) -> _Measured:
    project, limits = Project(watersheds=watersheds, settings=settings), settings.status
    young, past = column(project, "immature_per_ha"), column(project, "historic_per_ha")
    young_share = ratio(young, limits.reference_immature_per_ha or np.nan)
    past_share = ratio(past, reference_density(project))
    immature = _scores(project, "immature", young, young_share, limits.immature_thresholds)
    historic = _scores(project, "historic", past, past_share, limits.adult_thresholds)
    now = surveyed(project)
    # The middle of a judged band is no measurement, so it must not test the model.
    measured = first_known(column(project, "current_adults"), column(project, "adults_per_ha"))
    measured = np.where([source == "surveys" for source in now.source], now.share, measured)
    judged = np.array([source == "judged" for source in now.source], dtype=bool)
    observed = np.where(np.isnan(measured) | judged, np.nan, now.share)
    return _Measured(now.score, *map(locked, (immature, historic, observed)))


_measured = Reused(_measure)


def extirpated(project: Project) -> Flags:
    """No adults are left, so lowering stressors does not bring fish back."""
    return np.asarray(surveyed(project).score == 0)


def status(project: Project) -> Status:
    adult, immature, historic, observed = _measured(project.watersheds, project.settings)
    estimate, objective = best_estimate(project), objectives(project)
    return Status(
        adult=adult,
        immature=immature,
        historic=historic,
        objective=objective,
        gap=np.where(adult == NO_SCORE, np.nan, np.maximum(objective - adult, 0)),
        observed=observed,
        predicted=estimate.capacity,
        predicted_fsa=estimate.fsa,
        extirpated=adult == 0,
    )


def agreement(found: Status) -> Agreement:
    both = (found.adult != NO_SCORE) & (found.predicted_fsa != NO_SCORE)
    apart = np.abs(found.adult - found.predicted_fsa)[both]
    measured = ~np.isnan(found.observed + found.predicted)
    predicted, observed = found.predicted[measured], np.minimum(found.observed[measured], 1)
    spread = len(predicted) > 2 and min(np.ptp(predicted), np.ptp(observed)) > SLACK
    return Agreement(
        count=len(apart),
        same_score=int((apart == 0).sum()),
        within_one=int((apart <= 1).sum()),
        bias=float((predicted - observed).mean()) if measured.any() else np.nan,
        correlation=float(np.corrcoef(predicted, observed)[0, 1]) if spread else np.nan,
    )


def roll_up(project: Project, scenario: str = BASELINE, weighted: bool = False) -> list[Parent]:
    """Each parent HUC's mean capacity, plain or by habitat area. Scores are never averaged."""
    estimate = best_estimate(project, scenario)
    weights = column(project, "habitat_ha") if weighted else np.ones(len(project.watersheds))
    usable = ~np.isnan(weights + estimate.capacity)
    members: dict[str, list[int]] = {}
    for index, watershed in enumerate(project.watersheds):
        if watershed.parent_huc:
            members.setdefault(watershed.parent_huc, []).append(index)
    parents = []
    for key, indices in sorted(members.items()):
        used = [index for index in indices if usable[index]]
        shares = ratio(weights[used], weights[used].max(initial=0))
        capacity = float(estimate.capacity[used] @ shares / shares.sum()) if used else np.nan
        fsa = int(score(capacity, project.settings.thresholds))
        incomplete = len(used) < len(indices) or bool(estimate.incomplete[indices].any())
        parents.append(Parent(key, tuple(indices), capacity, fsa, incomplete))
    return parents
