"""From system capacity to numbers of adults: what each watershed holds, and could hold."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

import rpa_engine
from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.estimate import Estimate, best_estimate
from joe_desktop.analysis.capacity.fsa import objective_capacity
from joe_desktop.analysis.capacity.status import extirpated, observed_share, reference_adults
from joe_desktop.analysis.recovery.rates import multipliers
from joe_desktop.model import InputError, Project, Watershed
from joe_desktop.wording.names import listed, places

MOST_ADULTS = 1e15


@dataclass(frozen=True)
class Population:
    """One watershed at the best estimate. What is unknown is NaN."""

    index: int
    watershed: Watershed
    capacity: float
    reference: float
    current: float
    assumed: bool
    objective: float
    long_run: float
    incomplete: bool
    needs: str
    """The data without which it cannot be projected; empty if it can be."""

    def __post_init__(self) -> None:
        if self.reference > MOST_ADULTS or self.start > MOST_ADULTS:
            raise InputError(
                f"{self.watershed.label} has over {MOST_ADULTS:,.0f} adults. Check its abundances."
            )

    @property
    def stocked(self) -> float | None:
        return (self.watershed.stocked_adults or None) if self.current == 0 else None

    @property
    def start(self) -> float:
        return self.stocked or self.current


def counted_adults(watershed: Watershed) -> float | None:
    """Typed, or else habitat area times the measured density. None if neither is known."""
    area, density = watershed.habitat_ha, watershed.adults_per_ha
    if watershed.current_adults is not None or area is None or density is None:
        return watershed.current_adults
    return area * density


def disputed_counts(project: Project) -> list[str]:
    """Warnings where the count and the status disagree about whether there are adults."""
    counted = np.array([counted_adults(w) for w in project.watersheds], dtype=float)
    gone = extirpated(project)
    disputes = {
        "is 0 in {}, yet adults are counted there": gone & (counted > 0),
        "is not 0 in {}, yet no adults are counted there": ~gone & (counted == 0),
    }
    return [
        f"The adult status {dispute.format(places(project, where))}. "
        "Recovery follows a judged score first, then the count, then the density."
        for dispute, where in disputes.items()
        if where.any()
    ]


def populations(
    project: Project, scenario: str, only: Sequence[int] | None = None
) -> list[Population]:
    estimate = best_estimate(project, scenario)
    capacity, baseline = _carrying(estimate), _carrying(best_estimate(project))
    retained = _retained(estimate)
    incomplete = estimate.incomplete.copy()
    for stressor_id in estimate.vital_responses:
        incomplete |= estimate.missing[stressor_id]
    objectives, gone = objective_capacity(project), extirpated(project)
    references, surveyed = reference_adults(project), observed_share(project)
    found = []
    for w in range(len(project.watersheds)) if only is None else only:
        watershed = project.watersheds[w]
        reference = float(references[w])
        counted = counted_adults(watershed)
        if counted is None and not math.isnan(surveyed[w] * reference):
            counted = float(surveyed[w] * reference)  # A density, with no area to multiply it by.
        if gone[w]:
            counted = 0.0
        elif counted == 0:
            counted = math.nan  # Fish are judged to be there, but no one has said how many.
        current = float(baseline[w] * reference) if counted is None else counted
        found.append(
            Population(
                index=w,
                watershed=watershed,
                capacity=float(capacity[w]),
                reference=reference,
                current=current,
                assumed=counted is None and not math.isnan(current),
                # An objective of FSA 1 asks only that there be fish.
                objective=float(objectives[w] * reference) or 1.0,
                long_run=float(capacity[w] * reference * retained[w]),
                incomplete=bool(incomplete[w]),
                needs=_needs(project, capacity[w], reference, current),
            )
        )
    return found


def _carrying(estimate: Estimate) -> Floats:
    """K as a share. Where only population-only stressors have values, nothing lowers it."""
    share = estimate.carrying_capacity
    for stressor_id in estimate.vital_responses:
        share = np.where(np.isnan(share) & ~np.isnan(estimate.responses[stressor_id]), 1.0, share)
    return share


def _retained(estimate: Estimate) -> Floats:
    """The share of K at which adults settle, given the stressors on their vital rates."""
    count, profile = len(estimate.capacity), estimate.project.profile
    responses = {key: response[:, None] for key, response in estimate.vital_responses.items()}
    if not (responses and count and profile):
        return np.ones(count)
    rates = multipliers(estimate, range(count), responses)
    return np.asarray(rpa_engine.equilibrium(profile, rates))[:, 0]


def _needs(project: Project, capacity: float, reference: float, current: float) -> str:
    lacking = {
        "a species": project.profile is None,
        "reference adults": math.isnan(reference),
        "stressor values": math.isnan(capacity),
    }
    names = [name for name, absent in lacking.items() if absent]
    return listed(names) or ("current adults" if math.isnan(current) else "")
